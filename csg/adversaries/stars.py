"""Adversaries whose every leaf outweighs all that came before: Theorems 3.8, 4.8 and 4.11."""

from collections.abc import Callable

from csg.adversaries.arena import Arena
from csg.adversaries.claim import Claim
from csg.adversaries.moves import grow_star
from csg.model.numbers import Number, divide


def overflow_star(arena: Arena, claim: Claim) -> None:
    """Offer α leaves, none of which the algorithm can afford to refuse. Only α − 1 fit."""
    assert arena.alpha
    claim.afford(arena.alpha + 1)
    size = 1 if arena.setting.objective == "total" else 2
    weights = _weights(
        claim,
        arena.alpha,
        lambda leaf, w: claim.owed(divide(w, size), leaf + 1, w),
        "grow more slowly than W",
    )
    grow_star(arena, weights)


def diluted_star(arena: Arena, claim: Claim) -> None:
    """Offer n − 1 leaves that cannot be refused, so that the last is shared among n agents."""
    n = next((n for n in claim.sizes(3) if 2 * claim.ratio(n, 2**64) < n), None)
    if n is None:
        claim.decline("it needs a ratio below n/2")

    def shortfall(leaf: int, w: int) -> Number:
        return claim.owed(divide(w, 2), n, w) - (divide(w, n) if leaf == n - 1 else 0)

    grow_star(arena, _weights(claim, n - 1, shortfall, "stay below n/2"))
    while arena.n < n:
        arena.release()


def _weights(
    claim: Claim, leaves: int, shortfall: Callable[[int, int], Number], growth: str
) -> list[int]:
    """Weights such that each leaf's shortfall exceeds the sum of the weights before it."""
    weights: list[int] = []
    before = 0

    def enough(w: int) -> bool:
        return w > before and shortfall(len(weights) + 1, w) > before

    for _ in range(leaves):
        weights.append(claim.weight_where(enough, growth))
        before += weights[-1]
    return weights
