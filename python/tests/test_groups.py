import math
import pickle
import random
from collections import Counter
from itertools import combinations, permutations

import igraph
import networkx as nx
import pytest
from support import BOTH, CLASSES, SEED, all_mappings, as_set, pairs, shuffled, to_igraph

import graphiso


@pytest.mark.parametrize("kind", CLASSES)
def test_groups_against_a_listing(kind):
    for graph, _ in pairs(kind, 100):
        group, elements = graphiso.automorphisms(graph, **BOTH), all_mappings(graph, graph)
        assert group.order == len(elements) and as_set(group) == as_set(elements)
        assert all(generator in elements for generator in group.generators)
        assert as_set(graphiso.Group(graph, group.generators)) == as_set(elements)
        assert sum(map(len, group.orbits)) == len(graph)
        for node in graph:
            assert set(group.orbit(node)) == {element[node] for element in elements}
            assert group.orbit(node) in group.orbits
        for mapping in all_mappings(graph, graph, colored=False)[:20]:
            assert (mapping in group) == (mapping in elements)
        assert sum(all(e[node] == node for node in group.base) for e in elements) == 1
        assert pickle.loads(pickle.dumps(group)).orbits == group.orbits


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_edge_orbits(kind):
    ends = tuple if kind is nx.DiGraph else frozenset
    for graph, _ in pairs(kind, 60):
        elements = all_mappings(graph, graph)
        expected = {frozenset(ends([e[u], e[v]]) for e in elements) for u, v in graph.edges}
        found = graphiso.edge_orbits(graph, **BOTH)
        assert {frozenset(map(ends, orbit)) for orbit in found} == expected


def test_orders_against_igraph():
    rng = random.Random(SEED)
    for _ in range(60):
        count, directed = rng.choice([5, 30, 80, 400]), rng.random() < 0.3
        graph = to_igraph(nx.gnm_random_graph(count, rng.randint(0, count), rng, directed))
        colors = graph.vs["color"] = [rng.randrange(2) for _ in range(count)]
        assert graphiso.automorphisms(graph).order == graph.count_automorphisms()
        group = graphiso.automorphisms(graph, node_attr="color")
        assert group.order == graph.count_automorphisms(color=colors)
        assert all(generator in group for generator in graph.automorphism_group(color=colors))


def test_a_huge_group_is_never_listed():
    group = graphiso.automorphisms(igraph.Graph.Star(20_001))
    assert group.order == math.factorial(20_000)
    assert "over 2**64" in repr(group)
    assert all(len(each) == 20_001 and each[0] == 0 and each.moved for each in group.generators)
    assert group.stabilizer({1, 2}).order == 2 * math.factorial(19_998)


@pytest.fixture(scope="module")
def cube():
    graph = shuffled(random.Random(SEED), nx.hypercube_graph(3))
    return graph, graphiso.automorphisms(graph), all_mappings(graph, graph)


def test_stabilizers(cube):
    graph, group, elements = cube
    for a, b, c in combinations(graph, 3):
        for pattern, colors in [
            ({a, b, c}, "xxx"),
            ([a, b, c], "xyz"),
            ({a: "x", b: "x", c: "y"}, "xxy"),
        ]:
            marks = dict(zip([a, b, c], colors))
            keep = [e for e in elements if {e[node]: marks[node] for node in marks} == marks]
            assert as_set(group.stabilizer(pattern)) == as_set(keep)


def test_canonical_images(cube):
    graph, group, elements = cube
    for patterns, moved in [
        (map(frozenset, combinations(graph, 3)), lambda e, p: frozenset(e[v] for v in p)),
        (permutations(graph, 2), lambda e, p: tuple(e[v] for v in p)),
        (
            ({u: "Cl", v: "Br"} for u, v in permutations(graph, 2)),
            lambda e, p: {e[v]: p[v] for v in p},
        ),
    ]:
        for orbit in group.pattern_orbits(patterns):
            expected = [moved(element, orbit[0]) for element in elements]
            assert all(each in orbit for each in expected) and all(
                each in expected for each in orbit
            )
            assert group.canonical_image(orbit[-1]) in orbit


def test_patterns_of_benzene():
    group = graphiso.automorphisms(nx.cycle_graph(6))
    distances = {min(abs(u - v), 6 - abs(u - v)): size for (u, v), size in group.patterns(2)}
    assert distances == {1: 6, 2: 6, 3: 3}
    found = list(group.patterns(["Cl", "Br", "Cl"]))
    assert sorted(size for _, size in found) == [6, 6, 12, 12, 12, 12]
    assert all(sorted(pattern.values()) == ["Br", "Cl", "Cl"] for pattern, _ in found)
    assert list(group.patterns(0)) == [(frozenset(), 1)]


def test_random_elements_and_bases(cube):
    graph, group, elements = cube
    counts = Counter(frozenset(group.random_element(seed).items()) for seed in range(2400))
    assert set(counts) == as_set(elements) and max(counts.values()) < 100
    assert group.random_element(7) == group.random_element(7) and group.random_element() in group
    last = list(graph)[-1]
    assert group.rebase([last]).base[0] == last and group.rebase([last]).order == 48


def test_own_generators():
    group = graphiso.Group("abcd", ["bcda", {"b": "d", "d": "b"}])
    assert group.order == 8 and "cbad" in group and {"a": "b", "b": "a"} not in group


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda g: g.stabilizer([9]), ValueError, "no node 9"),
        (lambda g: g.stabilizer(1), TypeError, r"write \[1\]"),
        (lambda g: g.canonical_image([1, 1]), ValueError, "node 1 is listed twice"),
        (lambda g: g.rebase([1, 1]), ValueError, "node 1 is listed twice"),
        (lambda g: g.patterns(5), ValueError, "5 of 4"),
        (lambda g: {0: 1} in g, ValueError, "permutation"),
        (lambda g: g.generators[0][9], KeyError, "9"),
        (lambda g: graphiso.Group("aa"), ValueError, "twice"),
    ],
)
def test_bad_arguments(call, error, words):
    with pytest.raises(error, match=words):
        call(graphiso.automorphisms(nx.cycle_graph(4)))


@pytest.mark.parametrize("odd", [7, True, 2**40, 0.5, "x", None])
def test_colours_of_an_igraph_graph(odd):
    ring = igraph.Graph.Ring(6)
    ring.vs["name"], ring.vs["color"] = list("abcdef"), [odd, 0, 0, odd, 0, 0]
    group = graphiso.automorphisms(ring, node_attr="color")
    assert (group.order, group.orbits) == (4, [list("ad"), list("bcef")])
    assert graphiso.automorphisms(ring).order == 12
    ring.es["color"] = [1, 0, 0, 1, 0, 0]
    assert graphiso.automorphisms(ring, node_attr="color", edge_attr="color").order == 2
