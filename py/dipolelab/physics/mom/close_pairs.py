"""Integrals over pairs of elements that are too close for three Gauss points each.

Only the first two terms of cos(kR)/R = 1/R − k²R/2 + … are rough, and neither depends on frequency. Each is
integrated in closed form along the longer element and numerically along the shorter. The 1/R term is averaged round
both wires' surfaces, so elements may be much shorter than the wire is thick.
"""

from functools import cache

import numpy as np

from dipolelab.physics.mom.elements import ELEMENT_RULE
from dipolelab.physics.mom.mesh import Elements
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.geometry import Flags, Indices, closest_approach, dot, nearest_fraction, norm
from dipolelab.physics.numerics.quadrature import gauss_rule

_CLEAR_LENGTHS = 0.9
_CLEAR_RADII = 4
_OUTER_POINTS = 12
_RING_POINTS = 6


def are_close(between_centres: Floats, lengths: tuple[Floats, Floats], radii: tuple[Floats, Floats]) -> Flags:
    clearance = between_centres - (lengths[0] + lengths[1]) / 2
    return clearance < np.maximum(_CLEAR_LENGTHS * np.maximum(*lengths), _CLEAR_RADII * (radii[0] + radii[1]))


def equivalent_samples(a: Elements, b: Elements, like: tuple[Elements, Elements] | None = None) -> Floats:
    """The values that 1/R and R would need at the Gauss points for the rule to be exact: (2, 3 on a, 3 on b, pairs).

    With `like`, the rule is the one for those pairs, so that the result changes smoothly as the pairs move from there.
    """
    like_a, like_b = like or (a, b)
    swap = dot(like_a.step, like_a.step) > dot(like_b.step, like_b.step)
    outer, inner = b.where(swap, a), a.where(swap, b)
    pair, u, weights = outer_rule(
        *((like_b.where(swap, like_a), like_a.where(swap, like_b)) if like else (outer, inner))
    )
    along_inner = _inner_moments(outer[pair].points(u), inner[pair], outer.radius[pair])
    along_outer = np.stack([weights, weights * u, weights * u * u])
    by_panel = np.einsum("ipq,tjpq->tijp", along_outer, along_inner)
    moments = np.add.reduceat(by_panel, np.flatnonzero(np.diff(pair, prepend=-1)), axis=-1)
    samples = np.einsum("ai,tibp->tabp", from_moments(), np.einsum("bj,tijp->tibp", from_moments(), moments))
    return np.asarray(np.where(swap, samples.swapaxes(1, 2), samples))


@cache
def from_moments() -> Floats:
    """Turns a function's integrals against 1, u and u² into the samples from which the Gauss rule gives them."""
    u, weights = ELEMENT_RULE
    return np.linalg.inv(weights * u ** np.arange(3)[:, None])


def outer_rule(outer: Elements, inner: Elements) -> tuple[Indices, Floats, Floats]:
    """Panels that end wherever the inner integral is rough, with their points crowded towards those ends."""
    rough = [nearest_fraction(inner.start + end * inner.step, outer.start, outer.step) for end in (0, 1)]
    rough.append(closest_approach(outer.start, outer.step, inner.start, inner.step))
    edges = np.sort(np.round(np.stack([np.zeros(len(outer)), *rough, np.ones(len(outer))], axis=1), 5), axis=1)
    pair, panel = np.nonzero(np.diff(edges) > 0)
    low, width = edges[pair, panel, None], np.diff(edges)[pair, panel, None]
    t, weights = gauss_rule(_OUTER_POINTS)
    return pair, low + width * t**3 * (10 - 15 * t + 6 * t * t), width * weights * 30 * (t * (1 - t)) ** 2


def _inner_moments(points: Floats, inner: Elements, outer_radius: Floats) -> Floats:
    """∫ vⁿ/R dv and ∫ vⁿ R dv for n = 0, 1, 2 along the inner element: (2, 3, panels, points)."""
    length = norm(inner.step)[:, None]
    offset, axis = (points - inner.start[:, None]) / length[..., None], (inner.step / length)[:, None]
    foot = dot(offset, axis)
    across = offset - foot[..., None] * axis
    a, b = outer_radius[:, None] / length, inner.radius[:, None] / length
    off_axis = dot(across, across)

    t, weights = gauss_rule(_RING_POINTS)
    half_angle = np.pi / 2 * t[:, None, None] ** 3  # crowded at zero, where the two rings touch
    inverse = _inverse_moments(foot, off_axis + ((a - b) ** 2 + 4 * a * b * np.sin(half_angle) ** 2))
    inverse = np.einsum("r,nrpq->npq", 3 * t * t * weights, inverse) / length
    about_foot = np.stack([inverse, _distance_moments(foot, off_axis + a * a + b * b) * length], axis=1)
    m0, m1, m2 = about_foot
    return np.stack([m0, m1 + foot * m0, m2 + foot * (2 * m1 + foot * m0)], axis=1)


def _primitives(foot: Floats, rho2: Floats) -> tuple[Floats, Floats, Floats]:
    """R at both ends of a unit element, and ∫ dx/R along it, for R² = x² + ρ² with x measured from the foot."""
    near, far = np.sqrt(foot * foot + rho2), np.sqrt((1 - foot) ** 2 + rho2)
    # near + far − 1, without the cancellation that it suffers beside the element
    excess = rho2 * (1 / (near + np.abs(foot)) + 1 / (far + np.abs(1 - foot))) + 2 * np.maximum(
        np.abs(foot - 0.5) - 0.5, 0
    )
    return near, far, np.log1p(2 / excess)


def _inverse_moments(foot: Floats, rho2: Floats) -> Floats:
    near, far, log = _primitives(foot, rho2)
    return np.stack([log, far - near, ((1 - foot) * far + foot * near - rho2 * log) / 2])


def _distance_moments(foot: Floats, rho2: Floats) -> Floats:
    near, far, log = _primitives(foot, rho2)
    area = ((1 - foot) * far + foot * near + rho2 * log) / 2
    near3, far3 = near * near * near, far * far * far
    return np.stack([area, (far3 - near3) / 3, ((1 - foot) * far3 + foot * near3 - rho2 * area) / 4])
