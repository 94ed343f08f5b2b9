"""The library's stream of records."""

import os
import sys
import warnings
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any, Literal, TypedDict, TypeVar

from . import _native
from ._options import check_names

Item = TypeVar("Item")
Record = tuple[_native.Graph, dict[str, Any]]


class ReadWarning(UserWarning):
    """What a reader decided and you should hear, such as that it ignored an attribute."""


class ReadOptions(TypedDict, total=False):
    """What a text does not say about itself. docs/formats.md explains each."""

    format: str | None
    node_attr: str | Sequence[str] | None
    edge_attr: str | Sequence[str] | None
    directed: bool
    repeats: Literal["usual", "keep", "merge"]
    header: bool | None
    ignore_columns: bool
    raw_names: bool
    inner_taxa: bool
    unrooted: bool
    hash_names: bool
    chiral_flag: bool
    skip_bad: bool
    """A molecule that cannot be read draws a warning, and the next follows."""


# So many bytes tell molecules from graphs.
_HEAD = 4096
_DEFAULTS: dict[str, Any] = {
    **dict.fromkeys(ReadOptions.__annotations__, False),
    **dict.fromkeys(["format", "node_attr", "edge_attr", "header"]),
    "repeats": "usual",
}


def _warn(note: str) -> None:
    frame: Any = sys._getframe()
    level = 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(note, ReadWarning, stacklevel=level)


def _about(name: str, message: object) -> str:
    return f"{name}: {message}" if name else str(message)


def records(text: str | bytes | Iterable[Any], name: str, options: ReadOptions) -> Iterator[Record]:
    """Reads a text, or its pieces, from a file that may have a `name`."""
    check_names(options, ReadOptions)
    request = {**_DEFAULTS, **options}
    for side in "node_attr", "edge_attr":
        request[side] = [request[side]] if isinstance(request[side], str) else request[side] or []
    given: Iterable[Any] = [text] if isinstance(text, str | bytes) else text
    pieces = (piece.encode() if isinstance(piece, str) else piece for piece in given if piece)
    head = b""
    while len(head) < _HEAD and (piece := next(pieces, b"")):
        head += piece
    reader = _native.Reader(os.fsencode(name), head[:_HEAD], request)
    try:
        for piece in chain([head] if head else [], pieces, [b""]):
            reader.feed(piece)
            yield from _drain(reader, name, request["skip_bad"])
    except ValueError as error:
        raise ValueError(_about(name, error)) from None


def _drain(reader: _native.Reader, name: str, skip_bad: bool) -> Iterator[Record]:
    while True:
        try:
            record = reader.read()
        except ValueError as error:
            if not (skip_bad and reader.goes_on()):
                raise
            _warn(_about(name, error))
            continue
        if record is None:
            return
        for note in record[1]["notes"]:
            _warn(_about(name, note))
        yield record


def only(items: Iterator[Item], name: str) -> Item:
    first = next(items, None)
    if first is None:
        raise ValueError(_about(name, "the text holds no graph, network or molecule"))
    if next(items, None) is not None:
        raise ValueError(_about(name, "there is a second record; use read_all or parse_all"))
    return first
