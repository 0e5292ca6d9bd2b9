"""The playground's three games, each played by the real engine and the real adversaries."""

import io
from contextlib import redirect_stderr, redirect_stdout
from typing import Any

import csg
from csg.cli.ratios import parse_ratio
from csg.draw import show
from csg.draw.story import arrival, gain, names
from csg.draw.text import number
from csg.model.certificate import Certificate
from csg.model.instance import Agent, Edges
from csg.model.numbers import Number, divide
from csg.online.algorithms import ALGORITHMS
from csg.online.turn import Move
from csg.results import load

from .blocks import FILE, MOST_AGENTS, Output, parse

Fields = dict[str, str]
SECONDS = 5  # for the optimum of a pasted network


class _YourTurn(BaseException):
    """Breaks off a replay. The engine would report an `Exception` as the algorithm's fault."""

    def __init__(self, turn: csg.Turn):
        self.turn = turn


def play(fields: Fields, moves: list[Move]) -> dict[str, Any]:
    """Replay the reader's moves against the adversary, up to her next turn or the end."""
    arrivals: list[tuple[Agent, Edges]] = []

    def reader(turn: csg.Turn) -> Move:
        arrivals.append((turn.agent, turn.edges))
        if len(arrivals) > len(moves):
            raise _YourTurn(turn)
        return moves[len(arrivals) - 1]

    try:
        return _verdict(_attack(fields, reader), "You have")
    except _YourTurn as pause:
        turn = pause.turn
    objective = load(fields["id"]).settings[0].objective
    instance = csg.Instance.from_arrivals(arrivals)
    coalitions = [list(members) for members in turn.coalitions]
    options = []
    for move in turn.moves():
        label = "Stay alone"
        if move is not None:
            change = number(gain(instance, coalitions[move], turn.agent, objective), signed=True)
            label = f"Join {names(coalitions[move])}: {change}"
        options.append({"move": move, "label": label})
    return {
        "message": arrival(turn.agent, turn.edges),
        "options": options,
        "pictures": _pictures(instance, [*coalitions, [turn.agent]], objective),
    }


def attack(fields: Fields) -> dict[str, Any]:
    """Set an adversary on the algorithm that the reader typed."""
    namespace: dict[str, Any] = {"__name__": "__main__", "csg": csg}
    with redirect_stdout(Output()) as output:
        exec(compile(parse(fields["code"]), FILE, "exec"), namespace)
        if "algorithm" not in namespace:
            raise csg.CsgError("the code must define a function or a class named algorithm")
        certificate = _attack(fields, namespace["algorithm"])
    return {"output": output.getvalue(), **_verdict(certificate, "Your algorithm has")}


def compare(fields: Fields) -> dict[str, Any]:
    """Run the paper's algorithms on the edge list that the reader pasted."""
    with redirect_stderr(io.StringIO()) as report:
        instance = csg.read(io.StringIO(fields["edges"]))
    objective = fields["objective"]
    found = csg.compare(instance, objective, _whole(fields, "alpha"), _whole(fields, "k"), SECONDS)
    best = found.optimum
    table = [["Algorithm", "Value", "Ratio", "Guarantee"]]
    for name in ALGORITHMS:
        outcome = found.outcomes[name]
        ratios = dict.fromkeys(map(_ratio, (outcome.ratio, outcome.ratio_at_most)))
        promise = "none"
        if outcome.theorem:
            promise = f"{_ratio(outcome.guaranteed)} ({load(outcome.theorem).name})"
        table.append([_title(name), number(outcome.value), " to ".join(ratios), promise])
    message = f"The optimum is {number(best.value)}."
    if not best.proved:
        message = f"The optimum is between {number(best.value)} and {number(best.upper_bound)}."
    shown = fields["algorithm"]
    run = csg.run(ALGORITHMS[shown], instance, _whole(fields, "alpha"), _whole(fields, "k"))
    return {
        "output": report.getvalue(),
        "message": f"{message} The picture sets {_title(shown)} beside the best partition found.",
        "table": table,
        "pictures": _pictures(run, best.coalitions, objective),
    }


def _attack(fields: Fields, algorithm: Any) -> Certificate:
    certificate: Certificate = csg.attack(
        fields["id"],
        algorithm,
        parse_ratio(fields["ratio"]),
        fields.get("additive") or 0,
        W=fields.get("W") or None,
        alpha=_whole(fields, "alpha"),
        k=_whole(fields, "k"),
    )
    return certificate


def _verdict(certificate: Certificate, subject: str) -> dict[str, Any]:
    got, witness = certificate.algorithm_value, certificate.witness_value
    ratio = f"a ratio of {number(divide(witness, got))}" if got > 0 else "an unbounded ratio"
    owed = divide(witness, certificate.ratio or 1) - certificate.additive
    message = (
        f"The adversary wins after {certificate.instance.n:,} agents. {subject} {number(got)}, "
        f"and the witness is worth {number(witness)}: {ratio}. "
        f"The claim promised at least {number(owed)}."
    )
    return {"message": message, "pictures": _pictures(certificate)}


def _pictures(thing: Any, *how: Any) -> list[str]:
    if getattr(thing, "instance", thing).n > MOST_AGENTS:
        return []
    return [show(thing, *how)._fragment()]


def _whole(fields: Fields, name: str) -> int | None:
    text = fields.get(name, "").strip()
    if text and not text.isdecimal():
        raise csg.CsgError(f"{name} must be a whole number, not {text!r}")
    return int(text) if text else None


def _ratio(ratio: Number | float) -> str:
    return "∞" if isinstance(ratio, float) else number(ratio)


def _title(name: str) -> str:
    return name.replace("-", " ").title()
