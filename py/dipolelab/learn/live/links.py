"""Live figures of a radio link, and of a feeder with its load."""

import math
from dataclasses import replace
from functools import cache

import numpy as np

from dipolelab.design.setup import Figures
from dipolelab.inputs import declared
from dipolelab.inputs.parameters import Values
from dipolelab.language import Language
from dipolelab.learn.live.figure import LiveFigure, Picture, knob, point
from dipolelab.physics import models
from dipolelab.physics.feed import feeder
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.textbook import radio_link
from dipolelab.physics.textbook.radio_link import DIPOLE_GAIN
from dipolelab.physics.waves import frequency, wavelength
from dipolelab.physics.wires.shape_wires import plain_dipole
from dipolelab.views import impedance_charts
from dipolelab.views.chart import STYLES, Axis, Chart, Series
from dipolelab.views.impedance_charts import Curve

_SENT_DBM = 30.0
_DISTANCES_M = np.geomspace(100, 1e5, 31)
_Z0_OHM = 50.0
_LINE = STYLES["line"]


@cache
def _area_by_solver() -> float:
    """In square wavelengths: 30π l_eff² / R of a half-wave dipole whose radius is a thousandth of a wavelength."""
    solution = finish(models.solve(plain_dipole(0.5, 0.001), "mom", frequency(1.0)))
    return 30 * math.pi * solution.effective_length_m**2 / solution.impedance_ohm.real


def _received_dbm(values: Values, distance_m: float) -> float:
    kept = max(DIPOLE_GAIN * math.cos(values["tilt"]), 0.0)
    loss_db = radio_link.path_loss_db(distance_m, wavelength(values["freq"]))
    return _SENT_DBM + 20 * math.log10(kept) - loss_db if kept > 1e-9 else -math.inf


def _measure_link(values: Values) -> Figures:
    wavelength_m = wavelength(values["freq"])
    return {
        "area_m2": radio_link.effective_area(DIPOLE_GAIN, wavelength_m),
        "area_mom_m2": _area_by_solver() * wavelength_m**2,
        "path_loss_db": radio_link.path_loss_db(values["distance"], wavelength_m),
        "received_dbm": _received_dbm(values, values["distance"]),
    }


def _draw_link(lang: Language, values: Values, found: Figures) -> list[Picture]:
    name, levels = lang("live.received_dbm"), np.array([_received_dbm(values, r) for r in _DISTANCES_M.tolist()])
    series = (
        Series(name, _DISTANCES_M, np.maximum(levels, -200), _LINE),
        point(name, values["distance"], max(found["received_dbm"], -200), _LINE),
    )
    return [Chart("budget", name, Axis("r", "m", (100, 1e5), log=True), (Axis("P_2", "dBm", (-130, 0)),), series)]


def _reflections(values: Values, waves: Floats | float) -> Complexes:
    """Γ at so many wavelengths from the load."""
    load_ohm = complex(values["r"], values["x"])
    return np.asarray((load_ohm - _Z0_OHM) / (load_ohm + _Z0_OHM) * np.exp(-2j * math.tau * np.asarray(waves)))


def _impedances(reflections: Complexes) -> Complexes:
    return np.asarray(_Z0_OHM * (1 + reflections) / (1 - reflections))


def _measure_feeder(values: Values) -> Figures:
    z_ohm, size = complex(_impedances(_reflections(values, values["line"]))), abs(complex(_reflections(values, 0)))
    swr = float(feeder.swr(z_ohm, _Z0_OHM))
    return {
        "reflection": size,
        "line_swr": swr,
        "travelling_ratio": 1 / swr,
        "reflected_share": size**2,
        "r_seen_ohm": z_ohm.real,
        "x_seen_ohm": round(z_ohm.imag, 9),
    }


def _draw_feeder(lang: Language, values: Values, found: Figures) -> list[Picture]:
    along, waves = np.linspace(0, values["line"], 101), np.linspace(0, 1, 201)
    seen = (values["line"], complex(found["r_seen_ohm"], found["x_seen_ohm"]))
    path = Curve(lang("live.along_line"), _LINE, along, _impedances(_reflections(values, along)), seen)
    series = (
        Series("|U|", waves, np.abs(1 + _reflections(values, waves)), _LINE),
        point("|U|", values["line"], abs(1 + complex(_reflections(values, values["line"]))), _LINE),
    )
    voltage = Axis(lang("live.voltage"), span=(0, 2))
    return [
        replace(impedance_charts.smith_chart(lang, [path], _Z0_OHM), title=lang("live.smith")),
        Chart("standing", lang("live.standing"), Axis(lang("live.from_load"), span=(0, 1)), (voltage,), series),
    ]


RECEPTION = LiveFigure(
    lambda values: {"antenna": "dipole", "length": "0.5wl", "freq": f"{values['freq']:g}Hz", "tab": "current"},
    (
        replace(declared.FREQ, default="150MHz", low=30e6, high=3e9, slider=(30e6, 3e9)),
        knob("distance", "10km", 100, 1e5, "km"),
        knob("tilt", "0deg", 0, math.pi / 2, "deg"),
    ),
    "live.model_reception",
    _measure_link,
    ("area_m2", "area_mom_m2", "path_loss_db", "received_dbm"),
    _draw_link,
)
FEEDER = LiveFigure(
    lambda values: {"antenna": "dipole", "tab": "feeder"},
    (knob("r", "100ohm", 5, 500, "ohm"), knob("x", "0ohm", -200, 200, "ohm"), knob("line", "0", 0, 1)),
    "live.model_feeder",
    _measure_feeder,
    ("reflection", "line_swr", "travelling_ratio", "reflected_share", "r_seen_ohm", "x_seen_ohm"),
    _draw_feeder,
)
