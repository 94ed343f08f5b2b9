"""The networkx backend. networkx takes each name here for one of its functions.

networkx loads this file while it is itself being imported, so it is imported only within functions.
"""

from collections.abc import Callable, Hashable
from numbers import Rational, Real
from typing import Any

from . import _mappings
from ._graph import Graph
from ._sources import as_graph

_Reading = Callable[[Any], Hashable]
_FUNCTIONS = ("is_isomorphic", "vf2pp_all_isomorphisms", "vf2pp_is_isomorphic", "vf2pp_isomorphism")


def info() -> dict[str, Any]:
    return {
        "backend_name": "graphiso",
        "project": "graphiso",
        "package": "graphiso",
        "short_summary": "Exact isomorphism tests that symmetry does not slow down.",
        "functions": {name: {} for name in _FUNCTIONS},
    }


def convert_from_nx(graph: Any, *_: Any, **__: Any) -> Any:
    # Each call reads the graph afresh. Left in networkx's cache, it would draw a warning about that.
    cache = getattr(graph, "__networkx_cache__", None) or {}
    cache.get("backends", {}).pop("graphiso", None)
    return graph


def convert_to_nx(result: Any, **_: Any) -> Any:
    return result


def _wanted(match: Any, maker: str) -> list[tuple[Any, Any]] | None:
    """The attributes and defaults of `match`, if networkx's function `maker` made it."""
    from networkx.algorithms import isomorphism

    samples = [getattr(isomorphism, maker)(attr, [None]) for attr in ("a", ["a"])]
    if all(getattr(match, "__code__", None) is not sample.__code__ for sample in samples):
        return None
    cells = dict(zip(match.__code__.co_freevars, match.__closure__))
    if "attrs" in cells:
        return list(cells["attrs"].cell_contents)
    return [(cells["attr"].cell_contents, cells["default"].cell_contents)]


def _readings(G1: Any, G2: Any, node_match: Any = None, edge_match: Any = None) -> list[Any]:
    """For nodes and for edges, `None` or a function that gives equal values just where they match."""
    is_multi = G1.is_multigraph()
    if edge_match is not None and is_multi != G2.is_multigraph():
        raise NotImplementedError("edge_match compares a graph with a multigraph")
    readings: list[_Reading | None] = []
    for kind, match in ("node", node_match), ("multiedge" if is_multi else "edge", edge_match):
        maker = f"categorical_{kind}_match"
        wanted = None if match is None else _wanted(match, maker)
        if match is not None and wanted is None:
            raise NotImplementedError(f"only what {maker} returns is known to be an equivalence")
        readings.append(None if wanted is None else _reading(wanted))
    return readings


def _reading(wanted: list[tuple[Any, Any]]) -> _Reading:
    return lambda data: tuple([data.get(name, default) for name, default in wanted])


def can_run(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
    try:
        if name == "is_isomorphic":
            _readings(*args, **kwargs)
    except NotImplementedError as reason:
        return str(reason)
    return name in _FUNCTIONS


class _Palette(dict[Hashable, int]):
    """Numbers tuples of values, and sets of those, if a dictionary tells them apart as `==` does."""

    def __missing__(self, values: Any) -> int:
        for value in values:
            is_rounded = isinstance(value, Real) and not isinstance(value, float | Rational)
            if is_rounded or value != value:  # noqa: PLR0124
                raise NotImplementedError(f"== is no equivalence for the value {value!r}")
        return self.setdefault(values, len(self))

    def of(self, reading: _Reading | None) -> Callable[[Any], int] | None:
        return None if reading is None else lambda data: self[reading(data)]


def _colored(graph: Any, of_nodes: Any, of_edges: Any, palette: _Palette) -> Graph:
    try:
        if of_edges and graph.is_multigraph():
            # The sets of values of parallel edges are compared, so each edge gets that of its bundle.
            bundles = (bundle for _, near in graph.adjacency() for bundle in near.values())
            sets = {
                id(data): values
                for bundle in bundles
                for values in [frozenset(map(of_edges, bundle.values()))]
                for data in bundle.values()
            }
            of_edges = lambda data: sets[id(data)]
        return as_graph(graph, node_attr=palette.of(of_nodes), edge_attr=palette.of(of_edges))
    except TypeError as error:
        raise NotImplementedError(f"an attribute cannot be a colour: {error}") from error


def _answer(name: str, question: Any, G1: Any, G2: Any, readings: list[Any], *rest: Any) -> Any:
    if not (G1 and G2) or G1.is_directed() != G2.is_directed():
        # networkx's answer here is a convention or an error, and differs among its functions.
        import networkx

        return getattr(networkx, name).orig_func(G1, G2, *rest)
    if not any(readings) or _mappings.degrees_differ(G1, G2):
        return question(G1, G2)
    palette = _Palette()
    return question(*(_colored(graph, readings[0], readings[1], palette) for graph in (G1, G2)))


def is_isomorphic(G1: Any, G2: Any, node_match: Any = None, edge_match: Any = None) -> bool:
    readings = _readings(G1, G2, node_match, edge_match)
    return bool(_answer("is_isomorphic", _mappings.is_isomorphic, G1, G2, readings))


def _vf2pp(name: str, question: Callable[[Any, Any], Any]) -> Callable[..., Any]:
    def function(G1: Any, G2: Any, node_label: Any = None, default_label: Any = None) -> Any:
        if isinstance(node_label, bool):
            raise NotImplementedError("node_label names no attribute")
        reading = None if node_label is None else _reading([(node_label, default_label)])
        return _answer(name, question, G1, G2, [reading, None], node_label, default_label)

    return function


vf2pp_is_isomorphic = _vf2pp("vf2pp_is_isomorphic", _mappings.is_isomorphic)
vf2pp_isomorphism = _vf2pp("vf2pp_isomorphism", _mappings.isomorphism)
vf2pp_all_isomorphisms = _vf2pp("vf2pp_all_isomorphisms", _mappings.isomorphisms)
