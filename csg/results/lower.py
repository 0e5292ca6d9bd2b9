"""Checks that the lower bounds share."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from csg.adversaries.arena import Adversary, Arena, play
from csg.adversaries.claim import Claim, OutOfReach
from csg.adversaries.crowding import probe_strangers
from csg.adversaries.moves import grow_star
from csg.adversaries.rounds import probe_round
from csg.checks import game
from csg.checks.evidence import Check
from csg.checks.formulas import evaluate
from csg.checks.instances import computes
from csg.model.certificate import Certificate
from csg.model.numbers import divide, exact
from csg.model.settings import Setting
from csg.online.algorithms import maximal_matching


def sharp(adversary: Adversary, setting: Setting, formula: str, **given: Any) -> Check:
    """The adversary's reach is the stated bound: it wins just below it, and declines at it."""

    def wins(share: Fraction) -> bool:
        claim = Claim(evaluate(formula, **given) * share, 0)
        try:
            play(adversary, Arena(maximal_matching, setting, claim, **given)).check()
        except OutOfReach:
            return False
        return True

    return computes(
        "the adversary refutes 99% of the bound, and not the bound itself",
        lambda: (wins(Fraction(99, 100)), wins(Fraction(1))),
        (True, False),
        "against Maximal Matching, at "
        + ", ".join(f"{name} = {x}" for name, x in given.items()).replace("alpha", "α"),
    )


def round_accounts(setting: Setting, alg: str, witness: str, *games: Any, deep: Any) -> Check:
    """Rounds of probes keep the accounts: T edges are taken, R refused, with x probes a side."""

    def moves(arena: Arena, rounds: int, x: int) -> int:
        return sum(probe_round(arena, x) for _ in range(rounds))

    def predicate(end: Certificate, taken: int, given: Any) -> bool:
        at = {"T": taken, "R": given["rounds"] - taken, "x": given["x"], "W": exact(given["W"])}
        expected = evaluate(witness, **at)
        return end.algorithm_value <= evaluate(alg, **at) and end.witness_value == expected

    claim = f"ALG ≤ {alg}, and the witness is worth {witness.replace('*', '·')}"
    return game.invariant(claim, moves, predicate, setting, *games, deep=deep)


def one_probe_accounts(setting: Setting, witness: str, weights: Sequence[int]) -> Check:
    """After one probe of weight M on two strangers, the algorithm has nothing."""

    def predicate(end: Certificate, _: None, given: Any) -> bool:
        values = end.algorithm_value, end.witness_value
        small: bool = end.instance.n <= given["k"] + 2
        return small and values == (0, evaluate(witness, M=given["weight"]))

    return game.invariant(
        f"at most k + 2 agents arrive, ALG = 0, and the witness is worth {witness}",
        probe_strangers,
        predicate,
        setting,
        *({"k": k, "weight": weight} for k in (2, 3, 5) for weight in weights),
        deep=[{"k": 20, "weight": weights[0]}],
    )


def star_accounts(setting: Setting, *games: Any) -> Check:
    """A star under α: some leaf is refused, and the algorithm holds only the leaves before it."""
    size = 1 if setting.objective == "total" else 2

    def moves(arena: Arena, base: int) -> int:
        assert arena.alpha
        return grow_star(arena, [base**j for j in range(arena.alpha)])

    def predicate(end: Certificate, taken: int, given: Any) -> bool:
        weights = [given["base"] ** j for j in range(given["alpha"])]
        return (
            taken < len(weights)
            and end.algorithm_value <= sum(weights[:taken])
            and end.witness_value == divide(weights[taken], size)
        )

    claim = "a leaf is refused; ALG is at most the weight before it, and the witness holds its edge"
    return game.invariant(claim, moves, predicate, setting, *games)
