"""The fields of panels in closed form: in free space, and as soil reflects them from afar.

Each function gives 4π E/η and 4π H for every pair of a point and a panel, as an array of (2, 3, pairs).
"""

import numpy as np

from dipolelab.physics.ground.norton import surface_wave
from dipolelab.physics.ground.soils import image_factors
from dipolelab.physics.mom.quick.panels import POINTS, Pairs, places
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.geometry import MIRROR

_TINY = 1e-18  # square metres, which keep a point on a wire's axis from dividing by zero


def _cross(a: Floats | Complexes, b: Floats) -> Floats | Complexes:
    return np.array([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])


def _spherical(k: float, pairs: Pairs, u: Floats) -> tuple[Floats, Complexes, Complexes]:
    """1/R, g = e^{−jkR}/R, and g₁, where ∇g = −g₁ (r − r′), from the fractions u of each panel."""
    offset, step = pairs.offset, pairs.step
    square = (offset * offset).sum(axis=0) + u * (u * (step * step).sum(axis=0) - 2 * (offset * step).sum(axis=0))
    inverse = 1 / np.sqrt(np.abs(square) + _TINY)
    phase = k / inverse
    g, g1 = np.empty(phase.shape, dtype=complex), np.empty(phase.shape, dtype=complex)
    g.real, g.imag, g1.real, g1.imag = inverse * np.cos(phase), -inverse * np.sin(phase), inverse * inverse, k * inverse
    g1 *= g
    return inverse, g, g1


def mirrored(pairs: Pairs) -> Pairs:
    """The panels' images in a perfect ground."""
    flip = np.array(MIRROR)[:, None]
    start = pairs.start * flip
    return Pairs(
        *pairs[:2], start, pairs.step * flip, pairs.offset + pairs.start - start, -pairs.currents, -pairs.charges
    )


def in_free_space(k: float, pairs: Pairs, of_current: complex = 1, of_charge: complex = 1) -> Complexes:
    """The field of the currents and the charges, each times its factor."""
    _, g, g1 = _spherical(k, pairs, places())
    gradient = pairs.charges * g1
    along = -1j * k * of_current * (pairs.currents * g).sum(axis=0)
    along -= 1j / k * of_charge * (gradient * places()).sum(axis=0)
    e = along * pairs.step + 1j / k * of_charge * gradient.sum(axis=0) * pairs.offset
    return np.array([e, of_current * (pairs.currents * g1).sum(axis=0) * _cross(pairs.step, pairs.offset)])


def _of_dipoles(k: float, pairs: Pairs, u: Floats, way: Floats | Complexes) -> tuple[Complexes, Complexes]:
    """The field of short dipoles that point along `way`, each with its own charges; and the sum of their waves g."""
    inverse, g, g1 = _spherical(k, pairs, u)
    g, g1 = g * pairs.currents, g1 * pairs.currents
    wave, curl = g.sum(axis=0), g1.sum(axis=0)
    outward = (g - 3 / k**2 * g1) * (inverse * inverse)
    outward *= (pairs.offset * way).sum(axis=0) - u * (pairs.step * way).sum(axis=0)
    e = (wave - curl / k**2) * way - outward.sum(axis=0) * pairs.offset + (outward * u).sum(axis=0) * pairs.step
    h = curl * _cross(way, pairs.offset) - (g1 * u).sum(axis=0) * _cross(way, pairs.step)
    return np.array([-1j * k * e, h]), wave


def _reflected(
    k: float, permittivity: complex, images: Pairs, u: Floats, way: Floats | Complexes
) -> tuple[Complexes, Complexes]:
    """The images' field times Fresnel's coefficients, and what Norton adds. Both go by a panel's middle ray."""
    (e, h), wave = _of_dipoles(k, images, u, way)
    x, y, z = images.offset - images.step * u.mean()
    level = np.sqrt((x + 1e-9) ** 2 + y * y)
    distance = np.sqrt(level * level + z * z)
    x, y, cosine, sine = (x + 1e-9) / level, y / level, level / distance, np.abs(z) / distance
    in_plane, across = image_factors(permittivity, sine)
    normal, ray = np.array([-y, x, 0 * x]), np.array([cosine * x, cosine * y, sine])
    e_across, h_across, e_along = (
        (x * e[1] - y * e[0]) * normal,
        (x * h[1] - y * h[0]) * normal,
        (e * ray).sum(axis=0) * ray,
    )
    by_fresnel = [in_plane * e + (across - in_plane) * e_across, across * h + (in_plane - across) * h_across]

    # In Norton's formulas only the part that falls as 1/R is a plane wave, and the rest keeps its ordinary image.
    induction = (1 - in_plane) / (1j * k * distance)
    surface = np.sqrt(permittivity - 1 + sine * sine + 1e-24) / permittivity
    strength = -1j * k * wave * np.sqrt(1 - surface * surface) * surface_wave(k * distance, sine, surface)
    strength *= cosine * way[2] + surface * (x * way[0] + y * way[1])
    e = (
        strength * [surface * x, surface * y, cosine]
        + induction * (e - e_across - e_along)
        + (across - in_plane) * e_along
    )
    return np.array(by_fresnel), np.array([e, induction * h_across - strength * normal])


def over_soil(k: float, permittivity: complex, pairs: Pairs) -> Complexes:
    """The reflected wave and the surface wave of panels in the air, for points that are far from their images."""
    images = mirrored(pairs)
    reflected, along_surface = _reflected(k, permittivity, images, places(), images.step)
    return reflected + along_surface


def by_plane_waves(k: float, permittivity: complex, pairs: Pairs) -> Complexes:
    """The reflection-coefficient approximation, with a ray for each of a panel's points, as in the solver."""
    images = mirrored(pairs)
    one_by_one = (
        _reflected(k, permittivity, images._replace(currents=images.currents[n, None]), places()[n, None], images.step)
        for n in range(POINTS)
    )
    return np.asarray(sum(reflected for reflected, _ in one_by_one))


def out_of_soil(k: float, permittivity: complex, pairs: Pairs) -> Complexes:
    """What the soil changes in the field of buried panels, for points that are far from them.

    By reciprocity, a buried current acts as one on the surface that is weakened by its way down, and whose upright
    part is divided by the permittivity.
    """
    flat = np.array([1.0, 1.0, 0.0])[:, None]
    offset = pairs.offset + pairs.start * (1 - flat)
    rate = k * np.sqrt(permittivity - 1 + offset[2] ** 2 / (offset * offset).sum(axis=0))
    currents = pairs.currents * np.exp(1j * rate * (pairs.start[2] + places() * pairs.step[2]))
    lifted = pairs._replace(start=pairs.start * flat, step=pairs.step * flat, offset=offset, currents=currents)
    way = pairs.step * (flat + (1 - flat) / permittivity)
    reflected, along_surface = _reflected(k, permittivity, mirrored(lifted), places(), way * np.array(MIRROR)[:, None])
    direct, as_if_in_air = _of_dipoles(k, lifted, places(), way)[0], _of_dipoles(k, pairs, places(), pairs.step)[0]
    return direct + reflected + along_surface - as_if_in_air
