"""A graph as the library holds it, with the caller's names and values."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cached_property, partial
from typing import Any, TypeVar

from . import _arrays, _native, _values

Node = Any
"""The caller's name of a node: anything hashable."""

Colors = Sequence[Any] | None
Kind = TypeVar("Kind", bound="Graph")


class Numbers(dict[Hashable, int]):
    """The number of each node."""

    def __init__(self, nodes: Sequence[Node]) -> None:
        super().__init__(zip(nodes, range(len(nodes))))
        if len(self) != len(nodes):
            repeated = next(node for number, node in enumerate(nodes) if self[node] != number)
            raise ValueError(f"the node {repeated!r} is listed twice")

    def find(self, nodes: Iterable[Node]) -> list[int]:
        try:
            return [self[node] for node in nodes]
        except KeyError as error:
            raise ValueError(f"there is no node {error.args[0]!r}") from None


def as_list(items: Any) -> list[Any]:
    return items.tolist() if _arrays.is_array(items) else list(items)


def _ends(edges: Any) -> list[Node]:
    if hasattr(edges, "columns"):
        edges = edges.to_numpy()
    ends: list[Node] = []
    for edge in as_list(edges):
        if isinstance(edge, str | bytes) or not hasattr(edge, "__len__") or len(edge) != 2:
            raise ValueError(
                f"an edge is a pair of nodes, unlike {edge!r:.60}; "
                "for a matrix in lists use Graph.from_matrix"
            )
        ends += edge
    for end in set(ends):
        if end is None or end != end:  # noqa: PLR0124
            raise ValueError(f"an edge ends at {end!r}, which names no node")
    return ends


class Graph:
    """A graph that never changes. Making one saves converting the same graph for each call.

    `edges` are pairs of nodes, and a repeated pair is a parallel edge. `nodes` gives their order and
    adds those without edges. `node_colors` is a mapping, or follows the order of `nodes`.
    """

    nodes: Sequence[Node]
    """The names of the nodes."""

    _native: _native.Graph
    _header = b""
    _colors: tuple[Colors, Colors] = (None, None)

    def __init__(
        self,
        edges: Iterable[Any] = (),
        *,
        nodes: Iterable[Node] | None = None,
        directed: bool = False,
        node_colors: Iterable[Any] | Mapping[Node, Any] | None = None,
        edge_colors: Iterable[Any] | None = None,
    ) -> None:
        given: Any = edges
        is_numeric = _arrays.is_array(given) and given.dtype.kind in "iu"
        if nodes is None and is_numeric and given.shape[1:] == (2,):
            self.nodes, packed = _arrays.read_edges(given)
        else:
            ends = _ends(edges)
            self.nodes = tuple(dict.fromkeys(ends) if nodes is None else as_list(nodes))
            packed = array("I", self._numbers.find(ends)).tobytes()
        if nodes is None and node_colors is not None and not isinstance(node_colors, Mapping):
            raise TypeError("node_colors needs `nodes` to give their order, unless it is a mapping")
        self._native = _native.Graph(len(self.nodes), packed, bool(directed))
        self._color(node_colors, edge_colors)

    @staticmethod
    def from_matrix(
        matrix: Any,
        *,
        nodes: Iterable[Node] | None = None,
        directed: bool | None = None,
        node_colors: Iterable[Any] | Mapping[Node, Any] | None = None,
    ) -> Graph:
        """The graph of a dense or sparse adjacency matrix, whose entries are its edge colours.

        Unless `directed` says otherwise, it is undirected if the matrix is symmetric.
        """
        native, entries = _arrays.read_matrix(matrix, directed)
        graph = wrap(Graph, native, range(native.count) if nodes is None else tuple(as_list(nodes)))
        if nodes is not None and len(graph._numbers) != native.count:
            raise ValueError(f"there are {len(graph.nodes)} nodes for {native.count} rows")
        graph._color(node_colors, entries)
        return graph

    @staticmethod
    def from_certificate(certificate: bytes) -> Graph:
        """The graph in a certificate, if its colours were whole numbers. Its nodes are their ranks."""
        native = _native.decode(certificate)
        return wrap(Graph, native, range(native.count))

    @property
    def directed(self) -> bool:
        """Whether each edge leads from its first node to its second."""
        return self._native.directed

    @property
    def edges(self) -> list[tuple[Node, Node]]:
        """A new list of the edges."""
        ends = map(self.nodes.__getitem__, memoryview(self._native.ends()).cast("I"))
        return list(zip(ends, ends))

    @property
    def node_colors(self) -> list[Any] | None:
        """The colour of each of `nodes`, if any were given."""
        return self._listed_colors(of_edges=False)

    @property
    def edge_colors(self) -> list[Any] | None:
        """The colour of each of `edges`, if any were given."""
        return self._listed_colors(of_edges=True)

    def to_networkx(self) -> Any:
        """A networkx graph, with colours in the attribute `color`."""
        import networkx

        edges = self.edges
        is_simple = len(set(edges if self.directed else map(frozenset, edges))) == len(edges)
        name = ("" if is_simple else "Multi") + ("DiGraph" if self.directed else "Graph")
        graph = getattr(networkx, name)()

        def data(colors: Colors, count: int) -> list[dict[str, Any]]:
            return [{}] * count if colors is None else [{"color": color} for color in colors]

        graph.add_nodes_from(zip(self.nodes, data(self.node_colors, len(self.nodes))))
        graph.add_edges_from((*e, d) for e, d in zip(edges, data(self.edge_colors, len(edges))))
        return graph

    def __repr__(self) -> str:
        sizes = f"{len(self.nodes)} nodes and {self._native.size} edges"
        return f"<graphiso.{type(self).__name__} of {sizes}>"

    def __reduce__(self) -> tuple[Any, ...]:
        native = self._native
        arrays = [array("I", native.ends()), *(array("i", native.colors(e)) for e in (False, True))]
        state = {"_header": self._header, "_colors": self._colors}
        return _restore, (self.nodes, self.directed, *arrays), state

    @cached_property
    def _numbers(self) -> Numbers:
        return Numbers(self.nodes)

    def _listed_colors(self, of_edges: bool) -> list[Any] | None:
        return list(self._colors[of_edges] or array("i", self._native.colors(of_edges))) or None

    def _plain(self) -> Graph:
        """The graph that has its symmetry, which is itself unless it is a molecule."""
        return self

    def _color(self, of_nodes: Any, of_edges: Any) -> None:
        if isinstance(of_nodes, Mapping):
            self._numbers.find(of_nodes)
            of_nodes = map(of_nodes.get, self.nodes)
        if isinstance(of_edges, Mapping):
            raise TypeError("edge_colors is no mapping, but a colour for each edge in turn")
        nodes, edges = (None if each is None else as_list(each) for each in (of_nodes, of_edges))
        for kind, colors, count in (
            ("node", nodes, len(self.nodes)),
            ("edge", edges, self._native.size),
        ):
            if colors is not None and len(colors) != count:
                raise ValueError(f"there are {len(colors)} {kind}_colors for {count} {kind}s")
        self._paint(nodes, edges, partial(_values.spell, strangers=None))

    def _paint(self, of_nodes: Colors, of_edges: Colors, spelling: Callable[[Any], bytes]) -> None:
        if of_nodes or of_edges:
            nodes, node_palette = _values.paint(of_nodes, spelling) if of_nodes else (b"", [])
            edges, edge_palette = _values.paint(of_edges, spelling) if of_edges else (b"", [])
            self._native = self._native.painted(nodes, edges)
            self._header = _values.header(node_palette, edge_palette)
            self._colors = (of_nodes, of_edges)


def wrap(kind: type[Kind], native: _native.Graph, nodes: Sequence[Node]) -> Kind:
    graph = kind.__new__(kind)
    graph._native = native
    graph.nodes = nodes
    return graph


def _restore(nodes: Sequence[Node], directed: bool, *arrays: array[int]) -> Graph:
    ends, of_nodes, of_edges = (each.tobytes() for each in arrays)
    return wrap(Graph, _native.Graph(len(nodes), ends, directed).painted(of_nodes, of_edges), nodes)
