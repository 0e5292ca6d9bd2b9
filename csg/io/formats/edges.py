"""A table with an edge in each row."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import count

from csg.io.columns import Columns, is_weight_name, key, named_ends
from csg.io.faults import Fault, listing, quote
from csg.io.formats.tables import Table
from csg.io.network import Network
from csg.io.numerals import is_missing, is_numeral
from csg.io.options import Options, pick


def parse(table: Table, options: Options) -> Network:
    header = _has_header(table, options) if options.header is None else options.header
    names = table.row(0) if header else table.commented_names
    start = int(header)
    cells = [table.column(at, start) for at in range(table.width)]
    lines = table.lines[start:]
    if not lines:
        raise Fault("there is a header, but no edge below it (--no-header)")
    columns = Columns(names or [str(at + 1) for at in range(table.width)], cells, lines)
    columns.named, columns.usual = names is not None, table.usual
    columns.ends = _ends(columns, options)
    sources, targets = (cells[at] for at in columns.ends)
    _check_rows(sources, targets, columns, options)
    if not names and options.header is None and options.skip is None:
        _check_first_row(table, options)
    declared = table.declared
    if declared.two_mode:
        sources, targets = ["L" + u for u in sources], ["R" + v for v in targets]
        options._note("it is bipartite, with each side numbered from 1: the agents are L1, R1, ...")
    if declared.edges > len(lines):
        options._note(f"it announces {declared.edges:,} edges but has {len(lines):,}: cut short?")
    position: dict[str, int] = defaultdict(count().__next__)  # a new label takes the next place
    ends = [position[label] for pair in zip(sources, targets, strict=True) for label in pair]
    network = columns.network("edge list", list(position), (ends[::2], ends[1::2]), options)
    network.directed = declared.directed or _typed_directed(columns.names, cells)
    return network


def _has_header(table: Table, options: Options) -> bool:
    first = table.row(0)
    given = [options.weight, *(options.columns or ())]
    if any(isinstance(name, str) and not name.isdigit() and name in first for name in given):
        return True
    ends = named_ends(first)
    if ends and any(map(is_weight_name, first)):
        return True
    if any(map(is_numeral, first[:3])):
        return False
    numeric = [at for at in range(table.width) if any(map(is_numeral, table.column(at, 1)[:100]))]
    if any(is_weight_name(first[at]) and (at > 1 or first[at] != "w") for at in numeric):
        return True
    below = {label for at in ends or (0, 1) for label in table.column(at, 1)}
    labels = [first[at] for at in ends or (0, 1)]
    if not ends and below.intersection(labels):
        return False
    for at in numeric:
        if at > 1:
            # A number that went wrong makes the row a bad edge, not a header.
            wrong = is_missing(first[at]) or re.search(r"\d", first[at])
            return at in (ends or ()) or not wrong or all(map(is_numeral, below))
    if ends:  # "node1,node2" is an edge if node3 follows
        stem = labels[0].rstrip("1")
        return stem == labels[0] or not any(label.startswith(stem) for label in below)
    return any(map(is_weight_name, first[2:])) or (bool(below) and all(map(is_numeral, below)))


def _ends(columns: Columns, options: Options) -> Sequence[int]:
    names, cells = columns.names, columns.cells
    if options.columns is not None:
        ends = [pick(names, wanted, "--columns") for wanted in options.columns]
        if ends[0] == ends[1]:
            raise Fault("--columns names one column twice")
        return ends
    if columns.named:
        if named := named_ends(names):
            return named
        free = [at for at, name in enumerate(names) if name and not is_weight_name(name)][:2]
        if len(free) < 2:
            free = [at for at, name in enumerate(names) if not is_weight_name(name)][:2]
        if len(free) < 2 or (
            set(cells[free[0]]).isdisjoint(cells[free[1]])
            and len({key(names[at])[:-1] for at in free}) > 1  # unlike gene_1 and gene_2
        ):
            raise Fault(
                f"which of the columns {listing(names)} are the ends of an edge? "
                "Name them with --columns SOURCE,TARGET, or give --format matrix"
            )
        options._note(f"an edge's ends are columns {listing(names[at] for at in free)} (--columns)")
        return free
    wide = len(names) > 4 and options.format is None
    if wide and all(is_numeral(column[0] or "0") for column in cells[1:]):
        raise Fault(
            f"{len(columns.lines):,} rows of {len(names)} numbers are not a square matrix: "
            "if each row is an edge, give --format edges"
        )
    if options.format is None and set(cells[0]).isdisjoint(cells[1]):
        second = columns.texts(1, "")
        odd = [cell for cell in second if re.fullmatch(r"-\d+|-?\d+\.\d*[1-9]", cell)]
        if odd and all(map(is_numeral, second)):
            raise Fault(
                f"{quote(odd[0])} in column 2 looks like a weight, not an agent: "
                "name the ends of an edge with --columns SOURCE,TARGET",
                columns.lines[cells[1].index(odd[0])],
            )
    return 0, 1


def _check_rows(sources: list[str], targets: list[str], columns: Columns, options: Options) -> None:
    for labels, at in zip((sources, targets), columns.ends, strict=True):
        name = columns.names[at]
        if "" in labels:
            raise Fault(f"column {quote(name)} names no agent", columns.lines[labels.index("")])
    header = tuple(columns.names[at] for at in columns.ends)
    if columns.named and options.header is None and header[0] in sources:
        for line, *pair in zip(columns.lines, sources, targets, strict=True):
            if tuple(pair) == header:
                raise Fault("the header is repeated here", line)
    last = sources[-1]
    is_total = re.fullmatch(r"(grand)?totals?|sum", key(last)) and len(sources) > 2
    if is_total and sources.count(last) + targets.count(last) == 1:
        raise Fault(f"{quote(last)} looks like a row of totals, not an edge", columns.lines[-1])


def _check_first_row(table: Table, options: Options) -> None:
    first, rows = table.row(0), len(table.lines)
    if table.width == 2 and rows > 3 and first[1] == str(rows - 1):
        labels = set(table.cells[2:])
        if first[0] == str(len(labels)) and not table.declared.edge_list:
            raise Fault(
                "this may be an edge, or the numbers of agents and edges: "
                "give --skip 0 or --skip 1",
                table.lines[0],
            )
    if not any(map(is_numeral, first)):
        options._note(f"the first row, {listing(first)}, is an edge, not a header (--header)")


def _typed_directed(names: Sequence[str], cells: list[list[str]]) -> bool:
    """Whether a column such as Gephi's Type calls some edge directed."""
    for name, column in zip(names, cells, strict=True):
        words = {"type": {"directed"}, "directed": {"true", "yes", "1"}}.get(key(name))
        if words and words & {cell.lower() for cell in set(column)}:
            return True
    return False
