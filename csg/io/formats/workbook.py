"""Excel workbooks, through openpyxl."""

import io
import re
import warnings
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from itertools import islice
from typing import Any

import openpyxl

from csg.io.faults import Fault, listing, quote
from csg.io.formats import edges, matrix, tables
from csg.io.limits import MAX_CELLS
from csg.io.network import Network
from csg.io.options import Options, pick
from csg.io.text import composed

_MAX_ROWS = 2**20  # Excel's own


def parse(data: bytes, options: Options) -> Network:
    name, rows, others = _sheet(data, options)
    if others:
        options._note(f"read the sheet {quote(name)}, not {listing(others)} (--sheet)")
    try:
        width = max((len(cells) for _, cells in rows), default=0)
        _check_cells(width * len(rows))
        left = min((next(at for at, c in enumerate(row) if c) for _, row in rows), default=0)
        padded = ((line, (cells + [""] * width)[left:width]) for line, cells in rows)
        table = tables.gather(padded, options, usual=".")
        network = matrix.parse(table, options) or edges.parse(table, options)
    except Fault as fault:
        hint = f"; its other sheets are {listing(others)} (--sheet)" if others else ""
        raise Fault(f"in the sheet {quote(name)}, {fault}{hint}", fault.line) from None
    return replace(network, kind=f"{network.kind} in a workbook")


def _sheet(data: bytes, options: Options) -> tuple[str, list[tables.Row], list[str]]:
    """The chosen sheet, or else the first visible one with content; and the others' names."""
    try:
        with warnings.catch_warnings(action="ignore"):  # they are about styles and extensions
            book = openpyxl.load_workbook(
                io.BytesIO(data), read_only=True, data_only=True, keep_links=False
            )
            names = [sheet.title for sheet in book.worksheets]
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            if options.sheet is not None:
                sheets = [book.worksheets[pick(names, options.sheet, "--sheet")]]
            for sheet in sheets:
                if rows := list(_rows(sheet, options)):
                    return sheet.title, rows, [name for name in names if name != sheet.title]
    except Fault:
        raise
    except Exception as error:  # damage surfaces as nearly any kind of exception
        cause = error.__cause__ or error
        if "Forbidden" in type(cause).__name__:
            raise Fault("it declares XML entities, which are never expanded") from None
        raise Fault(f"it is not a sound xlsx workbook ({quote(cause)})") from None
    raise Fault("the sheet is empty")


def _rows(sheet: Any, options: Options) -> Iterator[tables.Row]:
    sheet.reset_dimensions()  # some programs state a wrong size, which would cut rows off
    total = 0
    for line, values in islice(enumerate(sheet.values, 1), options.skip, None):
        total += len(values)
        _check_cells(total)
        if line > _MAX_ROWS:
            raise Fault(f"the sheet has more than the limit of {_MAX_ROWS:,} rows")
        cells = ["" if value is None else _text(value, options) for value in values]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield line, cells


def _check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise Fault(f"the sheet spans more than the limit of {MAX_CELLS:,} cells")


def _text(value: object, options: Options) -> str:
    if isinstance(value, date):
        return value.isoformat()
    if not isinstance(value, float):
        return composed(str(value).strip())
    text = repr(value).removesuffix(".0")
    if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text):
        text += "0"  # a true number must not look as if it had a thousands separator
    return text.replace(".", options.decimal or ".")
