//! SMILES and CXSMILES, through to keys and symmetry. One byte chooses what counts.

use crate::choices::Choices;
use crate::support::drawing::Drawing;
use crate::support::rng::Rng;
use graphiso::{ErrorKind, Identity, Molecule, Solver};

const MOST_CHECKED_ATOMS: usize = 60;

pub fn seeds() -> Vec<Vec<u8>> {
    let texts = [
        "[2H]O[C@@H]([13CH3:4])/C=C(\\Cl)c1cc[nH]c1.[Na+] a title",
        "C[C@H]1C[C@H](C)C[C@@H](C)C1 |&1:1,3,o2:6|",
        "N[C@]12C[C@H]3C[C@H](C[C@H](C3)C1)C2",
        "CC=[C@AL1]=C/%12.C/%(300)=C=C=C/%12.F%(300)",
        "N->[Pt@SP2](Cl)(<-N)[As@TB7](F)(Cl)(Br)[Co@OH25+3](F)(F)(I)(I)[H]",
        "c1ccc2c(c1)c1cccc3c1c2c[se]3",
        "C1=CC=CC=CCC1 |c:0,t:2,ctu:4|",
        "*CC(O)[N@@]1CC1* |$_R1;;;;;;;_AP1$,^1:1,atomProp:2.molAtomMapNumber.3,r|",
        "CC(F)Cl |(0,1,;0,0,;1,-.5,;-1,-.5,),wU:1.0|",
        "Cc1ccccc1-c1ccccc1O |wU:7.6,w:1.0|",
        "N~[Cu]~O[H] |C:0.0,Z:1,SgD:0,1:a:b::::(1,2),lp:0:1|",
        "[H][H].[Mo--]$[#42]C#[O+]",
    ];
    texts
        .iter()
        .flat_map(|text| [0, 30].map(|flags| [&[flags], text.as_bytes()].concat()))
        .collect()
}

pub fn run(input: &[u8]) -> bool {
    let choices = &mut Choices(input);
    let identity = Identity::from_bits(choices.below(32) as u32).unwrap();
    let solver = &mut Solver::new();
    let checked = Molecule::from_smiles(&String::from_utf8_lossy(choices.0)).and_then(|molecule| {
        if molecule.atoms().len() > MOST_CHECKED_ATOMS {
            return Ok(());
        }
        let key = solver.molecule_key(&molecule, identity)?;
        let rng = &mut Rng::fixed(input.len() as u64);
        let other =
            Drawing::of(&molecule).with_hydrogen_atoms(|| rng.one_in(3)).shuffled(rng).molecule();
        assert_eq!(solver.molecule_key(&other, identity).unwrap(), key);
        assert!(solver.molecule_mapping(&molecule, &other, identity).unwrap().is_some());
        let [a, b] =
            [&molecule, &other].map(|own| solver.molecule_symmetry(own, identity).unwrap());
        if !a.has_open_stereo() {
            assert_eq!(a.rotations().order_u128(), b.rotations().order_u128());
        }
        Ok(())
    });
    if let Err(error) = &checked {
        assert_ne!(error.kind(), ErrorKind::Internal, "{error}");
    }
    checked.is_ok()
}
