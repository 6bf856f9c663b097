"""The ground wave of any antenna over soil, along the azimuth where it is strongest."""

import math
from dataclasses import dataclass

import numpy as np

from dipolelab.design.setup import Figures
from dipolelab.physics.feed.power_flow import FedAntenna
from dipolelab.physics.ground import norton
from dipolelab.physics.ground.norton import level_db
from dipolelab.physics.models.solution import Solution
from dipolelab.physics.mom.soil import ground_wave as along_surface
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.steps import Steps
from dipolelab.physics.waves import wavenumber

_AZIMUTHS = 72
_POINTS_PER_DECADE = 12


@dataclass(frozen=True, eq=False)
class GroundWave:
    """Peak upright fields at the surface, for the solver's own drive. The last distance ends the flat earth."""

    azimuth_rad: float
    distance_m: Floats
    field_v_m: Floats
    lossless_v: float  # field times distance, if the soil along the path took nothing
    asked_m: float
    at_asked_v_m: float  # nan beyond the flat earth

    def figures(self, fed: FedAntenna) -> Figures:
        """The figures at the stated power and distance."""
        field_v_m, lossless_v = self.at_asked_v_m * fed.current_scale, self.lossless_v * fed.current_scale
        return {
            "ground_wave_v_m": field_v_m,
            "ground_wave_db": float(level_db(np.array(field_v_m))),
            "ground_wave_loss_db": float(level_db(np.array(lossless_v / self.asked_m)) - level_db(np.array(field_v_m))),
            "ground_wave_eirp_w": norton.isotropic_power(lossless_v),
            "ground_wave_azimuth_rad": self.azimuth_rad,
            "flat_earth_m": float(self.distance_m[-1]),
        }


def ground_wave(solution: Solution, asked_m: float) -> Steps[GroundWave]:
    """The ground wave from just outside the antenna to the end of the flat earth. Distances are from the origin."""
    assert solution.meshed
    yield 0.0
    currents, soil = solution.meshed.currents, solution.meshed.currents.radiators.soil
    assert soil
    reach_m = float(np.linalg.norm(solution.meshed.antenna.ends_m, axis=-1).max())
    flat_m = norton.flat_earth_m(solution.frequency_hz)

    far_m = 1e4 * (reach_m + solution.wavelength_m) * (1 + reach_m / solution.wavelength_m)
    azimuths = math.tau * np.arange(_AZIMUTHS) / _AZIMUTHS
    bearings = np.stack([np.cos(azimuths), np.sin(azimuths), 0 * azimuths], axis=1)
    around = np.abs(along_surface.far_ground_wave(currents, far_m * bearings))
    best = int(np.argmax(around >= (1 - 1e-6) * around.max()))
    # Far out, the path weakens every antenna's wave as it does that of a short upright one on the surface.
    plain = norton.upright_field(
        wavenumber(solution.frequency_hz), soil.permittivity, far_m * bearings[0], np.eye(3)[2]
    )

    nearest_m = min(max(2 * reach_m, solution.wavelength_m / 2), flat_m / 10)
    distance_m = np.geomspace(nearest_m, flat_m, 2 + int(_POINTS_PER_DECADE * math.log10(flat_m / nearest_m)))
    wanted_m = np.append(distance_m, min(asked_m, flat_m))
    field = np.abs((yield from along_surface.ground_wave(currents, wanted_m[:, None] * bearings[best])))
    at_asked = float(field[-1]) if asked_m <= flat_m else math.nan
    azimuth_rad = float(azimuths[best]) if around.min() < 0.999 * around.max() else math.nan
    return GroundWave(azimuth_rad, distance_m, field[:-1], float(2 * around[best] / abs(plain)), asked_m, at_asked)
