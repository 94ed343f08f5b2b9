"""Other libraries' graphs. None of those libraries is imported here."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Mapping
from functools import cache, lru_cache
from os import PathLike
from typing import TYPE_CHECKING, Any

from . import _arrays, _native, _rdkit
from ._attributes import Aspects, Coloring, Selection
from ._graph import Graph, Node, wrap
from ._group import Group, wrap_group
from ._molecule import Molecule, wrap_molecule
from ._values import Strangers

if TYPE_CHECKING:
    from typing_extensions import Unpack

GraphLike = Any
"""A `Graph`, or anything that `as_graph` takes."""

Converter = Callable[[Any, Coloring | None], Graph]


def _networkx_values(selection: Selection, rows: Iterable[dict[Any, Any]]) -> list[Any] | None:
    return selection.values(lambda name: [row.get(name) for row in rows], rows)


def from_networkx(source: Any, coloring: Coloring | None) -> Graph:
    adjacency = dict(source.adjacency())
    data: list[Any] | None = [] if coloring and coloring.edges.is_wanted else None
    native = _native.from_adjacency(adjacency, source.is_directed(), source.is_multigraph(), data)
    graph = wrap(Graph, native, tuple(adjacency))
    if coloring:
        coloring.has_attributes = True
        rows = list(map(source._node.__getitem__, adjacency)) if coloring.nodes.is_wanted else []
        of_nodes = _networkx_values(coloring.nodes, rows)
        graph._paint(of_nodes, _networkx_values(coloring.edges, data or []), coloring.spell)
    return graph


def _igraph_values(selection: Selection, items: Any) -> list[Any] | None:
    def column(name: Any) -> list[Any]:
        return items[name] if name in items.attribute_names() else [None] * len(items)

    return selection.values(column, (item.attributes() for item in items))


@cache
def _knows_igraph_layout() -> bool:
    """Whether `_native` may read igraph's memory, which nothing but this decides."""
    igraph = sys.modules["igraph"]
    is_known = igraph.__igraph_version__.startswith(("0.10.", "1."))
    if not (is_known and igraph._igraph.INTEGER_SIZE == 64 and sys.maxsize > 2**32):
        return False
    sample = _native.from_igraph(igraph.Graph(7, [(5, 2), (1, 3)], directed=True))
    return sample is not None and wrap(Graph, sample, range(7)).edges == [(5, 2), (1, 3)]


def _igraph_names(source: Any) -> tuple[Node, ...]:
    names = source.vs["name"]
    try:
        return tuple(names) if len(set(names)) == len(names) else ()
    except TypeError:
        return ()


def quick_igraph_group(source: Any, aspects: Aspects) -> Group | None:
    """The group of a graph that has no colours, or only those that igraph takes too."""
    colors, names = None, source.vertex_attributes()
    if aspects:
        if len(aspects) > 1 or (name := aspects.get("node_attr")) not in names:
            return None
        colors = source.vs[name]
    found = _knows_igraph_layout() and _native.igraph_group(source, colors)
    if not found:
        return None
    return wrap_group(found[0], ("name" in names and _igraph_names(source)) or range(found[1]))


def from_igraph(source: Any, coloring: Coloring | None) -> Graph:
    native = _native.from_igraph(source) if _knows_igraph_layout() else None
    if native is None:
        edges, numbers = source.get_edgelist(), range(source.vcount())
        native = Graph(edges, nodes=numbers, directed=source.is_directed())._native
    nodes = "name" in source.vertex_attributes() and _igraph_names(source)
    graph = wrap(Graph, native, nodes or range(native.count))
    if coloring:
        coloring.has_attributes = True
        of_nodes = _igraph_values(coloring.nodes, source.vs) if coloring.nodes.is_wanted else None
        of_edges = _igraph_values(coloring.edges, source.es) if coloring.edges.is_wanted else None
        graph._paint(of_nodes, of_edges, coloring.spell)
    return graph


def _from_molecule(source: Molecule, coloring: Coloring | None) -> Graph:
    if not coloring:
        return source
    coloring.lacking, coloring.has_molecules = "molecules", True
    return source._identified(source._identity | coloring.identity)


def _from_rdkit(source: Any, coloring: Coloring | None) -> Graph:
    molecule = wrap_molecule(_rdkit.read(source))
    return _from_molecule(molecule, coloring) if coloring else molecule


def _from_other(source: Any, coloring: Coloring | None) -> Graph:
    if coloring:
        coloring.lacking = type(source).__name__
    if isinstance(source, Graph):
        return source
    if _arrays.is_array(source) or _arrays.is_sparse(source):
        return Graph.from_matrix(source) if _arrays.is_matrix(source) else Graph(source)
    if isinstance(source, str | bytes | PathLike):
        raise TypeError("a text or a path is no graph; see parse, read and Molecule.from_smiles")
    is_table = hasattr(source, "columns")
    is_mapping = isinstance(source, Mapping) and not hasattr(source, "isdisjoint")
    if is_table or is_mapping or not isinstance(source, Iterable):
        raise TypeError(
            f"cannot take {type(source).__name__} as a graph; give a networkx or igraph graph, "
            "a matrix, pairs of nodes, or an RDKit molecule"
        )
    return Graph(source)


@lru_cache(256)
def converter(kind: type) -> Converter:
    for module, name, found in (
        ("networkx", "Graph", from_networkx),
        ("igraph", "Graph", from_igraph),
        ("rdkit.Chem", "Mol", _from_rdkit),
    ):
        if issubclass(kind, getattr(sys.modules.get(module), name, ())):
            return found
    return _from_molecule if issubclass(kind, Molecule) else _from_other


def convert(source: GraphLike, aspects: Aspects, strangers: Strangers) -> Graph:
    if not aspects:
        return converter(source.__class__)(source, None)
    coloring = Coloring(aspects, strangers)
    graph = converter(source.__class__)(source, coloring)
    coloring.check()
    return graph


def as_graph(source: GraphLike, **aspects: Unpack[Aspects]) -> Graph:
    """Converts a graph once, for use in many calls.

    `node_attr` and `edge_attr` choose the attributes that count as colours: a name, a list of names,
    a mapping from names to their defaults, or a function of the dictionary of attributes. `ignore`
    and `include` choose what counts in a molecule.
    """
    return convert(source, aspects, None)
