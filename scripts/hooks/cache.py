"""Slow results, kept in .cache/ under a key made of everything that they depend on."""

import hashlib
import os
import sys
from collections.abc import Callable
from functools import cache
from importlib import metadata
from pathlib import Path
from tempfile import NamedTemporaryFile

ROOT = Path(__file__).resolve().parents[2]
CACHE = ROOT / ".cache"
KEPT = 3  # versions of one entry, so that undoing an edit costs nothing


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:20]


def sources(folder: Path) -> dict[str, bytes]:
    """The files of a package, by their path from its parent."""
    paths = (p for p in sorted(folder.rglob("*")) if p.is_file() and "__pycache__" not in p.parts)
    return {path.relative_to(folder.parent).as_posix(): path.read_bytes() for path in paths}


@cache
def versions() -> tuple[str, ...]:
    """Python and the libraries whose answers reach a page. A missing solver counts too."""
    found = [sys.version]
    for name in ("sympy", "networkx", "z3-solver", "highspy"):
        found += [f"{name} {package.version}" for package in metadata.distributions(name=name)]
    return tuple(found)


def cached_file(name: str, key: object, make: Callable[[], bytes]) -> Path:
    """The file for a name and a key. It is made if it is not there, and appears whole or not."""
    path = CACHE / name / digest(key)
    if not path.exists():
        content = make()
        path.parent.mkdir(parents=True, exist_ok=True)
        with NamedTemporaryFile(dir=CACHE, delete=False) as file:
            file.write(content)
        Path(file.name).replace(path)
        versions_kept = sorted(filter(Path.is_file, path.parent.iterdir()), key=os.path.getmtime)
        for old in versions_kept[:-KEPT]:
            old.unlink(missing_ok=True)
    return path
