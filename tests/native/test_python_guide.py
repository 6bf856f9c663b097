"""The code in the manual's guide to the library, which uses its optional extras too."""

import doctest
import shutil

from dipolelab_build.workspace import CHECKOUT


def test_the_python_guide_prints_what_it_says(tmp_path, monkeypatch):
    shutil.copytree(CHECKOUT / "examples", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testfile(str(CHECKOUT / "docs/guides/python.md"), module_relative=False, encoding="utf-8")
    assert outcome.attempted > 15 and outcome.failed == 0
