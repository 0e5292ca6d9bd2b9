"""The optimum of a small problem, in integers, by a search over sets of agents."""

from collections.abc import Iterator
from math import lcm

from csg.offline.clock import Clock
from csg.offline.prices import Table, fair_prices, subset_weights, weight_matrix
from csg.offline.problem import Labels, Problem

TINY = 8  # up to here, trying every split is the quickest
REACH = 22  # the table of coalitions doubles with each agent, and takes up to 200 MB here


def best_labels(problem: Problem, clock: Clock) -> Labels:
    masks = every_split(problem) if problem.n <= TINY else priced(problem, clock)
    labels = [0] * problem.n
    for label, mask in enumerate(masks):
        for v in range(problem.n):
            if mask >> v & 1:
                labels[v] = label
    return labels


def every_split(problem: Problem) -> list[int]:
    """The dynamic programme over all 3^n pairs of a set and a subset."""
    n, size = problem.n, problem.alpha or problem.n
    worth = subset_weights(weight_matrix(problem))
    if problem.fractional:
        scale = lcm(*range(1, n + 1))
        worth = [w * scale // (s.bit_count() or 1) for s, w in enumerate(worth)]
    known: dict[tuple[int, int], tuple[int, list[int]]] = {}

    def best(todo: int, left: int) -> tuple[int, list[int]]:
        if not todo:
            return 0, []
        after, options = left - 1 if problem.k else left, []
        for part in with_first(todo):
            rest = todo ^ part
            if part.bit_count() <= size and rest.bit_count() <= after * size:
                value, parts = known.get((rest, after)) or best(rest, after)
                options.append((value + worth[part], -part, parts))
        value, part, parts = max(options)
        known[todo, left] = found = value, [-part, *parts]
        return found

    return best((1 << n) - 1, problem.k or n)[1]


def priced(problem: Problem, clock: Clock) -> list[int]:
    """Find the partition that loses least against fair prices.

    A partition is worth the price of all agents and of k coalitions, less a loss ≥ 0 for each of
    its coalitions and each unused one. So only coalitions of small loss matter, and they are few.
    """
    table = Table(problem, clock)
    prices, unit = fair_prices(table, problem.k or problem.n)
    limit, step = 0, unit * table.step
    while True:
        losses = table.losses(prices, unit, limit)
        if masks := _cheapest_cover(problem, losses, prices[-1], limit, step, clock):
            return masks
        limit = max(2 * limit, step, sum(map(abs, prices)) // 100)


def _cheapest_cover(
    problem: Problem, losses: dict[int, int], unused: int, limit: int, step: int, clock: Clock
) -> list[int]:
    """The partition of least loss, or nothing if that loss is over the limit."""
    size = problem.alpha or problem.n
    by_first: dict[int, list[int]] = {}
    for mask in sorted(losses, key=losses.__getitem__):
        by_first.setdefault(mask & -mask, []).append(mask)
    reached: dict[tuple[int, int], int] = {}
    best: list[int] = []

    def extend(todo: int, left: int, spent: int, chosen: list[int]) -> None:
        nonlocal best, limit
        if not todo:
            if (spent := spent + left * unused) <= limit:
                best, limit = chosen, spent - step  # two values differ by a step at least
            return
        state = todo, left if problem.k else 0
        if todo.bit_count() > left * size or reached.get(state, spent + 1) <= spent:
            return
        reached[state] = spent
        clock.check()
        options = by_first.get(todo & -todo, [])
        if left == 1:
            options = [todo] if todo in losses else []
        elif 2 << todo.bit_count() < len(options):
            options = sorted(filter(losses.__contains__, with_first(todo)), key=losses.__getitem__)
        taken = ~todo
        for mask in options:
            if not mask & taken:
                if spent + losses[mask] > limit:
                    break
                extend(todo ^ mask, left - 1, spent + losses[mask], [*chosen, mask])

    extend((1 << problem.n) - 1, problem.k or problem.n, 0, [])
    return best


def with_first(mask: int) -> Iterator[int]:
    """The subsets that hold the first member."""
    first = mask & -mask
    rest = others = mask ^ first
    while others:
        yield others | first
        others = (others - 1) & rest
    yield first
