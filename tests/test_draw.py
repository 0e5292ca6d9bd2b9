"""Pictures are read back from their SVG, as a viewer would see them."""

import re
from fractions import Fraction
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

import csg
from csg.draw import plot, show, svg
from csg.draw.geometry import distance, near_hull, on_curve

TRAP = csg.Instance([1, 2, 3], [(1, 2, 1), (1, 3, 3), (2, 3, -3)])


def shapes(picture, kind):
    return [e for e in ElementTree.fromstring(picture).iter() if kind in e.get("class", "").split()]


def texts(picture, kind):
    return ["".join(shape.itertext()) for shape in shapes(picture, kind)]


def points(text):
    numbers = list(map(float, re.findall(r"-?[\d.]+", text)))
    return list(map(complex, numbers[::2], numbers[1::2]))


def near_curve(point, path, margin):
    curve = [on_curve(*points(path), t / 20) for t in range(21)]
    return any(distance(point, a, b) < margin for a, b in pairwise(curve))


@st.composite
def partitioned(draw):
    n = draw(st.integers(1, 9))
    weights = st.sampled_from([0, 0, 0, 1, 3, -2])
    edges = [(u, v, draw(weights)) for u, v in combinations(range(n), 2)]
    homes = [draw(st.integers(0, 3)) for _ in range(n)]
    coalitions = [[i for i in range(n) if homes[i] == home] for home in dict.fromkeys(homes)]
    return csg.Instance(range(n), edges), coalitions


@given(partitioned())
def test_no_edge_or_coalition_touches_a_stranger(case):
    instance, coalitions = case
    picture = svg(instance, coalitions)
    places = [points(agent.get("transform"))[0] for agent in shapes(picture, "agent")]
    assert all(abs(a - b) > 40 for a, b in combinations(places, 2))
    for (u, v, weight), edge in zip(instance.edges(), shapes(picture, "edge"), strict=True):
        assert ("minus" in edge.get("class")) == (weight < 0)
        touched = [i for i, place in enumerate(places) if near_curve(place, edge.get("d"), 14)]
        assert touched == [u, v]
    groups = [members for members in coalitions if len(members) > 1]
    for members, region in zip(groups, shapes(picture, "coalition"), strict=True):
        paths = [path.get("d") for path in region]
        covered = [
            i
            for i, p in enumerate(places)
            if any(near_curve(p, d, 14) if "Q" in d else near_hull(p, points(d), 30) for d in paths)
        ]
        assert covered == members


def test_a_run_stands_beside_the_best_partition():
    run = csg.run(csg.greedy, TRAP)
    assert texts(svg(run), "heading") == ["Algorithm: 1", "Best partition: 3"]
    assert texts(svg(run, objective="fractional"), "heading")[1].endswith("fractional: 3/2")
    assert texts(svg(run, [[1, 2, 3]]), "heading")[1] == "Compared with: 1"
    assert sorted(texts(svg(TRAP), "weight")) == ["1", "3", "−3"]


def test_a_certificate_stands_beside_its_witness_in_any_order():
    values = {"algorithm_value": 1, "witness_value": 3, "objective": "total"}
    proof = csg.Certificate(
        instance=TRAP, coalitions=[[3], [2, 1]], witness=[[1, 3], [2]], **values
    )
    assert texts(svg(proof), "heading") == ["Algorithm: 1", "Witness: 3"]


def test_steps_offer_only_legal_moves_with_their_gains():
    path = csg.Instance("abcd", [("a", "b", 2), ("b", "c", 5), ("c", "d", 3)])
    run = csg.run(csg.greedy, path, alpha=2, k=2)
    fragment = show(run, objective="fractional")._fragment()
    options = [
        [" ".join(o.itertext()) for o in step[1]] for step in shapes(fragment, "csg-story")[0]
    ]
    assert options[2:] == [["stay alone  0"], ["join {c}  +3/2"]]


def test_any_label_and_any_weight():
    labels = ["<script>&", "\0", ("a", 1)]
    edges = [(labels[0], labels[1], 10**5000), (labels[1], labels[2], Fraction(-22, 700001))]
    picture = svg(csg.Instance(labels, edges))
    assert texts(picture, "agent") == ["<script>&", "\ufffd", "('a', 1)"]
    assert set(texts(picture, "weight")) == {"≈1.0·10⁵⁰⁰⁰", "≈−3.1·10⁻⁵"}
    assert texts(svg(csg.run(csg.greedy, csg.Instance([]))), "agent") == []


@pytest.mark.parametrize("log", [False, True])
def test_a_plot_puts_points_where_its_ticks_say(log):
    picture = plot({"a < b": [(1, 10), (2, 100, 50, 200), (3, 500)]}, log_y=log).svg()
    ticks = map(float, texts(picture, "end"))
    heights = dict(
        zip(ticks, (points(g.get("d"))[0].imag for g in shapes(picture, "grid")), strict=True)
    )
    line = points(shapes(picture, "line")[0].get("d"))
    assert (line[1].imag, line[2].imag) == (heights[100], heights[500])
    assert points(shapes(picture, "interval")[0].get("d"))[1].imag == heights[200]
    assert texts(picture, "start") == ["a < b"]


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda: svg([1, 2]), "cannot draw list"),
        (lambda: svg(TRAP, [[1, 2]]), "agent 3 is in no coalition"),
        (lambda: svg(TRAP, [1, 2, 3]), "lists of agents"),
        (lambda: svg(csg.Instance(range(151))), "holds 150 agents"),
        (lambda: plot({"a": []}), "no points"),
        (lambda: plot({"a": [(1, float("inf"))]}), "not a finite"),
        (lambda: plot({"a": [(0, 1)]}, log_x=True), "cannot show 0"),
    ],
)
def test_bad_input_is_refused(draw, message):
    with pytest.raises(csg.CsgError, match=message):
        draw()
