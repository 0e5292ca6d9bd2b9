"""Line plots."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import SupportsFloat

from csg.draw.graph import COLOURS
from csg.draw.picture import Panel, Picture
from csg.draw.text import escape, shorten, xy
from csg.model.errors import CsgError

WIDTH, LEFT, RIGHT, TOP, BOTTOM = 480, 58, 462, 12, 252
# A shape for each series, so that none is known by its colour alone.
MARKS = (
    "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
    "m-3-3h6v6h-6z",
    "m0-4.5l4 7.5h-8z",
    "m0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z",
    "m0 4.5l4-7.5h-8z",
    "m-1.5-4h3v2.5h2.5v3h-2.5v2.5h-3v-2.5h-2.5v-3h2.5z",
)


def plot(
    series: Mapping[str, Iterable[Sequence[SupportsFloat]]],
    x: str = "",
    y: str = "",
    *,
    log_x: bool = False,
    log_y: bool = False,
    title: str = "",
) -> Picture:
    """Draw a line for each series.

    Args:
        series: For each name, points `(x, y)`, or `(x, y, low, high)` with an interval.
        x: The label of the horizontal axis.
        y: The label of the vertical axis.
        log_x: Whether the horizontal axis is logarithmic.
        log_y: Whether the vertical axis is logarithmic.
        title: A heading.

    Examples:
        >>> import csg.draw
        >>> csg.draw.plot({"n − 1": [(n, n - 1) for n in range(2, 9)]}, x="n", y="ratio")
        <Picture: ratio against n, for n − 1>
    """
    lines = {name: sorted(_point(name, p) for p in points) for name, points in series.items()}
    everything = [point for points in lines.values() for point in points]
    if not everything:
        raise CsgError("there are no points to plot")
    across = _Axis([point[0] for point in everything], log_x, LEFT + 10, RIGHT - 10)
    up = _Axis([v for point in everything for v in point[1:]], log_y, BOTTOM - 8, TOP + 8)
    shapes = list(_axes(across, up, x, y))
    key = complex(LEFT, BOTTOM + 60)
    for index, (name, points) in enumerate(lines.items()):
        label = shorten(name, 56)
        length = 46 + 7.3 * len(label)
        if key.real > LEFT and key.real + length > WIDTH:
            key = complex(LEFT, key.imag + 20)
        shapes.append(_series(index, points, across, up, key, label))
        key += length
    description = f"{y or 'y'} against {x or 'x'}, for {', '.join(map(str, lines))}"
    frame = 0j, complex(WIDTH, key.imag + 14)
    return Picture(description, frame, [Panel("".join(shapes), title)])


def _point(name: str, point: Sequence[SupportsFloat]) -> tuple[float, ...]:
    try:
        values = tuple(map(float, point))
    except (TypeError, ValueError, OverflowError):
        values = ()
    if len(values) not in (2, 4) or not all(map(math.isfinite, values)):
        raise CsgError(f"series {name!r}: {point!r} is not a finite (x, y) or (x, y, low, high)")
    return values


class _Axis:
    def __init__(self, values: list[float], log: bool, start: float, end: float):
        low, high = min(values), max(values)
        if log and low <= 0:
            raise CsgError(f"a logarithmic axis cannot show {low:g}")
        if math.isclose(low, high):
            low, high = (low / 2, high * 2) if log else (low - 1 - abs(low), high + 1 + abs(high))
        self._log, self._start, self._end = log, start, end
        self.ticks = _log_ticks(low, high, set(values)) if log else _ticks(low, high)
        self._low = self._scale(min(low, self.ticks[0]))
        self._high = self._scale(max(high, self.ticks[-1]))

    def _scale(self, value: float) -> float:
        return math.log(value) if self._log else value

    def __call__(self, value: float) -> float:
        share = (self._scale(value) - self._low) / (self._high - self._low)
        return self._start + share * (self._end - self._start)


def _ticks(low: float, high: float) -> list[float]:
    power = 10.0 ** math.floor(math.log10((high - low) / 7))
    step = next(m * power for m in (1, 2, 5, 10) if (high - low) / (m * power) <= 7)
    first, last = math.floor(low / step + 0.5), math.floor(high / step + 0.5)
    return [i * step for i in range(first, last + 1)]


def _log_ticks(low: float, high: float, values: set[float]) -> list[float]:
    if len(values) > 1 and all(math.log2(value).is_integer() for value in values):
        ticks = [2.0**e for e in range(round(math.log2(low)), round(math.log2(high)) + 1)]
    else:
        powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
        leads = (1, 2, 5) if high / low <= 150 else (1, 3) if high / low <= 2000 else (1,)
        ticks = [t for e in powers for m in leads if low / 1.3 <= (t := m * 10.0**e) <= high * 1.3]
        if len(ticks) < 3:
            ticks = [tick for tick in _ticks(low, high) if tick > 0]
    return ticks[:: math.ceil(len(ticks) / 8)]


def _tick(value: float) -> str:
    text = f"{value:.5g}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")
    return text.replace("-", "−")


def _axes(across: _Axis, up: _Axis, x: str, y: str) -> Iterator[str]:
    for tick in up.ticks:
        yield f'<path class="grid" d="M{LEFT} {up(tick):.1f}H{RIGHT}"/>'
        yield f'<text class="tick end" x="{LEFT - 7}" y="{up(tick) + 4:.0f}">{_tick(tick)}</text>'
    for tick in across.ticks:
        yield f'<path class="axis" d="M{across(tick):.1f} {BOTTOM}v4"/>'
        yield f'<text class="tick" x="{across(tick):.0f}" y="{BOTTOM + 18}">{_tick(tick)}</text>'
    yield f'<path class="axis" d="M{LEFT} {BOTTOM}H{RIGHT}"/>'
    yield f'<text x="{(LEFT + RIGHT) // 2}" y="{BOTTOM + 37}">{escape(x)}</text>'
    yield f'<text transform="translate(13 {(TOP + BOTTOM) // 2}) rotate(-90)">{escape(y)}</text>'


def _series(
    index: int, points: list[tuple[float, ...]], across: _Axis, up: _Axis, key: complex, name: str
) -> str:
    def place(x: float, y: float) -> str:
        return f"{across(x):.1f} {up(y):.1f}"

    line = [place(x, y) for x, y, *_ in points]
    ranged = [point for point in points if len(point) == 4]
    outline = [place(p[0], p[2]) for p in ranged] + [place(p[0], p[3]) for p in ranged[::-1]]
    whiskers = "".join(f"M{place(x, low)}V{up(high):.1f}" for x, _, low, high in ranged)
    marked = [*line[:: len(line) // 30 + 1], xy(key + 12)]
    marks = "".join(f"M{spot}{MARKS[index % len(MARKS)]}" for spot in marked)
    dashes = f' stroke-dasharray="{index // COLOURS * 4} 3"' if index >= COLOURS else ""
    return (
        f'<g class="series c{index % COLOURS}">'
        + (f'<path class="interval" d="M{"L".join(outline)}Z"/>' if ranged else "")
        + (f'<path class="whisker" d="{whiskers}"/>' if ranged else "")
        + f'<path class="line"{dashes} d="{"M" * bool(line)}{"L".join(line)}M{xy(key)}h24"/>'
        f'<path class="mark" d="{marks}"/><text class="start" x="{key.real + 30:.0f}" '
        f'y="{key.imag + 4:.0f}">{escape(name)}</text></g>'
    )
