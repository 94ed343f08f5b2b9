import random

import igraph
import networkx as nx
import pytest
from support import BOTH, CLASSES, SEED, all_mappings, as_set, pairs, picture, shuffled, to_igraph

import graphiso


@pytest.mark.parametrize("colored", [False, True])
@pytest.mark.parametrize("kind", CLASSES)
def test_every_answer_agrees_with_networkx(kind, colored):
    aspects, verdicts = BOTH if colored else {}, set()
    for a, b in pairs(kind):
        expected = all_mappings(a, b, colored)
        verdicts.add(bool(expected))
        assert graphiso.is_isomorphic(a, b, **aspects) is bool(expected)
        assert graphiso.is_isomorphic(to_igraph(a), b, **aspects) is bool(expected)
        assert graphiso.isomorphism(a, b, **aspects) in (expected or [None])
        found = list(graphiso.isomorphisms(a, b, **aspects))
        assert len(found) == len(expected) and as_set(found) == as_set(expected)
        for form in 1, "transient":
            for function in graphiso.key, graphiso.certificate:
                left, right = (function(g, form=form, **aspects) for g in (a, to_igraph(b)))
                assert (left == right) is bool(expected)
    assert verdicts == {False, True}


@pytest.mark.parametrize("kind", CLASSES)
def test_canonical_forms_are_equal_just_for_isomorphic_graphs(kind):
    for a, b in pairs(kind, 60):
        ranks = [graphiso.canonical_labeling(graph, **BOTH) for graph in (a, b)]
        assert sorted(ranks[0].values()) == list(range(len(a)))
        forms = [graphiso.canonical_form(graph, **BOTH) for graph in (a, b)]
        assert picture(forms[0].to_networkx()) == picture(a, ranks[0])
        left, right = ((form.edges, form.node_colors, form.edge_colors) for form in forms)
        assert (left == right) is bool(all_mappings(a, b))


@pytest.mark.parametrize("kind", CLASSES)
def test_pins(kind):
    for a, b in pairs(kind, 60):
        source, target = next(iter(a)), next(iter(b))
        expected = [m for m in all_mappings(a, b, colored=False) if m[source] == target]
        assert graphiso.isomorphism(a, b, pins={source: target}) in (expected or [None])


@pytest.mark.parametrize("directed", [False, True])
def test_larger_graphs_against_igraph(directed):
    rng = random.Random(SEED)
    for count in 20, 70, 300:
        a, c = (nx.random_regular_graph(4, count, rng) for _ in range(2))
        if directed:
            a, c = (nx.DiGraph(nx.eulerian_circuit(graph)) for graph in (a, c))
        b = shuffled(rng, a)
        assert picture(a, graphiso.isomorphism(a, b)) == picture(b)
        assert graphiso.is_isomorphic(a, c) == to_igraph(a).isomorphic(to_igraph(c))


def test_strongly_regular_twins():
    rook = nx.cartesian_product(nx.complete_graph(4), nx.complete_graph(4))
    shrikhande = nx.grid_2d_graph(4, 4, periodic=True)
    shrikhande.add_edges_from(((x, y), ((x + 1) % 4, (y + 1) % 4)) for x, y in list(shrikhande))
    assert graphiso.isomorphism(rook, shrikhande) is None
    assert [graphiso.automorphisms(graph).order for graph in (rook, shrikhande)] == [1152, 192]


def test_empty_graphs():
    assert graphiso.isomorphism(nx.Graph(), igraph.Graph()) == {}
    assert list(graphiso.isomorphisms([], nx.Graph())) == [{}]
    group = graphiso.automorphisms(nx.Graph(), node_attr="color")
    assert (group.order, group.orbits, list(group), {} in group) == (1, [], [{}], True)
    assert graphiso.key([]) == graphiso.key(nx.MultiGraph()) != graphiso.key(nx.empty_graph(1))


def test_a_digraph_is_no_graph():
    for graph in nx.Graph(), nx.empty_graph(3), nx.cycle_graph(5), nx.cycle_graph(500):
        assert not graphiso.is_isomorphic(graph, graph.to_directed())
        assert graphiso.key(graph) != graphiso.key(graph.to_directed())
