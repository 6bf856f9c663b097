"""Goals and limits as smooth functions of a design's figures, each on about the scale of a gain in decibels."""

import math
from itertools import compress

import numpy as np

from dipolelab.physics.numerics.arrays import Floats
from dipolelab.studies.optimiser.brief import Brief
from dipolelab.studies.optimiser.performance import Performance, Worst

FIGURE_OF = {
    "gain": "least_gain_dbi",
    "swr": "worst_swr",
    "resonance": "worst_reactance_ohm",
    "efficiency": "least_efficiency",
    "front-to-back": "least_front_to_back_db",
    "max-swr": "worst_swr",
    "min-front-to-back": "least_front_to_back_db",
    "min-gain": "least_gain_dbi",
    "max-reactance": "worst_reactance_ohm",
    "min-efficiency": "least_efficiency",
}
"""The figure that each goal and each limit concerns."""

GOOD_ENOUGH = {"swr": math.log(0.5), "resonance": 0.05}
"""The costs of an SWR of 2 and of a reactance of 1 Ω."""

NO_DIP = math.log(3.2)
"""The cost of an SWR of 5."""

_PERFECT_MATCH = 0.003  # the mismatch at an SWR of 1.056, below which the cost levels out
_TYPICAL_OHM = 20
_DEEPEST_NULL = 1e-5
_SHARPNESS = 30  # of the smooth stand-in for the largest of a band's costs


def _mismatch(found: Performance) -> Floats:
    """(SWR − 1)² / SWR, which unlike the SWR has no corner at a perfect match."""
    z_ohm = found.transmitter_ohm
    return np.asarray(np.abs(z_ohm - found.z0_ohm) ** 2 / (np.maximum(z_ohm.real, 1e-9) * found.z0_ohm))


def _soft_log(ratio: Floats) -> Floats:
    """Like the logarithm where the ratio is 1 or more, but finite where it is 0."""
    return np.asarray(2 * np.log((1 + ratio) / 2))


def _either_way(ratio: Floats) -> Floats:
    """Each ratio and its negative, so that minimising the largest drives all to zero. Large ones are compressed."""
    return np.asarray(np.arcsinh(np.append(ratio, -ratio)))


def goal_costs(goal: str, found: Performance) -> Floats:
    """The goal's cost at each frequency. For resonance there are two costs for each band, one for each sign of X."""
    if goal == "swr":
        return np.asarray(np.log(_mismatch(found) + _PERFECT_MATCH))
    if goal == "resonance":
        return _either_way(found.middle_ohm.imag / _TYPICAL_OHM)
    if goal == "front-to-back":
        return np.log(found.back / found.front + _DEEPEST_NULL)
    return -10 * np.log10(found.front if goal == "gain" else found.efficiency)


def costs(brief: Brief, found: Performance) -> Floats:
    """The search minimises the largest of these. With weights there is one: the weighted mean of each band's worst."""
    each = goal_costs(brief.goal, found)
    if not brief.weights:
        return each
    by_band = each.reshape(2, -1).T if brief.goal == "resonance" else [each[own] for own in found.sampling.of_each_band]
    worst = [np.logaddexp.reduce(_SHARPNESS * own) / _SHARPNESS for own in by_band]
    return np.array([np.average(worst, weights=brief.weights)])


def is_poor(brief: Brief, found: Performance) -> bool:
    """Whether some band is still far from matched or from resonant. For a weighted band, a dip in it is enough."""
    each = goal_costs(brief.goal, found)
    if brief.weights and brief.goal == "swr":
        return any(each[own].min() > NO_DIP for own in compress(found.sampling.of_each_band, brief.weights))
    return bool(each.max() > GOOD_ENOUGH.get(brief.goal, math.inf))


def excess(name: str, limit: float, found: Performance) -> Floats:
    """How far a limit is exceeded at each frequency. It is negative where the limit holds."""
    if name == "max-swr":
        return _soft_log(_mismatch(found) * limit / (limit - 1) ** 2)
    if name == "min-front-to-back":
        return _soft_log(found.back / found.front * 10 ** (limit / 10))
    if name == "max-reactance":
        return _either_way(found.middle_ohm.imag / limit) - math.asinh(1)
    return limit - 10 * np.log10(found.front) if name == "min-gain" else 10 * np.log10(limit / found.efficiency)


def excesses(brief: Brief, found: Performance) -> Floats:
    return np.concatenate([np.zeros(0), *(excess(name, limit, found) for name, limit in brief.limits)])


def holds(name: str, limit: float, worst: Worst) -> bool:
    value: float = getattr(worst, FIGURE_OF[name])
    return value <= limit if name.startswith("max") else value >= limit
