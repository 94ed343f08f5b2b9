import gzip
import io
import pickle

import networkx as nx
import pytest
from support import corpus, picture

import graphiso
from graphiso import Network, key

GRAPH = nx.relabel_nodes(nx.frucht_graph(), "v{}".format)
WRITERS = {
    "g6": nx.write_graph6,
    "s6": nx.write_sparse6,
    "graphml": nx.write_graphml,
    "gml": nx.write_gml,
    "net": nx.write_pajek,
    "txt.gz": nx.write_edgelist,
}


@pytest.mark.parametrize("suffix", WRITERS)
def test_what_networkx_writes(suffix, tmp_path):
    path = tmp_path / f"graph.{suffix}"
    WRITERS[suffix](GRAPH, path)
    graph = graphiso.read(path)
    assert key(graph) == key(GRAPH)
    if not suffix.endswith("6"):
        assert picture(graph.to_networkx()) == picture(GRAPH)


def test_networkx_reads_what_is_written():
    assert picture(nx.parse_graphml(graphiso.to_text(GRAPH, "graphml"))) == picture(GRAPH)
    canonical = graphiso.to_text(GRAPH, "graph6", form=1)
    assert canonical == graphiso.to_text(nx.frucht_graph(), "graph6", form=1)
    assert nx.is_isomorphic(nx.from_graph6_bytes(canonical.strip().encode()), GRAPH)


def test_streams(tmp_path):
    text = "Bg\nBw\n" * 50_000
    (tmp_path / "many.G6.GZ").write_bytes(gzip.compress(text.encode()))
    assert sum(len(graph.edges) for graph in graphiso.read_all(tmp_path / "many.G6.GZ")) == 250_000
    for stream in io.StringIO("Bg\nBw\n"), io.BytesIO(b"\xef\xbb\xbfBg\r\nBw\r\n"):
        assert [len(graph.edges) for graph in graphiso.read_all(stream)] == [2, 3]


def test_names_colours_and_notes():
    graph = graphiso.parse("p edge 3 1\nn 2 7\ne 1 3\n")
    assert (graph.edges, graph.node_colors) == ([(1, 3)], [0, 7, 0])
    text = "a b {'bond': 'double'}\n"
    graph = graphiso.parse(text, edge_attr="bond", directed=True)
    assert (graph.edges, graph.edge_colors, graph.directed) == ([("a", "b")], ["double"], True)
    assert "double" in graphiso.to_text(graph, "graphml")
    assert key(pickle.loads(pickle.dumps(graph))) == key(graph)
    with pytest.warns(graphiso.ReadWarning, match="ignored.*bond") as caught:
        graphiso.parse(text)
    assert caught[0].filename == __file__


def test_errors_name_the_file_and_lose_nothing(tmp_path):
    (tmp_path / "bad.g6").write_text("Bg\nB\n")
    graphs = graphiso.read_all(tmp_path / "bad.g6")
    assert len(next(graphs).nodes) == 3
    with pytest.raises(ValueError, match=r"bad\.g6: line 2"):
        next(graphs)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: graphiso.parse(""), ValueError, "no graph"),
        (lambda: graphiso.parse("Bg\nBw\n"), ValueError, "second"),
        (lambda: graphiso.parse("Bg", format="g6"), ValueError, "graph6, sparse6"),
        (lambda: graphiso.parse("Bg", fromat="graph6"), TypeError, "fromat"),
        (lambda: graphiso.read("no such file"), FileNotFoundError, "no such file"),
        (lambda: graphiso.to_text([(0, 0)], "graph6"), ValueError, "loops"),
        (lambda: graphiso.to_text([(1, "1")], "edges"), ValueError, "name"),
        (
            lambda: graphiso.to_text(graphiso.Graph([(0, 1)], edge_colors="x"), "edges"),
            ValueError,
            "whole",
        ),
        (lambda: Network.from_newick("((A,B);"), ValueError, "column"),
        (lambda: Network([(0, 1), (1, 0)]), ValueError, "own descendant.*counted"),
        (
            lambda: graphiso.is_isomorphic(Network.from_newick("(A);"), [(0, 1)]),
            TypeError,
            "Network",
        ),
    ],
)
def test_bad_input(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_networks():
    a = Network.from_newick("((A:1,(B)#H1),(#H1,C));")
    b = graphiso.parse("((C,#R7),((B)#R7,A));")
    assert (a.kind, a.taxa, a.is_fully_resolved) == ("rooted", ["A", "B", "C"], True)
    mapping = graphiso.isomorphism(a, b)
    assert {(mapping[u], mapping[v]) for u, v in a.edges} == set(b.edges)
    assert [mapping[node] for node in [*"ABC", a.root]] == [*"ABC", b.root]
    assert key(a) == key(b) and a.to_text(form=1) == b.to_text(form=1)
    for other in "((A,(B)#H1),(#H1,D));", "((B,(A)#H1),(#H1,C));":
        assert not graphiso.is_isomorphic(a, Network.from_newick(other))
        assert key(a) != key(Network.from_newick(other))
    loose = a.unrooted()
    assert sorted(edge for orbit in graphiso.edge_orbits(loose) for edge in orbit) == sorted(
        loose.edges
    )


def test_networks_from_graphs():
    tree = Network(nx.DiGraph([(0, 1), (0, "C"), (1, "A"), (1, "B")]))
    assert tree.root == 0 and key(tree) == key(Network.from_newick("((B,A),C);"))
    star = Network([(0, 1), (0, 2), (0, 3)], {1: "A", 2: "B", 3: "C"}, kind="unrooted")
    assert key(star) == key(tree.unrooted()) != key(tree)
    assert graphiso.automorphisms(Network.from_newick("((A,A),(A,A));")).order == 8
    assert Network.random(21, 0.2, seed=1).is_fully_resolved


@pytest.mark.filterwarnings("ignore::graphiso.ReadWarning")
def test_real_networks_pickle():
    names = ["networks/snaq-fish-2hyb.net", "files/splits-bees.nex", "files/splits-woodmice.nxs"]
    networks = [each for name in names for each in graphiso.read_all(corpus(name))]
    networks += [networks[0].unrooted(), Network.from_newick("((A,B)x,C);", inner_taxa=True)]
    assert len({network.kind for network in networks}) == 4
    for network in networks:
        copy = pickle.loads(pickle.dumps(network))
        assert (key(copy), copy.kind) == (key(network), network.kind)
