"""The Bessel function J₀.

scipy has it, but would add 5.2 MB and over a second to the first answer for any antenna over soil.
"""

import math

import numpy as np

from dipolelab.physics.numerics.arrays import Floats

_SERIES_BELOW = 12
_SERIES_TERMS = 26
_HANKEL_TERMS = 10


def bessel_j0(x: Floats) -> Floats:
    """J₀(x) for x ≥ 0, to 10⁻⁹: the power series, then Hankel's expansion."""
    values, small = np.empty(x.shape), x < _SERIES_BELOW
    values[small] = np.polyval([1 / math.factorial(n) ** 2 for n in range(_SERIES_TERMS, -1, -1)], -(x[small] ** 2) / 4)
    large = x[~small]
    terms = np.cumprod([1, *((2 * n - 1) ** 2 / (8 * n) for n in range(1, _HANKEL_TERMS))])
    even, odd = (np.polyval(terms[first::2][::-1], -1 / large**2) for first in (0, 1))
    phase = large - np.pi / 4
    values[~small] = np.sqrt(2 / (np.pi * large)) * (even * np.cos(phase) + odd / large * np.sin(phase))
    return values
