"""Arcs between agents that a file numbers from 1."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from csg.io.faults import Fault
from csg.io.limits import count
from csg.io.network import Network
from csg.io.numerals import numerals
from csg.io.options import Options
from csg.model.instance import Agent


@dataclass
class Arcs:
    n: int
    sources: list[int] = field(default_factory=list)
    targets: list[int] = field(default_factory=list)
    weights: list[str] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)

    def position(self, number: str, line: int) -> int:
        if not 1 <= (agent := count(number, line)) <= self.n:
            raise Fault(f"{agent} is not one of the agents, who are numbered 1 to {self.n}", line)
        return agent - 1

    def add(self, u: int, v: int, weight: str, line: int) -> None:
        self.sources.append(u)
        self.targets.append(v)
        self.weights.append(weight)
        self.lines.append(line)

    def network(self, kind: str, agents: Sequence[Agent], options: Options) -> Network:
        weights = numerals(self.weights, self.lines, options)
        return Network(kind, agents, self.sources, self.targets, weights, self.lines)


def content(text: str, marks: str) -> list[tuple[int, str]]:
    """The lines that have content and are no comments, each with its number."""
    lines = enumerate(map(str.strip, text.split("\n")), 1)
    return [(number, line) for number, line in lines if line and line[0] not in marks]
