"""Finding out which mutants the tests catch, without running every test for every mutant.

Most mutants fail one of the quickest tests that run their line. To show that a mutant survives, all such tests must
pass, which may take minutes. So those that pass their quickest tests are put in together, and the slower tests are run
once for all of them. When a test then fails, halving the group finds the mutant that fails it alone. Two
mutants that cancel each other would both count as survivors, so the share caught can only be understated.
"""

import importlib.util
from collections.abc import Iterator, Sequence
from itertools import accumulate
from pathlib import Path

from dipolelab_build.mutation.mutants import Mutant, mutated
from dipolelab_build.mutation.reach import Reach
from dipolelab_build.mutation.running import first_failure
from dipolelab_build.workspace import say

OUTCOMES = {
    "caught": "a test failed",
    "timed out": "a test hung, and was stopped",
    "survived": "every test that runs the line passed",
    "not covered": "no test runs the line",
}

_ALONE_S = 3  # how long a mutant's quickest tests may take


class Trials:
    """`root` is a scratch copy of the project, whose files are changed and put back."""

    def __init__(self, root: Path, reach: Reach) -> None:
        self._root, self._reach = root, reach

    def outcomes(self, mutants: Sequence[Mutant]) -> Iterator[tuple[Mutant, str]]:
        """Each mutant with one of `OUTCOMES`, as soon as that is known."""
        groups: list[dict[Mutant, set[str]]] = []
        for number, mutant in enumerate(mutants, 1):
            if number % 20 == 0:
                say(f"Trying mutant {number} of {len(mutants)}")
            tests = self._reach.tests_of(mutant.path, mutant.line)
            quick = sum(total <= _ALONE_S for total in accumulate(self._reach.seconds[test] for test in tests))
            if not tests:
                yield mutant, "not covered"
            elif failure := self._first_failure([mutant], tests[:quick]):
                yield mutant, "timed out" if failure[1] else "caught"
            elif group := next((each for each in groups if not any(map(mutant.overlaps, each))), None):
                group[mutant] = set(tests[quick:])
            else:
                groups.append({mutant: set(tests[quick:])})
        for group in groups:
            say(f"Running the slower tests for {len(group)} mutants together")
            yield from self._together(group)

    def _together(self, untried: dict[Mutant, set[str]]) -> Iterator[tuple[Mutant, str]]:
        """`untried` has the tests that each mutant has still to pass."""
        while True:
            tests = self._reach.quickest_first(set().union(*untried.values()))
            if not (failure := self._first_failure(list(untried), tests)):
                break
            failed = failure[0]
            passed = set(tests[: tests.index(failed)])
            untried = {mutant: own - passed for mutant, own in untried.items()}
            # Every mutant is a suspect, since a constant can reach a test that runs no line of its file.
            caught = dict(self._culprits(list(untried), failed))
            yield from caught.items()
            untried = {mutant: own - {failed} for mutant, own in untried.items() if mutant not in caught}
            if not caught and len(untried) > 1:  # they fail only in company, so they must be parted
                for start in (0, 1):
                    yield from self._together(dict(list(untried.items())[start::2]))
                return
        yield from ((mutant, "survived") for mutant in untried)

    def _culprits(self, suspects: list[Mutant], test: str) -> Iterator[tuple[Mutant, str]]:
        """Those that fail this test on their own."""
        if len(suspects) == 1:
            if failure := self._first_failure(suspects, [test]):
                yield suspects[0], "timed out" if failure[1] else "caught"
            return
        for half in (suspects[::2], suspects[1::2]):
            if len(half) == 1 or self._first_failure(half, [test]):
                yield from self._culprits(half, test)

    def _first_failure(self, mutants: Sequence[Mutant], tests: Sequence[str]) -> tuple[str, bool] | None:
        if not tests:
            return None
        originals = {mutant.path: (self._root / mutant.path).read_text(encoding="utf-8") for mutant in mutants}
        for path, text in originals.items():
            self._write(path, mutated(text, (mutant for mutant in mutants if mutant.path == path)))
        failure = first_failure(self._root, {test: self._reach.seconds[test] for test in tests})
        for path, text in originals.items():
            self._write(path, text)
        return failure

    def _write(self, path: str, text: str) -> None:
        """Python would take a file of the same size, written in the same second, for the one that it has compiled."""
        file = self._root / path
        file.write_text(text, encoding="utf-8")
        Path(importlib.util.cache_from_source(str(file))).unlink(missing_ok=True)
