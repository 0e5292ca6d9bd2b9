"""Run the checks of results, on every core."""

import os
import signal
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from multiprocessing import get_context

from csg.checks.evidence import Evidence
from csg.results import IDS, load

Job = tuple[str, bool]  # a result's smt checks, or all its others, which share their passes


@dataclass(frozen=True)
class Report:
    """The evidence for each step of one result."""

    id: str
    steps: dict[str, list[Evidence]]

    @property
    def evidence(self) -> list[Evidence]:
        return [item for step in self.steps.values() for item in step]

    @property
    def passed(self) -> bool:
        """Whether some check passed and none failed. One that did not run counts as neither."""
        outcomes = [item.passed for item in self.evidence]
        return True in outcomes and False not in outcomes


def verify(
    ids: Sequence[str] = IDS,
    deep: bool = False,
    progress: Callable[[int, int], object] = lambda done, total: None,
) -> list[Report]:
    """Check results. `deep` takes larger families; `progress` hears of each finished part."""
    results = {id: load(id) for id in ids}
    jobs = [(id, smt) for smt in (True, False) for id in results]
    work = partial(_run_job, deep=deep)
    found: dict[tuple[str, str, int], Evidence] = {}
    progress(0, len(jobs))
    # Not forked: the caller may have threads. Leaving the block ends the workers, on Ctrl-C too.
    workers = min(os.cpu_count() or 1, len(results))
    if workers > 1:
        with get_context("spawn").Pool(workers, _ignore_interrupts) as pool:
            for done, part in enumerate(pool.imap_unordered(work, jobs), 1):
                found |= part
                progress(done, len(jobs))
    else:
        for done, job in enumerate(jobs, 1):
            found |= work(job)
            progress(done, len(jobs))
    return [
        Report(id, {s: [found[id, s, i] for i in range(len(c))] for s, c in result.steps.items()})
        for id, result in results.items()
    ]


def _run_job(job: Job, deep: bool) -> dict[tuple[str, str, int], Evidence]:
    id, smt = job
    return {
        (id, step, place): check.run(deep)
        for step, checks in load(id).steps.items()
        for place, check in enumerate(checks)
        if (check.kind == "smt") == smt
    }


def _ignore_interrupts() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
