"""Libraries that are fetched when they are first imported, and not before."""

import importlib
import io
import sys
import sysconfig
import zipfile
from collections.abc import Callable

LIBRARIES = ("sympy", "mpmath", "networkx", "tqdm", "defusedxml", "openpyxl", "et_xmlfile")


class OnDemand:
    """A finder that unpacks a library, and leaves the import itself to the usual finders."""

    def __init__(self, fetch: Callable[[str], bytes]):
        self._fetch = fetch
        self._waiting = set(LIBRARIES)

    def find_spec(self, name: str, *_: object) -> None:
        if name in self._waiting:
            with zipfile.ZipFile(io.BytesIO(self._fetch(name))) as archive:
                archive.extractall(sysconfig.get_path("purelib"))
            self._waiting.remove(name)
            importlib.invalidate_caches()


def install(fetch: Callable[[str], bytes]) -> None:
    sys.meta_path.insert(0, OnDemand(fetch))
