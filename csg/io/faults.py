"""What is wrong with a file, and the wording that messages share."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import islice

from csg.model.errors import CsgError


class Fault(CsgError):
    """A flaw at a line of a file. `read` adds the file's name."""

    def __init__(self, message: str, line: int | None = None):
        super().__init__(message)
        self.line = line


def quote(item: object) -> str:
    """A value from a file, short and safe to print."""
    text = str(item) if isinstance(item, Decimal) else repr(item)
    return text if len(text) <= 60 else f"{text[:50]}...{text[-5:]}"


def listing(items: Iterable[object]) -> str:
    shown = [quote(item) for item in islice(items, 13)]
    return ", ".join(shown if len(shown) < 13 else [*shown[:12], "..."])


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}" if number == 1 else f"{number:,} {noun}s"
