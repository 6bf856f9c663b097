"""The pattern taken as a whole: radiated power, the power balance and the direction of the peak."""

import math
from dataclasses import dataclass

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics.mom.far_field import spherical_axes
from dipolelab.physics.mom.limits import MAX_DIRECTIONS
from dipolelab.physics.mom.lines import norm
from dipolelab.physics.mom.solution import Currents, Solution
from dipolelab.physics.steps import Steps, stage
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE, Floats, wavenumber

_LOBES_CLIMBED = 6
_CLIMBING_STEPS = 7


@dataclass(frozen=True)
class Radiation:
    """Gain and directivity are power ratios at the peak."""

    radiated_power_w: float  # from the far field
    efficiency: float
    power_balance: float  # radiated power plus heat, over input power; 1 in a sound solution
    directivity: float
    gain: float
    peak_theta_rad: float
    peak_phi_rad: float


def radiation(solution: Solution) -> Steps[Radiation]:
    """Integrate the far field over the sphere, and find its peak."""
    frame, theta, phi, solid_angle = _sphere(solution.currents)
    grid = spherical_axes(theta[:, None], phi)[0] @ frame
    intensity = yield from stage(_intensity(solution.currents, grid), 0, 0.9)
    # With the images, the lower half of the sphere repeats the upper.
    radiated = float(intensity.sum(axis=1) @ solid_angle) / (2 if solution.model.ground else 1)

    rows, columns = np.unravel_index(_highest_lobes(intensity), intensity.shape)
    angles, stride = np.stack([theta[rows], phi[columns]], axis=1), np.array([theta[0], phi[1] / 2])
    stencil = np.array([(a, b) for a in (0, -1, 1) for b in (0, -1, 1)])
    for step in range(_CLIMBING_STEPS):
        trials = angles[:, None] + stencil * stride / 2**step
        directions = spherical_axes(trials[..., 0], trials[..., 1])[0] @ frame
        intensity = yield from stage(_intensity(solution.currents, directions), 0.9, 0.9)
        angles = trials[np.arange(len(trials)), intensity.argmax(axis=1)]
    x, y, z = directions.reshape(-1, 3)[intensity.argmax()]
    peak, heat = 4 * math.pi * float(intensity.max()), sum(solution.losses_w)
    return Radiation(
        radiated_power_w=radiated,
        efficiency=radiated / (radiated + heat),
        power_balance=(radiated + heat) / solution.input_power_w,
        directivity=peak / radiated,
        gain=peak / solution.input_power_w,
        peak_theta_rad=math.atan2(math.hypot(x, y), abs(z) if solution.model.ground else z),
        peak_phi_rad=math.atan2(y, x) % math.tau,
    )


def _sphere(currents: Currents) -> tuple[Floats, Floats, Floats, Floats]:
    """Axes, angles in them, and the solid angle of a point in each ring, with several points to a lobe.

    The pole lies along the model's longest axis, so that a long thin model needs few points round it.
    """
    points = np.concatenate([part.points(np.array([0.0, 1.0])) for part, _ in currents.mesh.with_images()]).reshape(
        -1, 3
    )
    points = wavenumber(currents.frequency_hz) * (points - points.mean(axis=0))
    frame = np.linalg.eigh(points.T @ points)[1].T
    points = points @ frame.T
    points -= (points.max(axis=0) + points.min(axis=0)) / 2
    rings = math.ceil(2.5 * norm(points).max()) + 10
    spokes = 4 * math.ceil(np.hypot(points[:, 0], points[:, 1]).max()) + 8
    if rings * spokes > MAX_DIRECTIONS:
        raise InputError("mom.pattern_too_fine", count=rings * spokes, limit=MAX_DIRECTIONS)
    theta = (np.arange(rings) + 0.5) * np.pi / rings
    weights = np.ones(rings)  # Fejér's first rule
    for order in range(1, rings // 2 + 1):
        weights -= 2 * np.cos(2 * order * theta) / (4 * order**2 - 1)
    return frame, theta, np.arange(spokes) * math.tau / spokes, weights * 2 / rings * math.tau / spokes


def _intensity(currents: Currents, directions: Floats) -> Steps[Floats]:
    """Watts per steradian."""
    outward = directions.reshape(-1, 3)
    moment = yield from currents.radiators.moments(outward)
    across = moment - (moment * outward).sum(axis=1, keepdims=True) * outward
    scale = FREE_SPACE_IMPEDANCE * wavenumber(currents.frequency_hz) ** 2 / (32 * np.pi**2)
    return np.asarray(scale * (np.abs(across) ** 2).sum(axis=1).reshape(directions.shape[:-1]))


def _highest_lobes(intensity: Floats) -> list[int]:
    """Flat indices of the highest local maxima. Of lobes that symmetry makes equal, one is enough."""
    padded = np.pad(intensity, ((1, 1), (0, 0)))
    around = [padded[:-2], padded[2:], np.roll(intensity, 1, axis=1), np.roll(intensity, -1, axis=1)]
    tops = np.flatnonzero(intensity >= np.maximum.reduce(around))
    _, distinct = np.unique(np.round(intensity.ravel()[tops] / intensity.max(), 7), return_index=True)
    return list(tops[distinct[-_LOBES_CLIMBED:]])
