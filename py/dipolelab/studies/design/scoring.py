"""Goals and limits as smooth functions of a design's figures, each on about the scale of a gain in decibels."""

import math

import numpy as np

from dipolelab.physics.numerics.arrays import Floats
from dipolelab.studies.design.brief import Brief
from dipolelab.studies.design.performance import Performance
from dipolelab.studies.setup import Figures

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

_PERFECT_MATCH = 0.003  # the mismatch at an SWR of 1.056, below which the cost levels out
_TYPICAL_OHM = 20
_DEEPEST_NULL = 1e-5


def _mismatch(found: Performance) -> Floats:
    """(SWR − 1)² / SWR, which unlike the SWR has no corner at a perfect match."""
    z_ohm = found.transmitter_ohm
    return np.asarray(np.abs(z_ohm - found.z0_ohm) ** 2 / (np.maximum(z_ohm.real, 1e-9) * found.z0_ohm))


def _over(ratio: Floats) -> Floats:
    """Like the logarithm where the ratio is 1 or more, but finite where it is 0."""
    return np.asarray(2 * np.log((1 + ratio) / 2))


def _either_way(ratio: Floats) -> Floats:
    """Values whose greatest grows with the size of the ratios, at first in proportion and then as its logarithm."""
    return np.asarray(np.arcsinh(np.append(ratio, -ratio)))


def costs(goal: str, found: Performance) -> Floats:
    """The greatest of them is to be least."""
    if goal == "swr":
        return np.asarray(np.log(_mismatch(found) + _PERFECT_MATCH))
    if goal == "resonance":
        return _either_way(found.reactance_ohm / _TYPICAL_OHM)
    if goal == "front-to-back":
        return np.log(found.back / found.front + _DEEPEST_NULL)
    return -10 * np.log10(found.front if goal == "gain" else found.efficiency)


def excess(name: str, limit: float, found: Performance) -> Floats:
    """At each frequency: positive where the limit is broken."""
    if name == "max-swr":
        return _over(_mismatch(found) * limit / (limit - 1) ** 2)
    if name == "min-front-to-back":
        return _over(found.back / found.front * 10 ** (limit / 10))
    if name == "max-reactance":
        return _either_way(found.reactance_ohm / limit) - math.asinh(1)
    return limit - 10 * np.log10(found.front) if name == "min-gain" else 10 * np.log10(limit / found.efficiency)


def excesses(brief: Brief, found: Performance) -> Floats:
    return np.concatenate([np.zeros(0), *(excess(name, limit, found) for name, limit in brief.limits)])


def holds(name: str, limit: float, figures: Figures) -> bool:
    value = figures[FIGURE_OF[name]]
    return value <= limit if name.startswith("max") else value >= limit
