"""The points at which NE and NH cards ask for the near field."""

import itertools
import math

from dipolelab.formats.nec.cards import Card
from dipolelab.physics.wires.antenna import Point

MAX_FIELD_POINTS = 50_000


def count_points(card: Card) -> int:
    return math.prod(max(count, 1) for count in card.integers[1:])


def field_points(card: Card) -> list[Point]:
    """A grid in x, y and z; or, for type 1, in distance, φ and θ. As in NEC, the first of them runs fastest."""
    kind, *counts = card.integers
    axes = [
        [first + step * index for index in range(max(count, 1))]
        for first, step, count in zip(card.reals[:3], card.reals[3:], counts, strict=True)
    ]
    grid = ((a, b, c) for c, b, a in itertools.product(*reversed(axes)))
    return [_from_spherical(*place) if kind == 1 else place for place in grid]


def _from_spherical(distance_m: float, phi_deg: float, theta_deg: float) -> Point:
    phi, theta = math.radians(phi_deg), math.radians(theta_deg)
    level_m = distance_m * math.sin(theta)
    x, y, z = (
        round(m, 12) + 0.0 for m in (level_m * math.cos(phi), level_m * math.sin(phi), distance_m * math.cos(theta))
    )
    return x, y, z
