"""RDKit's molecules. python/src/rdkit reads the pickles of most, and this walks through the rest."""

import re
import sys
from typing import Any

from . import _native

# `PropertyPickleOptions`: the properties of atoms, private ones too, and no conformers.
_PICKLING = 0x2 | 0x10 | 0x20000
# The last `BondStereo` that is not that of an atropisomer.
_TRANS = 5
_LABELS = ["dummyLabel", "atomLabel", "molFileAlias"]
_R_GROUP = re.compile(r"_?R#?(\d*)'*")
_HARMLESS = re.compile(r"\*?|_AP\d*|star_e")


def is_mol(thing: object) -> bool:
    return isinstance(thing, getattr(sys.modules.get("rdkit.Chem"), "Mol", ()))


def read(mol: Any) -> _native.Graph:
    if mol.HasProp("_molLinkNodes"):
        raise ValueError("a molecule with link nodes is no one compound")
    is_perceived = bool(mol.HasProp("_StereochemDone"))
    native = _native.from_rdkit_pickle(mol.ToBinary(_PICKLING), is_perceived)
    return native or _walk(mol, is_perceived)


def _walk(mol: Any, is_perceived: bool) -> _native.Graph:
    from rdkit import Chem

    mol = Chem.Mol(mol)
    if mol.NeedsUpdatePropertyCache():
        mol.UpdatePropertyCache(strict=False)
    # Only RDKit knows whether a dummy atom in an aromatic ring has a double bond.
    if any(atom.GetIsAromatic() and not atom.GetAtomicNum() for atom in mol.GetAtoms()):
        Chem.KekulizeIfPossible(mol)
    for group in Chem.GetMolSubstanceGroups(mol):
        _check_group(mol, group)
    # The Protein Data Bank gives every atom its name as an alias.
    heavy = (atom for atom in mol.GetAtoms() if atom.GetAtomicNum() != 1)
    labels = _LABELS[:-1] if all(map(_has_own_name, heavy)) else _LABELS
    atoms = [_atom_row(atom, labels) for atom in mol.GetAtoms()]
    bonds, groups = list(map(_bond_row, mol.GetBonds())), mol.GetStereoGroups()
    if groups and not hasattr(groups[0], "GetBonds") and any(row[4] > _TRANS for row in bonds):
        raise ValueError("this RDKit hides the stereo groups of atropisomers; use a later one")
    return _native.from_rdkit_rows(atoms, bonds, map(_group_row, groups), is_perceived)


def _has_own_name(atom: Any) -> bool:
    alias = atom.GetProp("molFileAlias") if atom.HasProp("molFileAlias") else ""
    return (
        alias.removeprefix(atom.GetSymbol()).isupper()
        or alias.rstrip("0123456789'") == atom.GetSymbol()
    )


def _group_row(group: Any) -> tuple[int, list[list[int]]]:
    sides = group.GetAtoms(), group.GetBonds() if hasattr(group, "GetBonds") else ()
    return int(group.GetGroupType()), [[each.GetIdx() for each in side] for side in sides]


def _atom_row(atom: Any, labels: list[str]) -> list[int]:
    element, isotope, number = atom.GetAtomicNum(), atom.GetIsotope(), 0
    # RDKit makes queries of the `*` and `R` of a mol block, and of the `*` of a CXSMILES.
    if atom.HasQuery() and not (
        element == 0
        and (
            atom.DescribeQuery().strip() == "AtomNull"
            or (atom.GetQueryType() == "A" and atom.HasProp("dummyLabel"))
        )
    ):
        raise ValueError(f"RDKit's atom {atom.GetIdx()} is a query, which is no compound")
    for name in filter(atom.HasProp, labels):
        number = _r_group(atom, atom.GetProp(name)) or number
        # It also writes the number of a mol block's R group into the isotope.
        if name == "dummyLabel" and isotope == number:
            isotope = 0
    tag, has_arrangement = int(atom.GetChiralTag()), atom.HasProp("_chiralPermutation")
    arrangement = int(atom.GetProp("_chiralPermutation")) if has_arrangement else 0
    charge, hydrogens = atom.GetFormalCharge(), atom.GetTotalNumHs()
    return [element, charge, isotope, hydrogens, atom.GetAtomMapNum(), number, tag, arrangement]


def _bond_row(bond: Any) -> list[int]:
    if bond.HasQuery():
        raise ValueError(f"RDKit's bond {bond.GetIdx()} is a query, which is no compound")
    if bond.HasProp("_MolFileBondEndPts"):
        raise ValueError(
            f"RDKit's bond {bond.GetIdx()} ends at several atoms; "
            "if it is haptic, use Chem.HapticBondsToDative"
        )
    kinds = map(int, (bond.GetBondType(), bond.GetBondDir(), bond.GetStereo()))
    return [bond.GetBeginAtomIdx(), bond.GetEndAtomIdx(), *kinds, *bond.GetStereoAtoms(), -1, -1][
        :7
    ]


def _r_group(atom: Any, label: str) -> int:
    """The number that a label gives an R group, or 0. It must not stand for atoms that are missing."""
    element = atom.GetAtomicNum()
    if element == 0 and (match := _R_GROUP.fullmatch(label)):
        return int(match[1] or 0)
    spellings = rf"(H\d?)?{re.escape(_native.SYMBOLS[element])}(H\d?)?[+-]?" + "|Me" * (
        element == 6
    )
    if _HARMLESS.fullmatch(label) or re.fullmatch(spellings, label):
        return 0
    raise ValueError(f"RDKit's atom {atom.GetIdx()} stands for the abbreviation {label!r}")


def _check_group(mol: Any, group: Any) -> None:
    """Refuses an S-group that does more than change how atoms are shown."""
    kind, atoms = group.GetProp("TYPE"), group.GetAtoms()
    if kind == "SUP":
        if len(atoms) == 1 and group.HasProp("LABEL"):
            _r_group(mol.GetAtomWithIdx(atoms[0]), group.GetProp("LABEL"))
    elif not (
        kind == "MUL"
        or (kind == "GEN" and not group.GetBonds())
        or (kind == "DAT" and not (group.HasProp("QUERYTYPE") and group.GetProp("QUERYTYPE")))
    ):
        raise ValueError(f"the S-group {kind} makes a polymer, mixture or query, and no compound")
