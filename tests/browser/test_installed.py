"""`pip install`, and then the library, `--plot` and `dipolelab serve` from another folder."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from browser.driver import SITE
from dipolelab_build.tools import make_venv, run
from dipolelab_build.workspace import CHECKOUT, files_under

PACKAGES = ("dipolelab", "dipolelab_build")


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as it stands, committed to a repository of its own."""
    folder = tmp_path_factory.mktemp("repository")
    listing = subprocess.check_output(["git", "ls-files", "-zco", "--exclude-standard"], cwd=CHECKOUT, text=True)
    for name in filter(None, listing.split("\0")):
        if (CHECKOUT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(CHECKOUT / name, folder / name)
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    for command in (["init"], ["add", "-A"], [*author, "commit", "-m", "Copy"]):
        run(["git", *command], folder)
    return folder


def installed_files(folder):
    """The contents of both packages, by their names."""
    files = ((name, path) for name, path in files_under(folder).items() if name.split("/")[0] in PACKAGES)
    return {name: path.read_bytes() for name, path in files}


def test_the_installed_command_builds_the_same_bytes_and_serves_them(repository, tmp_path, visit):
    """A git URL installs the very same files as a wheel does, so one build stands for both."""
    environment = {name: text for name, text in os.environ.items() if name != "PYTHONPATH"}
    python = make_venv(tmp_path / "Антенны (2)")
    run([sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", tmp_path, repository])
    install = [python, "-m", "pip", "install", "--no-compile"]
    run([*install, *tmp_path.glob("dipolelab-*.whl")], env=environment)
    run([*install, "--no-deps", "--target", tmp_path / "from git", f"git+{repository.as_uri()}"], env=environment)
    [from_wheel] = {path.parent.resolve() for path in python.parents[1].glob("**/dipolelab_build")}
    assert installed_files(tmp_path / "from git") == installed_files(from_wheel) != {}
    cache = tmp_path / "кэш [old] (1)"  # it is empty, so everything is fetched and compiled
    environment["DIPOLELAB_CACHE"] = str(cache)
    shutil.copytree(CHECKOUT / "examples", tmp_path, dirs_exist_ok=True)
    run([python, "trim_a_dipole.py"], tmp_path, env=environment)
    run([python.with_stem("dipolelab"), "solve", "dipole.nec", "--plot", "dipole.html"], tmp_path, env=environment)
    assert "plotly.js" in (tmp_path / "dipole.html").read_text(encoding="utf-8")  # though no extra is installed
    command = [python.with_stem("dipolelab"), "serve", "--port", "0", "--no-browser"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
    with subprocess.Popen(command, cwd=tmp_path, env=environment, **pipes) as server:
        try:
            printed = ""
            while "Dipole Lab is at" not in printed and (line := server.stdout.readline()):
                printed += line
            url = re.search(r"http://127\.0\.0\.1:\d+/", printed)
            assert url and "Fetching the npm packages" in printed, printed
            app = visit(url[0]).open("antenna=dipole&length=10m&radius=25mm&freq=20m")
            assert app.value("r_in_ohm") == pytest.approx(72.05552525, rel=1e-6)
        finally:
            server.terminate()
    [built] = cache.glob("app-*/dist/site")
    ours, theirs = files_under(SITE), files_under(built)
    assert list(theirs) == list(ours)
    assert [name for name in ours if ours[name].read_bytes() != theirs[name].read_bytes()] == []
