"""Uniform soil, and how it reflects a plane wave."""

from dataclasses import dataclass

import numpy as np

from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE, Complexes, Floats


@dataclass(frozen=True)
class Soil:
    permittivity: float  # relative
    conductivity_s_per_m: float

    def complex_permittivity(self, k: float) -> complex:
        """ε = ε_r − jσ/(ωε₀), at the free-space wavenumber k."""
        return complex(self.permittivity, -self.conductivity_s_per_m * FREE_SPACE_IMPEDANCE / k)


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
