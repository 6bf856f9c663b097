"""Live figures of the dipole with a sinusoidal current, at a wavelength of 20 m."""

import math
from dataclasses import replace
from functools import cache

import numpy as np

from dipolelab.design.opening import from_shape
from dipolelab.design.setup import Figures
from dipolelab.inputs import declared
from dipolelab.inputs.parameters import Quantity, Values
from dipolelab.language import Language
from dipolelab.learn.live.figure import LiveFigure, Picture, point
from dipolelab.physics.models import sinusoidal
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.textbook import dipole, radio_link
from dipolelab.physics.waves import wavelength, wavenumber
from dipolelab.studies.analysis.figures import analyse
from dipolelab.studies.impedance.bandwidth import band_figures
from dipolelab.views import dipole_charts, impedance_charts, pattern_charts, sketches
from dipolelab.views.chart import STYLES, VARIANTS, Axis, Chart, Series
from dipolelab.views.impedance_charts import Curve
from dipolelab.views.pattern_charts import Solved

_START = "antenna=dipole&freq=20m&radius=1mm&length="
_RADIUS = replace(declared.RADIUS, low=5e-4, high=0.1, slider=(5e-4, 0.1))
_BAND_HZ = (7e6, 23e6)
_CURRENT_A = 1.0
_THIN_RHO_OHM = 1000.0
_LINE = STYLES["line"]


def _length(most_m: float) -> Quantity:
    return replace(declared.LENGTH, low=1, high=most_m, slider=(0, most_m))


def solved(lang: Language, values: Values) -> Solved:
    setup = from_shape("dipole", values).setup
    return Solved(lang("field.model_line"), _LINE, sinusoidal.solve(setup.dipole, "line", setup.frequency_hz))


def measure(values: Values) -> Figures:
    """The calculator's figures, and those of the dipole when its feed carries one ampere."""
    setup = from_shape("dipole", values).setup
    shape, k = setup.dipole, wavenumber(setup.frequency_hz)
    kl, found = k * shape.arm_m, finish(analyse(setup)).figures
    at_feed_ohm = float(dipole.emf_impedance(kl, shape.arm_m / shape.radius_m).real)
    return found | {
        "length_share": found["effective_length_m"] / shape.length_m,
        "feed_share": round(abs(math.sin(kl)), 9),
        "x_loop_ohm": float(dipole.loop_reactance(kl, shape.arm_m / shape.radius_m)),
        "ampere_power_w": radio_link.power(_CURRENT_A, at_feed_ohm),
        "ampere_field_v_m": radio_link.broadside_field(
            k, found["effective_length_feed_m"], _CURRENT_A, setup.distance_m
        ),
    }


def _draw_current(lang: Language, values: Values, found: Figures) -> list[Picture]:
    waves, k = dipole_charts.lengths(1), wavenumber(values["freq"])
    lengths_m = waves * wavelength(values["freq"])
    at_feed, at_loop = (
        np.array([length(k, size / 2) for size in lengths_m])
        for length in (dipole.effective_length_feed, dipole.effective_length_loop)
    )
    series = (
        Series("2l", waves, lengths_m, STYLES["guide"]),
        Series(lang("live.at_feed"), waves, at_feed, VARIANTS[0]),
        Series(lang("live.at_loop"), waves, at_loop, VARIANTS[1]),
        point("", found["length_wavelengths"], found["effective_length_m"], _LINE),
    )
    y = Axis(lang("live.l_eff"), "m", (0, float(lengths_m[-1])))
    shape = from_shape("dipole", values).setup.dipole
    return [
        sketches.dipole_sketch(lang, shape, [solved(lang, values)], found["effective_length_m"]),
        Chart("length", lang("figure.effective_length_m"), dipole_charts.length_axis(1), (y,), series),
    ]


def _draw_link(lang: Language, values: Values, found: Figures) -> list[Picture]:
    waves, k = dipole_charts.lengths(0.5), wavenumber(values["freq"])
    kl = np.pi * waves
    power_w = np.array([radio_link.power(_CURRENT_A, r_ohm) for r_ohm in dipole.emf_impedance(kl, 1e3).real])
    emf_v = np.array([radio_link.received_emf(values["field"], dipole.effective_length_feed(k, x / k)) for x in kl])
    name, here = lang("field.model_line"), found["length_wavelengths"]
    series = (
        Series(name, waves, power_w, _LINE),
        Series(name, waves, emf_v, _LINE, 1),
        point(name, here, found["ampere_power_w"], _LINE),
        point(name, here, found["received_emf_v"], _LINE, 1),
    )
    axes = (Axis("P_Σ", "W", (0, 45)), Axis(lang("live.emf"), "V", (0, 8e-3)))
    return [Chart("link", lang("page.radio_link"), dipole_charts.length_axis(0.5), axes, series)]


@cache
def _loop_resistances() -> Floats:
    return dipole.radiation_resistance(np.pi * dipole_charts.lengths(2))


def _draw_radiation(lang: Language, values: Values, found: Figures) -> list[Picture]:
    series = (
        Series(lang("chart.by_poynting"), dipole_charts.lengths(2), _loop_resistances(), _LINE),
        point("", found["length_wavelengths"], found["r_rad_loop_ohm"], _LINE),
    )
    y = Axis(lang("chart.r_loop"), "ohm", (0, 300))
    return [
        Chart("radiation", lang("figure.r_rad_loop_ohm"), dipole_charts.length_axis(2), (y,), series),
        pattern_charts.Cuts([solved(lang, values)], over_ground=False, in_db=False, is_upright_dipole=True).elevation(
            lang
        ),
    ]


def _line_curve(lang: Language, rho_ohm: float, reach: float) -> Curve:
    waves = dipole_charts.lengths(reach)
    return Curve(f"ρ = {lang.quantity(rho_ohm, 'ohm')}", _LINE, waves, dipole.line_impedance(np.pi * waves, rho_ohm))


def _draw_impedance(lang: Language, values: Values, found: Figures) -> list[Picture]:
    here = (found["length_wavelengths"], complex(found["r_in_ohm"], found["x_in_ohm"]))
    curve = replace(_line_curve(lang, found["rho_ohm"], 2), point=here)
    return [impedance_charts.impedance_chart("z", lang, dipole_charts.length_axis(2), [curve], (0, 8e3), (-4e3, 4e3))]


def _measure_band(values: Values) -> Figures:
    setup, found = from_shape("dipole", values).setup, measure(values)
    sweep = finish(setup.sweep(*_BAND_HZ))
    parallel_ohm = float(dipole.line_impedance(math.pi, found["rho_ohm"]).real)
    return (
        found
        | band_figures(finish(setup.solve()), sweep)
        | {"r_series_ohm": found["r_in_ohm"], "r_parallel_ohm": parallel_ohm}
    )


def _draw_thickness(lang: Language, values: Values, found: Figures) -> list[Picture]:
    thin = replace(_line_curve(lang, _THIN_RHO_OHM, 1.4), style=STYLES["guide"])
    curves = [thin, _line_curve(lang, found["rho_ohm"], 1.4)]
    return [impedance_charts.impedance_chart("z", lang, dipole_charts.length_axis(1.4), curves, (0, 7e3), (-4e3, 4e3))]


CURRENT = LiveFigure(
    f"{_START}0.5wl&tab=current",
    (_length(20),),
    "live.model_sine",
    measure,
    ("effective_length_m", "length_share", "feed_share"),
    _draw_current,
)
LINK = LiveFigure(
    f"{_START}0.25wl&tab=current",
    (_length(10),),
    "live.model_link",
    measure,
    ("effective_length_m", "ampere_field_v_m", "ampere_power_w", "received_emf_v"),
    _draw_link,
)
RADIATION = LiveFigure(
    f"{_START}0.5wl&tab=radiation",
    (_length(40),),
    "live.model_sine",
    measure,
    ("r_rad_loop_ohm", "x_loop_ohm", "directivity_dbi"),
    _draw_radiation,
)
IMPEDANCE = LiveFigure(
    f"{_START}0.3wl",
    (_length(40), _RADIUS),
    "live.model_line",
    measure,
    ("r_in_ohm", "x_in_ohm", "rho_ohm"),
    _draw_impedance,
)
THICKNESS = LiveFigure(
    f"{_START}0.5wl&z0=75ohm&tab=feeder",
    (_RADIUS,),
    "live.model_band",
    _measure_band,
    ("rho_ohm", "swr_bandwidth_hz", "r_series_ohm", "r_parallel_ohm"),
    _draw_thickness,
)
