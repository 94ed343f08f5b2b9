"""RDKit's molecules must get the keys that graphiso's own readers give their texts."""

import random

import pytest
from rdkit import Chem, RDLogger
from rdkit.Chem import AllChem
from support import SEED, corpus

import graphiso
from graphiso import Molecule, _native, _rdkit, key

RDLogger.DisableLog("rdApp.*")
ALL = {"include": ["maps", "labels"]}
BIARYL = "Cc1cccc(F)c1-c1c(C)cccc1Cl"
TEXTS = [
    *("C[C@H](N)C(=O)O", "[C@H](C)(N)F", "C[C@]1(F)CCO1", "[2H][C@](C)(O)F", "C[S@](=O)CC"),
    *("F/C=C/C=C\\Cl", "C/C(F)=N/O", "C1=C/CCCCCC/1", "C[C@H]1CC[C@@H](O)CC1", "C1[N@](C)C1C"),
    *("C[P@H]CC", "[O-][n+]1ccccc1", "c1cc[cH-]c1.[Fe+2]", "[CH2]c1cc[nH]c1", "[13CH3:300][O:5]*"),
    *("N->[Pt@SP1](<-N)(Cl)Cl", "S[As@TB7](F)(Cl)(Br)C", "O[Co@OH17](F)(Cl)(Br)(I)S", "[Mo]$[Mo]"),
    *("C[Pt@SP2H](F)Cl", "C[Pt@SP1](F)Cl", "[H+].[He]", "C[C@H](O)" * 100 + "/C=C/F"),
    "C[C@H](O)[C@H](C)C[C@@H](F)Cl |&1:1,3,o1:6|",
    "C[C@H](O)[C@H](C)C[C@@H](F)Cl |a:1,&1:3,&2:6|",
    "*C[C@H](O)N* |$_R1;;;;;_R2$|",
    "*1=CC=CC=C1",
    "[*:1]C[C@H](O)CC |&1:2|",
    f"{BIARYL} |wU:7.6|",
]


@pytest.fixture(autouse=True, params=["pickle", "walk"])
def route(request, monkeypatch):
    if request.param == "walk":
        monkeypatch.setattr(_native, "from_rdkit_pickle", lambda *_: None)
    return request.param


def renumbered(mol, rng):
    return Chem.RenumberAtoms(mol, rng.sample(range(mol.GetNumAtoms()), mol.GetNumAtoms()))


@pytest.mark.parametrize("text", TEXTS, ids=lambda text: text[:40])
def test_one_key_by_either_route(text):
    rng, mol = random.Random(SEED), Chem.MolFromSmiles(text)
    before, expected = mol.ToBinary(), key(Molecule.from_smiles(text), **ALL)
    kekule = Chem.RWMol(mol)
    Chem.Kekulize(kekule, True)
    versions = [mol, kekule, Chem.MolFromSmiles(text, sanitize=False)]
    if "|w" not in text:
        versions += [Chem.AddHs(mol), *(renumbered(mol, rng) for _ in range(5))]
    assert [key(each, **ALL) for each in versions] == [expected] * len(versions)
    assert mol.ToBinary() == before


@pytest.mark.parametrize(("shape", "count", "size"), [("SP", 3, 4), ("TB", 20, 5), ("OH", 30, 6)])
def test_every_arrangement(shape, count, size):
    ligands = "".join(f"({symbol})" for symbol in ["Cl", "Br", "I", "O", "S"][: size - 1])
    texts = [f"F[Co@{shape}{number + 1}]{ligands}" for number in range(count)]
    keys = graphiso.keys(map(Chem.MolFromSmiles, texts))
    assert keys == graphiso.smiles_keys(texts) and len(set(keys)) == count


def test_atropisomers_and_their_groups():
    fields = ["", "|wU:7.6|", "|wD:7.6|", "|wU:7.6,&1:7|", "|wU:7.6,o1:7|"]
    mols = [Chem.MolFromSmiles(f"{BIARYL} {field}") for field in fields]
    assert len(set(graphiso.keys(mols))) == len(fields)
    for mol in mols:
        block = Chem.MolToV3KMolBlock(mol)
        assert key(mol) == key(Chem.MolFromMolBlock(block)) == key(Molecule.from_mol_block(block))


def test_real_molecules(route, monkeypatch):
    if route == "pickle":
        monkeypatch.delattr(_rdkit, "_walk")
    lines = corpus("molecules/real.smi").read_text().splitlines()[SEED % 19 :: 19]
    pairs = [(text, mol) for line in lines if (mol := Chem.MolFromSmiles(text := line.split()[0]))]
    texts, mols = zip(*pairs)
    assert graphiso.keys(mols, threads=2) == graphiso.smiles_keys(texts)


@pytest.mark.parametrize("text", ["C[C@H](N)/C=C/[C@@H](O)F", "O[C@H]1CC[C@@H](F)CC1"])
def test_drawings_conformers_and_residues(text):
    mol = Chem.AddHs(Chem.MolFromSmiles(text))
    blocks = [Chem.MolToMolBlock(mol), Chem.MolToV3KMolBlock(mol)]
    AllChem.EmbedMolecule(mol, randomSeed=1)
    blocks.append(Chem.MolToMolBlock(mol))
    mols = [Chem.MolFromMolBlock(block, removeHs=bool(n % 2)) for n, block in enumerate(blocks)]
    assert set(graphiso.keys([mol, *mols])) == {key(Molecule.from_smiles(text))}
    Chem.RemoveStereochemistry(mol)
    assert key(mol) == key(Molecule.from_smiles(text), ignore="stereo")
    assert key(Molecule.from_rdkit(mol, perceive_stereo=True)) == key(mols[0])


def test_a_lone_pair_beside_a_ring_bond_is_where_rdkit_has_it():
    text = "C[N@]1CC1(C)C"
    mol = Chem.AddHs(Chem.MolFromSmiles(text))
    AllChem.EmbedMolecule(mol, randomSeed=1)
    assert key(mol) == key(Molecule.from_mol_block(Chem.MolToMolBlock(mol)))
    assert key(mol) == key(Molecule.from_smiles(text.replace("@", "@@")))


def test_residues():
    peptide = Chem.MolFromSequence("ACDW")
    residue = Chem.AtomPDBResidueInfo("CA", 5, "A", "ALA", 2, "B", "C", 0.5, 9.0, True, 1, 3)
    peptide.GetAtomWithIdx(1).SetMonomerInfo(residue)
    assert key(peptide) == key(Molecule.from_smiles(Chem.MolToSmiles(peptide)))
    peptide.GetAtomWithIdx(2).SetMonomerInfo(Chem.AtomMonomerInfo(Chem.AtomMonomerType.OTHER, "x"))
    assert key(peptide) == key(Molecule.from_smiles(Chem.MolToSmiles(peptide)))


def block(text, *lines, symbol=None):
    written = Chem.MolToMolBlock(Chem.MolFromSmiles(text))
    written = written.replace(" I  ", f" {symbol:3}") if symbol else written
    return written.replace("M  END", "\n".join([*lines, "M  END"]))


@pytest.mark.parametrize(
    "text",
    [
        block("IC", symbol="*"),
        block("IC", symbol="R"),
        block("IC", symbol="R2"),
        block("IC", "M  RGP  1   1   3", symbol="R#"),
        block("NC", "A    1", "NH2"),
        block("NCO", "A    1", "N", "A    2", "CA", "A    3", "O5'"),
        block("CCO", "M  STY  1   1 SUP", "M  SAL   1  2   1   2", "M  SMT   1 Et"),
        block("CCO", "M  STY  1   1 DAT", "M  SAL   1  1   1", "M  SDT   1 note", "M  SED   1 x"),
    ],
    ids=range(8),
)
def test_labels_that_hide_nothing(text):
    assert key(Chem.MolFromMolBlock(text), **ALL) == key(Molecule.from_mol_block(text), **ALL)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Chem.MolFromSmarts("C[C,N]"), "atom 0 is a query"),
        (lambda: Chem.MolFromMolBlock(block("IC", symbol="A")), "query"),
        (lambda: Chem.MolFromSmiles("C~C"), "bond 0"),
        (lambda: Chem.MolFromMolBlock(block("NC", "A    2", "Boc")), "atom 1 .* 'Boc'"),
        (lambda: Chem.MolFromSmiles("*N |$Ph;$|"), "'Ph'"),
        (lambda: Chem.MolFromSmiles("CCOCC |Sg:n:1,2,3::ht|"), "polymer"),
        (lambda: Chem.MolFromSmiles("OC1CCC1 |LN:1:1.3.2.4|"), "link node"),
        (lambda: Chem.MolFromSmiles("CO*.c1ccncc1 |m:2:3.4.5|"), "several atoms"),
        (lambda: Chem.MolFromSmiles("CC=[C@]=CC", sanitize=False), "allene"),
    ],
)
def test_what_is_no_compound_is_refused(make, words):
    with pytest.raises(ValueError, match=words):
        key(make())


@pytest.mark.parametrize("route", ["pickle"])
def test_usual_molecules_need_no_walk_and_cut_pickles_do():
    texts = ["C[C@H](O)/C=C/c1ccccc1[13CH2:300]O |&1:1|", f"{BIARYL} |wU:7.6,o1:7|", "*C"]
    mols = map(Chem.MolFromSmiles, [*texts, "C" * 255, "C" * 256, "C1CC1" * 70])
    for mol in [*mols, Chem.MolFromSequence("ACDW")]:
        pickled = mol.ToBinary(_rdkit._PICKLING)
        assert _native.from_rdkit_pickle(pickled, True)
        assert not any(_native.from_rdkit_pickle(pickled[:n], True) for n in range(len(pickled)))
