"""Free space, and the array types that the formulas share."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Complexes = NDArray[np.complexfloating[Any, Any]]
Real = TypeVar("Real", float, Floats)

LIGHT_SPEED = 299_792_458.0  # m/s
FREE_SPACE_IMPEDANCE = 376.730313412  # Ω; the textbook formulas round it to 120π


def wavelength(frequency_hz: Real) -> Real:
    """λ = c / f, in metres."""
    return LIGHT_SPEED / frequency_hz


def wavenumber(frequency_hz: Real) -> Real:
    """k = 2π / λ, in radians per metre."""
    return 2 * np.pi * frequency_hz / LIGHT_SPEED
