"""Which tests a run takes.

With no file named, pytest takes the quick tests: those that need only numpy and scipy, and are not marked `slow`.
A file or a folder that is named is run whole, and `--everything` runs them all.
"""

from pathlib import Path

import pytest

TESTS = Path(__file__).parent
# These need the built app, a browser, nec2c, or the libraries that the code is compared with.
NOT_QUICK = {TESTS / name for name in ("browser", "bundle", "native")}
# This code runs only in the browser. The whole run takes its slow tests once, inside the Pyodide that ships.
ONLY_IN_BROWSER = {TESTS / "page"}


def pytest_addoption(parser):
    parser.addoption("--everything", action="store_true", help="run all the tests; the app must have been built")


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: left out of the quick run")
    config.collected_files = set()
    config.is_quick = config.args_source != pytest.Config.ArgsSource.ARGS and not config.getoption("everything")
    config.folders_left_out = NOT_QUICK if config.is_quick else set()


def pytest_report_header(config):
    return "Only the quick tests. `python build.py test` runs them all." if config.is_quick else None


def pytest_ignore_collect(collection_path, config):
    return collection_path in config.folders_left_out or None


def pytest_itemcollected(item):
    item.config.collected_files.add(item.path)


def pytest_collection_modifyitems(config, items):
    left_to_bundle = ONLY_IN_BROWSER if config.getoption("everything") else set()

    def is_wanted(item):
        return not (item.get_closest_marker("slow") and (config.is_quick or item.path.parent in left_to_bundle))

    chosen = list(filter(is_wanted, items))
    config.hook.pytest_deselected(items=list(set(items) - set(chosen)))
    # The longest tests go first, and the short ones then fill whatever time is left on each core.
    items[:] = sorted(chosen, key=lambda item: {"bundle": 0, "browser": 1}.get(item.path.parent.name, 2))
