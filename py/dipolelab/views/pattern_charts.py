"""Cuts through a radiation pattern, and the whole of it in three dimensions."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from dipolelab.language import Language
from dipolelab.physics.models.solution import Pattern, Solution
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.views.chart import Axis, Chart, Globe, Series, Style

FLOOR_DB = -30.0


Angles = tuple[float, float, int]
"""The first angle, the last, and how many there are."""


@dataclass(frozen=True)
class Solved:
    """A solution as the charts show it.

    `share` is the part of the transmitter's power that reaches the wires. The solution knows nothing of the losses in
    the feed and at the foot, so without it two designs' patterns could not be compared.
    """

    name: str
    style: Style
    solution: Solution
    share: float = 1.0

    def gains(self, theta: Angles | float, phi: Angles | float) -> Floats:
        return self.share * _gains(self.solution.pattern, theta, phi)


@lru_cache(maxsize=32)
def _gains(pattern: Pattern, theta: Angles | float, phi: Angles | float) -> Floats:
    """The gain on a grid. It is cached, since the page is drawn again as results arrive and a pattern may be slow."""
    thetas, phis = (np.linspace(*each) if isinstance(each, tuple) else each for each in (theta, phi))
    return pattern(np.asarray(thetas)[:, None] if np.ndim(thetas) and np.ndim(phis) else thetas, phis)


def _decibels(share: Floats) -> Floats:
    return 10 * np.log10(np.maximum(share, 1e-10))


def _turn(solved: Sequence[Solved], angle_rad: float) -> Angles:
    """Angles from zero, closer together for an antenna with many lobes."""
    waves = max(float(np.ptp(item.solution.position_m)) / item.solution.wavelength_m for item in solved)
    return 0.0, angle_rad, round(angle_rad / np.pi * 90) * min(1 + int(waves / 2), 6) + 1


def _half_power_width(angles_rad: Floats, gains: Floats, is_closed: bool) -> float:
    """The width of a cut's strongest lobe where it has fallen to half; nan if it does not on both sides."""
    top, step_rad = int(gains.argmax()), float(angles_rad[1] - angles_rad[0])
    onward, back = (
        (np.roll(gains[:-1], -top), np.roll(gains[:0:-1], top)) if is_closed else (gains[top:], gains[top::-1])
    )
    width_rad = 0.0
    for side, may_end in ((onward, top < len(gains) - 1), (back, top > 0)):
        below = np.flatnonzero(side < gains[top] / 2)
        if len(below):
            before, after = side[below[0] - 1 : below[0] + 1]
            width_rad += step_rad * float(below[0] - 1 + (before - gains[top] / 2) / (before - after))
        elif is_closed or may_end:
            return math.nan
    return width_rad


@dataclass(frozen=True)
class Cuts:
    """Two cuts through some patterns: an upright plane, and a cone round the z axis.

    They go through the first solution's peak, except where `asked_rad` gives an azimuth or an elevation. With
    `asked_rad`, even if it gives neither, a cursor marks where they cross. An upright dipole's plane is measured from
    its wire, as in the textbook.
    """

    solved: Sequence[Solved]
    over_ground: bool
    in_db: bool
    is_upright_dipole: bool = False
    is_cartesian: bool = False
    asked_rad: tuple[float | None, float | None] | None = None

    @property
    def _plane_rad(self) -> float:
        """The azimuth that is drawn to the right. Unless one is asked for, that is towards +x."""
        asked, peak = self.asked_rad and self.asked_rad[0], self.solved[0].solution.beam.phi_rad
        return (peak + np.pi / 2) % np.pi - np.pi / 2 if asked is None else asked

    @property
    def cursor_rad(self) -> tuple[float, float]:
        """The cursor's azimuth and elevation. By itself it goes no higher than 45°: overhead, a cone shows nothing."""
        (azimuth, elevation), beam = self.asked_rad or (None, None), self.solved[0].solution.beam
        if elevation is None:
            elevation = 0.0 if self.is_upright_dipole else min(np.pi / 2 - beam.theta_rad, np.pi / 4)
            return beam.phi_rad if azimuth is None else azimuth % math.tau, elevation
        is_behind = math.cos(elevation) < -1e-9
        return (self._plane_rad + np.pi * is_behind) % math.tau, math.asin(math.sin(elevation))

    def _in_plane(self, item: Solved, turn: Angles) -> Floats:
        thetas = turn if self.is_upright_dipole else (np.pi / 2, np.pi / 2 - turn[1], turn[2])
        return item.gains(thetas, self._plane_rad)

    def elevation(self, lang: Language) -> Chart:
        turn = _turn(self.solved, np.pi if self.over_ground else 2 * np.pi)
        azimuth, elevation = self.cursor_rad
        at = elevation if math.cos(azimuth - self._plane_rad) > 0 else np.pi - elevation
        id_, at = ("e-plane", np.pi / 2 - at) if self.is_upright_dipole else ("elevation", at)
        title = (
            lang("chart.elevation_at", azimuth=self._plane_rad % math.tau)
            if self.asked_rad and id_ == "elevation"
            else None
        )
        return self._cut(
            id_, title or lang(f"chart.{id_}"), lang, turn, [self._in_plane(item, turn) for item in self.solved], at
        )

    def azimuth(self, lang: Language) -> Chart:
        turn, (azimuth, elevation) = _turn(self.solved, 2 * np.pi), self.cursor_rad
        id_ = "h-plane" if self.is_upright_dipole else "azimuth"
        title = lang(
            "chart.h-plane" if self.is_upright_dipole and not elevation else "chart.azimuth", elevation=elevation
        )
        return self._cut(
            id_, title, lang, turn, [item.gains(np.pi / 2 - elevation, turn) for item in self.solved], azimuth
        )

    def _at_cursor(self, item: Solved) -> Floats:
        return np.atleast_1d(item.gains(np.pi / 2 - self.cursor_rad[1], self.cursor_rad[0]))

    def figures(self, index: int) -> dict[str, float]:
        """One solution's gain at the cursor, and the half-power width of the strongest lobe in each cut."""
        item = self.solved[index]
        upright, level = (_turn([item], angle) for angle in (np.pi if self.over_ground else 2 * np.pi, 2 * np.pi))
        upright, level = ((0.0, turn[1], 2 * turn[2] - 1) for turn in (upright, level))
        gain, around = float(self._at_cursor(item)[0]), item.gains(np.pi / 2 - self.cursor_rad[1], level)
        return {
            "gain_towards_dbi": 10 * math.log10(gain) if gain > 1e-10 else -math.inf,
            "beamwidth_elevation_rad": _half_power_width(
                np.linspace(*upright), self._in_plane(item, upright), not self.over_ground
            ),
            "beamwidth_azimuth_rad": _half_power_width(np.linspace(*level), around, True),
        }

    def _cut(self, id_: str, title: str, lang: Language, turn: Angles, gains: list[Floats], cursor_rad: float) -> Chart:
        """The gain in dBi with every loss; or else the field strength, relative to the first solution's peak."""
        first, angles = self.solved[0], np.linspace(*turn)
        peak = first.share * first.solution.beam.gain
        top = max(peak, *(float(gain.max()) for gain in gains))
        rim_dbi = math.ceil(10 * math.log10(top) - 1e-6)
        y = (
            Axis("G", "dBi", (rim_dbi + FLOOR_DB, rim_dbi))
            if self.in_db
            else Axis("E / E_max", span=(0.0, math.sqrt(top / peak)))
        )

        def level(gain: Floats) -> Floats:
            return _decibels(gain) if self.in_db else np.sqrt(gain / peak)

        series = [
            Series(item.name, angles, level(gain), item.style, kind="line" if index or self.is_cartesian else "area")
            for index, (item, gain) in enumerate(zip(self.solved, gains, strict=True))
        ]
        if self.asked_rad:
            at = np.array([cursor_rad % math.tau])
            series.append(Series(first.name, at, level(self._at_cursor(first)), first.style, kind="point"))
        if self.is_cartesian:
            x = Axis(lang("chart.angle"), "deg", turn[:2], ticks=tuple(np.linspace(*turn[:2], 7).tolist()))
            return Chart(id_, title, x, (y,), tuple(series))
        return Chart(
            id_, title, Axis(lang("chart.angle"), "deg"), (y,), tuple(series), "sky" if turn[1] < 4 else "polar"
        )


def globe(lang: Language, solved: Solved, antenna: Antenna, in_db: bool) -> Globe:
    theta, phi = _turn([solved], np.pi / 2 if antenna.ground else np.pi), (0.0, 2 * np.pi, 61)
    wires_m = tuple(antenna.ends_m - antenna.ends_m.mean(axis=(0, 1)) * [1, 1, not antenna.ground])
    dbi, floor_db = _decibels(solved.gains(theta, phi)), FLOOR_DB if in_db else None
    return Globe("globe", lang("chart.globe"), np.linspace(*theta), np.linspace(*phi), dbi, wires_m, floor_db)
