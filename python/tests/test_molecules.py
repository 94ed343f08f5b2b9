import csv
import gzip
import pickle

import numpy as np
import pytest
from support import corpus

import graphiso
from graphiso import Atom, Molecule, Stereo, key

smiles = Molecule.from_smiles
METHANOL = """methanol


  2  1  0  0  0  0  0  0  0  0999 V2000
    0.0000    0.0000    0.0000 C   0  0
    1.4000    0.0000    0.0000 O   0  0
  1  2  1  0
M  END
"""


def test_identity():
    with corpus("molecules/identity.tsv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            texts, ignore = (row["a"], row["b"]), row["ignore"].strip("-")
            a, b = map(smiles, texts)
            keys = graphiso.smiles_keys(texts, ignore=ignore)
            assert keys == graphiso.keys([a, b], ignore=ignore) and keys[0] == key(a, ignore=ignore)
            assert (keys[0] == keys[1]) == graphiso.is_isomorphic(a, b, ignore=ignore)
            assert (keys[0] == keys[1]) == (row["same"] == "1"), row["why"]


def test_maps_and_labels_count_on_request():
    for word, texts in {
        "maps": ("[CH3:1]O", "[CH3:2]O"),
        "labels": ("*O |$_R1;$|", "*O |$_R2;$|"),
    }.items():
        a, b = map(smiles, texts)
        assert graphiso.is_isomorphic(a, b) and not graphiso.is_isomorphic(a, b, include=[word])
        assert not graphiso.is_isomorphic(a, graphiso.as_graph(b, include=word))


def test_answers_are_in_atoms():
    drawn, plain = smiles("[H]OC(C)C"), smiles("CC(C)O")
    assert graphiso.isomorphism(drawn, plain, pins={3: 2}) == {1: 3, 2: 1, 3: 2, 4: 0}
    assert set(graphiso.isomorphism(drawn, plain)) == {1, 2, 3, 4}
    assert graphiso.isomorphism(drawn, smiles("CC(C)O[H]"))[0] == 4
    assert len(list(graphiso.isomorphisms(drawn, plain))) == 2
    assert graphiso.automorphisms(drawn).orbits == [[1], [2], [3, 4]]
    assert sorted(map(len, graphiso.edge_orbits(drawn))) == [1, 2]
    ranks = graphiso.canonical_labeling(drawn)
    assert (ranks[0], ranks[1]) == (4, graphiso.canonical_labeling(plain)[3])
    chiral, meso = smiles("C[C@@H](O)[C@H](O)C"), smiles("C[C@@H](O)[C@@H](O)C")
    assert [graphiso.automorphisms(each).order for each in (chiral, meso)] == [2, 1]
    assert graphiso.automorphisms(meso, ignore="stereo").order == 2


def test_symmetry():
    numbers = {"C": 12, "CC": 18, "c1ccccc1": 12, "O": 2, "ClC=C": 1, "CC(C)(C)C": 972}
    assert {text: graphiso.symmetry(smiles(text)).number for text in numbers} == numbers
    found = pickle.loads(pickle.dumps(graphiso.symmetry(smiles("FCCl"))))
    assert (found.elements, found.hosts) == (["F", "C", "Cl", "H", "H"], {3: 1, 4: 1})
    assert [3, 4] in found.enantiotopic and [3] in found.homotopic
    assert (found.rotations.order, found.with_mirrors.order, found.is_chiral) == (1, 2, False)
    assert graphiso.symmetry(smiles("F[C@H](Cl)Br")).is_chiral


def test_own_atoms():
    mark = Stereo("tetrahedral", [1], [0, "H", 2, 3])
    atoms = ["F", np.int64(6), Atom("Cl", isotope=37), Atom("O", -1)]
    made = Molecule(atoms, np.array([(0, 1), (1, 2), (1, 3)]), [mark])
    assert key(made) == key(smiles("F[C@H]([37Cl])[O-]")) != key(smiles("F[C@@H]([37Cl])[O-]"))
    assert made.atoms[1] == Atom("C", hydrogens=1) and made.stereo[0].ligands == (0, "H", 2, 3)
    assert dict(made.to_networkx().nodes(data="color")) == {0: "F", 1: "C", 2: "Cl", 3: "O"}


@pytest.mark.parametrize(
    "text",
    [
        "C[C@H](O)[C@H](C)/C=C/[13CH2:7]* |$;;;;;;;;_R2$,&1:1,o1:3|",
        "CC=[C@]=CC.C[S@](=O)c1cc[nH]c1",
        "N->[Co@OH17](F)(Cl)(Br)(I)O",
    ],
)
def test_molecules_pickle(text):
    molecule = smiles(text)
    points = np.random.default_rng(1).normal(size=(len(molecule.nodes), 3))
    molecule = graphiso.as_graph(molecule.with_coordinates(points), include="maps,labels")
    copy = pickle.loads(pickle.dumps(molecule))
    assert (copy.atoms, copy.bonds) == (molecule.atoms, molecule.bonds)
    assert key(copy) == key(smiles(text), include=["maps", "labels"])
    assert (copy.coordinates == points).all()


@pytest.mark.parametrize("threads", [1, 3])
def test_keys_of_many_texts(threads):
    texts = ["CCO", "C1CC", None, float("nan"), "OCC ethanol\n", np.str_("C(O)C")] * 1000
    found, good = graphiso.smiles_keys(texts, threads=threads, strict=False), key(smiles("CCO"))
    assert found == [good, None, None, None, good, good] * 1000
    with pytest.raises(ValueError, match="SMILES 5000: .*ring"):
        graphiso.smiles_keys(["C"] * 5000 + ["C1CC"], threads=threads)


def test_files(tmp_path):
    (tmp_path / "a.sdf.gz").write_bytes(gzip.compress(2 * f"{METHANOL}$$$$\n".encode()))
    first, second = graphiso.read_all(tmp_path / "a.sdf.gz")
    assert pickle.loads(pickle.dumps(first)).title == second.title == "methanol"
    assert first.coordinates.tolist() == [[0, 0, 0], [1.4, 0, 0]]
    assert key(first) == key(graphiso.parse(METHANOL)) == key(Molecule.from_mol_block(METHANOL))
    assert key(first) == key(graphiso.parse("CO", format="smiles"))
    (tmp_path / "b.smi").write_text("CO é\nC1CC\nCCO\n", encoding="utf-8")
    with pytest.raises(ValueError, match="b.smi: line 2"):
        list(graphiso.read_all(tmp_path / "b.smi"))
    with pytest.warns(graphiso.ReadWarning, match="b.smi: line 2"):
        titles = [each.title for each in graphiso.read_all(tmp_path / "b.smi", skip_bad=True)]
    assert titles == ["é", ""]


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: smiles("c1ccnc1"), ValueError, "Kekulé"),
        (lambda: Molecule("CCO"), TypeError, "from_smiles"),
        (lambda: Molecule(["Xx"]), ValueError, "Xx"),
        (lambda: Molecule(["C"], [(0, 1)]), ValueError, "bond 1"),
        (lambda: Molecule(["C", "C"], [(0, 1, 4)]), ValueError, "aromatic"),
        (lambda: Molecule(["C"], [], [("axial", [0], [])]), ValueError, "2 centres"),
        (lambda: Molecule.from_rdkit(None), TypeError, "NoneType"),
        (lambda: key(smiles("C"), ignore="charge"), ValueError, "tautomers"),
        (lambda: key(smiles("C"), node_attr="x"), TypeError, "not molecules"),
        (lambda: key([(0, 1)], ignore="stereo"), TypeError, "for molecules"),
        (lambda: graphiso.is_isomorphic(smiles("CC"), [(0, 1)]), TypeError, "Molecule with"),
        (lambda: graphiso.symmetry([(0, 1)]), TypeError, "automorphisms"),
        (lambda: graphiso.smiles_keys("CCO"), TypeError, "many"),
        (lambda: graphiso.to_text(smiles("CC"), "graph6"), ValueError, "Molecule"),
    ],
)
def test_bad_input_names_its_cause(call, error, words):
    with pytest.raises(error, match=words):
        call()
