"""Seeded random graphs of every kind, and checks that use none of graphiso."""

import os
import random
from collections import Counter
from pathlib import Path

import igraph
import networkx as nx
import pytest

SEED = int(os.environ.get("GRAPHISO_SEED", "0"))
CLASSES = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]
VALUES = [[0, 1], ["C", "N"], [("a", 1), ("a", "1")], [0.5, None], [1, "1"], [2**40, -1]]
BOTH = {"node_attr": {"color": None}, "edge_attr": {"color": None}}


def corpus(name):
    folder = os.environ.get("GRAPHISO_CORPUS")
    if folder and Path(folder, name).exists():
        return Path(folder, name)
    assert os.environ.get("GRAPHISO_REQUIRE_ALL") != "1", f"the corpus has no {name}"
    pytest.skip("GRAPHISO_CORPUS names no corpus")


def random_graph(rng, kind, most=6):
    """A small graph with loops and colours, and with parallel edges if its class allows them."""
    graph, count = kind(), rng.randint(1, most)
    of_nodes, of_edges = (rng.choice(VALUES)[: rng.randint(1, 2)] for _ in range(2))
    graph.add_nodes_from((node, {"color": rng.choice(of_nodes)}) for node in range(count))
    for _ in range(rng.randint(0, 2 * count)):
        u, v = rng.randrange(count), rng.randrange(count)
        if u != v or rng.random() < 0.3:
            graph.add_edge(u, v, color=rng.choice(of_edges))
    return graph


def shuffled(rng, graph):
    """A copy in another order, whose nodes have names of several types."""
    numbers = rng.sample(range(len(graph)), len(graph))
    names = {node: [k, f"n{k}", (k, "x")][k % 3] for node, k in zip(graph, numbers)}
    copy, edges = type(graph)(), list(graph.edges(data=True))
    copy.add_nodes_from((names[v], graph.nodes[v]) for v in rng.sample(list(graph), len(graph)))
    copy.add_edges_from((names[u], names[v], data) for u, v, data in rng.sample(edges, len(edges)))
    return copy


def disturbed(rng, graph):
    """A copy with two ends, or two colours, exchanged. It is often still isomorphic."""
    copy = graph.copy()
    if copy.size() >= 2 and rng.random() < 0.7:
        (a, b, first), (c, d, second) = rng.sample(list(copy.edges(data=True)), 2)
        if rng.random() < 0.5:
            first["color"], second["color"] = second["color"], first["color"]
        else:
            copy.remove_edges_from([(a, b), (c, d)])
            copy.add_edges_from([(a, d, first), (c, b, second)])
    else:
        first, second = (copy.nodes[node] for node in rng.choices(list(copy), k=2))
        first["color"], second["color"] = second["color"], first["color"]
    return copy


def pairs(kind, count=150):
    rng = random.Random(f"{SEED} {kind.__name__}")
    for _ in range(count):
        graph = random_graph(rng, kind)
        yield shuffled(rng, graph), shuffled(rng, disturbed(rng, graph))


def picture(graph, mapping=None, colored=True):
    """What is equal for two graphs exactly if `mapping` takes one to the other."""
    name = (lambda node: node) if mapping is None else mapping.__getitem__
    ends = tuple if graph.is_directed() else frozenset
    nodes = {name(node): colored and color for node, color in graph.nodes(data="color")}
    edges = graph.edges(data="color")
    return nodes, Counter((ends([name(u), name(v)]), colored and color) for u, v, color in edges)


def all_mappings(a, b, colored=True):
    """By networkx's VF2, which ignores colours here, and a filter."""
    matcher = nx.isomorphism.DiGraphMatcher if a.is_directed() else nx.isomorphism.GraphMatcher
    wanted = picture(b, colored=colored)
    return [m for m in matcher(a, b).isomorphisms_iter() if picture(a, m, colored) == wanted]


def as_set(mappings):
    return {frozenset(mapping.items()) for mapping in mappings}


def to_igraph(graph):
    numbers = {node: number for number, node in enumerate(graph)}
    edges = list(graph.edges(data="color"))
    ends = [(numbers[u], numbers[v]) for u, v, _ in edges]
    copy = igraph.Graph(len(graph), ends, graph.is_directed())
    copy.vs["color"] = [color for _, color in graph.nodes(data="color")]
    copy.es["color"] = [color for _, _, color in edges]
    return copy
