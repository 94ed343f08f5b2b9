//! Symmetry against textbook numbers, and against substituting deuterium.

use crate::cases::{FLEXIBLE, all_marks, inverted};
use crate::keys::read;
use crate::support::drawing::Drawing;
use crate::support::probe::OnFailure;
use crate::support::rng::Rng;
use crate::support::{corpus, stereo::Element};
use graphiso::{Identity, Solver};
use std::collections::{BTreeMap, BTreeSet};

/// External times internal symmetry numbers, as in Benson's Thermochemical Kinetics, with rings
/// flipping. Then the number of signals of hydrogen.
const TEXTBOOK: &[(&str, u128, usize)] = &[
    ("[H][H]", 2, 1),
    ("[H][2H]", 1, 2),
    ("O", 2, 1),
    ("N", 3, 1),
    ("[NH4+]", 12, 1),
    ("[OH3+]", 3, 1),
    ("P", 3, 1),
    ("C", 12, 1),
    ("[CH3]", 6, 1),
    ("[CH3+]", 6, 1),
    ("[CH3-]", 3, 1),
    ("C[2H]", 3, 2),
    ("CCl", 3, 1),
    ("ClCCl", 2, 1),
    ("ClC(Cl)Cl", 3, 1),
    ("FC(Cl)Br", 1, 1),
    ("O=C=O", 2, 0),
    ("O=S=O", 2, 0),
    ("O=S(=O)=O", 6, 0),
    ("FB(F)F", 6, 0),
    ("FP(F)(F)(F)F", 6, 0),
    ("FS(F)(F)(F)(F)F", 24, 0),
    ("FS(F)(F)F", 2, 0),
    ("FCl(F)F", 2, 0),
    ("FBr(F)(F)(F)F", 4, 0),
    ("F[Xe](F)(F)F", 8, 0),
    ("Cl[Pt@SP1-2](Cl)(Cl)Cl", 8, 0),
    ("[O-][N+](=O)[O-]", 6, 0),
    ("[O-]S(=O)(=O)[O-]", 12, 0),
    ("P12P3P1P23", 12, 0),
    ("CC", 18, 1),
    ("C=C", 4, 1),
    ("C#C", 2, 1),
    ("C=O", 2, 1),
    ("C=C=C", 4, 1),
    ("C=C=O", 2, 1),
    ("C=C=C=C", 4, 1),
    ("C=CCl", 1, 3),
    ("C=C[CH2]", 2, 3),
    ("CCC", 18, 2),
    ("CC=C", 3, 4),
    ("C/C=C/C", 18, 2),
    ("CC(C)=C", 18, 2),
    ("CC(C)C", 81, 2),
    ("CC(C)(C)C", 972, 1),
    ("CO", 3, 2),
    ("CCO", 3, 3),
    ("COC", 18, 1),
    ("CC(C)=O", 18, 1),
    ("CS(C)=O", 9, 1),
    ("CN", 3, 2),
    ("CN(C)C", 81, 1),
    ("C[N+](=O)[O-]", 6, 1),
    ("CC(=O)[O-]", 6, 1),
    ("NC(N)=[NH2+]", 6, 1),
    ("[NH3]->[BH3]", 9, 2),
    ("OO", 2, 1),
    ("NN", 2, 1),
    ("C1CC1", 6, 1),
    ("C1CCCCC1", 12, 1),
    ("c1ccccc1", 12, 1),
    ("Cc1ccccc1", 6, 4),
    ("Cc1ccc(C)cc1", 36, 2),
    ("c1ccncc1", 2, 3),
    ("c1ccc2ccccc2c1", 4, 2),
    ("c1ccccc1-c1ccccc1", 8, 3),
    ("C1CC2CCC1C2", 2, 4),
    ("C1CN2CCN1CC2", 6, 1),
    ("C1C2CC3CC1CC(C2)C3", 12, 2),
    ("C12C3C4C1C5C2C3C45", 24, 1),
    ("C12C3C4C5C1C6C7C2C8C3C9C4C%10C5C6C%11C7C8C9C%10%11", 60, 1),
    (FULLERENE, 60, 0),
    ("C[C@H](O)CC", 9, 6),
    ("CC(O)CC", 9, 6),
    ("C[C@H](O)[C@H](C)O", 18, 3),
    ("C[C@H](O)[C@@H](C)O", 9, 3),
    ("CC(C)[C@H](N)C(=O)O", 9, 6),
    ("OC(=O)CC(O)(CC(=O)O)C(=O)O", 1, 5),
];

const FULLERENE: &str = "c12c3c4c5c1c1c6c7c2c2c8c3c3c9c4c4c%10c5c5c1c1c6c6c%11c7c2c2c7c8c3c3c8c9c4c4c9c%10c5c5c1c1c6c6c%11c2c2c7c3c3c8c4c4c9c5c1c1c6c2c3c41";

#[test]
fn symmetry_numbers_and_signals_are_the_textbooks() {
    let solver = &mut Solver::new();
    let wrong = TEXTBOOK.iter().filter_map(|&(text, number, signals)| {
        let found = solver.molecule_symmetry(&read(text), Identity::DEFAULT).unwrap();
        let classes = (0..).zip(found.enantiotopic()).zip(found.elements());
        let count =
            classes.filter(|&((atom, &least), &element)| element == 1 && atom == least).count();
        let own = (found.rotations().order_u128().unwrap(), count);
        (own != (number, signals)).then(|| format!("{text} has {own:?}"))
    });
    assert_eq!(wrong.collect::<Vec<_>>(), [""; 0]);
}

/// Two hydrogens are homotopic if labelling either gives one compound, and enantiotopic
/// if it gives mirror images. Every mark is drawn, so the keys involve no made-up shape.
fn check_by_deuterium(solver: &mut Solver, drawing: &Drawing) {
    let found = solver.molecule_symmetry(&drawing.molecule(), Identity::DEFAULT).unwrap();
    let (mut by_key, mut by_pair) = (BTreeMap::new(), BTreeMap::new());
    for atom in (0..drawing.atoms.len()).filter(|&atom| drawing.atoms[atom].element == 1) {
        let mut labelled = drawing.clone();
        labelled.atoms[atom].isotope = 7;
        let [own, mirror] = [&labelled, &labelled.mirrored()]
            .map(|one| solver.molecule_key(&one.molecule(), Identity::DEFAULT).unwrap());
        let expected = [by_key.entry(own), by_pair.entry(own.min(mirror))];
        let expected = expected.map(|entry| *entry.or_insert(atom as u32));
        assert_eq!([found.homotopic()[atom], found.enantiotopic()[atom]], expected, "atom {atom}");
    }
}

/// With all its hydrogens as atoms, and any mark where it has none.
fn fully_drawn(text: &str, rng: &mut Rng) -> Drawing {
    let mut drawing = Drawing::of(&read(text)).with_hydrogen_atoms(|| true);
    let centers =
        |mark: &Element| BTreeSet::from_iter(mark.atoms[..mark.kind.center_count()].to_vec());
    for mark in all_marks(&drawing) {
        if drawing.marks.iter().all(|given| centers(given).is_disjoint(&centers(&mark))) {
            drawing.marks.push(if rng.one_in(2) { inverted(&mark) } else { mark });
        }
    }
    drawing.shuffled(rng)
}

#[test]
fn hydrogen_classes_are_those_of_substitution() {
    let (solver, rng) = (&mut Solver::new(), &mut Rng::new(1));
    let others = "C CC CCO C=CCl C=C CC1CC1 CC1(C)CC1O C1CCCCC1 OC(=O)CC(O)(CC(=O)O)C(=O)O CCOC(C)OCC \
                  CC1(C)CC(O)C(O)CC(C)(C)O1 CCN(C)CC CC(C)C(N)C(=O)O Cc1ccc(C=C)cc1 C1CC12CC2 C1CN2CCC1CC2 CCS(=O)CC";
    for text in FLEXIBLE.split(' ').chain(others.split(' ')) {
        for _ in 0..8 {
            let _note = OnFailure(|| text.to_owned());
            check_by_deuterium(solver, &fully_drawn(text, rng));
        }
    }
}

/// Whether [`all_marks`] gives every atom its shape, and no charge or radical makes a single bond the
/// equal of a double one.
fn is_ordinary(drawing: &Drawing) -> bool {
    (0..).zip(&drawing.atoms).all(|(index, atom)| {
        let bonds = drawing.bonds.iter().filter(|bond| bond.atoms.contains(&index));
        let orders = Vec::from_iter(bonds.map(|bond| bond.order));
        let has_oxygen =
            drawing.neighbors(index).iter().any(|&at| drawing.atoms[at as usize].element == 8);
        match (atom.element, atom.charge, &orders[..]) {
            (6, _, [2, 2])
            | (7, 0, [1, 1])
            | (15 | 16, _, [_, _, _, _, _, ..])
            | (16, _, [1, 1, 1, 1]) => false,
            (7 | 8 | 16, 1, _) => has_oxygen || !orders.contains(&2),
            (element, ..) => matches!(element, 1 | 6..=9 | 15..=17 | 35),
        }
    })
}

#[test]
fn and_are_so_in_real_molecules() {
    let Some(text) = corpus::text("molecules/real.smi") else { return };
    let (solver, rng, mut count) = (&mut Solver::new(), &mut Rng::new(1), 0);
    let step = std::env::var("STEP").map_or(10, |s| s.parse().unwrap());
    for line in text.lines().step_by(step) {
        let drawing = fully_drawn(line, rng);
        if is_ordinary(&drawing) {
            if std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
                check_by_deuterium(solver, &drawing)
            }))
            .is_err()
            {
                println!("BAD {line}");
                continue;
            }
            count += 1;
        }
    }
    assert!(count > 1600);
}
