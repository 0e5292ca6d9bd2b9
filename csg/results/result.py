"""What the registry knows about a result."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import sympy

from csg.checks.evidence import Check
from csg.model.settings import Setting
from csg.online.ties import Rule


@dataclass(frozen=True, kw_only=True)
class Result:
    """A statement, the steps of its proof, and the checks of each step.

    Attributes:
        id: Its permanent name, and the address of its page.
        name: Such as "Theorem 3.2".
        slogan: Its meaning, in one line of plain text.
        settings: Where it holds. Empty for a result that is no cell of the tables.
        side: `"lower"` binds every algorithm; `"upper"` is a guarantee of `algorithm`.
        bound: The ratio, in the symbols n, W, alpha and k; `sympy.oo` if none is possible.
        shown: How the tables write the bound: TeX, in which `%s` stands for `bound`.
        strict: For a lower bound, that it holds only with no additive term. Upper bounds are
            all strict.
        algorithm: The algorithm that an upper bound speaks of.
        adversary: What `csg.attack` plays.
        example: Arguments of `csg.attack` that give a short game.
        steps: The checks of each step of the proof, by name. A step with none is prose.
        uses: The ids of the results that it rests on.
        in_paper: Whether Flammini et al. have it.
    """

    id: str
    name: str
    slogan: str
    settings: Sequence[Setting] = ()
    side: Literal["lower", "upper"] | None = None
    bound: Any = None
    shown: str = "%s"
    strict: bool = False
    algorithm: Rule | None = None
    adversary: Callable[..., Any] | None = None
    example: Mapping[str, Any] = field(default_factory=dict)
    steps: Mapping[str, Sequence[Check]]
    uses: Sequence[str] = ()
    in_paper: bool = True

    @property
    def tex(self) -> str:
        """The bound, as pages and tables write it."""
        return self.shown.replace("%s", sympy.latex(self.bound))
