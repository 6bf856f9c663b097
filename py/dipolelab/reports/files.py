"""The report of the command `solve`."""

import math
from dataclasses import replace

from dipolelab.design.design import Design
from dipolelab.design.setup import Setup
from dipolelab.formats.deck import Deck
from dipolelab.formats.models import check_source
from dipolelab.inputs import building
from dipolelab.inputs.parameters import Values
from dipolelab.language import Language
from dipolelab.messages import InputError, Message
from dipolelab.physics import mom
from dipolelab.physics.mom.grounds import ground_note
from dipolelab.physics.numerics.steps import finish
from dipolelab.reports.building import system_report, varied_report
from dipolelab.reports.plain import POINT, CommandResult, Report, in_words, point_entries
from dipolelab.studies.analysis import terminals
from dipolelab.studies.analysis.figures import accuracy_figures, analyse, ground_model
from dipolelab.studies.analysis.reception import induced
from dipolelab.studies.analysis.warnings import reception_warnings, sweep_warnings, warnings_of
from dipolelab.studies.fields.at_points import at_points
from dipolelab.studies.impedance.bandwidth import band_sweep

_MOST_FULL_SOLVES = 200  # frequencies, where each needs a solve of its own
_MOST_FIELD_VALUES = 200_000
_NO_GAIN_DBI = -999.99  # as NEC prints a null


def solve_report(values: Values, lang: Language) -> CommandResult:
    """Every figure at one frequency, or the impedances over a sweep, and what a plane wave induces."""
    design = values["design"].moved_to({"model": "mom"})
    check_source(design.deck)
    is_built = building.is_building(building.FEED, {**design.values, "sheet": values["sheet"]})
    if is_built or any(values[flag] for flag in building.VARIABLES):
        if len(design.frequencies_hz) > 1:
            raise InputError("wires.feed_needs_one_frequency", "freq")
        if len(sources := design.deck.antenna.sources) != 1:
            raise InputError("wires.feed_needs_one_source" if sources else "mom.no_source")
    design, varied, cautions = varied_report(design, values, lang)
    deck, frequencies_hz = design.deck, design.frequencies_hz
    if deck.wave and len(frequencies_hz) > _MOST_FULL_SOLVES:
        raise InputError("mom.too_many_frequencies", count=len(frequencies_hz), limit=_MOST_FULL_SOLVES)
    report, warnings = _solved(design, is_built, lang)
    if deck.antenna.sources:
        warnings += _add_fields(deck, design.setup, report["points"], values["azimuth"], values["elevation"])
    for point in report["points"]:
        point.setdefault("r_terminal_ohm", point["r_in_ohm"])
        point.setdefault("x_terminal_ohm", point["x_in_ohm"])
        if deck.wave:
            point |= finish(induced(deck.antenna, point["frequency_hz"], deck.wave)).figures
    report["left_out"] = [entry._asdict() | {"fields": list(entry.fields)} for entry in deck.left_out]
    warned = in_words([*warnings, *cautions], lang)
    return CommandResult({"model": "mom", "z0_ohm": design.values["z0"], **report, **varied, **warned}, design)


def _add_fields(
    deck: Deck, setup: Setup, points: list[Report], azimuth_rad: float | None, elevation_rad: float | None
) -> list[Message]:
    """Give each point the gain in the direction asked for, and the near field that the deck asks for."""
    is_aimed, places, notes = (azimuth_rad, elevation_rad) != (None, None), deck.field_points, []
    if is_aimed and len(points) > _MOST_FULL_SOLVES:
        raise InputError("mom.too_many_frequencies", count=len(points), limit=_MOST_FULL_SOLVES)
    if places and (len(points) > _MOST_FULL_SOLVES or len(points) * len(places) > _MOST_FIELD_VALUES):
        places, notes = (), [Message("wires.fields_left_out", limit=_MOST_FIELD_VALUES, most=_MOST_FULL_SOLVES)]
    for point in points if is_aimed or places else ():
        fed = finish(replace(setup, frequency_hz=point["frequency_hz"]).solve())
        if is_aimed:
            gain = fed.delivered_share * float(
                fed.solution.pattern(math.pi / 2 - (elevation_rad or 0), azimuth_rad or 0)
            )
            point["gain_towards_dbi"] = 10 * math.log10(gain) if gain > 1e-100 else _NO_GAIN_DBI
        if places:
            point["near_field"] = finish(at_points(fed.solution, fed.current_scale, places))
    return notes


def _sources(found: list[terminals.SourceFigures]) -> Report:
    return {"sources": [source._asdict() for source in found]}


def _solved(design: Design, is_built: bool, lang: Language) -> tuple[Report, list[Message]]:
    """The keys `ground`, `points` and, if the design `is_built`, `system`; and the warnings."""
    antenna, frequencies_hz = design.deck.antenna, list(design.frequencies_hz)
    if not antenna.sources:
        points = [dict.fromkeys(POINT, math.nan) | {"frequency_hz": f} for f in frequencies_hz]
        return {"ground": lang.say(ground_note(antenna.ground)), "points": points}, reception_warnings(design)
    if len(frequencies_hz) > 1:
        sweep = finish(mom.sweep(antenna, frequencies_hz))
        points = point_entries(frequencies_hz, sweep.impedances_ohm[:, antenna.main_source], design.values["z0"])
        for point, impedances_ohm in zip(points, sweep.impedances_ohm.tolist(), strict=True):
            point |= _sources(terminals.sources(antenna, impedances_ohm, design.values["power"]))
        return {"ground": lang.say(sweep.ground_note), "points": points}, sweep_warnings(design, sweep)
    result = finish(analyse(design.setup))
    figures = result.main._asdict() | result.beam._asdict() | finish(accuracy_figures(result.solution))
    if math.cos(figures["elevation_rad"]) < 0.01:  # overhead, which polarisation has no gain is a matter of the azimuth
        figures |= {key: max(figures[key], _NO_GAIN_DBI) for key in ("gain_vertical_dbi", "gain_horizontal_dbi")}
    report: Report = {
        "ground": lang.say(ground_model(antenna, result.fed)),
        "points": [{"frequency_hz": frequencies_hz[0], **figures, **_sources(terminals.fed_sources(result.fed))}],
    }
    if is_built and (nearby := band_sweep(result.setup, result.fed)):
        report["system"] = system_report(design, result.fed, nearby)
    return report, warnings_of(design, result)
