"""The SWR and the Smith chart at the transmitter, and the band."""

import numpy as np

from dipolelab.page.antenna import charts
from dipolelab.page.antenna.subject import Shown, Subject
from dipolelab.page.parts import panels
from dipolelab.page.parts.panels import hint, stack
from dipolelab.page.place import Context
from dipolelab.physics.models.full_wave import Sampled
from dipolelab.physics.models.solution import Sweep
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.studies.impedance.bandwidth import BAND_FIGURES, band_figures
from dipolelab.views import impedance_charts
from dipolelab.views.impedance_charts import Curve, band_frequencies
from dipolelab.views.markup import Content


def _across_range(subject: Subject, nearby: Sweep, wide: Sweep) -> tuple[Floats, Sweep]:
    """The range that the form gives, with the finer points round a sharp resonance among the others."""
    if not (isinstance(nearby, Sampled) and isinstance(wide, Sampled)):
        return np.linspace(*subject.span_hz, 401), wide
    whole = nearby.within(wide)
    low_hz, high_hz = subject.span_hz
    inside = whole.frequencies_hz[(whole.frequencies_hz > low_hz) & (whole.frequencies_hz < high_hz)]
    return np.concatenate([[low_hz], inside, [high_hz]]), whole


def draw(context: Context, shown: Shown) -> Content:
    lang, curves, columns = context.lang, [], []
    is_ranged = bool(context.values.get("from") or context.values.get("to"))
    for subject in shown.subjects:
        if sweep := subject.nearby():
            fed, band = subject.fed, band_figures(subject.fed, sweep)
            x = band_frequencies(subject.setup.frequency_hz, sweep, band["q"])
            point = subject.setup.frequency_hz, fed.impedance_ohm
            if is_ranged and (wide := subject.sweep(*subject.span_hz)):
                x, sweep = _across_range(subject, sweep, wide)
            curves.append(Curve(subject.name, subject.style, x, fed.seen(sweep)(x), point))
            columns.append(subject.column_with(band))
        elif not curves:
            return panels.waiting(lang)
    z0_ohm, listed = (
        shown.own.setup.feed.z0_ohm,
        panels.figures_table(context, "page.band", ("swr", "travelling_ratio", *BAND_FIGURES[1:]), columns),
    )
    return [
        panels.frame(context, impedance_charts.swr_chart(lang, curves, z0_ohm)),
        panels.frame(context, impedance_charts.smith_chart(lang, curves, z0_ohm)),
        stack(listed, hint(context, "page.band_note"), charts.sources_table(context, shown.own)),
    ]
