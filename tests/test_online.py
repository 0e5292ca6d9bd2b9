import pickle
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

import csg
from csg.online.algorithms import ALGORITHMS
from csg.online.known_range import ladder, level

PATH = csg.Instance("abc", [("a", "b", 1), ("b", "c", 1)])


@st.composite
def problems(draw):
    n = draw(st.integers(1, 6))
    weights = st.sampled_from([0, 0, 1, -1, Fraction(3, 2), 2, -2, 4])
    edges = [(u, v, draw(weights)) for u, v in combinations(range(n), 2)]
    alpha, k = draw(
        st.sampled_from([(None, None), (2, None), (3, None), (None, 2), (3, 2), (2, 3)])
    )
    return csg.Instance(range(n), edges), alpha, k


def plain_moves(name, w, groups, v, alpha, k):
    """Each rule once more, by scanning every coalition."""
    room = [i for i, members in enumerate(groups) if len(members) != alpha]
    gain = {i: sum(w(u, v) for u in groups[i]) for i in room}
    best = [i for i in room if gain[i] == max(gain.values())]

    def grade(weight):
        return next(i for i in range(9) if weight < 2**i)

    if name == "greedy":
        moves = [i for i in best if gain[i] >= 1]
    elif name == "maximal-matching":
        moves = [i for i in room if len(groups[i]) == 1 and gain[i] > 0]
    elif name == "classify":
        top = {i: max([0] + [w(*pair) for pair in combinations(groups[i], 2)]) for i in room}
        edges = sorted((u, i) for i in room for u in groups[i] if grade(w(u, v)) > grade(top[i]))
        moves = [i for u, i in edges if w(u, v) == max(w(x, v) for x, _ in edges)]
    else:
        moves = room[:1]
    return list(dict.fromkeys(moves)) or (best if len(groups) == k else [None])


@pytest.mark.parametrize("name", ALGORITHMS)
@given(problems())
def test_every_tie_break_agrees_with_a_plain_version(name, problem):
    instance, alpha, k = problem
    expected = [[]]
    for v in instance.agents:
        expected = [
            [[*members, v] if i == move else members for i, members in enumerate(groups)]
            + ([[v]] if move is None else [])
            for groups in expected
            for move in plain_moves(name, instance.weight, groups, v, alpha, k)
        ]
    algorithm = ALGORITHMS[name]
    assert [run.coalitions for run in csg.all_runs(algorithm, instance, alpha, k)] == expected
    assert csg.run(algorithm, instance, alpha, k).coalitions == expected[0]


@pytest.mark.parametrize(("enemy", "coalitions"), [(-1, [[1, 2, 3]]), (-1.01, [[1, 2], [3]])])
def test_greedy_needs_a_gain_of_one(enemy, coalitions):
    instance = csg.Instance([1, 2, 3], [(1, 2, 1), (1, 3, 2), (2, 3, enemy)])
    assert csg.run(csg.greedy, instance).coalitions == coalitions


def test_ladder_levels_start_at_the_thresholds():
    assert [level(w, 16, 3) for w in (-1, 1, Fraction(599, 100), 6, 99)] == [0, 1, 1, 2, 2]
    assert [level(w, 24, 4) for w in (5, 6, 15, 16, 24)] == [1, 2, 2, 3, 3]
    with pytest.raises(csg.CsgError, match="needs the bound alpha"):
        csg.run(ladder(4), PATH)


@pytest.mark.parametrize(
    ("moves", "bounds", "message"),
    [
        ([None, 0, 0], {"alpha": 2}, r"arrival 3 \(agent 'c'\).*full"),
        ([None, None, None], {"k": 2}, "arrival 3.*k = 2"),
        ([None, 1], {}, "arrival 2.*does not exist"),
        ([None, -1], {}, "arrival 2.*does not exist"),
        ([None, False], {}, "neither"),
        ([None, 0.0], {}, "neither"),
    ],
)
def test_illegal_moves(moves, bounds, message):
    script = iter(moves)
    with pytest.raises(csg.IllegalMove, match=message):
        csg.run(lambda turn: next(script), PATH, **bounds)


@pytest.mark.parametrize(
    "cheat",
    [
        lambda turn: turn.coalitions[0].append("x"),
        lambda turn: turn.coalitions.clear(),
        lambda turn: turn.edges.clear(),
        lambda turn: turn.coalition_of("c"),
        lambda turn: turn.weight("a", "c"),
        lambda turn: setattr(turn, "alpha", 9),
    ],
)
def test_an_algorithm_can_neither_change_the_state_nor_see_ahead(cheat):
    with pytest.raises(csg.AlgorithmError, match="arrival 2"):
        csg.run(lambda turn: cheat(turn) if turn.agent == "b" else None, PATH)


def test_too_many_agents_and_bad_bounds():
    with pytest.raises(csg.CsgError, match="5 agents do not fit"):
        csg.run(csg.greedy, csg.Instance(range(5)), alpha=2, k=2)
    for bounds in ({"alpha": 1}, {"k": 0}, {"alpha": 2.5}, {"k": "2"}):
        with pytest.raises(csg.CsgError, match="at least 2"):
            csg.run(csg.greedy, PATH, **bounds)


def test_a_class_starts_afresh_in_each_run():
    class SecondJoins:
        seen = 0

        def __call__(self, turn):
            self.seen += 1
            return 0 if self.seen == 2 else None

    assert [csg.run(SecondJoins, PATH).coalitions for _ in range(2)] == [[["a", "b"], ["c"]]] * 2


def test_small_weights_are_rescaled_for_the_algorithm_only():
    run = csg.run(csg.greedy, csg.Instance("ab", [("a", "b", 0.25)]))
    assert (run.coalitions, run.value()) == ([["a", "b"]], Fraction(1, 4))
    assert run.trace[1] == ("b", {"a": Fraction(1, 4)}, {0: Fraction(1, 4)}, 0, False)


@pytest.mark.parametrize(
    "arrival", [("a", {}), ("b", {"z": 1}), ("b", {"a": 0.5}), ("b", {"a": "x"}), ("b", [1])]
)
def test_a_rejected_arrival_changes_nothing(arrival):
    stream = csg.Stream(csg.greedy)
    stream.arrive("a")
    with pytest.raises(csg.CsgError):
        stream.arrive(*arrival)
    assert stream.arrive("b", {"a": 1}) == 0
    assert stream.snapshot().instance == csg.Instance("ab", [("a", "b", 1)])


def test_shipped_algorithms_can_be_sent_to_other_processes():
    assert all(pickle.loads(pickle.dumps(each)) is each for each in ALGORITHMS.values())
