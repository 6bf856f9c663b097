"""What tuning with one series part does, and what it takes across a band."""

import numpy as np

from dipolelab.design.setup import Figures, Setup
from dipolelab.language import Language
from dipolelab.physics.feed.power_flow import FedAntenna, with_loss
from dipolelab.physics.models.solution import Sweep
from dipolelab.studies.tuning.series import BandTuning
from dipolelab.views.chart import STYLES, Axis, Chart, Series
from dipolelab.views.impedance_charts import frequency_axis, round_up


def tuned_current_chart(
    lang: Language, setup: Setup, fed: FedAntenna, sweep: Sweep, span_hz: tuple[float, float], found: Figures
) -> Chart:
    """The current from a fixed voltage: the one that delivers the given power once the antenna is tuned."""
    f0, tuned = setup.frequency_hz, fed.chain.tuning
    assert tuned
    low_hz, high_hz = span_hz
    high_hz = min(high_hz, 1.4 * max(f0, found.get("natural_frequency_hz", f0)))
    near = np.geomspace(1e-5, 0.15, 40)
    f = np.sort(np.concatenate([np.linspace(low_hz, high_hz, 140), f0 * (1 - near), [f0], f0 * (1 + near)]))
    f = f[(low_hz <= f) & (f <= high_hz)]
    current_a = found["feed_current_a"]
    voltage_v = current_a * fed.tuned_ohm
    z_ohm = sweep(f)
    before, after = (
        voltage_v / np.abs(with_loss(fed.loss_ohm, lambda _: z_ohm, network)(f)) for network in ((), tuned.network)
    )
    style = STYLES[setup.model]
    series = (
        Series(lang("chart.untuned"), f, before, STYLES["guide"]),
        Series(lang("chart.tuned"), f, after, style),
        Series(lang("chart.tuned"), np.array([f0]), np.array([current_a]), style, kind="point"),
    )
    y = Axis("I", "A", (0, round_up(1.15 * current_a)))
    return Chart("tuned-current", lang("chart.tuned_current", voltage=voltage_v), frequency_axis(lang, f), (y,), series)


def element_chart(lang: Language, setup: Setup, across: BandTuning, found: Figures) -> Chart:
    """The coil or capacitor at each frequency of the band, above the voltage on it."""
    style, f0 = STYLES[setup.model], np.array([setup.frequency_hz])
    name = lang(f"field.model_{setup.model}")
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
