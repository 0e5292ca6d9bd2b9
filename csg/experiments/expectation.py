"""Exact expectations over arrival orders and coin flips."""

from collections.abc import Iterator
from itertools import permutations
from math import factorial

from csg.experiments.randomised import Randomised
from csg.model.errors import CsgError
from csg.model.instance import Instance, check_instance
from csg.model.numbers import Number, divide, exact
from csg.online.engine import run
from csg.online.record import Run
from csg.online.ties import walk
from csg.online.turn import Algorithm, Decide, Move, Turn

MAX_AGENTS = 9  # 362,880 orders
MAX_RUNS = 2_000_000


def distribution(
    algorithm: Algorithm,
    instance: Instance,
    objective: str = "total",
    alpha: int | None = None,
    k: int | None = None,
    *,
    random_order: bool = True,
) -> dict[Number, Number]:
    """The exact chance of each value that an algorithm can end with, lowest value first.

    Args:
        algorithm: As for `run`. For a `Randomised` one, every fall of its coins is counted and its
            seed plays no part.
        instance: The graph. With `random_order` it may have up to 9 agents.
        objective: `"total"` or `"fractional"`.
        alpha: The most agents in a coalition.
        k: The most coalitions.
        random_order: Whether all arrival orders are equally likely, or the instance's own is kept.

    Examples:
        >>> import csg
        >>> path = Instance("abc", [("a", "b", 1), ("b", "c", 1)])
        >>> distribution(csg.greedy, path)
        {1: Fraction(1, 3), 2: Fraction(2, 3)}
    """
    check_instance(instance)
    if random_order and instance.n > MAX_AGENTS:
        raise CsgError(
            f"all orders can be tried for up to {MAX_AGENTS} agents, not {instance.n}: "
            "sample them with csg.experiments.shuffled"
        )
    orders = map(instance.reordered, permutations(instance.agents)) if random_order else [instance]
    outcomes = (outcome for order in orders for outcome in _outcomes(algorithm, order, alpha, k))
    chances: dict[Number, Number] = {}
    for count, (played, chance) in enumerate(outcomes):
        if count == MAX_RUNS:
            raise CsgError(f"the coins can fall in more than {MAX_RUNS:,} ways: sample some seeds")
        value = played.value(objective)
        chances[value] = chances.get(value, 0) + chance
    total = factorial(instance.n) if random_order else 1
    return {value: divide(chances[value], total) for value in sorted(chances)}


def expected_value(
    algorithm: Algorithm,
    instance: Instance,
    objective: str = "total",
    alpha: int | None = None,
    k: int | None = None,
    *,
    random_order: bool = True,
) -> Number:
    """The exact mean of `distribution`, which takes the same arguments."""
    chances = distribution(algorithm, instance, objective, alpha, k, random_order=random_order)
    return exact(sum(value * chance for value, chance in chances.items()))


def _outcomes(
    algorithm: Algorithm, instance: Instance, alpha: int | None, k: int | None
) -> Iterator[tuple[Run, Number]]:
    if not isinstance(algorithm, Randomised):
        return iter([(run(algorithm, instance, alpha, k), 1)])

    def play(decide: Decide) -> tuple[Run, Number]:
        chance: Number = 1

        def follow(turn: Turn) -> Move:
            nonlocal chance
            move = decide(turn)
            chance *= algorithm.chances(turn)[move]
            return move

        played = run(follow, instance, alpha, k)
        return played, chance

    return walk(algorithm.chances, play)
