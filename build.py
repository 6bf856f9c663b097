#!/usr/bin/env python3
"""Build Dipole Lab into dist/. Every command first sets up whatever it needs."""

import argparse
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
    commands.add_parser("quick", help="run the quick tests, with no build and no browser; arguments go to pytest")
    commands.add_parser("test", help="lint, build, and run all tests; or run only the test files that are named")
    commands.add_parser("mutate", help="count the small breaks in the code that the tests notice", add_help=False)
    commands.add_parser("bench", help="build, and print the performance table; further arguments choose its sections")
    commands.add_parser("pictures", help="build, and take the manual's pictures from the page")
    given, rest = parser.parse_known_args()
    if rest and given.command not in ("quick", "test", "mutate", "bench"):
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    match given.command:
        case "lint":
            return checks.lint(checks.set_up(with_npm=True))
        case "quick":
            return checks.run_tests(checks.set_up(), rest)
        case "test":
            return checks.test(rest)
        case "mutate":
            return checks.run_visibly([checks.set_up(), "-m", "dipolelab_build.mutation", *rest])
        case "bench" | "pictures":
            python = checks.set_up(with_npm=True, with_programs=True)
            dist.build(CHECKOUT, CHECKOUT / "dist")
            return checks.run_visibly([python, "-m", f"dipolelab_build.{given.command}", *rest])
    dist.build(CHECKOUT, CHECKOUT / "dist")
    if given.command == "serve":
        serve.serve(CHECKOUT / "dist/site", given.port, open_browser=not given.no_browser)
    return True


if __name__ == "__main__":
    try:
        sys.exit(0 if main() else 1)
    except SetupError as error:
        sys.exit(f"build.py: {error}")
