"""The entry point to the optimum."""

from dataclasses import dataclass

from csg.model.errors import CsgError
from csg.model.instance import Instance
from csg.model.numbers import Number
from csg.model.objectives import check_objective, worth
from csg.model.structures import Coalitions, check_bounds
from csg.offline.subsets import best_structure

REACH = 16


@dataclass(frozen=True)
class Optimum:
    """The best coalitions found, and how far from optimal they can be."""

    coalitions: Coalitions
    value: Number
    upper_bound: Number
    proved: bool


def optimum(
    instance: Instance,
    objective: str = "total",
    alpha: int | None = None,
    k: int | None = None,
    time_limit: float | None = None,
) -> Optimum:
    """The best coalition structure within the bounds α and k."""
    return exact_optimum(instance, objective, alpha, k)


def exact_optimum(
    instance: Instance, objective: str = "total", alpha: int | None = None, k: int | None = None
) -> Optimum:
    """The optimum in exact arithmetic and pure Python, or an error. Proofs use only this."""
    check_bounds(alpha, k, instance.n)
    if instance.n > REACH:
        raise CsgError(f"the exact optimum reaches {REACH} agents, not {instance.n}")
    coalitions = best_structure(instance, check_objective(objective), alpha, k)
    value = worth(instance, coalitions, objective)
    return Optimum(coalitions, value, value, True)
