"""The optimum by a dynamic programme over sets of agents."""

from functools import cache
from math import lcm

from csg.model.instance import Instance
from csg.model.structures import Coalitions


def best_structure(
    instance: Instance, objective: str, alpha: int | None, k: int | None
) -> Coalitions:
    agents, n = instance.agents, instance.n
    scale = lcm(*range(1, n + 1)) * lcm(*(w.denominator for _, _, w in instance.edges()))
    worth = [0]
    for i, v in enumerate(agents):
        gain = [0]
        for u in agents[:i]:
            weight = int(instance.weight(u, v) * scale)
            gain += [g + weight for g in gain]
        worth += [w + g for w, g in zip(worth, gain, strict=True)]
    if objective == "fractional":
        worth = [w // (s.bit_count() or 1) for s, w in enumerate(worth)]
    size = alpha or n

    @cache
    def best(todo: int, left: int | None) -> tuple[int, tuple[int, ...]]:
        if not todo:
            return 0, ()
        first, options = todo & -todo, []
        rest = others = todo ^ first
        while True:
            part = others | first
            fits = left is None or (todo ^ part).bit_count() <= (left - 1) * size
            if fits and part.bit_count() <= size:
                value, parts = best(todo ^ part, left and left - 1)
                options.append((value + worth[part], (part, *parts)))
            if not others:
                return max(options)
            others = (others - 1) & rest

    return [[a for i, a in enumerate(agents) if s >> i & 1] for s in best(2**n - 1, k)[1]]
