"""From a user's file to an instance."""

import csv
import os
from itertools import combinations
from pathlib import Path

from csg.model.errors import CsgError
from csg.model.instance import Instance
from csg.model.numbers import Number, exact


def read(source: str | os.PathLike[str]) -> Instance:
    """Read a CSV edge list or a CP-Lib file."""
    try:
        lines = Path(source).read_text("utf-8-sig").strip().splitlines()
    except (OSError, UnicodeError) as error:
        raise CsgError(f"cannot read {source}: {error}") from None
    if lines and lines[0].strip().isdecimal():
        agents = range(1, int(lines[0]) + 1)
        weights = " ".join(lines[1:]).split()
        if len(weights) != len(agents) * (len(agents) - 1) // 2:
            raise CsgError(f"{source}: the weights do not fill a triangle")
        pairs = zip(combinations(agents, 2), weights, strict=True)
        return Instance(agents, ((u, v, w) for (u, v), w in pairs))
    labels: dict[str, None] = {}
    sums: dict[tuple[str, str], Number] = {}
    for line, row in enumerate(csv.reader(lines), 1):
        if len(row) < 3:
            raise CsgError(f"{source}, line {line}: expected source,target,weight")
        u, v, weight = row[:3]
        if line == 1 and weight.lower() == "weight":
            continue
        labels[u] = labels[v] = None
        if u != v:
            pair = min(u, v), max(u, v)
            sums[pair] = sums.get(pair, 0) + exact(weight)
    return Instance(labels, ((u, v, w) for (u, v), w in sums.items()))
