"""Where the agents go: try several arrangements of each component, and keep the clearest."""

import cmath
from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise

from csg.draw import arrangements
from csg.draw.arrangements import Links, Partition
from csg.draw.geometry import box, convex_hull, crosses, distance, near_hull, nearest

GAP = 56  # between two agents, in pixels
LENGTH = 84  # of the shortest link, which must hold a weight
CLEARANCE = 34  # between an agent and a link that is not hers
BERTH = 42  # between an agent and the hull of another coalition
WIDTH = 330  # what a phone shows at full size

# How long a link would like to be: an edge inside a coalition, a tie that is no edge, other edges.
INSIDE, UNSEEN, POSITIVE, NEGATIVE = 1.0, 1.1, 1.2, 1.5


def layout(
    n: int, signs: dict[tuple[int, int], bool], partitions: Sequence[Partition]
) -> list[complex]:
    """A place for each of the agents 0..n-1, the same under every partition that is drawn."""
    links = {pair: POSITIVE if positive else NEGATIVE for pair, positive in signs.items()}
    for partition in partitions:
        for members in partition:
            inside = [pair for pair in combinations(sorted(members), 2) if pair in links]
            links |= {pair: INSIDE for pair in inside if signs.get(pair, True)}
            # Members with no path between them must still be drawn together.
            for a, b in pairwise(components(sorted(members), inside)):
                links.setdefault((min(a[-1], b[0]), max(a[-1], b[0])), UNSEEN)
    parts = components(range(n), links)
    shapes = []
    for part in parts:
        local = {agent: i for i, agent in enumerate(part)}
        own = {(local[i], local[j]): length for (i, j), length in links.items() if i in local}
        groups = [[[local[i] for i in c] for c in p if c[0] in local] for p in partitions]
        shapes.append(_arrange(len(part), own, groups))
    places = dict(zip((i for part in parts for i in part), _pack(shapes), strict=True))
    return [places[agent] for agent in range(n)]


def components(agents: Iterable[int], links: Iterable[tuple[int, int]]) -> list[list[int]]:
    part = {agent: [agent] for agent in agents}
    for i, j in links:
        if part[i] is not part[j]:
            merged = sorted(part[i] + part[j])
            part |= dict.fromkeys(merged, merged)
    return [members for agent, members in part.items() if members[0] == agent]


def _arrange(n: int, links: Links, partitions: Sequence[Partition]) -> list[complex]:
    if n <= 2:
        return [0j, LENGTH + 0j][:n]
    if n > 30 or len(links) > 70:  # too tangled to be worth a search
        [points] = arrangements.relaxed(n, links, tries=1)
        scale = GAP * n**0.5 * 1.5 / max(box(points)[1].real, 1e-9)
        return _loosen([point * scale for point in points], {})
    candidates = [(_fit(p, links), 0.9) for p in arrangements.regular(n, links, partitions)]
    complete = n > 4 and 2 * len(links) == n * (n - 1)  # nothing beats a ring
    for points in arrangements.relaxed(n, links, tries=0 if complete else 8):
        scale = LENGTH * 1.1 * len(links) / sum(abs(points[i] - points[j]) for i, j in links)
        candidates.append((_fit(_loosen([p * scale for p in points], links), links), 1))
    # A regular shape is easier to read than its faults suggest, hence the discount.
    return min(candidates, key=lambda c: _faults(c[0], links, partitions) * c[1])[0]


def _clearances(points: Sequence[complex], links: Links) -> list[float]:
    return [
        distance(point, points[i], points[j])
        for i, j in links
        for agent, point in enumerate(points)
        if agent not in (i, j)
    ]


def _fit(points: Sequence[complex], links: Links) -> list[complex]:
    """Scale a shape to the least size at which nothing is cramped."""
    closest = min(abs(a - b) for a, b in combinations(points, 2))
    shortest = min(abs(points[i] - points[j]) for i, j in links)
    scale = max(GAP / max(closest, 1e-3), LENGTH / max(shortest, 1e-3))
    roomy = CLEARANCE / max(min(_clearances(points, links)), 1e-3)
    scale = max(scale, min(roomy, 1.4 * scale))
    # Many links need room for their weights.
    scale = max(scale, 62 * len(links) ** 0.55 / max(abs(box(points)[1]), 1e-3))
    return [point * scale for point in points]


def _loosen(points: list[complex], links: Links) -> list[complex]:
    """Push agents away from each other, and off the links that are not theirs."""
    for _ in range(20):
        before = list(points)
        for i, j in combinations(range(len(points)), 2):
            push = _push(points[i] - points[j], LENGTH if (i, j) in links else GAP) / 2
            points[i] += push
            points[j] -= push
        for i, j in links:
            for agent, point in enumerate(points):
                if agent not in (i, j):
                    push = _push(point - nearest(point, points[i], points[j]), CLEARANCE)
                    points[agent] += push / 2
                    points[i] -= push / 4
                    points[j] -= push / 4
        if all(abs(a - b) < 0.3 for a, b in zip(before, points, strict=True)):
            break
    return points


def _push(offset: complex, least: float) -> complex:
    length = abs(offset)
    return 0 if length >= least else (offset / length if length else 1j) * (least - length)


def _faults(points: Sequence[complex], links: Links, partitions: Sequence[Partition]) -> float:
    """How hard a drawing is to read, in units of about one crossing."""
    faults = sum(20 * (1 - c / CLEARANCE) for c in _clearances(points, links) if c < CLEARANCE)
    for one, other in combinations(links, 2):
        if shared := set(one) & set(other):
            [apex] = shared
            a, b = (points[sum(link) - apex] - points[apex] for link in (one, other))
            faults += 3 * max(0, 1 - abs(cmath.phase(a / b)) / 0.3) if b else 9
        elif crosses(points[one[0]], points[one[1]], points[other[0]], points[other[1]]):
            kinds = {links[one], links[other]}
            faults += 3 if kinds == {INSIDE} else 0.5 if UNSEEN in kinds else 1.2
    for members in (members for partition in partitions for members in partition):
        if len(members) > 2:
            hull = convex_hull([points[i] for i in members])
            strangers = (point for i, point in enumerate(points) if i not in members)
            faults += 2 * sum(near_hull(point, hull, BERTH) for point in strangers)
    size = box(points)[1]
    faults += max(abs(points[i] - points[j]) for i, j in links) / 100
    return faults + abs(size) / 120 + max(0, size.real - WIDTH) / 40 + max(0, size.imag - 260) / 50


def _pack(shapes: Sequence[Sequence[complex]]) -> list[complex]:
    """Set the components in centred rows, in order of arrival."""
    space = GAP + 8
    sizes = [box(shape)[1] for shape in shapes]
    area = sum((size.real + space) * (size.imag + space) for size in sizes)
    limit = max(WIDTH, 1.15 * area**0.5, *(size.real for size in sizes), 0)
    rows: list[list[int]] = [[]]
    for index, size in enumerate(sizes):
        if sum(sizes[i].real + space for i in rows[-1]) + size.real > limit:
            rows.append([])
        rows[-1].append(index)
    points, top = [], 0.0
    for row in filter(None, rows):
        height = max(sizes[i].imag for i in row)
        left = -sum(sizes[i].real + space for i in row) / 2
        for i in row:
            shift = complex(left, top + (height - sizes[i].imag) / 2) - box(shapes[i])[0]
            points += [point + shift for point in shapes[i]]
            left += sizes[i].real + space
        top += height + space
    return points
