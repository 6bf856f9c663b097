"""The electric and magnetic field of the currents on straight elements, in free space."""

import numpy as np

from dipolelab.physics.mom.elements import ELEMENT_RULE, shapes, slopes
from dipolelab.physics.mom.mesh import Elements
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.geometry import dot, nearest_fraction, norm
from dipolelab.physics.numerics.quadrature import crowded_rule
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE

PAIRS_PER_STEP = 30_000  # of a point and an element
_CLOSE_LENGTHS = 1.5


def element_fields(
    elements: Elements, amplitudes: Complexes, k: float, points: Floats, factors: tuple[complex, complex] = (1, 1)
) -> Complexes:
    """E and H at each point, (points, 2, 3), or NaN inside a wire. The `factors` scale the current and the charge."""
    offset = points[:, None] - elements.start
    length2 = dot(elements.step, elements.step)
    foot = dot(offset, elements.step) / length2
    off_axis2 = np.maximum(dot(offset, offset) - foot * foot * length2, 0)
    u, weights = ELEMENT_RULE
    sums = _integrals(k, amplitudes, length2, foot, off_axis2, u[:, None, None], weights[:, None, None])

    point, element = np.nonzero(off_axis2 / length2 + (foot - 0.5) ** 2 < _CLOSE_LENGTHS**2)
    close = elements[element]
    nearest = nearest_fraction(points[point], close.start, close.step)
    clearance = norm(offset[point, element] - nearest[:, None] * close.step)
    u, weights = crowded_rule(nearest, np.maximum(clearance, close.radius) / norm(close.step))
    sums[:, point, element] = _integrals(
        k, amplitudes[element], length2[element], foot[point, element], off_axis2[point, element], u, weights
    )

    potential, curl, gradient, gradient_moment = sums * np.repeat(factors, 2)[:, None, None]
    along = -1j * k * potential - 1j / k * gradient_moment
    e = along @ elements.step + 1j / k * np.einsum("pe,pex->px", gradient, offset)
    h = np.cross(curl @ elements.step, points) - curl @ np.cross(elements.step, elements.start)
    e[point[clearance < close.radius]] = np.nan
    return np.asarray(np.stack([FREE_SPACE_IMPEDANCE * e, h], axis=1) / (4 * np.pi))


def _integrals(
    k: float, amplitudes: Complexes, length2: Floats, foot: Floats, off_axis2: Floats, u: Floats, weights: Floats
) -> Complexes:
    """∫ I g, ∫ I g₁, ∫ I′ g₁ and ∫ u I′ g₁ over u, the first axis, where g = e^{−jkR}/R and ∇g = −g₁ (r − r′)."""
    current = weights * (shapes(u) * amplitudes).sum(axis=-1)
    charge = weights * (slopes(u) * amplitudes).sum(axis=-1)
    inverse = 1 / np.sqrt(off_axis2 + ((foot - u) ** 2 + 1e-24) * length2)
    phase = k / inverse
    g = np.empty(phase.shape, dtype=complex)
    g.real, g.imag = inverse * np.cos(phase), -inverse * np.sin(phase)
    g1 = np.empty_like(g)
    g1.real, g1.imag = inverse * inverse, k * inverse
    g1 *= g
    return np.stack([(a * b).sum(axis=0) for a, b in ((g, current), (g1, current), (g1, charge), (g1, u * charge))])
