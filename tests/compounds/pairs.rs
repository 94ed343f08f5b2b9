//! Spellings that are one compound, spellings that are not, and text that is refused.

use crate::keys::{identity, key, read};
use crate::support::corpus;
use crate::support::drawing::Drawing;
use crate::support::rng::Rng;
use graphiso::{ErrorKind, Identity, Molecule, Solver};
use std::collections::BTreeSet;

#[test]
fn spellings_of_one_compound_have_one_key_and_no_others_do() {
    let (solver, mut wrong) = (&mut Solver::new(), Vec::new());
    for line in include_str!("spellings.tsv").lines().filter(|line| !line.starts_with('#')) {
        let (flags, compounds) = line.split_once('\t').unwrap();
        let mut seen = BTreeSet::new();
        for compound in compounds.split('\t') {
            let keys = compound.split(" == ").map(|text| key(solver, text, identity(flags)));
            let keys = BTreeSet::from_iter(keys);
            wrong.extend((keys.len() > 1 || !seen.insert(keys)).then_some(compound));
        }
    }
    assert_eq!(wrong, [""; 0]);
}

#[test]
fn what_is_no_compound_is_refused_with_its_cause() {
    use ErrorKind::*;
    for (text, kind, cause) in [
        ("", Parse, "where an atom should follow"),
        ("c1ccnc1", Parse, "no Kekulé form"),
        ("CcC", Parse, "column 2: an atom in lower case"),
        ("C1CC", Parse, "ring 1 is never closed"),
        ("CC(C", Parse, "')'"),
        ("CC)C", Parse, "column 3"),
        ("CC=", Parse, "the text ends"),
        ("C=1CC#1", Parse, "ring bond 1 disagree"),
        ("C11", Graph, "to itself"),
        ("C1C1", Graph, "bonded twice"),
        ("N[Boc]", Parse, "Boc"),
        ("CL", Parse, "column 2"),
        ("[600C]", Argument, "mass number 600"),
        ("F/C(\\Cl)=C/F", Parse, "both neighbours of atom 2"),
        ("F[C@SP1](F)(F)(F)F", Parse, "does not fit"),
        ("[C,N]C", Unsupported, "a query atom"),
        ("C~C", Unsupported, "query bond"),
        ("CC>>CO", Unsupported, "a reaction"),
        ("CCOCC |Sg:n:1,2,3::ht|", Unsupported, "polymer"),
        ("*N |$Boc;$|", Unsupported, "Boc"),
        ("*N |$Q_e;$|", Unsupported, "Q_e"),
        ("*Cl.c1ccccc1 |m:0:2.3.4|", Unsupported, "position variation"),
        ("C1CC1 |LN:1:1.3|", Unsupported, "link node"),
        ("CC |&1:7|", Parse, "below 2"),
    ] {
        let error = Molecule::from_smiles(text).expect_err(text);
        assert!(error.kind() == kind && error.message().contains(cause), "{text}: {error:?}");
    }
}

#[test]
fn real_molecules_have_one_key_in_any_order_and_map_onto_it() {
    let Some(text) = corpus::text("molecules/real.smi") else { return };
    let (solver, rng) = (&mut Solver::new(), &mut Rng::new(1));
    for line in text.lines() {
        let given = Drawing::of(&read(line));
        let other = given.clone().with_hydrogen_atoms(|| rng.one_in(4)).shuffled(rng);
        let molecules = [&given, &other].map(Drawing::molecule);
        let heavy_bonds = |drawing: &Drawing, names: &[u32]| -> BTreeSet<_> {
            let is_heavy = |&end: &i32| drawing.atoms[end as usize].element != 1;
            let ends = drawing
                .bonds
                .iter()
                .map(|bond| bond.atoms)
                .filter(|ends| ends.iter().all(is_heavy));
            ends.map(|ends| BTreeSet::from(ends.map(|end| names[end as usize]))).collect()
        };
        let [a, b] =
            [(&given, &molecules[0]), (&other, &molecules[1])].map(|(drawing, molecule)| {
                let certificate = solver.molecule_certificate(molecule, Identity::DEFAULT).unwrap();
                (certificate.key(), heavy_bonds(drawing, certificate.rank))
            });
        assert_eq!(a, b, "{line}");
        let mapping = solver.molecule_mapping(&molecules[0], &molecules[1], Identity::DEFAULT);
        let unchanged = Vec::from_iter(0..other.atoms.len() as u32);
        assert_eq!(heavy_bonds(&given, mapping.unwrap().unwrap()), heavy_bonds(&other, &unchanged));
    }
}
