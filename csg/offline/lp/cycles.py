"""Cuts for the total weight of a sparse graph, which need a column for each edge only."""

from collections.abc import Generator
from heapq import heappop, heappush
from itertools import pairwise
from math import inf

from csg.offline.bounds import trail
from csg.offline.clock import Clock
from csg.offline.lp.program import Cut, Program

HOP = 1e-5  # makes the path of fewer edges the shorter one


def broken_cycles(program: Program, clock: Clock) -> Generator[None, None, list[Cut]]:
    """No partition cuts just one edge of a cycle: with lengths 1 - z, no path beats an edge."""
    n, point = program.problem.n, (program.first, program.second, program.z)
    edges = list(zip(*(column[n:].tolist() for column in point), strict=True))
    lengths: list[dict[int, float]] = [{} for _ in range(n)]
    for u, v, z in edges:
        if z > 0.001:
            lengths[u][v] = lengths[v][u] = max(0, 1 - z) + HOP
    cuts = []
    for u, v, z in edges:
        if z < 0.999:
            clock.check()
            if path := _shorter_path(lengths, u, v, 0.999 - z):
                steps = list(pairwise(path))
                cuts.append(Cut([*steps, (u, v)], [1] * len(steps) + [-1], len(steps) - 1))
            yield
    return cuts


def _shorter_path(lengths: list[dict[int, float]], u: int, v: int, limit: float) -> list[int]:
    """Dijkstra's algorithm from both ends: the shortest path if it is below the limit."""
    sides = [({end: 0.0}, {end: end}, [(0.0, end)]) for end in (u, v)]
    path: list[int] = []
    while sides[0][2] and sides[1][2] and sides[0][2][0][0] + sides[1][2][0][0] + HOP / 2 < limit:
        sides.sort(key=lambda side: len(side[0]) + len(lengths[side[2][0][1]]))
        (near, parents, heap), (far, far_parents, _) = sides
        distance, a = heappop(heap)
        if distance > near[a]:
            continue
        for b, length in lengths[a].items():
            if (further := distance + length) < near.get(b, limit):
                near[b], parents[b] = further, a
                heappush(heap, (further, b))
                if further + far.get(b, inf) < limit - HOP / 2:
                    limit = further + far[b]
                    path = [*reversed(trail(parents, a)), *trail(far_parents, b)]
    return path if len(set(path)) == len(path) > 2 else []
