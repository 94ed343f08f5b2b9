"""Compares the classes of colouring 2 with those of InChI and of RDKit's canonical SMILES.

usage: compare.py GRAPHISO FILE.smi...

Real collections hold few near misses, so each molecule with stereo is joined by its mirror image,
by copies with one mark inverted, and by copies with one mark left out. Each disagreement is printed,
unless it is only that graphiso supplies the marks of a cage.
"""

import random
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path

from rdkit import Chem, rdBase

MARK = re.compile(r"@@?(?![A-Z]{2})")
CHANGED_MARKS = 2


def keys(command: str, texts: list[str]) -> list[str | None]:
    """The key of each SMILES, or None where it is refused."""
    with tempfile.NamedTemporaryFile("w", suffix=".smi") as file:
        file.writelines(f"{text} {index}\n" for index, text in enumerate(texts))
        file.flush()
        run = subprocess.run(
            [command, "key", file.name], capture_output=True, text=True, check=False
        )
    found = {
        int(title): key for key, title in (line.split("\t") for line in run.stdout.splitlines())
    }
    return [found.get(index) for index in range(len(texts))]


def relatives(text: str) -> Iterator[str]:
    """The SMILES and its near misses."""
    yield text
    yield MARK.sub(lambda mark: "@" * (3 - len(mark[0])), text)
    marks = list(MARK.finditer(text))
    for mark in random.Random(text).sample(marks, min(len(marks), CHANGED_MARKS)):
        for other in ("@" * (3 - len(mark[0])), ""):
            yield text[: mark.start()] + other + text[mark.end() :]
    yield text.replace("/", "").replace("\\", "")


def disagreements(texts: list[str], joins: list[str], parts: list[str]) -> list[list[str]]:
    """For each class of `joins` that `parts` divides, one SMILES of each part."""
    classes: dict[str, dict[str, str]] = defaultdict(dict)
    for text, joined, part in zip(texts, joins, parts, strict=True):
        classes[joined].setdefault(part, text)
    return [list(own.values()) for own in classes.values() if len(own) > 1]


def differ_at_bridgeheads(texts: list[str]) -> bool:
    """Whether RDKit finds them equal without the marks on their bridges."""
    names = set()
    for molecule in map(Chem.MolFromSmiles, texts):
        for first, second in combinations(map(set, molecule.GetRingInfo().AtomRings()), 2):
            shared = first & second
            for atom in shared if len(shared) > 2 else ():
                molecule.GetAtomWithIdx(atom).SetChiralTag(Chem.ChiralType.CHI_UNSPECIFIED)
        names.add(Chem.CanonSmiles(Chem.MolToSmiles(molecule)))
    return len(names) == 1


def main(command: str, files: list[str]) -> None:
    """Prints each disagreement, and then the counts."""
    lines = [line.split() for name in files for line in Path(name).read_text().splitlines()]
    given = {words[0] for words in lines if words}
    candidates = sorted({other for text in given for other in relatives(text)})
    rows = []
    for text, key in zip(candidates, keys(command, candidates), strict=True):
        molecule = Chem.MolFromSmiles(text)
        inchi = molecule and Chem.MolToInchi(molecule, options="/FixedH /RecMet")
        if key and inchi:
            rows.append((text, key, inchi, Chem.MolToSmiles(molecule)))
        elif inchi:
            print("refused", text)
    texts, ours, inchis, smiles = (list(column) for column in zip(*rows, strict=True))
    counts = []
    for peer, theirs in (("InChI", inchis), ("RDKit", smiles)):
        for verb, pair in (("joins", (ours, theirs)), ("parts", (theirs, ours))):
            found = disagreements(texts, *pair)
            others = [own for own in found if verb == "parts" or not differ_at_bridgeheads(own)]
            cages = len(found) - len(others)
            counts.append(f"graphiso {verb} {len(found)} against {peer}, {cages} at bridgeheads")
            for members in others:
                print(verb, peer, *members)
    print(f"{len(given)} molecules, {len(texts)} SMILES, {len(set(ours))} keys", *counts, sep="\n")


if __name__ == "__main__":
    rdBase.DisableLog("rdApp.*")
    main(sys.argv[1], sys.argv[2:])
