"""Faddeeva's function w(z) = exp(−z²) erfc(−jz), by Weideman's rational series."""

import math
from functools import cache

import numpy as np

from dipolelab.physics.numerics.arrays import Complexes

_TERMS = 24  # for about ten digits
_SCALE = math.sqrt(_TERMS / math.sqrt(2))


@cache
def _coefficients() -> list[float]:
    """The Fourier coefficients of (L² + t²) exp(−t²), where t = L tan(θ/2), from the highest down."""
    angles = np.arange(1 - 2 * _TERMS, 2 * _TERMS) * np.pi / (2 * _TERMS)
    t = _SCALE * np.tan(angles / 2)
    samples = (_SCALE**2 + t * t) * np.exp(-t * t)
    return [float(np.cos(order * angles) @ samples) / (4 * _TERMS) for order in range(_TERMS, 0, -1)]


def faddeeva(z: Complexes) -> Complexes:
    """w(z) in the upper half of the plane."""
    inverse = 1 / (_SCALE - 1j * z)
    ratio, series = (_SCALE + 1j * z) * inverse, np.zeros_like(inverse)
    for coefficient in _coefficients():
        series *= ratio
        series += coefficient
    return np.asarray((2 * series * inverse + 1 / math.sqrt(math.pi)) * inverse)
