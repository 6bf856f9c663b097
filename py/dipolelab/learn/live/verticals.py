"""Live figures of the vertical as an open line: its top, and its tuning."""

from dataclasses import replace

import numpy as np

from dipolelab.design.opening import from_shape
from dipolelab.design.setup import Figures
from dipolelab.inputs import declared
from dipolelab.inputs.parameters import Choice, Values
from dipolelab.language import Language
from dipolelab.learn.live.figure import COIL, LiveFigure, Picture, point
from dipolelab.physics.feed.networks import Part
from dipolelab.physics.feed.power_flow import with_loss
from dipolelab.physics.models import sinusoidal
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.textbook import vertical
from dipolelab.physics.waves import frequency, wavenumber
from dipolelab.studies.analysis import vertical as study
from dipolelab.studies.analysis.figures import analyse
from dipolelab.views import sketches
from dipolelab.views.chart import STYLES, Axis, Chart, Series
from dipolelab.views.impedance_charts import frequency_axis
from dipolelab.views.pattern_charts import Solved

_LINE = STYLES["line"]
_VOLTAGE_V = 100.0
_BAND_HZ = (2e6, 8e6)


def _measure(values: Values) -> Figures:
    setup = from_shape("vertical", values).setup
    return finish(analyse(setup)).figures | finish(study.natural_figures(setup.vertical, setup.model))


def _draw_mast(lang: Language, values: Values, found: Figures) -> list[Picture]:
    shape, k = from_shape("vertical", values).setup.vertical, wavenumber(values["freq"])
    tops_m = np.linspace(0, 40, 41)
    series = [Series("h", tops_m, np.full(len(tops_m), shape.height_m), STYLES["guide"])]
    heights_m = np.array([vertical.effective_height(replace(shape, top_length_m=b), k) for b in tops_m])
    series += [
        Series(lang("live.h_eff"), tops_m, heights_m, _LINE),
        point("", shape.top_length_m, found["effective_height_m"], _LINE),
    ]
    y = Axis(lang("live.h_eff"), "m", (0, 45))
    return [
        sketches.vertical_sketch(lang, shape, [Solved("", _LINE, sinusoidal.solve(shape, "line", values["freq"]))]),
        Chart("height", lang("figure.effective_height_m"), Axis("b", "m", (0, 40)), (y,), tuple(series)),
    ]


def _circuit(values: Values, frequencies_hz: Floats) -> Complexes:
    """The rod, its loss and the coil in series."""
    setup = from_shape("vertical", values).setup
    coil = Part("series", inductance_h=values["coil"])
    return with_loss(setup.loss_ohm, lambda f: sinusoidal.impedance(setup.vertical, "line", f), (coil,))(frequencies_hz)


def _measure_circuit(values: Values) -> Figures:
    found, z_ohm = _measure(values), complex(_circuit(values, np.asarray(values["freq"])))
    dipole_m = found["natural_wavelength_m"] / 2  # a dipole as long as the rod is two rods of half its height
    return found | {
        "x_circuit_ohm": z_ohm.imag,
        "circuit_current_a": _VOLTAGE_V / abs(z_ohm),
        "dipole_wavelength_m": dipole_m,
        "dipole_frequency_hz": frequency(dipole_m),
    }


def _draw_tuning(lang: Language, values: Values, found: Figures) -> list[Picture]:
    frequencies_hz = np.linspace(*_BAND_HZ, 401)
    z_ohm, name = _circuit(values, frequencies_hz), lang("field.model_line")
    series = (
        Series(name, frequencies_hz, z_ohm.imag, _LINE),
        Series(name, frequencies_hz, _VOLTAGE_V / np.abs(z_ohm), _LINE, 1),
        point(name, values["freq"], found["x_circuit_ohm"], _LINE),
        point(name, values["freq"], found["circuit_current_a"], _LINE, 1),
    )
    axes = (Axis("X", "ohm", (-1000, 1000)), Axis("I", "A", (0, 8)))
    title = lang("live.circuit", voltage=_VOLTAGE_V)
    return [Chart("circuit", title, frequency_axis(lang, frequencies_hz), axes, series)]


MAST = LiveFigure(
    "antenna=vertical&top=none&height=20m&top-length=20m&radius=5mm&freq=300m",
    (
        Choice(name="top", options=tuple(declared.TOP_WIRES)),
        replace(declared.HEIGHT, low=5, high=40, slider=(0, 40)),
        replace(declared.TOP_LENGTH, low=1, high=40, slider=(0, 40)),
    ),
    "live.model_mast",
    _measure,
    ("effective_height_m", "equivalent_length_m", "r_in_ohm", "x_in_ohm"),
    _draw_mast,
)
TUNING = LiveFigure(
    "antenna=vertical&height=15m&radius=10mm&freq=3MHz&loss=10ohm&tab=tuning",
    (
        replace(declared.FREQ, low=_BAND_HZ[0], high=_BAND_HZ[1], slider=_BAND_HZ),
        replace(declared.HEIGHT, low=10, high=16, slider=(10, 16)),
        COIL,
    ),
    "live.model_tuning",
    _measure_circuit,
    ("x_circuit_ohm", "circuit_current_a", "natural_frequency_hz", "dipole_frequency_hz"),
    _draw_tuning,
)
