"""A seeded local search: annealing, kicks, merges, and crossing with the best so far."""

from collections.abc import Generator, Iterator
from functools import cache
from heapq import nlargest
from itertools import count, repeat
from math import inf, log
from random import Random
from typing import TypeAlias

from csg.model.numbers import Number
from csg.offline.clock import Clock
from csg.offline.moves import Grouping, Landscape
from csg.offline.part import Part
from csg.offline.problem import Labels, Problem, labelled, numbered

Steps: TypeAlias = Generator[None, None, Labels]

BATCH = 400  # proposals between two changes of the heat
COLD = 0.002  # the share of proposals that are taken at a loss when an annealing ends
POOL = 12


@cache
def _luck() -> list[float]:
    """Logarithms of uniform numbers: Metropolis takes a change above heat × luck."""
    random = Random(0)
    return [log(1 - random.random()) for _ in range(8 * BATCH)]


class Search:
    """Improves a part. It works in floats, and the part values each offer exactly."""

    def __init__(self, part: Part, clock: Clock):
        self.part, self.clock, self.random = part, clock, Random(0)
        self.problem = part.problem.tamed()
        self.shift = max(0, self.problem.heaviest().bit_length() - 40)  # so that sums stay exact
        self.whole = self._landscape(self.problem)
        self._pool: dict[Number, Labels] = {}

    def _landscape(self, problem: Problem) -> Landscape:
        return Landscape(problem, self.shift, self.random, self.clock)

    def climb(self, labels: Labels) -> None:
        """Offer the local optimum above a partition."""
        grouping = Grouping(self.whole, labels)
        try:
            grouping.descend()
        finally:  # on a huge graph, this may be all that there is time for
            self.part.offer(labels := numbered(grouping.labels()))
        self.part.offer(self._merge(labels))

    def rounds(self) -> Iterator[None]:
        """Search without end. A round anneals, afresh or from a good partition, and then crosses
        the result with another. Later rounds are longer."""
        part, random = self.part, self.random
        self._keep((yield from self._wander(numbered(part.labels), 0)))
        # Where a few edges are walls, nodes get past each other more easily on lower ones.
        typical, landscapes = int(self.whole.typical) << self.shift, [self.whole]
        for low in map(self.problem.capped, (2 * typical, 4 * typical)):
            landscapes += [] if low is self.problem else [self._landscape(low)]
        for done in count():
            if done % 2 == 0:
                start, warmth = self.problem.any_labels(), 0.2
            else:
                start, warmth = self._parent(), 0.1 * 0.1 ** random.random()
            sweeps = int((30 + 2 * done) * min(2 + done, 10) ** random.random())
            landscape = random.choice(landscapes)
            found = yield from self._anneal(landscape, start, warmth, sweeps)
            if landscape is not self.whole:
                found = self._polished(found)
            self._keep(found := self._merge(found))
            if found != (parent := self._parent()):
                found = yield from self._cross(parent, found)
                part.offer(found)
            self._keep((yield from self._wander(found, done)))

    def _parent(self) -> Labels:
        if self.random.random() < 0.3 or not self._pool:
            return self.part.labels
        return self.random.choice(list(self._pool.values()))

    def _keep(self, labels: Labels) -> None:
        """The pool holds the best few partitions, no two of one value."""
        self._pool[value := self.problem.value(labels)] = labels
        if len(self._pool) > POOL:
            del self._pool[min(self._pool)]
        if value > self.part.value:
            self.part.offer(labels)

    def _anneal(self, landscape: Landscape, labels: Labels, warmth: float, sweeps: int) -> Steps:
        """Cool down, steering the heat so that ever fewer proposals are taken at a loss."""
        grouping, heat = Grouping(landscape, labels), landscape.typical / 4
        steps = max(30, sweeps * len(labels) // BATCH)
        step = 0
        for tries in count():
            at = self.random.randrange(7 * BATCH)
            _, worse = grouping.try_moves(landscape.batch(BATCH), _luck()[at : at + BATCH], heat)
            wanted = BATCH * warmth * (COLD / warmth) ** (step / steps)
            heat = min(heat * (1 + 0.2 * max(-1, 1 - worse / wanted)), 1e18)
            step += step > 0 or worse > 0.7 * wanted or tries > 20  # first it has to get warm
            if step == steps:
                break
            grouping.journal.clear()
            self.clock.check()
            yield
        grouping.descend()
        return numbered(grouping.labels())

    def _wander(self, labels: Labels, done: int) -> Steps:
        """Kick and repair, again and again. This finds the narrow optima that annealing misses."""
        grouping, random = Grouping(self.whole, labels), self.random
        top = value = grouping.value()
        heat = self.whole.typical * random.random()
        # Where there are many coalitions, there are many places to mend.
        for step in range(1, 6 + done + 3 * max(0, max(labels) - 15)):
            grouping.journal.clear()
            self._kick(grouping)
            grouping.repair()
            if (after := grouping.value()) < value + heat * random.choice(_luck()):
                grouping.undo()
            elif (value := after) >= top:
                top, labels = value, grouping.labels()
            if not step % 100:
                self.part.offer(numbered(labels))
            yield
        return numbered(labels)

    def _kick(self, grouping: Grouping) -> None:
        """Send a node to a new coalition or a friend's, and her best friends after her."""
        random, n = self.random, grouping.n
        v = random.randrange(n)
        friends, row = self.whole.friends[v], self.problem.links[v]
        host = random.choice(friends)
        if grouping.label[host] == grouping.label[v] or random.random() < 0.3:
            host = n
        grouping.try_moves([(v, host)], [-inf], 1)
        followers = int(len(friends) ** random.random() / 2)
        ranked = nlargest(followers, friends, key=lambda u: (row.get(u, 0), random.random()))
        grouping.try_moves([(u, v) for u in ranked if u < n], repeat(-inf), 1)

    def _merge(self, labels: Labels) -> Labels:
        """Merge whole coalitions where that gains, then move single nodes again."""
        labels = numbered(labels)
        coarse = self._landscape(self.problem.contracted(labels, self.clock))
        merged = Grouping(coarse, list(range(coarse.problem.n)))
        if not merged.descend():
            return labels
        return self._polished(numbered(merged.label[c] for c in labels))

    def _cross(self, best: Labels, other: Labels) -> Steps:
        """Search among the connected groups that both partitions keep together."""
        pairs = list(zip(best, other, strict=True))
        groups = self.problem.components(lambda u, v, w: w > 0 and pairs[u] == pairs[v])
        blocks = labelled(groups, self.problem.n)
        coarse = self._landscape(self.problem.contracted(blocks, self.clock))
        found = yield from self._anneal(coarse, numbered(best[g[0]] for g in groups), 0.03, 100)
        return self._polished([found[block] for block in blocks])

    def _polished(self, labels: Labels) -> Labels:
        grouping = Grouping(self.whole, labels)
        grouping.descend()
        return numbered(grouping.labels())
