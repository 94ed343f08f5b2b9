"""Checks the command's classes of unrooted trees against DendroPy's splits, and its names against DendroPy's.

Usage: against_dendropy.py COMMAND
"""

import random
import subprocess
import sys
from collections.abc import Hashable, Sequence

import dendropy  # type: ignore[import-not-found, import-untyped, unused-ignore]

NAMES = [
    "Homo sapiens (human)",
    "NC_001.1",
    "Pan paniscus",
    "it's",
    "a,b",
    "Zoë",
    "x_y z",
    "lane_5#1",
    "1e3",
    "A",
]


def graphiso(text: str, *arguments: str) -> str:
    command = [sys.argv[1], *arguments, "--quiet"]
    return subprocess.run(
        command, input=text, stdout=subprocess.PIPE, encoding="utf-8", check=True
    ).stdout


def read(text: str, schema: str) -> dendropy.TreeList:
    return dendropy.TreeList.get(data=text, schema=schema, rooting="force-unrooted")


def splits(tree: dendropy.Tree) -> Hashable:
    """DendroPy's bipartitions, by the names on their sides."""
    names = frozenset(leaf.taxon.label for leaf in tree.leaf_node_iter())
    sides = (split.leafset_taxa(tree.taxon_namespace) for split in tree.encode_bipartitions())
    labelled = (frozenset(taxon.label for taxon in side) for side in sides)
    return names, frozenset(frozenset([side, names - side]) for side in labelled if side != names)


def classes(items: Sequence[Hashable]) -> list[int]:
    first: dict[Hashable, int] = {}
    return [first.setdefault(item, index) for index, item in enumerate(items)]


def random_trees(count: int, chance: random.Random) -> dendropy.TreeList:
    """Trees with polytomies and nodes of one child, on so few taxa that many coincide."""
    trees = dendropy.TreeList(taxon_namespace=dendropy.TaxonNamespace(NAMES))
    for _ in range(count):
        taxa = trees.taxon_namespace[chance.choice([0, 4, 5, 5, 6]) :]
        nodes = [dendropy.Node(taxon=taxon) for taxon in taxa]
        while len(nodes) > 1:
            chance.shuffle(nodes)
            parent, width = (
                dendropy.Node(edge_length=chance.random()),
                chance.choice([1, 2, 2, 2, 2, 3]),
            )
            parent.set_child_nodes(nodes[:width])
            nodes[:width] = [parent]
        trees.append(dendropy.Tree(seed_node=nodes[0], taxon_namespace=trees.taxon_namespace))
    return trees


def check(text: str, schema: str, *flags: str) -> int:
    """Returns the number of classes."""
    expected = [splits(tree) for tree in read(text, schema)]
    for verb in ["key", "canon"]:
        assert classes(graphiso(text, verb, "--unrooted", *flags).splitlines()) == classes(
            expected
        ), verb
    for arguments in [[], ["--unrooted"]]:
        written = graphiso(text, "convert", "--to", "newick", *arguments, *flags)
        assert [splits(tree) for tree in read(written, "newick")] == expected, arguments
    kept = read(graphiso(text, "uniq", "--unrooted", *flags), "newick")
    assert [splits(tree) for tree in kept] == list(dict.fromkeys(expected))
    return len(kept)


def main() -> None:
    trees = random_trees(400, random.Random(1))
    count = check(trees.as_string(schema="newick"), "newick")
    assert 100 < count < 300, count
    assert check(trees.as_string(schema="nexus", translate_tree_taxa=True), "nexus") == count
    numbers = "#NEXUS\nbegin taxa; dimensions ntax=4; taxlabels D 'C_c' B_b A; end;\n"
    assert (
        check(
            numbers + "begin trees; tree a = ((1,2),3,4); tree b = (1,3,(2,4)); end;",
            "nexus",
        )
        == 2
    )
    assert check("((lane_5#1,lane_5#2),(B,C));", "newick", "--hash-names") == 1
    print(f"DendroPy agrees on the names and the {count} classes of {len(trees)} trees")


if __name__ == "__main__":
    main()
