"""The impedance matrix of a model that reaches the soil, or that has a star of radials.

A star's higher harmonics have no source of their own, so each is solved for in terms of the other wires' currents, and
leaves only its effect on them. The matrix that remains is no larger than that of a model with a single radial.
"""

from collections.abc import Iterator
from itertools import combinations_with_replacement

import numpy as np

from dipolelab.physics.ground.soils import RealGround
from dipolelab.physics.ground.sommerfeld import SommerfeldTable, tabulate
from dipolelab.physics.mom.elements import ELEMENT_RULE, slopes
from dipolelab.physics.mom.matrix import Filler, add_transpose
from dipolelab.physics.mom.mesh import Mesh
from dipolelab.physics.mom.soil import harmonics
from dipolelab.physics.mom.soil.coupling import Coupling
from dipolelab.physics.mom.soil.harmonics import Turns
from dipolelab.physics.mom.soil.layers import layers
from dipolelab.physics.mom.soil.mesh import SoilMesh
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.geometry import Indices, norm
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE

_PAIRS_PER_STRIP = 2_500
_MOST_PAIRS_KEPT = 40_000
_TABLE_SHARE = 0.4  # of the work

Basis = tuple[Indices, Floats]


class SoilFiller(Filler):
    def __init__(self, mesh: Mesh) -> None:
        assert isinstance(mesh, SoilMesh)
        assert isinstance(mesh.ground, RealGround)
        self._soil_mesh, self._soil, radial = mesh, mesh.ground.soil, mesh.radial
        self._orders = radial.orders if radial else np.zeros(1, dtype=int)
        self._axis = radial.axis if radial else np.zeros(3)
        self._turning = radial.elements if radial else np.zeros(len(mesh.elements), dtype=bool)
        self._layer, extents = layers(mesh.elements, self._turning, self._axis)
        couples = list(combinations_with_replacement(range(len(extents)), 2))
        self._ranges = [extents[a].ranges(extents[b]) for a, b in couples]
        self._table = np.zeros((len(extents),) * 2, dtype=int)
        for number, (a, b) in enumerate(couples):
            self._table[a, b] = self._table[b, a] = number

        # The radial comes last, so that in a pair which has it only once, it is the source.
        self._order = np.argsort(self._turning, kind="stable")
        self._rules = [Turns(np.zeros(1), (self._orders == 0)[:, None] + 0j)]
        self._rule_with_radial = np.zeros(len(mesh.elements), dtype=int)
        if radial:
            self._rules += [harmonics.turns_for_others(self._orders), radial.against_itself]
            self._rule_with_radial = np.where(self._turning, 2, harmonics.beside_axis(mesh.elements, self._axis))
        later = np.arange(len(self._order), 0, -1)
        angles = np.array([len(rule.angles_rad) for rule in self._rules])[self._rule_with_radial[self._order]]
        self._work = np.cumsum(later + np.minimum(later, self._turning.sum()) * (angles - 1))
        self._kept_strips: dict[int, _SoilStrip] = {}
        self._followers = np.zeros((0, mesh.unknowns), dtype=complex)

    def fill(self, k: float, along_wire: Complexes) -> Steps[Complexes]:
        mesh, radial, tables = self._soil_mesh, self._soil_mesh.radial, []
        permittivity = self._soil.complex_permittivity(k)
        for number, ranges in enumerate(self._ranges):
            low, high = (_TABLE_SHARE * n / len(self._ranges) for n in (number, number + 1))
            tables.append((yield from stage(tabulate(k, permittivity, *ranges), low, high)))
        along_wire = along_wire + _sleeve_impedance(mesh, k, permittivity)

        whole, own = (mesh.shape, mesh.sign), (radial.shape, radial.sign) if radial else (mesh.shape[:0], mesh.sign[:0])
        matrix = np.zeros((1, mesh.unknowns, mesh.unknowns), dtype=complex)
        drives = np.zeros((len(self._orders) - 1, mesh.unknowns, len(own[0])), dtype=complex)
        among_radials = np.zeros((len(drives), len(own[0]), len(own[0])), dtype=complex)
        for strip, done in self._soil_strips():
            local = strip.between_shapes(k, self._soil.wavenumber(k), tables, along_wire)
            _add(matrix, local[:1], strip.rows, whole, whole)
            if len(drives):
                _add(among_radials, local[1:], strip.rows, own, own)
                _add(drives, local[1:] * ~self._turning[strip.rows, None, None], strip.rows, whole, own)
            yield _TABLE_SHARE + (1 - _TABLE_SHARE) * done
        yield from stage(add_transpose(matrix[0]), 1, 1)

        followers = []
        for index, (drive, block) in enumerate(zip(drives, among_radials, strict=True)):
            # The harmonic m is tested with −m, which stands as far from the other end of the list.
            rows = np.flatnonzero(drive.any(axis=1))
            followers.append(-np.linalg.solve(block + block.T, drives[-1 - index].T))
            matrix[0, rows] += drive[rows] @ followers[-1]
            yield 1.0
        self._followers = np.concatenate([self._followers[:0], *followers])
        return np.asarray(matrix[0])

    def completed(self, unknowns: Complexes) -> Complexes:
        return np.concatenate([unknowns, self._followers @ unknowns])

    def _soil_strips(self) -> Iterator[tuple["_SoilStrip", float]]:
        """The strips, each with the share of the work that is done after it."""
        start = 0
        while start < len(self._order):
            before = self._work[start - 1] if start else 0
            stop = max(start + 1, int(np.searchsorted(self._work, before + _PAIRS_PER_STRIP)))
            strip = self._kept_strips.get(start) or self._strip(start, stop)
            if self._work[-1] <= _MOST_PAIRS_KEPT:
                self._kept_strips[start] = strip
            yield strip, float(self._work[stop - 1] / self._work[-1])
            start = stop

    def _strip(self, start: int, stop: int) -> "_SoilStrip":
        elements, rows = self._soil_mesh.elements, self._order[start:stop]
        row, column = np.triu_indices(stop - start, m=len(self._order) - start)
        source = self._order[start + column]
        rule = self._rule_with_radial[rows[row]] * self._turning[source]
        groups = [(row[rule == number], source[rule == number], turns) for number, turns in enumerate(self._rules)]
        row = np.concatenate([np.tile(own, len(turns.angles_rad)) for own, _, turns in groups])
        source = np.concatenate([np.tile(others, len(turns.angles_rad)) for _, others, turns in groups])
        angles = np.concatenate([np.repeat(turns.angles_rad, len(own)) for own, _, turns in groups])
        sources = harmonics.turned(elements[source], self._axis, angles)
        table = self._table[self._layer[rows[row]], self._layer[source]]
        return _SoilStrip(rows, groups, Coupling(elements[rows[row]], sources, table, abs(self._soil_mesh.soil_k)))


class _SoilStrip:
    """The pairs of a few elements, its `rows`, with themselves and with every later element.

    They come in groups that share a rule: the pairs' rows, their sources, and the turns through which those go.
    """

    def __init__(self, rows: Indices, groups: list[tuple[Indices, Indices, Turns]], coupling: Coupling) -> None:
        self.rows, self._groups, self._coupling = rows, groups, coupling

    def between_shapes(
        self, k: float, soil_k: complex, tables: list[SommerfeldTable], along_wire: Complexes
    ) -> Complexes:
        """Its share of each harmonic's matrix, to be summed with the transpose: (harmonics, rows, 3, shapes)."""
        ohms, used = self._coupling.between_shapes(k, soil_k, tables), 0
        local = np.zeros((len(self._groups[0][2].weights), len(self.rows), len(along_wire), 3, 3), dtype=complex)
        for row, source, turns in self._groups:
            count = len(turns.angles_rad)
            own = ohms[used : used + count * len(row)].reshape(count, len(row), 3, 3)
            local[:, row, source] = np.einsum("ha,apij->hpij", turns.weights, own)
            used += count * len(row)
        row = np.arange(len(self.rows))
        local[:, row, self.rows] = (local[:, row, self.rows] + along_wire[self.rows]) / 2
        local[1:, row, self.rows] *= np.isin(row, self._groups[-1][0])[:, None, None]  # only a radial has harmonics
        return local.swapaxes(2, 3).reshape(len(local), len(row), 3, -1)


def _add(matrices: Complexes, local: Complexes, elements: Indices, rows: Basis, columns: Basis) -> None:
    """Gather impedances between the shapes of these elements and all shapes into those between unknowns."""
    place = np.full(local.shape[-1] // 3, -1)
    place[elements] = np.arange(len(elements))
    shape, sign = rows
    sign = sign * (place[shape // 3] >= 0)
    touched = np.flatnonzero(sign.any(axis=1))
    shape, sign = shape[touched], sign[touched]
    by_row = (local[:, place[shape // 3], shape % 3] * sign[..., None]).sum(axis=2)
    shape, sign = columns
    matrices[:, touched] += by_row[..., shape[:, 0]] * sign[:, 0] + by_row[..., shape[:, 1]] * sign[:, 1]


def _sleeve_impedance(mesh: SoilMesh, k: float, permittivity: complex) -> Complexes:
    """What a sleeve adds between an element's shapes, by keeping its charge from the soil: (elements, 3, 3).

    The mesh has the bare wire of radius a′ that would act alike in air. In soil, the ring from a′ to the outer radius
    b is then filled with soil in place of air. A wire drawn on the surface rests on it, with its axis b higher.
    """
    elements = mesh.elements
    ring = np.log(np.maximum(mesh.sleeve / elements.radius, 1))
    on_surface = (elements.start[:, 2] == 0) & (elements.step[:, 2] == 0) & (mesh.sleeve > 0)
    elastance = elements.buried * ring * (1 - 1 / permittivity)
    elastance += on_surface * (ring + np.log(2)) * (permittivity - 1) / (permittivity + 1)
    u, weights = ELEMENT_RULE
    per_element = FREE_SPACE_IMPEDANCE / (2j * np.pi * k) * elastance / norm(elements.step) / mesh.copies
    return np.asarray(per_element[:, None, None] * (slopes(u).T * weights @ slopes(u)))
