"""Whole answers for files, as plain data."""

import math
from dataclasses import replace

import numpy as np

from dipolelab.formats.deck import Deck
from dipolelab.formats.measured_files import read_measurement
from dipolelab.formats.models import check_source, read_model
from dipolelab.formats.nec import find_cautions
from dipolelab.inputs import building, declared, symbols
from dipolelab.inputs.parameters import Values
from dipolelab.language import Language
from dipolelab.messages import InputError, Message
from dipolelab.physics import mom
from dipolelab.physics.feed import feeder
from dipolelab.physics.mom.grounds import ground_note
from dipolelab.physics.numerics.arrays import Complexes
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.wires.faults import find_faults
from dipolelab.studies import terminals
from dipolelab.studies.analysis import accuracy_figures, analyse
from dipolelab.studies.bandwidth import band_sweep
from dipolelab.studies.build_reports import design_report, system_report
from dipolelab.studies.measurement import findings
from dipolelab.studies.other_programs import off_tune_in_mmana, other_figures
from dipolelab.studies.parametric import Parametric
from dipolelab.studies.reception import induced
from dipolelab.studies.reports import Report, in_words, network_entries
from dipolelab.studies.setup import Setup, setup_of

_POINT = ("frequency_hz", "r_in_ohm", "x_in_ohm", "swr")
_NEAR_FIELD = ("x_m", "y_m", "z_m", "e_v_m", "h_a_m")
_MOST_FULL_SOLVES = 200  # frequencies, where each needs a solve of its own
_MOST_FIELD_VALUES = 200_000
_NO_GAIN_DBI = -999.99  # as NEC prints a null


def _points(frequencies_hz: list[float], z_ohm: Complexes, z0_ohm: float) -> list[Report]:
    rows = zip(frequencies_hz, z_ohm.tolist(), feeder.swr(z_ohm, z0_ohm).tolist(), strict=True)
    return [dict(zip(_POINT, (f, z.real, z.imag, swr), strict=True)) for f, z, swr in rows]


def _varied(deck: Deck, given: Values, now: Values) -> tuple[Deck, float]:
    """The deck with its symbols as they are `now`, and the frequency, which follows them unless it was `given`."""
    changes = symbols.changed(deck.symbols, now)
    varied = read_model(given["file"], changes) if changes else deck
    return varied, now["freq"] * (1 if given["freq"] else varied.frequencies_hz[0] / deck.frequencies_hz[0])


def parametric_of(deck: Deck, values: Values) -> Parametric:
    """A file's antenna as a function of its symbols, the frequency and the feed."""

    def read(now: Values) -> Setup:
        varied, frequency_hz = _varied(deck, values, now)
        return setup_of(varied.antenna, {**now, "freq": frequency_hz})

    own = symbols.parameters(deck.symbols)
    start = {**values, **{parameter.name: deck.symbols[name] for name, parameter in own.items()}}
    start["freq"] = values["freq"] or deck.frequencies_hz[0]
    start["z0"] = values["z0"] or deck.z0_ohm or declared.USUAL_Z0_OHM
    return Parametric.of(read, (*own.values(), declared.FREQ, declared.Z0, declared.POWER, *building.FEED), start)


def solve_report(values: Values, lang: Language) -> Report:
    """A file's report: every figure at one frequency, or the impedances over a sweep, and what a plane wave induces."""
    deck = read_model(values["file"])
    check_source(deck)
    parametric, is_swept = parametric_of(deck, values), len(deck.frequencies_hz) > 1 and not values["freq"]
    is_built = building.is_building(building.FEED, values)
    if is_built or any(values[slot] for slot in building.VARIABLES):
        if is_swept:
            raise InputError("wires.feed_needs_one_frequency", "freq")
        if len(deck.antenna.sources) != 1:
            raise InputError("wires.feed_needs_one_source" if deck.antenna.sources else "mom.no_source")
    parametric, designed, cautions = design_report(parametric, values, lang)
    deck, frequency_hz = _varied(deck, values, parametric.values)
    frequencies_hz = list(deck.frequencies_hz) if is_swept else [frequency_hz]
    if deck.wave and len(frequencies_hz) > _MOST_FULL_SOLVES:
        raise InputError("mom.too_many_frequencies", count=len(frequencies_hz), limit=_MOST_FULL_SOLVES)
    report, warnings = _solved(deck, parametric, frequencies_hz, is_built, lang)
    if deck.antenna.sources:
        warnings += _add_fields(deck, parametric.build(), report["points"], values["azimuth"], values["elevation"])
        middle = report["points"][len(frequencies_hz) // 2]
        setup = replace(parametric.build(), frequency_hz=middle["frequency_hz"])
        warnings += finish(other_figures(deck.other_readings, setup))
        warnings += off_tune_in_mmana(deck, setup.frequency_hz, complex(middle["r_in_ohm"], middle["x_in_ohm"]))
    for point in report["points"]:
        point |= {"r_terminal_ohm": point["r_in_ohm"], "x_terminal_ohm": point["x_in_ohm"]}  # a file has no other loss
    if deck.wave:
        for point in report["points"]:
            point |= finish(induced(deck.antenna, point["frequency_hz"], deck.wave)).figures
    notes = deck.notes_at(bool(values["freq"]))
    notes += [*warnings, *cautions, *(caution.message for caution in find_cautions(deck, max(frequencies_hz)))]
    report["left_out"] = [entry._asdict() | {"fields": list(entry.fields)} for entry in deck.left_out]
    return {"model": "mom", "z0_ohm": parametric.values["z0"], **report, **designed, **in_words(notes, lang)}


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
            from dipolelab.studies.exposure import strengths  # the page's first answer does not wait for it

            try:
                e_v_m, h_a_m = finish(strengths(fed.solution, fed.current_scale, np.array(places)))
            except InputError as error:
                places, notes = (), [Message("wires.fields_refused", cause=error.message)]
                continue
            rows = zip(places, e_v_m.tolist(), h_a_m.tolist(), strict=True)
            point["near_field"] = [dict(zip(_NEAR_FIELD, (*xyz, e, h), strict=True)) for xyz, e, h in rows]
    return notes


def _sources(found: list[terminals.SourceFigures]) -> Report:
    return {"sources": [source._asdict() for source in found]}


def _solved(
    deck: Deck, parametric: Parametric, frequencies_hz: list[float], is_built: bool, lang: Language
) -> tuple[Report, list[Message]]:
    """`ground`, `points` and, if it `is_built`, `system`; and the warnings."""
    antenna = deck.antenna
    if deck.wave and not antenna.sources:
        points = [dict.fromkeys(_POINT, math.nan) | {"frequency_hz": f} for f in frequencies_hz]
        faults = [fault.message for fault in find_faults(antenna, max(frequencies_hz))]
        ground = lang.say(ground_note(antenna.ground))
        return {"ground": ground, "points": points}, [Message("wires.only_receives"), *faults]
    if len(frequencies_hz) > 1:
        sweep = finish(mom.sweep(antenna, frequencies_hz))
        points = _points(frequencies_hz, sweep.impedances_ohm[:, antenna.main_source], parametric.values["z0"])
        for point, impedances_ohm in zip(points, sweep.impedances_ohm.tolist(), strict=True):
            point |= _sources(terminals.sources(antenna, impedances_ohm, parametric.values["power"]))
        warnings = [fault.message for fault in sweep.warnings]
        warnings += terminals.array_warnings(antenna, min(point["r_in_ohm"] for point in points))
        return {"ground": lang.say(sweep.ground_note), "points": points}, warnings
    result = finish(analyse(parametric.build()))
    assert result.solution.meshed
    figures = result.main._asdict() | result.beam._asdict() | finish(accuracy_figures(result.solution))
    ground = lang.say(result.solution.meshed.ground_note)
    report: Report = {
        "ground": ground,
        "points": [{"frequency_hz": frequencies_hz[0], **figures, **_sources(terminals.fed_sources(result.fed))}],
    }
    if is_built and (nearby := band_sweep(result.setup, result.fed)):
        report["system"] = system_report(parametric, result.fed, nearby)
    return report, result.warnings


def measured_report(values: Values, lang: Language) -> Report:
    """The points, less any feeder. With a frequency: the impedance there, the trim, and the networks that match it."""
    measurement = read_measurement(values["file"])
    frequencies_hz, z0_ohm = measurement.frequencies_hz.tolist(), values["z0"] or measurement.z0_ohm
    found = findings(measurement, values["freq"] or frequencies_hz[len(frequencies_hz) // 2], {**values, "z0": z0_ohm})
    at_frequency = {"frequency_hz": values["freq"], **found.figures, "networks": network_entries(found.networks)}
    report = {"z0_ohm": z0_ohm, **(at_frequency if values["freq"] else {})}
    return report | {"points": _points(frequencies_hz, found.z_ohm, z0_ohm), **in_words(found.warnings, lang)}
