"""The ways in which a sky wave can cover a distance, and an antenna's gain along each."""

import math
from typing import NamedTuple

import numpy as np

from dipolelab.physics.feed.power_flow import FedAntenna
from dipolelab.physics.ground import sky_wave

E_LAYER_M = 110e3
LEAST_ANGLE_RAD = math.radians(3)  # hills and the soil take away nearly all that leaves lower

_AZIMUTHS = np.linspace(0, math.tau, 72, endpoint=False)


class SkyPath(NamedTuple):
    distance_m: float
    layer: str
    hops: int
    elevation_rad: float


def sky_paths(distance_m: float, f_layer_m: float) -> list[SkyPath]:
    """By the F layer in the fewest hops; and by the E layer if one hop will do, or else by F in one hop more."""
    fewest = sky_wave.fewest_hops(distance_m, f_layer_m, LEAST_ANGLE_RAD)
    ways = [("F", f_layer_m, fewest)]
    if sky_wave.fewest_hops(distance_m, E_LAYER_M, LEAST_ANGLE_RAD) == 1:
        ways.append(("E", E_LAYER_M, 1))
    else:
        ways.append(("F", f_layer_m, fewest + 1))
    return [
        SkyPath(distance_m, layer, hops, sky_wave.take_off_angle(distance_m, height_m, hops))
        for layer, height_m, hops in ways
    ]


def gain_along(path: SkyPath, fed: FedAntenna, azimuth_rad: float | None) -> float:
    """The gain in dBi from the transmitter. With no azimuth, the antenna is taken to be turned the best way."""
    gains = fed.solution.pattern(math.pi / 2 - path.elevation_rad, _AZIMUTHS if azimuth_rad is None else azimuth_rad)
    gain = fed.delivered_share * float(np.max(gains))
    return 10 * math.log10(gain) if gain > 1e-10 else -math.inf
