"""Ways to arrange one connected graph. Scale is left to the caller."""

import cmath
import random
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import TypeAlias

# The length that each link (i, j), with i < j, would like to have.
Links: TypeAlias = Mapping[tuple[int, int], float]
Partition: TypeAlias = Sequence[Sequence[int]]


def regular(n: int, links: Links, partitions: Sequence[Partition]) -> Iterator[list[complex]]:
    """Rings and rows, which suit cliques and a few hubs with their probes."""
    orders = [list(range(n)), *([i for members in p for i in members] for p in partitions)]
    hubs = _hubs(links)
    others = [i for i in orders[-1] if i not in hubs]
    if len(hubs) == 1:
        yield _points(dict(zip(others, ring(range(n - 1)), strict=True)) | {hubs[0]: 0})
        return
    yield from map(ring, orders)
    half = (len(others) + 1) // 2
    for spread in (1.3, 2, 3):
        for height in (1, 1.5, 2.2):
            top = _row(hubs, spread, 0)
            yield _points(top | _row(others, 1, height))
            yield _points(top | _row(others[:half], 1, -height) | _row(others[half:], 1, height))
    if len(hubs) == 2:  # probes on the pair's axis of symmetry cross no edge
        axis = {agent: i - half + (i >= half) + 0j for i, agent in enumerate(others)}
        for reach in (0.9, 1.3, 1.8):
            spindle = _points(axis | {hubs[0]: -reach * 1j, hubs[1]: reach * 1j})
            yield spindle
            yield [complex(point.imag, point.real) for point in spindle]


def relaxed(n: int, links: Links, tries: int) -> Iterator[list[complex]]:
    """Minima of stress: distances on the page follow distances in the graph."""
    far = _distances(n, links)
    pairs = [(i, j, far[i][j]) for i, j in combinations(range(n), 2)]
    rounds = 60 if n <= 40 else 25
    for seed in range(tries):
        rng = random.Random(seed)
        points = [complex(rng.random(), rng.random()) for _ in range(n)]
        for step in range(rounds):  # gradient descent, after Zheng, Pawar and Goodman (2019)
            rate = 30 * 0.0005 ** (step / rounds)
            pairs.sort(key=lambda _: rng.random())
            for i, j, wanted in pairs:
                gap = points[i] - points[j] or 1e-6
                pull = min(1, rate / wanted**2) * (1 - wanted / abs(gap)) * gap / 2
                points[i] -= pull
                points[j] += pull
        yield _level(points)


def ring(order: Sequence[int]) -> list[complex]:
    n = len(order)
    turn = cmath.pi * 2 / n
    start = -cmath.pi / 2 - (turn / 2 if n % 2 == 0 else turn)
    return _points({agent: cmath.rect(1, start + i * turn) for i, agent in enumerate(order)})


def _points(places: Mapping[int, complex]) -> list[complex]:
    return [places[agent] for agent in range(len(places))]


def _row(agents: Sequence[int], step: float, y: float) -> dict[int, complex]:
    return {a: complex((i - (len(agents) - 1) / 2) * step, y) for i, a in enumerate(agents)}


def _hubs(links: Links) -> list[int]:
    """A small set of agents that touches every link."""
    hubs: list[int] = []
    while ends := [end for link in links if not set(link) & set(hubs) for end in link]:
        hubs.append(max(sorted(set(ends)), key=ends.count))
    return sorted(hubs)


def _distances(n: int, links: Links) -> list[list[float]]:
    far = [[0 if i == j else cmath.inf for j in range(n)] for i in range(n)]
    for (i, j), length in links.items():
        far[i][j] = far[j][i] = length
    for via in range(n):
        for i, row in enumerate(far):
            first = row[via]
            if first < cmath.inf:
                far[i] = [min(old, first + rest) for old, rest in zip(row, far[via], strict=True)]
    return far


def _level(points: list[complex]) -> list[complex]:
    """Turn the long axis level, with the first agent towards the top left."""
    centre = sum(points) / len(points)
    angle = cmath.phase(sum((point - centre) ** 2 for point in points)) / 2
    points = [(point - centre) * cmath.rect(1, -angle) for point in points]
    if points[0].real > 0:
        points = [-point for point in points]
    return [point.conjugate() for point in points] if points[0].imag > 0 else points
