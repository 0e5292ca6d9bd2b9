"""From a user's file to an instance."""

import re
import sys
from dataclasses import fields
from importlib import import_module
from pathlib import PurePath
from typing import Any

from csg.io.faults import Fault, counted, listing
from csg.io.network import Network, to_instance
from csg.io.options import Options
from csg.io.order import arrival_order
from csg.io.source import Source, is_zip, load, name_of
from csg.io.text import composed, decode
from csg.model.errors import CsgError
from csg.model.instance import Instance

_MODULES = {
    **dict.fromkeys(("table", "edges", "matrix"), "delimited"),
    "graphml": "markup",
    "gexf": "markup",
    "mtx": "market",
    "json": "jsons",
}
_COMMENTS = r"(?:\s*+[#%][^\n]*+)*+\s*+"
_SIGNATURES = {
    "mtx": r"\s*%+\s*MatrixMarket",
    "graphml": r"\s*<(\?xml|!--|!DOCTYPE|(\w+:)?(graphml|gexf|html)\b)",
    "json": r"""\s*(\{\s*["}]|\[\s*[\[\]{"])""",
    "pajek": _COMMENTS + r"\*(network|vertices)\b",
    "gml": _COMMENTS + r"""(\w+\s+("[^"]*"|[\d.]+)\s+)*+graph\s*\[""",
    "cplib": _COMMENTS + r"[0-9]+[ \t]*(\n|$)",
}
_FOREIGN = {
    "UCINET DL": r"dl\s*(,?\s*n[rcm]?\s*=|\n)",
    "Graphviz DOT": r"(//.*\s*)*(strict\s+)?(di)?graph\b[^\n{]*\s*\{",
    "GDF": r"nodedef>",
    "DIMACS": r"(c\b.*\n)*p (edge|col|sp|max|min) \d+ \d+",
    "a Git LFS pointer": r"version https://git-lfs",
}
_SUFFIXES = {
    **{f".{name}": name for name in ("graphml", "gexf", "gml", "json")},
    **dict.fromkeys((".edgelist", ".edges"), "edges"),
    ".jsonl": "json",
}
# The options that only some formats can honour. Elsewhere they are refused, not ignored.
_TABLES = ("delimited", "workbook")
_GRAPHS = ("markup", "gml", "jsons")
_APPLIES = {
    "sheet": ("workbook",),
    "network": ("pajek", "markup", "gml"),
    "relation": ("pajek",),
    "labels": (*_GRAPHS, "pajek"),
    **dict.fromkeys(("delimiter", "comments"), ("delimited",)),
    **dict.fromkeys(("skip", "header", "columns"), _TABLES),
    **dict.fromkeys(("weight", "sign"), _TABLES + _GRAPHS),
}


def read(source: Source, **options: Any) -> Instance:
    """Read a network from a file, and report on standard error how it was read.

    Args:
        source: A path, `"-"` for standard input, or an open file. It may be compressed.
        **options: See `csg.io.Options`. A message that names `--weight` means `weight=` here.

    Raises:
        CsgError: The file is broken or ambiguous. The message names the line and the remedy.

    Examples:
        >>> from io import StringIO
        >>> read(StringIO("From;To;Weight\\nann;bob;1,5\\nbob;ann;1\\n"), quiet=True)
        Instance(['ann', 'bob'], [('ann', 'bob', '5/2')])
    """
    known = [field.name for field in fields(Options) if field.init]
    if unknown := [name for name in options if name not in known]:
        raise CsgError(f"read has no option {listing(unknown)}: it has {', '.join(known)}")
    chosen, name = Options(**options), name_of(source)
    unit = "line"
    try:
        content = load(source, chosen.max_size)
        if is_zip(content):
            unit = "row"
        network = _parse(content, name, chosen)
        del content
        order, how = arrival_order(network, chosen)
        instance = to_instance(network, order, chosen)
    except Fault as fault:
        place = f"{name}, {unit} {fault.line}" if fault.line else name
        raise CsgError(f"{place}: {fault}") from None
    if not chosen.quiet:
        edges = counted(sum(len(edges) for _, edges in instance.arrivals()), "edge")
        summary = f"{network.kind}, {counted(instance.n, 'agent')}, {edges}"
        print(f"csg: {name}: {summary}", file=sys.stderr)
        for note in dict.fromkeys([*chosen._notes, f"agents arrive {how} (--order)"]):
            print(f"csg:   {note}", file=sys.stderr)
    return instance


def _parse(content: bytes | str, name: str, options: Options) -> Network:
    if is_zip(content):
        format = "xlsx"
        if options.format not in (None, "xlsx", "edges", "matrix"):
            raise Fault(f"it is a workbook, not {options.format} (--format)")
        module = "workbook"
    elif options.format == "xlsx":
        raise Fault("it is not an xlsx workbook (--format)")
    else:
        content = decode(content, options.encoding, options._notes)
        if not content or content.isspace():
            raise Fault("it is empty")
        format = options.format or _format(content, name, options)
        if format == "edges":
            options.format = format
        module = _MODULES.get(format, format)
        if module != "jsons":  # whose labels must come back exactly as they were written
            content = composed(content)
    for option, modules in _APPLIES.items():
        if getattr(options, option) is not None and module not in modules:
            raise Fault(f"--{option} does not apply to this format ({format})")
    network: Network = import_module(f"csg.io.formats.{module}").parse(content, options)
    return network


def _format(text: str, name: str, options: Options) -> str:
    """The format by content, and failing that by name."""
    if options.skip is None:
        for format, signature in _SIGNATURES.items():
            if re.match(signature, text, re.IGNORECASE):
                return format
        for what, signature in _FOREIGN.items():
            if re.match(signature, text[:10_000].lstrip(), re.IGNORECASE):
                raise Fault(f"it is {what}, which csg does not read: export an edge list")
    stem = re.sub(r"\.(gz|bz2|xz|zip)$", "", name.lower())
    return _SUFFIXES.get(PurePath(stem).suffix, "table")
