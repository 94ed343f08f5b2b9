//! Random molecules, with the symmetry and the rings that make marks hard to judge.

use crate::keys::read;
use crate::support::drawing::Drawing;
use crate::support::rng::Rng;
use crate::support::stereo::{Element, Kind, LONE_PAIR};
use graphiso::{Bond, BondOrder};

/// Without a cage or an atom that inverts, so that every choice of marks is an isomer.
pub const FLEXIBLE: &str = "CC(O)C(O)C(C)O CC(O)C(O)C(O)C(O)C(C)O CC1CCC(C)CC1 CC1CC(C)CC(C)C1 \
    OC1C(O)C(O)C(O)C(O)C1O CC1C(C)C1C CC1C(C)C(C)C1C CC1CC2(C1)CC(C)C2 CC=C1CCC(C)CC1 \
    CC=CC(O)C=CC CC=CC(C=CC)=CC CC=CC(C=CC)C=CC CC(F)C(C(C)F)C(C)F CC(F)C(C(C)F)(C(C)F)C(C)F \
    C1CCC2CCCCC2C1 CCC(CC)C(C)O CC(F)C(C(C)F)=CC ClC1CC(C1)C1CC(Cl)C1 CC(O)CC.CC(O)CC";

const OTHERS: &str = "C1CC2CCC1C2 CC1CC2CCC1C2 OC1CC2CCC(C1)N2C C1CN2CCC1CC2O C12CC(C1)C2 \
    NC12CC3CC(CC(C3)C1)C2 OC1C2CC3CC1CC(O)(C2)C3 C12C3C4C1C5C2C3C45 C12C3C1C23 C1C2C3CC1CC2C3 \
    C1CC23CCC12CC3 C12C3C4C1C3C24 CC1CN1C CC[NH+](C)CO CC[NH](C)[Pt](Cl)(Cl)N COP(=O)(O)OCC \
    CS(=O)CC CC=C=CC CN=C=NC CC=C=C=CC CC(N)=NC CC=N CC=NO C1=CCCCCC1 C1=CCCCCCC1 C1=CC=CC=CC=C1 \
    C1=CC=CC=CC=CC1 C1=CC2=CC=CC=CC=C2C=CC=C1 C1=CC=C=C=CC=C1 C1=CC=Cc2ccccc2C=C1 O=C1C=CNC=C1 OC1=CC=C(OC)C=N1 \
    CC(F)[Co](F)(F)(Cl)(Cl)C(C)F F[Fe](F)(F)(F)Cl F[PH2](F)F [H][H] [Fe+9][Fe+9] [C-9][C-8] *CC(*)C";

fn filled(mut ligands: Vec<i32>, count: usize) -> Option<Vec<i32>> {
    ligands.push(LONE_PAIR);
    (ligands.len() == count || ligands.len() == count + 1).then(|| ligands[..count].to_vec())
}

/// A mark on each atom that has three to six ligands.
pub fn centers(drawing: &Drawing) -> Vec<Element> {
    let mark = |atom: i32| {
        let ligands = drawing.ligands(atom);
        let kind = [Kind::Th, Kind::Th, Kind::Tb, Kind::Oh].get(ligands.len().checked_sub(3)?)?;
        let atoms = [vec![atom], filled(ligands, kind.atom_count() - 1)?].concat();
        Some(Element { kind: *kind, group: 0, atoms })
    };
    (0..drawing.atoms.len() as i32).filter_map(mark).collect()
}

/// A mark of cis and trans on each bond that is `chosen`, if its ends have the ligands for one.
pub fn sides(drawing: &Drawing, mut chosen: impl FnMut(&Bond) -> bool) -> Vec<Element> {
    let mark = |bond: &Bond| {
        let [u, v] = bond.atoms;
        let end = |own, other| {
            filled(drawing.ligands(own).into_iter().filter(|&at| at != other).collect(), 2)
        };
        Some(Element {
            kind: Kind::Ct,
            group: 0,
            atoms: [vec![u, v], end(u, v)?, end(v, u)?].concat(),
        })
    };
    drawing.bonds.iter().filter(|bond| chosen(bond)).filter_map(mark).collect()
}

/// A mark on each atom with four ligands, each pyramid of P or S, and each double bond.
pub fn all_marks(drawing: &Drawing) -> Vec<Element> {
    let mut marks = centers(drawing);
    let keeps_pair =
        |mark: &Element| matches!(drawing.atoms[mark.atoms[0] as usize].element, 15 | 16);
    marks.retain(|mark| {
        mark.kind == Kind::Th && (keeps_pair(mark) || !mark.atoms.contains(&LONE_PAIR))
    });
    [marks, sides(drawing, |bond| bond.order == 2)].concat()
}

pub fn inverted(mark: &Element) -> Element {
    let (mut other, first) = (mark.clone(), mark.kind.center_count());
    other.atoms.swap(first, first + 1);
    other
}

fn mutate(drawing: &mut Drawing, rng: &mut Rng) {
    let [at, other] = [0; 2].map(|_| rng.below(drawing.atoms.len()));
    let can_join = at != other
        && !drawing.neighbors(at as i32).contains(&(other as i32))
        && drawing.atoms[at].hydrogens * drawing.atoms[other].hydrogens > 0;
    let atom = &mut drawing.atoms[at];
    match rng.below(9) {
        0 | 1 => atom.element = rng.pick(&[0, 1, 5, 7, 7, 7, 8, 14, 15, 16, 26, 34]),
        2 => atom.hydrogens = rng.below(3) as i32,
        3 => atom.charge = rng.pick(&[-1, 1]),
        4 => atom.isotope = 2,
        5 => (atom.map, atom.label) = rng.pick(&[(1, 0), (0, 1)]),
        _ if can_join => {
            [at, other].iter().for_each(|&end| drawing.atoms[end].hydrogens -= 1);
            drawing.bonds.push(Bond::new(at as u32, other as u32, BondOrder::Single));
        }
        _ => {}
    }
}

pub fn random(rng: &mut Rng) -> Drawing {
    let texts: Vec<_> = [FLEXIBLE, OTHERS].iter().flat_map(|all| all.split(' ')).collect();
    let mut drawing = Drawing::of(&read(rng.pick(&texts)));
    for _ in 0..rng.pick(&[0, 0, 0, 1, 2, 6]) {
        mutate(&mut drawing, rng);
    }
    let (has_groups, gaps) = (rng.one_in(3), rng.pick(&[2, 4, 100]));
    for mut mark in
        [centers(&drawing), sides(&drawing, |bond| bond.order == 2 || rng.one_in(8))].concat()
    {
        if rng.one_in(12) && mark.kind <= Kind::Ct {
            mark.kind = if mark.kind == Kind::Th { Kind::Sp } else { Kind::Ax };
        }
        let first = mark.kind.center_count();
        rng.shuffle(&mut mark.atoms[first..][..if first == 2 { 2 } else { 4 }]);
        mark.group = if has_groups { rng.pick(&[0, 1, 1, 1, 1, 2, -1]) } else { 0 };
        drawing.marks.extend((!rng.one_in(gaps)).then_some(mark));
    }
    drawing
}
