"""Play a lower bound's adversary against any algorithm."""

from typing import Any

from csg.adversaries.arena import Arena, play
from csg.adversaries.claim import MAX_AGENTS, Claim, OutOfReach, Ratio
from csg.model.certificate import Certificate
from csg.model.errors import CsgError
from csg.model.settings import Setting
from csg.online.turn import Algorithm
from csg.results import IDS, Result, load


def attack(
    id: str,
    algorithm: Algorithm,
    ratio: Ratio,
    additive: Any = 0,
    *,
    W: Any = None,
    alpha: int | None = None,
    k: int | None = None,
    objective: str | None = None,
    max_agents: int = MAX_AGENTS,
) -> Certificate:
    """Refute the claim that `algorithm` always gets at least OPT / `ratio` − `additive`.

    The game stops at the first arrival after which the adversary's witness refutes the claim.

    Args:
        id: A lower bound, such as `"theorem-3-6"`.
        algorithm: Any online algorithm, as for `run`.
        ratio: A number, or a function of the instance's n and W. A value below 1 counts as 1.
        additive: The additive term b. With 0 the claim is strict.
        W: The largest weight, for an adversary that takes it as given; 1 by default.
        alpha: The most agents in a coalition, if the theorem has that bound.
        k: The most coalitions, if the theorem has that bound.
        objective: For a result that covers both; the total weight by default.
        max_agents: The largest game to play. It may have ten times as many edges.

    Raises:
        CsgError: The theorem does not refute the claim, or the game would pass the limits.
        AlgorithmError: The algorithm raised or broke a rule; the message names the arrival.

    Examples:
        >>> import csg
        >>> attack("theorem-3-6", csg.greedy, ratio=11, additive=2, W=3, alpha=3)
        <Certificate: 138 agents, algorithm 23, witness 276>
    """
    result = load(id)
    if not result.adversary:
        playable = ", ".join(other for other in IDS if load(other).adversary)
        raise CsgError(f"{id} has no adversary to play; these have one: {playable}")
    setting = _setting(result, objective)
    for name, needed, given in (("alpha", setting.alpha, alpha), ("k", setting.k, k)):
        if needed and given is None:
            raise CsgError(f"{id} needs the bound {name}")
        if given is not None and not needed:
            raise CsgError(f"{id} has no bound {name}: its setting is {setting}")
    claim = Claim(ratio, additive, max_agents)
    arena = Arena(algorithm, setting, claim, 1 if W is None else W, alpha, k)
    fixed = setting.weights in ("unit", "unweighted") and arena.W == 1
    if W is not None and not (result.takes_W or fixed):
        raise CsgError(f"{id} takes no W: its adversary chooses the weights")
    if claim.additive and result.strict and not result.has_additive_form:
        raise OutOfReach(f"{id} does not refute this claim: it holds only with no additive term")
    certificate = play(result.adversary, arena, id)
    certificate.check()
    return certificate


def _setting(result: Result, objective: str | None) -> Setting:
    for setting in result.settings:
        if objective in (None, setting.objective):
            return setting
    raise CsgError(f"{result.id} is about the {result.settings[0].objective} weight")
