"""Text in columns."""

import math
from collections.abc import Iterator

from dipolelab.language import Language
from dipolelab.reports.plain import Report
from dipolelab.views.figures import shown


def aligned(cells: list[list[str]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return ("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)


def labelled(report: Report, lang: Language) -> Iterator[str]:
    """Each number that applies, beside its label. What the terminals show is left out where it is the antenna's own."""
    numbers = {
        key: value
        for key, value in report.items()
        if isinstance(value, int | float) and not isinstance(value, bool) and not math.isnan(value)
    }
    for part in "rx":
        if numbers.get(f"{part}_terminal_ohm") == numbers.get(f"{part}_in_ohm"):
            numbers.pop(f"{part}_terminal_ohm", None)
    return aligned([[lang(f"figure.{key}"), shown(lang, key, numbers)] for key in numbers])
