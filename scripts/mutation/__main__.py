"""Seed each fault in a copy of the project, and run the proofs' checks and doctests on it."""

import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

from mutation.faults import ROOT, Fault, faults

DOCTESTS = ["-m", "pytest", "-qx", "docs/results", "docs/algorithms", "docs/model.md"]
VERIFY = ["-m", "csg", "verify"]
PATIENCE = 300  # seconds; a fault that makes the gate hang stops it too


def fails(copy: str, arguments: list[str]) -> bool:
    try:
        command = [sys.executable, *arguments]
        status = subprocess.run(command, cwd=copy, capture_output=True, timeout=PATIENCE).returncode
    except subprocess.TimeoutExpired:
        return True
    if status not in (0, 1):
        raise SystemExit(f"{' '.join(arguments)} did not run: exit status {status}")
    return status == 1


def trial(fault: Fault | None) -> tuple[bool, bool]:
    """Whether the checks fail, and whether the doctests do."""
    with TemporaryDirectory() as copy:
        for folder in ("csg", "docs"):
            shutil.copytree(ROOT / folder, Path(copy, folder))
        for file in ("conftest.py", "pyproject.toml"):
            shutil.copy(ROOT / file, copy)
        if fault:
            source = (ROOT / fault.file).read_text("utf-8")
            Path(copy, fault.file).write_text(source.replace(fault.old, fault.new), "utf-8")
            shutil.rmtree(Path(copy, fault.file).parent / "__pycache__", ignore_errors=True)
        return fails(copy, [*VERIFY, fault.result] if fault else VERIFY), fails(copy, DOCTESTS)


def main() -> int:
    chosen = [f for f in faults() if any(word in f.description for word in sys.argv[1:] or [""])]
    if any(trial(None)):
        raise SystemExit("the checks or doctests fail with no fault seeded")
    missed = 0
    print(f"{'checks':<8}{'doctests':<10}fault")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for fault, caught in zip(chosen, pool.map(trial, chosen), strict=True):
            checks, doctests = ("caught" if each else "-" for each in caught)
            mark = "" if any(caught) else "  MISSED"
            print(f"{checks:<8}{doctests:<10}{fault.description}{mark}", flush=True)
            missed += not any(caught)
    print(f"{len(chosen) - missed} of {len(chosen)} faults caught")
    return 1 if missed else 0


if __name__ == "__main__":
    raise SystemExit(main())
