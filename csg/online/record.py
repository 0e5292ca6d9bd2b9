"""A finished run, as data."""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from csg.model.instance import Agent, Edges, Instance
from csg.model.numbers import Number
from csg.model.objectives import worth
from csg.model.structures import Coalitions, group


class Arrival(NamedTuple):
    """One entry of a trace. Weights are in the user's units.

    Attributes:
        agent: Who arrived.
        edges: Her edges to earlier agents.
        gains: The total weight of those edges into each adjacent coalition that had room.
        coalition: The index of the coalition that she was placed in.
        opened: Whether that coalition was new.
    """

    agent: Agent
    edges: Edges
    gains: dict[int, Number]
    coalition: int
    opened: bool


class Run:
    """What an algorithm did on an instance.

    Attributes:
        instance: The instance.
        alpha: The bound on a coalition's size, or `None`.
        k: The bound on the number of coalitions, or `None`.
    """

    def __init__(
        self, instance: Instance, placements: Iterable[int], alpha: int | None, k: int | None
    ):
        self.instance, self.alpha, self.k = instance, alpha, k
        self._placements = tuple(placements)

    @cached_property
    def coalitions(self) -> Coalitions:
        """The coalitions, oldest first, with their members in arrival order."""
        return group(self.instance.agents, self._placements)

    def value(self, objective: str = "total") -> Number:
        """The exact value of the coalitions: `"total"` or `"fractional"`."""
        return worth(self.instance, self.coalitions, objective)

    @cached_property
    def trace(self) -> list[Arrival]:
        """Each arrival with its options and the choice. It is worked out when first asked for."""
        home: dict[Agent, int] = {}
        sizes: dict[int, int] = {}
        trace = []
        for (agent, edges), index in zip(self.instance.arrivals(), self._placements, strict=True):
            gains: dict[int, Number] = {}
            for other, weight in edges.items():
                if sizes[home[other]] != self.alpha:
                    gains[home[other]] = gains.get(home[other], 0) + weight
            trace.append(Arrival(agent, dict(edges), gains, index, index not in sizes))
            home[agent] = index
            sizes[index] = sizes.get(index, 0) + 1
        return trace

    def __repr__(self) -> str:
        return f"<Run of {self.instance.n:,} agents in {len(self.coalitions):,} coalitions>"
