"""Makes small mistakes in a scratch copy of the code, and prints those that the tests miss and the share they catch.

python -m dipolelab_build.mutation [PART ...] [--sample 50] [--seed 1]
"""

import argparse
import difflib
import os
import shutil
import sys
import tempfile
from collections import Counter
from pathlib import Path

from dipolelab_build.mutation.mutants import PARTS, Mutant, install_tester, mutated, sample
from dipolelab_build.mutation.reach import Reach
from dipolelab_build.mutation.trials import OUTCOMES, Trials
from dipolelab_build.workspace import CHECKOUT, SetupError

_NOT_COPIED = shutil.ignore_patterns(".*", "dist", "node_modules", "__pycache__")


def _describe(root: Path, mutant: Mutant, outcome: str) -> str:
    original = (root / mutant.path).read_text(encoding="utf-8")
    changes = list(difflib.unified_diff(original.splitlines(), mutated(original, [mutant]).splitlines(), n=0))[2:]
    lines = (f"    {line[0]} {line[1:].strip()}" for line in changes if line[0] in "-+")
    return "\n".join([f"{mutant.path}:{mutant.line}: {outcome}", *lines])


def _table(samples: dict[str, tuple[list[Mutant], int]], outcomes: dict[Mutant, str]) -> str:
    rows = [["    part", "mutants", "tried", *OUTCOMES, "share caught"]]
    for part, (tried, population) in samples.items():
        counts = Counter(outcomes[mutant] for mutant in tried)
        numbers = (population, len(tried), *(counts[outcome] for outcome in OUTCOMES))
        rows.append([part, *map(str, numbers), f"{counts['caught'] / len(tried):.0%}"])
    lines = ["   ".join(cell.rjust(len(title)) for cell, title in zip(row, rows[0], strict=True)) for row in rows]
    return "\n".join(["", *lines, "", *(f"{outcome}: {meaning}" for outcome, meaning in OUTCOMES.items())])


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; by default all")
    parser.add_argument("--sample", type=int, default=50, help="how many mutants to try in each part; 0 tries all")
    parser.add_argument("--seed", type=int, default=1, help="picks the sample")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - PARTS.keys():
        parser.error(f"there is no part named {min(unknown)}. The parts are {', '.join(PARTS)}")
    if arguments.sample < 0:
        parser.error("--sample cannot be negative")
    return arguments


def main() -> None:
    arguments = _arguments()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    install_tester()
    with tempfile.TemporaryDirectory(prefix="dipolelab-mutation-") as folder:
        root = Path(shutil.copytree(CHECKOUT, Path(folder).resolve() / "project", ignore=_NOT_COPIED))
        samples = {
            part: sample(root, part, arguments.sample or None, arguments.seed) for part in arguments.parts or PARTS
        }
        outcomes = dict(Trials(root, Reach(root)).outcomes([each for tried, _ in samples.values() for each in tried]))
        for mutant, outcome in sorted(outcomes.items()):
            if outcome != "caught":
                print(_describe(root, mutant, outcome))
    print(_table(samples, outcomes))


if __name__ == "__main__":
    try:
        main()
    except SetupError as error:
        sys.exit(f"mutation: {error}")
