"""In stock Pyodide: compile the standard library and the wheels in /wheels into /out/libraries.zip."""

import importlib.util
import marshal
import sys
import warnings
import zipfile
from pathlib import Path

# The other subpackages of scipy are large, and the app does without them.
SCIPY_PARTS = ("scipy/_", "scipy/version", "scipy/linalg/", "scipy/special/", "scipy.libs/")

warnings.simplefilter("ignore", SyntaxWarning)
stdlib = f"/lib/python{sys.version_info.major}.{sys.version_info.minor}"
archives = {Path(next(entry for entry in sys.path if entry.endswith(".zip"))): stdlib}
archives |= dict.fromkeys(sorted(Path("/wheels").glob("*.whl")), f"{stdlib}/site-packages")

with zipfile.ZipFile("/out/libraries.zip", "w") as out:
    for archive, folder in archives.items():
        with zipfile.ZipFile(archive) as source:
            for name in source.namelist():
                if "/tests/" in name or (name.startswith("scipy") and not name.startswith(SCIPY_PARTS)):
                    continue
                if name.endswith(".so"):
                    out.writestr(f"{folder}/{name}", source.read(name))
                elif name.endswith(".py"):
                    code = compile(source.read(name), name, "exec", optimize=2, dont_inherit=True)
                    out.writestr(f"{folder}/{name}c", importlib.util.MAGIC_NUMBER + bytes(12) + marshal.dumps(code))
