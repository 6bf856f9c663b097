"""The field round an antenna, on a plane through it."""

from dataclasses import dataclass

import numpy as np

from dipolelab.messages import Message
from dipolelab.physics import mom
from dipolelab.physics.models.solution import Solution
from dipolelab.physics.numerics.arrays import Complexes
from dipolelab.physics.numerics.steps import Steps
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE


@dataclass(frozen=True, eq=False)
class FieldMap:
    """The field that crosses a plane, E or H, on a grid whose rows run upwards. `axes` index x, y and z."""

    axes: tuple[int, int]
    across_m: tuple[float, float]
    up_m: tuple[float, float]
    wavelength_m: float
    phasors: Complexes
    field: str
    note: Message | None


def field_map(solution: Solution, plane: str) -> Steps[FieldMap]:
    """The field round the middle of the antenna, in the plane that is named by two of x, y and z."""
    assert solution.meshed
    antenna, axes = solution.meshed.antenna, ("xyz".index(plane[0]), "xyz".index(plane[1]))
    ends = antenna.ends_m.reshape(-1, 3)
    middle, wavelength_m = (ends.min(axis=0) + ends.max(axis=0)) / 2, solution.wavelength_m
    half_m = min(max(1.25 * wavelength_m, 0.75 * float(np.ptp(ends, axis=0).max())), 2.5 * wavelength_m)
    across_m = (middle[axes[0]] - 2 * half_m, middle[axes[0]] + 2 * half_m)
    bottom_m = middle[axes[1]] - half_m
    bottom_m = max(bottom_m, 0.0) if antenna.ground and axes[1] == 2 else bottom_m
    points = np.tile(middle, (56, 112, 1))
    points[..., axes[0]] = across_m[0] + (np.arange(112) + 0.5) * half_m / 28
    points[..., axes[1]] = bottom_m + (np.arange(56)[:, None] + 0.5) * half_m / 28
    found = yield from mom.near_field(solution.meshed.currents, points)
    normal = 3 - sum(axes)
    fields = {"E": found.e_v_per_m[..., normal], "H": FREE_SPACE_IMPEDANCE * found.h_a_per_m[..., normal]}
    name = max(fields, key=lambda key: float(np.median(np.abs(fields[key]))))
    return FieldMap(axes, across_m, (bottom_m, bottom_m + 2 * half_m), wavelength_m, fields[name], name, found.note)
