"""What counts in one call: attributes as colours, and the identity of molecules."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, TypedDict

from ._drawing import code
from ._options import check_names
from ._values import Several, Strangers, spell

Attr = str | Sequence[Hashable] | Mapping[Any, Any] | Callable[[dict[Any, Any]], Any] | None
"""A name, several names, names with their defaults, or a function of all attributes."""


class Identity(TypedDict, total=False):
    """What makes two molecules one compound. Each is a word, or several."""

    ignore: str | Iterable[str]
    """Any of "stereo", "isotopes" and "tautomers"."""
    include: str | Iterable[str]
    """Any of "maps", for atom maps, and "labels", for the numbers of R groups."""


def identity_flags(identity: Identity) -> int:
    flags = 0
    for name, words, codes in (
        ("ignore", identity.get("ignore"), {"stereo": 1, "isotopes": 2, "tautomers": 4}),
        ("include", identity.get("include"), {"maps": 8, "labels": 16}),
    ):
        for word in words.replace(",", " ").split() if isinstance(words, str) else words or ():
            flags |= code(name, word, codes)
    return flags


class Aspects(Identity, total=False):
    """What counts in a graph besides its edges. `as_graph` explains them."""

    node_attr: Attr
    edge_attr: Attr


class Selection:
    """The attributes of nodes, or of edges."""

    def __init__(self, kind: str, attr: Attr) -> None:
        self.kind = kind
        self.function = attr if callable(attr) else None
        self.defaults: Mapping[Hashable, Any] = {}
        self.unseen: set[Hashable] = set()
        if isinstance(attr, Mapping):
            self.defaults = attr
        elif isinstance(attr, set | frozenset):
            raise TypeError(f"{kind}_attr is a set, but the order of the names matters to a key")
        elif attr is not None and not callable(attr):
            self.defaults = dict.fromkeys(attr if isinstance(attr, list | tuple) else [attr])
            self.unseen = set(self.defaults)
        self.is_wanted = bool(self.defaults or self.function)
        self.has_looked = False

    def values(
        self, column: Callable[[Any], list[Any]], rows: Iterable[dict[Any, Any]]
    ) -> list[Any] | None:
        """The colours. `column` gives the values of one attribute, with `None` for those missing."""
        if self.function is not None:
            return list(map(self.function, rows))
        columns = []
        for name, default in self.defaults.items():
            values = column(name)
            self.has_looked |= bool(values)
            if name in self.unseen and any(value is not None for value in values):
                self.unseen.remove(name)
            if default is not None:
                values = [default if value is None else value for value in values]
            columns.append(values)
        if len(columns) > 1:
            return list(map(Several, zip(*columns)))
        return columns[0] if columns else None


class Coloring:
    """How one call colours its graphs."""

    def __init__(self, aspects: Aspects, strangers: Strangers) -> None:
        check_names(aspects, Aspects)
        self.nodes = Selection("node", aspects.get("node_attr"))
        self.edges = Selection("edge", aspects.get("edge_attr"))
        self.strangers = strangers
        self.identity = (
            identity_flags(aspects) if "ignore" in aspects or "include" in aspects else 0
        )
        self.has_attributes = self.has_molecules = False
        self.lacking = ""

    def spell(self, value: Any) -> bytes:
        return spell(value, self.strangers)

    def check(self) -> None:
        """Refuses what had no effect on any graph, since it is most likely a slip."""
        if self.identity and (self.lacking or self.has_attributes) and not self.has_molecules:
            raise TypeError("ignore and include are for molecules, not graphs")
        for selection in self.nodes, self.edges:
            kind = selection.kind
            if selection.is_wanted and self.lacking and not self.has_attributes:
                raise TypeError(
                    f"{kind}_attr is for networkx and igraph graphs, not {self.lacking}"
                )
            for name in selection.unseen if selection.has_looked else ():
                raise ValueError(
                    f"no {kind} has the attribute {name!r}; "
                    f"if that may be so, give a default: {kind}_attr={{{name!r}: None}}"
                )
