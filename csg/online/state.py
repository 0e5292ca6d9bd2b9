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
        self.heaviest: list[Number] = []  # each coalition's heaviest positive edge, or 0
        # A linked list, so that the oldest coalition with room is found without a scan.
        self._with_room: OrderedDict[int, None] = OrderedDict()

    def place(self, agent: Agent, edges: Edges, index: int | None) -> int:
        if index is None:
            index = len(self.members)
            self.members.append([agent])
            self.heaviest.append(0)
            if self.alpha:
                self._with_room[index] = None
        else:
            self.members[index].append(agent)
            if len(self.members[index]) == self.alpha:
                del self._with_room[index]
            heaviest = self.heaviest[index]
            for other, weight in edges.items():
                if weight > heaviest and self.home[other] == index:
                    heaviest = self.heaviest[index] = weight
        self.edges[agent] = edges
        self.position[agent] = len(self.home)
        self.home[agent] = index
        return index

    def with_room(self) -> Iterator[int]:
        return iter(self._with_room if self.alpha else range(len(self.members)))
