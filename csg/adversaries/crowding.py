"""Adversaries that use k to crowd strangers together: Theorems 3.3, 3.4, 4.9 and 4.10."""

from csg.adversaries.arena import Arena
from csg.adversaries.claim import Claim
from csg.adversaries.moves import group_strangers, probe
from csg.model.numbers import Number, divide


def probe_strangers(arena: Arena, weight: Number) -> None:
    """Wait until two strangers share a coalition, then probe them once."""
    [pair] = group_strangers(arena, 1)
    arena.single_out(pair[0])
    probe(arena, pair, weight)


def heavy_probe(arena: Arena, claim: Claim) -> None:
    """One probe, so heavy that the claim promises more than nothing."""
    assert arena.k
    claim.afford(arena.k + 2)
    sizes = [3] if claim.constant else range(3, arena.k + 3)
    weight = claim.weight_where(
        lambda w: all(claim.owed(_worth(arena, w, 2), n, w) > 0 for n in sizes),
        "grow more slowly than W",
    )
    probe_strangers(arena, weight)


def unit_probe(arena: Arena, claim: Claim) -> None:
    """One probe of weight 1, which is enough when there is no additive term."""
    assert arena.k
    claim.afford(arena.k + 2)
    probe_strangers(arena, 1)


def probe_crowd(arena: Arena, p: int, x: int) -> None:
    """Release 2p + k strangers, among whom p pairs are grouped, and x probes of all those pairs."""
    assert arena.k
    pairs = group_strangers(arena, p)
    while arena.n < 2 * p + arena.k:
        arena.release()
    first = pairs[0][0]
    arena.single_out(first)
    edges: dict[int, Number] = {}
    for friend, enemy in pairs:
        arena.join(friend, first)
        edges |= {friend: 1, enemy: -1}
    for _ in range(x):
        arena.release(edges, beside=first)


def many_unit_probes(arena: Arena, claim: Claim) -> None:
    """A crowd just large enough that the claim promises more than nothing."""
    assert arena.k
    for p in claim.sizes(1):
        x = 2 * p if arena.setting.objective == "total" else p
        n = 2 * p + arena.k + x
        if claim.owed(_worth(arena, p * x, p + x), n, 1) > 0:
            claim.afford(n, 2 * p * x)
            probe_crowd(arena, p, x)
            return
    claim.decline(
        "the ratio times the additive term must fall below (n − k)²/8 (total) "
        "or (n − k)/6 (fractional)"
    )


def _worth(arena: Arena, weight: int, size: int) -> Number:
    return weight if arena.setting.objective == "total" else divide(weight, size)
