"""CP-Lib: the number of agents, then the strict upper triangle by rows."""

from csg.io.faults import Fault
from csg.io.formats.arcs import content
from csg.io.limits import agent_count
from csg.io.network import Network
from csg.io.numerals import numerals
from csg.io.options import Options


def parse(text: str, options: Options) -> Network:
    texts: list[str] = []
    lines: list[int] = []
    widths = []
    for number, line in content(text, "#%"):
        words = line.split()
        texts += words
        lines += [number] * len(words)
        widths.append(len(words))
    if not texts:
        raise Fault("it has no rows, only blank lines or comments")
    n, first = agent_count(texts.pop(0), lines[0]), lines.pop(0)
    hint = "if a list of edges or a full matrix follows this count, give --skip " + str(first)
    if len(texts) != n * (n - 1) // 2:
        raise Fault(
            f"in CP-Lib's format, {n:,} agents need {n * (n - 1) // 2:,} weights, "
            f"but there are {len(texts):,}; {hint}",
            lines[-1] if lines else first,
        )
    if n > 2 and widths[1:] != list(range(n - 1, 0, -1)):
        if widths[1:] == list(range(1, n)):
            raise Fault("the rows grow like a lower triangle, but CP-Lib has the upper one", first)
        if options.format is None and set(widths[1:]) in ({2}, {3}):
            raise Fault(f"the rows are no triangle: give --format cplib; or, {hint}", first)
    agents = list(range(n))
    sources = [u for u in agents for _ in range(u + 1, n)]
    targets = [v for u in agents for v in agents[u + 1 :]]
    weights = numerals(texts, lines, options)
    return Network("CP-Lib", range(1, n + 1), sources, targets, weights, lines)
