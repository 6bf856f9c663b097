"""A parallel projection of space onto a drawing, in pixels, and back."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from dipolelab.physics.numerics.arrays import Floats

# The azimuth and elevation from which each view looks, in degrees.
FLAT_VIEWS = {"plan": (-90.0, 90.0), "front": (0.0, 0.0), "side": (-90.0, 0.0)}
_MARGIN = 44  # pixels
_LEAST_CELL = 40  # pixels between the lines of the grid


@dataclass(frozen=True)
class Projection:
    """`centre_m` is drawn in the middle, and `scale` is in pixels per metre."""

    size: tuple[float, float]
    angles_deg: tuple[float, float]
    centre_m: tuple[float, ...] = (0.0, 0.0, 0.0)
    scale: float = 1.0

    @cached_property
    def axes(self) -> Floats:
        """Unit vectors to the right, down the paper and towards the viewer."""
        azimuth, elevation = map(math.radians, self.angles_deg)
        level = np.array([math.cos(azimuth), math.sin(azimuth), 0.0])
        down = math.sin(elevation) * level - [0, 0, math.cos(elevation)]
        return np.round([[-level[1], level[0], 0], down, math.cos(elevation) * level + [0, 0, math.sin(elevation)]], 12)

    @property
    def is_flat(self) -> bool:
        return self.angles_deg in FLAT_VIEWS.values()

    @property
    def held_axis(self) -> int:
        """The coordinate that a drag leaves alone: that along which one looks, and the height from above."""
        return 2 if self.angles_deg[1] > 12 else int(np.abs(self.axes[2]).argmax())

    def on_paper(self, points: Floats) -> Floats:
        return np.asarray((points - self.centre_m) @ self.axes[:2].T * self.scale + np.array(self.size) / 2)

    def in_space(self, pixel: Floats, through: Floats) -> Floats:
        """The point under a pixel whose held coordinate is that of the point `through`."""
        point = self.centre_m + (pixel - np.array(self.size) / 2) / self.scale @ self.axes[:2]
        held = self.held_axis
        point += self.axes[2] * (through[held] - point[held]) / self.axes[2, held]
        point[held] = through[held]
        return np.asarray(point)

    @property
    def grid_m(self) -> float:
        """The distance between the lines of the grid: 1, 2 or 5 times a power of ten."""
        decade = 10.0 ** math.floor(math.log10(_LEAST_CELL / self.scale))
        return next(step * decade for step in (1, 2, 5, 10) if step * decade * self.scale >= _LEAST_CELL - 1e-6)

    @property
    def snap_m(self) -> float:
        """The round step to which a dragged point keeps."""
        return self.grid_m / (4 if f"{self.grid_m:e}".startswith("2") else 5)

    def fitted(self, points: Floats) -> "Projection":
        """The same view, moved and scaled to hold these points."""
        along = points @ self.axes.T
        low, high = along.min(axis=0), along.max(axis=0)
        least_m = max(float(np.ptp(points, axis=0).max()) / 20, 1e-9)
        scale = np.min(np.maximum(np.array(self.size) - 2 * _MARGIN, 20) / np.maximum((high - low)[:2], least_m))
        return replace(self, centre_m=tuple(((low + high) / 2 @ self.axes).tolist()), scale=float(scale))

    def holds(self, points: Floats) -> bool:
        paper = self.on_paper(points)
        return bool(np.all((paper >= 4) & (paper <= np.array(self.size) - 4)))

    def zoomed(self, factor: float, pixel: Floats) -> "Projection":
        """Magnified about a pixel."""
        scale = min(max(self.scale * factor, 1e-5), 1e8)
        shift = (pixel - np.array(self.size) / 2) * (1 / self.scale - 1 / scale) @ self.axes[:2]
        return replace(self, centre_m=tuple((self.centre_m + shift).tolist()), scale=scale)

    def panned(self, pixels: Floats) -> "Projection":
        return replace(self, centre_m=tuple((self.centre_m - pixels / self.scale @ self.axes[:2]).tolist()))
