"""Each algorithm on one instance, beside the optimum and the theorems."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from csg.checks.worst_case import Ratio, strict_ratio
from csg.model.errors import CsgError
from csg.model.instance import Instance
from csg.model.numbers import Number
from csg.model.objectives import check_objective
from csg.model.settings import Setting, weights_of
from csg.model.structures import Coalitions
from csg.offline import Optimum, optimum
from csg.online.algorithms import ALGORITHMS
from csg.online.engine import run
from csg.online.turn import Algorithm
from csg.results.tables import guarantee


@dataclass(frozen=True)
class Outcome:
    """How one algorithm did.

    Attributes:
        coalitions: What it formed.
        value: What that is worth.
        ratio: The best value found, over `value`. It is OPT/ALG if the optimum is proved, and else
            a lower bound on that. It is `math.inf` if `value` is smaller and not positive.
        ratio_at_most: The same for the upper bound on the optimum.
        theorem: The id of the result that guarantees a ratio in this setting, or `None`.
        guaranteed: That ratio, at this instance's n and W.
    """

    coalitions: Coalitions
    value: Number
    ratio: Ratio
    ratio_at_most: Ratio
    theorem: str | None
    guaranteed: Number | None


@dataclass(frozen=True)
class Comparison:
    """What `compare` found.

    Attributes:
        setting: The objective, the instance's class of weights, and which bounds are in force.
        optimum: The best coalitions found, and an upper bound.
        outcomes: By the algorithm's name.
    """

    setting: Setting
    optimum: Optimum
    outcomes: dict[str, Outcome]


def compare(
    instance: Instance,
    objective: str = "total",
    alpha: int | None = None,
    k: int | None = None,
    time_limit: float | None = 10,
    *,
    algorithms: Mapping[str, Algorithm] | None = None,
) -> Comparison:
    """Run each algorithm, and measure it against the optimum or its bounds.

    Args:
        instance: The graph, in arrival order.
        objective: `"total"` or `"fractional"`.
        alpha: The most agents in a coalition.
        k: The most coalitions.
        time_limit: Seconds after which to settle for bounds on the optimum. With `None`, the
            optimum is proved or the call raises, as in `csg.optimum`.
        algorithms: Your own, by name, to run beside the four of the paper.

    Examples:
        >>> import csg
        >>> trap = csg.Instance([1, 2, 3], [(1, 2, 1), (1, 3, 3), (2, 3, -3)])
        >>> greedy = compare(trap).outcomes["greedy"]
        >>> greedy.value, greedy.ratio, greedy.theorem, greedy.guaranteed
        (1, 3, 'theorem-3-2', 3)
    """
    objective = check_objective(objective)
    if not isinstance(algorithms, Mapping | None):
        raise CsgError('algorithms maps names to algorithms, such as {"mine": mine}')
    everyone: dict[str, Algorithm] = {**ALGORITHMS, **(algorithms or {})}
    runs = {name: run(algorithm, instance, alpha, k) for name, algorithm in everyone.items()}
    values = {name: done.value(objective) for name, done in runs.items()}
    best = optimum(instance, objective, alpha, k, time_limit)
    for name, value in values.items():
        if value > best.value:  # a search that was cut short can trail an online algorithm
            proved = value == best.upper_bound
            best = replace(best, coalitions=runs[name].coalitions, value=value, proved=proved)
    outcomes = {}
    for name, value in values.items():
        promise = guarantee(everyone[name], instance, objective, alpha, k)
        outcomes[name] = Outcome(
            runs[name].coalitions,
            value,
            strict_ratio(best.value, value),
            strict_ratio(best.upper_bound, value),
            promise[0].id if promise else None,
            promise[1] if promise else None,
        )
    setting = Setting(objective, weights_of(instance), alpha is not None, k is not None)
    return Comparison(setting, best, outcomes)
