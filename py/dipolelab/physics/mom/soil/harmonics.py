"""How the N radials of a star are solved through one of them.

Radial j carries the current Σ xₘ e^{jmφⱼ} / N, where φⱼ = 2πj/N. The radials alone never couple one harmonic m with
another. A mast on the axis drives only m = 0, and a wire beside the axis only the first few.
"""

import math
from dataclasses import dataclass

import numpy as np

from dipolelab.physics.mom.mesh import Elements
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.geometry import Flags, Indices
from dipolelab.physics.numerics.quadrature import gauss_rule_for_sum

_NEPERS_KEPT = 2.5  # a harmonic is dropped if its drive is weaker by this; its effect on Z is then weaker by twice
_PANEL_RATIO = 3
_POINTS_PER_PANEL = 3
_RADIANS_PER_POINT = 2.5
_SOIL_WAVE_NEPERS = 4


@dataclass(frozen=True)
class Turns:
    """Angles through which the one radial is turned, and the weight of each in each harmonic: (harmonics, angles)."""

    angles_rad: Floats
    weights: Complexes


def turned(elements: Elements, axis: Floats, angles_rad: Floats) -> Elements:
    """Each element turned through its own angle, round the upright through the point `axis`."""
    cosine, sine = np.cos(angles_rad), np.sin(angles_rad)

    def turn(vectors: Floats) -> Floats:
        x, y, z = vectors.T
        return np.stack([cosine * x - sine * y, sine * x + cosine * y, z], axis=1)

    level = axis * [1, 1, 0]
    return Elements(turn(elements.start - level) + level, turn(elements.step), elements.radius)


def off_axis_m(elements: Elements, axis: Floats) -> Floats:
    """How far from the axis each element's start, middle and end are: (elements, 3)."""
    x, y, _ = np.moveaxis(elements.points(np.array([0, 0.5, 1])) - axis, -1, 0)
    return np.asarray(np.hypot(x, y))


def beside_axis(elements: Elements, axis: Floats) -> Flags:
    return np.asarray(off_axis_m(elements, axis).max(axis=1) > elements.radius / 10)


def orders(count: int, radial: Elements, beside: Elements, axis: Floats, k: float, soil_k: complex) -> Indices:
    """The harmonics that the elements `beside` the axis drive in a star of `count` radials. The first is 0."""
    highest = 0
    if len(beside):
        r, r_beside = off_axis_m(radial, axis)[:, 1, None], off_axis_m(beside, axis)[:, 1]
        z, z_beside = (part.start[:, 2] + part.step[:, 2] / 2 for part in (radial, beside))
        # Round a ring, the harmonics of 1/R from a point fall by this many nepers each.
        fall = np.arccosh(1 + ((r - r_beside) ** 2 + (z[:, None] - z_beside) ** 2) / (2 * r * r_beside + 1e-300)).min()
        wavenumber = soil_k.real if beside.buried.any() else k
        highest = math.ceil(_NEPERS_KEPT / max(fall, 1e-3) + wavenumber * min(r.max(), r_beside.max()))
    kept = min(2 * highest + 1, count)
    return (np.arange(kept) + kept // 2) % kept - kept // 2


def turns_for_others(harmonics: Indices) -> Turns:
    """The rule for a wire beside the axis against all the radials: as many even steps as there are harmonics."""
    angles = math.tau * np.arange(len(harmonics)) / len(harmonics)
    return Turns(angles, np.exp(1j * harmonics[:, None] * angles) / len(harmonics))


def turns_for_radials(count: int, harmonics: Indices, reach_m: float, k: float, soil_k: complex) -> Turns:
    """The rule for one radial against all of them.

    The nearest neighbours are taken singly. Further round, the coupling changes slowly from one to the next, and a few
    angles stand for many. So the work grows only as the logarithm of the count.
    """
    places: list[Floats] = [np.zeros(1)]
    weights: list[Floats] = [np.ones(1)]
    first, last, step = 1, (count - 1) // 2, math.tau / count
    while first <= last:
        terms = min((_PANEL_RATIO - 1) * first, last + 1 - first)
        # The wave through the soil counts only as far out as neighbours are near enough for it to arrive.
        heard_m = min(reach_m, _SOIL_WAVE_NEPERS / max(abs(soil_k.imag) * first * step, 1e-300))
        phase = terms * step * (np.abs(harmonics).max() + max(k * reach_m, soil_k.real * heard_m))
        points, shares = gauss_rule_for_sum(terms, min(terms, _POINTS_PER_PANEL + int(phase / _RADIANS_PER_POINT)))
        places.append(first + points)
        weights.append(2 * shares)
        first += terms
    if count % 2 == 0:
        places.append(np.array([count / 2]))
        weights.append(np.ones(1))
    angles = step * np.concatenate(places)
    return Turns(angles, np.cos(harmonics[:, None] * angles) * np.concatenate(weights) / complex(count))
