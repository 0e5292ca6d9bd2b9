"""For the API reference: the names that `csg` loads on first use, which no import line shows."""

import ast
from typing import Any

from griffe import Alias, Extension, Module


class LazyNames(Extension):
    def on_module_members(self, *, mod: Module, **_: Any) -> None:
        if mod.path == "csg":
            for name, module in ast.literal_eval(str(mod["_LAZY"].value)).items():
                mod.set_member(name, Alias(name, f"{module}.{name}"))
