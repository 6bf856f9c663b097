"""The mutation tester's verdicts, on a small project in which it is known which test catches what."""

from dipolelab_build.mutation.mutants import Mutant
from dipolelab_build.mutation.trials import Trials

SOURCE = "QUICK = 1\nSLOW = 2\nSPARE = 3\nUNUSED = 4\n"
TESTS = """import constants

def test_quick():
    assert constants.QUICK == 1

def test_slow():
    assert constants.SLOW == 2
"""


class KnownReach:
    """Both tests run every line but the last. One is said to be too slow to run for each mutant alone."""

    def __init__(self):
        self.seconds = {"test_it.py::test_quick": 0.1, "test_it.py::test_slow": 60}

    def tests_of(self, path, line):
        return list(self.seconds) if line < 4 else []

    def quickest_first(self, tests):
        return sorted(tests, key=self.seconds.get)


def test_each_mutant_gets_its_own_verdict_and_the_files_are_put_back(tmp_path):
    (tmp_path / "py").mkdir()
    (source := tmp_path / "py/constants.py").write_text(SOURCE)
    (tmp_path / "test_it.py").write_text(TESTS)
    places = [SOURCE.index(digit) for digit in "1234"]
    mutants = [Mutant("py/constants.py", line, at, at + 1, "10") for line, at in enumerate(places, 1)]
    outcomes = dict(Trials(tmp_path, KnownReach()).outcomes(mutants))
    assert [outcomes[mutant] for mutant in mutants] == ["caught", "caught", "survived", "not covered"]
    assert source.read_text() == SOURCE
