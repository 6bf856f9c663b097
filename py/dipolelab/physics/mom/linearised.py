"""A solved antenna that also gives, to first order, the solution of antennas that differ a little from it.

From Z u = P v follows Z δu = δP v − δZ u + P δv. So the matrix that is already filled serves every variable, in one
more solve. Of δZ only the pairs with an element that has moved are worked out, and they are applied to the known
current at once. For wires in the soil each neighbour is solved in full, on the same elements.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from dipolelab.physics.mom.close_pairs import are_close
from dipolelab.physics.mom.coupling import PairKernel, between_shapes
from dipolelab.physics.mom.mesh import Mesh
from dipolelab.physics.mom.soil_coupling import Reflector, SoilCoupling, reflector
from dipolelab.physics.mom.solution import MeshSolution, solution_of
from dipolelab.physics.mom.stretching import Meshes
from dipolelab.physics.mom.system import System, solvable
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.elimination import solve_symmetric
from dipolelab.physics.numerics.geometry import Flags, Indices, norm
from dipolelab.physics.numerics.steps import Steps
from dipolelab.physics.waves import wavenumber
from dipolelab.physics.wires.antenna import Antenna

_PAIRS_PER_STEP, _PAIRS_PER_STEP_OVER_SOIL = 10_000, 2_000
_SLACK = 0.02  # of heights and distances: how far beyond the mesh the soil's table reaches
_STILL = 1e-13  # of the mesh's size: a smaller movement is rounding error


@dataclass
class _AtFrequency:
    frequency_hz: float
    soil: Reflector | None
    pairs: Complexes  # (3, 3, pairs), between the shapes
    matrix: Complexes
    per_volt: Complexes
    unknowns: Complexes
    gap_voltages_v: Complexes


class _OnMesh:
    """The frequencies that share one mesh."""

    def __init__(self, antenna: Antenna, mesh: Mesh, frequencies_hz: Floats) -> None:
        self._antenna, self._mesh, self._frequencies_hz = antenna, mesh, frequencies_hz.tolist()
        self._system, self._solved = System(antenna, mesh), list[_AtFrequency]()

    def solve(self) -> Steps[list[MeshSolution]]:
        mesh, system = self._mesh, self._system
        if type(mesh) is not Mesh:
            return (yield from self._in_full(self._antenna, mesh, system))
        self._test, self._source = np.triu_indices(len(mesh.elements))
        self._close = [self._close_pairs(sources.points(np.array([0.5]))[:, 0]) for sources, _ in mesh.with_images()]
        soils, solutions = [], []
        for frequency_hz in self._frequencies_hz:
            soils.append((yield from reflector(mesh, wavenumber(frequency_hz), _SLACK)))
        filled = np.empty((len(soils), 3, 3, len(self._test)), dtype=complex)
        for chosen, index, values in self._impedances(mesh, np.arange(len(self._test)), soils):
            filled[index, :, :, chosen[0] : chosen[-1] + 1] = values
            yield 0.0
        for frequency_hz, soil, pairs in zip(self._frequencies_hz, soils, filled, strict=True):
            matrix = self._matrix(pairs, frequency_hz)
            with solvable(frequency_hz):
                per_volt = yield from solve_symmetric(matrix.copy(), system.ports.T.astype(complex))
            unknowns, ends = system.connect(
                frequency_hz, per_volt, 0 * per_volt[:, 0], system.drives, system.by_current
            )
            system.check_power(frequency_hz, ends)
            self._solved.append(
                _AtFrequency(frequency_hz, soil, pairs, matrix, per_volt, unknowns, ends.gap_voltages_v)
            )
            solutions.append(solution_of(self._antenna, mesh, system, frequency_hz, unknowns, ends))
        return solutions

    def _in_full(self, antenna: Antenna, mesh: Mesh, system: System) -> Steps[list[MeshSolution]]:
        solutions = []
        for frequency_hz in self._frequencies_hz:
            solutions.append(solution_of(antenna, mesh, system, frequency_hz, *(yield from system.drive(frequency_hz))))
        return solutions

    def _close_pairs(self, source_middles: Floats) -> Flags:
        elements, test, source = self._mesh.elements, self._test, self._source
        apart = norm((elements.start + elements.step / 2)[test] - source_middles[source])
        length, radius = norm(elements.step), elements.radius
        return are_close(apart, (length[test], length[source]), (radius[test], radius[source]))

    def _impedances(
        self, mesh: Mesh, pairs: Indices, soils: Sequence[Reflector | None]
    ) -> Iterator[tuple[Indices, int, Complexes]]:
        """Some of the `pairs` at a time, with a frequency's index and their impedances on `mesh` there."""
        own, size = self._mesh, _PAIRS_PER_STEP_OVER_SOIL if soils[0] else _PAIRS_PER_STEP
        for low in range(0, len(pairs), size):
            chosen = pairs[low : low + size]
            test, source, couplings = self._test[chosen], self._source[chosen], []
            tests = mesh.elements[test]
            for (sources, factor), (was, _), flags in zip(
                mesh.with_images(), own.with_images(), self._close, strict=True
            ):
                close = np.flatnonzero(flags[chosen])
                like = own.elements[test[close]], was[source[close]]
                couplings.append(PairKernel.of_pairs(tests, sources[source], factor, close, like))
            if soils[0]:
                by_soil = SoilCoupling(tests, mesh.elements[source], (own.elements[test], own.elements[source]))
            for index, (frequency_hz, soil) in enumerate(zip(self._frequencies_hz, soils, strict=True)):
                values = between_shapes(couplings, wavenumber(frequency_hz), (soil, by_soil) if soil else None)
                yield chosen, index, values.reshape(3, 3, -1)

    def _matrix(self, pairs: Complexes, frequency_hz: float) -> Complexes:
        mesh, loading, count = self._mesh, self._system.loading, len(self._mesh.elements)
        local, own = np.zeros((count, count, 3, 3), dtype=complex), np.arange(count)
        local[self._test, self._source] = pairs.transpose(2, 0, 1)
        local[own, own] = (local[own, own] + loading.along_wire(frequency_hz)) / 2
        flat = local.transpose(0, 2, 1, 3).reshape(3 * count, -1)
        rows = flat[mesh.shape[:, 0]] * mesh.sign[:, :1] + flat[mesh.shape[:, 1]] * mesh.sign[:, 1:]
        half = rows.T[mesh.shape[:, 0]] * mesh.sign[:, :1] + rows.T[mesh.shape[:, 1]] * mesh.sign[:, 1:]
        matrix = np.asarray(half + half.T, dtype=complex)
        loading.add_lumped(matrix, frequency_hz)
        return matrix

    def _changed_pairs(self, mesh: Mesh) -> Indices:
        """The pairs whose impedance differs on this mesh. Two elements that have moved as one keep theirs."""
        old, new, test, source = self._mesh.elements, mesh.elements, self._test, self._source
        still, shift = _STILL * np.abs(old.start).max(), new.start - old.start
        is_altered = (norm(new.step - old.step) > still) | (new.radius != old.radius)
        is_altered |= (np.abs(shift[:, 2]) > still) & bool(mesh.ground)
        group = (norm(shift[:, None] - shift) <= still).argmax(axis=1)
        return np.flatnonzero(is_altered[test] | is_altered[source] | (group[test] != group[source]))

    def _residuals(self, mesh: Mesh, system: System) -> Steps[Complexes]:
        """δP v − δZ u at each frequency."""
        count, own = len(mesh.elements), self._system
        amplitudes = [self._mesh.amplitudes(each.unknowns).T for each in self._solved]
        by_shape = np.zeros((len(amplitudes), 3 * count), dtype=complex)
        soils = [each.soil for each in self._solved]
        for chosen, index, change in self._impedances(mesh, self._changed_pairs(mesh), soils):
            test, source = self._test[chosen], self._source[chosen]
            change -= self._solved[index].pairs.take(chosen, axis=2)
            change[..., test == source] /= 2
            for here, there, values in ((test, source, change), (source, test, change.swapaxes(0, 1))):
                volts = (values * amplitudes[index].take(there, axis=1)).sum(axis=1).ravel()
                shape = (3 * here + np.arange(3)[:, None]).ravel()
                by_shape[index] += np.bincount(shape, volts.real, 3 * count) + 1j * np.bincount(
                    shape, volts.imag, 3 * count
                )
            yield 0.0
        return np.array(
            [
                each.gap_voltages_v @ (system.ports - own.ports)
                - mesh.tested(volts)
                - system.loading.voltages(each.unknowns, each.frequency_hz)
                + own.loading.voltages(each.unknowns, each.frequency_hz)
                for each, volts in zip(self._solved, by_shape, strict=True)
            ]
        )

    def nearby(self, neighbours: Sequence[tuple[Antenna, Mesh]]) -> Steps[list[list[MeshSolution]]]:
        systems, residuals = [System(*neighbour) for neighbour in neighbours], []
        found: list[list[MeshSolution]] = [[] for _ in neighbours]
        if not self._solved or any(mesh.ground != self._mesh.ground for _, mesh in neighbours):
            for solutions, neighbour, system in zip(found, neighbours, systems, strict=True):
                solutions += yield from self._in_full(*neighbour, system)
            return found
        for (_, mesh), system in zip(neighbours, systems, strict=True):
            residuals.append((yield from self._residuals(mesh, system)))
        for each, right_sides in zip(self._solved, np.array(residuals).transpose(1, 2, 0), strict=True):
            changes = yield from solve_symmetric(each.matrix.copy(), right_sides)
            for solutions, neighbour, system, change in zip(found, neighbours, systems, changes.T, strict=True):
                driven = system.connect(each.frequency_hz, each.per_volt, change, system.drives, system.by_current)
                solutions.append(solution_of(*neighbour, system, each.frequency_hz, *driven))
        return found


class Linearised:
    """Its steps do not tell how far they have come. Solutions are in the order of the meshes' frequencies."""

    def __init__(self, meshes: Meshes) -> None:
        self.meshes = meshes
        self._parts = [
            _OnMesh(meshes.antenna, mesh, meshes.frequencies_hz[meshes.which == index])
            for index, mesh in enumerate(meshes.meshes)
        ]
        self._order = np.argsort(np.argsort(meshes.which, kind="stable")).tolist()

    def solve(self) -> Steps[list[MeshSolution]]:
        found = []
        for part in self._parts:
            found += yield from part.solve()
        return [found[index] for index in self._order]

    def nearby(self, antennas: Sequence[Antenna]) -> Steps[list[list[MeshSolution]]]:
        """Each of these antennas' solutions, once `solve` has run."""
        stretched = [self.meshes.stretched(antenna, is_near=True) for antenna in antennas]
        found: list[list[MeshSolution]] = [[] for _ in antennas]
        for index, part in enumerate(self._parts):
            parts = yield from part.nearby([(each.antenna, each.meshes[index]) for each in stretched])
            for solutions, more in zip(found, parts, strict=True):
                solutions += more
        return [[solutions[index] for index in self._order] for solutions in found]
