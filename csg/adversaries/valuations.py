"""The three-agent adversary for arbitrary coalition values, which no graph describes."""

from collections.abc import Collection, Iterable

from csg.model.instance import Agent


def prize(coalitions: Iterable[Collection[Agent]]) -> set[Agent]:
    """The one coalition that gets a value, chosen after the algorithm has placed agents 1 and 2."""
    together = any(1 in members and 2 in members for members in coalitions)
    return {1, 3} if together else {1, 2, 3}
