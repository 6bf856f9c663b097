"""Zeros and peaks of vectorised functions, found by zooming a grid.

A call on 33 points costs little more than a call on one, so this beats scalar iteration, and it keeps
scipy.optimize (8.2 MB, with the parts of scipy that it needs) out of the browser.
"""

from collections.abc import Callable

import numpy as np

from dipolelab.physics.numerics.arrays import Floats

Function = Callable[[Floats], Floats]

_ZOOM = np.linspace(0, 1, 33)


def _crossings(values: Floats) -> list[int]:
    below, above = values < 0, values >= 0  # nan is neither
    return [int(i) for i in np.flatnonzero((below[:-1] & above[1:]) | (above[:-1] & below[1:]))]


def first_zero(function: Function, grid: Floats, zooms: int = 3) -> float | None:
    """Where `function` first changes sign along `grid`, which may run either way; None if it does not."""
    zero = None
    for _ in range(zooms + 1):
        values = function(grid)
        found = _crossings(values)
        if not found:
            break
        i = found[0]
        start, step = grid[i], grid[i + 1] - grid[i]
        bounded = np.isfinite(values[i] + values[i + 1])
        zero = float(start + step * (values[i] / (values[i] - values[i + 1]) if bounded else 0.5))
        grid = start + step * _ZOOM
    return zero


def zeros(function: Function, grid: Floats) -> list[tuple[float, bool]]:
    """Every sign change along `grid`, with whether the function rises through it."""
    values = function(grid)
    found = ((first_zero(function, grid[i : i + 2]), bool(values[i] < 0)) for i in _crossings(values))
    return [(zero, rising) for zero, rising in found if zero is not None]


def peak(function: Function, grid: Floats) -> tuple[float, float]:
    """The place and height of the highest peak. `grid` must have several points on every lobe, and start on an axis
    of the function's symmetry: so if its first point is still the highest after one zoom, that is the peak."""
    for zoom in range(4):
        values = function(grid)
        i = int(np.argmax(values))
        place, height = float(grid[i]), float(values[i])
        if i == 0 and zoom:
            break
        low, high = grid[max(i - 1, 0)], grid[min(i + 1, len(grid) - 1)]
        grid = low + (high - low) * _ZOOM
    return place, height
