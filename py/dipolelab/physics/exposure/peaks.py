"""The strongest field in a zone, by branch and bound.

The zone is covered with cubes, each smaller than the field's own scale there. So the cube that holds the maximum has a
sample which falls short of it by a known factor at most. A cube that cannot beat the best sample even with that factor
is dropped, and the others are halved, until the factor is half a per cent.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dipolelab.physics.exposure.beside_wires import cubes_beside_wires
from dipolelab.physics.exposure.surroundings import Surroundings
from dipolelab.physics.exposure.zones import HALF_DIAGONAL, Zone, halved
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.steps import Steps, stage

# A cube's size is its half-diagonal over the field's scale.
_SAMPLED, _FINAL = 1.0, 0.1
# Of the cubes between two sizes, only so many of the strongest are halved again. More would only follow a ridge.
_RANKED = ((0, 0.25, 12), (0.25, 0.5, 40), (0.5, math.inf, 40))
_FINEST_SHARE = 1 / 8  # of the antenna's radius: nearer to a wire, `beside_wires` says where to look


class Peak(NamedTuple):
    """`ratio` is the field over the allowed one at the best `place` that was found, and nowhere is it over `bound`."""

    ratio: float
    place: Floats
    bound: float


@dataclass(frozen=True, eq=False)
class Exposure:
    """An antenna at its power, against a limit. The `weights` turn the solver's E and H into ratios to that limit."""

    around: Surroundings
    weights: tuple[float, float]

    def ratios(self, strengths: Floats) -> Floats:
        """The greater of E and H, over what is allowed. Its square is the share of the limit."""
        return np.asarray((strengths * self.weights).max(axis=-1))


def _sizes(around: Surroundings, zone: Zone, cubes: Floats, clearances_m: Floats, points: Floats) -> Floats:
    """The cubes' sizes, apart from fringes and from what happens right beside a wire."""
    least_m = max(zone.nearest_m, _FINEST_SHARE * around.ball[1])
    return HALF_DIAGONAL * cubes[:, 3] * around.rates(points, np.maximum(clearances_m, least_m), with_fringes=False)


def _meeting(around: Surroundings, zone: Zone, cubes: Floats) -> Floats:
    if around.wedge and not zone.ring:
        cubes = cubes[around.wedge.is_within(cubes, cubes[:, 3] / math.sqrt(2))]
    return cubes[zone.may_meet(cubes)]


def _covering(around: Surroundings, zone: Zone) -> Floats:
    """Cubes that cover the zone, each small enough to be sampled."""
    cubes, found = zone.whole(), []
    while len(cubes := _meeting(around, zone, cubes)):
        points, clearances_m = zone.places(cubes)
        is_small = _sizes(around, zone, cubes, clearances_m, points) <= _SAMPLED
        found.append(cubes[is_small])
        cubes = halved(cubes[~is_small])
    return np.concatenate([cubes, *found])


def _bounds(around: Surroundings, ratios: Floats, enveloping: Floats, own_sizes: Floats, sizes: Floats) -> Floats:
    """The most that each cube can hold, if the maximum is in it. Fringes that it is too large for are enveloped."""
    bounds = ratios / np.cos(np.minimum(sizes, _SAMPLED))
    if not around.has_fringes:
        return np.asarray(bounds)
    by_envelope = enveloping * (1 + np.minimum(own_sizes, _SAMPLED))
    return np.asarray(np.where(sizes <= _SAMPLED, np.minimum(bounds, by_envelope), by_envelope))


def strongest(exposure: Exposure, zone: Zone, least: float = 0.0, enough: float = math.inf) -> Steps[Peak]:
    """The greatest ratio of the field to the allowed one in a zone.

    One that is under `least` is only bounded, and the search ends as soon as it finds one that is over `enough`.
    """
    around, best, place, bound = exposure.around, 0.0, np.full(3, math.nan), 0.0
    cubes = _covering(around, zone)
    if not zone.ring:
        cubes = np.concatenate([cubes, cubes_beside_wires(around, zone, _FINEST_SHARE * around.ball[1])])
    while len(cubes):
        (points, clearances_m), reach_m = zone.places(cubes), HALF_DIAGONAL * cubes[:, 3]
        strengths = yield from stage(around.strengths(points, reach_m, zone.heights_m), 0, 0)
        ratios, enveloping = exposure.ratios(strengths)
        in_zone = np.where(clearances_m >= 0.99 * zone.nearest_m, ratios, 0)
        if in_zone.max() > best:
            best, place = float(in_zone.max()), points[in_zone.argmax()]
        if best > enough:
            return Peak(best, place, math.inf)

        to_any_wire_m = around.wires.clearances(points)
        own_sizes = reach_m * around.rates(points, to_any_wire_m, with_fringes=False)
        sizes = reach_m * around.rates(points, to_any_wire_m, with_fringes=True)
        bounds = _bounds(around, ratios, enveloping, own_sizes, sizes)
        bound = max(bound, float(bounds[bounds <= least].max(initial=0)))
        goes_on = (bounds > max(best, least)) & (sizes > _FINAL)
        can_rank = _sizes(around, zone, cubes, clearances_m, points) <= _SAMPLED / 2
        for smallest, largest, most in _RANKED:
            ranked = np.flatnonzero(goes_on & can_rank & (smallest < own_sizes) & (own_sizes <= largest))
            goes_on[ranked[np.argsort(-bounds[ranked])[most:]]] = False
        cubes = _meeting(around, zone, halved(cubes[goes_on]))
    return Peak(best, place, max(best, bound))
