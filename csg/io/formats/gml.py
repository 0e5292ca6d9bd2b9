"""GML. networkx would refuse repeated edges, nodes without labels and text beyond ASCII."""

import html
import re
from typing import TypeAlias

from csg.io.faults import Fault, quote
from csg.io.formats.graphs import Attributes, Graph
from csg.io.limits import check_depth
from csg.io.network import Network
from csg.io.options import Options, pick_network

Entries: TypeAlias = list[tuple[str, "str | Entries", int]]  # key, value, line

_TOKEN = re.compile(r'\n|#[^\n]*|"[^"]*"?|[\[\]]|[^\s\[\]"]+')


def parse(text: str, options: Options) -> Network:
    bodies = [body for key, body, _ in _entries(text) if key == "graph" and isinstance(body, list)]
    tops = [_attributes(body) for body in bodies]
    names = [top.get("name", top.get("label", str(at))) for at, top in enumerate(tops, 1)]
    chosen = pick_network(names, options)
    graph = Graph(directed=tops[chosen].get("directed", "0") != "0")
    for key, body, line in bodies[chosen]:
        if key in ("node", "edge"):
            given = _attributes(body) if isinstance(body, list) else {}
            if key == "node":
                graph.add_node(given.pop("id", None), given, line)
            else:
                graph.add_edge(given.pop("source", None), given.pop("target", None), given, line)
    return graph.network("GML", options)


def _attributes(entries: Entries) -> Attributes:
    attributes: Attributes = {}
    for key, value, _ in entries:
        if isinstance(value, str):
            attributes[key] = value if attributes.get(key, value) == value else "(several values)"
    return attributes


def _entries(text: str) -> Entries:
    stack: list[Entries] = [[]]
    key, line = None, 1
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token == "\n":
            line += 1
        elif token[0] == "#":
            pass
        elif key is None:
            if token == "]" and len(stack) > 1:
                stack.pop()
            elif token[0].isalpha() or token[0] == "_":
                key = token
            else:
                raise Fault(f"expected a GML key, not {quote(token)}", line)
        elif token == "]":
            raise Fault(f"the key {quote(key)} has no value", line)
        else:
            value: str | Entries = [] if token == "[" else _scalar(token, line)
            stack[-1].append((key, value, line))
            if isinstance(value, list):
                stack.append(value)
                check_depth(len(stack) - 1, line)
            key, line = None, line + token.count("\n")
    if key is not None or len(stack) > 1:
        raise Fault("the file ends inside a list: is it cut short?", line)
    return stack[0]


def _scalar(token: str, line: int) -> str:
    if token[0] != '"':
        return token
    if len(token) == 1 or token[-1] != '"':
        raise Fault("a quote is not closed", line)
    return re.sub(r"&#?\w{1,30};", lambda entity: html.unescape(entity[0]), token[1:-1]).strip()
