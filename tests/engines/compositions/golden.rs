//! The keys of form 1 that release 1.0 gave to fixed compositions.

use crate::support::compose::{Composition, Menu};
use crate::support::probe::{OnFailure, Probe};
use crate::support::setup::FORM_ONE;
use graphiso::Form;

const TABLE: &str = include_str!("../../golden/compositions.tsv");

fn check_keys(wanted: impl Fn(usize) -> bool) {
    let (mut probe, mut checked) = (Probe::new(FORM_ONE), 0);
    for line in TABLE.lines().filter(|line| !line.starts_with('#')) {
        let row: Vec<&str> = line.split('\t').collect();
        let [seed, least, most] = [0, 1, 2].map(|at| row[at].parse::<usize>().unwrap());
        if !wanted(most) {
            continue;
        }
        let _note = OnFailure(|| line.to_owned());
        let Composition { recipe, graph } = Menu::FROZEN.compose(seed as u64, least..=most);
        assert_eq!(recipe, row[4], "the generator has changed");
        let graph = graph.shuffled(&mut probe.rng);
        let spelling = probe.spell(&graph);
        let key = probe.solver.certificate(&spelling.view(), Form::One).unwrap().key();
        assert_eq!(format!("{:032x}", u128::from_be_bytes(key)), row[3]);
        checked += 1;
    }
    assert!(checked >= 100);
}

#[test]
fn keys_of_small_compositions_never_change() {
    check_keys(|most| most < 1000);
}

#[test]
fn keys_of_large_compositions_never_change() {
    check_keys(|most| most >= 1000);
}
