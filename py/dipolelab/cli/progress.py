"""A line that shows how far long work has come. It appears only on a terminal, and is wiped when the work ends."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TextIO

from dipolelab.language import Language
from dipolelab.physics.numerics.steps import WATCHER, Steps, stage

PATIENCE_S = 0.7  # before the line first appears
_REDRAW_S = 0.1
_CELLS = 20


class _ProgressLine:
    """A command is several pieces of work, whose number is not known in advance. Those that are shown are numbered."""

    def __init__(self, stream: TextIO, lang: Language) -> None:
        self._stream, self._lang = stream, lang
        self._first_due = time.monotonic() + PATIENCE_S
        self._parts = 0
        self._is_watching = False

    def watch(self, steps: Steps[Any]) -> Steps[Any]:
        if self._is_watching:  # work within other work is part of that
            return (yield from steps)
        self._is_watching, line = True, ""
        due, rising = max(self._first_due, time.monotonic() + _REDRAW_S), stage(steps, 0, 1)
        try:
            while True:
                done = next(rising)
                if (now := time.monotonic()) >= due:
                    self._parts += not line
                    cells = "#" * int(_CELLS * done)
                    line = f"{self._lang('cli.working', number=self._parts)} [{cells:<{_CELLS}}] {int(100 * done):3} %"
                    self._write(line)
                    due = now + _REDRAW_S
                yield done
        except StopIteration as end:
            return end.value
        finally:
            self._is_watching = False
            if line:
                self._write(" " * (len(line) + len("^C")) + "\r")

    def _write(self, text: str) -> None:
        print(f"\r{text}", end="", file=self._stream, flush=True)


@contextmanager
def shown_progress(stream: TextIO, lang: Language) -> Iterator[None]:
    token = WATCHER.set(_ProgressLine(stream, lang).watch if stream.isatty() else None)
    try:
        yield
    finally:
        WATCHER.reset(token)
