"""The answer of the command `optimise`, as plain data."""

from pathlib import Path

from dipolelab.formats.models import read_model
from dipolelab.formats.nec.rewriting import with_symbols
from dipolelab.inputs.parameters import Values
from dipolelab.language import Language
from dipolelab.messages import InputError
from dipolelab.physics.numerics.steps import finish
from dipolelab.studies.design.brief import Brief, read_brief, short_name
from dipolelab.studies.design.performance import across_bands
from dipolelab.studies.design.preparing import aimed
from dipolelab.studies.design.search import Search
from dipolelab.studies.design.tolerance import tolerance
from dipolelab.studies.design.trade import trade
from dipolelab.studies.design.verdict import judge
from dipolelab.studies.file_reports import parametric_of
from dipolelab.studies.parametric import Parametric
from dipolelab.studies.reports import Report, in_words


def _by_name(brief: Brief, values: Values) -> dict[str, float]:
    return {short_name(v.parameter): values[v.parameter.name] for v in brief.variables}


def _check_output(path: Path) -> None:
    """Refuse before the search, so that its result is not lost."""
    if path.is_dir() or not path.parent.is_dir():
        raise InputError("optimise.bad_output", "output", name=str(path))


def optimise_report(values: Values, lang: Language) -> Report:
    deck, output = read_model(values["file"]), values["output"] and Path(values["output"])
    if output:
        _check_output(output)
    if len(deck.frequencies_hz) > 1 and not values["band"].strip():
        raise InputError("optimise.needs_band", "band")
    report = optimum_report(parametric_of(deck, {**values, "freq": None}), values, lang)
    report["warnings"][:0] = map(lang.say, deck.notes)
    if output:
        try:
            output.write_bytes(with_symbols(values["file"], report["values"]).encode())
        except OSError as error:
            report["warnings"].append(lang("optimise.not_written", name=str(output), cause=error.strerror))
    return report


def optimum_report(parametric: Parametric, values: Values, lang: Language) -> Report:
    """The search that the values of `aims.PARAMETERS` ask for, on any antenna."""
    first = finish(aimed(read_brief(parametric, values, lang.decimal_mark)))
    search = Search(first)
    brief = first.moved_to(
        {name: float(f"{value:.7g}") for name, value in first.values_at(finish(search.run())).items()}
    )
    verdict, exactness = finish(judge(brief)), finish(tolerance(brief, values["cut-error"]))
    best = _by_name(brief, brief.parametric.values)
    report = {
        "model": "mom",
        "values": best,
        "met": not verdict.broken,
        "confirmed": verdict.is_confirmed,
        "z0_ohm": brief.parametric.values["z0"],
        "azimuth_rad": brief.azimuth_rad,
        "elevation_rad": brief.elevation_rad,
        "before": finish(across_bands(first, first.start)).worst,
        "found": verdict.found,
        "finer_mesh": verdict.finer,
        "binding": list(verdict.binding),
        "at_bounds": list(verdict.at_bounds),
        "sensitivity": {
            name: {"error": each.error, "swr_rise": each.swr_rise, "gain_loss_db": each.gain_loss_db}
            for name, each in zip(best, exactness.sensitivities, strict=True)
        },
        "spread": {"cut_error_m": exactness.error_m, **exactness.spread},
    }
    if values["trade"] == "on":
        points = finish(trade(brief))
        report["trade"] = [{**p.figures, "met": p.is_met, "values": _by_name(brief, p.values)} for p in points]
    return report | in_words([*verdict.warnings, *search.warnings], lang)
