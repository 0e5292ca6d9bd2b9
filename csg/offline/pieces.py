"""Cutting a problem into parts that can be solved one by one, and joining their answers."""

from contextlib import suppress
from typing import NamedTuple

from csg.model.numbers import Number, divide
from csg.offline.clock import Clock, OutOfTime
from csg.offline.part import Part
from csg.offline.problem import Labels, Problem, numbered
from csg.offline.reduce import reduced
from csg.offline.subsets import TINY


class Piece(NamedTuple):
    nodes: list[int]
    places: Labels  # each of those nodes in the part
    part: Part


class Pieces:
    """Without k, no coalition gains by spanning two components of G⁺. With k, the total weight
    and no α, components of G can share their k coalitions. Otherwise there is one part."""

    def __init__(self, problem: Problem, clock: Clock):
        """The clock limits only the merging of agents, which can be done without."""
        self.problem = problem
        reducible = not (problem.fractional or problem.alpha)
        if not problem.k:
            components = problem.components(lambda u, v, w: w > 0)
        elif reducible:
            components = problem.components(lambda u, v, w: True)
        else:
            components = [list(range(problem.n))]
        self._pieces = []
        self._merged: Number = 0  # the weight inside merged nodes, which no part counts
        for nodes in components:
            if len(nodes) > 1:
                piece, places = problem.restricted(nodes), list(range(len(nodes)))
                if reducible and piece.n > TINY and clock.left() > 0:
                    with suppress(OutOfTime):
                        smaller, places = reduced(piece, clock)
                        self._merged += piece.value(places) if smaller.n < piece.n else 0
                        piece = smaller
                self._pieces.append(Piece(nodes, places, Part(piece)))
        self.parts = sorted((piece.part for piece in self._pieces), key=lambda p: p.problem.n)

    def value(self) -> Number:
        return self._merged + sum(part.value for part in self.parts)

    def bound(self) -> Number:
        return self._merged + sum(part.bound for part in self.parts)

    def exact(self) -> bool:
        return all(part.exact for part in self.parts)

    def labels(self) -> Labels:
        k = self.problem.k
        keys = [(0 if k else v, 0) for v in range(self.problem.n)]
        for nodes, places, part in self._pieces:
            labels = numbered(part.labels)
            for v, place in zip(nodes, places, strict=True):
                keys[v] = 0 if k else nodes[0], labels[place]
        return numbered(keys)


def packed(problem: Problem, labels: Labels, clock: Clock) -> Labels:
    """Fit coalitions into k: the largest first, each where it does the most good."""
    if not problem.k or problem.allows(labels):
        return labels
    home: dict[int, int] = {}
    size, inside = [0] * problem.k, [0] * problem.k
    waiting = sorted(problem.components(lambda u, v, w: labels[u] == labels[v]), key=len)
    while waiting:
        clock.check()
        members = set(waiting.pop())
        edges = [edge for v in members for edge in problem.links[v].items()]
        own = sum(w for u, w in edges if u in members) // 2
        after = [weight + own for weight in inside]
        for u, w in edges:
            if u in home:
                after[home[u]] += w
        options = []
        for c, (old, new, count) in enumerate(zip(inside, after, size, strict=True)):
            if (grown := count + len(members)) <= (problem.alpha or problem.n):
                by, was = (grown, count or 1) if problem.fractional else (1, 1)
                options.append((divide(new * was - old * by, by * was), count, c))
        if options:
            c = max(options)[2]
            size[c], inside[c] = size[c] + len(members), after[c]
            home |= dict.fromkeys(members, c)
        else:
            waiting += [[v] for v in members]
    return [home[v] for v in range(problem.n)]
