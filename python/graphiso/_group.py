"""Groups of permutations of the caller's nodes."""

from __future__ import annotations

import operator
import os
from array import array
from collections.abc import Iterable, Iterator, Mapping, Sequence
from collections.abc import Set as AbstractSet
from functools import cached_property, partial
from typing import Any

from . import _native, _values
from ._graph import Node, Numbers, as_list
from ._native import ElementWalk

Pattern = AbstractSet[Node] | Sequence[Node] | Mapping[Node, Any]
"""A set of nodes, a sequence whose order counts, or a mapping from nodes to colours."""


def classes(items: Iterable[Any], labels: Iterable[Any]) -> list[list[Any]]:
    """The items that share a label, in the order in which they come."""
    found: dict[Any, list[Any]] = {}
    for item, label in zip(items, labels):
        found.setdefault(label, []).append(item)
    return list(found.values())


def _product(factors: Sequence[int]) -> int:
    # In pairs, since one growing product takes quadratic time.
    while len(factors) > 1:
        factors = [*map(operator.mul, factors[::2], [*factors[1::2], 1])]
    return factors[0] if factors else 1


def _colors(values: Sequence[Any]) -> array[int]:
    return array("i", _values.paint(values, partial(_values.spell, strangers={}))[0])


class Permutation(Mapping[Node, Node]):
    """A generator of a group: a mapping of all nodes that stores only those that it moves."""

    __slots__ = ("_group", "moved")

    def __init__(self, group: Group, moved: dict[Node, Node]) -> None:
        self._group = group
        self.moved = moved
        """The nodes that do not go to themselves, and where they go."""

    def __getitem__(self, node: Node) -> Node:
        return self.moved.get(node, self._group.nodes[self._group._numbers[node]])

    def __iter__(self) -> Iterator[Node]:
        return iter(self._group.nodes)

    def __len__(self) -> int:
        return len(self._group.nodes)

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (list(self.items()),)

    def __repr__(self) -> str:
        return f"<graphiso.Permutation that moves {self.moved}>"


class Group:
    """A group of permutations of `nodes`. It is never listed unless you iterate over it.

    Each of `generators` is a mapping, which may leave out the nodes that it fixes, or a sequence of
    the images of `nodes`. `in` takes the same.
    """

    nodes: Sequence[Node]
    _native: _native.Group

    def __init__(self, nodes: Iterable[Node], generators: Iterable[Any] = ()) -> None:
        self.nodes = tuple(as_list(nodes))
        images = [image for generator in generators for image in self._images(generator)]
        self._native = _native.generate(len(self._numbers), images)

    @property
    def order(self) -> int:
        """The number of elements."""
        return self._native.small_order() or self._large_order

    @property
    def generators(self) -> list[Permutation]:
        """Elements that generate the group: fewer than there are nodes, and none if it is trivial."""
        moves = self._native.moves(self.nodes)
        return [Permutation(self, moved) for moved in moves] if moves else []

    @cached_property
    def orbits(self) -> list[list[Node]]:
        """The classes of equivalent nodes, in the order of `nodes`."""
        return classes(self.nodes, self._native.orbits())

    @property
    def base(self) -> list[Node]:
        """Nodes that only the identity fixes all at once."""
        return self._named(self._native.base())

    def orbit(self, node: Node) -> list[Node]:
        """The nodes that are equivalent to `node`."""
        return list(self._orbit_of[self._numbers.find([node])[0]])

    def stabilizer(self, pattern: Pattern) -> Group:
        """The subgroup that keeps a set as a whole, each node of a sequence, or a mapping's colours."""
        return wrap_group(self._native.stabilizer(*self._read(pattern)), self.nodes)

    def rebase(self, base: Iterable[Node]) -> Group:
        """The same group with a base that starts so, and with strong generators for it."""
        return wrap_group(self._native.rebase(self._read(base)[0]), self.nodes)

    def canonical_image(self, pattern: Pattern) -> Any:
        """A frozenset, tuple or dict that equivalent patterns share, and no others.

        It belongs to this `Group` object, so do not store it.
        """
        image = self._named(self._native.image(*self._read(pattern)))
        if isinstance(pattern, Mapping):
            return dict(zip(image, pattern.values()))
        return frozenset(image) if isinstance(pattern, AbstractSet) else tuple(image)

    def pattern_orbits(self, patterns: Iterable[Pattern]) -> list[list[Any]]:
        """Sorts patterns into classes of equivalent ones."""
        patterns = list(patterns)
        images = map(self.canonical_image, patterns)
        labels = (frozenset(each.items()) if isinstance(each, dict) else each for each in images)
        return classes(patterns, labels)

    def patterns(self, colors: int | Iterable[Any]) -> Iterator[tuple[Any, int]]:
        """Each inequivalent way to mark so many nodes, or to hand out these colours, and how many
        ways are equivalent to it. A way is a frozenset, or a dict from nodes to colours.
        """
        values = as_list(colors) if isinstance(colors, Iterable) else None
        count = operator.index(colors) if values is None else len(values)  # type: ignore[arg-type]
        if not 0 <= count <= len(self.nodes):
            raise ValueError(f"cannot mark {count} of {len(self.nodes)} nodes")
        walk = self._native.patterns([0] * count if values is None else _colors(values))

        def named(numbers: list[int]) -> Any:
            nodes = self._named(numbers)
            return frozenset(nodes) if values is None else dict(zip(nodes, values))

        return ((named(numbers), int(size)) for numbers, size in iter(walk.advance, None))

    def random_element(self, seed: int | None = None) -> dict[Node, Node]:
        """A uniformly random element, which is the same for the same `seed`."""
        seed = int.from_bytes(os.urandom(8), "big") if seed is None else seed % 2**64
        return dict(zip(self.nodes, self._named(self._sampler.random(seed))))

    def __iter__(self) -> Iterator[dict[Node, Node]]:
        """Every element, starting with the identity."""
        for images in iter(self._native.elements().advance, None):
            yield dict(zip(self.nodes, self._named(images)))

    def __contains__(self, permutation: object) -> bool:
        return self._native.contains(self._images(permutation))

    def __repr__(self) -> str:
        order = self._native.small_order() or "over 2**64"
        return f"<graphiso.Group of order {order} on {len(self.nodes)} nodes>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Group, (self.nodes, self._native.moves(self.nodes))

    @cached_property
    def _numbers(self) -> Numbers:
        return Numbers(self.nodes)

    @cached_property
    def _large_order(self) -> int:
        return _product(self._native.order_factors())

    @cached_property
    def _orbit_of(self) -> dict[int, list[Node]]:
        return {self._numbers[node]: orbit for orbit in self.orbits for node in orbit}

    @cached_property
    def _sampler(self) -> ElementWalk:
        return self._native.elements()

    def _named(self, numbers: Iterable[int]) -> list[Node]:
        return list(map(self.nodes.__getitem__, numbers))

    def _images(self, permutation: Any) -> list[int]:
        if isinstance(permutation, Mapping):
            self._numbers.find(permutation)
            permutation = map(permutation.get, self.nodes, self.nodes)
        images = self._numbers.find(permutation)
        if not len(images) == len(set(images)) == len(self.nodes):
            raise ValueError(f"a permutation has each of the {len(self.nodes)} nodes as one image")
        return images

    def _read(self, pattern: Iterable[Node]) -> tuple[list[int], Sequence[int]]:
        if isinstance(pattern, str) or not isinstance(pattern, Iterable):
            raise TypeError(f"a pattern holds nodes; for one node write [{pattern!r}]")
        numbers = self._numbers.find(Numbers(list(pattern)))
        if isinstance(pattern, Mapping):
            return numbers, _colors(list(pattern.values()))
        is_set = isinstance(pattern, AbstractSet)
        return numbers, [0] * len(numbers) if is_set else range(len(numbers))


def wrap_group(native: _native.Group, nodes: Sequence[Node]) -> Group:
    group = Group.__new__(Group)
    group._native = native
    group.nodes = nodes
    return group
