"""Several amateur bands side by side, each with its SWR, gain and pattern."""

from dataclasses import replace

import numpy as np

from dipolelab.inputs.bands import MOST_BANDS, Band, bands_of
from dipolelab.messages import InputError
from dipolelab.page.antenna import folds
from dipolelab.page.antenna.subject import Shown, Subject
from dipolelab.page.parts import panels
from dipolelab.page.parts.panels import Column, hint, stack
from dipolelab.page.place import Context
from dipolelab.physics import models
from dipolelab.physics.feed import feeder
from dipolelab.studies.analysis.figures import Analysis, rough_error
from dipolelab.views import impedance_charts, pattern_charts
from dipolelab.views.figures import figure_table
from dipolelab.views.impedance_charts import Curve
from dipolelab.views.markup import Content, Html, el

_MARGIN = 0.015  # of the frequency, by which a chart goes beyond each edge of its band
_KEYS = ("r_terminal_ohm", "x_terminal_ohm", "swr", "worst_swr", "gain_dbi", "elevation_rad", "efficiency")
_MAIN_BANDS = ("160m", "80m", "40m", "20m", "15m", "10m", "6m", "2m", "70cm")


def _chosen(context: Context, shown: Shown) -> list[Band]:
    """The design's bands.

    By default, those of a file's frequencies, or the main ones on the impedance chart.
    """
    every, own = bands_of(context.values["region"]), shown.own
    if shown.design.bands:
        return list(shown.design.bands[:MOST_BANDS])
    used_hz = (*shown.design.deck.frequencies_hz, own.setup.frequency_hz)
    found = [band for band in every if any(band.low_hz <= f <= band.high_hz for f in used_hz)]
    if len(found) < 2:
        low_hz = 0.9 * own.setup.frequency_hz if shown.shape else own.span_hz[0]
        found = [b for b in every if b in found or (b.name in _MAIN_BANDS and low_hz <= b.middle_hz <= own.span_hz[1])]
    return found[:MOST_BANDS] or [min(every, key=lambda band: abs(np.log(band.middle_hz / own.setup.frequency_hz)))]


def _on(band: Band, subject: Subject) -> Subject | None:
    """The same antenna in the middle of a band; None until it is solved."""
    setup = replace(subject.setup, frequency_hz=band.middle_hz)
    solution = subject.ask(models.solve, setup.antenna, setup.model, band.middle_hz)
    return replace(subject, analysis=Analysis(setup, solution)) if solution else None


def _column(context: Context, band: Band, shown: Shown) -> tuple[Html, list[Column]]:
    """A band's two charts, with a curve for each design on show; and the figures of the form's and the pinned one."""
    lang, title = context.lang, context.lang.say(band.title)
    low_hz, high_hz = band.low_hz * (1 - _MARGIN), band.high_hz * (1 + _MARGIN)
    subjects, curves = [], []
    for subject in (_on(band, each) for each in shown.subjects):
        if not (subject and (sweep := subject.sweep(low_hz, high_hz))):
            break
        subjects.append(subject)
        x, point = np.linspace(low_hz, high_hz, 121), (band.middle_hz, subject.fed.impedance_ohm)
        curves.append(Curve(subject.name, subject.style, x, subject.fed.seen(sweep)(x), point))
    if not subjects:
        return panels.waiting(lang), [Column(title, f"band{band.key}", shown.own.style, {})]
    own, z0_ohm = subjects[0], shown.own.setup.feed.z0_ohm
    columns = []
    for subject, curve in zip(subjects, curves, strict=True):
        if subject.owner in ("", "pin"):
            inside = np.interp(np.linspace(band.low_hz, band.high_hz, 101), curve.x, curve.z_ohm)
            figures = subject.analysis.main._asdict() | {"worst_swr": float(feeder.swr(inside, z0_ohm).max())}
            name, owner = f"{title}, {subject.name}" if shown.pinned else title, f"{subject.owner}.band{band.key}"
            columns.append(Column(name, owner.lstrip("."), subject.style, figures | rough_error(subject.solution)))
    swr = replace(
        impedance_charts.swr_chart(lang, curves, z0_ohm), id=f"swr-{band.key}", title=lang("bands.swr", band=title)
    )
    cuts = pattern_charts.Cuts(
        [each.solved for each in subjects], all(each.setup.antenna.ground for each in subjects), in_db=True
    )
    is_level = own.analysis.main.elevation_rad < 0.01
    cut = cuts.azimuth(lang) if is_level else cuts.elevation(lang)
    cut = replace(cut, id=f"pattern-{band.key}", title=f"{title}: {cut.title}")
    cautions = panels.warnings(
        lang,
        (
            each
            for each in own.analysis.warnings
            if each.key not in {known.key for known in shown.own.analysis.warnings}
        ),
    )
    return stack(panels.frame(context, swr), panels.frame(context, cut), cautions), columns


def draw(context: Context, shown: Shown) -> Content:
    lang, cards, columns = context.lang, [], []
    for band in _chosen(context, shown):
        try:
            card, own = _column(context, band, shown)
            columns += [(column.name, column.owner, column.figures) for column in own]
        except InputError as error:
            card = el("p", f"{lang.say(band.title)}: {lang.say(error.message)}", class_="warnings")
        cards.append(card)
    keys = [key for key in _KEYS if key != "elevation_rad" or shown.own.setup.antenna.ground]
    listed = figure_table(lang, lang("bands.figures"), keys, columns)
    note = hint(context, "bands.note") if shown.own.fed.chain.tuning or shown.own.fed.chain.networks else None
    return [stack(listed, note, folds.bands_hint(context)), el("div", cards, class_="cards")]
