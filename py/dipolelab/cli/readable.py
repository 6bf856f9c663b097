"""A report as text for a terminal."""

import math
import textwrap
from collections.abc import Iterator

from dipolelab.language import Language
from dipolelab.physics.networks import Part
from dipolelab.studies.reports import Report
from dipolelab.views.circuits import network_words
from dipolelab.views.figures import shown


def _figures(report: Report, lang: Language) -> Iterator[str]:
    """Each number that applies, beside its label."""
    numbers = {key: value for key, value in report.items() if isinstance(value, int | float) and not math.isnan(value)}
    width = max((len(lang(f"figure.{key}")) for key in numbers), default=0)
    return (f"{lang(f'figure.{key}'):<{width}}  {shown(lang, key, value)}" for key, value in numbers.items())


def _rows(rows: list[Report], lang: Language) -> Iterator[str]:
    """A table with a column for each key."""
    cells = [[lang(f"figure.{key}") for key in rows[0]]]
    cells += [
        [lang(f"page.{k}_{v}") if isinstance(v, str) else shown(lang, k, v) for k, v in row.items()] for row in rows
    ]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return ("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)


def readable(report: Report, lang: Language) -> str:
    lines = [lang(f"page.model_{report['model']}")] if "model" in report else []
    lines += [report["ground"]] if "ground" in report else []
    lines += _figures(report, lang)
    if points := report.get("points"):
        lines += _rows(points, lang) if len(points) > 1 else _figures(points[0], lang)
    if (tuning := report.get("tuning")) and tuning["mode"]:
        lines += ["", lang(f"page.mode_{tuning['mode']}"), *_figures(tuning, lang)]
    if report.get("resonances"):
        lines += ["", *_rows(report["resonances"], lang)]
    if report.get("networks"):
        lines += ["", lang("cli.networks")]
        for number, network in enumerate(report["networks"], 1):
            lines.append(f"{number}. {network_words(lang, tuple(Part(**part) for part in network['parts']))}")
    for warning in report["warnings"]:
        lines += ["", textwrap.fill(lang("cli.warning", text=warning), 100)]
    return "\n".join(lines).replace("\u00a0", " ")
