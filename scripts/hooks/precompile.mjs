// Turn the sources in library.zip into Pyodide's bytecode. A browser would otherwise compile them
// at every visit, which takes several times as long as the import itself.
import { readFileSync, writeFileSync } from "node:fs";
import { loadPyodide } from "./pyodide.mjs";

const pyodide = await loadPyodide();
pyodide.FS.writeFile("source.zip", readFileSync("library.zip"));
pyodide.runPython(`
import marshal, warnings, zipfile
from importlib.util import MAGIC_NUMBER

warnings.simplefilter("ignore")
with zipfile.ZipFile("source.zip") as source, zipfile.ZipFile("library.zip", "w") as target:
    for name in source.namelist():
        content = source.read(name)
        if name.endswith(".py"):
            # Without docstrings sympy is a third smaller. networkx edits its own as it loads.
            code = compile(content, name, "exec", optimize=2 * name.startswith("sympy/"))
            name, content = name + "c", MAGIC_NUMBER + bytes(12) + marshal.dumps(code)
        target.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
`);
writeFileSync("library.zip", pyodide.FS.readFile("library.zip"));
