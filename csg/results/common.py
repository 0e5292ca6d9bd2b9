"""Checks that several results share."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from csg.adversaries.arena import Adversary, Arena, play
from csg.adversaries.claim import Claim, OutOfReach
from csg.adversaries.crowding import probe_strangers
from csg.adversaries.moves import grow_star
from csg.adversaries.rounds import probe_round
from csg.checks import game
from csg.checks.evidence import Check
from csg.checks.exhaustive import Case, Survey
from csg.checks.formulas import evaluate, expression, substitute
from csg.checks.instances import computes
from csg.model.certificate import Certificate
from csg.model.numbers import Number, divide, exact
from csg.model.settings import Setting
from csg.online.algorithms import maximal_matching
from csg.online.ties import Rule

WITHIN = "OPT is at most the bound times ALG"


def within(survey: Survey, formula: str) -> Check:
    """The upper bound itself, on every run of a survey."""

    def predicate(case: Case) -> bool:
        return case.opt <= evaluate(formula, n=case.n, W=case.W, alpha=case.alpha) * case.alg

    return survey.check(WITHIN, predicate)


def within_for_real_weights(
    algorithm: Rule, setting: Setting, formula: str, **options: Any
) -> Check:
    """The upper bound itself, by z3. The checker is loaded only when it runs."""

    def test(deep: bool) -> str:
        from csg.checks.smt import ratio_holds

        return ratio_holds(algorithm, setting, expression(formula), **options).test(deep)

    return Check("smt", WITHIN, test)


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


def matching_steps(survey: Survey) -> dict[str, list[Check]]:
    """The combinatorial steps of the vertex cover argument for Maximal Matching."""

    def matched(case: Case) -> set[Any]:
        return {agent for members in case.groups for agent in members}

    def coalitions_bounded(case: Case) -> bool:
        cover = matched(case)
        return all(
            case.worth(s) * len(s) <= case.W * len(cover.intersection(s)) * (len(s) - 1)
            for s in case.best
        )

    return {
        "value": [
            survey.check(
                "every coalition is one agent or a positive edge, and ALG ≥ |M|/4",
                lambda c: (
                    all(len(g) == 2 and c.w(*g) >= 1 for g in c.groups)
                    and 4 * c.alg >= len(matched(c))
                ),
            )
        ],
        "cover": [
            survey.check(
                "the matched agents M are a vertex cover of G⁺", lambda c: c.independent(c.isolated)
            )
        ],
        "coalition": [
            survey.check(
                "each optimal coalition of s agents, c of them in M, is worth at most Wc(s − 1)/s",
                coalitions_bounded,
            )
        ],
    }


def charges_are_small(
    case: Case, height: Callable[[Number], int], cap: Callable[..., bool]
) -> bool:
    """Each edge that OPT uses goes to an end whose coalition is at least as high as the edge.

    `cap(charge, height)` must hold for each agent's share of OPT and her coalition's height.
    """
    top = {v: height(heaviest(case, case.home[v])) for v in case.instance.agents}
    charge: dict[Any, Number] = dict.fromkeys(top, 0)
    for members in case.best:
        for u, v, w in case.positive_edges:
            if u in members and v in members:
                charge[u if top[u] >= height(w) else v] += divide(w, len(members))
    return all(cap(charge[v], top[v]) for v in top if charge[v])


def edges_are_covered(case: Case, height: Callable[[Number], int]) -> bool:
    """Each edge has an end whose final coalition is at least as high as the edge."""
    top = {v: height(heaviest(case, case.home[v])) for v in case.instance.agents}
    return all(max(top[u], top[v]) >= height(w) for u, v, w in case.positive_edges)


def heaviest(case: Case, members: Sequence[Any]) -> Number:
    return max((w for u, v, w in case.positive_edges if u in members and v in members), default=0)


def at(formula: str, **meanings: object) -> str:
    """A formula with something in place of its symbols, in brackets."""
    return f"({substitute(formula, **meanings)})"
