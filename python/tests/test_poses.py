import csv
import math

import networkx as nx
import numpy as np
import pytest
from rdkit import Chem
from rdkit.Chem import AllChem, rdMolAlign
from scipy.spatial.transform import Rotation
from support import SEED, all_mappings, corpus

import graphiso
from graphiso import Molecule, rmsd, rmsd_matrix, rmsds


def by_listing(graph, reference, pose, superpose):
    least = math.inf
    for mapping in all_mappings(graph, graph):
        left, right = reference, pose[[mapping[node] for node in graph]]
        if superpose:
            left, right = left - left.mean(0), right - right.mean(0)
            right = Rotation.align_vectors(left, right)[0].apply(right)
        least = min(least, np.sqrt(((left - right) ** 2).sum(1).mean()))
    return least


@pytest.mark.parametrize("superpose", [False, True])
def test_graphs_against_every_mapping(superpose):
    graph = nx.wheel_graph(6)
    poses = np.random.default_rng(SEED).normal(size=(3, 6, 4)).T
    expected = np.array([[by_listing(graph, a, b, superpose) for b in poses] for a in poses])
    assert rmsd_matrix((graph, poses), superpose=superpose) == pytest.approx(expected, abs=1e-6)
    assert rmsds((graph, poses[0]), poses[1:], superpose=superpose) == pytest.approx(
        expected[0, 1:]
    )
    other = graphiso.Graph([("abcdef"[u], "abcdef"[v]) for u, v in graph.edges], nodes="fedcba")
    pairs = (graph, poses[0]), (other, poses[1, ::-1])
    assert rmsd_matrix(pairs, superpose=superpose) == pytest.approx(expected[:2, :2], abs=1e-6)
    fit = graphiso.best_fit(*pairs, superpose=superpose)
    laid = poses[1, ["abcdef".index(fit.mapping[node]) for node in graph]] @ fit.rotation.T
    assert np.sqrt(((laid + fit.shift - poses[0]) ** 2).sum(1).mean()) == pytest.approx(fit.rmsd)
    assert fit.rmsd == pytest.approx(expected[0, 1])


def test_conformers_against_rdkit():
    mol = Chem.AddHs(Chem.MolFromSmiles("CC(C)(C)c1ccc(CCO)cc1"))
    ids = list(AllChem.EmbedMultipleConfs(mol, 4, randomSeed=1))
    heavy = Chem.RemoveHs(mol)
    expected = np.array([[rdMolAlign.CalcRMS(heavy, heavy, a, b) for b in ids] for a in ids])
    with graphiso.options(threads=2):
        assert rmsd_matrix(mol) == pytest.approx(expected, abs=1e-9)
    assert rmsds(heavy, mol) == pytest.approx(expected[0], abs=1e-9)
    last = Molecule.from_rdkit(mol, conformer=3)
    assert rmsd(heavy, last) == pytest.approx(expected[0, 3])
    assert set(graphiso.best_fit(mol, last).mapping) == set(range(heavy.GetNumAtoms()))
    assert len(graphiso.best_fit(mol, last, hydrogens=True).mapping) == mol.GetNumAtoms()
    best = rdMolAlign.GetBestRMS(Chem.Mol(heavy), heavy, 0, 3)
    assert rmsd(mol, last, superpose=True) == pytest.approx(best)


def test_docked_poses_against_obrms():
    folder = corpus("molecules/poses")
    with (folder / "INDEX.tsv").open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    for name in {row["complex"] for row in rows}:
        crystal = graphiso.read(folder / f"{name}-crystal.sdf")
        poses = list(graphiso.read_all(folder / f"{name}-docked.sdf"))
        for column in "in_place", "superposed":
            expected = [float(row[column]) for row in rows if row["complex"] == name]
            found = rmsds(crystal, poses, superpose=column == "superposed")
            assert found == pytest.approx(expected, abs=1e-3)


def test_options():
    points = np.array([[0, 0, 0], [1, 0, 0], [2, 1, 0], [2, -1, 1]], np.float32)
    acid = Molecule.from_smiles("CC(=O)O"), points
    assert rmsd(acid, points[[0, 1, 3, 2]]) == 0 < rmsd(acid, points[[0, 1, 3, 2]], strict=True)
    assert rmsds(acid, [points + 1, points + 2], threshold=2).tolist() == [3**0.5, math.inf]
    chain = Molecule.from_smiles("CNOF"), points
    assert rmsd(chain, -points, reflect=True) < 1e-6 < rmsd(chain, -points, superpose=True)
    assert np.isnan(rmsds(acid, [chain, acid])).tolist() == [True, False]
    assert rmsds(acid, []).shape == (0,) and rmsd_matrix([]).shape == (0, 0)


PATH = nx.path_graph(3), np.eye(3)
PROPANE = Molecule.from_smiles("CCC"), np.eye(3)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: rmsd(np.eye(3), np.eye(3)), TypeError, "the pair"),
        (lambda: rmsd(PATH, np.eye(4)), ValueError, r"shape \(4, 4\), not \(3, 3\)"),
        (lambda: rmsd(PATH, np.eye(3) * 1j), TypeError, "complex"),
        (lambda: rmsd(PATH, np.full((3, 3), np.nan)), ValueError, "finite"),
        (lambda: rmsd(PATH, (nx.cycle_graph(3), np.eye(3))), ValueError, "another"),
        (lambda: rmsd_matrix([PATH, (nx.cycle_graph(3), np.eye(3))]), ValueError, "pose 2"),
        (lambda: rmsd(PROPANE, Chem.MolFromSmiles("CCC")), ValueError, "no coordinates"),
        (lambda: rmsds(PROPANE, Chem.MolFromSmiles("CCC")), ValueError, "no coordinates"),
        (lambda: rmsd(PROPANE, PATH), TypeError, "cannot compare"),
        (lambda: rmsd(PATH, PROPANE), TypeError, "cannot compare"),
        (lambda: rmsd(PATH, PATH, align=True), TypeError, "superpose"),
    ],
)
def test_bad_input_names_its_cause(call, error, words):
    with pytest.raises(error, match=words):
        call()
