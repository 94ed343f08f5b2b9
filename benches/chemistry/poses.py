"""All pairs of an ensemble against RDKit's GetAllConformerBestRMS, on one thread.

Usage: poses.py LIBRARY [CONFORMERS]

Each side starts from its own parsed molecules, so both times include finding the symmetry.
"""

import ctypes
import sys
import time
from collections.abc import Callable

from rdkit import Chem, __version__
from rdkit.Chem import rdDistGeom, rdMolAlign

BAR = 10
ROUNDS = 3
SUPERPOSE = 1
# From no symmetry to a group of 432.
MOLECULES = {
    "nicotine": "CN1CCC[C@H]1c1cccnc1",
    "ibuprofen": "CC(C)Cc1ccc(cc1)C(C)C(=O)[O-]",
    "imatinib": "Cc1ccc(NC(=O)c2ccc(CN3CCN(C)CC3)cc2)cc1Nc1nccc(n1)-c1cccnc1",
    "celecoxib": "Cc1ccc(cc1)-c1cc(nn1-c1ccc(cc1)S(N)(=O)=O)C(F)(F)F",
    "EDTA": "[O-]C(=O)CN(CCN(CC([O-])=O)CC([O-])=O)CC([O-])=O",
    "tri-tert-butylphenol": "CC(C)(C)c1cc(C(C)(C)C)c(O)c(c1)C(C)(C)C",
}


class Library:
    def __init__(self, path: str) -> None:
        self.calls = ctypes.CDLL(path)
        self.calls.iso_context_new.restype = ctypes.c_void_p
        self.context = ctypes.c_void_p(self.calls.iso_context_new())

    def call(self, name: str, *arguments: object) -> None:
        if getattr(self.calls, name)(self.context, *arguments) != 0:
            sys.exit(f"{name} failed")

    def parse(self, text: str) -> ctypes.c_void_p:
        molecule, length = ctypes.c_void_p(), ctypes.c_int64(len(text))
        self.call("iso_molecule_parse", text.encode(), length, 0, 0, ctypes.byref(molecule))
        return molecule


def ensemble(smiles: str, count: int) -> Chem.Mol:
    """Heavy-atom conformers, rounded as in a mol file."""
    molecule = Chem.AddHs(Chem.MolFromSmiles(smiles))
    rdDistGeom.EmbedMultipleConfs(molecule, count, randomSeed=1, useExpTorsionAnglePrefs=False)
    molecule = Chem.RemoveHs(molecule)
    for conformer in molecule.GetConformers():
        conformer.SetPositions(conformer.GetPositions().round(4))
    return molecule


def seconds(call: Callable[[], object]) -> float:
    start = time.process_time()
    call()
    return time.process_time() - start


def race(library: Library, name: str, molecule: Chem.Mol) -> float:
    blocks = [Chem.MolToMolBlock(molecule, confId=one.GetId()) for one in molecule.GetConformers()]
    poses = (ctypes.c_void_p * len(blocks))(*map(library.parse, blocks))
    found = (ctypes.c_double * (len(blocks) * (len(blocks) - 1) // 2))()
    wanted = [0.0]

    def ours() -> None:
        threshold = ctypes.c_double(0)
        library.call("iso_molecule_rmsd_pairs", poses, len(poses), SUPERPOSE, threshold, found)

    def theirs() -> None:
        wanted[:] = rdMolAlign.GetAllConformerBestRMS(molecule, numThreads=1)

    rounds = [(seconds(ours), seconds(theirs)) for _ in range(ROUNDS)]
    own, peer = (1e6 * min(times) / len(found) for times in zip(*rounds, strict=True))
    if max(abs(a - b) for a, b in zip(found, wanted, strict=True)) > 1e-4:
        sys.exit(f"RDKit has another RMSD for {name}")
    print(f"  {name:<22} {own:8.2f} {peer:8.2f} {peer / own:8.1f}")
    return float(peer / own)


def main() -> None:
    library, count = Library(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 100
    print(f"All pairs of {count} conformers, in microseconds a pair, and RDKit {__version__}")
    print(f"  {'':<22} {'graphiso':>8} {'RDKit':>8} {'ratio':>8}")
    least = min(race(library, name, ensemble(text, count)) for name, text in MOLECULES.items())
    verdict = "MET " if least >= BAR else "MISS"
    print(f"{verdict}  all pairs, least speed-up over RDKit: {least:.3g} (at least {BAR})")


if __name__ == "__main__":
    main()
