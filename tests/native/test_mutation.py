"""The mutation tester's verdicts, on a small project in which it is known which test catches what."""

import shutil

from dipolelab_build.mutation.mutants import Mutant
from dipolelab_build.mutation.trials import Trials
from dipolelab_build.workspace import CHECKOUT

SOURCE = "QUICK = 1\nSLOW = 2\nUNSEEN = 3\nLEFT = 4\nRIGHT = 5\nUNUSED = 6\n"
TESTS = """import pytest
from constants import *

def test_quick():
    assert QUICK == 1

@pytest.mark.slow
def test_slow():
    assert SLOW == 2 and UNSEEN == 3 and min(LEFT, RIGHT) < 10
"""
QUICK, SLOW = "test_it.py::test_quick", "test_it.py::test_slow"


class KnownReach:
    """One test is said to be too slow to run for each mutant alone, and is not seen to depend on the third line."""

    def __init__(self):
        self.seconds = {QUICK: 0.1, SLOW: 60}

    def tests_of(self, path, line):
        return {3: [QUICK], 6: []}.get(line, [QUICK, SLOW])

    def quickest_first(self, tests):
        return sorted(tests, key=self.seconds.get)


def test_each_mutant_gets_its_own_verdict_and_the_files_are_put_back(tmp_path):
    (tmp_path / "py").mkdir()
    (source := tmp_path / "py/constants.py").write_text(SOURCE)
    (tmp_path / "test_it.py").write_text(TESTS)
    shutil.copy(CHECKOUT / "tests/conftest.py", tmp_path)  # which leaves slow tests out unless a file is named
    places = [SOURCE.index(digit) for digit in "123456"]
    mutants = [Mutant("py/constants.py", line, at, at + 1, "10") for line, at in enumerate(places, 1)]
    outcomes = dict(Trials(tmp_path, KnownReach()).outcomes(mutants))
    # The fourth and the fifth fail a test only together.
    assert [outcomes[mutant] for mutant in mutants] == [*["caught"] * 3, "survived", "survived", "not covered"]
    assert source.read_text() == SOURCE
