"""Setting up for development, and running the linters, the type checkers and the tests."""

import os
import subprocess
import tomllib
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from dipolelab_build import dist, tools
from dipolelab_build.programs import install_programs
from dipolelab_build.workspace import CHECKOUT, fingerprint, say

# Tests are handed out one at a time, so that no process is left with several long ones at the end.
_IN_PARALLEL = ["--numprocesses=logical", "--maxprocesses=4", "--maxschedchunk=1"]

# What differs between systems is in the standard library, and reading numpy's types again would take most of the time.
_STANDARD_LIBRARY_ONLY = ["--config-file=", "--no-site-packages", "--ignore-missing-imports", "--follow-imports=skip"]
_USING_THE_SYSTEM = ["build.py", "py/dipolelab_build", "py/dipolelab/cli", "py/dipolelab/formats/text.py"]


def set_up(with_npm: bool = False, with_programs: bool = False) -> Path:
    """Install what development needs, and return the Python that has it. The three kinds come side by side."""
    with ThreadPoolExecutor() as pool:
        programs = pool.submit(install_programs) if with_programs else None
        npm = pool.submit(tools.install_packages, CHECKOUT, for_development=True) if with_npm else None
        python = _python_with_packages()
    for installing in filter(None, (programs, npm)):
        installing.result()
    return python


def _python_with_packages() -> Path:
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    requirements = project["dependencies"] + project["optional-dependencies"]["dev"]
    python = tools.make_venv(CHECKOUT / ".venv")
    stamp, wanted = CHECKOUT / ".venv/.installed", fingerprint(text.encode() for text in requirements)
    if not stamp.exists() or stamp.read_text() != wanted:
        say("Installing the Python packages into .venv")
        tools.run([python, "-m", "pip", "install", *requirements])
        stamp.write_text(wanted)
    return python


def run_visibly(command: Sequence[str | Path], **variables: str) -> bool:
    """Run a command in the checkout, with its output shown. True if it succeeds."""
    environment = variables | os.environ | {"PYTHONPATH": str(CHECKOUT / "py")}
    return subprocess.run(command, cwd=CHECKOUT, env=environment).returncode == 0


def _named_paths(arguments: Sequence[str]) -> list[Path]:
    paths = ((CHECKOUT / argument.partition("::")[0]).resolve() for argument in arguments)
    return [path for path in paths if path.is_relative_to(CHECKOUT / "tests")]


def run_tests(python: Path, arguments: Sequence[str]) -> bool:
    """One file has too few tests to pay for starting more processes. Each process keeps to one core."""
    paths = _named_paths(arguments)
    sharing = [] if len(paths) == 1 and paths[0].is_file() else _IN_PARALLEL
    return run_visibly([python, "-m", "pytest", *sharing, *arguments], OPENBLAS_NUM_THREADS="1")


def test(arguments: Sequence[str]) -> bool:
    """Lint, build and run every test; or, if files or folders are named, do only what those need."""
    if paths := _named_paths(arguments):
        folders = {(*path.relative_to(CHECKOUT).parts, "")[1] for path in paths}
        needs_build = bool(folders & {"", "browser", "bundle"})
        python = set_up(with_npm=needs_build, with_programs=needs_build or "native" in folders)
        if needs_build:
            dist.build(CHECKOUT, CHECKOUT / "dist")
        return run_tests(python, arguments)
    with ThreadPoolExecutor() as pool:
        programs = pool.submit(install_programs)  # only the tests need them
        python = set_up(with_npm=True)
        linting = pool.submit(lint, python)
        dist.build(CHECKOUT, CHECKOUT / "dist")
    programs.result()
    has_passed = run_tests(python, ["--everything", *arguments])
    if not linting.result():
        say("The linters found faults, which are listed before the tests.")
    return has_passed and linting.result()


def lint(python: Path) -> bool:
    """Run every linter and type checker, and say whether all passed."""
    npm = CHECKOUT / "node_modules"
    checks: dict[str, list[str | Path]] = {
        "ruff": [python, "-m", "ruff", "check"],
        "ruff format": [python, "-m", "ruff", "format", "--check"],
        "mypy": [python, "-m", "mypy", "--platform=linux"],
        **{
            f"mypy for {system}": [
                python,
                "-m",
                "mypy",
                f"--platform={system}",
                f"--cache-dir=.mypy_cache/{system}",
                *_STANDARD_LIBRARY_ONLY,
                *_USING_THE_SYSTEM,
            ]
            for system in ("win32", "darwin")
        },
        "biome": [tools.node(), npm / "@biomejs/biome/bin/biome", "check", "--error-on-warnings"],
        "tsc": [tools.node(), npm / "typescript/bin/tsc"],
    }
    failed = []
    for name, command in checks.items():
        say(f"== {name}")
        if subprocess.run(command, cwd=CHECKOUT, env=tools.node_environment()).returncode:
            failed.append(name)
    if failed:
        say(f"Failed: {', '.join(failed)}")
    return not failed
