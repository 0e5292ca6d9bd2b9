"""Find an algorithm by its name, or in a user's Python file."""

import sys
import traceback
from functools import cache
from pathlib import Path
from types import ModuleType

from csg.model.errors import CsgError
from csg.online.algorithms import ALGORITHMS
from csg.online.turn import Algorithm


def load_algorithm(spec: str) -> Algorithm:
    """The algorithm that `greedy` or `my_file.py:name` stands for. The file is run as Python."""
    if shipped := ALGORITHMS.get(spec.lower().replace("_", "-")):
        return shipped
    file, _, name = spec.rpartition(":")
    if not file or not name.isidentifier():
        raise CsgError(
            f"unknown algorithm {spec!r}: give {', '.join(ALGORITHMS)}, or my_file.py:name"
        )
    algorithm: Algorithm | None = getattr(_run_file(file), name, None)
    if not callable(algorithm):
        raise CsgError(f"{file} has no function or class named {name!r}")
    return algorithm


@cache
def _run_file(file: str) -> ModuleType:
    try:
        source = Path(file).read_bytes()
    except OSError as error:
        raise CsgError(f"cannot read {file}: {error.strerror}") from None
    module = ModuleType(f"csg_user_{Path(file).stem}")
    module.__file__ = file
    sys.modules[module.__name__] = module  # dataclasses look their module up
    sys.path.append(str(Path(file).resolve().parent))  # so that it can import its neighbours
    try:
        exec(compile(source, file, "exec"), module.__dict__)
    except SyntaxError as error:
        raise CsgError(f"{file}, line {error.lineno}: SyntaxError: {error.msg}") from None
    except (Exception, SystemExit) as error:
        lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == file]
        place = f"{file}, line {lines[-1]}" if lines else file
        raise CsgError(f"{place}: {type(error).__name__}: {error}") from None
    return module
