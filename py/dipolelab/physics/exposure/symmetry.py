"""Upright mirror planes in which the strength of a field repeats itself."""

import math
from dataclasses import dataclass

import numpy as np

from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.geometry import Flags


@dataclass(frozen=True)
class Wedge:
    """The space between two mirrors that meet in an upright axis. One mirror makes a wedge of half a turn."""

    axis: complex  # x + jy
    first_rad: float
    width_rad: float

    def _seen(self, points: Floats) -> Complexes:
        """The points from above, with the axis at zero and the first mirror along the real numbers."""
        return np.asarray((points[:, 0] + 1j * points[:, 1] - self.axis) * np.exp(-1j * self.first_rad))

    def _at(self, points: Floats, angles_rad: Floats) -> Floats:
        turned = self.axis + np.abs(self._seen(points)) * np.exp(1j * (self.first_rad + angles_rad))
        return np.stack([turned.real, turned.imag, points[:, 2]], axis=1)

    def folded(self, points: Floats) -> Floats:
        """For each point, the one in the wedge that has the same field."""
        width = self.width_rad
        return self._at(points, np.abs((np.angle(self._seen(points)) + width) % (2 * width) - width))

    def reflections(self, points: Floats) -> list[Floats]:
        """The points as each of the two mirrors shows them."""
        angles_rad = np.angle(self._seen(points))
        return [self._at(points, 2 * mirror_rad - angles_rad) for mirror_rad in (0, self.width_rad)]

    def is_within(self, points: Floats, reach_m: Floats) -> Flags:
        """Which points have some of the wedge within their reach."""
        seen = self._seen(points)
        beyond_m = (seen * np.exp(-1j * self.width_rad)).imag
        behind_m = -(seen * np.exp(-0.5j * self.width_rad)).real * (self.width_rad < math.pi)
        return np.asarray(np.maximum(np.maximum(-seen.imag, beyond_m), behind_m) <= reach_m)
