"""Theorem 3.5's reduction from graph colouring."""

from collections.abc import Iterable
from itertools import combinations, product

from csg.model.instance import Instance


def reduction(n: int, edges: Iterable[tuple[int, int]]) -> Instance:
    """For a graph on 1..n: each non-edge weighs 1, and each edge outweighs them all."""
    adjacent = {frozenset(edge) for edge in edges}
    pairs = list(combinations(range(1, n + 1), 2))
    penalty = max(len(pairs) - len(adjacent), 1)
    weights = [(*pair, -penalty if frozenset(pair) in adjacent else 1) for pair in pairs]
    return Instance(range(1, n + 1), weights)


def colouring(n: int, edges: Iterable[tuple[int, int]], k: int) -> tuple[int, ...] | None:
    """The colours of 1..n in a proper colouring with k colours, by trying them all; or `None`."""
    edges = list(edges)
    for colours in product(range(k), repeat=n):
        if all(colours[u - 1] != colours[v - 1] for u, v in edges):
            return colours
    return None
