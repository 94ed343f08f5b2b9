"""Phylogenetic trees and networks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from typing import Any, Literal

from . import _native
from ._graph import Graph, Node, wrap
from ._keys import Form
from ._reader import ReadOptions, only, records
from ._sources import GraphLike, as_graph

NetworkKind = Literal["rooted", "unrooted", "split system", "split network"]


class Network(Graph):
    """A phylogenetic tree or network, or splits. Comparisons and keys honour its taxa.

    It is made from `graph`, whose arcs go from parent to child. `taxa` maps nodes to their taxa, and
    by default each leaf is its own. docs/networks.md describes the graphs of the other kinds.
    """

    kind: NetworkKind
    taxa: list[str]
    """The distinct taxa in the order of their bytes, with underscores for blanks."""
    root: Node
    """The node without parents. It is arbitrary unless the network is rooted."""
    is_fully_resolved: bool

    def __init__(
        self,
        graph: GraphLike,
        taxa: Mapping[Node, str] | None = None,
        *,
        kind: NetworkKind = "rooted",
    ) -> None:
        is_list = isinstance(graph, list | tuple)
        graph = Graph(graph, directed=kind == "rooted") if is_list else as_graph(graph)._plain()
        if taxa is None:
            ends = Counter(end for edge in graph.edges for end in edge[: 2 - graph.directed])
            most = 0 if graph.directed else 1
            taxa = {node: str(node) for node in graph.nodes if ends[node] <= most}
        graph._numbers.find(taxa)
        labels = [taxa.get(node, "") for node in graph.nodes]
        try:
            self._adopt(_native.build_network(kind, graph._native, labels))
        except ValueError as error:
            raise ValueError(f"{error} (nodes are counted from 0, in the graph's order)") from None
        if kind in ("rooted", "split network"):
            self.root, self.nodes = graph.nodes[self.nodes.index(self.root)], graph.nodes

    @staticmethod
    def from_newick(
        text: str | bytes,
        *,
        inner_taxa: bool = False,
        unrooted: bool = False,
        hash_names: bool = False,
    ) -> Network:
        """Reads one tree or network in extended Newick. Inner names count only with `inner_taxa`."""
        options: ReadOptions = {"format": "newick", "inner_taxa": inner_taxa}
        options.update({"unrooted": unrooted, "hash_names": hash_names})
        return wrap_network(only(records(text, "", options), "")[0])

    @staticmethod
    def random(node_count: int, hybrid_probability: float = 0.0, seed: int = 0) -> Network:
        """A fully resolved network with an odd number of nodes, on the taxa t1, t2 and so on."""
        return wrap_network(_native.random_network(node_count, hybrid_probability, seed))

    @property
    def edges(self) -> list[tuple[Node, Node]]:
        """In a semi-directed network, two opposite arcs stand for an edge without direction."""
        arcs = super().edges
        if self.kind == "rooted" or not self.directed:
            return arcs
        parents = Counter(child for _, child in arcs)
        return [arc for u, v in arcs for arc in [(v, u), (u, v)][parents[v] > 1 :]]

    def unrooted(self) -> Network:
        """A tree without its root, or a network as semi-directed."""
        return wrap_network(_native.unroot(self._native))

    def to_text(self, form: Form | None = None) -> str:
        """Extended Newick, or NEXUS for splits. With a `form`, equal exactly for equal networks."""
        return _native.network_text(self._native, form).decode()

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self.to_text(), self.kind == "unrooted")

    def _adopt(self, native: _native.Graph) -> None:
        facts = _native.network_facts(native)
        self._native, self.nodes = native, tuple(facts["names"])
        self._colors = (facts["labels"], None)
        self.kind, self.taxa, self.root = facts["kind"], facts["taxa"], self.nodes[facts["root"]]
        self.is_fully_resolved = facts["is_fully_resolved"]


def wrap_network(native: _native.Graph) -> Network:
    network = wrap(Network, native, ())
    network._adopt(native)
    return network


def _restore(text: str, unrooted: bool) -> Network:
    options: ReadOptions = {"inner_taxa": True, "unrooted": unrooted}
    options["format"] = "nexus" if text.startswith("#NEXUS") else "newick"
    return wrap_network(only(records(text, "", options), "")[0])
