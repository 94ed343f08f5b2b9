"""Counts the molecules whose key changes when RDKit or Open Babel writes them another way.

usage: rewritten.py GRAPHISO FILE.smi

Each change is printed with RDKit's own reading of the file. A pose fixes every centre, so only the
molecules with stereo that is fully marked are put in 3D.
"""

import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from rdkit import Chem, rdBase
from rdkit.Chem import rdDistGeom

# Open Babel takes minutes to draw some longer SMILES.
MAX_DRAWN_LENGTH = 120

Molecules = dict[int, Chem.Mol]


def keys(command: str, suffix: str, records: dict[int, str]) -> dict[int, str]:
    """The key of each record that is not refused. Its title is its number."""
    with tempfile.NamedTemporaryFile("w", suffix=suffix) as file:
        file.writelines(records.values())
        file.flush()
        call = [command, "key", file.name]
        run = subprocess.run(call, capture_output=True, text=True, check=False)
    return {int(title): key for key, title in map(str.split, run.stdout.splitlines())}


def by_rdkit(molecules: Molecules, write: Callable[[Chem.Mol], str]) -> dict[int, str]:
    """The records, each with its number in the place of its title."""
    records = {}
    for number, molecule in molecules.items():
        if text := write(Chem.Mol(molecule)):
            records[number] = f"{number}{text}$$$$\n" if "\n" in text else f"{text} {number}\n"
    return records


def by_open_babel(rows: dict[int, str], options: str) -> dict[int, str]:
    """The same, from rows of SMILES."""
    call, text = ["obabel", "-ismi", "-e", *options.split()], "".join(rows.values())
    output = subprocess.run(call, input=text, capture_output=True, text=True, check=True).stdout
    if "-osdf" in options:
        return {int(block.split()[0]): f"{block}$$$$\n" for block in output.split("$$$$\n")[:-1]}
    return {int(line.split()[-1]): line for line in output.splitlines(keepends=True)}


def pose(molecule: Chem.Mol) -> str:
    """A mol block in 3D, or nothing if RDKit finds none."""
    molecule = Chem.AddHs(molecule)
    found = rdDistGeom.EmbedMolecule(molecule, randomSeed=1, maxAttempts=3) == 0
    return Chem.MolToMolBlock(molecule) if found else ""


def is_fully_marked(molecule: Chem.Mol) -> bool:
    """Whether it has stereo, and no site without a mark."""
    sites = Chem.FindPotentialStereo(Chem.Mol(molecule))
    return {site.specified for site in sites} == {Chem.StereoSpecified.Specified}


def main(command: str, file: str) -> None:
    """Prints the changes of each way of writing, and their number."""
    texts = dict(enumerate(line.split()[0] for line in Path(file).read_text().splitlines()))
    molecules = {number: mol for number, text in texts.items() if (mol := Chem.MolFromSmiles(text))}
    posed = {number: mol for number, mol in molecules.items() if is_fully_marked(mol)}
    rows = {number: f"{text} {number}\n" for number, text in texts.items()}
    wanted = keys(command, ".smi", rows)

    def report(name: str, records: dict[int, str]) -> None:
        is_block = "$$$$" in next(iter(records.values()))
        found = keys(command, ".sdf" if is_block else ".smi", records)
        changed = [number for number in records if found.get(number) != wanted.get(number)]
        for number in changed:
            again = (Chem.MolFromMolBlock if is_block else Chem.MolFromSmiles)(records[number])
            print(" ", number, texts[number], again and Chem.MolToSmiles(again))
        print(f"{name}: {len(changed)} of {len(records)}", flush=True)

    writers: dict[str, Callable[[Chem.Mol], str]] = {
        "SMILES in random order": lambda mol: Chem.MolToSmiles(mol, doRandom=True),
        "Kekulé SMILES": lambda mol: Chem.MolToSmiles(mol, kekuleSmiles=True),
        "SMILES with hydrogen atoms": lambda mol: Chem.MolToSmiles(Chem.AddHs(mol)),
        "V2000": Chem.MolToMolBlock,
        "V3000": Chem.MolToV3KMolBlock,
    }
    for name, write in writers.items():
        report(f"RDKit, {name}", by_rdkit(molecules, write))
    report("RDKit, 3D", by_rdkit(posed, pose))
    for options in ("-osmi -xC", "-osmi -xk", "-osmi -h -xh"):
        report(f"Open Babel, {options}", by_open_babel(rows, options))
    small = {number: rows[number] for number in rows if len(texts[number]) <= MAX_DRAWN_LENGTH}
    for options in ("-osdf --gen2D", "-osdf --gen2D -x3"):
        report(f"Open Babel, {options}", by_open_babel(small, options))


if __name__ == "__main__":
    rdBase.DisableLog("rdApp.*")
    rdBase.SeedRandomNumberGenerator(1)
    main(*sys.argv[1:])
