"""Parallel half-wave dipoles side by side, by the method of induced EMF. `kd` is their distance in radians."""

import numpy as np

from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.quadrature import sine_integrals


def mutual_impedance(kd: Floats | float) -> Complexes:
    """Z₁₂ = 30 [2 E(kd) − E(u + π) − E(u − π)], with E(x) = Ci x − j Si x and u = √((kd)² + π²).

    The logarithms in the three cosine integrals cancel. So at no distance it is one dipole's own 73.1 + j42.5 Ω.
    """
    diagonal = np.hypot(kd, np.pi)
    si, cin = sine_integrals(np.stack([np.asarray(kd, dtype=float), diagonal + np.pi, diagonal - np.pi]))
    terms = -cin - 1j * si
    return np.asarray(30 * (2 * terms[0] - terms[1] - terms[2]))


def driven_impedance(own_ohm: complex, mutual_ohm: complex, current_ratio: complex) -> complex:
    """Z₁ = Z₁₁ + Z₁₂ I₂/I₁."""
    return own_ohm + mutual_ohm * current_ratio


def parasitic_current(mutual_ohm: complex, parasite_ohm: complex) -> complex:
    """I₂/I₁ = −Z₁₂/Z₂₂, in a dipole that is not fed."""
    return -mutual_ohm / parasite_ohm
