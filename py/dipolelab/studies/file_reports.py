"""Whole answers for files, as plain data."""

import math

from dipolelab.formats.deck import Deck
from dipolelab.formats.detect import kind_of
from dipolelab.formats.models import read_model
from dipolelab.formats.nec import find_cautions
from dipolelab.formats.text import read_lines
from dipolelab.formats.touchstone import read_touchstone
from dipolelab.inputs import building, declared, symbols
from dipolelab.inputs.parameters import Values
from dipolelab.language import Language
from dipolelab.messages import InputError, Message
from dipolelab.physics import feeder, mom
from dipolelab.physics.mom.grounds import ground_note
from dipolelab.physics.steps import finish
from dipolelab.physics.waves import Complexes
from dipolelab.studies import wire_model
from dipolelab.studies.bench import Bench
from dipolelab.studies.build_reports import design_report, system_report
from dipolelab.studies.design import trust_figures
from dipolelab.studies.feed import read_feed
from dipolelab.studies.measurement import findings
from dipolelab.studies.reports import Report, in_words, network_entries
from dipolelab.studies.station import Station
from dipolelab.studies.wire_model import WireDesign

_POINT = ("frequency_hz", "r_in_ohm", "x_in_ohm", "swr")
_MOST_WAVE_FREQUENCIES = 200  # each is a solve of its own


def _points(frequencies_hz: list[float], z_ohm: Complexes, z0_ohm: float) -> list[Report]:
    rows = zip(frequencies_hz, z_ohm.tolist(), feeder.swr(z_ohm, z0_ohm).tolist(), strict=True)
    return [dict(zip(_POINT, (f, z.real, z.imag, swr), strict=True)) for f, z, swr in rows]


def _varied(deck: Deck, given: Values, now: Values) -> tuple[Deck, float]:
    """The deck with its symbols as they are `now`, and the frequency, which follows them unless it was `given`."""
    changes = symbols.changed(deck.symbols, now)
    varied = read_model(given["file"], changes) if changes else deck
    return varied, now["freq"] * (1 if given["freq"] else varied.frequencies_hz[0] / deck.frequencies_hz[0])


def _bench(deck: Deck, values: Values) -> Bench:
    """A file's antenna as a function of its symbols, the frequency and the feed."""

    def read(now: Values) -> WireDesign:
        varied, frequency_hz = _varied(deck, values, now)
        return WireDesign(varied.model, frequency_hz, read_feed(now))

    own = symbols.parameters(deck.symbols)
    start = {**values, **{parameter.name: deck.symbols[name] for name, parameter in own.items()}}
    start["freq"] = values["freq"] or deck.frequencies_hz[0]
    start["z0"] = values["z0"] or deck.z0_ohm or declared.USUAL_Z0_OHM
    return Bench.of(read, (*own.values(), declared.FREQ, declared.Z0, declared.POWER, *building.FEED), start)


def solve_report(values: Values, lang: Language) -> Report:
    """At one frequency, everything. Over a sweep, the impedances. Under a plane wave, what it induces as well."""
    deck = read_model(values["file"])
    bench, is_swept = _bench(deck, values), len(deck.frequencies_hz) > 1 and not values["freq"]
    is_built = building.is_building(building.FEED, values)
    if is_built or any(values[slot] for slot in building.VARIABLES):
        if is_swept:
            raise InputError("wires.feed_needs_one_frequency", "freq")
        if len(deck.model.sources) != 1:
            raise InputError("wires.feed_needs_one_source" if deck.model.sources else "mom.no_source")
    bench, designed, cautions = design_report(bench, values, lang)
    deck, frequency_hz = _varied(deck, values, bench.values)
    frequencies_hz = list(deck.frequencies_hz) if is_swept else [frequency_hz]
    if deck.wave and len(frequencies_hz) > _MOST_WAVE_FREQUENCIES:
        raise InputError("mom.too_many_frequencies", count=len(frequencies_hz), limit=_MOST_WAVE_FREQUENCIES)
    report, warnings = _solved(deck, bench, frequencies_hz, is_built, lang)
    if deck.wave:
        for point in report["points"]:
            point |= finish(wire_model.induced(deck.model, point["frequency_hz"], deck.wave)).figures
    notes = [note for note in deck.notes if not (values["freq"] and note.key == "nec.default_frequency")]
    notes += [*warnings, *cautions, *(caution.message for caution in find_cautions(deck, max(frequencies_hz)))]
    return {"model": "mom", "z0_ohm": bench.values["z0"], **report, **designed, **in_words(notes, lang)}


def _solved(
    deck: Deck, bench: Bench, frequencies_hz: list[float], is_built: bool, lang: Language
) -> tuple[Report, list[Message]]:
    """`ground`, `points` and, if it `is_built`, `system`; and the warnings."""
    model, feed = deck.model, read_feed(bench.values)
    if deck.wave and not model.sources:
        points = [dict.fromkeys(_POINT, math.nan) | {"frequency_hz": f} for f in frequencies_hz]
        faults = [fault.message for fault in mom.find_faults(model, max(frequencies_hz))]
        ground = lang.say(ground_note(model.ground))
        return {"ground": ground, "points": points}, [Message("wires.only_receives"), *faults]
    if len(frequencies_hz) > 1:
        sweep = finish(mom.sweep(model, frequencies_hz))
        points = _points(frequencies_hz, sweep.impedances_ohm[:, model.main_source], feed.z0_ohm)
        return {"ground": lang.say(sweep.ground_note), "points": points}, [fault.message for fault in sweep.warnings]
    result = finish(wire_model.analyse(model, frequencies_hz[0], feed.z0_ohm))
    solution = result.solution
    assert solution.meshed
    point = {"frequency_hz": frequencies_hz[0], **result.figures, **finish(trust_figures(solution))}
    report = {"ground": lang.say(solution.meshed.ground_note), "points": [point]}
    if not is_built:
        return report, list(result.warnings)
    station = Station(solution, feed)
    nearby = wire_model.band_sweep(station, lambda sweep, *arguments: finish(sweep(*arguments)))
    assert nearby
    system = system_report(bench, station, nearby, ())
    fed = {"points": [wire_model.through_feed(point, station)], "system": system}
    return report | fed, [*result.warnings, *station.warnings]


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
