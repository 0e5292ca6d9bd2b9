"""The coalitions formed so far. Only the engine changes them."""

from collections import OrderedDict
from collections.abc import Iterator

from csg.model.instance import Agent, Edges
from csg.model.numbers import Number


class State:
    def __init__(self, alpha: int | None, k: int | None):
        self.alpha, self.k = alpha, k
        self.edges: dict[Agent, Edges] = {}
        self.position: dict[Agent, int] = {}
        self.home: dict[Agent, int] = {}
        self.members: list[list[Agent]] = []
        # A linked list, so that the oldest coalition with room is found without a scan.
        self._with_room: OrderedDict[int, None] = OrderedDict()
        self._heaviest: dict[int, tuple[int, Number]] = {}

    def place(self, agent: Agent, edges: Edges, index: int | None) -> int:
        if index is None:
            index = len(self.members)
            self.members.append([agent])
            if self.alpha:
                self._with_room[index] = None
        else:
            self.members[index].append(agent)
            if len(self.members[index]) == self.alpha:
                del self._with_room[index]
        self.edges[agent] = edges
        self.position[agent] = len(self.home)
        self.home[agent] = index
        return index

    def with_room(self) -> Iterator[int]:
        return iter(self._with_room if self.alpha else range(len(self.members)))

    def heaviest(self, index: int) -> Number:
        # Each member's edges are read once, and only if an algorithm asks.
        members = self.members[index]
        seen, weight = self._heaviest.get(index, (1, 0))
        if seen < len(members):
            for member in members[seen:]:
                for other, w in self.edges[member].items():
                    if w > weight and self.home[other] == index:
                        weight = w
            self._heaviest[index] = len(members), weight
        return weight
