"""A vertical against frequency: its impedance, what tuning does, and what it takes across a band."""

import math
from collections.abc import Sequence

import numpy as np

from dipolelab.language import Language
from dipolelab.physics.antennas import Vertical
from dipolelab.physics.networks import Tuning
from dipolelab.physics.solution import Sweep
from dipolelab.physics.waves import Floats
from dipolelab.studies import vertical
from dipolelab.studies.design import Design, Figures
from dipolelab.studies.station import Station, with_loss
from dipolelab.views.chart import STYLES, Axis, Chart, Series
from dipolelab.views.impedance_charts import Curve, frequency_axis, impedance_chart, round_up


def frequencies(low_hz: float, high_hz: float) -> Floats:
    """Evenly spaced, with more at the low end, where R and X change fastest."""
    even = np.linspace(low_hz, high_hz, 121)
    return np.concatenate([np.geomspace(low_hz, even[3], 8)[:-1], even[3:]])


def vertical_impedance(lang: Language, curves: Sequence[Curve], rho_ohm: float) -> Chart:
    """On scales that hold the working point of a short mast, and cut off the poles."""
    assert curves[0].point
    z_ohm = curves[0].point[1]
    least_r = 10.0 ** math.floor(math.log10(min(z_ohm.real / 2, 0.5)))
    most_x = round_up(min(max(1.2 * abs(z_ohm.imag), 2 * rho_ohm), 12 * rho_ohm))
    return impedance_chart(
        "impedance", lang, frequency_axis(lang, curves[0].x), curves, (least_r, 1e4), (-most_x, most_x)
    )


def tuned_current_chart(
    lang: Language, design: Design[Vertical], station: Station, sweep: Sweep, tuned: Tuning, found: Figures
) -> Chart:
    """The current from a fixed voltage: the one that delivers the given power once the antenna is tuned."""
    f0 = design.frequency_hz
    low_hz, high_hz = vertical.chart_span(design)
    high_hz = min(high_hz, 1.4 * max(f0, found.get("natural_frequency_hz", f0)))
    near = np.geomspace(1e-5, 0.15, 40)
    f = np.sort(np.concatenate([np.linspace(low_hz, high_hz, 140), f0 * (1 - near), [f0], f0 * (1 + near)]))
    f = f[(low_hz <= f) & (f <= high_hz)]
    current_a = found["feed_current_a"]
    voltage_v = current_a * station.tuned_ohm
    z_ohm = sweep(f)
    before, after = (
        voltage_v / np.abs(with_loss(station.loss_ohm, lambda _: z_ohm, network)(f)) for network in ((), tuned.network)
    )
    style = STYLES[design.model]
    series = (
        Series(lang("chart.untuned"), f, before, STYLES["guide"]),
        Series(lang("chart.tuned"), f, after, style),
        Series(lang("chart.tuned"), np.array([f0]), np.array([current_a]), style, kind="point"),
    )
    y = Axis("I", "A", (0, round_up(1.15 * current_a)))
    return Chart("tuned-current", lang("chart.tuned_current", voltage=voltage_v), frequency_axis(lang, f), (y,), series)


def element_chart(lang: Language, design: Design[Vertical], across: vertical.BandTuning, found: Figures) -> Chart:
    """The coil or capacitor at each frequency of the band, above the voltage on it."""
    style, f0 = STYLES[design.model], np.array([design.frequency_hz])
    name = lang(f"field.model_{design.model}")
    axes: list[Axis] = []
    series: list[Series] = []
    for key, label, unit, values in (
        ("inductance_h", "L", "H", across.inductance_h),
        ("capacitance_f", "C", "F", across.capacitance_f),
        ("element_voltage_v", "U", "V", across.voltage_v),
    ):
        finite = values[np.isfinite(values)]
        if finite.any():
            series.append(Series(name, across.frequency_hz, values, style, len(axes)))
            series.append(Series(name, f0, np.array([found[key]]), style, len(axes), "point"))
            axes.append(Axis(label, unit, (0, round_up(1.15 * min(finite.max(), 4 * np.median(finite) or np.inf)))))
    return Chart(
        "element", lang("chart.element"), frequency_axis(lang, across.frequency_hz), tuple(axes), tuple(series)
    )
