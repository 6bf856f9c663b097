"""The mistakes to try. mutmut makes them, and a seed picks a sample.

mutmut's own runner leaves out properties, cached functions and tables of constants, and many of our figures come from
those. So only its mutations are used here, and they are made in all of the code.
"""

import importlib.metadata
import operator
import re
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from itertools import takewhile
from pathlib import Path
from typing import Any

from dipolelab_build import tools
from dipolelab_build.workspace import cache_folder, filling, fingerprint, say

MUTMUT_VERSION = "3.8.1"

PARTS = {
    "studies": ("design/**/*.py", "studies/**/*.py", "reports/**/*.py"),
    "api": ("api/**/*.py",),
    "feed": ("physics/feed/**/*.py",),
    "marking": tuple(
        f"learn/{name}.py" for name in ("task", "assignment", "marks", "progress", "labs/plan", "labs/key")
    ),
}
"""The code that gives figures and marks, as patterns under py/dipolelab."""

_DECORATOR = re.compile(r"(?m)^( *)(@[\w.]+(\(.*\))?)$")
_HIDDEN = "#hidden decorator "


@dataclass(frozen=True, order=True)
class Mutant:
    """The file at `path`, from the project's root, with `text` in place of its characters from `start` to `stop`."""

    path: str
    line: int
    start: int
    stop: int
    text: str

    def overlaps(self, other: "Mutant") -> bool:
        return self.path == other.path and self.start <= other.stop and other.start <= self.stop


def mutated(original: str, mutants: Iterable[Mutant]) -> str:
    """A file's text with some of its mutants, of which no two overlap."""
    for mutant in sorted(mutants, key=lambda each: -each.start):
        original = original[: mutant.start] + mutant.text + original[mutant.stop :]
    return original


def install_tester() -> None:
    """Make mutmut importable, with the libcst and coverage.py that it brings. This Python's own packages stay as is."""
    if any(each.version == MUTMUT_VERSION for each in importlib.metadata.distributions(name="mutmut")):
        return
    folder = cache_folder() / f"mutmut-{MUTMUT_VERSION}-{sys.implementation.cache_tag}"
    if not folder.exists():
        say(f"Fetching mutmut {MUTMUT_VERSION}")
        with filling(folder) as scratch:
            tools.run([sys.executable, "-m", "pip", "install", "--target", scratch, f"mutmut=={MUTMUT_VERSION}"])
    sys.path.append(str(folder))


def files_of(root: Path, part: str) -> list[Path]:
    return sorted(path for pattern in PARTS[part] for path in (root / "py/dipolelab").glob(pattern))


def _alike(first: str, second: str) -> int:
    """How many characters two texts have in common at their start."""
    return sum(1 for _ in takewhile(bool, map(operator.eq, first, second)))


def _candidates(root: Path, file: Path) -> Iterator[tuple[str, Callable[[], Mutant]]]:
    """Each mutant of a file, by a name that stays the same when other lines are edited. Making one takes a while."""
    libcst, mutmut = import_module("libcst"), import_module("mutmut.mutation.file_mutation")
    path, text = file.relative_to(root).as_posix(), file.read_text(encoding="utf-8")
    # mutmut passes over a decorated function, so it is shown each decorator as a comment.
    parsed = libcst.MetadataWrapper(libcst.parse_module(_DECORATOR.sub(rf"\1{_HIDDEN}\2", text)))
    visitor = mutmut.MutationVisitor(mutmut.mutation_operators, mutmut.IgnoredCode(set(), set(), set()))
    parsed.visit(visitor)

    def make(line: int, mutation: Any) -> Mutant:
        new = parsed.module.deep_replace(mutation.original_node, mutation.mutated_node).code.replace(_HIDDEN, "")
        start = _alike(text, new)
        tail = _alike(text[start:][::-1], new[start:][::-1])
        return Mutant(path, line, start, len(text) - tail, new[start : len(new) - tail])

    positions, lines, seen = parsed.resolve(libcst.metadata.PositionProvider), text.splitlines(), Counter[str]()
    for mutation in visitor.mutations:
        if position := positions.get(mutation.original_node):
            words = lines[position.start.line - 1].strip()
            seen[words] += 1
            yield f"{file.name} {words} {seen[words]}", partial(make, position.start.line, mutation)


def sample(root: Path, part: str, count: int | None, seed: int) -> tuple[list[Mutant], int]:
    """`count` of a part's mutants at random, or all; and how many it has. A larger sample holds a smaller one."""
    named = [each for file in files_of(root, part) for each in _candidates(root, file)]
    named.sort(key=lambda each: fingerprint([f"{seed} {each[0]}".encode()]))
    return list(dict.fromkeys(make() for _, make in named[:count])), len(named)
