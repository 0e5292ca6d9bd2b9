"""JSON of three kinds: a saved instance, lines of arrivals, and networkx's node-link data."""

import re
from typing import Any

from csg.io.arrivals import Labels
from csg.io.faults import Fault
from csg.io.formats import native
from csg.io.formats.graphs import Attributes, Graph
from csg.io.network import Network
from csg.io.options import Options
from csg.io.strict_json import loads
from csg.model.errors import CsgError
from csg.model.instance import Arrivals, Instance, checked_arrival
from csg.model.numbers import spell


def parse(text: str, options: Options) -> Network:
    if re.match(r'\s*\{[^\n]*"agent"\s*:', text) and '"nodes"' not in text.lstrip().split("\n")[0]:
        return _network("JSON lines of arrivals", _arrivals(text), options)
    data = loads(text)
    # A certificate holds its instance in the same fields.
    if isinstance(data, dict) and data.get("format") in (native.FORMAT, "csg-certificate"):
        return _network(data["format"].replace("-", " "), native.to_instance(data), options)
    if isinstance(data, dict) and "nodes" in data:
        return _node_link(data, options)
    raise Fault(
        f'it is JSON, but not an instance ("format": "{native.FORMAT}"), '
        "lines of arrivals, or node-link data"
    )


def _network(kind: str, instance: Instance, options: Options) -> Network:
    if (options.weight, options.sign, options.labels, options.network) != (None,) * 4:
        raise Fault(f"--weight, --sign and --labels do not apply to this format ({kind})")
    position = {agent: at for at, agent in enumerate(instance.agents)}
    sources = [position[u] for u, _, _ in instance.edges()]
    targets = [position[v] for _, v, _ in instance.edges()]
    weights = [weight for _, _, weight in instance.edges()]
    return Network(kind, instance.agents, sources, targets, weights, [0] * len(weights))


def _arrivals(text: str) -> Instance:
    labels = Labels()
    arrivals: Arrivals = {}
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip():
            try:
                agent, edges = labels.parse(line)
                arrivals[agent] = checked_arrival(arrivals, agent, edges)
            except CsgError as error:
                raise Fault(str(error), number) from None
            labels.add(agent)
    return Instance._adopt(arrivals)


def _node_link(data: dict[str, Any], options: Options) -> Network:
    graph = Graph(directed=data.get("directed") is True)
    for at, node in enumerate(_objects(data["nodes"])):
        graph.add_node(node.pop("id", str(at)), node, 0)
    for edge in _objects(data.get("links", data.get("edges"))):
        graph.add_edge(edge.pop("source", None), edge.pop("target", None), edge, 0)
    return graph.network("node-link JSON", options)


def _objects(items: Any) -> list[Attributes]:
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        raise Fault('node-link data has lists of objects under "nodes" and "links" or "edges"')
    for item in items:  # graphology and Cytoscape keep attributes one level down
        for name in ("attributes", "data"):
            if isinstance(item.get(name), dict):
                item.update(item.pop(name))
    try:
        return [
            {name: spell(value) if type(value) is int else str(value) for name, value in i.items()}
            for i in items
        ]
    except ValueError:
        raise Fault("an attribute holds a number that is too long") from None
