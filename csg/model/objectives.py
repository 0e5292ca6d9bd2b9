"""What a coalition structure is worth."""

from collections.abc import Collection, Iterable
from typing import Literal, TypeAlias

from csg.model.errors import CsgError
from csg.model.instance import Agent, Instance
from csg.model.numbers import Number, divide, exact
from csg.model.structures import check_structure

Objective: TypeAlias = Literal["total", "fractional"]
OBJECTIVES: tuple[Objective, ...] = ("total", "fractional")


def check_objective(objective: object) -> Objective:
    for known in OBJECTIVES:
        if objective == known:
            return known
    raise CsgError(f"the objective is 'total' or 'fractional', not {objective!r}")


def value(
    instance: Instance, coalitions: Iterable[Collection[Agent]], objective: str = "total"
) -> Number:
    """The exact value of a partition of the agents. Each edge counts once.

    Args:
        instance: The graph.
        coalitions: Every agent in exactly one of them.
        objective: `"total"` adds up the weight inside each coalition; `"fractional"` first
            divides it by the coalition's size.

    Examples:
        >>> path = Instance([1, 2, 3], [(1, 2, 1), (2, 3, 1)])
        >>> value(path, [[1, 2, 3]]), value(path, [[1, 2, 3]], "fractional")
        (2, Fraction(2, 3))
    """
    coalitions = list(coalitions)
    check_structure(instance, coalitions)
    return worth(instance, coalitions, objective)


def worth(instance: Instance, coalitions: Iterable[Collection[Agent]], objective: str) -> Number:
    """As `value`, for any disjoint sets of agents, which are not checked."""
    fractional = check_objective(objective) == "fractional"
    arrivals = instance._arrivals
    by_size: dict[int, Number] = {}  # one division for each size, as fractions are slow
    for members in coalitions:
        if len(members) > 1:
            inside = set(members)
            weight = sum(w for v in members for u, w in arrivals[v].items() if u in inside)
            by_size[len(members)] = by_size.get(len(members), 0) + weight
    if fractional:
        return exact(sum(divide(weight, size) for size, weight in by_size.items()))
    return exact(sum(by_size.values()))
