"""Running tests on the scratch copy, each time in a new process, since a mutant may hang or damage its own."""

import json
import multiprocessing
import os
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from importlib import import_module
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import Any

import pytest

from dipolelab_build.workspace import SetupError

_SLOWER, _GRACE_S = 5, 15  # a test has hung if it takes so many times as long as usual, and so many seconds more
_MOST_MEMORY = 4 * 2**30  # bytes. A mutant may ask for an array of any size

if sys.platform == "win32":
    _PROCESSES = multiprocessing.get_context("spawn")
else:
    _PROCESSES = multiprocessing.get_context("forkserver")
    _PROCESSES.set_forkserver_preload(["numpy", "scipy.linalg", "scipy.special", "pytest"])


@contextmanager
def _started(job: Callable[..., None], root: Path, *arguments: object) -> Iterator[BaseProcess]:
    """A process that runs `job(*arguments)` inside the copy at `root`."""
    process = _PROCESSES.Process(target=_enter, args=(job, root, arguments))
    process.start()
    try:
        yield process
    finally:
        process.kill()
        process.join()


def _enter(job: Callable[..., None], root: Path, arguments: Sequence[object]) -> None:
    if sys.platform == "linux":
        resource = import_module("resource")
        resource.setrlimit(resource.RLIMIT_DATA, (_MOST_MEMORY, _MOST_MEMORY))
    os.chdir(root)
    sys.dont_write_bytecode = False  # compiling the package anew would take longer than most mutants' tests
    os.environ["PYTHONPATH"] = str(root / "py")
    sys.path.insert(0, str(root / "py"))
    # The tests must import the copy's modules, and not those that started this process.
    for name in [name for name in sys.modules if name.startswith("dipolelab")]:
        del sys.modules[name]
    with Path(os.devnull).open("w") as nowhere:
        for stream in (sys.stdout, sys.stderr):
            os.dup2(nowhere.fileno(), stream.fileno())
    job(*arguments)


def _pytest(plugin: object, *arguments: str) -> None:
    options = ["--tb=no", "--disable-plugin-autoload", "-pno:cacheprovider", f"--basetemp={Path.cwd() / 'temporary'}"]
    pytest.main([*options, *arguments], plugins=[plugin])


class _InTurn:
    """A plugin that runs tests in the order given until one fails. A file is collected only when its turn comes."""

    def __init__(self, tests: Sequence[str], tell_passed: Callable[[str], None]) -> None:
        self._tests, self._tell_passed = tests, tell_passed

    def pytest_collection(self) -> bool:
        return True

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        files: dict[str, dict[str, pytest.Item]] = {}
        for test in self._tests:
            file = test.partition("::")[0]
            if file not in files:
                files[file] = {item.nodeid: item for item in session.perform_collect([file])}
            # A mutant may change the parameters of a test, and with them its name.
            if item := files[file].get(test):
                item.ihook.pytest_runtest_protocol(item=item, nextitem=None)
            if session.testsfailed:
                break
            self._tell_passed(test)
        return True


def _run_in_turn(tests: Sequence[str], pipe: Any) -> None:
    _pytest(_InTurn(tests, pipe.send), ".")  # with no folder named, the slow tests would be left out


def first_failure(root: Path, seconds: Mapping[str, float]) -> tuple[str, bool] | None:
    """The first of these tests that does not pass, and whether it hung. `seconds` has the usual time of each."""
    receiving, sending = _PROCESSES.Pipe(duplex=False)
    with receiving, _started(_run_in_turn, root, list(seconds), sending):
        sending.close()
        for test, usual in seconds.items():
            if not receiving.poll(_GRACE_S + _SLOWER * usual):
                return test, True
            try:
                receiving.recv()
            except EOFError:
                return test, False
    return None


class _Recorder:
    """A plugin that tells coverage.py which test is running, and notes the time of each one that passes."""

    def __init__(self, coverage: Any) -> None:
        self._coverage = coverage
        self.seconds: dict[str, float] = {}
        self.not_passed: set[str] = set()

    def pytest_runtest_logstart(self, nodeid: str) -> None:
        self._coverage.switch_context(nodeid)
        # A result that an earlier test left in a cache would hide the lines that this one depends on.
        for name, module in list(sys.modules.items()):
            if name.startswith("dipolelab.") and module.__file__ in self._coverage.config.run_include:
                for value in vars(module).values():
                    if hasattr(value, "cache_clear") and value.__module__ == name:
                        value.cache_clear()

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        self.seconds[report.nodeid] = self.seconds.get(report.nodeid, 0.0) + report.duration
        if not report.passed:
            self.not_passed.add(report.nodeid)


def record_lines(root: Path, test_file: str, sources: Sequence[Path], output: Path) -> None:
    """Write, as JSON, the time of each passing test in a file, and the tests that run each line of the sources."""
    with _started(_record_lines, root, test_file, sources, output) as process:
        process.join()
    if process.exitcode:
        raise SetupError(f"{test_file} could not be run.")


def _record_lines(test_file: str, sources: Sequence[Path], output: Path) -> None:
    coverage = import_module("coverage").Coverage(data_file=None, config_file=False, include=list(map(str, sources)))
    recorder = _Recorder(coverage)
    coverage.start()
    _pytest(recorder, test_file)
    coverage.stop()
    data = coverage.get_data()
    lines = {
        Path(file).relative_to(Path.cwd()).as_posix(): data.contexts_by_lineno(file) for file in data.measured_files()
    }
    seconds = {test: took for test, took in recorder.seconds.items() if test not in recorder.not_passed}
    output.write_text(json.dumps({"seconds": seconds, "not_passed": len(recorder.not_passed), "lines": lines}))
