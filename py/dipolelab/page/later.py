"""Work that may outlast one answer: a view asks for it, and the page is drawn again once it is done."""

import time
from collections.abc import Callable, Hashable
from typing import Any, TypeVar, cast

from dipolelab.messages import InputError
from dipolelab.physics.numerics.steps import Steps

T = TypeVar("T")
Key = tuple[Hashable, ...]

_KEPT_RESULTS = 72  # more than one drawing asks for, with two designs in six bands
SLICE_S = 0.03  # how long to work before looking for newer input
PATIENCE_S = 0.25  # how long an answer may wait for the result that it cannot do without


class NotYet(Exception):
    """A result that the view cannot do without is still being worked out."""


class Job:
    """A generator and how far it has come."""

    def __init__(self, steps: Steps[Any]) -> None:
        self.steps = steps
        self.progress = 0.0
        self.result: Any = None

    def run(self, seconds: float) -> bool:
        """Take at least one step, and more until the time is up. True when finished."""
        deadline = time.monotonic() + seconds
        try:
            while True:
                self.progress = next(self.steps)
                if time.monotonic() >= deadline:
                    return False
        except StopIteration as end:
            self.result = end.value
        return True


class Later:
    """Results by function and arguments, which must be hashable. Only the latest results are kept."""

    def __init__(self) -> None:
        self._results: dict[Key, Any] = {}
        self._jobs: dict[Key, Job] = {}
        self._earlier_jobs: dict[Key, Job] = {}

    def begin(self) -> None:
        """Start a new drawing of the page. Jobs that it does not ask for again are dropped."""
        self._earlier_jobs, self._jobs = self._jobs, {}

    def get(self, function: Callable[..., Steps[T]], *arguments: Hashable) -> T | None:
        """The result if it is known or takes one step; otherwise None, and the work goes on."""
        return cast("T | None", self._ask((function, *arguments), 0.0))

    def need(self, function: Callable[..., Steps[T]], *arguments: Hashable) -> T:
        """The result, after a short wait if need be; or `NotYet`."""
        result = self._ask((function, *arguments), PATIENCE_S)
        if result is None:
            raise NotYet
        return cast(T, result)

    def _ask(self, key: Key, seconds: float) -> Any:
        if key not in self._results and key not in self._jobs:
            if key in self._earlier_jobs:
                self._jobs[key] = self._earlier_jobs.pop(key)
            else:
                self._jobs[key] = Job(cast(Callable[..., Steps[Any]], key[0])(*key[1:]))
                self._run(key, seconds)
        if key not in self._results:
            return None
        result = self._results[key] = self._results.pop(key)
        if isinstance(result, InputError):
            raise result.with_traceback(None)
        return result

    def _run(self, key: Key, seconds: float) -> bool:
        job = self._jobs[key]
        try:
            if not job.run(seconds):
                return False
            self._results[key] = job.result
        except InputError as error:
            self._results[key] = error
        except Exception:
            del self._jobs[key]  # its generator is spent, and would next pass for finished
            raise
        del self._jobs[key]
        while len(self._results) > _KEPT_RESULTS:
            del self._results[next(iter(self._results))]
        return True

    @property
    def progress(self) -> float | None:
        """How far the job in hand has come; None if there is none."""
        return next((job.progress for job in self._jobs.values()), None)

    def advance(self) -> bool:
        """Work for a moment on the job in hand. True if the page should be drawn again."""
        return not self._jobs or self._run(next(iter(self._jobs)), SLICE_S)
