"""The model `mom` in the form in which every model answers."""

import math
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics import mom
from dipolelab.physics.models.solution import Beam, Pattern, Solution, Sweep, positions
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.steps import Steps, finish, stage
from dipolelab.physics.textbook import vertical
from dipolelab.physics.waves import LIGHT_SPEED, wavenumber
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.physics.wires.limits import MAX_SIZE_WAVELENGTHS, MIN_SIZE_WAVELENGTHS, TOO_LARGE, reach_m
from dipolelab.physics.wires.shape_wires import antenna_of
from dipolelab.physics.wires.shapes import Dipole, Vertical

_OVERHEAD_RAD = 0.01
_THICKEST_KA = 0.95  # just short of what the solver refuses


def solve(antenna: Antenna, frequency_hz: float, refinement: int = 0) -> Steps[Solution]:
    meshed = yield from stage(mom.solve(antenna, frequency_hz, refinement), 0, 0.85)
    radiation = yield from stage(mom.radiation(meshed), 0.85, 1)
    gain = partial(_gain, meshed)
    beam, shape, source = _beam(antenna, radiation, gain), antenna.shape, antenna.main_source
    position_m, current = _current_along(antenna, meshed)
    loop_a = complex(current[np.argmax(np.abs(current))])
    k = wavenumber(frequency_hz)
    is_straight = isinstance(shape, Dipole) or (isinstance(shape, Vertical) and not shape.top_wires)
    if shape and is_straight and not shape.construction.load:
        # A short wire has no loop on it. As in the textbook, its loop current is that of the sine continued.
        loop_a /= np.sin(min(k * shape.path_m, np.pi / 2))
    feed_current, length_m = meshed.source_currents_a[source] / loop_a, _effective_length(meshed, beam)
    # Nor has a short mast with a top, and only the line model can say how its current would go on.
    has_loop = not isinstance(shape, Vertical) or is_straight or vertical.reaches_loop(shape, k)
    earth_ohm = 0j
    if isinstance(shape, Vertical) and shape.buried and shape.is_over_soil:
        on_metal = yield from stage(mom.solve(antenna_of(replace(shape, radials=None)), frequency_hz, refinement), 1, 1)
        earth_ohm = meshed.impedances_ohm[source] - on_metal.impedances_ohm[source]
    return Solution(
        "mom",
        frequency_hz,
        meshed.impedances_ohm[source],
        gain,
        beam,
        position_m,
        current / loop_a,
        feed_current,
        length_m,
        length_m * abs(feed_current) if has_loop else math.nan,
        meshed,
        radiation,
        earth_ohm,
    )


def _gain(meshed: mom.MeshSolution, theta: Floats | float, phi: Floats | float) -> Floats:
    return finish(mom.pattern(meshed, theta, phi)).gain


def _beam(antenna: Antenna, radiation: mom.Radiation, gain: Pattern) -> Beam:
    """The peak that the solver climbed to, moved onto the horizon, the zenith or an axis if it is as high there."""
    theta, phi = radiation.peak_theta_rad, radiation.peak_phi_rad
    if antenna.ground and theta < _OVERHEAD_RAD:
        # Overhead every azimuth is the same direction. This one makes the cuts cross the first wire.
        (x0, y0, _), (x1, y1, _) = antenna.ends_m[0]
        return Beam(0.0, (math.atan2(y1 - y0, x1 - x0) + math.pi / 2) % math.pi, radiation.gain)
    thetas, phis = np.array([[np.pi / 2], [theta]]), np.array([0, np.pi / 2, np.pi, 1.5 * np.pi, phi])
    row, column = np.argwhere(gain(thetas, phis) >= (1 - 1e-7) * gain(theta, phi))[0]
    return Beam(float(thetas[row, 0]), float(phis[column]), radiation.gain)


def _current_along(antenna: Antenna, meshed: mom.MeshSolution) -> tuple[Floats, Complexes]:
    """The positions at which a `Solution` gives the current, and the current there."""
    if antenna.shape:
        runs = positions(antenna.shape, wavenumber(meshed.frequency_hz))
    else:
        starts_m = np.cumsum([0, *(wire.length_m for wire in antenna.wires)])
        places = current_places(antenna, meshed.frequency_hz)
        runs = [
            start_m + at * wire.length_m for start_m, at, wire in zip(starts_m, places, antenna.wires, strict=False)
        ]
    currents = [meshed.currents.along(wire, (run - run[0]) / (run[-1] - run[0])) for wire, run in enumerate(runs)]
    return np.concatenate(runs), np.concatenate(currents)


def current_places(antenna: Antenna, frequency_hz: float) -> list[Floats]:
    """For each wire, enough fractions of its length to draw its current smoothly."""
    fewest, k = 25 if len(antenna.wires) < 40 else 3, wavenumber(frequency_hz)
    return [np.linspace(0, 1, fewest + 2 * int(2 * k * wire.length_m)) for wire in antenna.wires]


def _effective_length(meshed: mom.MeshSolution, beam: Beam) -> float:
    """The effective length referred to the feed. A dipole's or a vertical's leaves out the image in the ground."""
    antenna, shape = meshed.antenna, meshed.antenna.shape
    if shape is None:
        towards_beam = finish(mom.pattern(meshed, beam.theta_rad, beam.phi_rad))
        return float(towards_beam.effective_length_m) if len(antenna.sources) == 1 else math.nan
    is_dipole = isinstance(shape, Dipole)
    if not (shape.ground if isinstance(shape, Dipole) else shape.is_over_soil):
        with_image_m = float(finish(mom.pattern(meshed, np.pi / 2, 0.0)).effective_length_m)
        return with_image_m if is_dipole else with_image_m / 2
    axis, middles = 0 if is_dipole else 2, (np.arange(200) + 0.5) / 200
    moment = sum(
        (wire.end[axis] - wire.start[axis]) * meshed.currents.along(index, middles).mean()
        for index, wire in enumerate(antenna.wires)
        if wire.start[axis] != wire.end[axis] and wire.start[2] >= 0
    )
    return float(abs(moment / meshed.source_currents_a[0]))


def impedance_error(solution: Solution) -> Steps[float]:
    """The radius round the impedance within which that of an infinitely fine mesh should lie."""
    assert solution.meshed
    yield 0.0
    return (yield from mom.impedance_errors(solution.meshed))[solution.meshed.antenna.main_source]


def wide_sweep(antenna: Antenna, low_hz: float, high_hz: float) -> Steps[Sweep]:
    """A dipole's or a vertical's impedance over many octaves, interpolated by cubics; nan where the solver fails."""
    while True:
        try:
            return (yield from _sweep(antenna, low_hz, high_hz))
        except InputError as error:
            if error.message.key == "mom.reflection_fails":
                low_hz = 1.15 * error.message.values["frequency"]
            elif error.message.key in TOO_LARGE:
                high_hz /= 1.15
            else:
                raise
            if low_hz >= high_hz:
                raise


def _sweep(antenna: Antenna, low_hz: float, high_hz: float) -> Steps[Sweep]:
    yield 0.0
    longest_m = max(wire.length_m for wire in antenna.wires)
    low_hz = max(low_hz, 1.01 * MIN_SIZE_WAVELENGTHS * LIGHT_SPEED / longest_m)
    high_hz = min(high_hz, _THICKEST_KA / wavenumber(1.0) / max(wire.radius_m for wire in antenna.wires))
    high_hz = min(high_hz, 0.99 * MAX_SIZE_WAVELENGTHS * LIGHT_SPEED / reach_m(antenna))
    # Steps of 2 % at most, and of about 0.004 λ of wire.
    waves = (high_hz - low_hz) * min(sum(wire.length_m for wire in antenna.wires), 4 * longest_m) / LIGHT_SPEED
    # The limits may leave nothing of a narrow band, and the grid still needs distinct points.
    even = np.linspace(low_hz, max(high_hz, 1.001 * low_hz), min(int(250 * max(waves, 0)) + 60, 8000))
    joint = min(int(np.searchsorted(even, 50 * (even[1] - even[0]))), len(even) - 1)
    spread = np.geomspace(low_hz, even[joint], int(50 * np.log(even[joint] / low_hz)) + 1, endpoint=False)
    grid = np.concatenate([spread, even[joint:]]) if joint else even
    values = (yield from mom.sweep(antenna, grid)).impedances_ohm[:, antenna.main_source]

    def impedance(frequency_hz: Floats) -> Complexes:
        near = np.clip(np.searchsorted(grid, frequency_hz) - 2, 0, len(grid) - 4)[..., None] + np.arange(4)
        nodes, f = grid[near], frequency_hz[..., None]
        weights = np.ones(near.shape)
        for shift in (1, 2, 3):
            others = np.roll(nodes, shift, axis=-1)
            weights *= (f - others) / (nodes - others)
        inside = (low_hz * (1 - 1e-9) <= frequency_hz) & (frequency_hz <= high_hz * (1 + 1e-9))
        return np.where(inside, (weights * values[near]).sum(axis=-1), complex(np.nan, np.nan))

    return impedance


@dataclass(frozen=True, eq=False)
class Sampled:
    """An impedance at a series of frequencies. Called, it gives the values between them, and nan beyond them."""

    frequencies_hz: Floats
    z_ohm: Complexes

    def __call__(self, frequency_hz: Floats) -> Complexes:
        outside = complex(math.nan, math.nan)
        return np.asarray(np.interp(frequency_hz, self.frequencies_hz, self.z_ohm, outside, outside))

    def within(self, wider: "Sampled") -> "Sampled":
        """This sweep, continued at both ends by the points of a wider and coarser one."""
        below, above = wider.frequencies_hz < self.frequencies_hz[0], wider.frequencies_hz > self.frequencies_hz[-1]
        pairs = ((wider.frequencies_hz, self.frequencies_hz), (wider.z_ohm, self.z_ohm))
        return Sampled(*(np.concatenate([outer[below], inner, outer[above]]) for outer, inner in pairs))


def sampled(antenna: Antenna, low_hz: float, high_hz: float) -> Steps[Sampled]:
    """The impedance at any antenna's main source, at 401 evenly spaced frequencies."""
    yield 0.0
    frequencies_hz = np.linspace(low_hz, high_hz, 401)
    return Sampled(
        frequencies_hz, (yield from mom.sweep(antenna, frequencies_hz)).impedances_ohm[:, antenna.main_source]
    )
