"""The optimiser's reports: that of the command `optimise`, and the key `optimum` of the other commands."""

from collections.abc import Sequence
from pathlib import Path

from dipolelab.design.design import Design
from dipolelab.design.saving import KINDS, save
from dipolelab.design.variables import Variable
from dipolelab.inputs.parameters import Values
from dipolelab.language import Language
from dipolelab.messages import InputError, Message
from dipolelab.physics.numerics.steps import finish
from dipolelab.reports.plain import CommandResult, Report, in_words
from dipolelab.studies.analysis.warnings import band_warnings
from dipolelab.studies.optimiser.brief import Brief, short_name
from dipolelab.studies.optimiser.performance import across_bands
from dipolelab.studies.optimiser.preparing import aimed
from dipolelab.studies.optimiser.reading import read_brief, short_brief
from dipolelab.studies.optimiser.search import Search
from dipolelab.studies.optimiser.tolerance import tolerance
from dipolelab.studies.optimiser.trade import trade
from dipolelab.studies.optimiser.verdict import judge


def _by_name(brief: Brief, values: Values) -> dict[str, float]:
    return {short_name(v.parameter): values[v.name] for v in brief.variables}


def optimise_design(design: Design, values: Values, lang: Language) -> CommandResult:
    """The search that the values of `aims.PARAMETERS` ask for."""
    first = finish(aimed(read_brief(design, values, lang.decimal_mark)))
    search = Search(first)
    best = {name: float(f"{value:.7g}") for name, value in first.values_at(finish(search.run())).items()}
    brief = first.moved_to(best)
    verdict, exactness = finish(judge(brief)), finish(tolerance(brief, values["cut-error"]))
    report = {
        "model": "mom",
        "values": _by_name(brief, best),
        "met": not verdict.broken,
        "confirmed": verdict.is_confirmed,
        "z0_ohm": design.values["z0"],
        "azimuth_rad": brief.azimuth_rad,
        "elevation_rad": brief.elevation_rad,
        "before": finish(across_bands(first, first.start)).figures,
        "found": verdict.found.figures,
        "finer_mesh": verdict.finer.figures,
        "bands": [
            {"low_hz": band.low_hz, "high_hz": band.high_hz, **worst._asdict()}
            for band, worst in zip(brief.bands, verdict.found.by_band, strict=True)
        ],
        "binding": list(verdict.binding),
        "at_bounds": list(verdict.at_bounds),
        "sensitivity": {
            name: {"error": each.error, "swr_rise": each.swr_rise, "gain_loss_db": each.gain_loss_db}
            for name, each in zip(_by_name(brief, best), exactness.sensitivities, strict=True)
        },
        "spread": {"cut_error_m": exactness.error_m, **exactness.spread._asdict()},
    }
    if values["trade"] == "on":
        report["trade"] = [
            {"bandwidth_hz": p.bandwidth_hz, **p.worst._asdict(), "met": p.is_met, "values": _by_name(brief, p.values)}
            for p in finish(trade(brief))
        ]
    design = design.moved_to(best)
    warnings = [*finish(band_warnings(design, brief.bands)), *verdict.warnings, *search.warnings]
    return CommandResult(report | in_words(warnings, lang), design, brief.bands)


def optimise_report(values: Values, lang: Language) -> CommandResult:
    """The command, which also writes the best design to any `output`."""
    output = Path(values["output"]) if values["output"] else None
    if output and (output.is_dir() or not output.parent.is_dir()):  # refused now, so that no result is lost
        raise InputError("optimise.bad_output", "output", name=str(output))
    outcome = optimise_design(values["design"], values, lang)
    if output and outcome.design:
        content, notes = save(outcome.design, KINDS.get(output.suffix.lower(), "nec"))
        outcome.report["warnings"] += map(lang.say, notes)
        try:
            output.write_bytes(content)
        except OSError as error:
            outcome.report["warnings"].append(lang("optimise.not_written", name=str(output), cause=error.strerror))
    return outcome


def short_report(
    design: Design, variables: tuple[Variable, ...], goal: str, swr_band: float
) -> tuple[Design, Report, Sequence[Message]]:
    """For a `goal` that stands beside `vary`: the best design, the report's key, and the optimiser's warnings."""
    first = finish(short_brief(design, variables, goal, swr_band))
    best = first.values_at(finish(Search(first).run()))
    verdict = finish(judge(first.moved_to(best)))
    found = {"found": verdict.found.figures, "finer_mesh": verdict.finer.figures, "confirmed": verdict.is_confirmed}
    return design.moved_to(best), {"optimum": {"values": best, **found}}, verdict.warnings
