"""The upright electric field along the surface of the soil, at any distance."""

import math

import numpy as np

from dipolelab.physics.ground import norton
from dipolelab.physics.ground.soils import RealGround
from dipolelab.physics.mom.fields import near_field
from dipolelab.physics.mom.solution import Currents
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.steps import Steps
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE, wavelength

_INTEGRATED_WAVES = 10  # wavelengths from the antenna's edge, within which Sommerfeld's integrals are taken
_LEAST_NORTON_WAVES = 2


def far_ground_wave(currents: Currents, points: Floats) -> Complexes:
    """Peak E_z at points of the surface, (points, 3), by Norton's formula for each part of the current."""
    radiators = currents.radiators
    assert radiators.soil
    k, offsets = radiators.k, radiators.runs.points(radiators.points) - points[:, None, None]
    moments = radiators.currents[..., None] * radiators.runs.step[:, None]
    fields = norton.upright_field(k, radiators.soil.permittivity, offsets, moments)
    return np.asarray(-1j * k * FREE_SPACE_IMPEDANCE / (4 * np.pi) * fields.sum(axis=(1, 2)))


def ground_wave(currents: Currents, points: Floats) -> Steps[Complexes]:
    """Peak E_z at points of the surface. Close in it needs Sommerfeld ground, and is nan over the other kinds."""
    ground, ends = currents.mesh.ground, currents.mesh.elements.ends.reshape(-1, 3)
    assert isinstance(ground, RealGround)
    outside = np.maximum(np.maximum(ends.min(axis=0) - points, points - ends.max(axis=0)), 0)
    waves = np.hypot(outside[:, 0], outside[:, 1]) / wavelength(currents.frequency_hz)
    is_integrated = ground.method == "sommerfeld"
    is_far = waves > (_INTEGRATED_WAVES if is_integrated else _LEAST_NORTON_WAVES)
    field = np.full(len(points), complex(math.nan, math.nan))
    if is_integrated and not is_far.all():
        field[~is_far] = (yield from near_field(currents, points[~is_far])).e_v_per_m[:, 2]
    for index in np.flatnonzero(is_far):
        field[index] = far_ground_wave(currents, points[index, None])[0]
        yield 1.0
    return field
