"""Runs pytest in a Pyodide that holds only the packs that ship.

pytest needs more of the standard library than the app does, so all of it lies under /spare. It is refused to any import
made while the package is running, and so a module that the build left out fails here as it would in the page.
"""

import importlib.util
import sys
from importlib.machinery import PathFinder, SourcelessFileLoader
from pathlib import Path

[STDLIB] = Path("/spare/lib").iterdir()


class SpareModules:
    @staticmethod
    def find_spec(name, path=None, target=None):
        frame = sys._getframe()
        while frame:
            if frame.f_globals.get("__name__", "").split(".")[0] == "dipolelab":
                return None
            frame = frame.f_back
        for root in (STDLIB, STDLIB / "site-packages"):
            base = root.joinpath(*name.split("."))
            for file in (base / "__init__.pyc", base.with_suffix(".pyc")):
                if file.exists():
                    return importlib.util.spec_from_file_location(
                        name, file, loader=SourcelessFileLoader(name, str(file))
                    )
        return None


sys.meta_path.insert(sys.meta_path.index(PathFinder) + 1, SpareModules)
sys.path += ["/tools", "/project/tests"]

import pytest  # noqa: E402

options = ["-q", "--capture=sys", "--tb=short", "--import-mode=importlib", "-pno:cacheprovider", "-pno:faulthandler"]
print("exit status", int(pytest.main([*options, "--rootdir=/project", *sys.argv[1:]])))
