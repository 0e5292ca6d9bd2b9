from fractions import Fraction
from itertools import product
from math import inf

import pytest

import csg
from csg.model.structures import structures
from csg.online.ties import walk


def ratio_of(optimum, achieved):
    return 1 if achieved == optimum else Fraction(optimum) / achieved if achieved > 0 else inf


def naive(n, weights, objective, alpha, k):
    """The game as defined: no pruning, no symmetry, and OPT from every partition."""

    def adversary(edges, coalitions, size, optimum):
        instance = csg.Instance(range(size), edges)
        best = ratio_of(optimum, csg.value(instance, coalitions, objective))
        for row in product([0, *weights], repeat=size) if size < n else []:
            more = [*edges, *((u, size, w) for u, w in enumerate(row))]
            grown = csg.Instance(range(size + 1), more)
            legal = list(structures(range(size + 1), alpha, k))
            optimum = max(csg.value(grown, s, objective) for s in legal)
            replies = [s for s in legal if without(s, size) == coalitions]
            best = max(best, min(adversary(more, s, size + 1, optimum) for s in replies))
        return best

    def without(coalitions, agent):
        return [rest for c in coalitions if (rest := [a for a in c if a != agent])]

    return adversary([], [], 0, 0)


BOUNDS = [(None, None), (2, None), (3, None), (None, 2), (None, 3), (2, 2), (3, 2)]
SMALL = [(4, [1]), (3, [1, -1, 3]), (3, ["3/2", -2]), (3, [-1])]
GAMES = [(*s, o, *b) for s in SMALL for o in ("total", "fractional") for b in BOUNDS] + [
    (4, [1, 3], "fractional", None, None),
    (4, [2, -1], "total", 3, None),
    (4, [1, -2], "fractional", None, 3),
    (4, [1, 4], "fractional", None, 2),
]


@pytest.mark.parametrize("game", GAMES, ids=str)
def test_agrees_with_the_naive_game(game):
    assert csg.minimax(*game).value == naive(*game)


@pytest.mark.parametrize(
    ("weights", "objective", "values"),
    [
        ([0, 1, -1], "total", {3: 2, 4: 3, 5: 4, 6: 5}),  # max{W(n − 2), n − 1}
        ([1, -1, 2, -2], "total", {3: 2, 4: 4}),
        ([1], "fractional", {3: Fraction(4, 3), 4: Fraction(3, 2), 5: Fraction(7, 4)}),
    ],
)
def test_known_values(weights, objective, values):
    assert {n: csg.minimax(n, weights, objective).value for n in values} == values


@pytest.mark.parametrize(
    "game",
    [
        (7, [1], "fractional", None, None),
        (6, [1], "total", 3, None),
        (5, [1, -1], "total", None, None),
        (5, [1, "5/2"], "fractional", 3, None),
        (5, [1, 2], "fractional", None, 2),
        (4, [1, -1], "total", None, 2),
    ],
    ids=str,
)
def test_the_strategy_forces_the_value_on_every_algorithm(game):
    n, weights, *_ = game
    solved, ratios = csg.minimax(*game), []
    for certificate in walk(csg.Turn.moves, solved.play):
        certificate.check()
        assert certificate.instance.n <= n
        assert {w for _, _, w in certificate.instance.edges()} <= set(map(Fraction, weights))
        ratios.append(ratio_of(certificate.witness_value, certificate.algorithm_value))
    assert min(ratios) == solved.value > 1


def test_few_coalitions_leave_no_ratio():
    assert csg.minimax(4, [1, -1], k=2).value == inf  # Theorem 3.4


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((0, [1]), "n must be"),
        ((3, []), "at least one weight"),
        ((3, 2), "list of numbers"),
        ((3, [0.5]), "1/2 is no weight"),
        ((3, [1], "mean"), "objective"),
        ((5, [1], "total", 2, 2), "do not fit"),
        ((12, [1, 2, 3]), "beyond"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(csg.CsgError, match=message):
        csg.minimax(*arguments)
