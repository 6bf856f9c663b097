"""Gauss–Legendre rules, and the sine and cosine integrals that follow from them."""

from collections.abc import Callable
from functools import cache, wraps
from typing import TypeVar

import numpy as np

from dipolelab.physics.numerics.arrays import Floats

T = TypeVar("T")


@cache
def gauss_rule(count: int) -> tuple[Floats, Floats]:
    """Gauss-Legendre points and weights on [0, 1], from the eigenvectors of the Jacobi matrix."""
    order = np.arange(1, count)
    points, vectors = np.linalg.eigh(np.diag(order / np.sqrt(4.0 * order**2 - 1), -1))
    return (points + 1) / 2, vectors[0] ** 2


def oscillating_rule(phase_rad: Floats | float) -> tuple[Floats, Floats]:
    """A rule on [0, 1], good to about 12 digits for an integrand whose phase turns by up to `phase_rad`."""
    return gauss_rule(4 * int(3 + np.asarray(phase_rad).max() / 10))


def crowded_rule(nearest: Floats, clearance: Floats, per_side: int = 9) -> tuple[Floats, Floats]:
    """Points and weights on [0, 1], along a new first axis, for integrands with a peak of this place and width."""
    t, weights = gauss_rule(per_side)
    sides = np.arcsinh(np.stack([-nearest, 1 - nearest]) / clearance)[:, None]
    stretched = np.concatenate(t[:, None] * sides)
    widths = np.concatenate(weights[:, None] * np.abs(sides))
    return nearest + clearance * np.sinh(stretched), widths * clearance * np.cosh(stretched)


def gauss_rule_for_sum(terms: int, count: int) -> tuple[Floats, Floats]:
    """Points and weights that stand for the sum of a smooth function over 0, 1, …, `terms` − 1."""
    order = np.arange(1, count)
    points, vectors = np.linalg.eigh(np.diag(order * np.sqrt((terms**2 - order**2) / (16.0 * order**2 - 4)), -1))
    return points + (terms - 1) / 2, terms * vectors[0] ** 2


def remembering_grids(function: Callable[[Floats | float], T]) -> Callable[[Floats | float], T]:
    """Keep the results for the last few long arrays of positive numbers, which must then not be altered.

    A chart against 2l/λ asks for the same integrals, to rounding, whatever the length, radius and frequency.
    """
    kept: dict[bytes, T] = {}

    @wraps(function)
    def remembered(x: Floats | float) -> T:
        if np.ndim(x) != 1 or np.size(x) < 100:
            return function(x)
        key = np.log(x).round(10).tobytes()
        result = kept[key] = kept.pop(key) if key in kept else function(x)
        if len(kept) > 8:
            del kept[next(iter(kept))]
        return result

    return remembered


@remembering_grids
def sine_integrals(x: Floats | float) -> tuple[Floats, Floats]:
    """Si x and Cin x = γ + ln x − Ci x, from their definitions.

    scipy has these, but would add 5.2 MB and over a second to the first answer in the browser.
    """
    t, weights = oscillating_rule(x)
    phase = np.multiply.outer(x, t)
    return np.sin(phase) @ (weights / t), 2 * np.sin(phase / 2) ** 2 @ (weights / t)
