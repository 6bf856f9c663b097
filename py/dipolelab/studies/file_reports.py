"""Whole answers for files, as plain data."""

import math

from dipolelab.formats.detect import kind_of
from dipolelab.formats.models import read_model
from dipolelab.formats.nec import find_cautions
from dipolelab.formats.text import read_lines
from dipolelab.formats.touchstone import read_touchstone
from dipolelab.inputs.parameters import Values
from dipolelab.language import Language
from dipolelab.messages import InputError, Message
from dipolelab.physics import feeder, mom
from dipolelab.physics.steps import finish
from dipolelab.physics.waves import Complexes
from dipolelab.studies import wire_model
from dipolelab.studies.bench import Bench
from dipolelab.studies.build_reports import system_report
from dipolelab.studies.design import trust_figures
from dipolelab.studies.feed import read_feed
from dipolelab.studies.measurement import findings
from dipolelab.studies.reports import Report, in_words, network_entries
from dipolelab.studies.station import Station
from dipolelab.studies.wire_model import WireDesign

_MOST_WAVE_FREQUENCIES = 200  # each is a solve of its own


def _points(frequencies_hz: list[float], z_ohm: Complexes, z0_ohm: float) -> list[Report]:
    rows = zip(frequencies_hz, z_ohm.tolist(), feeder.swr(z_ohm, z0_ohm).tolist(), strict=True)
    return [{"frequency_hz": f, "r_in_ohm": z.real, "x_in_ohm": z.imag, "swr": swr} for f, z, swr in rows]


def solve_report(values: Values, lang: Language) -> Report:
    """At one frequency, everything. Over a sweep, the impedances. Under a plane wave, what it induces as well."""
    deck = read_model(values["file"])
    model, z0_ohm = deck.model, values["z0"] or deck.z0_ohm or 50.0
    frequencies_hz = [values["freq"]] if values["freq"] else list(deck.frequencies_hz)
    notes = [note for note in deck.notes if not (values["freq"] and note.key == "nec.default_frequency")]
    if deck.wave and len(frequencies_hz) > _MOST_WAVE_FREQUENCIES:
        raise InputError("mom.too_many_frequencies", count=len(frequencies_hz), limit=_MOST_WAVE_FREQUENCIES)
    design = WireDesign(model, frequencies_hz[0], read_feed({**values, "z0": z0_ohm}))
    if not design.feed.is_direct and len(frequencies_hz) > 1:
        raise InputError("wires.feed_needs_one_frequency", "freq")
    report: Report = {"model": "mom"}
    if deck.wave and not model.sources:
        points = [{"frequency_hz": f, "r_in_ohm": math.nan, "x_in_ohm": math.nan} for f in frequencies_hz]
        notes += [Message("wires.only_receives"), *(f.message for f in mom.find_faults(model, max(frequencies_hz)))]
    elif len(frequencies_hz) == 1:
        result = finish(wire_model.analyse(model, frequencies_hz[0], z0_ohm))
        assert result.solution.meshed
        report["ground"] = lang.say(result.solution.meshed.ground_note)
        points = [{"frequency_hz": frequencies_hz[0], **result.figures, **finish(trust_figures(result.solution))}]
        notes += result.warnings
        if not design.feed.is_direct:
            station = Station(result.solution, design.feed)
            nearby = finish(wire_model.near_resonance(model, design.frequency_hz))
            report["system"] = system_report(Bench.of(lambda _: design, (), values), station, nearby, ())
            points[0]["swr"] = station.swr
            notes += station.warnings
    else:
        sweep = finish(mom.sweep(model, frequencies_hz))
        report["ground"] = lang.say(sweep.ground_note)
        points = _points(frequencies_hz, sweep.impedances_ohm[:, 0], z0_ohm)
        notes += [fault.message for fault in sweep.warnings]
    if deck.wave:
        points = [p | finish(wire_model.induced(model, p["frequency_hz"], deck.wave)).figures for p in points]
    notes += [caution.message for caution in find_cautions(deck, max(frequencies_hz))]
    return report | {"z0_ohm": z0_ohm, "points": points, **in_words(notes, lang)}


def measured_report(values: Values, lang: Language) -> Report:
    """The points, less any feeder. With a frequency: the impedance there, the trim, and the networks that match it."""
    if kind_of(read_lines(values["file"])) in ("nec", "maa"):
        raise InputError("measured.is_a_model")
    measurement = read_touchstone(values["file"])
    frequencies_hz, z0_ohm = measurement.frequencies_hz.tolist(), values["z0"] or measurement.z0_ohm
    found = findings(measurement, values["freq"] or frequencies_hz[len(frequencies_hz) // 2], {**values, "z0": z0_ohm})
    at_frequency = {"frequency_hz": values["freq"], **found.figures, "networks": network_entries(found.networks)}
    report = {"z0_ohm": z0_ohm, **(at_frequency if values["freq"] else {})}
    return report | {"points": _points(frequencies_hz, found.z_ohm, z0_ohm), **in_words(found.warnings, lang)}
