"""Isomorphisms and automorphisms."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from . import _native
from ._attributes import Aspects, Coloring
from ._graph import Graph, Node
from ._group import Group, classes, wrap_group
from ._molecule import NO_ATOM, Molecule
from ._sources import GraphLike, convert, converter, from_igraph, from_networkx, quick_igraph_group

if TYPE_CHECKING:
    from typing_extensions import Unpack


def degrees_differ(a: Any, b: Any) -> bool:
    """Tells most pairs of networkx graphs apart without a look at their edges."""
    for side in ("_succ", "_pred") if a.is_directed() and b.is_directed() else ("_adj",):
        left, right = getattr(a, side), getattr(b, side)
        if len(left) != len(right):
            return True
        if sorted(map(len, left.values())) != sorted(map(len, right.values())):
            return True
    return False


def _pair(a: Any, b: Any, aspects: Aspects) -> tuple[Graph, Graph] | None:
    """Both graphs in the same colours, or `None` if they plainly differ."""
    from_a, from_b = converter(a.__class__), converter(b.__class__)
    if from_a is from_b is from_networkx and degrees_differ(a, b):
        return None
    coloring = Coloring(aspects, {}) if aspects else None
    left, right = from_a(a, coloring), from_b(b, coloring)
    if coloring:
        coloring.check()
    if not isinstance(left, type(right)) or not isinstance(right, type(left)):
        raise TypeError(f"cannot compare a {type(left).__name__} with a {type(right).__name__}")
    if isinstance(left, Molecule) and isinstance(right, Molecule):
        identity = left._identity | right._identity
        if left._identity != right._identity:
            return left._identified(identity), right._identified(identity)
    return (left, right) if left._header == right._header else None


def _mapping(a: Graph, b: Graph, pins: Mapping[Node, Node]) -> dict[Node, Node] | None:
    packed = b""
    if pins:
        a, b = a._plain(), b._plain()
        pairs = zip(a._numbers.find(pins), b._numbers.find(pins.values()))
        packed = array("I", [number for pair in pairs for number in pair]).tobytes()
    images = _native.isomorphism(a._native, b._native, packed)
    if images is None:
        return None
    nodes = b.nodes
    return {node: nodes[image] for node, image in zip(a.nodes, images) if image != NO_ATOM}


def is_isomorphic(a: GraphLike, b: GraphLike, **aspects: Unpack[Aspects]) -> bool:
    """Whether two graphs are isomorphic. `as_graph` explains the attributes."""
    pair = _pair(a, b, aspects)
    return pair is not None and _native.is_isomorphic(pair[0]._native, pair[1]._native)


def isomorphism(
    a: GraphLike,
    b: GraphLike,
    *,
    pins: Mapping[Node, Node] | None = None,
    **aspects: Unpack[Aspects],
) -> dict[Node, Node] | None:
    """A mapping from the nodes of `a` to those of `b` that includes `pins`, or `None`."""
    pair = _pair(a, b, aspects)
    return pair and _mapping(*pair, pins or {})


def isomorphisms(
    a: GraphLike, b: GraphLike, **aspects: Unpack[Aspects]
) -> Iterator[dict[Node, Node]]:
    """Every isomorphism, one at a time."""
    pair = _pair(a, b, aspects)
    pair = pair and (pair[0]._plain(), pair[1]._plain())
    first = pair and _mapping(*pair, {})
    if pair is None or first is None:
        return iter(())
    group = automorphisms(pair[0])
    return ({node: first[image] for node, image in element.items()} for element in group)


def automorphisms(graph: GraphLike, **aspects: Unpack[Aspects]) -> Group:
    """The automorphism group, as it permutes the nodes."""
    if converter(graph.__class__) is from_igraph and (group := quick_igraph_group(graph, aspects)):
        return group
    graph = convert(graph, aspects, {})._plain()
    return wrap_group(_native.automorphisms(graph._native), graph.nodes)


def edge_orbits(graph: GraphLike, **aspects: Unpack[Aspects]) -> list[list[tuple[Node, Node]]]:
    """The classes of equivalent edges."""
    graph = convert(graph, aspects, {})._plain()
    return classes(graph.edges, _native.edge_orbits(graph._native))
