//! The RMSD of molecules, against obrms on docked poses and against answers known by construction.

use crate::keys::read;
use crate::support::corpus;
use graphiso::{Fit, Matching, Molecule, MoleculeOptions, MoleculeReader, Point, Solver};

fn read_file(name: &str) -> Option<Vec<Molecule>> {
    let (mut solver, mut reader) = (Solver::new(), MoleculeReader::new(MoleculeOptions::default()));
    solver.feed_molecules(&mut reader, corpus::text(name)?.as_bytes(), true).unwrap();
    let next = || {
        let mut molecule = Molecule::default();
        solver.read_molecule(&mut reader, &mut molecule).unwrap().then_some(molecule)
    };
    Some(std::iter::from_fn(next).collect())
}

#[test]
fn docked_poses_have_the_deviations_of_obrms() {
    let Some(rows) = corpus::table("molecules/poses/INDEX.tsv") else { return };
    let (solver, usual) = (&mut Solver::new(), Matching::default());
    for rows in rows.chunk_by(|a, b| a[0] == b[0]) {
        let file = |kind| read_file(&format!("molecules/poses/{}-{kind}.sdf", rows[0][0])).unwrap();
        let (crystal, docked) = (file("crystal"), file("docked"));
        let all = Vec::from_iter(crystal.iter().chain(&docked));
        assert_eq!((crystal.len(), docked.len()), (1, rows.len()));
        for (column, fit) in [(2, Fit::InPlace.into()), (3, Fit::Superposed.into())] {
            let each = solver.molecule_rmsds(all[0], &all[1..], usual, fit).unwrap().to_vec();
            let pairs = solver.molecule_rmsd_pairs(&all, usual, fit).unwrap().to_vec();
            for (at, row) in rows.iter().enumerate() {
                let one = solver.molecule_rmsd(all[0], all[at + 1], usual, fit).unwrap().unwrap();
                for found in [one.rmsd, each[at], pairs[at * (at + 1) / 2]] {
                    let wanted: f64 = row[column].parse().unwrap();
                    assert!((found - wanted).abs() < 1e-4, "{row:?}: {found}");
                }
            }
        }
    }
}

#[test]
fn reported_pairs_are_one_pose() {
    for name in [
        "acetate-oxygens-swapped",
        "phosphate-oxygens-swapped",
        "methylguanidine-with-and-without-H",
    ] {
        let Some(both) = read_file(&format!("molecules/reported/{name}.sdf")) else { return };
        let mut solver = Solver::new();
        let found =
            solver.molecule_rmsd(&both[0], &both[1], Matching::default(), Fit::InPlace.into());
        assert!(found.unwrap().unwrap().rmsd < 1e-9, "{name}");
    }
}

/// The sum of squares in place, with the atoms of each on the x axis as listed.
fn squares(poses: [(&str, &[u8]); 2], hydrogens: bool, strict: bool) -> Option<(f64, Vec<u32>)> {
    let [a, b] = poses.map(|(text, places)| {
        let points: Vec<Point> = places.iter().map(|&x| [f64::from(x), 1.0, 0.0]).collect();
        read(text).with_points(&points).unwrap()
    });
    let (mut solver, mut matching) = (Solver::new(), Matching::default());
    (matching.hydrogens, matching.strict) = (hydrogens, strict);
    let least = solver.molecule_rmsd(&a, &b, matching, Fit::InPlace.into()).unwrap()?;
    let count = least.mapping.iter().filter(|&&atom| atom != Molecule::NO_ATOM).count();
    Some(((least.rmsd.powi(2) * count as f64).round(), least.mapping.to_vec()))
}

#[test]
fn what_counts_can_be_chosen() {
    let turned = [("[H]OC=O", &[0, 1, 2, 3][..]), ("O=CO[H]", &[1, 2, 3, 4])];
    assert_eq!(squares(turned, false, false), Some((0.0, vec![Molecule::NO_ATOM, 0, 1, 2])));
    assert_eq!(squares(turned, false, true), Some((8.0, vec![Molecule::NO_ATOM, 2, 1, 0])));
    assert_eq!(squares(turned, true, false), Some((24.0, vec![3, 2, 1, 0])));
    for (other, is_strictly_same) in [("OC=O", true), ("[O-]C=O", false), ("O[13CH]=O", false)] {
        let poses = [turned[0], (other, &[1, 2, 3])];
        assert_eq!(squares(poses, false, false).unwrap().0, 0.0);
        assert_eq!(squares(poses, false, true).is_some(), is_strictly_same, "{other}");
        assert_eq!(squares(poses, true, false), None);
    }
    assert_eq!(squares([turned[0], ("OOC", &[1, 2, 3])], false, false), None);
}
