"""A quick estimate of the loss in soil round a vertical on radials; docs/building.md gives its sources and limits.

The field is taken as that over perfect ground, and drives its surface current through the ground's surface impedance.
"""

import math

import numpy as np

from dipolelab.physics.models.solution import Solution
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.geometry import cross, dot, norm
from dipolelab.physics.numerics.quadrature import gauss_rule
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE, wavenumber
from dipolelab.physics.wires.shapes import Radials, Vertical

_RINGS = 24  # under the radials, and again beyond them
_SPOKES = 4  # between a top wire and the middle of the gap to the next


def surface_impedance(radials: Radials, k: float, distance_m: Floats) -> Complexes:
    """Soil, in parallel with jkη (ρ/N) ln(ρ/Na) where N radials of radius a reach."""
    soil_ohm = FREE_SPACE_IMPEDANCE / np.sqrt(radials.soil.complex_permittivity(k))
    gap = np.maximum(distance_m / (radials.count * radials.radius_m), 1)  # at 1 the wires touch
    screen_ohm = 1j * k * FREE_SPACE_IMPEDANCE * distance_m / radials.count * np.log(gap)
    both_ohm = soil_ohm * screen_ohm / (soil_ohm + screen_ohm)
    return np.asarray(np.where(distance_m < radials.length_m, both_ohm, soil_ohm))


def _pieces(shape: Vertical, solution: Solution) -> tuple[Floats, Floats, Complexes]:
    """The starts and ends of short pieces of all the wires, and the current in each for one ampere at the feed."""
    along_m, current = solution.position_m, solution.current / solution.feed_current
    up_m, out_m = np.minimum(along_m, shape.height_m), np.maximum(along_m - shape.height_m, 0)
    reach_m, z_m = out_m * math.sin(shape.top_angle_rad), up_m - out_m * math.cos(shape.top_angle_rad)
    on_top = along_m[1:] > shape.height_m * (1 + 1e-9)
    mean = (current[1:] + current[:-1]) / 2
    starts, ends, currents = [], [], []
    for wire in range(max(shape.top_wires, 1)):
        bearing = math.tau * wire / max(shape.top_wires, 1)
        points = np.stack([reach_m * math.cos(bearing), reach_m * math.sin(bearing), z_m], axis=-1)
        own = on_top | (wire == 0)
        starts.append(points[:-1][own])
        ends.append(points[1:][own])
        currents.append(mean[own])
    return np.concatenate(starts), np.concatenate(ends), np.concatenate(currents).astype(complex)


def _magnetic_field(shape: Vertical, solution: Solution, places_m: Floats) -> Complexes:
    """H on perfect ground, of which the level components hold: twice Biot and Savart's, retarded."""
    starts, ends, currents = _pieces(shape, solution)
    first, second = starts - places_m[..., None, :], ends - places_m[..., None, :]
    near, far = norm(first), norm(second)
    phase = wavenumber(solution.frequency_hz) * (near + far) / 2
    static = (near + far) / (near * far * (near * far + dot(first, second)))
    weight = currents * static * (1 + 1j * phase) * np.exp(-1j * phase) / math.tau
    return np.asarray((weight[..., None] * cross(first, second)).sum(axis=-2))


def ground_resistance(shape: Vertical, solution: Solution) -> float:
    """R = ∬ Re Z_s |H/I|² dA out to half a wave, referred to the feed. Radials carry only the radial current."""
    radials = shape.estimated
    if radials is None or not math.isfinite(abs(solution.impedance_ohm)):
        return 0.0
    k, edge_m = wavenumber(solution.frequency_hz), solution.wavelength_m / 2
    joints = np.log([shape.radius_m, min(max(radials.length_m, shape.radius_m), edge_m), edge_m])
    nodes, weights = gauss_rule(_RINGS)
    distance_m = np.exp(joints[:-1, None] + np.diff(joints)[:, None] * nodes).ravel()
    area_m2 = math.tau * distance_m**2 * (np.diff(joints)[:, None] * weights).ravel()
    spokes = _SPOKES * (3 if shape.top_wires < 3 else 1)
    phi = (np.arange(spokes) + 0.5) * np.pi / (spokes * shape.top_wires) if shape.top_wires else np.zeros(1)
    outward = np.stack([np.cos(phi), np.sin(phi), 0 * phi], axis=-1)
    field = _magnetic_field(shape, solution, distance_m[:, None, None] * outward)
    round_mast = np.abs(field[..., 1] * np.cos(phi) - field[..., 0] * np.sin(phi)) ** 2
    from_mast = np.abs((field * outward).sum(axis=-1)) ** 2
    screened_ohm, bare_ohm = (surface_impedance(radials, k, d).real for d in (distance_m, np.array(radials.length_m)))
    return float((screened_ohm * round_mast.mean(axis=1) + bare_ohm * from_mast.mean(axis=1)) @ area_m2)
