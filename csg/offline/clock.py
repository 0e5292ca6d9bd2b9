"""The time limit, and progress on a terminal."""

import sys
from collections.abc import Callable
from math import inf
from time import monotonic
from typing import Any


class OutOfTime(Exception):
    """Unwinds a solver. What it had found is already in its part."""


class Clock:
    """Every long loop calls `check`. After a second, that also draws a bar if there is a status."""

    def __init__(self, seconds: float = inf, now: Callable[[], float] = monotonic):
        self.now, self.start, self.seconds = now, now(), seconds
        self.status: Callable[[], str] | None = None
        self._bar: Any = None
        self._next_draw = 1.0

    def elapsed(self) -> float:
        return self.now() - self.start

    def left(self) -> float:
        return self.seconds - self.elapsed()

    def check(self) -> None:
        elapsed = self.now() - self.start
        if elapsed >= self.seconds:
            raise OutOfTime
        if self.status and elapsed >= self._next_draw:
            self._next_draw = elapsed + 0.5
            self._draw(elapsed, self.status)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()

    def _draw(self, elapsed: float, status: Callable[[], str]) -> None:
        if not (sys.stderr and sys.stderr.isatty()):
            self.status = None
            return
        if self._bar is None:
            from tqdm import tqdm

            timed = "{desc} |{bar}| {n:.0f}/{total:.0f} s"
            layout = timed if self.seconds < inf else "{desc} | {n:.0f} s"
            self._bar = tqdm(desc=status(), total=self.seconds, bar_format=layout, leave=False)
        self._bar.n = elapsed
        if self.seconds < inf:
            self._bar.total = self.seconds
        self._bar.set_description_str(status())
