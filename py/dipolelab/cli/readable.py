"""A report as text for a terminal."""

import textwrap
from collections.abc import Iterable, Iterator

from dipolelab.cli.build_sheet import built_lines
from dipolelab.cli.columns import aligned, labelled
from dipolelab.cli.exposure import exposure_lines
from dipolelab.cli.optimum import optimum_lines
from dipolelab.inputs.parameters import Parameter
from dipolelab.language import Language
from dipolelab.physics.feed.networks import Part
from dipolelab.reports.plain import Report
from dipolelab.views.circuits import network_words
from dipolelab.views.figures import shown


def _rows(rows: list[Report], lang: Language) -> Iterator[str]:
    """A table with a column for each key."""
    keys = [
        key for key in rows[0] if "_terminal_" not in key and not isinstance(rows[0][key], list)
    ]  # a file's points have no loss at the foot
    cells = [[lang(f"figure.{key}") for key in keys]]
    cells += [
        [lang(f"page.{k}_{row[k]}") if isinstance(row[k], str) else shown(lang, k, row) for k in keys] for row in rows
    ]
    return aligned(cells)


def readable(report: Report, lang: Language, parameters: Iterable[Parameter] = ()) -> str:
    lines = [lang(f"page.model_{report['model']}")] if "model" in report else []
    if "keep_distance_m" in report:
        return _joined([*lines, *exposure_lines(report, lang)], report, lang)
    lines += [report["ground"]] if "ground" in report else []
    lines += labelled(report, lang)
    if points := report.get("points"):
        lines += _rows(points, lang) if len(points) > 1 else labelled(points[0], lang)
        for key, fewest in (("sources", 2), ("near_field", 1)):
            if len(points) == 1 and len(points[0].get(key, ())) >= fewest:
                lines += ["", *_rows(points[0][key], lang)]
    if (tuning := report.get("tuning")) and tuning["mode"]:
        lines += ["", lang(f"page.mode_{tuning['mode']}"), *labelled(tuning, lang)]
    if report.get("resonances"):
        lines += ["", *_rows(report["resonances"], lang)]
    if report.get("networks"):
        lines += ["", lang("cli.networks")]
        for number, network in enumerate(report["networks"], 1):
            lines.append(f"{number}. {network_words(lang, tuple(Part(**part) for part in network['parts']))}")
            lines += (f"   {line}" for line in labelled(network, lang))
    lines += optimum_lines(report, lang) if "met" in report else []
    lines += built_lines(report, lang, parameters)
    return _joined(lines, report, lang)


def _joined(lines: list[str], report: Report, lang: Language) -> str:
    """The lines, and after them the report's warnings."""
    for warning in report["warnings"]:
        lines += ["", textwrap.fill(lang("cli.warning", text=warning), 100)]
    return "\n".join(lines).replace("\u00a0", " ")
