"""The strength of the near field at given points, and how far from the wires a limit is exceeded."""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from dipolelab.physics import mom
from dipolelab.physics.exposure_limits import Limit
from dipolelab.physics.models.solution import Solution
from dipolelab.physics.mom.far_field import spherical_axes
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.geometry import distance_to, norm
from dipolelab.physics.numerics.steps import Steps, stage

HEAD_M = 2.0  # the height up to which a person on the ground is exposed

_SEEDS = 24  # points on the wires from which the search sets out
_STEPS_OUT = 9
_CLIMBS, _CLIMBERS = 9, 6
_AROUND = np.array([way for way in itertools.product((-1.0, 0.0, 1.0), repeat=3) if any(way)])


def strengths(solution: Solution, scale: float, points_m: Floats) -> Steps[tuple[Floats, Floats]]:
    """The peak sizes of E and H, with the solver's currents times `scale`. Inside a wire or the ground they are nan."""
    assert solution.meshed
    found = yield from mom.near_field(solution.meshed.currents, points_m)
    e_v_m, h_a_m = (scale * np.linalg.norm(field, axis=-1) for field in (found.e_v_per_m, found.h_a_per_m))
    is_outside = (e_v_m > 0) | (h_a_m > 0)
    return np.where(is_outside, e_v_m, np.nan), np.where(is_outside, h_a_m, np.nan)


@dataclass(frozen=True)
class Exposure:
    """An antenna at its power, against a limit. `duty` is the average power over the peak envelope power."""

    solution: Solution
    scale: float
    limit: Limit
    duty: float

    def share(self, e_v_m: Floats, h_a_m: Floats) -> Floats:
        """How much of the limit these peak fields take up."""
        return self.limit.share(e_v_m / math.sqrt(2), h_a_m / math.sqrt(2), self.duty)

    def shares(self, points_m: Floats) -> Steps[Floats]:
        return np.nan_to_num(self.share(*(yield from strengths(self.solution, self.scale, points_m))))

    @property
    def wires_m(self) -> Floats:
        """The ends of the wires that a person can come near."""
        assert self.solution.meshed
        antenna = self.solution.meshed.antenna
        in_air = antenna.ends_m[antenna.ends_m[..., 2].max(axis=1) >= 0]
        return in_air if antenna.ground and len(in_air) else antenna.ends_m

    def clearance_m(self, points_m: Floats) -> Floats:
        """Each point's distance from the nearest wire."""
        nearest = np.full(points_m.shape[:-1], np.inf)
        for start, end in self.wires_m:
            nearest = np.minimum(nearest, distance_to(points_m, start, end - start))
        return nearest

    @property
    def in_beam_m(self) -> float:
        """Where the far field of the main lobe falls to the limit."""
        assert self.solution.meshed
        eirp_w = self.solution.beam.gain * self.solution.meshed.input_power_w * self.scale**2
        return self.limit.far_distance_m(eirp_w, self.duty)


def _seeds(wires_m: Floats) -> Floats:
    """Points spread along the wires, and their outermost ends, where the electric field is strong."""
    lengths = np.cumsum(norm(wires_m[:, 1] - wires_m[:, 0]))
    along = (np.arange(_SEEDS) + 0.5) / _SEEDS * lengths[-1]
    wire = np.searchsorted(lengths, along)
    share = (lengths[wire] - along) / np.diff(lengths, prepend=0)[wire]
    ends = wires_m.reshape(-1, 3)
    outermost = ends[sorted(set((ends @ _AROUND.T).argmax(axis=0).tolist()))]
    return np.concatenate([wires_m[wire, 1] + share[:, None] * (wires_m[wire, 0] - wires_m[wire, 1]), outermost])


def distance_to_keep(exposure: Exposure) -> Steps[float]:
    """The greatest distance from the nearest wire at which the limit is exceeded, in any direction.

    Rays from the wires find where that is roughly, and a search round the best points then closes in on it.
    """
    yield 0.0
    wires_m, beam = exposure.wires_m, exposure.solution.beam
    reach_m = 3 * exposure.in_beam_m + exposure.solution.wavelength_m / 4
    ways = np.vstack([_AROUND / norm(_AROUND)[:, None], spherical_axes(beam.theta_rad, beam.phi_rad)[0]])
    steps_m = reach_m * 0.5 ** np.arange(_STEPS_OUT)
    points = (_seeds(wires_m)[:, None, None] + ways[:, None] * steps_m[:, None]).reshape(-1, 3)
    best, best_m, stride = points[:0], np.zeros(0), 0.5
    for climb in range(_CLIMBS + 1):
        low, high = (0.5 * bool(n) + 0.5 * max(n - 1, 0) / _CLIMBS for n in (climb, climb + 1))
        is_over = (yield from stage(exposure.shares(points), low, high)) >= 1
        best = np.concatenate([best, points[is_over]])
        best_m = np.concatenate([best_m, exposure.clearance_m(points[is_over])])
        if not len(best):
            return float(steps_m[-1])
        kept = np.argsort(-best_m)[:_CLIMBERS]
        best, best_m = best[kept], best_m[kept]
        points, stride = (best[:, None] + stride * best_m[:, None, None] * _AROUND).reshape(-1, 3), 0.65 * stride
    return float(best_m[0]) * (1 + 2 * stride)  # the search stops short of the edge by less than this


def share_on_foot(exposure: Exposure, keep_m: float) -> Steps[float]:
    """The greatest share of the limit up to head height, for a person who stays half a metre from every wire."""
    yield 0.0
    ends = exposure.wires_m.reshape(-1, 3)
    margin_m = max(keep_m, 2 * float(ends[:, 2].max()))
    low, high = ends.min(axis=0)[:2], ends.max(axis=0)[:2]
    axes = [
        np.concatenate([np.linspace(a - 1, b + 1, 21), np.linspace(a - margin_m, b + margin_m, 17)])
        for a, b in zip(low, high, strict=True)
    ]
    points = np.stack(np.meshgrid(*axes, [0.2, HEAD_M / 2, HEAD_M]), axis=-1).reshape(-1, 3)
    beside = (_seeds(exposure.wires_m)[:, None] + 0.5001 * _AROUND / norm(_AROUND)[:, None]).reshape(-1, 3)
    points = np.concatenate([points, beside[(beside[:, 2] >= 0) & (beside[:, 2] <= HEAD_M)]])
    return float((yield from exposure.shares(points[exposure.clearance_m(points) >= 0.5])).max(initial=0))
