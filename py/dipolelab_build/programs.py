"""The programs that the tests drive: finding them, and installing those that are missing."""

import os
import shutil
import sys
from pathlib import Path
from typing import NamedTuple

from dipolelab_build import tools
from dipolelab_build.workspace import SetupError, say


class Program(NamedTuple):
    """`commands` are the names that it goes by on PATH, or its usual places on macOS and Windows."""

    title: str
    commands: tuple[str, ...]
    debian_package: str
    is_linux_only: bool = False
    is_optional: bool = False


PROGRAMS = {
    "chromium": Program(
        "Chromium or Google Chrome",
        (
            "chromium",
            "chromium-browser",
            "google-chrome",
            "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
            r"C:\Program Files\Google\Chrome\Application\chrome.exe",
        ),
        "chromium",
    ),
    "shell": Program(
        "Chromium's headless shell", ("chromium-headless-shell",), "chromium-headless-shell", is_optional=True
    ),
    "firefox": Program(
        "Firefox",
        (
            "firefox-esr",
            "firefox",
            "/Applications/Firefox.app/Contents/MacOS/firefox",
            r"C:\Program Files\Mozilla Firefox\firefox.exe",
        ),
        "firefox-esr",
    ),
    "webkit": Program("WebKitGTK's WebKitWebDriver", ("WebKitWebDriver",), "webkit2gtk-driver", is_linux_only=True),
    "xvfb": Program("Xvfb, a virtual screen for WebKitGTK", ("Xvfb",), "xvfb", is_linux_only=True),
    "nec2c": Program("nec2c, the NEC-2 solver", ("nec2c",), "nec2c"),
}


def _variable(name: str) -> str:
    return f"DIPOLELAB_{name.upper()}"


def program(name: str) -> str | None:
    """The path in DIPOLELAB_<NAME>, or else one on PATH or in its usual place."""
    if named := os.environ.get(_variable(name)):
        if not (found := shutil.which(named)):
            raise SetupError(f"{_variable(name)} names {named}, which is not a program that can be run.")
        return found
    return next(filter(None, map(shutil.which, PROGRAMS[name].commands)), None)


def _advice(missing: list[str]) -> str:
    lines = [
        f"  {PROGRAMS[name].title} (Debian's package {PROGRAMS[name].debian_package}): "
        f"{Path(PROGRAMS[name].commands[0]).name} on PATH, or its full path in {_variable(name)}"
        for name in missing
        if not PROGRAMS[name].is_optional
    ]
    return "\n".join(["The tests need these programs. Install each, and make it known as shown:", *lines])


def install_programs() -> None:
    """With apt-get, where there is one. Elsewhere, or if that fails, the error says what to install by hand.

    A program that only saves time is installed along with others, and is never asked for.
    """
    wanted = (name for name, it in PROGRAMS.items() if sys.platform == "linux" or not it.is_linux_only)
    missing = [name for name in wanted if not program(name)]
    if all(PROGRAMS[name].is_optional for name in missing):
        return
    if not shutil.which("apt-get"):
        raise SetupError(_advice(missing))
    packages = [PROGRAMS[name].debian_package for name in missing]
    say(f"Installing {', '.join(packages)} with apt-get")
    as_root = ["sudo"] if sys.platform != "win32" and os.geteuid() != 0 else []
    try:
        tools.run([*as_root, "apt-get", "update"])
        quietly = ["env", "DEBIAN_FRONTEND=noninteractive"]
        tools.run([*as_root, *quietly, "apt-get", "install", "-y", *packages, "fonts-noto-core"])
    except (SetupError, OSError) as error:
        raise SetupError(f"{error}\n{_advice(missing)}") from error
