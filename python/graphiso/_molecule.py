"""Molecules, which are compared as compounds: in colouring 2 of docs/colouring-2.md."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from . import _arrays, _drawing, _native, _rdkit
from ._drawing import Atom, Bond, Stereo
from ._graph import Graph, Node, wrap
from ._reader import only, records

# In a mapping, the image of an atom that has none.
NO_ATOM = 2**32 - 1


class Molecule(Graph):
    """A molecule that never changes. Its nodes are its atoms, counted from 0.

    Each of `atoms` is a symbol, an atomic number or an `Atom`, and each of `bonds` a `Bond` or the
    start of one, such as `(0, 1)` or `(0, 1, 2)`.
    """

    title: str = ""
    """What its file calls it."""

    _identity = 0

    def __init__(
        self,
        atoms: Iterable[str | int | Atom],
        bonds: Iterable[Sequence[Any]] = (),
        stereo: Iterable[Stereo] = (),
    ) -> None:
        if isinstance(atoms, str | bytes):
            raise TypeError("Molecule takes a list of atoms; for a text use Molecule.from_smiles")
        self._native = _native.build_molecule(*_drawing.pack(atoms, bonds, stereo))
        self.nodes = range(self._native.count)

    @staticmethod
    def from_smiles(text: str, *, chiral_flag: bool = False) -> Molecule:
        """Reads a SMILES or CXSMILES. With `chiral_flag`, the field `r` makes it a racemate."""
        return wrap_molecule(_native.parse_molecule(text, chiral_flag))

    @staticmethod
    def from_mol_block(text: str | bytes, *, chiral_flag: bool = False) -> Molecule:
        """Reads V2000 or V3000. With `chiral_flag`, a flag of 0 makes it a racemate."""
        native, facts = only(records(text, "", {"format": "mol", "chiral_flag": chiral_flag}), "")
        return wrap_molecule(native, facts["title"])

    @staticmethod
    def from_rdkit(mol: Any, *, conformer: int = -1, perceive_stereo: bool = False) -> Molecule:
        """Takes the atoms, bonds and marks that RDKit holds, and the conformer with this id."""
        if not _rdkit.is_mol(mol):
            raise TypeError(f"this is no RDKit molecule, but {type(mol).__name__}")
        molecule = wrap_molecule(_rdkit.read(mol), mol.HasProp("_Name") and mol.GetProp("_Name"))
        if conformer == -1 and not perceive_stereo and not mol.GetNumConformers():
            return molecule
        points = mol.GetConformer(conformer).GetPositions()
        return molecule.with_coordinates(points, perceive_stereo=perceive_stereo)

    def with_coordinates(self, coordinates: Any, *, perceive_stereo: bool = False) -> Molecule:
        """A copy with x, y and z for each atom. `perceive_stereo` marks the sites that have no mark."""
        points = _arrays.read_points(coordinates, len(self.nodes)).tobytes()
        return self._copy(_native.placed(self._native, points, perceive_stereo), self._identity)

    @cached_property
    def atoms(self) -> tuple[Atom, ...]:
        """The atoms, each with its symbol and its number of implicit hydrogens."""
        return _drawing.unpack_atoms(_native.molecule_parts(self._native)[0])

    @cached_property
    def bonds(self) -> tuple[Bond, ...]:
        """The bonds, in a Kekulé form."""
        return _drawing.unpack_bonds(_native.molecule_parts(self._native)[1])

    @cached_property
    def stereo(self) -> tuple[Stereo, ...]:
        """The marks, whether or not they mean anything."""
        return _drawing.unpack_stereo(_native.molecule_parts(self._native)[2])

    @property
    def coordinates(self) -> Any:
        """A new array with a row for each atom, or `None`."""
        packed = _native.molecule_parts(self._native)[3]
        return _arrays.doubles(packed).reshape(-1, 3) if packed else None

    @property
    def edges(self) -> list[tuple[Node, Node]]:
        return [(bond.first, bond.second) for bond in self.bonds]

    def __repr__(self) -> str:
        sizes = f"{len(self.nodes)} atoms and {self._native.size} bonds"
        return f"<graphiso.Molecule {f'{self.title!r} ' if self.title else ''}of {sizes}>"

    def __reduce__(self) -> tuple[Any, ...]:
        parts = [list(map(tuple, part)) for part in (self.atoms, self.bonds, self.stereo)]
        return _restore, (*parts, self.coordinates, self._identity), {"title": self.title}

    def _listed_colors(self, of_edges: bool) -> list[Any] | None:
        return [bond.order for bond in self.bonds] if of_edges else [a.element for a in self.atoms]

    def _plain(self) -> Graph:
        native, atoms = _native.compound_graph(self._native)
        return wrap(Graph, native, tuple(atoms))

    def _identified(self, identity: int) -> Molecule:
        return self._copy(_native.identified(self._native, identity), identity)

    def _copy(self, native: _native.Graph, identity: int) -> Molecule:
        copy = wrap_molecule(native, self.title)
        copy._identity = identity
        return copy


def wrap_molecule(native: _native.Graph, title: str = "") -> Molecule:
    molecule = wrap(Molecule, native, range(native.count))
    if title:
        molecule.title = title
    return molecule


def _restore(atoms: Any, bonds: Any, stereo: Any, coordinates: Any, identity: int) -> Molecule:
    molecule = Molecule(atoms, bonds, stereo)._identified(identity)
    return molecule if coordinates is None else molecule.with_coordinates(coordinates)
