"""Charts of impedance, SWR and the Smith chart, for any antenna."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from dipolelab.language import Language
from dipolelab.physics.feed import feeder
from dipolelab.physics.feed.networks import RESONANT
from dipolelab.physics.models.full_wave import Sampled
from dipolelab.physics.models.solution import Sweep
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.views.chart import STYLES, Axis, Chart, Series, Style


@dataclass(frozen=True, eq=False)
class Curve:
    """Impedance along an abscissa, and the working point (abscissa, impedance) if it is to be marked."""

    name: str
    style: Style
    x: Floats
    z_ohm: Complexes
    point: tuple[float, complex] | None = None


def _marked(curves: Sequence[Curve]) -> list[tuple[Curve, Floats, Complexes]]:
    return [(curve, np.array([curve.point[0]]), np.array([curve.point[1]])) for curve in curves if curve.point]


def round_up(value: float) -> float:
    """The next of a few round numbers, so that an axis does not tremble while a slider moves."""
    decade = 10.0 ** math.floor(math.log10(value))
    return next(step * decade for step in (1, 1.5, 2, 3, 4, 6, 8, 10) if step * decade >= value * (1 - 1e-9))


def impedance_chart(
    id_: str, lang: Language, x: Axis, curves: Sequence[Curve], r_span: tuple[float, float], x_span: tuple[float, float]
) -> Chart:
    """R above X. R is on a logarithmic scale if its span does not start at zero."""
    series = [Series(c.name, c.x, c.z_ohm.real, c.style) for c in curves]
    series += [Series(c.name, c.x, c.z_ohm.imag, c.style, 1) for c in curves]
    for curve, place, z in _marked(curves):
        parts = z.real, np.where(np.abs(z.imag) < RESONANT * z.real, 0.0, z.imag)
        series += [Series(curve.name, place, part, curve.style, panel, "point") for panel, part in enumerate(parts)]
    axes = (Axis("R", "ohm", r_span, log=r_span[0] > 0), Axis("X", "ohm", x_span))
    return Chart(id_, lang("chart.impedance"), x, axes, tuple(series))


def fitted_impedance_chart(lang: Language, curves: Sequence[Curve]) -> Chart:
    """R and X against frequency, on scales that hold the working point and all but the sharpest peaks."""
    z_ohm = np.concatenate([curve.z_ohm for curve in curves])
    z_ohm = z_ohm[np.isfinite(z_ohm)]
    marked = [z[0] for _, _, z in _marked(curves)]

    def most(part: Callable[[Any], Any]) -> float:
        sizes = np.sort(np.abs(part(z_ohm)))
        bulk = min(sizes[-1], 4 * sizes[len(sizes) * 9 // 10]) if len(sizes) else 0
        return round_up(1.05 * max(bulk, *(1.2 * abs(part(z)) for z in marked), 1e-9))

    x_axis, most_x = frequency_axis(lang, curves[0].x), most(np.imag)
    return impedance_chart("impedance", lang, x_axis, curves, (0, most(np.real)), (-most_x, most_x))


def vertical_frequencies(low_hz: float, high_hz: float) -> Floats:
    """Frequencies for a vertical's chart: evenly spaced, with more at the low end, where R and X change fastest."""
    even = np.linspace(low_hz, high_hz, 121)
    return np.concatenate([np.geomspace(low_hz, even[3], 8)[:-1], even[3:]])


def vertical_impedance(lang: Language, curves: Sequence[Curve], rho_ohm: float) -> Chart:
    """A vertical's R and X, on scales that hold the working point of a short mast and cut off the poles."""
    assert curves[0].point
    z_ohm = curves[0].point[1]
    least_r = 10.0 ** math.floor(math.log10(min(z_ohm.real / 2, 0.5)))
    most_x = round_up(min(max(1.2 * abs(z_ohm.imag), 2 * rho_ohm), 12 * rho_ohm))
    return impedance_chart(
        "impedance", lang, frequency_axis(lang, curves[0].x), curves, (least_r, 1e4), (-most_x, most_x)
    )


def band_frequencies(frequency_hz: float, sweep: Sweep, q: float) -> Floats:
    """Frequencies for a chart of a few times the width of the resonance, however sharp it is."""
    if isinstance(sweep, Sampled):
        return sweep.frequencies_hz
    reach = round_up(2 / q) if 10 < q < math.inf else 0.2
    return frequency_hz * (1 + reach * np.linspace(-1, 1, 161))


def frequency_axis(lang: Language, frequencies_hz: Floats) -> Axis:
    return Axis(lang("chart.frequency"), "Hz", (float(frequencies_hz[0]), float(frequencies_hz[-1])))


def swr_chart(lang: Language, curves: Sequence[Curve], z0_ohm: float) -> Chart:
    """SWR against frequency, over the first curve's frequencies."""
    series = [Series(c.name, c.x, feeder.swr(c.z_ohm, z0_ohm), c.style) for c in curves]
    best = float(series[0].y.min())
    ends = curves[0].x[[0, -1]]
    series.append(Series(lang("chart.swr_limit"), ends, np.full(2, feeder.BAND_SWR), STYLES["guide"]))
    series += [Series(c.name, f, feeder.swr(z, z0_ohm), c.style, kind="point") for c, f, z in _marked(curves)]
    top = round_up(min(max(6, 3 * best), 1e15))
    y = Axis(lang("chart.swr"), span=(1, top), log=top > 100)
    return Chart("swr", lang("chart.swr_on", z0=z0_ohm), frequency_axis(lang, ends), (y,), tuple(series))


def smith_chart(lang: Language, curves: Sequence[Curve], z0_ohm: float) -> Chart:
    series = [Series(c.name, c.z_ohm.real / z0_ohm, c.z_ohm.imag / z0_ohm, c.style) for c in curves]
    series += [Series(c.name, z.real / z0_ohm, z.imag / z0_ohm, c.style, kind="point") for c, _, z in _marked(curves)]
    return Chart("smith", lang("chart.smith", z0=z0_ohm), Axis("R / Z_0"), (Axis("X / Z_0"),), tuple(series), "smith")
