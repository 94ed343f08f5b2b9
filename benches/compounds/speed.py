"""Times the command from SMILES text to keys, against RDKit's parser and canonical SMILES.

usage: speed.py GRAPHISO FILE.smi...

Both are timed in processor time, the command as a whole process and RDKit without its import. Then
peptides of growing length show whether time and memory are linear.
"""

import random
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from rdkit import Chem, rdBase

ROUNDS = 3
# The command reads a file this many times over, so that the clock can resolve it.
COPIES = 10
SIDE_CHAINS = (
    "C CS CC(=O)[O-] CCC(=O)[O-] Cc1ccccc1 Cc1c[nH]cn1 [C@@H](C)CC CCCC[NH3+] CC(C)C CCSC CC(N)=O "
    "CCC(N)=O CCCNC(N)=[NH2+] CO [C@@H](C)O C(C)C Cc1c[nH]c2ccccc12 Cc1ccc(O)cc1"
)


def run(command: str, text: str) -> tuple[float, int]:
    """The seconds and the kilobytes that the keys of a text take."""
    with tempfile.TemporaryDirectory() as folder:
        file, peak = Path(folder, "input.smi"), Path(folder, "peak")
        file.write_text(text)
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        # A child of Python itself would count Python's memory as its own.
        call = ["/usr/bin/time", "-f", "%M", "-o", str(peak), command, "key", str(file)]
        subprocess.run(call, stdout=subprocess.DEVNULL, check=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        return seconds, int(peak.read_text())


def rdkit_seconds(lines: list[str]) -> float:
    """The seconds that their canonical SMILES take."""
    start = time.process_time()
    for line in lines:
        if molecule := Chem.MolFromSmiles(line):
            Chem.MolToSmiles(molecule)
    return time.process_time() - start


def race(command: str, name: str, lines: list[str]) -> None:
    """Prints the least time of each, for one molecule."""
    text = "".join(f"{line}\n" for line in lines) * COPIES
    rounds = [(run(command, text)[0] / COPIES, rdkit_seconds(lines)) for _ in range(ROUNDS)]
    ours, theirs = (1e6 * min(column) / len(lines) for column in zip(*rounds, strict=True))
    print(
        f"{name}: {len(lines)} molecules, {ours:.2f} µs against {theirs:.0f} µs, {theirs / ours:.1f} times"
    )


def main(command: str, files: list[str]) -> None:
    """Races on each file and on its molecules with stereo, and then keys the peptides."""
    for file in map(Path, files):
        lines = file.read_text().splitlines()
        race(command, file.name, lines)
        if marked := [line for line in lines if set(line.split()[0]) & set("@/\\")]:
            race(command, "  with stereo", marked)
    for count in (1_000, 10_000, 100_000):
        chains = random.Random(count).choices(SIDE_CHAINS.split(), k=count)
        text = "".join(f"N[C@@H]({chain})C(=O)" for chain in chains) + "O\n"
        seconds, peak = min(run(command, text) for _ in range(ROUNDS))
        print(f"{count} residues: {1e3 * seconds:.0f} ms, {peak / 1024:.0f} MB")


if __name__ == "__main__":
    rdBase.DisableLog("rdApp.*")
    main(sys.argv[1], sys.argv[2:])
