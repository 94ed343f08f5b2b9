import pickle
import random
import subprocess
import sys

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.sparse
from support import BOTH, CLASSES, SEED, pairs, picture, to_igraph

import graphiso
from graphiso import Graph, _native, _sources, key

LAYOUTS = ["csr", "csc", "coo", "lil", "dok", "bsr"]


@pytest.mark.parametrize("directed", [False, True])
def test_one_graph_has_one_key(directed):
    rng = random.Random(SEED)
    for count in 3, 9, 70:
        graph = nx.gnm_random_graph(count, count // 2, rng, directed)
        nx.add_path(graph, [0, *range(count)])
        graph.remove_edges_from([(1, 0)] * directed)
        dense, edges = nx.to_numpy_array(graph), np.array(graph.edges)
        holders = [
            to_igraph(graph),
            (nx.MultiDiGraph if directed else nx.MultiGraph)(graph),
            graph.subgraph(graph),
            *(dense.astype(kind) for kind in (float, bool, np.uint8, ">i4", complex)),
            np.asfortranarray(dense),
            scipy.sparse.csr_matrix(dense),
            scipy.sparse.csr_matrix(dense).todense(),
            *(nx.to_scipy_sparse_array(graph, format=layout) for layout in LAYOUTS),
            Graph.from_matrix(dense.tolist()),
            Graph.from_certificate(graphiso.certificate(graph)),
        ]
        lists = [edges, edges * 10**12 - 5, edges.astype(str), edges.tolist(), graph.edges]
        holders += [Graph(each, directed=True) if directed else each for each in lists]
        assert {key(holder) for holder in holders} == {key(graph)}


def test_matrix_entries_are_colours():
    graph = nx.karate_club_graph()
    graph.edges[0, 1]["weight"] = 0.25
    for matrix in nx.to_numpy_array(graph), nx.to_scipy_sparse_array(graph):
        assert key(matrix) == key(graph, edge_attr="weight") != key(graph)
        assert graphiso.is_isomorphic(graph, matrix, edge_attr="weight")
        assert key(matrix != 0) == key(graph)


def test_sparse_entries_add_up_and_stay_untouched():
    data, columns = np.array([1, 1, 0, 2]), np.array([1, 1, 2, 0])
    matrix = scipy.sparse.csr_array((data, columns, [0, 3, 4, 4]), shape=(3, 3))
    graph = graphiso.as_graph(matrix)
    assert (graph.edges, graph.edge_colors, graph.directed) == ([(0, 1)], [2], False)
    assert matrix.data.tolist() == [1, 1, 0, 2]


def test_a_symmetric_matrix_may_hold_arcs():
    graph = nx.cycle_graph(4).to_directed()
    assert key(Graph.from_matrix(nx.to_numpy_array(graph), directed=True)) == key(graph)


def test_answers_use_the_callers_names():
    named = igraph.Graph.TupleList([("x", "y"), ("y", "z")], directed=True)
    array = Graph(np.array([[30, 7], [7, -1]]), directed=True)
    assert graphiso.isomorphism(named, array) == {"x": 30, "y": 7, "z": -1}
    matrix = Graph.from_matrix(np.eye(3, k=-1), nodes="abc")
    for named.vs["name"] in ["x", "x", "z"], [[1], [2], [3]]:
        assert graphiso.isomorphism(named, matrix) == {0: "c", 1: "b", 2: "a"}


def test_views_and_subclasses():
    class Mine(nx.MultiDiGraph):
        pass

    graph = Mine([(0, 1), (0, 1), (1, 2), (2, 3)])
    for view in graph.reverse(False), graph.subgraph([0, 1, 2]), graph.to_undirected(as_view=True):
        assert picture(graphiso.as_graph(view).to_networkx()) == picture(view)
        assert graphiso.is_isomorphic(view, view.copy())


@pytest.mark.parametrize("kind", CLASSES)
def test_both_routes_from_igraph(kind, monkeypatch):
    graphs = [to_igraph(graph) for graph, _ in pairs(kind, 40)]
    for graph in graphs[::2]:
        graph.delete_vertices([0])
    assert _sources._knows_igraph_layout() and all(map(_native.from_igraph, graphs))
    for _ in range(2):
        for graph in graphs:
            found = graphiso.as_graph(graph)
            assert (found.edges, found.directed) == (graph.get_edgelist(), graph.is_directed())
            assert len(found.nodes) == graph.vcount()
        monkeypatch.setattr(_sources, "_knows_igraph_layout", lambda: False)


@pytest.mark.parametrize("kind", CLASSES)
def test_graphs_pickle(kind):
    for source, _ in pairs(kind, 20):
        graph = pickle.loads(pickle.dumps(graphiso.as_graph(source, **BOTH)))
        assert picture(graph.to_networkx()) == picture(source)
        assert key(graph) == key(source, **BOTH)


def test_own_colours():
    graph = Graph([("a", "b")], nodes="abc", node_colors=[1, "x", None])
    assert key(graph) == key(Graph([(2, 1)], nodes=[0, 1, 2], node_colors={1: "x", 2: 1.0}))
    assert key(Graph([(0, 1)], edge_colors=np.array([1]))) == key([(0, 1)])


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: key("CCO"), TypeError, "from_smiles"),
        (lambda: key(None), TypeError, "NoneType"),
        (lambda: key({(0, 1): [(0, 2)]}), TypeError, "dict"),
        (lambda: key(np.array([[0, 1], [1, 2]])), ValueError, "2 by 2"),
        (lambda: key(np.zeros((2, 5), int)), ValueError, "transpose"),
        (lambda: key(np.zeros((3, 3, 3))), ValueError, "shape"),
        (lambda: key(np.full((3, 3), np.nan)), ValueError, "NaN"),
        (lambda: key(np.array([[0, 1], [1, 2], [2, np.nan]])), ValueError, "nan"),
        (lambda: key(scipy.sparse.csr_array((3, 2))), ValueError, "square"),
        (lambda: key(scipy.sparse.coo_array((2**30, 2**30))), ValueError, "at most"),
        (lambda: key([[0, 1, 0], [1, 0, 1], [0, 1, 0]]), ValueError, "from_matrix"),
        (lambda: key(np.eye(3, dtype=object)), TypeError, "dtype object"),
        (lambda: key(["ab"]), ValueError, "pair"),
        (lambda: key([(0, 1)], node_attr="color"), TypeError, "networkx and igraph"),
        (lambda: key(nx.path_graph(3), edge_attr="wieght"), ValueError, "no edge has .*wieght"),
        (lambda: key(igraph.Graph(3), node_attr="color"), ValueError, "no node has .*color"),
        (lambda: key(nx.path_graph(3), node_match=max), TypeError, "node_match"),
        (lambda: key([], form=2), ValueError, "transient"),
        (lambda: Graph([(0, 1)], nodes=[0]), ValueError, "no node 1"),
        (lambda: Graph([(0, 1)], node_colors=[1, 2]), TypeError, "order"),
        (lambda: Graph([(0, 1)], edge_colors=[1, 2]), ValueError, "2 edge_colors for 1"),
        (lambda: Graph.from_matrix(np.eye(3, k=1), directed=False), ValueError, "symmetric"),
        (lambda: Graph.from_matrix(np.eye(3), nodes="ab"), ValueError, "2 nodes for 3"),
        (lambda: Graph.from_certificate(b"gi"), ValueError, "certificate"),
    ],
)
def test_bad_input_names_its_cause(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_no_other_library_is_imported():
    program = """
import sys, graphiso
assert graphiso.automorphisms([(0, 1)]).order == 2
assert not {"numpy", "networkx", "igraph", "scipy", "rdkit"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", program], check=True)
