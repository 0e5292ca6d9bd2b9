"""Numbers and labels, short enough for a picture and safe inside markup."""

import html
import re
from decimal import Decimal

from csg.model.numbers import Number, spell

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def escape(text: object) -> str:
    """Text for XML, which has no way to write most control characters."""
    return html.escape(re.sub("[\0-\x1f\ud800-\udfff\ufffe\uffff]", "\ufffd", str(text)))


def number(value: Number, signed: bool = False) -> str:
    """The exact number if it is short, and else a rounded one that says so."""
    sign = "−" if value < 0 else "+" if signed and value else ""
    exact = spell(value).lstrip("-")
    if len(exact) <= 7:
        return sign + exact
    size = abs(Decimal(value.numerator) / Decimal(value.denominator))
    if Decimal("0.01") <= size < 1000:
        return f"≈{sign}{size:.3g}"
    digits, _, exponent = f"{size:.1e}".partition("e")
    return f"≈{sign}{digits}·10{str(int(exponent)).translate(_RAISED)}"


def shorten(label: object, most: int = 10) -> str:
    text = str(label)
    return text if len(text) <= most else text[: most - 1] + "…"


def xy(point: complex) -> str:
    return f"{point.real:.0f} {point.imag:.0f}"
