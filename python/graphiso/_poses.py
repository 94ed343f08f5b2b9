"""Symmetry-corrected RMSD."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple, TypedDict

from . import _arrays, _native, _rdkit
from ._graph import Graph, Node
from ._mappings import automorphisms, isomorphism
from ._molecule import NO_ATOM, Molecule
from ._options import check_names
from ._sources import as_graph

if TYPE_CHECKING:
    from typing_extensions import Unpack

Pose = Any
"""A molecule with coordinates, or a pair of a molecule or graph and an array of shape (n, 3). After
the reference, an array alone will do.
"""

Poses = Any
"""Several poses, an RDKit molecule with conformers, or a pose with an array of shape (k, n, 3)."""


class RmsdOptions(TypedDict, total=False):
    """How poses are compared."""

    superpose: bool
    """The pose may be turned and shifted."""
    reflect: bool
    """It may be turned, shifted and mirrored."""
    hydrogens: bool
    """A molecule's hydrogen atoms count too."""
    strict: bool
    """Atoms match only if their isotopes and their numbers of hydrogens agree too."""
    threshold: float | None
    """A greater deviation is given as infinity, which saves time."""


class Fit(NamedTuple):
    """`points @ rotation.T + shift` lays the pose on the reference."""

    rmsd: float
    mapping: dict[Node, Node]
    """From the nodes of the reference that count to those of the pose."""
    rotation: Any
    shift: Any


class _Placed(NamedTuple):
    graph: Graph
    points: Any
    """`None` for a molecule, which holds its own."""


def _request(options: RmsdOptions) -> dict[str, Any]:
    check_names(options, RmsdOptions)
    return {**dict.fromkeys(RmsdOptions.__annotations__, False), "threshold": None, **options}


def _is_molecule(thing: Any) -> bool:
    return isinstance(thing, Molecule) or _rdkit.is_mol(thing)


def _is_pair(thing: Any) -> bool:
    """Whether it is a graph with coordinates, and not two poses."""
    if not isinstance(thing, tuple) or len(thing) != 2 or not hasattr(thing[1], "__getitem__"):
        return False
    is_two_arrays = all(map(_arrays.is_array, thing)) and thing[0].shape == thing[1].shape
    return not _is_pair(thing[1]) and not is_two_arrays


def _graph(source: Any) -> Graph:
    return Molecule.from_rdkit(source) if _rdkit.is_mol(source) else as_graph(source)


def _place(graph: Graph, points: Any) -> _Placed:
    if isinstance(graph, Molecule):
        return _Placed(graph.with_coordinates(points), None)
    return _Placed(graph, _arrays.read_points(points, len(graph.nodes)))


def _pose(pose: Pose, reference: _Placed | None) -> _Placed:
    if _is_molecule(pose):
        return _Placed(_graph(pose), None)
    if isinstance(pose, tuple) and len(pose) == 2:
        return _place(_graph(pose[0]), pose[1])
    if reference is None or not (_arrays.is_array(pose) or isinstance(pose, list)):
        raise TypeError(
            f"cannot take {type(pose).__name__} as a pose; give a molecule with coordinates, "
            "or the pair (graph, coordinates)"
        )
    return _place(reference.graph, pose)


def _poses(poses: Poses, reference: _Placed | None) -> Iterator[_Placed]:
    if _rdkit.is_mol(poses) and poses.GetNumConformers():
        poses = poses, [conformer.GetPositions() for conformer in poses.GetConformers()]
    if _is_pair(poses):
        graph = _graph(poses[0])
        yield from (_place(graph, points) for points in poses[1])
        return
    for pose in [poses] if _is_molecule(poses) else poses:
        placed = _pose(pose, reference)
        reference = reference or placed
        yield placed


def _natives(poses: list[_Placed]) -> list[_native.Graph]:
    if not all(isinstance(pose.graph, Molecule) for pose in poses):
        raise TypeError("cannot compare a Molecule with a Graph")
    return [pose.graph._native for pose in poses]


def _ordered(reference: _Placed, pose: _Placed) -> tuple[list[Node], bytes] | None:
    """The nodes and the points of a graph's pose, in the order of those of the reference."""
    if pose.graph is reference.graph:
        return list(pose.graph.nodes), pose.points.tobytes()
    mapping = isomorphism(reference.graph, pose.graph)
    if mapping is None:
        return None
    nodes = list(mapping.values())
    return nodes, pose.points[pose.graph._numbers.find(nodes)].tobytes()


def best_fit(reference: Pose, pose: Pose, **options: Unpack[RmsdOptions]) -> Fit:
    """The least deviation over all ways to match the atoms, with the matching and the motion."""
    import numpy

    request, first = _request(options), _pose(reference, None)
    second, found = _pose(pose, first), None
    nodes = second.graph.nodes
    if first.points is None:
        left, right = _natives([first, second])
        found = _native.molecule_rmsd(left, right, request)
    elif ordered := _ordered(first, second):
        group, nodes = automorphisms(first.graph)._native, ordered[0]
        found = _native.group_rmsd(group, first.points.tobytes(), ordered[1], request)
    if found is None:
        raise ValueError("the pose is of another molecule or graph than the reference")
    deviation, images, rotation, shift = found
    pairs = zip(first.graph.nodes, images)
    mapping = {node: nodes[image] for node, image in pairs if image != NO_ATOM}
    return Fit(deviation, mapping, numpy.array(rotation), numpy.array(shift))


def rmsd(reference: Pose, pose: Pose, **options: Unpack[RmsdOptions]) -> float:
    """The least deviation. Molecules are matched by their heavy atoms' elements and connections."""
    return best_fit(reference, pose, **options).rmsd


def rmsds(reference: Pose, poses: Poses, **options: Unpack[RmsdOptions]) -> Any:
    """An array of the deviation of each pose, with NaN for one of another molecule or graph."""
    import numpy

    request, first = _request(options), _pose(reference, None)
    others = _poses(poses, first)
    if first.points is None:
        natives = _natives([first, *others])
        return _arrays.doubles(_native.molecule_rmsds(natives[0], natives[1:], request))
    group, points = automorphisms(first.graph)._native, first.points.tobytes()
    ordered = (_ordered(first, pose) for pose in others)
    return numpy.array(
        [_native.group_rmsd(group, points, o[1], request)[0] if o else math.nan for o in ordered]
    )


def rmsd_matrix(poses: Poses, **options: Unpack[RmsdOptions]) -> Any:
    """The square array of the deviations of all pairs of poses of one molecule or graph."""
    import numpy

    request, placed = _request(options), list(_poses(poses, None))
    if not placed or placed[0].points is None:
        packed = _native.molecule_rmsd_pairs(_natives(placed), request)
    else:
        ordered = [_ordered(placed[0], pose) for pose in placed]
        if None in ordered:
            raise ValueError(f"pose {ordered.index(None) + 1} is of another graph than pose 1")
        points = b"".join(each[1] for each in ordered if each)
        group = automorphisms(placed[0].graph)._native
        packed = _native.group_rmsd_pairs(group, points, len(placed), request)
    matrix = numpy.zeros((len(placed), len(placed)))
    matrix[numpy.tri(len(placed), k=-1, dtype=bool)] = _arrays.doubles(packed)
    return matrix + matrix.T
