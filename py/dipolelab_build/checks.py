"""Setting up for development, and running the linters, the type checkers and the tests."""

import os
import shutil
import subprocess
import tomllib
from collections.abc import Sequence
from pathlib import Path

from dipolelab_build import tools
from dipolelab_build.workspace import CHECKOUT, SetupError, fingerprint, say

# Each program that the tests drive: the names that it goes by, the first being Debian's package.
PROGRAMS = {
    "chromium": ("chromium", "chromium-browser", "google-chrome"),
    "firefox": ("firefox-esr", "firefox"),
    "nec2c": ("nec2c",),
}


def program(name: str) -> str | None:
    """The path in DIPOLELAB_<NAME>, or else one on PATH."""
    return os.environ.get(f"DIPOLELAB_{name.upper()}") or next(filter(None, map(shutil.which, PROGRAMS[name])), None)


def _install_programs() -> None:
    missing = [name for name in PROGRAMS if not program(name)]
    if not missing:
        return
    packages = [PROGRAMS[name][0] for name in missing]
    if not shutil.which("apt-get"):
        variables = ", ".join(f"DIPOLELAB_{name.upper()}" for name in missing)
        raise SetupError(f"The tests need {', '.join(missing)}. Install them, and put them on PATH or in {variables}.")
    say(f"Installing {', '.join(packages)} with apt-get")
    as_root = [] if os.geteuid() == 0 else ["sudo"]
    tools.run([*as_root, "apt-get", "update"])
    tools.run(
        [*as_root, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "install", "-y", *packages, "fonts-noto-core"]
    )


def set_up() -> Path:
    """Install all that development needs, and return the Python that has it."""
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    requirements = project["dependencies"] + project["optional-dependencies"]["dev"]
    python = tools.make_venv(CHECKOUT / ".venv")
    stamp, wanted = CHECKOUT / ".venv/.installed", fingerprint(text.encode() for text in requirements)
    if not stamp.exists() or stamp.read_text() != wanted:
        say("Installing the Python packages into .venv")
        tools.run([python, "-m", "pip", "install", *requirements])
        stamp.write_text(wanted)
    tools.install_packages(CHECKOUT, for_development=True)
    _install_programs()
    return python


def run_visibly(command: Sequence[str | Path]) -> bool:
    """Run a command in the checkout, with its output shown. True if it succeeds."""
    environment = tools.node_environment() | {"PYTHONPATH": str(CHECKOUT / "py")}
    return subprocess.run(command, cwd=CHECKOUT, env=environment).returncode == 0


def lint(python: Path) -> bool:
    """Run every linter and type checker, and say whether all passed."""
    npm = CHECKOUT / "node_modules"
    checks: dict[str, list[str | Path]] = {
        "ruff": [python, "-m", "ruff", "check"],
        "ruff format": [python, "-m", "ruff", "format", "--check"],
        "mypy": [python, "-m", "mypy"],
        "biome": [tools.node(), npm / "@biomejs/biome/bin/biome", "check", "--error-on-warnings"],
        "tsc": [tools.node(), npm / "typescript/bin/tsc"],
    }
    failed = []
    for name, command in checks.items():
        say(f"== {name}")
        if not run_visibly(command):
            failed.append(name)
    if failed:
        say(f"Failed: {', '.join(failed)}")
    return not failed
