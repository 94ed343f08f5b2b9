"""Exact graph isomorphism, canonical forms and automorphism groups.

Every function takes networkx and igraph graphs, SciPy sparse arrays, NumPy matrices, lists and
arrays of edges, and RDKit molecules, and answers in the caller's own node names.

>>> import graphiso
>>> square = [("a", "b"), ("b", "c"), ("c", "d"), ("d", "a")]
>>> graphiso.is_isomorphic(square, [(0, 2), (2, 1), (1, 3), (3, 0)])
True
>>> graphiso.automorphisms(square).order
8
"""

from ._drawing import Atom, Bond, Stereo
from ._files import parse, parse_all, read, read_all, to_text
from ._graph import Graph
from ._group import Group, Permutation
from ._keys import canonical_form, canonical_labeling, certificate, key, keys, smiles_keys
from ._mappings import automorphisms, edge_orbits, is_isomorphic, isomorphism, isomorphisms
from ._molecule import Molecule
from ._native import VERSION as __version__
from ._network import Network
from ._options import options
from ._poses import Fit, best_fit, rmsd, rmsd_matrix, rmsds
from ._reader import ReadWarning
from ._sources import as_graph
from ._symmetry import Symmetry, symmetry

__all__ = [
    "Atom",
    "Bond",
    "Fit",
    "Graph",
    "Group",
    "Molecule",
    "Network",
    "Permutation",
    "ReadWarning",
    "Stereo",
    "Symmetry",
    "__version__",
    "as_graph",
    "automorphisms",
    "best_fit",
    "canonical_form",
    "canonical_labeling",
    "certificate",
    "edge_orbits",
    "is_isomorphic",
    "isomorphism",
    "isomorphisms",
    "key",
    "keys",
    "options",
    "parse",
    "parse_all",
    "read",
    "read_all",
    "rmsd",
    "rmsd_matrix",
    "rmsds",
    "smiles_keys",
    "symmetry",
    "to_text",
]
