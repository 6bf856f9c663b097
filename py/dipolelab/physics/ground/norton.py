"""The ground wave over a flat earth, by Sommerfeld's and Norton's formula. It holds from a few wavelengths on."""

import math

import numpy as np

from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.faddeeva import faddeeva
from dipolelab.physics.numerics.geometry import norm
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE


def flat_earth_m(frequency_hz: float) -> float:
    """The distance up to which the earth may be taken as flat: 80 km over the cube root of the megahertz."""
    return float(80e3 / (frequency_hz / 1e6) ** (1 / 3))


def surface_wave(phase_rad: Floats, sine: Floats, surface: Complexes) -> Complexes:
    """The surface wave, as a multiple of a perfect image's wave that has travelled through this phase.

    `sine` is that of the ray's elevation, and `surface` is the soil's surface impedance over that of free space.
    """
    root = np.sqrt(phase_rad) * (0.5 - 0.5j) * (sine + surface)  # of the numerical distance
    attenuation = 1 - 1j * np.sqrt(np.pi) * root * faddeeva(-root)
    return np.asarray(2 * surface / (sine + surface) * attenuation)


def upright_field(k: float, permittivity: complex, offsets: Floats, moments: Complexes) -> Complexes:
    """E_z on the surface, over −jkη/4π, from current moments that lie at `offsets` from that place.

    Both have x, y and z along their last axis. By reciprocity, this is each moment's product with the field that an
    upright current at the place would make where the moment is.
    """
    depth, seen = np.maximum(-offsets[..., 2], 0), np.maximum(offsets, [-np.inf, -np.inf, 0])
    distance = norm(seen)
    sine = seen[..., 2] / distance  # of the elevation
    q = np.sqrt(permittivity - 1 + sine * sine + 1e-24)
    surface = q / permittivity  # the soil's surface impedance, over that of free space
    total = 2 * sine / (sine + surface) + surface_wave(k * distance, sine, surface)  # with the direct and the reflected
    upright = (1 - sine * sine) * total / np.where(depth > 0, permittivity, 1) * moments[..., 2]
    outward = (surface * total - 2 * sine) * (seen[..., :2] * moments[..., :2]).sum(axis=-1) / distance
    return np.asarray((upright + outward) * np.exp(-1j * k * (distance + q * depth)) / distance)


def level_db(peak_v_m: Floats) -> Floats:
    """A field's r.m.s. value in decibels over 1 µV/m, as broadcasters give it."""
    return np.asarray(20 * np.log10(np.maximum(peak_v_m, 1e-30) * 1e6 / math.sqrt(2)))


def isotropic_power(field_times_distance_v: float) -> float:
    """The EIRP in watts that gives a peak field E at a distance r, from their product: 2π (E r)² / η."""
    return 2 * math.pi * field_times_distance_v**2 / FREE_SPACE_IMPEDANCE
