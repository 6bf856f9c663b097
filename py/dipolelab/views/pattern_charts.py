"""Cuts through a radiation pattern, and the whole of it in three dimensions."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from dipolelab.language import Language
from dipolelab.physics.solution import Solution
from dipolelab.physics.waves import Floats
from dipolelab.views.chart import Axis, Chart, Globe, Series, Style

FLOOR_DB = -30.0


@dataclass(frozen=True)
class Solved:
    """A solution as the charts show it."""

    name: str
    style: Style
    solution: Solution


def _decibels(share: Floats) -> Floats:
    return 10 * np.log10(np.maximum(share, 1e-10))


def _turn(solved: Sequence[Solved], angle_rad: float) -> Floats:
    """Angles from zero, closer together for an antenna with many lobes."""
    waves = max(float(np.ptp(item.solution.position_m)) / item.solution.wavelength_m for item in solved)
    return np.linspace(0, angle_rad, round(angle_rad / np.pi * 90) * min(1 + int(waves / 2), 6) + 1)


def _cut(id_: str, lang: Language, solved: Sequence[Solved], angles: Floats, gains: list[Floats], in_db: bool) -> Chart:
    """Field strength relative to the first solution's peak."""
    peak = solved[0].solution.beam.gain
    levels = [_decibels(gain / peak) if in_db else np.sqrt(gain / peak) for gain in gains]
    top = max(float(level.max()) for level in levels)
    span = (FLOOR_DB, max(0.0, top)) if in_db else (0.0, max(1.0, top))
    series = tuple(
        Series(item.name, angles, level, item.style, kind="line" if index else "area")
        for index, (item, level) in enumerate(zip(solved, levels, strict=True))
    )
    kind: Literal["sky", "polar"] = "sky" if angles[-1] < 4 else "polar"
    y = Axis("E / E_max", "dB" if in_db else "num", span)
    title = lang(f"chart.{id_}", elevation=np.pi / 2 - solved[0].solution.beam.theta_rad)
    return Chart(id_, title, Axis(lang("chart.angle"), "deg"), (y,), series, kind)


def e_plane(lang: Language, solved: Sequence[Solved], in_db: bool) -> Chart:
    """The plane that holds a dipole's wire, with the angle measured from the wire."""
    angles = _turn(solved, 2 * np.pi)
    return _cut("e-plane", lang, solved, angles, [item.solution.pattern(angles, 0.0) for item in solved], in_db)


def elevation(lang: Language, solved: Sequence[Solved], in_db: bool, over_ground: bool = True) -> Chart:
    """The vertical plane through the first solution's peak, with +x to the right."""
    phi = (solved[0].solution.beam.phi_rad + np.pi / 2) % np.pi - np.pi / 2
    angles = _turn(solved, np.pi if over_ground else 2 * np.pi)
    gains = [item.solution.pattern(np.pi / 2 - angles, phi) for item in solved]
    return _cut("elevation", lang, solved, angles, gains, in_db)


def _round_cut(id_: str, lang: Language, solved: Sequence[Solved], theta_rad: float, in_db: bool) -> Chart:
    """Once round the z axis, at a fixed angle from it."""
    angles = _turn(solved, 2 * np.pi)
    return _cut(id_, lang, solved, angles, [item.solution.pattern(theta_rad, angles) for item in solved], in_db)


def h_plane(lang: Language, solved: Sequence[Solved], in_db: bool) -> Chart:
    return _round_cut("h-plane", lang, solved, np.pi / 2, in_db)


def azimuth(lang: Language, solved: Sequence[Solved], in_db: bool) -> Chart:
    """At the elevation of the first solution's peak, but no higher than 45°: overhead, such a cut shows nothing."""
    theta_rad = max(solved[0].solution.beam.theta_rad, np.pi / 4)
    chart = _round_cut("azimuth", lang, solved, theta_rad, in_db)
    return replace(chart, title=lang("chart.azimuth", elevation=np.pi / 2 - theta_rad))


def globe(
    lang: Language, solved: Solved, gain_dbi: float, wires_m: Sequence[Floats], over_ground: bool, in_db: bool
) -> Globe:
    """`gain_dbi` is the peak with every loss, some of which the solution knows nothing of."""
    theta = _turn([solved], np.pi / 2 if over_ground else np.pi)
    phi = np.linspace(0, 2 * np.pi, 61)
    dbi = gain_dbi + _decibels(solved.solution.pattern(theta[:, None], phi) / solved.solution.beam.gain)
    return Globe("globe", lang("chart.globe"), theta, phi, dbi, tuple(wires_m), FLOOR_DB if in_db else None)
