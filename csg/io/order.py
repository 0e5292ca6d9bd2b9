"""The order in which a file's agents arrive."""

import os
import random
import re
from collections.abc import Iterable, Sequence
from os.path import exists
from pathlib import Path
from typing import Any

from csg.io.faults import Fault, quote
from csg.io.network import Network
from csg.io.options import Options
from csg.io.source import load
from csg.io.text import composed, decode
from csg.model.instance import Agent

_SHUFFLE = re.compile(r"(?:shuffle|random)(?:[:=](.*))?")


def time_column(options: Options) -> str | None:
    """The column that `order` names, unless it stands for something else."""
    order = options.order
    if isinstance(order, int):
        return str(order)
    if not isinstance(order, str) or _SHUFFLE.fullmatch(order) or order.startswith("file:"):
        return None
    if order.startswith("column:"):
        return order.removeprefix("column:")
    return None if exists(order) and not Path(order).is_dir() else order  # noqa: PTH110


def by_first_arc(
    n: int, sources: Sequence[int], targets: Sequence[int], times: Sequence[Any]
) -> list[int]:
    """Each agent at her earliest arc; ties as in the file, and agents with no arc last."""
    first = [-1] * n
    earliest: list[Any] = [None] * n
    for row, (u, v, time) in enumerate(zip(sources, targets, times, strict=True)):
        for end in (u, v):
            if earliest[end] is None or time < earliest[end]:
                first[end], earliest[end] = row, time
    rows = sorted(set(first) - {-1}, key=lambda row: (times[row], row))
    seen = dict.fromkeys(end for row in rows for end in (sources[row], targets[row]))
    return [*seen, *(agent for agent in range(n) if agent not in seen)]


def arrival_order(network: Network, options: Options) -> tuple[Sequence[int], str]:
    """The agents' positions in arrival order, and that order in words."""
    order, n = options.order, len(network.agents)
    if order is None:
        return range(n), "by first appearance"
    if (column := time_column(options)) is not None:
        if network.by_time is None:
            raise Fault(
                f"--order {quote(column)} is not a file or shuffle:SEED, "
                f"and this format ({network.kind}) has no time column"
            )
        return network.by_time, "by time"
    if isinstance(order, str) and (shuffle := _SHUFFLE.fullmatch(order)):
        seed = "0" if shuffle[1] is None else shuffle[1]
        if not re.fullmatch(r"[0-9]{1,100}", seed):
            raise Fault(f"the seed in --order {quote(order)} must be a whole number")
        # Only random() is promised to give the same numbers in every version of Python.
        draw = random.Random(int(seed)).random
        return sorted(range(n), key=lambda _: draw()), f"shuffled with seed {seed}"
    if isinstance(order, str | os.PathLike):
        path = order.removeprefix("file:") if isinstance(order, str) else os.fspath(order)
        try:
            text = composed(decode(load(path, options.max_size), None, options._notes))
            return _positions(network.agents, _labels(text, network.agents)), f"as {path} lists"
        except Fault as fault:
            place = f", line {fault.line}" if fault.line else ""
            raise Fault(f"--order {path}{place}: {fault}") from None
    if not isinstance(order, Iterable):
        raise Fault(f"order is a column, a file, shuffle:SEED or a list, not {quote(order)}")
    return _positions(network.agents, ((None, label) for label in order)), "in the given order"


def _labels(text: str, agents: Sequence[Agent]) -> Iterable[tuple[int, str]]:
    """A label on each line, perhaps quoted as a spreadsheet saves it, perhaps under a heading."""
    known = set(map(str, agents))
    lines = [(at, line.strip()) for at, line in enumerate(text.split("\n"), 1) if line.strip()]
    for at, label in lines:
        if label not in known and label[0] == label[-1] == '"':
            label = label[1:-1].replace('""', '"')
        if label in known or at != lines[0][0] or len(lines) != len(agents) + 1:
            yield at, label


def _positions(agents: Sequence[Agent], labels: Iterable[tuple[int | None, Any]]) -> list[int]:
    position: dict[Any, int] = {str(agent): place for place, agent in enumerate(agents)}
    position.update((agent, place) for place, agent in enumerate(agents))
    order: dict[int, None] = {}
    for line, label in labels:
        try:
            place = position[label if label in position else str(label)]
        except (KeyError, TypeError):
            raise Fault(f"the order names {quote(label)}, who is not an agent", line) from None
        if place in order:
            raise Fault(f"the order names {quote(label)} twice", line)
        order[place] = None
    for place, agent in enumerate(agents):
        if place not in order:
            raise Fault(f"the order leaves out agent {quote(agent)}")
    return list(order)
