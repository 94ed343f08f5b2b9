//! Files of molecules. Two bytes choose the format, the chiral flag and the size of the pieces.

use crate::choices::Choices;
use crate::support::blocks::{v2000, v3000};
use graphiso::{
    ErrorKind, Identity, Molecule, MoleculeFormat, MoleculeOptions, MoleculeReader, Solver,
};

pub fn seeds() -> Vec<Vec<u8>> {
    let groups = "M  STY  2   1 SUP   2 DAT\nM  SAL   1  1   1\nM  SMT   1 Me\nM  SAL   2  2   1   2\nM  SDT   2 ZBO\n";
    let texts = [
        v2000("C; N 0 1; F 1 -1; D -1 -1", "1 2 1 1; 1 3 1; 1 4 1 4", "M  CHG  1   2   1\n"),
        v2000("C; R# 1", "1 2 8", &format!("A    1\nCH3\nM  RGP  1   2   1\n{groups}")),
        v2000("C 0 0 0 1 0 1; F; Cl 0 0 0 0 4; S", "1 2 1; 1 3 1; 1 4 4", "M  ISO  1   2  18\n"),
        v2000("C -1; C; C 1; F -2 1; F 2 0 1", "1 2 2; 2 3 2; 1 4 1 6; 3 5 1", ""),
        v2000("Co; F 0 0 2; I 2; I 0 2; N -2; F 0 0 -2", "1 2 1; 1 3 1; 1 4 1; 5 1 9; 1 6 1", ""),
        v2000("O", "", "") + "> <a>\n1\n\n$$$$\r\n" + &v2000("N", "", ""),
        v3000("C 0 0 0 0 RAD=2; C 1 0 0 0; * 0 1 0 0; Pt 0 2 0 0", "2 1 2; 9 3 4 ENDPTS=(2 1 2) ATTACH=ALL", ""),
        v3000(
            "P 0 0 0 0; C 0 1 0 3 MASS=13; F 1 -1 0 0; O -1 -1 0 0 CHG=-1",
            "1 1 2 CFG=1; 1 1 3; 1 1 4",
            "BEGIN COLLECTION; MDLV30/STERAC1 -; ATOMS=(1 1); END COLLECTION; BEGIN SGROUP; 1 MUL 0 ATOMS=(1 2); END SGROUP",
        ),
        "\u{feff}id;SMILES\r\n\"a \"\"b\"\"\";\"CC(F)Cl |(0,1,;0,0,;1,-1,;-1,-1,),wU:1.0|\"\n#\nc;C1\n".into(),
        "CCO ethanol\nCc1ccccc1-c1ccccc1O |wU:7.6|\tname\n".into(),
    ];
    texts
        .iter()
        .flat_map(|text| [0, 3].map(|first| [&[first, 2], text.as_bytes()].concat()))
        .collect()
}

pub fn run(input: &[u8]) -> bool {
    let choices = &mut Choices(input);
    let (choice, mut options) = (choices.below(6), MoleculeOptions::default());
    options.format = [None, Some(MoleculeFormat::Smiles), Some(MoleculeFormat::Mol)][choice % 3];
    options.chiral_flag = choice >= 3;
    let (size, text) = (1 + choices.below(16), choices.0);
    MoleculeFormat::of_file("", text);
    let [whole, pieces] = [usize::MAX, size].map(|size| read(text, options, size));
    assert_eq!(whole, pieces, "pieces of {size} read differently");
    whole.iter().any(|record| record.2.is_ok())
}

/// The line and the title of a record, and its key or its message.
type Outcome = (u64, Vec<u8>, Result<[u8; 16], String>);

/// Every error has its line, and every molecule that is read has a key.
fn read(text: &[u8], options: MoleculeOptions, size: usize) -> Vec<Outcome> {
    let (mut solver, mut molecule) = (Solver::new(), Molecule::default());
    let (mut reader, mut records) = (MoleculeReader::new(options), Vec::new());
    for piece in text.chunks(size).chain([&[][..]]) {
        solver.feed_molecules(&mut reader, piece, piece.is_empty()).unwrap();
        loop {
            let outcome = match solver.read_molecule(&mut reader, &mut molecule) {
                Ok(false) => break,
                Ok(true) => Ok(solver.molecule_key(&molecule, Identity::DEFAULT).unwrap()),
                Err(error) => {
                    let kinds = [ErrorKind::Parse, ErrorKind::Unsupported, ErrorKind::Size];
                    assert!(
                        kinds.contains(&error.kind()) && error.message().starts_with("line "),
                        "{error}"
                    );
                    Err(error.message().to_owned())
                }
            };
            records.push((reader.line(), reader.title().to_owned(), outcome));
            if reader.failed() {
                return records;
            }
        }
    }
    records
}
