"""The moves that adversaries share."""

from collections.abc import Sequence
from typing import TypeAlias

from csg.adversaries.arena import Arena
from csg.model.numbers import Number

Pair: TypeAlias = tuple[int, int]


def offer_edge(arena: Arena) -> Pair | None:
    """Release two agents with a unit edge. If the algorithm splits them, the witness keeps it."""
    u = arena.release()
    v = arena.release({u: 1}, beside=u)
    if not arena.together(u, v):
        return None
    arena.single_out(v)
    return u, v


def force_pair_in_clique(arena: Arena) -> Pair:
    """Grow a unit clique, whole in the witness, until the algorithm groups two of its agents."""
    clique = [arena.release()]
    while True:
        v = arena.release(dict.fromkeys(clique, 1), beside=clique[0])
        for u in clique:
            if arena.together(u, v):
                return u, v
        clique.append(v)


def group_strangers(arena: Arena, pairs: int, most: int | None = None) -> list[Pair]:
    """Release agents with no edges until that many disjoint pairs share coalitions, or n = most."""
    found: list[Pair] = []
    odd_one: dict[object, int] = {}
    while len(found) < pairs and arena.n != most:
        agent = arena.release()
        place = arena.coalition_of(agent)
        if place in odd_one:
            found.append((odd_one.pop(place), agent))
        else:
            odd_one[place] = agent
    return found


def probe(arena: Arena, pair: Pair, weight: Number) -> None:
    """Release a friend of the first agent and enemy of the second: she adds 0 wherever she goes."""
    friend, enemy = pair
    arena.release({friend: weight, enemy: -weight}, beside=friend)


def grow_star(arena: Arena, weights: Sequence[Number]) -> int:
    """Release a centre, then leaves until one is not put with her. Return how many were.

    The witness pairs the centre with the newest leaf.
    """
    centre = arena.release()
    arena.single_out(centre)
    for taken, weight in enumerate(weights):
        if taken:
            arena.dismiss(arena.n)
        if not arena.together(centre, arena.release({centre: weight}, beside=centre)):
            return taken
    return len(weights)
