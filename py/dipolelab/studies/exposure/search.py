"""How far from the wires a limit is exceeded, and how much of it a person meets. docs/fields.md has the method."""

import math
from typing import NamedTuple

import numpy as np

from dipolelab.physics.exposure.peaks import Exposure, Peak, strongest
from dipolelab.physics.exposure.zones import Ring, Zone
from dipolelab.physics.mom.mesh import Elements
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.steps import Steps, stage

HEAD_M = 2.0  # the height up to which a person is exposed
ARM_M = 0.5  # how far a person on foot stays from every wire that is not underfoot
LEAST_M = 0.2  # nearer to a wire than this, the body changes the field too much for a limit on fields to tell anything
MARGIN = 0.05  # at the distance to keep, the field is at least so much under the limit

_AIM = 1 / (1 + MARGIN)
_FAR_ALLOWANCE = 1.3  # for a field that is stronger than the pattern says, as a ground wave is
_CLOSE_ENOUGH = 0.96  # a ratio to the field that is aimed at, or of the two distances that hold it between them


class Reach(NamedTuple):
    """A distance from the wires beyond which the limit is met, and the strongest place at that distance."""

    distance_m: float
    place: Floats
    has_radials: bool = False  # whether any wires lie on the soil or in it
    counts_radials: bool = False  # whether the distance is to be kept from those too


def _shell(exposure: Exposure, wires: Elements, distance_m: float, lift_m: float = 0.0) -> Zone:
    return Zone(wires, distance_m, distance_m, (exposure.around.floor_m + lift_m, math.inf))


def _further_in(exposure: Exposure, distance_m: float, peak: Peak) -> float:
    """The next shell inside one that is under the limit: where the limit is likely to be met, if that is safe.

    No field grows faster than the inverse cube of the distance. And between two shells that are less than a quarter
    wave apart, or more beyond the antenna's own size, there is no room for a focus.
    """
    quarter_m, radius_m = math.pi / 2 / exposure.around.field.k, exposure.around.ball[1]
    safe_m = min(
        distance_m * (peak.bound / _AIM) ** (1 / 3), distance_m - quarter_m * max(1, distance_m / radius_m) ** 2
    )
    likely_m = distance_m * min(max(peak.ratio / _AIM / 0.98, 0.3), _CLOSE_ENOUGH)
    return float(max(likely_m, safe_m, LEAST_M))


def _reach(exposure: Exposure, wires: Elements, far_m: float) -> Steps[Reach]:
    """Shells round the wires are searched from outside, until one is over the limit; then the edge is closed in on."""
    around = exposure.around
    distance_m = max(_FAR_ALLOWANCE * far_m, 1.5 * around.ball[1], math.pi / 2 / around.field.k, LEAST_M)
    clear: tuple[float, Peak] | None = None
    over: tuple[float, Peak] | None = None
    while True:
        peak = yield from strongest(exposure, _shell(exposure, wires, distance_m), _AIM, _AIM)
        clear, over = (clear, (distance_m, peak)) if peak.ratio > _AIM else ((distance_m, peak), over)
        if not clear:
            distance_m *= 1.1 * min(peak.ratio / _AIM, 2)
        elif clear[0] <= LEAST_M or (over and over[0] > _CLOSE_ENOUGH * clear[0]):
            return Reach(clear[0], clear[1].place)
        elif not over:
            distance_m = _further_in(exposure, distance_m, peak)
        elif clear[1].ratio > _CLOSE_ENOUGH * _AIM:
            return Reach(clear[0], clear[1].place)
        else:
            fall = math.log(over[1].ratio / (0.97 * _AIM)) / math.log(over[1].ratio / max(clear[1].ratio, 1e-9))
            distance_m = over[0] * (clear[0] / over[0]) ** min(max(fall, 0.06), 0.9)


def distance_to_keep(exposure: Exposure, far_m: float) -> Steps[Reach]:
    """The distance from the wires beyond which the limit is met everywhere. `far_m` is that which the pattern gives.

    It is measured from the raised wires alone, unless wires underfoot are over the limit farther out than those.
    """
    around, wires = exposure.around, exposure.around.raised_wires
    reach = yield from stage(_reach(exposure, wires, far_m), 0, 0.7)
    if len(wires) == len(around.wires):
        return reach
    underfoot = Zone(
        wires, reach.distance_m, reach.distance_m + 2 * around.ball[1], (around.floor_m, 2 * around.floor_m)
    )
    counts_radials = (yield from strongest(exposure, underfoot, 1, 1)).ratio > 1
    if not counts_radials and reach.place[2] < ARM_M < reach.distance_m:  # the shell may have met a radial's tip
        higher = _shell(exposure, wires, reach.distance_m, ARM_M)
        counts_radials = (yield from strongest(exposure, higher, _AIM / 2, _AIM / 2)).ratio < _AIM / 2
    if counts_radials:
        reach = yield from stage(_reach(exposure, around.wires, far_m), 0.7, 1)
    return reach._replace(has_radials=True, counts_radials=counts_radials)


def worst_on_foot(exposure: Exposure, far_m: float, beam_rad: float) -> Steps[Peak]:
    """The strongest field up to head height. A few places along the main lobe tell how far out that can be."""
    around = exposure.around
    (middle, radius_m), top_m = around.ball, float(around.ends[:, 2].max())
    out_m = radius_m + ARM_M + (top_m + HEAD_M) * np.geomspace(0.1, 30, 16)
    ahead = np.stack(
        [middle[0] + out_m * math.cos(beam_rad), middle[1] + out_m * math.sin(beam_rad), 0 * out_m + HEAD_M], 1
    )
    ratio = float(exposure.ratios((yield from stage(around.strengths(ahead), 0, 0))[0]).max())
    farthest_m = min(max(2 * top_m + HEAD_M, radius_m, _FAR_ALLOWANCE * far_m / ratio), 1e3 * (top_m + HEAD_M))
    return (yield from strongest(exposure, Zone(around.raised_wires, ARM_M, farthest_m, (around.floor_m, HEAD_M))))


def worst_at(exposure: Exposure, ring: Ring, floor_m: float) -> Steps[Peak]:
    """The strongest field on a person who stands on a floor of this height, anywhere on the ring."""
    around = exposure.around
    middle, radius_m = around.ball
    heights_m = (max(floor_m, around.floor_m), floor_m + HEAD_M)
    farthest_m = ring.distance_m + abs(ring.axis - complex(*middle[:2])) + abs(floor_m - middle[2]) + radius_m + HEAD_M
    return (yield from strongest(exposure, Zone(around.raised_wires, LEAST_M, farthest_m, heights_m, ring)))
