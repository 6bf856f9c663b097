"""Uniform soil, how it reflects a plane wave, and the kinds of ground that an antenna can stand over."""

import cmath
from dataclasses import dataclass
from typing import Literal, TypeGuard

import numpy as np

from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE


@dataclass(frozen=True)
class Soil:
    permittivity: float  # relative
    conductivity_s_per_m: float

    def complex_permittivity(self, k: float) -> complex:
        """ε = ε_r − jσ/(ωε₀), at the free-space wavenumber k."""
        return complex(self.permittivity, -self.conductivity_s_per_m * FREE_SPACE_IMPEDANCE / k)

    def wavenumber(self, k: float) -> complex:
        """β − jα of a wave in the soil, per metre, at the free-space wavenumber k."""
        return k * cmath.sqrt(self.complex_permittivity(k))


SOILS = {
    "very_poor": Soil(5, 0.001),
    "poor": Soil(13, 0.002),
    "average": Soil(13, 0.005),
    "good": Soil(14, 0.01),
    "very_good": Soil(20, 0.0303),
    "fresh_water": Soil(80, 0.001),
    "sea_water": Soil(81, 5.0),
}


def image_factors(permittivity: complex, cos_incidence: Floats) -> tuple[Complexes, Complexes]:
    """Fresnel's coefficients for E in the plane of incidence and across it, signed so that a conductor has 1 and 1."""
    cosine = np.maximum(cos_incidence, 1e-12)
    root = np.sqrt(permittivity - 1 + cosine * cosine)
    return (permittivity * cosine - root) / (permittivity * cosine + root), (root - cosine) / (root + cosine)


@dataclass(frozen=True)
class PerfectGround:
    """A perfect conductor that fills z < 0. Wires that end on it are joined to it, unless `joins_wires` is off."""

    joins_wires: bool = True


GroundMethod = Literal["sommerfeld", "reflection", "mininec"]


@dataclass(frozen=True)
class RealGround:
    """Soil that fills z < 0; docs/ground.md compares the methods."""

    soil: Soil
    method: GroundMethod = "sommerfeld"
    joins_wires: bool = True


Ground = PerfectGround | RealGround


def takes_buried_wires(ground: Ground | None) -> TypeGuard[RealGround]:
    """Whether current can flow into this ground as it does into soil. The others act on it as a sheet of metal."""
    return isinstance(ground, RealGround) and ground.method != "mininec"
