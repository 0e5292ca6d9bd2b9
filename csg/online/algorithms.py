"""The algorithms of Flammini et al. Each yields all its tied moves, the default first."""

from collections.abc import Iterator

from csg.model.instance import Agent
from csg.model.numbers import Number
from csg.online.ties import rule
from csg.online.turn import Move, Turn


@rule
def greedy(turn: Turn) -> Iterator[Move]:
    """Join the coalition of largest gain, if that is at least 1. With α, this is Greedy_α."""
    gains = turn.gains()
    best = max(gains.values(), default=0)
    if best >= 1:
        yield from sorted(index for index, gain in gains.items() if gain == best)
    else:
        yield from stay_alone(turn)


@rule
def maximal_matching(turn: Turn) -> Iterator[Move]:
    """Join an agent who is still alone, across a positive edge."""
    friends = (turn.coalition_of(other) for other, weight in turn.edges.items() if weight > 0)
    singletons = sorted(index for index in friends if turn.size(index) == 1)
    yield from singletons or stay_alone(turn)


@rule
def classify(turn: Turn) -> Iterator[Move]:
    """Join across the heaviest edge whose class exceeds the class of its coalition."""
    best: Number = 0
    tied: list[Agent] = []
    for other, weight in turn.edges.items():
        if weight >= best:
            index = turn.coalition_of(other)
            if weight_class(weight) > weight_class(turn.heaviest(index)) and turn.can_join(index):
                if weight > best:
                    best, tied = weight, []
                tied.append(other)
    if tied:
        yield from map(turn.coalition_of, sorted(tied, key=turn.position))
    else:
        yield from stay_alone(turn)


@rule
def grand_coalition(turn: Turn) -> Iterator[Move]:
    """Put everyone together. With α, fill one coalition after another."""
    yield next(turn.moves())


def weight_class(weight: Number) -> int:
    """The least i ≥ 0 with weight < 2^i."""
    return int(weight).bit_length()


def stay_alone(turn: Turn) -> Iterator[Move]:
    """Open a coalition. If k exist already, join one of largest gain, however small."""
    if turn.can_open():
        yield None
        return
    gains = turn.gains()
    best = max(gains.values(), default=0)
    # A coalition that she has no edge to gains 0. Both scans can stop at the first of those.
    if best <= 0 and any(index not in gains for index in turn.moves()):
        yield from (index for index in turn.moves() if index not in gains or gains[index] == 0)
    else:
        yield from sorted(index for index, gain in gains.items() if gain == best)


ALGORITHMS = {
    "greedy": greedy,
    "maximal-matching": maximal_matching,
    "classify": classify,
    "grand-coalition": grand_coalition,
}
