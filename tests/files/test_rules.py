"""The modelling rules, and the order of arrival."""

from fractions import Fraction

import pytest

import csg

MIRRORED = "a,b,2\nb,a,2\nb,c,-1\nc,b,-1\nc,c,9\n"


@pytest.mark.parametrize(
    ("text", "options", "weight", "note"),
    [
        (MIRRORED, {}, 2, "each counts once (--directed"),
        (MIRRORED, {"directed": True}, 4, "summed"),
        (MIRRORED + "a,c,1\n", {}, 4, "summed the opposite or repeated arcs of 2 pairs"),
        ("a,b,2\nb,a,3\n", {}, 5, "summed"),
        ("a,b,1\na,b,2\nb,a,3\n", {}, 6, "summed"),
        ("a,b,1\na,b,1\nb,a,1\nb,a,1\n", {}, 2, "each counts once"),
        ("a,b,1\nb,c,1\nc,a,1\n", {}, 1, "3 edges"),
        ("% asym signed\na b 2\nb a 2\n", {}, 4, "(--undirected"),
        ("% asym signed\na b 2\nb a 2\n", {"directed": False}, 2, "each counts once"),
        ("# Directed graph: x\na b\nb a\n", {}, 2, "says that it is directed"),
        ("# Undirected graph: x\na b\nb a\n", {}, 1, "each counts once"),
        ("Source,Target,Type\na,b,Directed\nb,a,Directed\n", {}, 2, "summed"),
        ("Source,Target,Type\na,b,Undirected\nb,a,Undirected\n", {}, 1, "each counts once"),
        ("*Vertices 2\n1 a\n2 b\n*Arcs\n1 2\n2 1\n", {}, 2, "summed"),
        (",a,b\na,0,2\nb,2,0\n", {"directed": True}, 4, "summed"),
        ("a,b,2\nb,a,-2\n", {}, 0, "dropped 1 that came to zero"),
        ("a,b,0\n", {}, 0, "dropped 1 zero edge (--zeros)"),
        ("a,a,1\nb,b,1\n", {}, 0, "dropped 2 loops (--loops)"),
        ("a,b,0.25\n", {}, Fraction(1, 4), "the least |w| is 0.25"),
        *(
            ("a,b,2\nb,a,9\na,b,-3\nb,a,4\n", {"combine": rule}, weight, "(--combine)")
            for rule, weight in {"mean": 3, "min": -3, "max": 9, "first": 2, "last": 4}.items()
        ),
    ],
)
def test_each_rule_is_applied_and_reported(load, capsys, text, options, weight, note):
    assert load(text, **options).weight("a", "b") == weight
    out, err = capsys.readouterr()
    assert note in err
    assert out == ""


@pytest.mark.parametrize(
    ("text", "option", "words"),
    [
        ("a,b,1\nb,b,1\n", "loops", "line 2: 'b' has a loop"),
        ("a,b,1\nb,c,0\n", "zeros", "line 2: 'b' has a zero edge"),
        ("a,b,1\nb,a,-1\n", "zeros", "cancel"),
        ("a,b,1\nb,a,2\n", "combine", "line 2: 'a' and 'b' are joined a second time"),
        ("a,b,0.5\n", "small", "assume |w| ≥ 1"),
    ],
)
def test_each_rule_can_be_an_error(refusal, text, option, words):
    assert words in refusal(text, **{option: "error"})


def test_quiet(load, capsys):
    load(MIRRORED, quiet=True)
    assert capsys.readouterr() == ("", "")


def test_small_weights_are_rescaled_for_the_algorithm_only(load):
    run = csg.run(csg.greedy, load("a,b,0.1\nb,c,0.3\n"))
    assert (run.coalitions, run.value()) == ([["a", "b", "c"]], Fraction(2, 5))


@pytest.mark.parametrize(
    "times",
    [
        ("10", "9", "9.5"),
        ("2024-03-01", "2023-12-31", "2024-01-02T10:00"),
        ("2024-01-01T12:00Z", "2024-01-01T13:00+05:00", "2024-01-01 10:00:00+00:00"),
        ("1/2/2024", "31/12/2023", "2/1/2024"),
        ("2/1/2024", "12/31/2023", "1/2/2024"),
        ("01.02.2024", "01.01.2024", "02.01.2024"),
        ("1/1/24 1:00 PM", "1/1/24 9:00 AM", "1/1/24 11:30 AM"),
        ("1 Apr 2024", "9 Jan 2024", "5 Feb 2024"),
        ('"April 1, 2024"', '"January 9, 2024"', "March 5 2024"),
    ],
)
def test_order_by_time(load, times):
    text = "from,to,weight,Date\na,b,1,{}\nc,d,1,{}\ne,a,1,{}\n".format(*times)
    for order in ("date", "time", 4, "column:Date"):
        assert load(text, order=order).agents == tuple("cdeab")


def test_a_time_column_is_not_also_the_weight(load):
    assert load("a b 20\nc b 10\n", order=3) == csg.Instance("cba", [("a", "b", 1), ("c", "b", 1)])


def test_day_or_month_first(load, refusal):
    text = "from,to,date\na,b,01/02/2024\nc,d,02/01/2024\n"
    assert "--date-format" in refusal(text, order="date")
    assert load(text, order="date", date_format="%d/%m/%Y").agents == tuple("cdab")
    assert load(text, order="date", date_format="%m/%d/%Y").agents == tuple("abcd")


@pytest.mark.parametrize("bad", ["", "soon", "NaN", "2024-02-30", "2024-01-01T00:00Z"])
def test_a_bad_time_is_an_error_with_its_line(refusal, bad):
    assert "line 3" in refusal(f"from,to,t\na,b,2024-01-01\nb,c,{bad}\n", order="t")


def test_order_from_a_file_or_a_list(load, save, refusal):
    matrix = "3\n1 2\n3\n"
    path = save('\ufeffagent\r\n3\r\n"1"\r\n\r\n2\r\n', "order.txt")
    for order in (path, str(path), f"file:{path}", [3, 1, 2], iter("312")):
        assert load(matrix, order=order) == load(matrix).reordered([3, 1, 2])
    assert "leaves out agent 2" in refusal(matrix, order=save("3\n1\n", "o"))
    assert "line 2: the order names '9'" in refusal(matrix, order=save("3\n9\n1\n", "o"))
    assert "line 3: the order names '3' twice" in refusal(matrix, order=save("3\n1\n3\n", "o"))
    assert "no time column" in refusal(matrix, order="missing.txt")


def test_a_shuffle_depends_on_its_seed_alone(load):
    text = "".join(f"{i} {i + 1} {i}\n" for i in range(1, 6))
    # random.Random(1).random() gives 0.13, 0.85, 0.76, 0.26, 0.50, 0.45.
    assert load(text, order="shuffle:1") == load(text).reordered("146532")
    assert load(text, order="shuffle:2") != load(text, order="shuffle:1")


@pytest.mark.parametrize(
    "options",
    [
        {"wieght": 3},
        {"format": "pdf"},
        {"combine": None},
        {"skip": -1},
        {"delimiter": "ab"},
        {"columns": "1"},
        {"columns": "1,1"},
        {"weight": 1},
        {"weight": "nope"},
        {"encoding": "nope"},
        {"encoding": "hex"},
        {"sheet": 1},
        {"order": 1.5},
        {"order": "shuffle:x"},
        {"order": 3, "date_format": "%d%d"},
        {"max_size": None},
    ],
    ids=str,
)
def test_a_bad_option_is_refused(refusal, options):
    assert refusal("a,b,1\n", **options)
