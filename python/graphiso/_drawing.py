"""Atoms, bonds and stereo marks, and the rows of integers that the library has for them."""

from __future__ import annotations

import operator
from array import array
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ._native import SYMBOLS

_ELEMENTS = {symbol: number for number, symbol in enumerate(SYMBOLS)}
_ORDERS = {1: 1, 2: 2, 3: 3, "aromatic": 4, "dative": 5, "quadruple": 6, "zero": 7}
_WEDGES = {None: 0, "up": 1, "crossed": 3, "wavy": 4, "down": 6}
_LIGANDS: dict[Any, int] = {"H": -1, None: -2}
# The numbers of centres and of ligands.
_SHAPES = {
    "tetrahedral": (1, 4),
    "cis-trans": (2, 4),
    "axial": (2, 4),
    "square planar": (1, 4),
    "bipyramidal": (1, 5),
    "octahedral": (1, 6),
}
_KINDS = {kind: number for number, kind in enumerate(_SHAPES, 1)}


class Atom(NamedTuple):
    """`element` is a symbol or an atomic number. `hydrogens` are those that are not atoms
    themselves, and with `None` as many as the usual valence leaves room for.
    """

    element: str | int
    charge: int = 0
    isotope: int = 0
    hydrogens: int | None = None
    map: int = 0
    label: int = 0


class Bond(NamedTuple):
    """`order` is 1, 2, 3, "aromatic", "dative", "quadruple" or "zero". A `wedge` starts at `first`,
    and is "up", "down", "wavy" or "crossed".
    """

    first: int
    second: int
    order: int | str = 1
    wedge: str | None = None


class Stereo(NamedTuple):
    """A mark, as docs/chemistry.md defines each `kind`. A ligand is an atom, "H" for an implicit
    hydrogen, or `None` for a lone pair. A `group` above 0 is racemic, and one below 0 relative.
    """

    kind: str
    centers: Sequence[int]
    ligands: Sequence[int | str | None]
    group: int = 0


def code(what: str, word: Any, codes: Mapping[Any, int]) -> int:
    if word not in codes:
        known = f", but must be one of {list(codes)}" if len(codes) < 10 else ", which is unknown"
        raise ValueError(f"{what} is {word!r}{known}")
    return codes[word]


def _atom_row(given: Any) -> Iterable[int]:
    atom = Atom(*given) if isinstance(given, tuple | list) else Atom(given)
    element = atom.element
    number = code("an element", element, _ELEMENTS) if isinstance(element, str) else element
    hydrogens = -1 if atom.hydrogens is None else atom.hydrogens
    return number, atom.charge, atom.isotope, hydrogens, atom.map, atom.label


def _bond_row(given: Any) -> Iterable[int]:
    first, second, order, wedge = Bond(*given)
    return first, second, code("an order", order, _ORDERS), code("a wedge", wedge, _WEDGES)


def _stereo_row(given: Any) -> Iterable[int]:
    kind, centers, ligands, group = Stereo(*given)
    number = code("a kind of stereo", kind, _KINDS)
    if (len(centers), len(ligands)) != _SHAPES[kind]:
        raise ValueError("a {} mark has {} centres and {} ligands".format(kind, *_SHAPES[kind]))
    numbers = [operator.index(_LIGANDS.get(ligand, ligand)) for ligand in ligands]  # type: ignore[arg-type]
    return number, group, *[*centers, 0][:2], *[*numbers, 0, 0, 0, 0][:8]


def pack(atoms: Iterable[Any], bonds: Iterable[Any], stereo: Iterable[Any]) -> list[bytes]:
    tables = map(_atom_row, atoms), map(_bond_row, bonds), map(_stereo_row, stereo)
    return [array("i", [number for row in rows for number in row]).tobytes() for rows in tables]


def _rows(packed: bytes, width: int) -> Iterator[tuple[int, ...]]:
    return zip(*[iter(array("i", packed))] * width)


def _words(codes: Mapping[Any, int]) -> dict[int, Any]:
    return {number: word for word, number in codes.items()}


def unpack_atoms(packed: bytes) -> tuple[Atom, ...]:
    return tuple(Atom(SYMBOLS[element], *rest) for element, *rest in _rows(packed, 6))


def unpack_bonds(packed: bytes) -> tuple[Bond, ...]:
    orders, wedges = _words(_ORDERS), _words(_WEDGES)
    rows = _rows(packed, 4)
    return tuple(Bond(u, v, orders[order], wedges.get(wedge)) for u, v, order, wedge in rows)


def unpack_stereo(packed: bytes) -> tuple[Stereo, ...]:
    kinds, words, marks = _words(_KINDS), _words(_LIGANDS), []
    for kind, group, *atoms in _rows(packed, 12):
        centers, ligands = _SHAPES[kinds[kind]]
        named = tuple(words.get(ligand, ligand) for ligand in atoms[2 : 2 + ligands])
        marks.append(Stereo(kinds[kind], tuple(atoms[:centers]), named, group))
    return tuple(marks)
