"""Values as colours. Keys depend on these bytes, so they never change: docs/python.md has them."""

import enum
import math
import numbers
import re
from array import array
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any

from . import _native

Strangers = dict[Hashable, int] | None
"""Numbers the values that have no spelling, for one call. With `None` they are refused."""

Palette = list[bytes]
"""The spelling of each colour, or nothing if colours are their own values."""

_NUMBER = re.compile(r"-?(inf|(0|[1-9][0-9]*)(\.[0-9]+)?(e-[0-9]+)?)")
_WHOLE = re.compile(rb"0|-?[1-9][0-9]{0,9}")


class Several(tuple[Any, ...]):
    """The values of several attributes."""

    __slots__ = ()


def _tagged(letter: bytes, parts: Iterable[bytes]) -> bytes:
    return b"\xff" + letter + b"".join(b"%d:%s" % (len(part), part) for part in parts)


def _spell_float(number: float) -> bytes:
    if math.isnan(number):
        return b""
    if number.is_integer():
        return b"%d" % number
    digits, _, exponent = float.__repr__(number).partition("e")
    if exponent == "-05":
        digits = ("-" if number < 0 else "") + "0.0000" + digits.lstrip("-").replace(".", "")
    elif exponent:
        digits += f"e{int(exponent)}"
    return digits.encode()


def _spell_number(number: Any) -> bytes:
    if number.imag:
        return _tagged(b"c", map(_spell_number, (number.real, number.imag)))
    real = number.real
    try:
        above, below = real.as_integer_ratio()
    except (OverflowError, ValueError):
        return _spell_float(float(real))
    if below == 1:
        return b"%d" % above
    is_double = abs(above) < below << 53 and (above / below).as_integer_ratio() == (above, below)
    return _spell_float(above / below) if is_double else b"\xffq%d/%d" % (above, below)


def spell(value: Any, strangers: Strangers) -> bytes:
    """Bytes that are equal exactly for equal values, and are those of a file's attribute if they can be."""
    if isinstance(value, str):
        text = str.encode(value, "utf-8", "surrogatepass")
        if text and not _NUMBER.fullmatch(value) and "\0" not in value and "\x1f" not in value:
            return text
        return b"\xffs" + text.hex().encode()
    if isinstance(value, int):
        return b"%d" % value
    if isinstance(value, float):
        return _spell_float(value)
    if value is None:
        return b""
    if isinstance(value, Several):
        return b"\x1f".join([spell(part, strangers) for part in value])
    if isinstance(value, tuple | list):
        parts = [spell(part, strangers) for part in value]
        return _tagged(b"t" if isinstance(value, tuple) else b"l", parts)
    if isinstance(value, set | frozenset):
        return _tagged(b"f", sorted(spell(part, strangers) for part in value))
    if isinstance(value, dict):
        return _tagged(b"d", sorted(spell(item, strangers) for item in value.items()))
    if isinstance(value, bytes | bytearray):
        return b"\xffb" + value.hex().encode()
    if isinstance(value, enum.Enum):
        return _tagged(b"e", [spell(type(value).__qualname__, None), spell(value.name, None)])
    if getattr(getattr(value, "dtype", None), "kind", None) in tuple("biufcUSO"):
        plain = value.tolist()
        if type(plain) is not type(value):
            return spell(plain, strangers)
    if isinstance(value, numbers.Number) and hasattr(value, "imag"):
        return _spell_number(value)
    if strangers is None:
        raise TypeError(
            f"a colour of type {type(value).__name__} would not mean the same in another process; "
            "use numbers, strings, bytes, enumerations, None or containers of those"
        )
    return b"\xff?%d" % strangers.setdefault(value, len(strangers))


def paint(values: Sequence[Any], spelling: Callable[[Any], bytes]) -> tuple[bytes, Palette]:
    """The colour of each value, packed, and what the colours stand for."""
    if whole := _native.whole_colors(values):
        return whole, []
    try:
        spellings = {value: spelling(value) for value in dict.fromkeys(values)}
    except TypeError:
        values = [spelling(value) for value in values]
        spellings = {text: text for text in values}
    palette = sorted(set(spellings.values()))
    if all(_WHOLE.fullmatch(text) and -(2**31) <= int(text) < 2**31 for text in palette):
        colors, palette = {value: int(text) for value, text in spellings.items()}, []
    else:
        places: Mapping[bytes, int] = {text: place for place, text in enumerate(palette)}
        colors = {value: places[text] for value, text in spellings.items()}
    return array("i", map(colors.__getitem__, values)).tobytes(), palette


def header(of_nodes: Palette, of_edges: Palette) -> bytes:
    """What stands before the certificate of the coloured graph, as in that of a file's record."""
    if not of_nodes and not of_edges:
        return b""
    parts = [b"%d" % len(of_nodes), *of_nodes, b"%d" % len(of_edges), *of_edges, b""]
    return b"VAL" + b"\0".join(parts)
