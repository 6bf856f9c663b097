"""The strength of the field on a plane, and on a person who stands anywhere on the ground."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from dipolelab.physics.exposure.surroundings import Surroundings
from dipolelab.physics.models.solution import Solution
from dipolelab.physics.mom.mesh import Elements
from dipolelab.physics.mom.quick.panels import counted_out
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.studies.exposure.assessment import surroundings
from dipolelab.studies.exposure.search import ARM_M, HEAD_M

MAP_SHAPE = (57, 81)
_STRIDES = (8, 4, 2, 1)  # in cells, between those that are worked out as a map sharpens

_SMOOTH = 0.9  # of the field's own scale: across less than this, it is interpolated
_MOST_HEIGHTS = 9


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

    @property
    def cell_m(self) -> float:
        return self.width_m / MAP_SHAPE[1]

    @property
    def cells(self) -> Floats:
        """The middles of the cells, in rows that run upwards."""
        up, across = ((np.arange(count) + 0.5 - count / 2) * self.cell_m for count in MAP_SHAPE)
        return np.asarray(
            self.middle_m + up[:, None, None] * np.array(self.up) + across[:, None] * np.array(self.across)
        )


def plane_round(
    wires_m: Floats, shown_m: Floats, has_ground: bool, azimuth_rad: float | None, offset_m: float
) -> Plane:
    """The upright plane along an azimuth, `offset_m` to its left; with none, the level plane at that height.

    Its middle is that of the wires, and it takes in the points `shown_m`.
    """
    ends = wires_m.reshape(-1, 3)
    middle, across, up = (ends.min(axis=0) + ends.max(axis=0)) / 2, np.eye(3)[0], np.eye(3)[1]
    if azimuth_rad is None:
        middle[2] = offset_m
    else:
        across, up = np.array([math.cos(azimuth_rad), math.sin(azimuth_rad), 0]), np.eye(3)[2]
        middle += offset_m * np.cross(up, across)
    width_m, height_m = (2 * float(np.abs((shown_m - middle) @ way).max()) for way in (across, up))
    stands = azimuth_rad is not None and has_ground and ends[:, 2].min() < 3 * max(width_m, height_m)
    if stands:
        height_m = float(shown_m[:, 2].max())
    width_m = max(width_m, height_m * MAP_SHAPE[1] / MAP_SHAPE[0])
    if stands:
        middle[2] = width_m * MAP_SHAPE[0] / MAP_SHAPE[1] / 2
    return Plane(tuple(middle.tolist()), tuple(across.tolist()), tuple(up.tolist()), width_m)


def _strengths(around: Surroundings, points: Floats, reach_m: float, heights_m: tuple[float, float]) -> Steps[Floats]:
    """E and H round each point. Points that are one another's mirror images are worked out once."""
    points = around.wedge.folded(points) if around.wedge else points.copy()
    points[:, 2] = np.maximum(points[:, 2], around.floor_m)
    first: dict[tuple[float, ...], int] = {}
    twin = [first.setdefault(tuple(row), len(first)) for row in (points / reach_m).round(4).tolist()]
    return (yield from around.strengths(np.array(list(first)).reshape(-1, 3) * reach_m, reach_m, heights_m))[1, twin]


def _doubled(values: Floats) -> Floats:
    """With a row and a column between every two, each the geometric mean of its neighbours."""
    for _ in range(2):
        finer = np.repeat(values, 2, axis=0)[:-1]
        finer[1::2] = np.sqrt(values[:-1] * values[1:])
        values = finer.swapaxes(0, 1)
    return values


def _raster(
    around: Surroundings, plane: Plane, wires: Elements, finest: int, at: Callable[[Floats, float], Steps[Floats]]
) -> Steps[Floats]:
    """E and H in each cell. A cell is worked out only where the field is too rough to take from the cells round it."""
    cells, reach_m = plane.cells, finest * plane.cell_m / 2
    flat = cells.reshape(-1, 3)
    rates = around.rates(flat, np.maximum(wires.clearances(flat), plane.cell_m), with_fringes=True).reshape(MAP_SHAPE)
    sparse = cells[:: _STRIDES[0], :: _STRIDES[0]]
    values = (yield from stage(at(sparse.reshape(-1, 3), reach_m), 0, 0.1)).reshape(*sparse.shape[:2], 2)
    for stride in _STRIDES[1:]:
        values, is_wanted = _doubled(values), 2 * stride * plane.cell_m * rates[::stride, ::stride] > _SMOOTH
        is_wanted[::2, ::2] = False
        if stride >= finest and is_wanted.any():
            work = at(cells[::stride, ::stride][is_wanted], reach_m)
            values[is_wanted] = yield from stage(work, 0.5 / stride, 1 / stride)
    return values


def on_plane(solution: Solution, plane: Plane, finest: int = 1) -> Steps[Floats]:
    """The peak E and H for the solver's own drive, along the last axis. In the ground they are nan.

    Where the lobes from the ground's reflection are finer than a cell, the cell has the strongest of them.
    """
    yield 0.0
    around = yield from stage(surroundings(solution), 0, 0)
    z_m = plane.middle_m[2]
    heights_m = (around.floor_m, math.inf) if plane.up[2] else (z_m, z_m)
    values = yield from _raster(around, plane, around.wires, finest, lambda at, m: _strengths(around, at, m, heights_m))
    values[(plane.cells[..., 2] < 0) & bool(around.meshed.ground)] = np.nan
    return values


def on_foot(solution: Solution, plane: Plane, finest: int = 1) -> Steps[Floats]:
    """The greatest E and H up to head height over each cell of a level plane, which is itself at head height."""
    yield 0.0
    around = yield from stage(surroundings(solution), 0, 0)
    heights_m = (around.floor_m, HEAD_M)

    def in_columns(heads: Floats, reach_m: float) -> Steps[Floats]:
        feet = heads * [1, 1, 0]
        clear_m = np.maximum(np.minimum(*(around.raised_wires.clearances(each) for each in (feet, heads))), ARM_M)
        counts = np.clip(np.ceil(HEAD_M * around.rates(heads, clear_m, with_fringes=True) / 0.6), 1, _MOST_HEIGHTS - 1)
        counts = counts.astype(int) + 1
        column, number = counted_out(counts)
        points = feet[column]
        points[:, 2] = HEAD_M - (HEAD_M - around.floor_m) * number / (counts[column] - 1)
        reach_m = max(reach_m, HEAD_M / (_MOST_HEIGHTS - 1) / 2)
        values = yield from _strengths(around, points, reach_m, heights_m)
        return np.maximum.reduceat(values, np.flatnonzero(number == 0))

    return (yield from _raster(around, plane, around.raised_wires, finest, in_columns))
