//! Colouring 2 against its specification, against the keys that users may have stored, and against
//! what marks mean.

use crate::cases::{self, FLEXIBLE, all_marks, inverted};
use crate::form_one::Naive;
use crate::keys::{identity, read};
use crate::naive::{self, Rules};
use crate::support::drawing::Drawing;
use crate::support::graph::TestGraph;
use crate::support::probe::OnFailure;
use crate::support::rng::Rng;
use crate::support::{corpus, stereo::Element};
use graphiso::{Identity, Solver};
use std::collections::{BTreeMap, BTreeSet};

const RULE_COUNT: usize = 26;

/// Checks the certificate of two spellings, and returns the key.
fn check(
    solver: &mut Solver,
    drawing: &Drawing,
    identity: Identity,
    rules: &Rules,
    rng: &mut Rng,
) -> [u8; 16] {
    let _note = OnFailure(|| format!("{identity:?} {drawing:?}"));
    let expected = Naive::default().certificate(&naive::graph(drawing, identity, rules));
    let other = drawing.clone().with_hydrogen_atoms(|| rng.one_in(3)).shuffled(rng);
    assert_eq!(solver.molecule_certificate(&other.molecule(), identity).unwrap().bytes, expected);
    let certificate = solver.molecule_certificate(&drawing.molecule(), identity).unwrap();
    assert_eq!(certificate.bytes, expected);
    certificate.key()
}

#[test]
fn the_library_follows_the_specification() {
    let (solver, rng, rules) = (&mut Solver::new(), &mut Rng::new(1), &Rules::default());
    for _ in 0..2500 {
        let bits = if rng.one_in(2) { 0 } else { 2 * rng.below(16) + usize::from(rng.one_in(9)) };
        let drawing = cases::random(rng);
        check(solver, &drawing, Identity::from_bits(bits as u32).unwrap(), rules, rng);
    }
    assert_eq!(rules.borrow().len(), RULE_COUNT, "some rule is not reached: {rules:?}");
}

#[test]
fn and_does_so_on_real_molecules() {
    let Some(text) = corpus::text("molecules/cip/compounds.smi") else { return };
    let (solver, rng, rules) = (&mut Solver::new(), &mut Rng::new(1), &Rules::default());
    for line in text.lines() {
        check(solver, &Drawing::of(&read(line)), Identity::DEFAULT, rules, rng);
    }
}

#[test]
fn golden_keys_never_change() {
    let (solver, rng, rules) = (&mut Solver::new(), &mut Rng::new(1), &Rules::default());
    for line in
        include_str!("../golden/molecules.tsv").lines().filter(|line| !line.starts_with('#'))
    {
        let [text, flags, key] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let found = check(solver, &Drawing::of(&read(text)), identity(flags), rules, rng);
        assert_eq!(format!("{:032x}", u128::from_be_bytes(found)), key, "{text}");
    }
    // No SMILES marks a bond that is not double.
    assert_eq!(rules.borrow().len(), RULE_COUNT - 1, "some rule is not reached: {rules:?}");
}

/// Each mark is given, inverted or left out. A drawing means the isomers that it can be completed to.
#[test]
fn drawings_with_one_key_mean_the_same_isomers() {
    let solver = &mut Solver::new();
    for text in FLEXIBLE.split(' ') {
        let bare = Drawing::of(&read(text));
        let mut sites = all_marks(&bare);
        sites.retain(|mark| {
            mark.atoms.iter().filter(|&&at| at < 0).count() < mark.kind.center_count() + 1
        });
        let graph = naive::graph(&bare, Identity::DEFAULT, &Rules::default());
        let choose = |digits: &[usize]| -> Vec<Element> {
            let given = sites.iter().zip(digits).filter(|pair| *pair.1 < 2);
            given
                .map(|(mark, &digit)| if digit == 0 { mark.clone() } else { inverted(mark) })
                .collect()
        };
        let (mut meanings, mut by_key) = (Vec::<BTreeSet<_>>::new(), BTreeMap::new());
        let powers = Vec::from_iter((0..sites.len() as u32).map(|at| 3usize.pow(at)));
        for code in 0..3usize.pow(sites.len() as u32) {
            let digits = Vec::from_iter(powers.iter().map(|power| code / power % 3));
            let stereo = choose(&digits);
            let molecule = Drawing { marks: stereo.clone(), ..bare.clone() }.molecule();
            meanings.push(match digits.iter().position(|&digit| digit == 2) {
                Some(at) => &meanings[code - powers[at]] | &meanings[code - 2 * powers[at]],
                None => {
                    [Naive::default().certificate(&TestGraph { stereo, ..graph.clone() })].into()
                }
            });
            let key = solver.molecule_key(&molecule, Identity::DEFAULT).unwrap();
            let first = *by_key.entry(key).or_insert(code);
            assert!(meanings[first] == meanings[code], "{text} with {digits:?}");
        }
        let single = Vec::from_iter(
            by_key.values().map(|&code| &meanings[code]).filter(|own| own.len() == 1),
        );
        assert_eq!(
            BTreeSet::from_iter(&single).len(),
            single.len(),
            "an isomer of {text} has two keys"
        );
    }
}
