import enum
import io
import os
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import graphiso
from graphiso import Graph, key


class Shade(enum.Enum):
    LIGHT = 1
    DARK = 2


# The values in a row are equal, and differ from those of every other row.
ROWS = [
    [None, float("nan"), np.float32("nan"), Decimal("NaN")],
    [0, -0.0, False, np.False_],
    [1, 1.0, True, np.int8(1), np.float32(1), Fraction(1), Decimal("1.00"), 1 + 0j],
    [0.5, Fraction(1, 2), Decimal("0.5"), np.float16(0.5), np.longdouble(0.5)],
    [2**70, float(2**70)],
    [10**400, Fraction(10**400), Decimal("1e400")],
    [Fraction(1, 10), Decimal("0.1")],
    [float("inf"), Decimal("inf")],
    ["a", np.str_("a")],
    [(1, "a"), (1.0, np.str_("a"))],
    [[1, 2], np.array([1, 2])],
    [{1, "a"}, frozenset(["a", 1])],
    [{"a": 1, "b": 2}, {"b": 2, "a": 1.0}],
    *(
        [each]
        for each in [2**70 + 1, 2**31, -1, -2, 0.1, np.float32(0.1), 1j, 1.5e-5, -1.5e-5, 1e-7]
    ),
    *(
        [each]
        for each in ["", "0", "1", "0.5", "1e-7", "inf", "None", "a\0", "\ud800", "ÿ", b"a", b""]
    ),
    *(
        [each]
        for each in ["(1, 'a')", "1\x1fa", (), [], (1,), ((1,),), (1, 2), ("1", "a"), (None,)]
    ),
    *([each] for each in [("ab", "c"), ("a", "bc"), Shade.LIGHT, Shade.DARK, "LIGHT"]),
]


def colored(value):
    return key(Graph(nodes=[0], node_colors=[value]))


def test_keys_are_equal_just_for_equal_values():
    for row in ROWS:
        assert {colored(value) for value in row} == {colored(row[0])}, row
    for left, right in combinations([(colored(row[0]), row) for row in ROWS], 2):
        assert left[0] != right[0], (left[1], right[1])


def test_stored_bytes_never_change():
    values = ["C", "1", None, 1.5e-5, 2**40, ("a", 1), b"\0", Fraction(1, 3), {"k": [Shade.DARK]}]
    spelled = [
        b"",
        b"0.000015",
        b"1099511627776",
        b"C",
        b"\xffb00",
        b"\xffd28:\xfft1:k20:\xffl15:\xffe5:Shade4:DARK",
        b"\xffq1/3",
        b"\xffs31",
        b"\xfft1:a1:1",
    ]
    plain = Graph(nodes=range(9), node_colors=range(9))
    expected = b"VAL9\0" + b"\0".join(spelled) + b"\x000\0" + graphiso.certificate(plain)
    assert graphiso.certificate(Graph(nodes=range(9), node_colors=values)) == expected


def test_a_key_means_the_same_in_another_process():
    program = """
import graphiso
colors = ["C", "N", ("O", 1), frozenset("abcdef")]
print(graphiso.key(graphiso.Graph([(0, 1), (1, 2)], nodes=range(4), node_colors=colors)).hex())
"""
    colors = [frozenset("fedcba"), ("O", 1), "N", "C"]
    expected = key(Graph([(3, 2), (2, 1)], nodes=range(4), node_colors=colors)).hex()
    for seed in "1", "2":
        environment = {**os.environ, "PYTHONHASHSEED": seed}
        found = subprocess.check_output([sys.executable, "-c", program], env=environment)
        assert found.decode().strip() == expected


@pytest.mark.filterwarnings("ignore::graphiso.ReadWarning")
@pytest.mark.parametrize("names", ["kind", "number", "real", ["kind", "real"], ["real", "number"]])
def test_keys_are_those_of_the_files(names):
    graph = nx.path_graph(7)
    reals = [0.5, 2.0, 1.5e-5, -2.5e-9, 1e-4, 1e15]
    for place, real in enumerate(reals):
        data = {"kind": ["é", "007", "a b"][place % 3], "number": place - 2, "real": real}
        graph.nodes[place].update(data)
        graph.edges[place, place + 1].update(data)
    file = io.BytesIO()
    nx.write_graphml(graph, file)
    aspects = {"node_attr": names, "edge_attr": names}
    record = graphiso.parse(file.getvalue(), **aspects)
    assert key(record) == key(graph, **aspects)
    assert graphiso.is_isomorphic(record, graph, **aspects)


def test_any_hashable_serves_within_one_call():
    first, second = object(), object()
    a, b, c = (nx.path_graph(2) for _ in range(3))
    for graph, values in (a, [first, second]), (b, [second, first]), (c, [first, object()]):
        nx.set_node_attributes(graph, dict(enumerate(values)), "thing")
    assert graphiso.isomorphism(a, b, node_attr="thing") == {0: 1, 1: 0}
    assert not graphiso.is_isomorphic(a, c, node_attr="thing")
    assert graphiso.automorphisms(a, node_attr="thing").order == 1
    with pytest.raises(TypeError, match="type object .* another process"):
        key(a, node_attr="thing")


def test_defaults_and_functions():
    a, b = nx.path_graph(3), nx.path_graph(3)
    a.edges[0, 1]["weight"] = 1.0001
    assert not graphiso.is_isomorphic(a, b, edge_attr="weight")
    assert not graphiso.is_isomorphic(a, b, edge_attr={"weight": 1})
    assert graphiso.is_isomorphic(a, b, edge_attr={"weight": 1.0001})
    assert graphiso.is_isomorphic(a, b, edge_attr=lambda data: round(data.get("weight", 1), 2))
