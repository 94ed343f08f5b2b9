import networkx as nx
import numpy as np
import pytest
from networkx.algorithms import isomorphism as iso
from support import CLASSES, all_mappings, as_set, pairs

OURS = {"backend": "graphiso"}


def matchers(graph):
    of_edges = (
        iso.categorical_multiedge_match if graph.is_multigraph() else iso.categorical_edge_match
    )
    yield ()
    yield (iso.categorical_node_match("color", 0),)
    yield None, of_edges("color", None)
    yield iso.categorical_node_match(["color", "absent"], [0, 1]), of_edges(["color"], [0])


@pytest.mark.parametrize("kind", CLASSES)
def test_is_isomorphic(kind):
    for a, b in pairs(kind):
        for given in matchers(a):
            assert nx.is_isomorphic(a, b, *given, **OURS) is nx.is_isomorphic(a, b, *given)


@pytest.mark.parametrize("label", [None, "color"])
@pytest.mark.parametrize("kind", CLASSES)
def test_vf2pp(kind, label):
    for a, b in pairs(kind, 80):
        expected = [
            mapping
            for mapping in all_mappings(a, b, colored=False)
            if all(a.nodes[u].get(label) == b.nodes[v].get(label) for u, v in mapping.items())
        ]
        assert nx.vf2pp_is_isomorphic(a, b, label, **OURS) is bool(expected)
        assert nx.vf2pp_isomorphism(a, b, node_label=label, **OURS) in (expected or [None])
        assert as_set(nx.vf2pp_all_isomorphisms(a, b, label, **OURS)) == as_set(expected)


def outcome(function, *arguments, **named):
    try:
        answer = function(*arguments, **named)
        return list(answer) if function is nx.vf2pp_all_isomorphisms else answer
    except (nx.NetworkXError, AttributeError) as error:
        return type(error)


@pytest.mark.parametrize(
    "function",
    [nx.is_isomorphic, nx.vf2pp_is_isomorphic, nx.vf2pp_isomorphism, nx.vf2pp_all_isomorphisms],
)
def test_edge_cases_get_networkxs_own_answers(function):
    graphs = [nx.empty_graph(count, kind) for kind in CLASSES for count in (0, 1)]
    for a in graphs:
        for b in graphs:
            assert outcome(function, a, b, **OURS) == outcome(function, a, b)


def test_parallel_edges_compare_as_sets_of_values():
    a, b = (nx.MultiGraph([(0, 1, {"w": w}) for w in weights]) for weights in ("xxy", "xyy"))
    match = iso.categorical_multiedge_match("w", None)
    assert nx.is_isomorphic(a, b, edge_match=match, **OURS) is nx.is_isomorphic(a, b, None, match)


def test_default_labels():
    a, b = nx.path_graph(2), nx.path_graph(2)
    a.nodes[0]["x"] = 5
    assert nx.vf2pp_is_isomorphic(a, b, "x", 5, **OURS)
    assert not nx.vf2pp_is_isomorphic(a, b, "x", **OURS)
    a.nodes[0]["x"] = None
    assert not nx.vf2pp_is_isomorphic(a, b, "x", 5, **OURS)


@pytest.mark.parametrize(
    ("value", "arguments"),
    [
        (1, [lambda a, b: False]),
        (1, [None, lambda a, b: False]),
        (1, [iso.numerical_node_match("x", 0)]),
        (1, [None, iso.categorical_multiedge_match("x", 0)]),
        (float("nan"), [iso.categorical_node_match("x", 0)]),
        (np.float32(0.1), [iso.categorical_node_match("x", 0)]),
        ([1], [iso.categorical_node_match("x", 0)]),
    ],
)
def test_what_is_not_exact_is_declined(value, arguments):
    graph = nx.path_graph(3)
    graph.nodes[0]["x"] = value
    named = dict(zip(["node_match", "edge_match"], arguments))
    with pytest.raises(NotImplementedError):
        nx.is_isomorphic(graph, graph, *arguments, **OURS)
    with pytest.raises(NotImplementedError):
        nx.is_isomorphic(G1=graph, G2=graph, **named, **OURS)
    expected = nx.is_isomorphic(graph, graph, *arguments)
    with nx.config(backend_priority=["graphiso"]):
        assert nx.is_isomorphic(graph, graph, *arguments) is expected


def test_priority_reaches_what_vf2_cannot_finish():
    a, b = (nx.disjoint_union_all(map(nx.cycle_graph, [6] * 30 + last)) for last in ([6], [3, 3]))
    with nx.config(backend_priority=["graphiso"]):
        assert not nx.is_isomorphic(a, b) and not nx.vf2pp_is_isomorphic(a, b)


def test_nothing_is_cached():
    a, b = nx.path_graph(3), nx.path_graph(3)
    match = iso.categorical_node_match("x", 0)
    assert nx.is_isomorphic(a, b, match, **OURS) and nx.is_isomorphic(a, a, match, **OURS)
    a.nodes[0]["x"] = 1
    assert not nx.is_isomorphic(a, b, match, **OURS)
