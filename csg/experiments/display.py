"""Show rows as a table."""

from collections.abc import Iterable, Mapping, Sequence
from math import inf
from typing import Any


class Table:
    """Rows as a table: Markdown in a notebook, aligned text elsewhere.

    Args:
        rows: Dictionaries, such as those of `experiment` and `summarise`.
        columns: The keys to show; by default those of the first row. Floats get two decimals.

    Examples:
        >>> Table([{"n": 5, "mean": 1.234}, {"n": 10, "mean": float("inf")}])
        n   mean
        5   1.23
        10  ∞
    """

    def __init__(self, rows: Iterable[Mapping[str, Any]], columns: Sequence[str] | None = None):
        rows = list(rows)
        names = list(columns or (rows[0] if rows else []))
        self._lines = [names, *([_cell(row.get(name, "")) for name in names] for row in rows)]

    def __repr__(self) -> str:
        widths = [max(map(len, column)) for column in zip(*self._lines, strict=True)]
        return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in self._lines)

    def _repr_markdown_(self) -> str:
        head, *body = ([cell.replace("|", r"\|") for cell in line] for line in self._lines)
        return "\n".join(f"| {' | '.join(line)} |" for line in (head, ["---"] * len(head), *body))


def _cell(value: object) -> str:
    if isinstance(value, float):
        return "∞" if value == inf else f"{value:.2f}"
    return str(value)
