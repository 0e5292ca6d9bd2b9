"""The form that the solvers work on: agents are 0..n-1 and weights are integers."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, replace
from math import lcm
from typing import Self, TypeAlias

from csg.model.instance import Instance
from csg.model.numbers import Number, divide
from csg.offline.clock import Clock

Labels: TypeAlias = list[int]  # each node's coalition, a number below n
Links: TypeAlias = list[dict[int, int]]  # each node's weight to each of its neighbours


@dataclass(frozen=True)
class Problem:
    """A graph, an objective and bounds.

    A node stands for `sizes[v]` agents who have the weight `inner[v]` among themselves. Only the
    local search handles nodes of more than one agent.
    """

    links: Links
    fractional: bool
    alpha: int | None
    k: int | None
    sizes: list[int]
    inner: list[int]

    @classmethod
    def of(cls, links: Links, fractional: bool, alpha: int | None, k: int | None) -> Self:
        """A problem of single agents, without any bound that cannot bind."""
        n = len(links)
        alpha = int(alpha) if alpha and alpha < n else None
        return cls(links, fractional, alpha, int(k) if k and k < n else None, [1] * n, [0] * n)

    @property
    def n(self) -> int:
        return len(self.links)

    def heaviest(self) -> int:
        """The largest |w|."""
        return max((max(map(abs, row.values())) for row in self.links if row), default=0)

    def value(self, labels: Labels) -> Number:
        twice, size = [0] * self.n, [0] * self.n
        for v, label in enumerate(labels):
            inside = sum([w for u, w in self.links[v].items() if labels[u] == label])
            twice[label] += inside + 2 * self.inner[v]
            size[label] += self.sizes[v]
        if not self.fractional:
            return sum(twice) // 2
        by_size: dict[int, int] = {}
        for weight, count in zip(twice, size, strict=True):
            by_size[count] = by_size.get(count, 0) + weight
        return sum(divide(weight, 2 * count) for count, weight in by_size.items() if weight)

    def allows(self, labels: Labels) -> bool:
        size = [0] * self.n
        for label, count in zip(labels, self.sizes, strict=True):
            size[label] += count
        if self.alpha and max(size) > self.alpha:
            return False
        return not self.k or self.n - size.count(0) <= self.k

    def any_labels(self) -> Labels:
        """Some partition of single agents that keeps the bounds."""
        return [v % (self.k or self.n) for v in range(self.n)]

    def without_k(self) -> Self:
        return replace(self, k=None)

    def capped(self, depth: int) -> Self:
        """The same problem with no weight below -depth."""
        if all(min(row.values(), default=0) >= -depth for row in self.links):
            return self
        return replace(self, links=[{u: max(w, -depth) for u, w in r.items()} for r in self.links])

    def tamed(self) -> Self:
        """The same optima, with weights that only say "never" made small enough for floats."""
        if self.k:
            return self
        return self.capped(sum([w for row in self.links for w in row.values() if w > 0]) + 1)

    def restricted(self, nodes: list[int]) -> Self:
        if len(nodes) == self.n:
            return self.of(self.links, self.fractional, self.alpha, self.k)
        index = {v: i for i, v in enumerate(nodes)}
        links = [{index[u]: w for u, w in self.links[v].items() if u in index} for v in nodes]
        return self.of(links, self.fractional, self.alpha, self.k)

    def contracted(self, blocks: Labels, clock: Clock) -> Self:
        """One node for each block. The blocks are numbered from 0 with no gap."""
        count = max(blocks) + 1
        links: Links = [{} for _ in range(count)]
        sizes, inner = [0] * count, [0] * count
        for v, block in enumerate(blocks):
            clock.check()
            row = links[block]
            for u, w in self.links[v].items():
                other = blocks[u]
                row[other] = row.get(other, 0) + w
            sizes[block] += self.sizes[v]
            inner[block] += self.inner[v]
        for block, row in enumerate(links):
            inner[block] += row.pop(block, 0) // 2
        return replace(self, links=links, sizes=sizes, inner=inner)

    def components(self, joins: Callable[[int, int, int], bool]) -> list[list[int]]:
        """The components, each in order, of the edges for which `joins(u, v, weight)` holds."""
        seen, found = [False] * self.n, []
        for root in range(self.n):
            if not seen[root]:
                seen[root], nodes = True, [root]
                for v in nodes:
                    for u, w in self.links[v].items():
                        if not seen[u] and joins(u, v, w):
                            seen[u] = True
                            nodes.append(u)
                found.append(sorted(nodes))
        return found


def integer_links(instance: Instance) -> tuple[Links, int]:
    """The instance's graph, and the factor that made its weights whole."""
    index = {agent: i for i, agent in enumerate(instance.agents)}
    scale = lcm(*{w.denominator for _, _, w in instance.edges()})
    links: Links = [{} for _ in index]
    for a, b, w in instance.edges():
        u, v = index[a], index[b]
        links[u][v] = links[v][u] = w.numerator * (scale // w.denominator)
    return links, scale


def numbered(keys: Iterable[Hashable]) -> Labels:
    """Number the distinct keys from 0, in order of appearance."""
    numbers: dict[Hashable, int] = {}
    return [numbers.setdefault(key, len(numbers)) for key in keys]


def labelled(groups: Iterable[Iterable[int]], n: int) -> Labels:
    labels = [0] * n
    for label, members in enumerate(groups):
        for v in members:
            labels[v] = label
    return labels
