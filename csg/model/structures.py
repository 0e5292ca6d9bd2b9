"""Coalition structures, and the bounds α and k on them."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from numbers import Integral
from typing import TypeAlias

from csg.model.errors import CsgError
from csg.model.instance import Agent, Instance

Coalitions: TypeAlias = list[list[Agent]]


def check_bounds(alpha: int | None, k: int | None, n: int = 0) -> None:
    """Refuse bounds outside the model, and bounds that leave no room for `n` agents."""
    for name, bound in (("alpha", alpha), ("k", k)):
        if bound is not None and not (isinstance(bound, Integral) and bound >= 2):
            raise CsgError(f"{name} must be a whole number of at least 2, not {bound!r}")
    if alpha and k and n > alpha * k:
        raise CsgError(
            f"{n} agents do not fit in k = {k} coalitions of at most alpha = {alpha} agents each"
        )


def check_structure(
    instance: Instance,
    coalitions: Collection[Collection[Agent]],
    alpha: int | None = None,
    k: int | None = None,
) -> None:
    """Refuse coalitions that are not a partition of the agents within the bounds."""
    check_bounds(alpha, k)
    waiting = dict.fromkeys(instance.agents)
    for index, members in enumerate(coalitions):
        if not members:
            raise CsgError(f"coalition {index} is empty")
        if alpha and len(members) > alpha:
            raise CsgError(f"coalition {index} has {len(members)} agents, but alpha = {alpha}")
        for agent in members:
            if agent not in waiting:
                fault = "is placed twice" if agent in instance.agents else "is not an agent"
                raise CsgError(f"{agent!r} in coalition {index} {fault}")
            del waiting[agent]
    if waiting:
        raise CsgError(f"agent {next(iter(waiting))!r} is in no coalition")
    if k and len(coalitions) > k:
        raise CsgError(f"there are {len(coalitions)} coalitions, but k = {k}")


def group(agents: Iterable[Agent], keys: Iterable[object]) -> Coalitions:
    """Gather the agents that have equal keys: oldest coalition first, members in order."""
    groups: dict[object, list[Agent]] = {}
    for agent, key in zip(agents, keys, strict=True):
        groups.setdefault(key, []).append(agent)
    return list(groups.values())


def structures(
    agents: Sequence[Agent], alpha: int | None = None, k: int | None = None
) -> Iterator[Coalitions]:
    """Every coalition structure within the bounds.

    >>> list(structures("abc", alpha=2, k=2))
    [[['a', 'b'], ['c']], [['a', 'c'], ['b']], [['a'], ['b', 'c']]]
    """
    if not agents:
        yield []
        return
    for rest in structures(agents[:-1], alpha, k):
        for index, members in enumerate(rest):
            if not alpha or len(members) < alpha:
                yield [*rest[:index], [*members, agents[-1]], *rest[index + 1 :]]
        if not k or len(rest) < k:
            yield [*rest, [agents[-1]]]
