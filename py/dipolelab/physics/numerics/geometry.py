"""Geometry of straight line pieces, each a start point and a step to its end. The last axis holds x, y, z."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from dipolelab.physics.numerics.arrays import Floats

Indices = NDArray[np.integer[Any]]
Flags = NDArray[np.bool_]

MIRROR = (1.0, 1.0, -1.0)  # multiplies a point or a step into its image in the ground
_MOST_PAIRS = 100_000  # of a point and a piece, at a time


def dot(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 0] + a[..., 1] * b[..., 1] + a[..., 2] * b[..., 2]


def cross(a: Floats, b: Floats) -> Floats:
    """The vector product. numpy's own takes several times longer on small arrays."""
    return a[..., [1, 2, 0]] * b[..., [2, 0, 1]] - a[..., [2, 0, 1]] * b[..., [1, 2, 0]]


def norm(a: Floats) -> Floats:
    return np.sqrt(dot(a, a))


def nearest_fraction(point: Floats, start: Floats, step: Floats) -> Floats:
    """How far along the piece, from 0 to 1, it comes nearest to the point."""
    return np.clip(dot(point - start, step) / dot(step, step), 0, 1)


def distance_to(point: Floats, start: Floats, step: Floats) -> Floats:
    return norm(start + nearest_fraction(point, start, step)[..., None] * step - point)


def closest_approach(start: Floats, step: Floats, other_start: Floats, other_step: Floats) -> Floats:
    """How far along the first piece it comes nearest to the other. For parallel pieces, one of the nearest places."""
    normal = cross(step, other_step)
    area = dot(normal, normal)
    skew = area > 1e-12 * dot(step, step) * dot(other_step, other_step)
    on_lines = dot(cross(other_start - start, other_step), normal) / np.where(skew, area, np.inf)
    guess = start + np.clip(on_lines, 0, 1)[..., None] * step
    on_other = other_start + nearest_fraction(guess, other_start, other_step)[..., None] * other_step
    return nearest_fraction(on_other, start, step)


def nearest_points(points: Floats, starts: Floats, steps: Floats) -> tuple[Floats, Floats]:
    """For each point, the nearest point on any of the pieces, and the distance to that."""
    nearest, chunk = np.empty_like(points), max(1, _MOST_PAIRS // len(starts))
    squares, own = dot(steps, steps), starts - starts[0]
    for low in range(0, len(points), chunk):
        some = points[low : low + chunk] - starts[0]
        ahead = some @ steps.T - dot(own, steps)
        along = np.clip(ahead / squares, 0, 1)
        piece = (dot(own, own) - 2 * some @ own.T + along * (along * squares - 2 * ahead)).argmin(axis=1)
        nearest[low : low + chunk] = starts[piece] + along[np.arange(len(some)), piece, None] * steps[piece]
    return nearest, norm(points - nearest)
