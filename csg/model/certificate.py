"""Evidence against an algorithm that anyone can recheck with the model alone."""

from dataclasses import dataclass

from csg.model.errors import CsgError
from csg.model.instance import Instance
from csg.model.numbers import Number, divide, short
from csg.model.objectives import Objective, worth
from csg.model.settings import WEIGHTS, Weights, includes, weights_of
from csg.model.structures import Coalitions, check_structure


class InvalidCertificate(CsgError):
    """A certificate does not show what it says."""


@dataclass(frozen=True, kw_only=True, repr=False)
class Certificate:
    """An instance, what an algorithm made of it, and a better structure.

    With a `ratio`, it refutes a claim: `algorithm_value < witness_value / ratio - additive`.
    Without one it only vouches for the two values.

    Attributes:
        instance: The agents and edges that the algorithm met.
        coalitions: What the algorithm formed.
        witness: A structure within the same bounds. It need not be optimal.
        algorithm_value: The value of `coalitions`.
        witness_value: The value of `witness`.
        objective: `"total"` or `"fractional"`.
        alpha: The bound on a coalition's size, or `None`.
        k: The bound on the number of coalitions, or `None`.
        weights: The class of weights that the instance keeps to.
        ratio: The claimed ratio, evaluated at this instance's n and W.
        additive: The claimed additive term.
        source: The id of the result whose adversary made it, or `"search"`.
    """

    instance: Instance
    coalitions: Coalitions
    witness: Coalitions
    algorithm_value: Number
    witness_value: Number
    objective: Objective
    alpha: int | None = None
    k: int | None = None
    weights: Weights = "general"
    ratio: Number | None = None
    additive: Number = 0
    source: str = ""

    def check(self) -> None:
        """Recompute everything; raise `InvalidCertificate` with the reason if anything is off.

        That the algorithm really forms `coalitions` can only be seen by running it again.
        """
        if self.instance.unit < 1:
            raise InvalidCertificate("an edge has |w| < 1, which the model does not allow")
        if not includes(self.weights, weights_of(self.instance)):
            raise InvalidCertificate(f"the instance is not in the class '{WEIGHTS[self.weights]}'")
        self._check_side("the algorithm's coalitions", self.coalitions, self.algorithm_value)
        self._check_side("the witness's coalitions", self.witness, self.witness_value)
        if self.additive < 0 or (self.ratio is not None and self.ratio <= 0):
            raise InvalidCertificate("a claim needs a ratio > 0 and an additive term ≥ 0")
        if self.ratio is not None:
            owed = divide(self.witness_value, self.ratio) - self.additive
            if self.algorithm_value >= owed:
                raise InvalidCertificate(
                    f"the claim is not refuted: it asks for {short(owed)}, "
                    f"and the algorithm has {short(self.algorithm_value)}"
                )

    def _check_side(self, name: str, coalitions: Coalitions, stated: Number) -> None:
        try:
            check_structure(self.instance, coalitions, self.alpha, self.k)
        except CsgError as error:
            raise InvalidCertificate(f"{name} are not legal: {error}") from None
        actual = worth(self.instance, coalitions, self.objective)
        if actual != stated:
            raise InvalidCertificate(f"{name} are worth {short(actual)}, not {short(stated)}")

    def __repr__(self) -> str:
        return (
            f"<Certificate: {self.instance.n:,} agents, algorithm {short(self.algorithm_value)}, "
            f"witness {short(self.witness_value)}>"
        )
