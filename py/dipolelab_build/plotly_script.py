"""Plotly's script for the browser, for a file of charts that must open without a network."""

from contextlib import suppress
from importlib import metadata
from pathlib import Path

from dipolelab_build.tools import downloaded_wheel
from dipolelab_build.workspace import cache_folder, filling, say

VERSION = "7.2.0"  # of the Python package, which carries the same plotly.js as package.json names
_OLDEST = 6  # the first version whose script reads arrays in binary form
_IN_WHEEL = "plotly/package_data/plotly.min.js"


def plotly_script() -> str:
    """From the package `plotly` if that is installed. Otherwise its wheel is fetched once, and the script cached."""
    with suppress(metadata.PackageNotFoundError, OSError):
        installed = metadata.distribution("plotly")
        if int(installed.version.partition(".")[0]) >= _OLDEST:
            return Path(str(installed.locate_file(_IN_WHEEL))).read_text(encoding="utf-8")
    folder = cache_folder() / f"plotly-{VERSION}"
    if not folder.exists():
        say(f"Fetching Plotly {VERSION} (10 MB), once")
        with downloaded_wheel(f"plotly=={VERSION}") as wheel, filling(folder) as scratch:
            wheel.extract(_IN_WHEEL, scratch)
    return (folder / _IN_WHEEL).read_text(encoding="utf-8")
