"""A column of numbers or dates, as values that sort in time order."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import Any

from csg.io.faults import Fault, quote
from csg.io.numerals import is_numeral, numerals
from csg.io.options import Options

_DAYS = [
    *(f"%Y{mark}%m{mark}%d" for mark in "-/."),
    *(
        form.replace("/", mark) + year
        for form in ("%d/%m/", "%m/%d/")
        for mark in "/-"
        for year in ("%Y", "%y")
    ),
    *("%d.%m.%Y", "%d.%m.%y", "%d-%b-%Y", "%d-%b-%y", "%Y-%m"),
    *("%d %b %Y", "%d %B %Y", "%b %d %Y", "%B %d %Y"),
]
_CLOCKS = [""] + [
    f" {clock}{zone}"
    for zone in ("", "%z", " %z", " UTC")
    for clock in ("%H:%M:%S", "%H:%M", "%H:%M:%S.%f", "%I:%M:%S %p", "%I:%M %p")
]


def moments(
    texts: Sequence[str], lines: Sequence[int], options: Options, usual: str | None
) -> Sequence[Any]:
    if "" in texts:
        raise Fault("the time is empty", lines[texts.index("")])
    if not texts:
        return []
    first = texts[0]
    if options.date_format:
        readers: list[Callable[[str], datetime]] = [partial(_exactly, options.date_format)]
    elif is_numeral(first) and not re.match(r"\d\d?\.\d\d?\.\d|\d{4}\.\d\d?\.\d", first):
        return numerals(texts, lines, replace(options), usual=usual, what="time")
    else:
        readers = [
            datetime.fromisoformat,
            *(partial(_loosely, day, list(_CLOCKS)) for day in _DAYS),
        ]
    distinct = list(dict.fromkeys(texts))
    readings = []
    for reader in readers:
        readings.append(_read_all(reader, distinct))
        if len(readings[0]) == len(distinct):
            break
    dates = max(readings, key=len)
    if len(dates) < len(distinct):
        text = distinct[len(dates)]
        raise Fault(
            f"the time {quote(text)} is not a number or a date in the column's format: "
            "give a pattern such as --date-format '%d/%m/%Y %H:%M'",
            lines[texts.index(text)],
        )
    for text, date in dates.items():
        if (date.tzinfo is None) != (dates[first].tzinfo is None):
            raise Fault(
                f"only one of {quote(text)} and {quote(first)} has a time zone",
                lines[texts.index(text)],
            )
    for other in readings:
        if len(other) == len(dates) and _sorted(other) != _sorted(dates):
            text = next(text for text in dates if dates[text] != other[text])
            raise Fault(
                f"{quote(text)} may have the day or the month first, and the order depends on it: "
                "give a pattern such as --date-format %d/%m/%Y or --date-format %m/%d/%Y",
                lines[texts.index(text)],
            )
    return [dates[text] for text in texts]


def _sorted(dates: dict[str, datetime]) -> list[str]:
    return sorted(dates, key=dates.__getitem__)


def _read_all(reader: Callable[[str], datetime], texts: list[str]) -> dict[str, datetime]:
    """The dates up to the first text that is none."""
    dates = {}
    with suppress(ValueError, re.error):
        for text in texts:
            dates[text] = reader(text)
    return dates


def _exactly(pattern: str, text: str) -> datetime:
    return datetime.strptime(text, pattern)


def _loosely(day: str, clocks: list[str], text: str) -> datetime:
    for place, clock in enumerate(clocks):
        with suppress(ValueError):
            date = datetime.strptime(text.replace(",", " "), day + clock)
            clocks.insert(0, clocks.pop(place))  # the next row is most likely written alike
            return date
    raise ValueError(text)
