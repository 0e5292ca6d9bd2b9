"""Algorithms that flip coins. They state their odds, so that expectations can be exact."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any, TypeAlias

from csg.checks.worst_case import check_count
from csg.experiments.generators import chance, seeded
from csg.model.errors import CsgError
from csg.model.numbers import Number, spell
from csg.online.ties import Rule
from csg.online.turn import Move, Turn

Odds: TypeAlias = Callable[[Turn], Mapping[Move, Any]]


@dataclass(frozen=True)
class Randomised:
    """An algorithm that draws each move from `odds(turn)`, a mapping from moves to chances.

    An agent's coin depends only on the seed and on the `repr` of her label. So with a given seed
    this is a deterministic algorithm, which can be run again, attacked and searched.

    Examples:
        >>> import csg
        >>> def any_move(turn):
        ...     moves = list(turn.moves())
        ...     return {move: Fraction(1, len(moves)) for move in moves}
        >>> csg.run(Randomised(any_move, seed=1), csg.Instance("abcd"))
        <Run of 4 agents in ... coalitions>
    """

    odds: Odds
    seed: int = 0

    def __post_init__(self) -> None:
        check_count("the seed", self.seed, 0)

    def chances(self, turn: Turn) -> dict[Move, Number]:
        """The odds, made exact and checked, without the moves that have no chance."""
        odds = {move: chance(f"move {move}", p) for move, p in self.odds(turn).items()}
        if (total := sum(odds.values())) != 1:
            raise CsgError(f"the chances of the moves add up to {spell(total)}, not 1")
        return {move: p for move, p in odds.items() if p}

    def __call__(self, turn: Turn) -> Move:
        odds = self.chances(turn)
        if len(odds) == 1:
            return next(iter(odds))
        coin = seeded(self.seed, f"coin {turn.agent!r}")
        return coin.choices(list(odds), list(odds.values()))[0]


def random_ties(rule: Rule, seed: int = 0) -> Randomised:
    """A rule such as `csg.greedy`, with its ties broken uniformly at random."""
    if not isinstance(rule, Rule):
        raise CsgError(f"{rule!r} does not list its ties: write it with @csg.rule")
    return Randomised(partial(_ties, rule), seed)


def hesitant(algorithm: Callable[[Turn], Move], p: Any = 0.5, seed: int = 0) -> Randomised:
    """Follow an algorithm, except that with chance `p` a newcomer stays alone if k allows it."""
    if isinstance(algorithm, type | Randomised) or not callable(algorithm):
        raise CsgError(f"hesitant needs a deterministic function of the turn, not {algorithm!r}")
    return Randomised(partial(_hesitation, algorithm, chance("p", p)), seed)


def _ties(rule: Rule, turn: Turn) -> dict[Move, Number]:
    moves = dict.fromkeys(rule.options(turn))
    return dict.fromkeys(moves, Fraction(1, len(moves)))


def _hesitation(algorithm: Callable[[Turn], Move], p: Number, turn: Turn) -> dict[Move, Number]:
    move = algorithm(turn)
    return {move: 1} if move is None or not turn.can_open() else {move: 1 - p, None: p}
