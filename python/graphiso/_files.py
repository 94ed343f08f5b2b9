"""Graphs from files and texts, and back."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import ExitStack
from typing import IO, TYPE_CHECKING, Any

from . import _native, _values
from ._attributes import Aspects
from ._graph import Graph, wrap
from ._keys import Form
from ._molecule import wrap_molecule
from ._network import Network, wrap_network
from ._reader import ReadOptions, Record, only, records
from ._sources import GraphLike, convert

if TYPE_CHECKING:
    from typing_extensions import Unpack

File = str | os.PathLike[str] | IO[bytes] | IO[str]

_PIECE = 1 << 18
_COUNTED_FROM_ONE = ("dimacs", "matrix", "pajek", "mtx")


def _graph(record: Record) -> Graph:
    native, facts = record
    if "title" in facts:
        return wrap_molecule(native, facts["title"])
    if facts["format"] in ("newick", "nexus"):
        return wrap_network(native)
    first = int(facts["format"] in _COUNTED_FROM_ONE)
    nodes = tuple(facts.get("names", ())) or range(first, first + native.count)
    graph = wrap(Graph, native, nodes)
    graph._colors = (facts.get("node_values"), facts.get("edge_values"))
    if any(graph._colors):
        palettes = (sorted(map(str.encode, set(values or ()))) for values in graph._colors)
        graph._header = _values.header(*palettes)
    return graph


def _name(file: File) -> str:
    name = file if isinstance(file, str | os.PathLike) else getattr(file, "name", "")
    return os.fsdecode(name) if isinstance(name, str | bytes | os.PathLike) else ""


def read_all(file: File, **options: Unpack[ReadOptions]) -> Iterator[Graph]:
    """Each graph, network or molecule of a file, which is read as you go. `.gz` is unpacked."""
    name = _name(file)
    with ExitStack() as stack:
        stream: Any = file
        if isinstance(file, str | os.PathLike):
            import gzip

            stream = stack.enter_context(
                (gzip.open if name.lower().endswith(".gz") else open)(file, "rb")
            )
        pieces = iter(lambda: stream.read(_PIECE) or None, None)
        yield from map(_graph, records(pieces, name, options))


def read(file: File, **options: Unpack[ReadOptions]) -> Graph:
    """The one graph, network or molecule of a file."""
    return only(read_all(file, **options), _name(file))


def parse_all(text: str | bytes, **options: Unpack[ReadOptions]) -> Iterator[Graph]:
    """Each graph, network or molecule of a text."""
    return map(_graph, records(text, "", options))


def parse(text: str | bytes, **options: Unpack[ReadOptions]) -> Graph:
    """The one graph, network or molecule of a text."""
    return only(parse_all(text, **options), "")


def to_text(
    graph: GraphLike,
    format: str,
    *,
    form: Form | None = None,
    raw_names: bool = False,
    **aspects: Unpack[Aspects],
) -> str:
    """A graph in a format, which refuses what it cannot hold. With a `form` the text is canonical."""
    graph = convert(graph, aspects, None)
    if isinstance(graph, Network) and format in ("newick", "nexus"):
        own = "nexus" if graph.kind.startswith("split") else "newick"
        if format != own:
            raise ValueError(f"a network of the kind {graph.kind!r} is written as {own}")
        return graph.to_text(form) + "\n"
    if type(graph) is not Graph:
        raise ValueError(f"{format} cannot hold a {type(graph).__name__}")
    if graph._header and not graph._native.is_record:
        raise ValueError(
            "only colours that are whole numbers of 32 bits, or from a file, are written"
        )
    ranks = None if form is None else _native.ranks(graph._native, form)
    names = None
    if form is None and list(graph.nodes) != list(range(len(graph.nodes))):
        names = [str(node) for node in graph.nodes]
    return _native.write(graph._native, format, ranks, names, raw_names).decode()
