#!/usr/bin/env python3
"""Build Dipole Lab into dist/. Every command first sets up whatever it needs."""

import argparse
import os
import sys
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit("Dipole Lab needs Python 3.11 or later.")
sys.path.insert(0, str(Path(__file__).resolve().parent / "py"))

from dipolelab_build import checks, dist, serve
from dipolelab_build.workspace import CHECKOUT, SetupError


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command")
    serve.add_flags(commands.add_parser("serve", help="build, and open the app"))
    commands.add_parser("lint", help="run the linters and type checkers")
    commands.add_parser("test", help="lint, build, and run all tests; further arguments go to pytest")
    commands.add_parser("bench", help="build, and print the performance table; further arguments choose its sections")
    commands.add_parser("pictures", help="build, and take the manual's pictures from the page")
    given, rest = parser.parse_known_args()
    if rest and given.command not in ("test", "bench"):
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    python = Path(sys.executable)
    if given.command in ("lint", "test", "bench", "pictures"):
        python = checks.set_up(with_programs=given.command != "lint")
    is_clean = given.command not in ("lint", "test") or checks.lint(python)
    if given.command != "lint":
        dist.build(CHECKOUT, CHECKOUT / "dist")
    if given.command == "serve":
        serve.serve(CHECKOUT / "dist/site", given.port, open_browser=not given.no_browser)
    # Files run in their own order, so that the long ones in browser/ and bundle/ are not left until last.
    tests = ["pytest", "--numprocesses=2", "--dist=loadfile", "--no-loadscope-reorder"]
    modules = {"test": tests, "bench": ["dipolelab_build.bench"], "pictures": ["dipolelab_build.pictures"]}
    if given.command == "test":
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # two processes already fill a small machine
    if given.command in modules:
        return checks.run_visibly([python, "-m", *modules[given.command], *rest]) and is_clean
    return is_clean


if __name__ == "__main__":
    try:
        sys.exit(0 if main() else 1)
    except SetupError as error:
        sys.exit(f"build.py: {error}")
