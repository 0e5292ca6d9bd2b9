"""Adversaries that use k to force enemies together. They are not in the paper."""

from csg.adversaries.arena import REST, Arena
from csg.adversaries.claim import Claim
from csg.adversaries.crowding import many_unit_probes
from csg.model.numbers import divide

Forest = dict[int, bool]  # each agent's side in the witness; every edge joins the two sides


def spread(arena: Arena, j: int) -> Forest | None:
    """Release a forest of enemies that meets j coalitions. `None` once two enemies are grouped."""
    forest: Forest = {}
    picks: dict[object, int] = {}
    for i in range(1, j):
        part = spread(arena, i)
        if part is None:
            return None
        pick = next(agent for agent in part if arena.coalition_of(agent) not in picks)
        picks[arena.coalition_of(pick)] = pick
        for agent, side in part.items():
            forest[agent] = side == part[pick]  # swap sides, so that all picks face the newcomer
            arena.assign(agent, "picks" if forest[agent] else REST)
    enemy = arena.release(dict.fromkeys(picks.values(), -1))
    return None if arena.coalition_of(enemy) in picks else forest | {enemy: False}


def enemy_clique(arena: Arena, n: int) -> None:
    """Release n mutual enemies. The witness uses all k coalitions."""
    assert arena.k
    for _ in range(n):
        agent = arena.release(dict.fromkeys(range(1, arena.n + 1), -1))
        if agent < arena.k:
            arena.single_out(agent)


def force_enemies(arena: Arena, claim: Claim) -> None:
    """Forests for the total weight. For the fractional one a clique, or else a probed crowd."""
    assert arena.k
    if arena.setting.objective == "total":
        claim.afford(arena.k)
        claim.afford((int(claim.additive) + 1) * 2**arena.k)
        while True:
            spread(arena, arena.k + 1)
    for n in claim.sizes(arena.k + 1):
        value = divide(arena.k - n, 2)
        if claim.owed(value, n, 1) > value:
            claim.afford(n, n * (n - 1) // 2)
            return enemy_clique(arena, n)
    return many_unit_probes(arena, claim)
