"""Electric and magnetic fields at any distance from the wires."""

from dataclasses import dataclass

import numpy as np

from dipolelab.messages import InputError, Message
from dipolelab.physics.ground.fresnel import Mirror
from dipolelab.physics.ground.soils import RealGround, takes_buried_wires
from dipolelab.physics.mom.element_fields import PAIRS_PER_STEP, element_fields
from dipolelab.physics.mom.elements import ELEMENT_RULE, shapes
from dipolelab.physics.mom.solution import Currents
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE, wavenumber

_NOTES = {
    "sommerfeld": "mom.near_field_sommerfeld",
    "reflection": "mom.near_field_reflection",
    "mininec": "mom.near_field_mininec",
}


@dataclass(frozen=True)
class NearField:
    """Peak phasors with x, y, z along the last axis. Inside a wire or the ground they are zero."""

    e_v_per_m: Complexes
    h_a_per_m: Complexes
    note: Message | None = None  # what was assumed about soil


def near_field(currents: Currents, points_m: Floats) -> Steps[NearField]:
    """The field of the currents at an array of points whose last axis holds x, y, z."""
    points = np.asarray(points_m, dtype=float).reshape(-1, 3)
    fields = np.zeros((len(points), 2, 3), dtype=complex)
    ground = currents.mesh.ground
    visible = (points[:, 2] >= 0) | (ground is None)
    if isinstance(ground, RealGround) and ground.method == "sommerfeld":
        from dipolelab.physics.mom.soil.fields import fields_over_soil  # the first answer does not wait for it

        try:
            fields[visible] = yield from fields_over_soil(currents, ground.soil, points[visible])
        except InputError:  # the points are spread too far for one table
            fields[visible] = yield from _far_and_wide(currents, points[visible])
    else:
        fields[visible] = yield from _by_images(currents, points[visible])
    fields[np.isnan(fields[:, 0, 0])] = 0
    note = Message(_NOTES[ground.method]) if isinstance(ground, RealGround) else None
    return NearField(fields[:, 0].reshape(np.shape(points_m)), fields[:, 1].reshape(np.shape(points_m)), note)


def _far_and_wide(currents: Currents, points: Floats) -> Steps[Complexes]:
    """E and H over soil to about 1 %, with Sommerfeld's integrals only near the wires."""
    from dipolelab.physics.mom.quick.field import QuickField

    field, elements = (yield from stage(QuickField.of(currents), 0, 0.1)), currents.mesh.elements
    fields = (yield from stage(field.parts(points), 0.1, 1)).sum(axis=0)
    fields[elements.clearances(points) < elements.radius.min()] = np.nan
    return np.asarray(fields)


def _by_images(currents: Currents, points: Floats) -> Steps[Complexes]:
    """E and H, (points, 2, 3), of the wires and of any images, which are perfect or reflected as plane waves are."""
    k, ground = wavenumber(currents.frequency_hz), currents.mesh.ground
    mirror = Mirror.of(ground, k) if takes_buried_wires(ground) else None
    weights = 1, mirror.image_weights[0] if mirror else 1
    fields = np.zeros((len(points), 2, 3), dtype=complex)
    chunk = max(1, PAIRS_PER_STEP // len(currents.amplitudes) // (4 if mirror else 1))
    for low in range(0, len(points), chunk):
        rows = slice(low, low + chunk)
        for (elements, factor), weight in zip(currents.mesh.with_images(), weights, strict=False):
            fields[rows] += element_fields(elements, weight * factor * currents.amplitudes, k, points[rows])
            yield low / len(points)
        if mirror:
            fields[rows] += _beyond_image(currents, mirror, points[rows])
    return fields


def _beyond_image(currents: Currents, mirror: Mirror, points: Floats) -> Complexes:
    """E and H that soil reflects besides the weighted image's: (points, 2, 3)."""
    u, weights = ELEMENT_RULE
    images = currents.mesh.elements.mirrored()
    apart, step = points[:, None, None] - images.points(u), -images.step[:, None]
    rest = np.stack([FREE_SPACE_IMPEDANCE * mirror.electric_rest(apart, step), mirror.magnetic_rest(apart, step)])
    strengths = -1j * mirror.k / (4 * np.pi) * weights * (currents.amplitudes @ shapes(u).T)
    return np.asarray(np.einsum("fpeqx,eq->pfx", rest, strengths))
