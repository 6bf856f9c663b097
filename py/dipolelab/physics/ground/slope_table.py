"""A table of Sommerfeld's integrals with their slopes, laid out for reading at many points to half a per cent."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from dipolelab.physics.ground.sommerfeld import SommerfeldTable, stencil
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.geometry import Indices

_FINER = 3  # nodes in ρ and in h to each of the first table's, so that straight lines between them are good enough


def _resampled(values: Floats, nodes: Floats, finer: Floats, is_slope: bool) -> Floats:
    """The values or their slopes at the finer nodes of the first axis, which then becomes the second."""
    first, weights = stencil(nodes, finer, is_slope)
    terms = (values[first + n] * weight.astype(np.float32)[:, None, None, None] for n, weight in enumerate(weights))
    return np.swapaxes(sum(terms), 0, 1)


def _between(nodes: Floats, x: Floats) -> tuple[Indices, NDArray[np.float32]]:
    """The node below each x, and how far x is on the way to the next, in a column."""
    place = np.interp(x, nodes, np.arange(len(nodes), dtype=float))
    below = np.minimum(place.astype(int), len(nodes) - 2)
    return below, (place - below).astype(np.float32)[:, None]


@dataclass(frozen=True, eq=False)
class SlopeTable:
    axes: tuple[Floats, Floats, Floats]
    values: NDArray[np.float32]  # (distances × heights × depths, 4 kernels × the value and two slopes × 2 parts)

    @classmethod
    def of(cls, table: SommerfeldTable) -> "SlopeTable":
        distances, heights, depths = table.axes
        across, up = (
            np.interp(np.arange(_FINER * len(nodes) - _FINER + 1) / _FINER, np.arange(len(nodes)), nodes)
            for nodes in (distances, heights)
        )
        coarse = table.values.astype(np.complex64).view(np.float32).reshape(*map(len, table.axes), -1)
        plain, outward = (_resampled(coarse, distances, across, is_slope) for is_slope in (False, True))
        parts = [
            _resampled(each, heights, up, is_slope)
            for each, is_slope in ((plain, False), (outward, False), (plain, True))
        ]
        together = np.stack([part.reshape(-1, 4, 2) for part in parts], axis=2)
        return cls((across, up, depths), np.asarray(together, dtype=np.float32).reshape(-1, 24))

    def at(self, distance: Floats, height: Floats, depth: Floats) -> NDArray[np.complex64]:
        """The four kernels, each with its slopes along ρ and along h: (4, 3, …)."""
        distances, heights, depths = self.axes
        (row, out), (column, up) = _between(distances, distance.ravel()), _between(heights, height.ravel())
        corner, rise, run = (row * len(heights) + column) * len(depths), len(depths), len(depths) * len(heights)
        first, weights = stencil(depths, depth.ravel(), False) if len(depths) > 1 else (0, [np.ones(1)])
        total = np.zeros((len(corner), 24), dtype=np.float32)
        corners = ((0, (1 - out) * (1 - up)), (rise, (1 - out) * up), (run, out * (1 - up)), (run + rise, out * up))
        for layer, of_layer in enumerate(weights):
            for offset, weight in corners:
                term = self.values.take(corner + (first + layer + offset), axis=0)
                term *= weight * of_layer.astype(np.float32)[:, None]
                total += term
        return np.ascontiguousarray(total.view(np.complex64).T).reshape(4, 3, *distance.shape)
