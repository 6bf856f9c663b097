"""Common wire antennas from their dimensions. Horizontal wires run along y, and a beam points along +x."""

import math

from dipolelab.physics.mom import GAP_FRACTION, node_gap
from dipolelab.physics.wires import Point, Source, Span, Wire, WireModel


def _fed_at(wires: list[Wire], fraction: float) -> WireModel:
    """With the source on the first wire."""
    half = min(GAP_FRACTION / 2, fraction, 1 - fraction)
    return WireModel(tuple(wires), (Source(Span(0, fraction - half, fraction + half)),))


def _level(length_m: float, radius_m: float, x_m: float, z_m: float) -> Wire:
    return Wire((x_m, -length_m / 2, z_m), (x_m, length_m / 2, z_m), radius_m)


def _polygon(corners: list[Point], radius_m: float) -> list[Wire]:
    return [Wire(a, b, radius_m) for a, b in zip(corners, [*corners[1:], corners[0]], strict=True)]


def inverted_v(length_m: float, height_m: float, apex_rad: float, radius_m: float) -> WireModel:
    reach_m, tips_m = length_m / 2 * math.sin(apex_rad / 2), height_m - length_m / 2 * math.cos(apex_rad / 2)
    apex = (0.0, 0.0, height_m)
    wires = (Wire((0, -reach_m, tips_m), apex, radius_m), Wire(apex, (0, reach_m, tips_m), radius_m))
    return WireModel(wires, (Source(node_gap(WireModel(wires, ()), 0, True, GAP_FRACTION * length_m)),))


def off_centre(length_m: float, height_m: float, feed: float, radius_m: float) -> WireModel:
    """`feed` is the share of the length on one side of the source."""
    return _fed_at([_level(length_m, radius_m, 0, height_m)], feed)


def end_fed(length_m: float, height_m: float, counterpoise_m: float, radius_m: float) -> WireModel:
    """The counterpoise goes on in line beyond the source."""
    whole_m = length_m + counterpoise_m
    return off_centre(whole_m, height_m, counterpoise_m / whole_m, radius_m)


def folded_dipole(length_m: float, height_m: float, spacing_m: float, radius_m: float) -> WireModel:
    low, high = (_level(length_m, radius_m, 0, z_m) for z_m in (height_m, height_m + spacing_m))
    return _fed_at(_polygon([low.start, low.end, high.end, high.start], radius_m), 0.5)


def ground_plane(
    length_m: float, height_m: float, radials: float, radial_m: float, droop_rad: float, radius_m: float
) -> WireModel:
    """A rod whose foot is at `height_m`, with radials that droop below the level."""
    foot = (0.0, 0.0, height_m)
    reach_m, tips_m = radial_m * math.cos(droop_rad), height_m - radial_m * math.sin(droop_rad)
    bearings = [math.tau * index / radials for index in range(int(radials))]
    wires = [Wire(foot, (reach_m * math.cos(phi), reach_m * math.sin(phi), tips_m), radius_m) for phi in bearings]
    return _fed_at([Wire(foot, (0, 0, height_m + length_m), radius_m), *wires], GAP_FRACTION / 2)


def loop(perimeter_m: float, height_m: float, sides: float, radius_m: float) -> WireModel:
    """An upright regular polygon, fed in the middle of its lowest side, which is at `height_m`."""
    half = math.pi / sides
    reach_m = perimeter_m / sides / (2 * math.sin(half))
    angles = [(2 * index - 1) * half for index in range(int(sides))]
    corners = [(0.0, reach_m * math.sin(a), height_m + reach_m * (math.cos(half) - math.cos(a))) for a in angles]
    return _fed_at(_polygon(corners, radius_m), 0.5)


def yagi(
    driven_m: float,
    reflector_m: float,
    director_m: float,
    directors: float,
    spacing_m: float,
    height_m: float,
    radius_m: float,
) -> WireModel:
    """Equal directors, and equal spacing throughout."""
    wires = [_level(driven_m, radius_m, 0, height_m), _level(reflector_m, radius_m, -spacing_m, height_m)]
    wires += [_level(director_m, radius_m, spacing_m * (index + 1), height_m) for index in range(int(directors))]
    return _fed_at(wires, 0.5)
