"""The field above soil by Sommerfeld's integrals, so with the surface wave, from wires over the soil and in it.

The tables' four kernels make a vector potential A and a scalar one Φ, and then E = −(jkη/4π)(A − ∇Φ) and H = ∇×A/4π.
"""

import math
from dataclasses import dataclass

import numpy as np

from dipolelab.physics.ground.soils import Soil
from dipolelab.physics.ground.sommerfeld import SommerfeldTable, tabulate
from dipolelab.physics.mom.element_fields import PAIRS_PER_STEP, element_fields
from dipolelab.physics.mom.elements import ELEMENT_RULE, shapes, slopes
from dipolelab.physics.mom.mesh import Elements, Mesh
from dipolelab.physics.mom.radiators import gathered
from dipolelab.physics.mom.soil.layers import Extent, layers
from dipolelab.physics.mom.solution import Currents
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.geometry import Flags, norm
from dipolelab.physics.numerics.quadrature import gauss_rule
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE, wavenumber

_MOST_POINTS_PER_ELEMENT = 16
_TABLE_SHARE = 0.3  # of the work


@dataclass(frozen=True)
class _PointSources:
    """Currents and charges at the fractions u of some straight runs, each weighted by its share of its run."""

    runs: Elements
    u: Floats
    currents: Complexes  # (runs, points)
    charges: Complexes  # as the current's change, in amperes

    @classmethod
    def sampled(cls, elements: Elements, amplitudes: Complexes, count: int) -> "_PointSources":
        u, weights = gauss_rule(count)
        return cls(elements, u, amplitudes @ shapes(u).T * weights, amplitudes @ slopes(u).T * weights)

    @classmethod
    def from_afar(cls, mesh: Mesh, amplitudes: Complexes, k: float) -> "_PointSources":
        fine = cls.sampled(mesh.elements, amplitudes, len(ELEMENT_RULE[0]))
        runs, u, moments = gathered(mesh, fine.currents * norm(mesh.elements.step)[:, None], k)
        return cls(runs, u, moments / norm(runs.step)[:, None], gathered(mesh, fine.charges, k)[2])

    def fields(self, k: float, table: SommerfeldTable, points: Floats) -> Complexes:
        """E and H from what the table holds: (points, 2, 3)."""
        places = self.runs.points(self.u).reshape(-1, 3)
        moments, charges = (self.currents[..., None] * self.runs.step[:, None]).reshape(-1, 3), self.charges.ravel()
        level = points[:, None, :2] - places[:, :2]
        distance = np.sqrt(level[..., 0] ** 2 + level[..., 1] ** 2 + np.repeat(self.runs.radius, len(self.u)) ** 2)
        place = np.broadcast_arrays(distance, points[:, 2:] + np.maximum(places[:, 2], 0), np.maximum(-places[:, 2], 0))

        def potentials(kernels: Complexes) -> Complexes:
            """A along x, y and z, and Φ."""
            of_level, upright, charge, mixed = kernels
            x, y, z = moments.T
            return np.stack([of_level @ x, of_level @ y, upright @ z + mixed @ charges, charge @ charges + mixed @ z])

        outward = table.kernels(*place, slope_along=0) / distance
        by_x, by_y = potentials(outward * level[..., 0]), potentials(outward * level[..., 1])
        by_z = potentials(table.kernels(*place, slope_along=1))
        e = -1j * k * FREE_SPACE_IMPEDANCE * (potentials(table.kernels(*place))[:3] - [by_x[3], by_y[3], by_z[3]])
        h = [by_y[2] - by_z[1], by_z[0] - by_x[2], by_x[1] - by_y[0]]
        return np.asarray(np.array([e, h]).transpose(2, 0, 1) / (4 * np.pi))


def fields_over_soil(currents: Currents, soil: Soil, points: Floats) -> Steps[Complexes]:
    """E and H at points that are not below the surface, (points, 2, 3), or NaN inside a wire."""
    k, elements = wavenumber(currents.frequency_hz), currents.mesh.elements
    fields = np.zeros((len(points), 2, 3), dtype=complex)
    ends = elements.ends.reshape(-1, 3)
    outside = norm(np.maximum(np.maximum(ends.min(axis=0) - points, points - ends.max(axis=0)), 0))
    is_far = outside > np.ptp(ends, axis=0).max() / 1.5
    near_share = 0.5 if is_far.any() and not is_far.all() else float(not is_far.any())
    if not is_far.all():
        work = _by_layers(currents.mesh, currents.amplitudes, k, soil, points[~is_far], is_far=False)
        fields[~is_far] = yield from stage(work, 0, near_share)
    if is_far.any():
        fields[is_far] = yield from stage(_by_layers(*currents.from_afar, k, soil, points[is_far], True), near_share, 1)
    return fields


def _by_layers(
    mesh: Mesh, amplitudes: Complexes, k: float, soil: Soil, points: Floats, is_far: bool
) -> Steps[Complexes]:
    layer, extents = layers(mesh.elements)
    fields, done = np.zeros((len(points), 2, 3), dtype=complex), 0.0
    for number, extent in enumerate(extents):
        own = layer == number
        work = _of_layer(_part(mesh, own), amplitudes[own], extent, k, soil, points, is_far)
        fields += yield from stage(work, done, done := done + float(own.mean()))
    return fields


def _part(mesh: Mesh, own: Flags) -> Mesh:
    """Some of a mesh's elements, without a basis."""
    no_basis = mesh.shape[:0], mesh.sign[:0]
    return Mesh(mesh.elements[own], mesh.piece[own], mesh.wire[own], mesh.fractions[own], mesh.ground, *no_basis)


def _of_layer(
    mesh: Mesh, amplitudes: Complexes, extent: Extent, k: float, soil: Soil, points: Floats, is_far: bool
) -> Steps[Complexes]:
    elements = mesh.elements
    from_centre = np.hypot(*(points - extent.centre)[:, :2].T)
    nearest, farthest = max(from_centre.min() - extent.radius_m, 0), from_centre.max() + extent.radius_m
    _, (lowest, highest), depth = extent.ranges(Extent.of(points, np.zeros(1)))
    closest = math.hypot(nearest, lowest + depth[0], extent.wire_radius_m[0])
    margin = 0.2 * min(closest, 1 / k) + extent.wire_radius_m[1]  # a slope needs a table that has some width
    ranges = (max(nearest, extent.wire_radius_m[0]), farthest + margin), (lowest, highest + margin), depth
    table = yield from stage(tabulate(k, soil.complex_permittivity(k), *ranges), 0, _TABLE_SHARE)

    if is_far:
        sources = _PointSources.from_afar(mesh, amplitudes, k)
    else:
        count = 2.5 * norm(elements.step).max() / (closest + 0.3 / abs(soil.wavenumber(k)))
        sources = _PointSources.sampled(elements, amplitudes, int(np.clip(count, 3, _MOST_POINTS_PER_ELEMENT)))
    of_current, of_charge = table.image_weights
    spherical: list[tuple[Elements, tuple[complex, complex]]] = [(elements, (1, 1 - of_charge))]
    if not elements.buried[0]:
        spherical = [(elements, (1, 1)), (elements.mirrored(), (-of_current, -of_charge))]
    fields = np.empty((len(points), 2, 3), dtype=complex)
    chunk = max(1, PAIRS_PER_STEP // (len(elements) + 4 * sources.currents.size))
    for low in range(0, len(points), chunk):
        rows = slice(low, low + chunk)
        fields[rows] = sources.fields(k, table, points[rows])
        for part, factors in spherical:
            fields[rows] += element_fields(part, amplitudes, k, points[rows], factors)
        yield _TABLE_SHARE + (1 - _TABLE_SHARE) * low / len(points)
    return fields
