"""Pajek networks and projects. networkx would mix a project's networks into one."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from csg.io.faults import Fault, listing, quote
from csg.io.formats.arcs import Arcs, content
from csg.io.limits import agent_count
from csg.io.network import Network
from csg.io.options import Options, pick, pick_network
from csg.model.instance import Agent

_LINKS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_NO_NETWORK = ("partition", "vector", "permutation", "cluster", "hierarchy")
# What may follow an arc's ends where it has no weight: a drawing parameter, or its times.
_PARAMETER = re.compile(r"(?i)w|c|p|s|a|ap|l|lp|lr|lphi|lc|la|fos|font|[hak][12]|\[.*")


@dataclass
class _Section:
    keyword: str
    rest: str
    line: int
    rows: list[tuple[int, str]] = field(default_factory=list)


def parse(text: str, options: Options) -> Network:
    networks = _networks(text)
    name, sections = networks[pick_network([name for name, _ in networks], options)]
    if not sections or sections[0].keyword != "vertices" or not sections[0].rest:
        raise Fault(f"the network {quote(name)} does not start with *Vertices and their number")
    vertices, *links = sections
    n, *modes = (agent_count(word, vertices.line) for word in vertices.rest.split()[:2])
    arcs = Arcs(n)
    agents = _agents(vertices, arcs, options)
    found = [(s, *arc) for s in links for arc in _arcs(s, arcs, modes[0] if modes else 0)]
    relation = _relation(links, list(dict.fromkeys(arc[1] for arc in found)), options)
    directed = False
    for section, own, u, v, weight, line in found:
        if relation in (None, own):
            arcs.add(u, v, weight, line)
            directed |= section.keyword.startswith("arcs")
    if any(row.endswith("]") for section in links for _, row in section.rows):
        options._note("time intervals are not used: the arcs of all times count")
    network = arcs.network("Pajek", agents, options)
    network.directed = directed
    return network


def _networks(text: str) -> list[tuple[str, list[_Section]]]:
    networks: list[tuple[str, list[_Section]]] = []
    sections: list[_Section] | None = None  # of the network, or other object, being read
    for line, row in content(text, "%#"):
        if row[0] != "*":
            if not sections:
                raise Fault(f"expected *Vertices, not {quote(row)}", line)
            sections[-1].rows.append((line, row))
            continue
        keyword, rest = re.split(r"(?![A-Za-z])", row[1:], maxsplit=1)
        section = _Section(keyword.lower(), rest.strip(), line)
        if section.keyword in _NO_NETWORK:
            sections = [section]
        elif section.keyword == "network":
            sections = []
            networks.append((section.rest.strip('"') or str(len(networks) + 1), sections))
        elif section.keyword not in ("vertices", *_LINKS):
            raise Fault(f"{quote(row)} is not a Pajek section that csg reads", line)
        elif sections is None or _starts_anew(section, sections):
            sections = [section]
            networks.append((str(len(networks) + 1), sections))
        else:
            sections.append(section)
    return networks


def _starts_anew(section: _Section, sections: list[_Section]) -> bool:
    if section.keyword == "vertices":
        return any(earlier.keyword == "vertices" for earlier in sections)
    return bool(sections) and sections[0].keyword in _NO_NETWORK


def _agents(vertices: _Section, arcs: Arcs, options: Options) -> Sequence[Agent]:
    labels: dict[int, str] = {}
    for line, row in vertices.rows:
        number, *rest = row.split(maxsplit=1)
        if (at := arcs.position(number, line)) in labels:
            raise Fault(f"vertex {number} is declared twice", line)
        label = re.match(r'"([^"]*)"|([^"\s]\S*)|$', "".join(rest))
        if not label:
            raise Fault("a quote is not closed", line)
        labels[at] = (label[1] or label[2] or "").strip()
    if options.labels not in (None, "id", "label"):
        raise Fault("a Pajek vertex has a 'label' and an 'id' (--labels)")
    if options.labels != "id" and any(labels.values()):
        agents = [labels.get(at) or str(at + 1) for at in range(arcs.n)]
        if len(set(agents)) == arcs.n:
            return agents
        options._note("some vertices share a label, so agents are named by number")
    return range(1, arcs.n + 1)


def _arcs(
    section: _Section, arcs: Arcs, first_mode: int
) -> Iterator[tuple[str, int, int, str, int]]:
    """Each arc's relation, ends, weight and line."""
    numbered = re.match(r":\s*(\d+)", section.rest)
    relation = numbered[1] if numbered else "0"
    if section.keyword == "matrix":
        cells = [(line, word) for line, row in section.rows for word in row.split()]
        height, width = first_mode or arcs.n, arcs.n - first_mode
        if len(cells) != height * width:
            raise Fault(f"a {height} by {width} matrix has not {len(cells):,} values", section.line)
        for at, (line, word) in enumerate(cells):
            if not re.fullmatch(r"0(\.0*)?", word):
                yield relation, at // width, first_mode + at % width, word, line
        return
    for line, row in section.rows:
        words = row.split()
        own = words.pop(0)[:-1] if words[0].endswith(":") else relation
        if len(words) < (1 if section.keyword.endswith("list") else 2):
            raise Fault("an arc needs two ends", line)
        u = arcs.position(words[0], line)
        if section.keyword.endswith("list"):
            yield from ((own, u, arcs.position(word, line), "1", line) for word in words[1:])
        else:
            weighted = len(words) > 2 and not _PARAMETER.fullmatch(words[2])
            yield own, u, arcs.position(words[1], line), words[2] if weighted else "1", line


def _relation(links: list[_Section], numbers: list[str], options: Options) -> str | None:
    """The number of the relation to read, or `None` for all."""
    titles = dict(re.findall(r'(?m)^:\s*(\d+)[ \t]+"?([^"\n]+)', "\n".join(s.rest for s in links)))
    names = [titles.get(number, number) for number in numbers]
    if options.relation is None and len(numbers) > 1:
        raise Fault(
            f"the network has {len(numbers)} relations ({listing(names)}): "
            "choose one with --relation NAME, or combine them with --relation all"
        )
    if options.relation in (None, "all"):
        return None
    if str(options.relation) in numbers:
        return str(options.relation)
    return numbers[pick(names, options.relation, "--relation")]
