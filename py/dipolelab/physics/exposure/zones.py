"""The parts of space in which the strongest field is sought, and the cubes that cover them."""

import math
from dataclasses import dataclass

import numpy as np

from dipolelab.physics.mom.mesh import Elements
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.geometry import Flags, nearest_points

HALF_DIAGONAL = math.sqrt(3) / 2  # of a cube, in its sides
_CORNERS = np.array([(x, y, z) for x in (-1.0, 1.0) for y in (-1.0, 1.0) for z in (-1.0, 1.0)])
_MOVES = 3


def halved(cubes: Floats) -> Floats:
    """The eight cubes that make up each one. A cube is a row of x, y and z of its middle, and its side."""
    middles = cubes[:, None, :3] + cubes[:, None, 3:] / 4 * _CORNERS
    return np.column_stack([middles.reshape(-1, 3), np.repeat(cubes[:, 3] / 2, len(_CORNERS))])


@dataclass(frozen=True)
class Ring:
    """The places at one level distance from an upright axis; or with an azimuth, only one of them."""

    axis: complex  # x + jy
    distance_m: float
    azimuth_rad: float | None = None

    def nearest(self, points: Floats) -> Floats:
        bearings = np.angle(points[:, 0] + 1j * points[:, 1] - self.axis)
        if self.azimuth_rad is not None:
            bearings[:] = self.azimuth_rad
        places = self.axis + self.distance_m * np.exp(1j * bearings)
        return np.stack([places.real, places.imag, points[:, 2]], axis=1)


@dataclass(frozen=True, eq=False)
class Zone:
    """The places that are from `nearest_m` to `farthest_m` from the wires, between two heights, and on any ring."""

    wires: Elements
    nearest_m: float
    farthest_m: float
    heights_m: tuple[float, float]
    ring: Ring | None = None

    def whole(self) -> Floats:
        """One cube that holds it all. It stands on any floor that it reaches."""
        ends = self.wires.ends.reshape(-1, 3)
        side_m = float(np.ptp(ends, axis=0).max()) + 2 * self.farthest_m
        middle = (ends.min(axis=0) + ends.max(axis=0)) / 2
        middle[2] = max(middle[2], self.heights_m[0] + side_m / 2)
        return np.array([[*middle, side_m]])

    def may_meet(self, cubes: Floats) -> Flags:
        middles, sides_m = cubes[:, :3], cubes[:, 3]
        low_m, high_m = self.heights_m
        meets = (middles[:, 2] - sides_m / 2 < high_m) & (middles[:, 2] + sides_m / 2 > low_m)
        if self.ring:
            meets &= np.abs(self.ring.nearest(middles) - middles).max(axis=1) <= sides_m / math.sqrt(2)
        clearances_m = self.wires.clearances(middles[meets])
        outside_m = np.abs(clearances_m - np.clip(clearances_m, self.nearest_m, self.farthest_m))
        meets[meets] = outside_m <= HALF_DIAGONAL * sides_m[meets]
        return np.asarray(meets)

    def places(self, cubes: Floats) -> tuple[Floats, Floats]:
        """A place in the zone for each cube, and its distance from the wires.

        A cube that the zone's edge runs through gets a place on that edge, since a maximum there has a slope. In a
        corner between two wires the place may stay a little too near to one of them.
        """
        points, sides_m, (low_m, high_m) = cubes[:, :3].copy(), cubes[:, 3], self.heights_m
        at_top, at_floor = points[:, 2] + sides_m / 2 >= high_m, points[:, 2] - 0.5001 * sides_m <= low_m
        points[:, 2] = np.where(at_top, high_m, np.where(at_floor, low_m, points[:, 2]))
        points, snap_m = (self.ring.nearest(points), 0.0) if self.ring else (points, sides_m / 2)
        for _ in range(_MOVES):
            feet, clearances_m = nearest_points(points, self.wires.start, self.wires.step)
            wanted_m = np.where(clearances_m < self.nearest_m + snap_m, self.nearest_m, clearances_m)
            wanted_m, away, snap_m = np.minimum(wanted_m, self.farthest_m), points - feet + [1e-9, 2e-9, 0], 0.0
            risen_m = np.clip(feet[:, 2] + away[:, 2] * wanted_m / (clearances_m + 1e-12), low_m, high_m)
            z_m = np.where(at_top | at_floor, points[:, 2], risen_m)
            out = np.sqrt(np.maximum(wanted_m**2 - (z_m - feet[:, 2]) ** 2, 0)) / np.hypot(away[:, 0], away[:, 1])
            points = np.column_stack([feet[:, :2] + away[:, :2] * out[:, None], z_m])
        return points, self.wires.clearances(points)
