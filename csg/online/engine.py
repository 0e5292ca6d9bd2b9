"""The referee: it shows an algorithm each arrival and holds it to the rules."""

from collections.abc import Mapping
from numbers import Integral
from reprlib import repr as brief
from typing import Any

from csg.model.errors import AlgorithmError, CsgError, IllegalMove
from csg.model.instance import Agent, Arrivals, Instance, check_instance, checked_arrival
from csg.model.numbers import Number, divide, exact, spell
from csg.model.structures import Coalitions, check_bounds
from csg.online.record import Run
from csg.online.state import State
from csg.online.turn import Algorithm, Decide, Move, Turn


def run(
    algorithm: Algorithm, instance: Instance, alpha: int | None = None, k: int | None = None
) -> Run:
    """Run an online algorithm on an instance.

    Args:
        algorithm: A function from a `Turn` to a coalition's index, or to `None` for a new one.
            For an algorithm with state, a class of such callables: each run makes its own.
        instance: If some |w| < 1, the algorithm sees every weight divided by the least |w|.
        alpha: The most agents in a coalition.
        k: The most coalitions.

    Raises:
        IllegalMove: The algorithm broke α or k, or named a coalition that does not exist.
        AlgorithmError: The algorithm raised an exception.
    """
    check_instance(instance)
    check_bounds(alpha, k, instance.n)
    stream = Stream(algorithm, alpha, k, unit=instance.unit)
    placements = [stream._place(agent, edges) for agent, edges in instance._arrivals.items()]
    return Run(instance, placements, alpha, k)


class Stream:
    """An online run that is fed one agent at a time.

    Args:
        algorithm: As for `run`.
        alpha: The most agents in a coalition.
        k: The most coalitions.
        unit: A weight that no |w| will fall below. The algorithm sees weights divided by it.

    Examples:
        >>> import csg
        >>> stream = Stream(csg.greedy)
        >>> stream.arrive("ann"), stream.arrive("bob"), stream.arrive("cy", {"ann": -1, "bob": 2})
        (0, 1, 1)
        >>> stream.coalitions
        [['ann'], ['bob', 'cy']]
    """

    def __init__(
        self,
        algorithm: Algorithm,
        alpha: int | None = None,
        k: int | None = None,
        *,
        unit: Number | float | str = 1,
    ):
        check_bounds(alpha, k)
        self._unit = exact(unit)
        if self._unit <= 0:
            raise CsgError(f"the unit must be positive, not {spell(self._unit)}")
        self._decide = start(algorithm)
        self._state = State(alpha, k)
        self._arrivals: Arrivals = {}

    def arrive(self, agent: Agent, edges: Mapping[Any, Any] | None = None) -> int:
        """Place an agent, given her edges to earlier agents; return her coalition's index.

        If this raises, the stream is as it was before the call.
        """
        checked = checked_arrival(self._arrivals, agent, {} if edges is None else edges)
        unit = self._unit
        for other, weight in checked.items():
            if -unit < weight < unit:
                raise CsgError(
                    f"the weight {spell(weight)} between {other!r} and {agent!r} is smaller than "
                    f"the unit {spell(unit)}: the algorithms assume |w| ≥ 1, and a stream "
                    "cannot rescale its past, so give the least |w| up front as the unit"
                )
        state = self._state
        if state.alpha and state.k:
            check_bounds(state.alpha, state.k, len(self._arrivals) + 1)
        index = self._place(agent, checked)
        self._arrivals[agent] = checked
        return index

    @property
    def coalitions(self) -> Coalitions:
        """A copy of the coalitions so far, oldest first."""
        return [list(members) for members in self._state.members]

    def snapshot(self) -> Run:
        """The run so far, with its instance, values and trace."""
        state = self._state
        return Run(Instance._adopt(dict(self._arrivals)), state.home.values(), state.alpha, state.k)

    def _place(self, agent: Agent, edges: dict[Agent, Number]) -> int:
        if self._unit != 1:
            edges = {other: divide(weight, self._unit) for other, weight in edges.items()}
        try:
            move = self._decide(Turn(self._state, agent, edges))
        except (Exception, SystemExit) as error:
            raise AlgorithmError(
                f"{self._where(agent)}: the algorithm raised {type(error).__name__}: {error}"
            ) from error
        return self._state.place(agent, edges, self._legal(agent, move))

    def _legal(self, agent: Agent, move: Any) -> Move:
        state = self._state
        if type(move) is int and 0 <= move < len(state.members) and not state.alpha:
            return move
        if move is None:
            if len(state.members) != state.k:
                return None
            fault = f"opened a new coalition, but k = {state.k} exist already"
        elif type(move) is not int and (type(move) is bool or not isinstance(move, Integral)):
            fault = f"returned {brief(move)}, which is neither a coalition's index nor None"
        elif not 0 <= int(move) < len(state.members):
            fault = f"chose coalition {move}, which does not exist (None opens a new one)"
        elif len(state.members[move]) == state.alpha:
            fault = f"chose coalition {move}, which is full at alpha = {state.alpha}"
        else:
            return int(move)
        raise IllegalMove(f"{self._where(agent)}: the algorithm {fault}")

    def _where(self, agent: Agent) -> str:
        return f"arrival {len(self._state.home) + 1} (agent {agent!r})"


def start(algorithm: Algorithm) -> Decide:
    """The callable for one run: a class gives a new instance."""
    decide: Any = algorithm
    if isinstance(algorithm, type):
        try:
            decide = algorithm()
        except Exception as error:
            raise AlgorithmError(
                f"before the first arrival: {algorithm.__name__}() raised "
                f"{type(error).__name__}: {error}"
            ) from error
    if not callable(decide):
        raise CsgError(f"an algorithm is a function of the turn, such as csg.greedy: {decide!r}")
    return decide  # type: ignore[no-any-return]
