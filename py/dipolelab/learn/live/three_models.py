"""The live figure that sets the two textbook models beside the full-wave solver."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from dipolelab.design.opening import from_shape
from dipolelab.design.setup import Figures
from dipolelab.inputs import declared
from dipolelab.inputs.parameters import Values
from dipolelab.language import Language
from dipolelab.learn.live.figure import LiveFigure, Picture
from dipolelab.physics import mom
from dipolelab.physics.models import sinusoidal
from dipolelab.physics.numerics.arrays import Complexes
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.waves import frequency, wavelength
from dipolelab.physics.wires.shape_wires import plain_dipole
from dipolelab.physics.wires.shapes import Dipole
from dipolelab.views import impedance_charts
from dipolelab.views.chart import STYLES, Axis, Chart, Series
from dipolelab.views.impedance_charts import Curve

_WAVES = np.arange(35, 121) / 100


@lru_cache(maxsize=8)
def _solve(shape: Dipole, frequency_hz: float) -> mom.MeshSolution:
    return finish(mom.solve(plain_dipole(shape.length_m, shape.radius_m), frequency_hz))


@lru_cache(maxsize=6)
def _sweep(shape: Dipole, model: str) -> Complexes:
    frequencies_hz = _WAVES * frequency(shape.length_m)
    if model != "mom":
        return sinusoidal.impedance(shape, model, frequencies_hz)
    return finish(mom.sweep(plain_dipole(shape.length_m, shape.radius_m), frequencies_hz)).impedances_ohm[:, 0]


def _measure(values: Values) -> Figures:
    shape, frequency_hz = from_shape("dipole", values).setup.dipole, values["freq"]
    found = {"length_wavelengths": shape.length_m / wavelength(frequency_hz)}
    for model in declared.MODELS:
        if model == "mom":
            z_ohm = _solve(shape, frequency_hz).impedances_ohm[0]
        else:
            z_ohm = complex(sinusoidal.impedance(shape, model, np.asarray(frequency_hz)))
        found |= {f"r_{model}_ohm": z_ohm.real, f"x_{model}_ohm": z_ohm.imag}
    sizes = np.abs(_solve(shape, frequency_hz).currents.along(0, np.linspace(0, 1, 201)))
    return found | {"feed_mom_share": float(sizes[100] / sizes.max())}


def _current_chart(lang: Language, shape: Dipole, frequency_hz: float) -> Chart:
    sine = sinusoidal.solve(shape, "line", frequency_hz)
    solved = _solve(shape, frequency_hz).currents.along(0, sine.position_m / shape.length_m + 0.5)
    series = tuple(
        Series(lang(name), sine.position_m, np.abs(current) / np.abs(current).max(), STYLES[model])
        for name, model, current in (("live.sine", "line", sine.current), ("live.name_mom", "mom", solved))
    )
    return Chart("current", lang("chart.current"), Axis("z", "m"), (Axis("|I| / I_max", span=(0, 1.05)),), series)


def _draw(lang: Language, values: Values, found: Figures) -> list[Picture]:
    shape = from_shape("dipole", values).setup.dipole
    curves = [
        Curve(lang(f"live.name_{model}"), STYLES[model], _WAVES, _sweep(shape, model)) for model in declared.MODELS
    ]
    curves[-1] = replace(
        curves[-1], point=(found["length_wavelengths"], complex(found["r_mom_ohm"], found["x_mom_ohm"]))
    )
    x = Axis("2l / λ", span=(float(_WAVES[0]), float(_WAVES[-1])))
    return [
        impedance_charts.impedance_chart("z", lang, x, curves, (10, 2e4), (-3e3, 3e3)),
        _current_chart(lang, shape, values["freq"]),
    ]


MODELS = LiveFigure(
    f"antenna=dipole&length=10m&radius=5mm&freq=20m&overlay={','.join(declared.MODELS)}",
    (
        replace(declared.FREQ, low=10.5e6, high=35.9e6, slider=(10.5e6, 35.9e6)),
        replace(declared.RADIUS, low=1e-3, high=0.05, slider=(1e-3, 0.05)),
    ),
    "live.model_three",
    _measure,
    tuple(f"{part}_{model}_ohm" for part in "rx" for model in declared.MODELS),
    _draw,
)
