"""Gauss–Legendre rules, and the sine and cosine integrals that follow from them."""

from functools import cache

import numpy as np
from numpy.polynomial.legendre import leggauss

from dipolelab.physics.waves import Floats


@cache
def unit_rule(count: int) -> tuple[Floats, Floats]:
    """Nodes and weights on [0, 1]."""
    nodes, weights = leggauss(count)
    return (nodes + 1) / 2, weights / 2


def oscillating_rule(phase_rad: Floats | float) -> tuple[Floats, Floats]:
    """A rule on [0, 1], good to about 12 digits for an integrand whose phase turns by up to `phase_rad`."""
    return unit_rule(4 * int(3 + np.asarray(phase_rad).max() / 10))


def sine_integrals(x: Floats | float) -> tuple[Floats, Floats]:
    """Si x and Cin x = γ + ln x − Ci x, from their definitions.

    scipy has these, but in the browser it arrives after numpy, and the first answer does not wait for it.
    """
    t, weights = oscillating_rule(x)
    phase = np.multiply.outer(x, t)
    return np.sin(phase) @ (weights / t), 2 * np.sin(phase / 2) ** 2 @ (weights / t)
