"""Prices for agents at which no coalition is a bargain: the dual of the set-partitioning LP.

Everything is an integer. A coalition is a bit mask, split into a low and a high half so that a
whole row of them is handled by one `map`.
"""

from collections.abc import Iterator, Sequence
from heapq import nlargest
from math import lcm
from operator import add, mul, sub
from random import Random

from csg.offline.clock import Clock
from csg.offline.problem import Problem


def subset_sums(numbers: Sequence[int]) -> list[int]:
    """The sum of each subset, indexed by its mask."""
    sums = [0]
    for number in numbers:
        sums += [total + number for total in sums]
    return sums


def subset_weights(matrix: list[list[int]]) -> list[int]:
    """The weight inside each subset of the first `len(matrix)` agents, indexed by its mask."""
    weights = [0]
    for v, row in enumerate(matrix):
        weights += list(map(add, weights, subset_sums(row[:v])))
    return weights


def weight_matrix(problem: Problem) -> list[list[int]]:
    return [[row.get(u, 0) for u in range(problem.n)] for row in problem.links]


class Table:
    """The worth of every coalition within α, scaled to be a whole multiple of `step`."""

    def __init__(self, problem: Problem, clock: Clock):
        self.step = 1 if problem.fractional else 64  # so that rounding a price changes little
        n, matrix = problem.n, [[w * self.step for w in row] for row in weight_matrix(problem)]
        self.n, self.half, self.clock = n, (n + 1) // 2, clock
        half, alpha = self.half, problem.alpha or n
        # Ordered by size, the low halves that fit beside a high half are a prefix.
        self.lows = sorted(range(1 << half), key=int.bit_count)
        sizes = [low.bit_count() for low in self.lows]
        fitting = [sum(size + extra <= alpha for size in sizes) for extra in range(n - half + 1)]
        towards = [self._arranged(subset_sums(row[:half])) for row in matrix[half:]]
        among = subset_weights([row[half:] for row in matrix[half:]])
        self.rows = {0: self._arranged(subset_weights(matrix[:half]))[: fitting[0]]}
        for high in range(1, 1 << (n - half)):
            if length := fitting[high.bit_count()]:
                clock.check()
                last = high.bit_length() - 1
                rest = high ^ 1 << last
                step = among[high] - among[rest]
                sums = map(add, self.rows[rest], towards[last][:length])
                self.rows[high] = [weight + step for weight in sums]
        scale = lcm(*range(1, alpha + 1)) if problem.fractional else 1
        if problem.fractional:
            shares = [[scale // (s + extra or 1) for s in sizes] for extra in range(n - half + 1)]
            for high, row in self.rows.items():
                clock.check()
                row[:] = map(mul, row, shares[high.bit_count()])
        self.top = sum(abs(w) for row in matrix for w in row) * scale // 2  # no |worth| is above
        # No entry of a row, less the last rounded price of its low half, is above its ceiling.
        self._ceiling = {high: max(row) for high, row in self.rows.items()}
        self._rounded = [0] * len(self.lows)

    def _arranged(self, by_mask: list[int]) -> list[int]:
        return [by_mask[low] for low in self.lows]

    def _within(
        self, prices: list[int], unit: int, limit: int
    ) -> Iterator[tuple[int, list[int], list[int], int]]:
        """The rows that may hold a loss up to the limit. Rounded prices save multiplying.

        For each: its high half, its worths less the rounded prices of the low halves, those
        prices in full, and the rest of the price.
        """
        low_prices = self._arranged(subset_sums(prices[: self.half]))
        high_prices = subset_sums(prices[self.half : self.n])
        rounded = [price // unit for price in low_prices]
        cheaper, self._rounded = max(map(sub, self._rounded, rounded)), rounded
        for high, row in self.rows.items():
            price = high_prices[high] + prices[-1]
            self._ceiling[high] += cheaper
            if price - self._ceiling[high] * unit <= limit:
                self.clock.check()
                gains = list(map(sub, row, rounded))
                best = self._ceiling[high] = max(gains)
                if price - best * unit <= limit:
                    yield high, gains, low_prices, price

    def bargains(self, prices: list[int], unit: int) -> list[tuple[int, int]]:
        """Some coalitions that are worth more than their price, as (mask, worth)."""
        found = []
        for high, gains, low_prices, price in self._within(prices, unit, -1):
            row, at = self.rows[high], gains.index(self._ceiling[high])
            if row[at] * unit - low_prices[at] <= price:  # the rounding may have misled
                gains = [w * unit - low for w, low in zip(row, low_prices, strict=False)]
                at = gains.index(max(gains))
            if (gain := row[at] * unit - low_prices[at] - price) > 0:
                found.append((gain, high << self.half | self.lows[at], row[at]))
        return [(mask, worth) for _, mask, worth in nlargest(4 * self.n, found)]

    def losses(self, prices: list[int], unit: int, limit: int) -> dict[int, int]:
        """Price less worth, for each coalition where that is at most the limit."""
        found = {}
        for high, gains, low_prices, price in self._within(prices, unit, limit):
            row, least = self.rows[high], (price - limit) // unit
            for at in [at for at, gain in enumerate(gains) if gain >= least]:
                if (loss := price + low_prices[at] - row[at] * unit) <= limit:
                    found[high << self.half | self.lows[at]] = loss
        found.pop(0, None)
        return found


class Simplex:
    """The revised simplex method, kept whole: `inverse` is the basis inverse times `unit`.

    There is a row for each agent and one that counts coalitions. The empty coalition is that
    row's slack.
    """

    def __init__(self, n: int, k: int, penalty: int):
        self.n, self.unit = n, 1
        # Any prices without a bargain are valid, so the right-hand side may be shaken against
        # stalling.
        noise = Random(0)
        cover = [(1 << 50) + noise.getrandbits(24) for _ in range(n)]
        room = (k << 50) + (n << 24)
        # The first basis: all singletons, and the slack or else a penalised excess over k.
        self.inverse = [[int(i == j) for j in range(n + 1)] + [cover[i]] for i in range(n)]
        slack = [-1] * n + [1, room - sum(cover)]
        self.inverse.append(slack if k >= n else [-entry for entry in slack])
        self.prices = [0] * (n + 1) if k >= n else [-penalty] * n + [penalty]

    def enter(self, mask: int, gain: int) -> None:
        rows = [i for i in range(self.n) if mask >> i & 1] + [self.n]
        column = [sum([row[i] for i in rows]) for row in self.inverse]
        pivot, leaving = 0, self.inverse[0]
        for entry, row in zip(column, self.inverse, strict=True):
            if entry > 0 and (not pivot or row[-1] * pivot < leaving[-1] * entry):
                pivot, leaving = entry, row

        def eliminated(row: list[int], entry: int) -> list[int]:
            return [(a * pivot - b * entry) // unit for a, b in zip(row, leaving, strict=False)]

        unit = self.unit
        self.inverse = [
            row if row is leaving else eliminated(row, entry)
            for entry, row in zip(column, self.inverse, strict=True)
        ]
        self.prices, self.unit = eliminated(self.prices, -gain), pivot


def fair_prices(table: Table, k: int) -> tuple[list[int], int]:
    """A price for each agent, then one for each coalition used, and their common denominator.

    No coalition, not even the empty one, is worth more than its price.
    """
    n, half = table.n, table.half
    simplex = Simplex(n, k, penalty=2 * n * table.top + 1)
    masks, worths = [0] + [1 << v for v in range(n)], [0] * (n + 1)
    while fresh := table.bargains(simplex.prices, simplex.unit):
        masks += [mask for mask, _ in fresh]
        worths += [worth for _, worth in fresh]
        while True:
            table.clock.check()
            prices, unit = simplex.prices, simplex.unit
            low, high = subset_sums(prices[:half]), subset_sums(prices[half:n])
            costs = [low[mask & (1 << half) - 1] + high[mask >> half] for mask in masks]
            gains = list(map(sub, [worth * unit for worth in worths], costs))
            if (best := max(gains)) <= prices[-1]:
                break
            simplex.enter(masks[gains.index(best)], best - prices[-1])
    return simplex.prices, simplex.unit
