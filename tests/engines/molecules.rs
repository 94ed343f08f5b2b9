//! Every molecule of the corpus has its order, orbits and class under a fresh shuffle.

use crate::support::corpus::{self, Molecule};
use crate::support::oracle::orbit_count;
use crate::support::probe::{OnFailure, Probe};
use crate::support::setup::{AUTO, BARE_LUKS, FORM_ONE, LUKS, SEARCH, SEARCH_SETUPS, Setup};
use std::collections::{HashMap, HashSet};

/// Returns the number of classes among the molecules that the setup takes.
fn check(molecules: &[Molecule], setup: Setup) -> usize {
    let mut probe = Probe::new(setup);
    let (mut by_class, mut by_form) = (HashMap::new(), HashMap::new());
    for molecule in molecules.iter().filter(|molecule| setup.accepts(&molecule.graph)) {
        let _note = OnFailure(|| format!("{}, {setup:?}", molecule.name));
        let graph = molecule.graph.shuffled(&mut probe.rng);
        let symmetry = probe.symmetry(&graph);
        assert_eq!(symmetry.order, molecule.order);
        assert_eq!(orbit_count(&symmetry.orbits), molecule.orbit_count);
        let (form, orbits) = probe.stable_form(&graph);
        assert!(orbits == symmetry.orbits, "the form's orbits are not the group's");
        assert_eq!(
            *by_form.entry(form).or_insert(molecule.class),
            molecule.class,
            "classes merged"
        );
        let first = by_class.entry(molecule.class).or_insert(&molecule.graph);
        probe.expect_verdict(first, &graph, true);
        assert_eq!(by_form.len(), by_class.len(), "a class split");
    }
    by_form.len()
}

#[test]
fn real_molecules() {
    let Some(molecules) = corpus::molecules("molecules/real.txt") else { return };
    assert_eq!(check(&molecules, AUTO), 14_867);
    assert_eq!(check(&molecules, FORM_ONE), 14_867);
    assert!(
        check(&molecules[..3000], Setup { reductions: false, vectors: false, ..SEARCH }) > 2900
    );
}

#[test]
fn real_molecules_through_luks() {
    let Some(molecules) = corpus::molecules("molecules/real.txt") else { return };
    assert!(check(&molecules, LUKS) > 14_800);
}

#[test]
fn hard_molecules() {
    let Some(molecules) = corpus::molecules("molecules/hard.txt") else { return };
    for setup in [AUTO, SEARCH.elsewhere(), FORM_ONE] {
        assert_eq!(check(&molecules, setup), 61);
    }
    assert!(check(&molecules, LUKS) > 10);
}

#[test]
fn stereoisomers() {
    let Some(molecules) = corpus::molecules("molecules/stereo-graphs.txt") else { return };
    let families: Vec<_> = molecules.chunk_by(|a, b| a.name == b.name).collect();
    assert_eq!(families.len(), 63);
    for setup in SEARCH_SETUPS {
        assert_eq!(families.iter().map(|family| check(family, setup)).sum::<usize>(), 324);
    }
    let taken = |family: &&[Molecule]| {
        let taken = family.iter().filter(|isomer| LUKS.accepts(&isomer.graph));
        taken.map(|isomer| isomer.class).collect::<HashSet<_>>().len()
    };
    let count: usize = families.iter().map(taken).sum();
    assert!(count > 200, "the Luks engine takes only {count}");
    for setup in [LUKS, BARE_LUKS] {
        assert_eq!(families.iter().map(|family| check(family, setup)).sum::<usize>(), count);
    }
}

#[test]
fn stereoisomers_and_their_mirror_images_are_told_apart() {
    let Some(molecules) = corpus::molecules("molecules/stereo-graphs.txt") else { return };
    let mut probes = [AUTO, FORM_ONE].map(Probe::new);
    for family in molecules.chunk_by(|a, b| a.name == b.name) {
        let _note = OnFailure(|| family[0].name.clone());
        let classes: HashMap<_, _> =
            family.iter().map(|isomer| (isomer.class, &isomer.graph)).collect();
        for isomer in family {
            let mirrored = isomer.graph.mirrored().shuffled(&mut probes[0].rng);
            for class in family.iter().map(|other| other.class).take(8).chain([isomer.mirror_class])
            {
                probes[0].expect_verdict(&isomer.graph, classes[&class], class == isomer.class);
                probes[0].expect_verdict(&mirrored, classes[&class], class == isomer.mirror_class);
            }
            for probe in &mut probes {
                assert_eq!(probe.form(&mirrored), probe.form(classes[&isomer.mirror_class]));
            }
        }
    }
}
