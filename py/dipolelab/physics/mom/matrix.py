"""The Galerkin impedance matrix of the electric-field integral equation.

    Z_mn = (jη/4π) ∬ (k f_m·f_n − f_m′ f_n′ / k) e^{−jkR}/R ds ds′

It is symmetric, so each pair of elements is visited once, a strip of elements at a time.
"""

from collections.abc import Iterator
from functools import cache, cached_property

import numpy as np

from dipolelab.physics.mom.close_pairs import are_close, equivalent_samples
from dipolelab.physics.mom.elements import ELEMENT_RULE, shapes, slopes
from dipolelab.physics.mom.mesh import Elements, Mesh
from dipolelab.physics.mom.soil_coupling import Reflector, SoilCoupling, reflector
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.geometry import dot, norm
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE

_PAIRS_PER_STRIP = 10_000
_PAIRS_PER_STRIP_OVER_SOIL = 2_000
_TABLE_SHARE = 0.1  # of the work, over soil
_MOST_ELEMENTS_KEPT = 400
_SMALL_PHASE = 0.05
_ROWS_PER_FOLD = 128


class Filler:
    """Fills one mesh's matrix at any frequency. For a small mesh it keeps all that frequency does not change."""

    def __init__(self, mesh: Mesh) -> None:
        self._mesh = mesh
        self._kept: dict[int, _Strip] = {}

    def fill(self, k: float, along_wire: Complexes) -> Steps[Complexes]:
        """The matrix at wavenumber k. `along_wire`, (elements, 3, 3), is the wire's own impedance between shapes."""
        count = self._mesh.unknowns
        matrix = np.zeros((count, count), dtype=complex)
        soil = yield from stage(reflector(self._mesh, k), 0, _TABLE_SHARE)
        for strip in self._strips(_PAIRS_PER_STRIP_OVER_SOIL if soil else _PAIRS_PER_STRIP):
            strip.add_to(matrix, k, along_wire, soil)
            yield 1 - (1 - _TABLE_SHARE) * (1 - strip.stop / len(self._mesh.elements)) ** 2
        yield from stage(add_transpose(matrix), 1, 1)
        return matrix

    def completed(self, unknowns: Complexes) -> Complexes:
        """Solutions of the matrix that was filled last, followed by any unknowns that it leaves out."""
        return unknowns

    def _strips(self, pairs: int) -> Iterator["_Strip"]:
        count, start = len(self._mesh.elements), 0
        while start < count:
            stop = min(count, start + max(1, pairs // (count - start)))
            strip = self._kept.get(start) or _Strip(self._mesh, start, stop)
            if count <= _MOST_ELEMENTS_KEPT:
                self._kept[start] = strip
            yield strip
            start = stop


def add_transpose(matrix: Complexes) -> Steps[None]:
    """Add a matrix's transpose to it, with no second matrix in memory."""
    for low in range(0, len(matrix), _ROWS_PER_FOLD):
        rows = slice(low, low + _ROWS_PER_FOLD)
        folded = matrix[rows, low:] + matrix[low:, rows].T
        matrix[rows, low:], matrix[low:, rows] = folded, folded.T
        yield low / len(matrix)


class _Coupling:
    """The kernel between the Gauss points of pairs of elements, as arrays of (3 × 3 points, pairs)."""

    def __init__(self, tests: Elements, sources: Elements, factor: float) -> None:
        self._factor = factor
        self._alignment = _upper(factor * dot(tests.step[:, None], sources.step))
        squared = np.zeros((3, 3, len(tests), len(sources)))
        here, there = (elements.points(ELEMENT_RULE[0]).T.copy() for elements in (tests, sources))
        for axis in range(3):
            apart = here[axis][:, None, :, None] - there[axis][:, None]
            squared += np.square(apart, out=apart)
        radii, lengths = (tests.radius[:, None], sources.radius), (norm(tests.step)[:, None], norm(sources.step))
        close = np.triu(are_close(np.sqrt(squared[1, 1]), lengths, radii))
        squared += radii[0] ** 2 + radii[1] ** 2
        self._distance = np.sqrt(_upper(squared)).reshape(9, -1)
        self._farthest = float(self._distance.max())
        self._corrections = np.zeros((2, 9, 0))
        test, source = np.nonzero(close)
        self._close = test * len(sources) - test * (test + 1) // 2 + source
        if len(self._close):
            sampled = self._distance[:, self._close]
            exact = equivalent_samples(tests[test], sources[source]).reshape(2, 9, -1)
            self._corrections = exact - np.stack([1 / sampled, sampled])

    def potentials(self, k: float) -> tuple[Floats, Floats]:
        """The kernels of the current and of the charge, each as its real and imaginary parts."""
        kernel = self._kernel(k)
        of_charge = self._factor * kernel
        kernel[1] -= k
        kernel *= self._alignment
        return kernel, of_charge

    def _kernel(self, k: float) -> Floats:
        """The real and imaginary parts of e^{−jkR}/R + jk.

        The constant has no effect on charges that sum to zero, but would drown a small antenna's resistance.
        """
        phase = k * self._distance
        parts = np.empty((2, *phase.shape))
        np.divide(np.cos(phase), self._distance, out=parts[0])
        parts[0][:, self._close] += self._corrections[0] - k * k / 2 * self._corrections[1]
        if k * self._farthest < _SMALL_PHASE:
            x = phase * phase
            parts[1] = k * x * (1 / 6 - x * (1 / 120 - x * (1 / 5040 - x / 362880)))
        else:
            np.divide(phase - np.sin(phase), self._distance, out=parts[1])
        return parts


class _Strip:
    """The pairs of an element from `start` to `stop` with itself or a later one."""

    def __init__(self, mesh: Mesh, start: int, stop: int) -> None:
        self.start, self.stop = start, stop
        self._size = (stop - start, 3, 3, len(mesh.elements) - start)
        tests = self._tests = mesh.elements[start:stop]
        self._sources = mesh.elements[start:]
        self._couplings = [_Coupling(tests, sources[start:], factor) for sources, factor in mesh.with_images()]
        shape = mesh.shape - 3 * start
        in_strip = (shape >= 0) & (shape < 3 * (stop - start))
        self._rows = np.flatnonzero(in_strip.any(axis=1))
        self._row_shape, self._row_sign = (shape * in_strip)[self._rows], (mesh.sign * in_strip)[self._rows]
        self._first_column = int(np.searchsorted(shape[:, 0], 0))
        shape = shape[self._first_column :]
        self._column_shape = np.where(shape >= 0, shape % 3 * self._size[3] + shape // 3, 0)
        self._column_sign = mesh.sign[self._first_column :] * (shape >= 0)

    @cached_property
    def _soil_coupling(self) -> SoilCoupling:
        return SoilCoupling(self._tests, self._sources)

    def add_to(self, matrix: Complexes, k: float, along_wire: Complexes, soil: Reflector | None) -> None:
        """Add this strip's share to a matrix that will be summed with its transpose."""
        local = np.zeros(self._size, dtype=complex)
        pairs, used = self._between_shapes(k, soil).reshape(3, 3, -1), 0
        for row in range(self._size[0]):
            count = self._size[3] - row
            local[row, :, :, row:] = pairs[:, :, used : used + count]
            used += count
        own = np.arange(self._size[0])
        local[own, :, :, own] = (local[own, :, :, own] + along_wire[self.start : self.stop]) / 2
        flat = local.reshape(3 * self._size[0], -1)
        shape, sign = self._row_shape, self._row_sign
        rows = flat[shape[:, 0]] * sign[:, :1] + flat[shape[:, 1]] * sign[:, 1:]
        shape, sign = self._column_shape, self._column_sign
        block = rows[:, shape[:, 0]] * sign[:, 0] + rows[:, shape[:, 1]] * sign[:, 1]
        matrix[self._rows, self._first_column :] += block

    def _between_shapes(self, k: float, soil: Reflector | None) -> Complexes:
        of_current, of_charge = self._couplings[0].potentials(k)
        for image in self._couplings[1:]:
            current, charge = image.potentials(k)
            if soil:
                current, charge = map(_times, soil.image_weights, (current, charge))
            of_current += current
            of_charge += charge
        scale = FREE_SPACE_IMPEDANCE / (4 * np.pi)
        current_weights, charge_weights = _weights()
        parts = np.einsum("ij,cjp->cip", scale * k * current_weights, of_current)
        parts -= np.einsum("ij,cjp->cip", scale / k * charge_weights, of_charge)
        impedance = np.empty(parts.shape[1:], dtype=complex)
        impedance.real, impedance.imag = -parts[1], parts[0]
        return impedance + self._soil_coupling.between_shapes(k, soil) if soil else impedance


def _times(factor: complex, parts: Floats) -> Floats:
    """A complex product, on real and imaginary parts that are held apart."""
    return np.stack([factor.real * parts[0] - factor.imag * parts[1], factor.real * parts[1] + factor.imag * parts[0]])


def _upper(table: Floats) -> Floats:
    """The entries on and above the diagonal of the last two axes, row by row. In WebAssembly, slices beat indexing."""
    return np.concatenate([table[..., row, row:] for row in range(table.shape[-2])], axis=-1)


@cache
def _weights() -> tuple[Floats, Floats]:
    """The weights that turn 3 × 3 samples of the kernel into its integrals against the shapes and their slopes."""
    u, weights = ELEMENT_RULE
    of_shapes, of_slopes = shapes(u).T * weights, slopes(u).T * weights
    return np.kron(of_shapes, of_shapes), np.kron(of_slopes, of_slopes)
