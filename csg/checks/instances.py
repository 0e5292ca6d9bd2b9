"""Exact computations on single instances, held against closed forms."""

from collections.abc import Callable
from inspect import signature
from itertools import product
from typing import Any

from csg.checks.evidence import Check, Refuted
from csg.checks.formulas import evaluate, tex
from csg.model.instance import Instance
from csg.model.numbers import exact, spell
from csg.model.objectives import Objective
from csg.offline.solve import exact_optimum
from csg.online.ties import all_runs
from csg.online.turn import Algorithm


def closed_form(
    family: Callable[..., Instance],
    algorithm: Algorithm,
    objective: Objective,
    *,
    alg: str,
    opt: str,
    **grid: str,
) -> Check:
    """Check ALG, under every tie-break, and the true OPT against formulas.

    `grid` lists values for the family's parameters, as in `W="1, 3/2"`. A parameter named `alpha`
    or `k` is also that bound.
    """

    def test(deep: bool) -> str:
        for point in product(*(map(exact, values.split(",")) for values in grid.values())):
            at: dict[str, Any] = dict(zip(grid, point, strict=True))
            instance = family(*(at[name] for name in signature(family).parameters))
            bounds = at.get("alpha"), at.get("k")
            found = [
                (alg, run.value(objective)) for run in all_runs(algorithm, instance, *bounds)
            ] + [(opt, exact_optimum(instance, objective, *bounds).value)]
            for formula, value in found:
                if value != evaluate(formula, **at):
                    place = ", ".join(f"{name} = {spell(x)}" for name, x in at.items())
                    raise Refuted(f"at {place} the value is {spell(value)}, not {formula}")
        ranges = ", ".join(f"{name} in {{{values}}}" for name, values in grid.items())
        return f"every tie-break and the exact optimum, for {ranges.replace('alpha', 'α')}"

    shown = rf"\mathrm{{ALG}} = {tex(alg)},\quad \mathrm{{OPT}} = {tex(opt)}"
    return Check("instance", f"ALG = {alg} and OPT = {opt}", test, shown)


def computes(claim: str, compute: Callable[[], object], expected: object, scope: str) -> Check:
    """Check one exact computation."""

    def test(deep: bool) -> str:
        found = compute()
        if found != expected:
            raise Refuted(f"found {found}, not {expected}")
        return scope

    return Check("instance", claim, test)
