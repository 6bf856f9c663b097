"""Long work as generators, so that a single thread can show progress and drop the work at any step."""

from collections.abc import Callable, Generator
from contextvars import ContextVar
from typing import Any, TypeVar, cast

T = TypeVar("T")

Steps = Generator[float, None, T]
"""Yields the fraction done, which never falls, and returns the result."""

Watcher = Callable[[Steps[Any]], Steps[Any]]
"""Does the same work as the steps that it is given, and shows its progress."""

WATCHER: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


def finish(steps: Steps[T]) -> T:
    """Run the work to its end and return its result. Any `WATCHER` that is set sees its progress."""
    if watcher := WATCHER.get():
        steps = watcher(steps)
    while True:
        try:
            next(steps)
        except StopIteration as end:
            return cast(T, end.value)


def stage(steps: Steps[T], start: float, stop: float) -> Steps[T]:
    """The same work, reported as the part of a larger job from `start` to `stop`."""
    done = 0.0
    while True:
        try:
            done = max(done, next(steps))
        except StopIteration as end:
            return cast(T, end.value)
        yield start + done * (stop - start)


def run_now(work: Callable[..., Steps[Any]], *arguments: Any) -> Any:
    """Do some work to its end. A study takes this, or in its place the page's way of doing the work later."""
    return finish(work(*arguments))
