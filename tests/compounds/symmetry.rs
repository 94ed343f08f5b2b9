//! Symmetry against textbook numbers, and against substituting deuterium.

use crate::keys::read;
use graphiso::{Identity, Solver};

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
