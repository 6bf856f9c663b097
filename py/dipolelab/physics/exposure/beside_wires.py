"""Where to look right beside a wire. So close, the field follows the wire's own current and charge."""

import math

import numpy as np

from dipolelab.physics.exposure.surroundings import Surroundings
from dipolelab.physics.exposure.zones import Zone
from dipolelab.physics.mom.elements import shapes, slopes
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.geometry import Flags, Indices, cross, norm

_STATIONS = np.array([0.0, 0.5, 1.0])  # on each of the solver's elements, which are as fine as the current needs
_MOST_RAISED, _MOST_UNDERFOOT = 40, 6  # stations, for the current and again for the charge
_SIDES = 5  # cubes round a wire


def _strongest(stations: Floats, amounts: Floats, is_candidate: Flags, most: int, apart_m: float) -> Indices:
    """The stations with the most of each amount, of which no two are much closer together than `apart_m`."""
    chosen: dict[tuple[float, ...], int] = {}
    for amount in amounts:
        firsts: dict[tuple[float, ...], int] = {}
        for index in np.flatnonzero(is_candidate)[np.argsort(-amount[is_candidate])].tolist():
            firsts.setdefault(tuple((stations[index] // apart_m).tolist()), index)
            if len(firsts) == most:
                break
        chosen |= firsts
    return np.array(list(chosen.values()), dtype=int)


def _all_round(stations: Floats, ways: Floats, radius_m: float) -> Floats:
    """Points on a circle round each station, whose wire runs along the unit vector in `ways`: (sides, stations, 3)."""
    aside = cross(ways, np.where(np.abs(ways[:, 2:]) < 0.9, [0.0, 0.0, 1.0], [1.0, 0.0, 0.0]))
    aside *= radius_m / norm(aside)[:, None]
    angles = math.tau * np.arange(_SIDES)[:, None, None] / _SIDES
    return np.asarray(stations + np.cos(angles) * cross(ways, aside) + np.sin(angles) * aside)


def cubes_beside_wires(around: Surroundings, zone: Zone, close_m: float) -> Floats:
    """Small cubes above the wires underfoot, and round the others if the zone comes within `close_m` of them."""
    currents = around.meshed.currents
    elements, lengths_m = currents.mesh.elements, norm(currents.mesh.elements.step)
    stations, element = elements.points(_STATIONS).reshape(-1, 3), np.repeat(np.arange(len(elements)), len(_STATIONS))
    is_low = (stations[:, 2] < around.floor_m / 2) & (around.floor_m > 0)
    stations[is_low, 2] = around.floor_m
    sides_m = np.maximum(lengths_m[element] / 2, np.where(is_low, around.floor_m, zone.nearest_m / 2))
    outside_m = np.abs(stations[:, 2] - np.clip(stations[:, 2], *zone.heights_m))
    current, charge = (np.abs(currents.amplitudes @ each(_STATIONS).T).ravel() for each in (shapes, slopes))
    amounts = np.array([current, charge / lengths_m[element]]) / np.maximum(outside_m, zone.nearest_m)

    is_own = around.wedge.is_within(stations, sides_m / 2) if around.wedge else np.ones_like(is_low)
    is_close = ~is_low & (outside_m < 2 * close_m) & (zone.nearest_m < close_m)
    is_low &= (zone.nearest_m < zone.farthest_m) & (zone.wires.clearances(stations) >= zone.nearest_m)
    raised = _strongest(stations, amounts, is_close & is_own, _MOST_RAISED, zone.nearest_m)
    low = _strongest(stations, amounts, is_low & is_own, _MOST_UNDERFOOT, around.floor_m)
    ways = elements.step[element[raised]] / lengths_m[element[raised], None]
    middles = np.concatenate([*_all_round(stations[raised], ways, zone.nearest_m), stations[low]])
    middles[:, 2] = np.clip(middles[:, 2], *zone.heights_m)
    return np.column_stack([middles, np.concatenate([np.tile(sides_m[raised], _SIDES), sides_m[low]])])
