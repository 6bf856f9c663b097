"""The mutual impedance of pairs of elements, from which the matrix is put together."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from dipolelab.physics.mom.close_pairs import are_close, equivalent_samples
from dipolelab.physics.mom.elements import ELEMENT_RULE, shapes, slopes
from dipolelab.physics.mom.mesh import Elements
from dipolelab.physics.mom.soil_coupling import Reflector, SoilCoupling
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.geometry import Indices, dot, norm
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE

_SMALL_PHASE = 0.05


class PairKernel:
    """The kernel between the Gauss points of pairs of elements, as arrays of (3 × 3 points, pairs).

    `exact` has the equivalent samples of the pairs that are `close`. The source's current is multiplied by `factor`.
    """

    def __init__(self, squared: Floats, alignment: Floats, factor: float, close: Indices, exact: Floats) -> None:
        self._factor, self._alignment, self._close = factor, factor * alignment, close
        self._distance = np.sqrt(squared).reshape(9, -1)
        self._farthest = float(self._distance.max())
        sampled = self._distance[:, close]
        self._corrections = exact.reshape(2, 9, len(close)) - np.stack([1 / sampled, sampled])

    @classmethod
    def of_strip(cls, tests: Elements, sources: Elements, factor: float) -> "PairKernel":
        """Each test element with the source of the same index and every later one, row by row."""
        squared = np.zeros((3, 3, len(tests), len(sources)))
        for here, there in zip(_gauss_points(tests), _gauss_points(sources), strict=True):
            apart = here[:, None, :, None] - there[:, None]
            squared += np.square(apart, out=apart)
        radii, lengths = (tests.radius[:, None], sources.radius), (norm(tests.step)[:, None], norm(sources.step))
        test, source = np.nonzero(np.triu(are_close(np.sqrt(squared[1, 1]), lengths, radii)))
        squared += radii[0] ** 2 + radii[1] ** 2
        close = test * len(sources) - test * (test + 1) // 2 + source
        exact = equivalent_samples(tests[test], sources[source]) if len(close) else np.zeros(0)
        return cls(_upper(squared), _upper(dot(tests.step[:, None], sources.step)), factor, close, exact)

    @classmethod
    def of_pairs(
        cls,
        tests: Elements,
        sources: Elements,
        factor: float,
        close: Indices,
        like: tuple[Elements, Elements] | None = None,
    ) -> "PairKernel":
        """Each test element with its own source. With `like`, the `close` pairs take the rules for those pairs."""
        squared = np.zeros((3, 3, len(tests))) + (tests.radius**2 + sources.radius**2)
        for here, there in zip(_gauss_points(tests), _gauss_points(sources), strict=True):
            apart = here[:, None] - there
            squared += np.square(apart, out=apart)
        exact = equivalent_samples(tests[close], sources[close], like) if len(close) else np.zeros(0)
        return cls(squared, dot(tests.step, sources.step), factor, close, exact)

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


def between_shapes(couplings: Sequence[PairKernel], k: float, soil: tuple[Reflector, SoilCoupling] | None) -> Complexes:
    """Ohms: (3 × 3 shapes, pairs). The first coupling is that between the elements, and any other is with images."""
    of_current, of_charge = couplings[0].potentials(k)
    for image in couplings[1:]:
        current, charge = image.potentials(k)
        if soil:
            current, charge = map(_times, soil[0].image_weights, (current, charge))
        of_current += current
        of_charge += charge
    scale = FREE_SPACE_IMPEDANCE / (4 * np.pi)
    current_weights, charge_weights = _weights()
    parts = np.einsum("ij,cjp->cip", scale * k * current_weights, of_current)
    parts -= np.einsum("ij,cjp->cip", scale / k * charge_weights, of_charge)
    impedance = np.empty(parts.shape[1:], dtype=complex)
    impedance.real, impedance.imag = -parts[1], parts[0]
    return impedance + soil[1].between_shapes(k, soil[0]) if soil else impedance


def _gauss_points(elements: Elements) -> Floats:
    """By axis, point and element."""
    return elements.start.T[:, None] + ELEMENT_RULE[0][:, None] * elements.step.T[:, None]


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
