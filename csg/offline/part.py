"""One piece of an instance, with what is known about its optimum."""

from csg.model.numbers import Number
from csg.offline.bounds import simple_bound
from csg.offline.problem import Labels, Problem


def first_labels(problem: Problem) -> Labels:
    """One greedy pass, so that there is a fair answer however little time there is."""
    slots, alpha = problem.k or problem.n, problem.alpha or problem.n
    labels: Labels = []
    size, inside, spare = [0] * slots, [0] * slots, 0
    for v, row in enumerate(problem.links):
        while size[spare] == alpha:
            spare = (spare + 1) % slots
        gains = {spare: 0}
        for u, w in row.items():
            if u < v and size[c := labels[u]] < alpha:
                gains[c] = gains.get(c, 0) + w
        scores = gains
        if problem.fractional:  # the change in w(C)/|C|, rounded
            scores = {
                c: 1024 * (gain * size[c] - inside[c]) // (size[c] * (size[c] + 1) or 1)
                for c, gain in gains.items()
            }
        labels.append(best := max(scores, key=scores.__getitem__))
        size[best], inside[best] = size[best] + 1, inside[best] + gains[best]
        spare = (spare + (best == spare)) % slots
    return labels


class Part:
    """The best partition found, and the least upper bound. Each is replaced in a single
    assignment, so that an interrupt never leaves half of one."""

    def __init__(self, problem: Problem):
        self.problem = problem
        labels = first_labels(problem)
        self._best = problem.value(labels), labels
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
