"""The symmetry of a molecule."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from . import _native
from ._attributes import Identity
from ._group import Group, classes, wrap_group
from ._molecule import Molecule
from ._sources import GraphLike, as_graph

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Symmetry:
    """The symmetry of a molecule whose single bonds turn freely and whose rings flip.

    Its atoms are those of the molecule, and then the implicit hydrogens.
    """

    number: int
    """The symmetry number, internal rotors included."""
    elements: list[str]
    hosts: dict[int, int]
    """The atom that carries each implicit hydrogen."""
    rotations: Group
    with_mirrors: Group
    homotopic: list[list[int]]
    """The classes of atoms that rotations exchange."""
    enantiotopic: list[list[int]]
    """The same with mirror operations too: the atoms that NMR cannot tell apart."""
    is_chiral: bool
    has_open_stereo: bool
    """Whether stereo or a shape is left open. The answers are then those of one isomer."""


def symmetry(molecule: GraphLike, **identity: Unpack[Identity]) -> Symmetry:
    """The groups of a `Molecule` or an RDKit molecule, and its classes of atoms."""
    molecule = as_graph(molecule, **identity)
    if not isinstance(molecule, Molecule):
        raise TypeError("symmetry is for molecules; for a graph use automorphisms")
    facts = _native.symmetry(molecule._native)
    atoms = range(len(facts["elements"]))
    rotations, with_mirrors = (wrap_group(group, atoms) for group in facts["groups"])
    homotopic, enantiotopic = (classes(atoms, labels) for labels in facts["classes"])
    return Symmetry(
        rotations.order,
        [_native.SYMBOLS[element] for element in facts["elements"]],
        dict(enumerate(facts["hosts"], len(molecule.nodes))),
        rotations,
        with_mirrors,
        homotopic,
        enantiotopic,
        facts["is_chiral"],
        facts["has_open_stereo"],
    )
