"""The lecture's own charts of the dipole, against 2l/λ."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from dipolelab.language import Language
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.textbook import dipole
from dipolelab.views.chart import STYLES, VARIANTS, Axis, Chart, Series
from dipolelab.views.impedance_charts import Curve, impedance_chart, round_up

LECTURE_RHOS_OHM = (800, 600, 400)
_FULL_WAVE_LOOP_OHM = float(dipole.radiation_resistance(np.pi))


def lengths(reach: float) -> Floats:
    """Values of 2l/λ up to `reach`; they include every whole and half wavelength."""
    per_wave = 100 if reach < 5 else 50
    return np.arange(1, round(reach * per_wave) + 1) / per_wave


def length_axis(reach: float) -> Axis:
    return Axis("2l / λ", span=(0, reach))


@lru_cache(maxsize=4)
def family(lang: Language, reach: float) -> tuple[Curve, ...]:
    """A dipole's impedance by the line model, for each of the lecture's three values of ρ."""
    waves = lengths(reach)
    return tuple(
        Curve(f"ρ = {lang.quantity(rho, 'ohm')}", style, waves, dipole.line_impedance(np.pi * waves, rho))
        for rho, style in zip(LECTURE_RHOS_OHM, VARIANTS, strict=False)
    )


def dipole_impedance(id_: str, lang: Language, x: Axis, curves: Sequence[Curve], rho_ohm: float) -> Chart:
    """R and X, on scales that just hold the first parallel resonance of a line of impedance `rho_ohm`."""
    top = round_up(max(1.05 * rho_ohm**2 / _FULL_WAVE_LOOP_OHM, 400))
    return impedance_chart(id_, lang, x, curves, (0, top), (-0.6 * top, 0.6 * top))


def radiation_resistance_chart(lang: Language, reach: float, waves: float, r_loop_ohm: float, model: str) -> Chart:
    """R_loop against 2l/λ, found in the textbook's two ways, with one curve drawn over the other."""
    x = lengths(reach)
    series = (
        Series(lang("chart.by_poynting"), x, dipole.radiation_resistance(np.pi * x), STYLES["line"]),
        Series(lang("chart.by_si_ci"), x, dipole.radiation_resistance_si_ci(np.pi * x), VARIANTS[2]),
        Series(lang(f"field.model_{model}"), np.array([waves]), np.array([r_loop_ohm]), STYLES[model], kind="point"),
    )
    y = Axis(lang("chart.r_loop"), "ohm", (0, round_up(1.05 * max(float(series[0].y.max()), r_loop_ohm))))
    return Chart("radiation", lang("figure.r_rad_loop_ohm"), length_axis(reach), (y,), series)
