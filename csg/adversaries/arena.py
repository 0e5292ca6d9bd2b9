"""Where an adversary meets an algorithm. The arena keeps both scores and calls the win."""

from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from csg.adversaries.claim import Claim, OutOfReach
from csg.model.certificate import Certificate
from csg.model.errors import CsgError
from csg.model.numbers import Number, divide, exact, magnitude, spell
from csg.model.settings import Setting
from csg.model.structures import group
from csg.online.engine import Stream
from csg.online.turn import Algorithm

Adversary: TypeAlias = Callable[["Arena", Claim], None]

REST = "rest"


class _Won(Exception):
    """Unwinds the adversary at the first arrival that refutes the claim."""


class Arena:
    """Agents are 1, 2, 3, ... The witness is the adversary's own structure, which she may rebuild.

    A newcomer is alone in the witness unless the adversary places her. Under k, all such agents
    share the coalition `REST`. With no claim, the game never ends by itself.
    """

    def __init__(
        self,
        algorithm: Algorithm,
        setting: Setting,
        claim: Claim | None,
        W: Any = 1,
        alpha: int | None = None,
        k: int | None = None,
    ):
        self.setting, self.claim, self.alpha, self.k = setting, claim, alpha, k
        self.W = exact(W)
        if self.W < 1:
            raise CsgError(f"W must be at least 1, not {spell(self.W)}")
        self.n = 0
        self._stream = Stream(algorithm, alpha, k)
        self._neighbours: dict[int, dict[int, Number]] = {}
        self._algorithm, self._witness = _Score(setting), _Score(setting)
        self._edge_count = 0
        self._heaviest: Number = 1

    def release(self, edges: Mapping[int, Number] | None = None, beside: int | None = None) -> int:
        """Let an agent arrive. In the witness she joins the agent `beside`."""
        edges = dict(edges or {})
        self._edge_count += len(edges)
        if self.claim:
            self.claim.afford(self.n + 1, self._edge_count)
        agent = self.n = self.n + 1
        self._algorithm.move(agent, self._stream.arrive(agent, edges), edges)
        self._neighbours[agent] = edges
        for other, weight in edges.items():
            self._neighbours[other][agent] = weight
            self._heaviest = max(self._heaviest, magnitude(weight))
        place = self._elsewhere() if beside is None else self._witness.home[beside]
        self._witness.move(agent, place, edges)
        if self.claim:
            owed = self.claim.owed(self._witness.value, self.n, self._heaviest)
            if self._algorithm.value < owed:
                raise _Won
        return agent

    def coalition_of(self, agent: int) -> object:
        """Where the algorithm put an agent."""
        return self._algorithm.home[agent]

    def together(self, u: int, v: int) -> bool:
        return self.coalition_of(u) == self.coalition_of(v)

    def assign(self, agent: int, place: object) -> None:
        """Move an agent to the witness's coalition of that name."""
        self._witness.move(agent, place, self._neighbours[agent])

    def single_out(self, agent: int) -> None:
        """Give an agent a coalition of her own in the witness."""
        self.assign(agent, object())

    def join(self, agent: int, beside: int) -> None:
        """Move an agent to another's coalition in the witness."""
        self.assign(agent, self._witness.home[beside])

    def dismiss(self, agent: int) -> None:
        """Take an agent out of her coalition in the witness."""
        self.assign(agent, self._elsewhere())

    def _elsewhere(self) -> object:
        return REST if self.k else object()

    def certificate(self, source: str = "") -> Certificate:
        run = self._stream.snapshot()
        return Certificate(
            instance=run.instance,
            coalitions=run.coalitions,
            witness=group(self._witness.home, self._witness.home.values()),
            algorithm_value=exact(self._algorithm.value),
            witness_value=exact(self._witness.value),
            objective=self.setting.objective,
            alpha=self.alpha,
            k=self.k,
            weights=self.setting.weights,
            ratio=self.claim.ratio(self.n, self._heaviest) if self.claim else None,
            additive=self.claim.additive if self.claim else 0,
            source=source,
        )


def play(adversary: Adversary, arena: Arena, source: str = "") -> Certificate:
    """Let the adversary move until the arena's claim is refuted."""
    assert arena.claim
    try:
        adversary(arena, arena.claim)
    except _Won:
        return arena.certificate(source)
    raise OutOfReach("the theorem does not refute this claim: the algorithm met it to the end")


class _Score:
    """A structure whose value is kept up to date, at the cost of the mover's edges."""

    def __init__(self, setting: Setting):
        self._fractional = setting.objective == "fractional"
        self.home: dict[int, object] = {}
        self.value: Number = 0
        self._weights: dict[object, Number] = {}
        self._sizes: Counter[object] = Counter()

    def move(self, agent: int, place: object, edges: Mapping[int, Number]) -> None:
        if agent in self.home:
            self._count(self.home[agent], edges, -1)
        self._count(place, edges, +1)
        self.home[agent] = place

    def _count(self, place: object, edges: Mapping[int, Number], sign: int) -> None:
        self.value -= self._worth(place)
        inside = sum(weight for other, weight in edges.items() if self.home[other] == place)
        self._weights[place] = self._weights.get(place, 0) + sign * inside
        self._sizes[place] += sign
        self.value += self._worth(place)

    def _worth(self, place: object) -> Number:
        weight = self._weights.get(place, 0)
        return divide(weight, self._sizes[place]) if weight and self._fractional else weight
