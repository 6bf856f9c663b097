"""The Galerkin impedance matrix of the electric-field integral equation.

    Z_mn = (jη/4π) ∬ (k f_m·f_n − f_m′ f_n′ / k) e^{−jkR}/R ds ds′

It is symmetric, so each pair of elements is visited once, a strip of elements at a time.
"""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from dipolelab.physics.mom.coupling import PairKernel, between_shapes
from dipolelab.physics.mom.like_pairs import LikePairs
from dipolelab.physics.mom.mesh import Mesh
from dipolelab.physics.mom.soil_coupling import Reflector, SoilCoupling, reflector
from dipolelab.physics.numerics.arrays import Complexes
from dipolelab.physics.numerics.steps import Steps, stage

_PAIRS_PER_STRIP = 10_000
_PAIRS_PER_STRIP_OVER_SOIL = 2_000
_TABLE_SHARE = 0.1  # of the work, over soil
_MOST_ELEMENTS_KEPT = 400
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
        like = self._like_pairs(k, soil)
        for strip in self._strips(_PAIRS_PER_STRIP_OVER_SOIL if soil and not like else _PAIRS_PER_STRIP):
            pairs = like.of_strip(strip.start, strip.stop) if like else strip.between_shapes(k, soil)
            strip.add_to(matrix, pairs, along_wire)
            yield 1 - (1 - _TABLE_SHARE) * (1 - strip.stop / len(self._mesh.elements)) ** 2
        yield from stage(add_transpose(matrix), 1, 1)
        return matrix

    def completed(self, unknowns: Complexes) -> Complexes:
        """Solutions of the matrix that was filled last, followed by any unknowns that it leaves out."""
        return unknowns

    def _like_pairs(self, k: float, soil: Reflector | None) -> LikePairs | None:
        if len(self._mesh.elements) <= _MOST_ELEMENTS_KEPT:
            return None
        like = LikePairs(self._mesh, k, soil)
        return like if like.are_common else None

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


class _Strip:
    """The pairs of an element from `start` to `stop` with itself or a later one."""

    def __init__(self, mesh: Mesh, start: int, stop: int) -> None:
        self.start, self.stop = start, stop
        self._size = (stop - start, 3, 3, len(mesh.elements) - start)
        self._mesh, self._tests, self._sources = mesh, mesh.elements[start:stop], mesh.elements[start:]
        shape = mesh.shape - 3 * start
        in_strip = (shape >= 0) & (shape < 3 * (stop - start))
        self._rows = np.flatnonzero(in_strip.any(axis=1))
        self._row_shape, self._row_sign = (shape * in_strip)[self._rows], (mesh.sign * in_strip)[self._rows]
        self._first_column = int(np.searchsorted(shape[:, 0], 0))
        shape = shape[self._first_column :]
        self._column_shape = np.where(shape >= 0, shape % 3 * self._size[3] + shape // 3, 0)
        self._column_sign = mesh.sign[self._first_column :] * (shape >= 0)

    @cached_property
    def _couplings(self) -> list[PairKernel]:
        with_images = self._mesh.with_images()
        return [PairKernel.of_strip(self._tests, sources[self.start :], factor) for sources, factor in with_images]

    @cached_property
    def _soil_coupling(self) -> SoilCoupling:
        test, source = np.triu_indices(len(self._tests), m=len(self._sources))
        return SoilCoupling(self._tests[test], self._sources[source])

    def between_shapes(self, k: float, soil: Reflector | None) -> Complexes:
        return between_shapes(self._couplings, k, (soil, self._soil_coupling) if soil else None)

    def add_to(self, matrix: Complexes, pairs: Complexes, along_wire: Complexes) -> None:
        """Add the impedances of this strip's pairs to a matrix that will be summed with its transpose."""
        local = np.zeros(self._size, dtype=complex)
        pairs, used = pairs.reshape(3, 3, -1), 0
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
