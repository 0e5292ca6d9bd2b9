"""One piece of an instance, with what is known about its optimum."""

from csg.model.numbers import Number
from csg.offline.bounds import simple_bound
from csg.offline.problem import Labels, Problem


class Part:
    """The best partition found, and the least upper bound. Each is replaced in a single
    assignment, so that an interrupt never leaves half of one."""

    def __init__(self, problem: Problem):
        self.problem = problem
        labels = problem.any_labels()
        self._best = (problem.value(labels) if problem.k else 0), labels
        self._bound = simple_bound(problem), True

    @property
    def value(self) -> Number:
        return self._best[0]

    @property
    def labels(self) -> Labels:
        return self._best[1]

    @property
    def bound(self) -> Number:
        return max(self._bound[0], self.value)

    @property
    def exact(self) -> bool:
        """Whether the bound was reached without floats."""
        return self._bound[1]

    @property
    def proved(self) -> bool:
        return self._bound[0] <= self.value

    def offer(self, labels: Labels) -> None:
        """Keep a partition if it is within the bounds and better."""
        if labels != self.labels and self.problem.allows(labels):
            value = self.problem.value(labels)
            if value > self.value:
                self._best = value, labels

    def tighten(self, bound: Number, exact: bool = True) -> None:
        if bound < self._bound[0]:
            self._bound = bound, exact

    def settle(self, labels: Labels) -> None:
        """Take a partition that an exact method found to be optimal."""
        value = self.problem.value(labels)
        self._best = value, labels
        self._bound = value, True
