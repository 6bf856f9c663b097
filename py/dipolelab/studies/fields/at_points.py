"""The strength of the near field at the points that a deck names."""

import numpy as np

from dipolelab.physics import mom
from dipolelab.physics.models.solution import Solution
from dipolelab.physics.numerics.steps import Steps
from dipolelab.physics.wires.antenna import Point

KEYS = ("x_m", "y_m", "z_m", "e_v_m", "h_a_m")


def at_points(solution: Solution, scale: float, points: tuple[Point, ...]) -> Steps[list[dict[str, float]]]:
    """The peak sizes of E and H, with the solver's currents times `scale`. Inside a wire or the ground they are nan."""
    assert solution.meshed
    yield 0.0
    found = yield from mom.near_field(solution.meshed.currents, np.array(points))
    sizes = scale * np.linalg.norm([found.e_v_per_m, found.h_a_per_m], axis=-1).T
    rows = np.column_stack([points, np.where(sizes.any(axis=1, keepdims=True), sizes, np.nan)])
    return [dict(zip(KEYS, row, strict=True)) for row in rows.tolist()]
