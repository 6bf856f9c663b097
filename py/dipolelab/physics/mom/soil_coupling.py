"""What soil adds to the matrix, beyond a weighted image."""

import math

import numpy as np

from dipolelab.physics.ground.fresnel import Mirror
from dipolelab.physics.ground.soils import RealGround
from dipolelab.physics.ground.sommerfeld import SommerfeldTable, tabulate
from dipolelab.physics.mom.elements import shapes, slopes
from dipolelab.physics.mom.mesh import Elements, Mesh
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.geometry import Indices, dot, norm
from dipolelab.physics.numerics.quadrature import gauss_rule
from dipolelab.physics.numerics.steps import Steps
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE

Reflector = SommerfeldTable | Mirror

_ORDERS = (3, 7, 18)  # Gauss points on each element of a pair
_ORDER_BOUNDS = (1.0, 3.0)  # between those: the longer element over its distance from the other's image


def reflector(mesh: Mesh, k: float, slack: float = 0.0) -> Steps[Reflector | None]:
    """The soil as the currents feel it. None in free space, and where they flow as over perfect ground.

    It holds for distances and heights that differ from the mesh's by the fraction `slack`.
    """
    if not isinstance(mesh.ground, RealGround) or mesh.ground.method == "mininec":
        return None
    permittivity = mesh.ground.soil.complex_permittivity(k)
    if mesh.ground.method == "reflection":
        return Mirror(k, permittivity)
    x, y, z = mesh.elements.ends.reshape(-1, 3).T
    farthest = math.hypot(np.ptp(x), np.ptp(y), 2 * mesh.elements.radius.max())
    heights = 2 * float(z.min()) * (1 - slack), 2 * float(z.max()) * (1 + slack)
    return (yield from tabulate(k, permittivity, (0.0, farthest * (1 + slack)), heights))


def _grades(tests: Elements, sources: Elements) -> Indices:
    """Which of the orders each pair needs."""
    images = sources.mirrored()
    lengths = norm(tests.step), norm(images.step)
    between = tests.start - images.start + (tests.step - images.step) / 2
    above = between[:, 2] - (np.abs(tests.step[:, 2]) + np.abs(images.step[:, 2])) / 2
    clearance = np.maximum(norm(between) - (lengths[0] + lengths[1]) / 2, above)
    return np.searchsorted(_ORDER_BOUNDS, np.maximum(*lengths) / clearance)


class SoilCoupling:
    """Each test element with its own source. With `like`, they take as many Gauss points as those pairs would."""

    def __init__(self, tests: Elements, sources: Elements, like: tuple[Elements, Elements] | None = None) -> None:
        images, grade = sources.mirrored(), _grades(*(like or (tests, sources)))
        self._count = len(tests)
        self._groups = [
            (pairs, _PointPairs(tests[pairs], images[pairs], order))
            for index, order in enumerate(_ORDERS)
            if len(pairs := np.flatnonzero(grade == index))
        ]

    def between_shapes(self, k: float, soil: Reflector) -> Complexes:
        """Ohms: (3 × 3 shapes, pairs)."""
        total = np.empty((3, 3, self._count), dtype=complex)
        for pairs, points in self._groups:
            total[..., pairs] = points.by_rays(soil) if isinstance(soil, Mirror) else points.by_table(soil)
        return 1j * k * FREE_SPACE_IMPEDANCE / (4 * np.pi) * total.reshape(9, -1)


class _PointPairs:
    """Gauss points on elements and on images, as arrays of (test points, image points, pairs)."""

    def __init__(self, tests: Elements, images: Elements, order: int) -> None:
        u, weights = gauss_rule(order)
        self._shapes, self._slopes = shapes(u).T * weights, slopes(u).T * weights
        self._test_step, self._image_step = tests.step, images.step
        self._apart = tests.points(u).swapaxes(0, 1)[:, None] - images.points(u).swapaxes(0, 1)
        self._distance = np.sqrt(
            self._apart[..., 0] ** 2 + self._apart[..., 1] ** 2 + (tests.radius**2 + images.radius**2)
        )

    def by_table(self, table: SommerfeldTable) -> Complexes:
        level, upright, charge, mixed = table.kernels(self._distance, self._apart[..., 2])
        test_rise, source_rise = self._test_step[:, 2], -self._image_step[:, 2]
        rises = test_rise * source_rise
        current = (dot(self._test_step, self._image_step) + rises) * level + rises * upright
        with_shapes = _across(self._shapes, current) + _across(self._slopes, test_rise * mixed)
        with_slopes = _across(self._slopes, charge) + _across(self._shapes, source_rise * mixed)
        return _along(self._shapes, with_shapes) + _along(self._slopes, with_slopes)

    def by_rays(self, mirror: Mirror) -> Complexes:
        field = (mirror.electric_rest(self._apart, -self._image_step) * self._test_step).sum(axis=-1)
        return _along(self._shapes, _across(self._shapes, field))


def _across(weights: Floats, kernel: Complexes) -> Complexes:
    """The sum over the image's points."""
    return _along(weights, kernel.swapaxes(0, 1)).swapaxes(0, 1)


def _along(weights: Floats, kernel: Complexes) -> Complexes:
    """The sum over the test element's points."""
    parts = np.ascontiguousarray(kernel).view(float).reshape(len(kernel), -1)
    return np.asarray(np.einsum("ia,ap->ip", weights, parts, order="C")).view(complex).reshape(3, *kernel.shape[1:])
