"""The pattern taken as a whole: radiated power, the power balance and the direction of the peak."""

import math
from dataclasses import dataclass

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics.mom.far_field import spherical_axes
from dipolelab.physics.mom.radiators import Radiators
from dipolelab.physics.mom.solution import Currents, MeshSolution
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.geometry import norm
from dipolelab.physics.numerics.quadrature import gauss_rule
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE, wavenumber
from dipolelab.physics.wires.limits import MAX_DIRECTIONS

_LOBES_CLIMBED = 6
_CLIMBING_STEPS = 7
_RINGS_PER_PANEL = 6


@dataclass(frozen=True)
class Radiation:
    """Gain and directivity are power ratios at the peak."""

    radiated_power_w: float  # from the far field; over a ground, into the sky
    efficiency: float
    power_balance: float  # radiated power plus all losses, over input power; 1 in a sound solution
    directivity: float
    gain: float
    peak_theta_rad: float
    peak_phi_rad: float
    # What is left of the input over soil, ground wave included. So there the balance can only show an excess.
    ground_loss_w: float = 0.0

    @property
    def take_off_rad(self) -> float:
        """The elevation of the peak."""
        return math.pi / 2 - self.peak_theta_rad


def radiation(solution: MeshSolution) -> Steps[Radiation]:
    """Integrate the far field over the sphere, and find its peak."""
    soil = solution.currents.radiators.soil
    frame, theta, phi, solid_angle = _sky(solution.currents, soil.permittivity) if soil else _sphere(solution.currents)
    grid = spherical_axes(theta[:, None], phi)[0] @ frame
    intensity = yield from stage(_intensity(solution.currents.radiators, grid), 0, 0.9)
    # With perfect images, the lower half of the sphere repeats the upper.
    radiated = float(intensity.sum(axis=1) @ solid_angle) / (2 if solution.antenna.ground and not soil else 1)

    rows, columns = np.unravel_index(_highest_lobes(intensity), intensity.shape)
    angles, stride = np.stack([theta[rows], phi[columns]], axis=1), np.array([np.diff(theta).max(), phi[1]]) / 2
    stencil = np.array([(a, b) for a in (0, -1, 1) for b in (0, -1, 1)])
    for step in range(_CLIMBING_STEPS):
        trials = angles[:, None] + stencil * stride / 2**step
        directions = spherical_axes(trials[..., 0], trials[..., 1])[0] @ frame
        if soil:
            directions[..., 2] = np.abs(directions[..., 2])
        intensity = yield from stage(_intensity(solution.currents.radiators, directions), 0.9, 0.9)
        angles = trials[np.arange(len(trials)), intensity.argmax(axis=1)]
    x, y, z = directions.reshape(-1, 3)[intensity.argmax()]
    peak, heat = 4 * math.pi * float(intensity.max()), sum(solution.losses_w + solution.network_losses_w)
    in_ground = max(solution.input_power_w - radiated - heat, 0) if soil else 0.0
    return Radiation(
        radiated_power_w=radiated,
        efficiency=radiated / (radiated + heat + in_ground),
        power_balance=(radiated + heat + in_ground) / solution.input_power_w,
        directivity=peak / radiated,
        gain=peak / solution.input_power_w,
        peak_theta_rad=math.atan2(math.hypot(x, y), abs(z) if solution.antenna.ground else z),
        peak_phi_rad=math.atan2(y, x) % math.tau,
        ground_loss_w=in_ground,
    )


def gains_towards(solution: MeshSolution, outward: Floats) -> Steps[Floats]:
    """The gain along a few unit vectors that no ground hides."""
    radiators = Radiators.of(*solution.currents.from_afar, wavenumber(solution.frequency_hz), gathers=False)
    return 4 * math.pi * (yield from _intensity(radiators, outward)) / solution.input_power_w


def _sky(currents: Currents, permittivity: complex) -> tuple[Floats, Floats, Floats, Floats]:
    """The directions and solid angles for the sky. Rings crowd at the horizon, where the reflection changes fast."""
    ends = currents.mesh.elements.ends.reshape(-1, 3)
    x, y, z = wavenumber(currents.frequency_hz) * ends.T
    reach = math.hypot(np.ptp(x), np.ptp(y)) / 2
    panels, spokes = math.ceil(math.hypot(reach, z.max()) / 1.5) + 2, 4 * math.ceil(reach) + 8
    width = math.pi / 2 / panels
    low = width / 3.0 ** np.arange(1, math.log(max(2 * width * abs(permittivity) ** 0.5, 1), 3) + 1)
    edges = np.concatenate([np.arange(panels) * width, math.pi / 2 - low, [math.pi / 2]])
    u, weights = gauss_rule(_RINGS_PER_PANEL)
    _check_directions(len(u) * (len(edges) - 1) * spokes)
    theta = (edges[:-1, None] + np.diff(edges)[:, None] * u).ravel()
    solid_angle = (np.diff(edges)[:, None] * weights).ravel() * np.sin(theta) * math.tau / spokes
    return np.eye(3), theta, np.arange(spokes) * math.tau / spokes, solid_angle


def _check_directions(count: int) -> None:
    if count > MAX_DIRECTIONS:
        raise InputError("mom.pattern_too_fine", count=count, limit=MAX_DIRECTIONS)


def _sphere(currents: Currents) -> tuple[Floats, Floats, Floats, Floats]:
    """Axes, angles in them, and the solid angle of a point in each ring, with several points to a lobe.

    The pole lies along the model's longest axis, so that a long thin model needs few points round it.
    """
    points = np.concatenate([part.ends for part, _ in currents.mesh.with_images()]).reshape(-1, 3)
    points = wavenumber(currents.frequency_hz) * (points - points.mean(axis=0))
    frame = np.linalg.eigh(points.T @ points)[1].T
    points = points @ frame.T
    points -= (points.max(axis=0) + points.min(axis=0)) / 2
    rings = math.ceil(2.5 * norm(points).max()) + 10
    spokes = 4 * math.ceil(np.hypot(points[:, 0], points[:, 1]).max()) + 8
    _check_directions(rings * spokes)
    theta = (np.arange(rings) + 0.5) * np.pi / rings
    weights = np.ones(rings)  # Fejér's first rule
    for order in range(1, rings // 2 + 1):
        weights -= 2 * np.cos(2 * order * theta) / (4 * order**2 - 1)
    return frame, theta, np.arange(spokes) * math.tau / spokes, weights * 2 / rings * math.tau / spokes


def _intensity(radiators: Radiators, directions: Floats) -> Steps[Floats]:
    """Watts per steradian."""
    outward = directions.reshape(-1, 3)
    moment = yield from radiators.moments(outward)
    across = moment - (moment * outward).sum(axis=1, keepdims=True) * outward
    scale = FREE_SPACE_IMPEDANCE * radiators.k**2 / (32 * np.pi**2)
    return np.asarray(scale * (np.abs(across) ** 2).sum(axis=1).reshape(directions.shape[:-1]))


def _highest_lobes(intensity: Floats) -> list[int]:
    """Flat indices of the highest local maxima. Of lobes that symmetry makes equal, one is enough."""
    padded = np.pad(intensity, ((1, 1), (0, 0)))
    around = [padded[:-2], padded[2:], np.roll(intensity, 1, axis=1), np.roll(intensity, -1, axis=1)]
    tops = np.flatnonzero(intensity >= np.maximum.reduce(around))
    _, distinct = np.unique(np.round(intensity.ravel()[tops] / intensity.max(), 7), return_index=True)
    return list(tops[distinct[-_LOBES_CLIMBED:]])
