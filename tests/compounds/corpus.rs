//! The corpus's pairs of spellings, and its families of stereoisomers.

use crate::keys::{identity, key};
use crate::support::corpus;
use graphiso::{Identity, Solver};
use std::collections::{BTreeMap, BTreeSet};

#[test]
fn every_pair_of_spellings_has_its_answer() {
    let Some(rows) = corpus::table("molecules/identity.tsv") else { return };
    let solver = &mut Solver::new();
    let wrong = rows.iter().filter(|row| {
        let [a, b] = [0, 1].map(|at| key(solver, &row[at], identity(&row[2])));
        (a == b) != (row[3] == "1")
    });
    assert_eq!(wrong.collect::<Vec<_>>(), Vec::<&Vec<String>>::new());
}

#[test]
fn stereoisomers_have_their_classes_but_for_idle_marks() {
    let Some(rows) = corpus::table("molecules/stereo.tsv") else { return };
    let (solver, mut keys, mut classes) = (&mut Solver::new(), BTreeMap::new(), BTreeMap::new());
    for row in &rows {
        let own = key(solver, &row[1], Identity::DEFAULT);
        assert_eq!(*keys.entry((&*row[0], &*row[2])).or_insert(own), own, "{row:?} is split");
        classes
            .entry((&*row[0], own))
            .or_insert_with(BTreeSet::new)
            .insert(row[2].parse::<u8>().unwrap());
    }
    let merged = classes.iter().filter(|(_, own)| own.len() > 1);
    let merged: BTreeSet<_> =
        merged.map(|((family, _), own)| format!("{family} {own:?}")).collect();
    // A mark that either choice would do for, or that says nothing without a second one.
    let expected = [
        "1,3,5-trimethylcyclohexane-partial {0, 1, 4}",
        "1,3,5-trimethylcyclohexane-partial {5, 6}",
        "1,4-dimethylcyclohexane-partial {2, 3}",
        "pentitol-partial {1, 6}",
        "pentitol-partial {13, 14}",
        "pentitol-partial {8, 11}",
    ];
    assert_eq!(Vec::from_iter(merged), expected);
}
