"""pytest passes over some folders and files without a word, as it does by default over any folder named `build`."""

import re
from pathlib import Path

import pytest

TESTS = Path(__file__).parent


def test_every_file_that_holds_a_test_was_collected(pytestconfig):
    if not (pytestconfig.is_quick or pytestconfig.getoption("everything")):
        pytest.skip("only some files were asked for")
    files = {path for path in TESTS.rglob("*.py") if not pytestconfig.folders_left_out & set(path.parents)}
    with_tests = {path for path in files if re.search(r"^\s*def test_", path.read_text(encoding="utf-8"), re.M)}
    assert with_tests | {path for path in files if path.name.startswith("test")} == pytestconfig.collected_files
