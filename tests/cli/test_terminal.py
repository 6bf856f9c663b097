"""The command as a program: its help, its version, its progress, and how it ends."""

import contextlib
import io
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys

import pytest

import dipolelab
from compatibility.test_released import lines
from dipolelab.cli import main, progress
from dipolelab.cli.arguments import parse
from dipolelab.cli.examples import EXAMPLES
from dipolelab.language import language
from dipolelab.physics.numerics.steps import finish
from dipolelab_build.bench.solver import grid_deck
from dipolelab_build.workspace import CHECKOUT

COMMAND = [sys.executable, "-m", "dipolelab"]
ENVIRONMENT = {name: text for name, text in os.environ.items() if name != "PYTHONUNBUFFERED"}
ENVIRONMENT["PYTHONPATH"] = str(CHECKOUT / "py")
RELEASED = lines("commands.txt")
on_posix = pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal and SIGINT")


def printed(capsys, *words):
    with pytest.raises(SystemExit) as stop:
        main(words)
    assert stop.value.code == 0
    return capsys.readouterr().out


def test_the_version_is_the_changelogs_latest(capsys):
    latest = re.search(r"## (\d\S+)", (CHECKOUT / "CHANGELOG.md").read_text(encoding="utf-8"))[1]
    assert printed(capsys, "--version") == f"dipolelab {latest}\n" and dipolelab.__version__ == latest


@pytest.mark.parametrize("name", EXAMPLES)
def test_help_has_examples_first_and_then_groups(name, capsys):
    text = printed(capsys, name, "--help")
    headings = re.findall(r"^(\S.*):$", text, re.M)
    assert headings[0] == "Examples" and len(headings) >= 3
    assert max(group.count("\n  --") for group in text.split("\n\n")) <= 16
    assert "Примеры:" in printed(capsys, name, "--help", "--lang", "RU")


@pytest.mark.parametrize("line", [*(f"{name} {each}" for name in EXAMPLES for each in EXAMPLES[name]), *RELEASED])
@pytest.mark.slow
def test_the_examples_in_the_help_and_the_released_flags_work(line, tmp_path, monkeypatch):
    shutil.copytree(CHECKOUT / "examples", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    words = shlex.split(line)
    if words[0] == "serve":  # which would not end; tests/browser runs it
        assert parse(words)["command"] == "serve"
    else:
        assert main(words) == 0


def test_progress_follows_the_outer_work_and_is_wiped(monkeypatch):
    def work(steps, inner=0):
        for step in range(steps):
            finish(work(inner)) if inner else None
            yield step / steps
        return steps

    terminal = io.StringIO()
    terminal.isatty = lambda: True
    monkeypatch.setattr(progress, "PATIENCE_S", 0)
    monkeypatch.setattr(progress, "_REDRAW_S", 0)
    with progress.shown_progress(terminal, language("en")):
        assert [finish(work(4, inner=3)), finish(work(2))] == [4, 2]
    shown = re.findall(r"part (\d) \[#* *\] +(\d+) %", terminal.getvalue())
    assert shown == [("1", "0"), ("1", "25"), ("1", "50"), ("1", "75"), ("2", "0"), ("2", "50")]
    assert terminal.getvalue().split("\r")[-2].isspace()


@on_posix
@pytest.mark.slow
def test_ctrl_c_ends_long_work_without_a_traceback(tmp_path):
    (tmp_path / "grid.nec").write_text(grid_deck(20, True).replace("FR 0 1 0 0 28.4 0", "FR 0 500 0 0 5 0.05"))
    screen, terminal = os.openpty()
    with subprocess.Popen(
        [*COMMAND, "solve", tmp_path / "grid.nec"],
        stdout=subprocess.PIPE,
        stderr=terminal,
        env=ENVIRONMENT,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a job in the background would ignore it
    ) as process:
        os.close(terminal)
        seen = b""
        while b"%" not in seen:
            seen += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        assert (process.stdout.read(), process.wait()) == (b"", 130)
        with contextlib.suppress(OSError):  # the terminal has closed
            while more := os.read(screen, 1000):
                seen += more
    os.close(screen)
    assert b"Working" in seen and b"Traceback" not in seen


@on_posix
@pytest.mark.parametrize("line", ["match --r 12 --x 0 --freq 7", "vertical --help", "--version", "quiz --seed 5"])
@pytest.mark.slow
def test_a_closed_pipe_ends_it_quietly(line):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*COMMAND, *line.split()], stdout=writer, stderr=subprocess.PIPE, env=ENVIRONMENT)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")
