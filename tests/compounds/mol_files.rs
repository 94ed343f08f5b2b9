//! Mol blocks against the SMILES that they mean, and the corpus's files.

use crate::keys::key;
use crate::support::blocks::{v2000, v3000};
use crate::support::corpus;
use graphiso::{ErrorKind, Identity, Molecule, MoleculeOptions, MoleculeReader, Result, Solver};

fn key_under(text: &str, options: MoleculeOptions) -> Result<[u8; 16]> {
    let (mut solver, mut molecule) = (Solver::new(), Molecule::default());
    solver.parse_molecule(text, options, &mut molecule)?;
    solver.molecule_key(&molecule, Identity::DEFAULT)
}

fn key_of(text: &str) -> [u8; 16] {
    key_under(text, MoleculeOptions::default()).unwrap_or_else(|error| panic!("{text}{error}"))
}

fn check<const N: usize>(cases: [(String, &str); N]) {
    let wrong = cases.iter().filter(|(block, smiles)| key_of(block) != key_of(smiles));
    assert_eq!(Vec::from_iter(wrong.map(|case| case.1)), [""; 0]);
}

#[test]
fn atoms_get_their_charges_masses_and_hydrogens() {
    let pair = |atoms, properties| v2000(atoms, "1 2 1", properties);
    check([
        (pair("C; O 0 0 0 0 5", ""), "C[O-]"),
        (pair("N 0 0 0 0 3; O", "M  CHG  1   2  -1\n"), "N[O-]"),
        (pair("C 0 0 0 1; D", ""), "[13CH3][2H]"),
        (pair("C; CL", "M  ISO  1   1  14\nM  RAD  1   1   2\n"), "[14CH2]Cl"),
        (pair("C 0 0 0 0 0 0 0 0 2; R#", "M  RGP  1   2   3\n"), "[CH]*"),
        (pair("C; O", "A    2\nOH\n"), "CO"),
        (v2000("Pb; Bi; Na", "", "M  CHG  2   1   2   2   3\n"), "[Pb+2].[Bi+3].[Na]"),
        (v2000("N; Pt", "1 2 9", ""), "[NH3]->[Pt]"),
        (v2000("C; C; C; C; O", "1 2 4; 2 3 4; 3 4 4; 4 5 4; 5 1 4", ""), "c1ccoc1"),
        (
            v3000("C 0 0 0 0 MASS=13; N 0 0 0 0 CHG=1; C 0 0 0 0 VAL=-1", "1 1 2", ""),
            "[13CH3][NH3+].[C]",
        ),
        (
            v3000(
                "C 0 0 0 0; C 0 0 0 0; * 0 0 0 0; Pt 0 0 0 0",
                "2 1 2; 9 3 4 ENDPTS=(2 1 2) ATTACH=ALL",
                "",
            ),
            "[CH2]1[CH2][Pt]1",
        ),
    ]);
}

#[test]
fn blocks_are_read_as_programs_and_editors_leave_them() {
    let clean = v2000("C 1.5; C; O 0 1.5", "1 2 1; 2 3 2", "");
    let single_blanks =
        clean.lines().map(|line| Vec::from_iter(line.split_whitespace()).join(" ") + "\n");
    let newer = v3000("C 0 0 0 0; C 0 0 0 0; O 0 0 0 0", "1 1 2; 2 2 3", "");
    let spellings = [
        clean.replace('\n', "\r\n"),
        clean.replace('.', ","),
        clean.replace("title\n  program\n\n", ""),
        format!("\u{feff}\n\n{clean}> <id>\n7\n\n$$$$\n\n"),
        clean.replace("  0  0  0  0  0  0  0  0999", "999"),
        clean.replace("  1  2  1  0", "  1  2  10    0"),
        clean.replace("999 V2000", "").replace("M  END\n", ""),
        single_blanks.collect(),
        newer.replace("2 2 2 3", "2 2 -\nM  V30 2 3"),
        newer.replace("M  END\n", ""),
    ];
    check(spellings.map(|text| (text, "CC=O")));
}

#[test]
fn drawings_show_their_stereo() {
    let center = |bonds| v2000("C; C 0 1.5; F 1.3 -.75; Cl -1.3 -.75", bonds, "");
    let alkene = |y, bond| {
        let atoms = format!("C; C 1.3; F -.7 1.1; F 2 {y}");
        v2000(&atoms, &format!("1 2 2 {bond}; 1 3 1; 2 4 1"), "")
    };
    let parity = |hydrogen, parity| {
        v2000(
            &format!("{hydrogen}; C 0 0 0 0 0 {parity}; F; Cl; Br"),
            "2 1 1; 2 3 1; 2 4 1; 2 5 1",
            "",
        )
    };
    let collection = |name| {
        let atoms = "C 0 0 0 0; C 0 1.5 0 0; F 1.3 -.75 0 0; Cl -1.3 -.75 0 0";
        let rest = format!("BEGIN COLLECTION; MDLV30/STE{name} ATOMS=(1 1); END COLLECTION");
        v3000(atoms, "1 1 2 CFG=1; 1 1 3; 1 1 4", &rest)
    };
    let flagged = v2000("C; C; F; N; C; C; O", "1 2 2; 1 3 1 1; 2 4 1 1; 4 5 1; 4 6 1; 6 7 2", "");
    check([
        // From the hydrogen, which lies behind, C F Cl run anticlockwise.
        (center("1 2 1 1; 1 3 1; 1 4 1"), "[C@H](C)(F)Cl"),
        (center("1 2 1 6; 1 3 1; 1 4 1"), "[C@@H](C)(F)Cl"),
        (center("1 2 1 1; 1 3 1; 1 4 1").replace("program", "program   3D"), "[C@H](C)(F)Cl"),
        (center("2 1 1 1; 1 3 1; 1 4 1"), "CC(F)Cl"),
        (center("1 2 1 1; 1 3 1 4; 1 4 1"), "CC(F)Cl"),
        (center("1 2 1 1; 1 3 1 6; 1 4 1"), "CC(F)Cl"),
        (v2000("C; C 0 1.5; F 1.5; Cl -1.5", "1 2 1 1; 1 3 1; 1 4 1", ""), "[C@@H](C)(F)Cl"),
        (alkene("1.1", 0), "F/C=C\\F"),
        (alkene("-1.1", 0), "F/C=C/F"),
        (alkene("1.1", 3), "FC=CF"),
        (alkene("0", 0), "FC=CF"),
        (parity("H", 1), "[H][C@](F)(Cl)Br"),
        (parity("T", 2), "[3H][C@@](F)(Cl)Br"),
        (collection("ABS"), "[C@H](C)(F)Cl"),
        (collection("RAC1"), "[C@@H](C)(F)Cl |&1:0|"),
        (collection("REL2"), "[C@@H](C)(F)Cl |o1:0|"),
        (flagged.replace("program", "OpenBabel"), "F/C=C\\N(C)C=O"),
    ]);
    let mut options = MoleculeOptions::default();
    options.chiral_flag = true;
    let racemate = key_under(&center("1 2 1 1; 1 3 1; 1 4 1"), options).unwrap();
    assert_eq!(racemate, key_of("C[C@H](F)Cl |&1:1|"));
}

#[test]
fn poses_show_their_stereo() {
    let star = |atoms: &str| {
        let bonds = (2..=atoms.split(';').count()).map(|atom| format!("1 {atom} 1;"));
        v2000(atoms, &String::from_iter(bonds), "")
    };
    let allene = |z| {
        let atoms = format!("C -1.3; C; C 1.3; F -2 1.1; F 2 0 {z}");
        v2000(&atoms, "1 2 2; 2 3 2; 1 4 1; 3 5 1", "")
    };
    // From above, the three that start at the x axis run anticlockwise.
    let triangle = "Cl 2 0 -.7; Br -1 1.7 -.7; I -1 -1.7 -.7";
    check([
        (star(&format!("C; F 0 0 2; {triangle}")), "F[C@](Cl)(Br)I"),
        (star(&format!("P; {triangle}")), "[P@](Cl)(Br)I"),
        (star(&format!("N; {triangle}")), "N(Cl)(Br)I"),
        (star("Pt; F 0 0 2; F 0 2; Cl 0 0 -2; Cl 0 -2"), "F[Pt@SP1](F)(Cl)Cl"),
        (star("Pt; F 0 0 2; Cl 0 2; F 0 0 -2; Cl 0 -2"), "F[Pt@SP1](Cl)(F)Cl"),
        (star("As; F 0 0 2; Cl 2; Br -1 1.7; I -1 -1.7; C 0 0 -2"), "F[As@TB1](Cl)(Br)(I)C"),
        (star("Co; F 0 0 2; Cl 2; Br 0 2; I -2; N 0 -2; C 0 0 -2"), "F[Co@OH1](Cl)(Br)(I)(N)C"),
        (allene("1.1"), "FC=[C@@]=CF"),
        (allene("-1.1"), "FC=[C@]=CF"),
    ]);
}

#[test]
fn what_is_no_compound_is_refused_by_name() {
    let pair = |symbol, properties| v2000(&format!("N; {symbol}"), "1 2 1", properties);
    let newer = |atom, bond, rest| v3000(&format!("N 0 0 0 0; {atom}"), bond, rest);
    for (text, message) in [
        (pair("C", "A    2\nBoc\n"), "line 9: the unexpanded abbreviation 'Boc'"),
        (pair("Ph", ""), "line 6: the unexpanded abbreviation 'Ph'"),
        (pair("Q", ""), "line 6: the query atom 'Q'"),
        (pair("C", "M  SUB  1   2   1\n"), "the query 'SUB'"),
        (pair("C", "M  STY  1   1 SRU\nM  SAL   1  1   2\n"), "the polymer S-group 'SRU'"),
        (pair("C", "M  STY  1   1 SUP\nM  SAL   1  1   2\nM  SMT   1 tBu\n"), "abbreviation 'tBu'"),
        (v2000("C; C", "1 2 6", ""), "line 7: the query bond of type 6"),
        (v2000("C; C", "1 2 8", ""), "the query bond of type 8"),
        (v2000("", "", ""), "without atoms"),
        (newer("[C,N] 0 0 0 0", "1 1 2", ""), "the query atom '[C,N]'"),
        (newer("* 0 0 0 0", "1 1 2 ENDPTS=(1 1) ATTACH=ANY", ""), "position variation"),
        (newer("C 0 0 0 0", "1 1 2", "LINKNODE 1 3 2 1 2 1 2"), "a link node"),
        ("$RXN\n".into(), "a reaction"),
    ] {
        let error = key_under(&text, MoleculeOptions::default()).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Unsupported && error.message().contains(message),
            "{error}"
        );
    }
}

/// The title and the key, or the message, of each record.
fn records(text: &str, size: usize) -> Vec<(String, std::result::Result<[u8; 16], String>)> {
    let (mut solver, mut molecule) = (Solver::new(), Molecule::default());
    let (mut reader, mut found) = (MoleculeReader::default(), Vec::new());
    for piece in text.as_bytes().chunks(size).chain([&[][..]]) {
        solver.feed_molecules(&mut reader, piece, piece.is_empty()).unwrap();
        loop {
            let key = match solver.read_molecule(&mut reader, &mut molecule) {
                Ok(false) => break,
                read => read.and_then(|_| solver.molecule_key(&molecule, Identity::DEFAULT)),
            };
            assert!(!reader.failed(), "{key:?}");
            let title = String::from_utf8_lossy(reader.title()).into_owned();
            found.push((title, key.map_err(|error| error.message().to_owned())));
        }
    }
    found
}

#[test]
fn a_bad_record_has_its_line_and_loses_no_other() {
    let good = |title, symbol| v2000(symbol, "", "").replace("title", title);
    let cut = v2000("C; C", "1 2 1", "").replace("  1  2  1  0\nM  END\n", "");
    let field = format!("> <parent>\n{}\n", good("inner", "S"));
    let text =
        [&good("a", "C"), &field, "$$$$\n", &cut, "$$$$\n", &good("b", "N"), &good("c", "O")]
            .concat();
    let fault = Err("line 22: the record ends where a bond should follow".into());
    let wanted =
        [("a", Ok(key_of("C"))), ("title", fault), ("b", Ok(key_of("N"))), ("c", Ok(key_of("O")))];
    let wanted = wanted.map(|(title, key)| (title.to_owned(), key));
    for (end, size) in [("\n", 1), ("\r\n", 1), ("\r", 7), ("\n", 4096)] {
        assert_eq!(records(&text.replace('\n', end), size), wanted);
    }
}

#[test]
fn tables_of_smiles_are_read_as_people_save_them() {
    let wanted = [("ethanol".to_owned(), Ok(key_of("CCO"))), ("water".to_owned(), Ok(key_of("O")))];
    for text in [
        "CCO ethanol\nO water",
        "# solvents\n\nCCO\tethanol\r\n\r\nO\twater\r\n",
        "\u{feff}SMILES,Name\nCCO,ethanol\n,\n\"O\",\"water\"\n",
        "Table 1\n\nmass,smiles,Name,note\n46,CCO,ethanol,\n18,O,water,wet\n",
        "smiles\tmass\tid\nCCO\t46\tethanol\nO\t18\twater\n",
        "sep=;\nname;canonical_smiles\nethanol;CCO\nwater;O\n",
    ] {
        assert_eq!(records(text, 3), wanted, "{text}");
    }
}

fn corpus_keys(file: &str) -> Option<Vec<[u8; 16]>> {
    let records = records(&corpus::text(&format!("molecules/{file}"))?, 1 << 16);
    Some(records.into_iter().map(|record| record.1.unwrap()).collect())
}

#[test]
fn the_reported_files_have_their_keys() {
    let keys = |file| corpus_keys(&format!("reported/{file}"));
    for (file, are_one) in [
        ("acetate-oxygens-swapped.sdf", true),
        ("phosphate-oxygens-swapped.sdf", true),
        ("methylguanidine-with-and-without-H.sdf", true),
        ("butanol-enantiomers-flat-3D-header.sdf", false),
        ("haptic-two-sites.sdf", false),
        ("allene-enantiomers-3D.sdf", false),
        ("troeger-enantiomers-3D.sdf", false),
        ("biaryl-atropisomers.cxsmiles", false),
    ] {
        let Some(keys) = keys(file) else { return };
        assert_eq!(keys[0] == keys[1], are_one, "{file}");
    }
    for (file, smiles) in
        [("bicyclopentane-3D.mol", "OC12CC(Cl)(C1)C2"), ("wavy-and-wedge-v3000.mol", "CC(O)(F)Cl")]
    {
        assert_eq!(keys(file), Some(vec![key(&mut Solver::new(), smiles, Identity::DEFAULT)]));
    }
}

#[test]
fn the_cip_suite_has_one_key_from_smiles_2d_and_3d() {
    let [Some(written), Some(drawn), Some(posed)] =
        ["cip/compounds.smi", "cip/compounds_2d.sdf", "cip/compounds_3d.sdf"].map(corpus_keys)
    else {
        return;
    };
    assert_eq!((written.len(), &written), (300, &posed));
    // Only the drawings of these atropisomers mark their axes.
    let differing = (1..=300).filter(|number| written[number - 1] != drawn[number - 1]);
    assert_eq!(Vec::from_iter(differing), [23, 55, 57, 72, 73, 86, 158]);
}
