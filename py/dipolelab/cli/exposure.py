"""The report on RF exposure, as text for a terminal."""

import textwrap
from collections.abc import Iterator

from dipolelab.cli.columns import aligned
from dipolelab.language import Language
from dipolelab.reports.plain import Report
from dipolelab.views.figures import exposure_keys, shown


def exposure_lines(report: Report, lang: Language) -> Iterator[str]:
    bands = report["bands"]
    rows = [[lang(f"figure.{key}"), *(shown(lang, key, band) for band in bands)] for key in exposure_keys(bands)]
    yield from ("", textwrap.fill(report["answer"], 100), "")
    yield from aligned([["", *(band["band"] for band in bands)], *rows])
    yield from ("", *(textwrap.fill(note, 100) for note in report["notes"]))
