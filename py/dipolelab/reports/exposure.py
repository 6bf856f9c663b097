"""The report of the command `exposure`."""

from dipolelab.design.design import Design
from dipolelab.formats.models import check_source
from dipolelab.inputs.exposure import ExposureQuestion
from dipolelab.inputs.parameters import Values
from dipolelab.language import Language
from dipolelab.messages import InputError, distinct
from dipolelab.physics.numerics.steps import finish
from dipolelab.reports.plain import CommandResult, Report, in_words
from dipolelab.studies.analysis.warnings import band_warnings
from dipolelab.studies.building.as_built import as_built
from dipolelab.studies.exposure import wording
from dipolelab.studies.exposure.assessment import BandExposure, assess, bands_in_use


def _band(found: BandExposure, lang: Language) -> Report:
    places = {"farthest_place_m": found.reach, "worst_place_m": found.on_foot}
    return {
        "band": lang.say(found.band.title),
        **found.figures,
        "counts_radials": found.reach.counts_radials,
        **{key: each.place.round(2).tolist() if each else None for key, each in places.items()},
    }


def exposure_report(design: Design, values: Values, lang: Language) -> CommandResult:
    """The figures for all the bands together, and under `bands` those of each."""
    check_source(design.deck)
    if not design.deck.antenna.sources:
        raise InputError("mom.no_source")
    if values["spot-distance"] is None and (values["spot-azimuth"], values["spot-floor"]) != (None, None):
        raise InputError("input.required", "spot-distance")
    design, notes = (design, []) if design.setup.model == "mom" else finish(as_built(design))
    found = assess(design, ExposureQuestion.of(values))
    assert found
    for trouble in found.troubles:  # a program would take the other bands' distance for that of them all
        raise InputError(trouble.key, None, **trouble.values)
    solved_at = [band._replace(low_hz=at_hz, high_hz=at_hz) for band, at_hz in bands_in_use(design)]
    report = {
        "model": "mom",
        "answer": " ".join(map(lang.say, wording.answer(found))),
        "limit": found.question.standard,
        "power_w": design.setup.feed.power_w,
        **found.figures,
        "bands": [_band(band, lang) for band in found.bands],
        "notes": [lang.say(note) for note in wording.notes(found)],
        **in_words(distinct([*notes, *finish(band_warnings(design, solved_at))]), lang),
    }
    return CommandResult(report, design)
