"""Canonical forms, certificates and keys."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any, Literal, overload

from . import _native
from ._attributes import Aspects, Coloring, Identity, identity_flags
from ._graph import Graph, Node
from ._options import check_names, check_threads
from ._sources import GraphLike, convert, converter
from ._values import spell

if TYPE_CHECKING:
    from typing_extensions import Unpack

Form = Literal[1, "transient"]
"""Form 1 is the same in every release. The transient form is faster, and must not be stored."""

# A batch ends at either size, so that memory does not grow with the length of the input.
_BATCH_GRAPHS = 4096
_BATCH_EDGES = 1 << 24


def key(graph: GraphLike, *, form: Form = 1, **aspects: Unpack[Aspects]) -> bytes:
    """16 bytes that isomorphic graphs share: the XXH3-128 hash of their certificate."""
    graph = convert(graph, aspects, None)
    return _native.key(graph._native, graph._header, form)


def certificate(graph: GraphLike, *, form: Form = 1, **aspects: Unpack[Aspects]) -> bytes:
    """Bytes that are equal exactly for isomorphic graphs."""
    graph = convert(graph, aspects, None)
    return _native.certificate(graph._native, graph._header, form)


def canonical_labeling(
    graph: GraphLike, *, form: Form = 1, **aspects: Unpack[Aspects]
) -> dict[Node, int]:
    """The rank of each node, from 0. Renaming their nodes so makes isomorphic graphs equal."""
    graph = convert(graph, aspects, None)
    return dict(zip(graph.nodes, _native.ranks(graph._native, form)))


def canonical_form(graph: GraphLike, *, form: Form = 1, **aspects: Unpack[Aspects]) -> Graph:
    """The graph with ranks for nodes and with sorted edges, which isomorphic graphs share."""
    graph = convert(graph, aspects, None)
    if type(graph) is not Graph:
        raise TypeError(f"a {type(graph).__name__} is more than its graph; use its certificate")
    ranks = canonical_labeling(graph, form=form)
    edges = [(ranks[u], ranks[v]) for u, v in graph.edges]
    if not graph.directed:
        edges = [(u, v) if u <= v else (v, u) for u, v in edges]
    of_nodes, of_edges = graph.node_colors, graph.edge_colors
    if of_edges:
        pairs = sorted(zip(edges, of_edges), key=lambda pair: (pair[0], spell(pair[1], None)))
        of_edges = [color for _, color in pairs]
    return Graph(
        sorted(edges),
        nodes=range(len(ranks)),
        directed=graph.directed,
        node_colors=of_nodes and dict(zip(ranks.values(), of_nodes)),
        edge_colors=of_edges,
    )


def _gather(batches: Iterable[list[Any]], kind: str, strict: bool) -> list[Any]:
    """Joins lists of keys and exceptions."""
    found: list[bytes | None] = []
    for batch in batches:
        for answer in batch:
            if strict and isinstance(answer, Exception):
                raise type(answer)(f"{kind} {len(found)}: {answer}")
            found.append(None if isinstance(answer, Exception) else answer)
    return found


def _batches(
    sources: Iterable[GraphLike], prepare: Callable[[Any], Graph], form: Form, threads: int
) -> Iterator[list[Any]]:
    sources = iter(sources)
    while True:
        answers: list[Any] = []
        graphs, size = [], 0
        for source in islice(sources, _BATCH_GRAPHS):
            try:
                graph = prepare(source)
            except (TypeError, ValueError) as error:
                plain = TypeError if isinstance(error, TypeError) else ValueError
                answers.append(plain(str(error)))
                continue
            answers.append(None)
            graphs.append((graph._native, graph._header))
            size += graph._native.size
            if size > _BATCH_EDGES and len(graphs) >= threads:
                break
        if not answers:
            return
        found = iter(_native.keys(graphs, form, threads))
        yield [answer or next(found) for answer in answers]


@overload
def keys(
    graphs: Iterable[GraphLike],
    *,
    form: Form = 1,
    threads: int = 1,
    strict: Literal[True] = True,
    **aspects: Unpack[Aspects],
) -> list[bytes]: ...
@overload
def keys(
    graphs: Iterable[GraphLike],
    *,
    form: Form = 1,
    threads: int = 1,
    strict: bool,
    **aspects: Unpack[Aspects],
) -> list[bytes | None]: ...
def keys(
    graphs: Iterable[GraphLike],
    *,
    form: Form = 1,
    threads: int = 1,
    strict: bool = True,
    **aspects: Unpack[Aspects],
) -> list[Any]:
    """The key of each graph, on several threads. Limits hold for each graph.

    A graph without a key raises an exception that gives its index, or gets `None` if not `strict`.
    """
    check_threads(threads)
    coloring = Coloring(aspects, None) if aspects else None

    def prepare(source: GraphLike) -> Graph:
        return converter(source.__class__)(source, coloring)

    found = _gather(_batches(graphs, prepare, form, threads), "graph", strict)
    if coloring:
        coloring.check()
    return found


@overload
def smiles_keys(
    texts: Iterable[str],
    *,
    threads: int = 1,
    strict: Literal[True] = True,
    **identity: Unpack[Identity],
) -> list[bytes]: ...
@overload
def smiles_keys(
    texts: Iterable[str], *, threads: int = 1, strict: bool, **identity: Unpack[Identity]
) -> list[bytes | None]: ...
def smiles_keys(
    texts: Iterable[str], *, threads: int = 1, strict: bool = True, **identity: Unpack[Identity]
) -> list[Any]:
    """As `keys`, straight from SMILES. The threads read them too."""
    check_threads(threads)
    check_names(identity, Identity)
    if isinstance(texts, str | bytes):
        raise TypeError("smiles_keys takes many texts; for one use key(Molecule.from_smiles(text))")
    flags, rest = identity_flags(identity), iter(texts)
    batches = iter(lambda: list(islice(rest, _BATCH_GRAPHS)), [])
    return _gather(
        (_native.smiles_keys(each, flags, threads) for each in batches), "SMILES", strict
    )
