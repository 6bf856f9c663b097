"""The strength of the near field on a plane."""

import math
from dataclasses import dataclass

import numpy as np

from dipolelab.physics.models.solution import Solution
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.steps import Steps
from dipolelab.studies.exposure.search import Exposure, strengths

MAP_SHAPE = (54, 81)


@dataclass(frozen=True)
class Plane:
    """A rectangle in space, by its middle, its unit vectors across and up, and its width."""

    middle_m: tuple[float, ...]
    across: tuple[float, ...]
    up: tuple[float, ...]
    width_m: float

    @property
    def height_m(self) -> float:
        return self.width_m * MAP_SHAPE[0] / MAP_SHAPE[1]


def plane_round(exposure: Exposure, margin_m: float, azimuth_rad: float | None, offset_m: float) -> Plane:
    """The upright plane along an azimuth, `offset_m` to its left; with none, the level plane at that height."""
    ends = exposure.wires_m.reshape(-1, 3)
    middle, across, up = (ends.min(axis=0) + ends.max(axis=0)) / 2, np.eye(3)[0], np.eye(3)[1]
    if azimuth_rad is None:
        middle[2] = offset_m
    else:
        across, up = np.array([math.cos(azimuth_rad), math.sin(azimuth_rad), 0]), np.eye(3)[2]
        middle += offset_m * np.cross(up, across)
    width_m, height_m = (float(np.ptp(ends @ way)) + 2 * margin_m for way in (across, up))
    assert exposure.solution.meshed
    stands = (
        azimuth_rad is not None and exposure.solution.meshed.ground and ends[:, 2].min() < 3 * max(width_m, height_m)
    )
    if stands:
        height_m = float(ends[:, 2].max()) + margin_m
    width_m = max(width_m, height_m * MAP_SHAPE[1] / MAP_SHAPE[0])
    if stands:
        middle[2] = width_m * MAP_SHAPE[0] / MAP_SHAPE[1] / 2
    return Plane(tuple(middle.tolist()), tuple(across.tolist()), tuple(up.tolist()), width_m)


def on_plane(solution: Solution, scale: float, plane: Plane) -> Steps[tuple[Floats, Floats]]:
    """`strengths` at the middles of the cells of a grid, whose rows run upwards."""
    yield 0.0
    up, across = ((np.arange(count) + 0.5 - count / 2) * plane.width_m / MAP_SHAPE[1] for count in MAP_SHAPE)
    points = plane.middle_m + up[:, None, None] * np.array(plane.up) + across[:, None] * np.array(plane.across)
    return (yield from strengths(solution, scale, points))
