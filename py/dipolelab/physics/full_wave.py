"""The model `mom` in the form in which every model answers."""

from dataclasses import replace

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics import mom
from dipolelab.physics.antennas import Dipole, Vertical
from dipolelab.physics.built import wire_model
from dipolelab.physics.mom.limits import MAX_SIZE_WAVELENGTHS, MIN_SIZE_WAVELENGTHS, reach_m
from dipolelab.physics.solution import Beam, Solution, Sweep, positions
from dipolelab.physics.steps import Steps, finish, stage
from dipolelab.physics.waves import LIGHT_SPEED, Complexes, Floats, wavenumber
from dipolelab.physics.wires import WireModel

_OVERHEAD_RAD = 0.01
_THICKEST_KA = 0.95  # just short of what the solver refuses


def _solve(model: WireModel, frequency_hz: float, refinement: int) -> Steps[tuple[mom.Solution, mom.Radiation]]:
    meshed = yield from stage(mom.solve(model, frequency_hz, refinement), 0, 0.85)
    return meshed, (yield from stage(mom.radiation(meshed), 0.85, 1))


def _as_solution(
    meshed: mom.Solution,
    radiation: mom.Radiation,
    position_m: Floats,
    current: Complexes,
    loop_a: complex,
    length_m: float,
) -> Solution:
    def gain(theta: Floats | float, phi: Floats | float) -> Floats:
        return finish(mom.pattern(meshed, theta, phi)).gain

    on_horizon = abs(radiation.take_off_rad) < 1e-9  # but for rounding
    beam = Beam(np.pi / 2 if on_horizon else radiation.peak_theta_rad, radiation.peak_phi_rad, radiation.gain)
    feed = meshed.source_currents_a[meshed.model.main_source] / loop_a
    z_ohm = meshed.impedances_ohm[meshed.model.main_source]
    return Solution(
        "mom", meshed.frequency_hz, z_ohm, gain, beam, position_m, current / loop_a, feed, length_m, meshed, radiation
    )


def solve(antenna: Dipole | Vertical, frequency_hz: float, refinement: int = 0) -> Steps[Solution]:
    meshed, radiation = yield from _solve(wire_model(antenna), frequency_hz, refinement)
    k, along = wavenumber(frequency_hz), meshed.currents.along
    runs = positions(antenna, k)
    current = np.concatenate([along(wire, (run - run[0]) / (run[-1] - run[0])) for wire, run in enumerate(runs)])
    loop_a = complex(current[np.argmax(np.abs(current))])
    if isinstance(antenna, Dipole) and not antenna.fittings.load:
        # A short dipole has no loop on it; as in the lecture, its loop current is that of the sine continued.
        loop_a /= np.sin(min(k * antenna.arm_m, np.pi / 2))
    length_m = _effective_length(antenna, meshed)
    if isinstance(antenna, Dipole) and antenna.ground and radiation.peak_theta_rad < _OVERHEAD_RAD:
        radiation = replace(radiation, peak_theta_rad=0.0, peak_phi_rad=np.pi / 2)  # so that cuts are broadside
    return _as_solution(meshed, radiation, np.concatenate(runs), current, loop_a, length_m)


def _effective_length(antenna: Dipole | Vertical, meshed: mom.Solution) -> float:
    """That of the wires alone, for the field in which they stand: broadside to a dipole, or along the ground."""
    is_dipole = isinstance(antenna, Dipole)
    if not (antenna.ground if isinstance(antenna, Dipole) else antenna.foot_m):
        with_image_m = float(finish(mom.pattern(meshed, np.pi / 2, 0.0)).effective_length_m)
        return with_image_m if is_dipole else with_image_m / 2
    axis, middles = 0 if is_dipole else 2, (np.arange(200) + 0.5) / 200
    moment = sum(
        (wire.end[axis] - wire.start[axis]) * meshed.currents.along(index, middles).mean()
        for index, wire in enumerate(meshed.model.wires)
    )
    return float(abs(moment / meshed.source_currents_a[0]))


def solve_wires(model: WireModel, frequency_hz: float, refinement: int = 0) -> Steps[Solution]:
    """The current is given along all the wires, laid end to end; the effective length is towards the beam."""
    meshed, radiation = yield from _solve(model, frequency_hz, refinement)
    start_m, position_m, current = 0.0, [], []
    for index, wire in enumerate(model.wires):
        fractions = current_places(model, index, frequency_hz)
        position_m.append(start_m + fractions * wire.length_m)
        current.append(meshed.currents.along(index, fractions))
        start_m += wire.length_m
    along = np.concatenate(current)
    length_m = float(finish(mom.pattern(meshed, radiation.peak_theta_rad, radiation.peak_phi_rad)).effective_length_m)
    loop_a = complex(along[np.argmax(np.abs(along))])
    return _as_solution(meshed, radiation, np.concatenate(position_m), along, loop_a, length_m)


def current_places(model: WireModel, index: int, frequency_hz: float) -> Floats:
    """The fractions of one wire at which `solve_wires` gives its current."""
    fewest = 25 if len(model.wires) < 40 else 3
    return np.linspace(0, 1, fewest + 2 * int(2 * wavenumber(frequency_hz) * model.wires[index].length_m))


def impedance_error(solution: Solution) -> Steps[float]:
    """The radius round the impedance within which that of an infinitely fine mesh should lie."""
    assert solution.meshed
    yield 0.0
    return (yield from mom.impedance_errors(solution.meshed))[solution.meshed.model.main_source]


def sweep(model: WireModel, low_hz: float, high_hz: float) -> Steps[Sweep]:
    """The main source's impedance, by cubics through a fine grid; nan where the solver does not reach."""
    while True:
        try:
            return (yield from _sweep(model, low_hz, high_hz))
        except InputError as error:
            if error.message.key != "mom.reflection_fails":
                raise
            low_hz = 1.15 * error.message.values["frequency"]
            if low_hz >= high_hz:
                raise


def _sweep(model: WireModel, low_hz: float, high_hz: float) -> Steps[Sweep]:
    yield 0.0
    longest_m = max(wire.length_m for wire in model.wires)
    low_hz = max(low_hz, 1.01 * MIN_SIZE_WAVELENGTHS * LIGHT_SPEED / longest_m)
    high_hz = min(high_hz, _THICKEST_KA / wavenumber(1.0) / max(wire.radius_m for wire in model.wires))
    high_hz = min(high_hz, 0.99 * MAX_SIZE_WAVELENGTHS * LIGHT_SPEED / reach_m(model))
    # Steps of 2 % at most, and of about 0.004 λ of wire.
    waves = (high_hz - low_hz) * min(sum(wire.length_m for wire in model.wires), 4 * longest_m) / LIGHT_SPEED
    even = np.linspace(low_hz, high_hz, min(int(250 * waves) + 60, 8000))
    joint = min(int(np.searchsorted(even, 50 * (even[1] - even[0]))), len(even) - 1)
    spread = np.geomspace(low_hz, even[joint], int(50 * np.log(even[joint] / low_hz)) + 1, endpoint=False)
    grid = np.concatenate([spread, even[joint:]]) if joint else even
    values = (yield from mom.sweep(model, grid)).impedances_ohm[:, model.main_source]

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
