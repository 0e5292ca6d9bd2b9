"""Upper bounds in exact arithmetic."""

from collections.abc import Iterator
from itertools import accumulate, pairwise

from csg.model.numbers import Number, divide
from csg.offline.problem import Links, Problem


def simple_bound(problem: Problem) -> Number:
    """Give every agent the company that she likes best, and half of each edge to it."""
    room = (problem.alpha or problem.n) - 1
    liked = ([w for w in row.values() if w > 0] for row in problem.links)
    if not (problem.fractional or problem.alpha):
        return sum(map(sum, liked)) // 2
    best = (sorted(weights, reverse=True)[:room] for weights in liked)
    if not problem.fractional:
        return sum(map(sum, best)) // 2
    by_size: dict[int, int] = {}
    for weights in best:
        top, size = 0, 1
        for count, total in enumerate(accumulate(weights), 2):
            if total * size <= top * count:
                break
            top, size = total, count
        by_size[size] = by_size.get(size, 0) + top
    return sum(divide(top, 2 * size) for size, top in by_size.items())


def conflict_bounds(problem: Problem) -> Iterator[int]:
    """Ever lower bounds on the total weight.

    In a cycle with one negative edge, every partition cuts a positive edge or keeps the negative
    one. So weight that is packed into such cycles is lost. Short cycles are packed first.
    """
    spare = [{u: w for u, w in row.items() if w > 0} for row in problem.links]
    bound = sum(sum(row.values()) for row in spare) // 2
    left = problem.links
    for shortest in (_triangle, _path):
        owed: Links = [{} for _ in spare]
        for v, row in enumerate(left):
            for u, w in row.items():
                if w < 0 and u < v:
                    while w and (path := shortest(spare, u, v)):
                        amount = min(-w, *(spare[a][b] for a, b in pairwise(path)))
                        for a, b in pairwise(path):
                            spare[a][b] = spare[b][a] = spare[a][b] - amount
                            if not spare[a][b]:
                                del spare[a][b], spare[b][a]
                        w, bound = w + amount, bound - amount
                        yield bound
                    if w:
                        owed[v][u] = w
                    yield bound
        left = owed


def _triangle(links: Links, u: int, v: int) -> list[int]:
    few, many = sorted((links[u], links[v]), key=len)
    return next(([u, middle, v] for middle in few if middle in many), [])


def _path(links: Links, u: int, v: int) -> list[int]:
    """A shortest path, found from both ends, or nothing."""
    near, far, front, back = {u: u}, {v: v}, [u], [v]
    while front:
        reached = []
        for a in front:
            for b in links[a]:
                if b in far:
                    return [*reversed(trail(near, a)), *trail(far, b)]
                if b not in near:
                    near[b] = a
                    reached.append(b)
        front = reached
        if len(front) > len(back):
            near, far, front, back = far, near, back, front
    return []


def trail(parents: dict[int, int], node: int) -> list[int]:
    trail = [node]
    while parents[trail[-1]] != trail[-1]:
        trail.append(parents[trail[-1]])
    return trail
