"""The `dipolelab` command: how it starts and ends. The rest is imported once Ctrl-C can be caught."""

import io
import os
import sys
from collections.abc import Sequence

INTERRUPTED = 130  # as a shell reports a program that SIGINT has ended


def main(words: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a redirected stream on Windows could not take Ω or λ
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        try:
            from dipolelab.cli.running import run

            return run(sys.argv[1:] if words is None else words)
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        print(file=sys.stderr)  # the shell's prompt should not follow the terminal's ^C
        return INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        for stream in (sys.stdout, sys.stderr):  # Python would try to flush them again as it exits
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        return 0
