"""The geometry of a sky wave: straight rays over a round earth, and a mirror at the layer's virtual height."""

import math

EARTH_RADIUS_M = 6.371e6


def take_off_angle(distance_m: float, layer_height_m: float, hops: int) -> float:
    """The elevation Δ of a ray that covers a distance along the ground in so many equal hops.

    tan Δ = (cos θ − R/(R + h)) / sin θ, where θ = d/(2 n R) is the angle of half a hop at the earth's centre. It is
    negative if the layer is below the horizon there.
    """
    half_hop = distance_m / (2 * hops * EARTH_RADIUS_M)
    return math.atan2(math.cos(half_hop) - EARTH_RADIUS_M / (EARTH_RADIUS_M + layer_height_m), math.sin(half_hop))


def fewest_hops(distance_m: float, layer_height_m: float, least_angle_rad: float) -> int:
    """The fewest hops for which the ray leaves at no less than this elevation."""
    half_hop = (
        math.acos(EARTH_RADIUS_M * math.cos(least_angle_rad) / (EARTH_RADIUS_M + layer_height_m)) - least_angle_rad
    )
    return math.ceil(distance_m / (2 * half_hop * EARTH_RADIUS_M))
