"""The models `line` and `emf`. Both assume a sinusoidal current, so they differ only in input impedance."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from dipolelab.physics import dipole, vertical
from dipolelab.physics.antennas import Dipole, Vertical
from dipolelab.physics.search import peak
from dipolelab.physics.solution import Beam, Pattern, Solution, positions
from dipolelab.physics.waves import Complexes, Floats, wavenumber


def rho(antenna: Dipole | Vertical) -> float:
    """The characteristic impedance that the line model uses."""
    if isinstance(antenna, Vertical):
        return vertical.characteristic_impedance(antenna)
    return antenna.rho_ohm or dipole.characteristic_impedance(antenna.arm_m, antenna.radius_m)


def impedance(antenna: Dipole | Vertical, model: str, frequency_hz: Floats) -> Complexes:
    """Input impedance. For a vertical, `emf` covers the plain rod only: half the impedance of a dipole."""
    k = wavenumber(frequency_hz)
    if isinstance(antenna, Dipole):
        if model == "line":
            return dipole.line_impedance(k * antenna.arm_m, rho(antenna))
        return dipole.emf_impedance(k * antenna.arm_m, antenna.arm_m / antenna.radius_m)
    if model == "line":
        return vertical.line_impedance(antenna, k)
    whole = dipole.emf_impedance(k * antenna.height_m, antenna.height_m / antenna.radius_m)
    return np.where(np.isfinite(whole), np.nan_to_num(whole) / 2, whole)


def solve(antenna: Dipole | Vertical, model: str, frequency_hz: float) -> Solution:
    """Impedance, current and pattern at one frequency."""
    z = complex(impedance(antenna, model, np.asarray(frequency_hz)))
    if isinstance(antenna, Dipole):
        return replace(_sine_dipole(antenna.length_m, frequency_hz), model=model, impedance_ohm=z)
    return _vertical_solution(antenna, model, frequency_hz, z)


@lru_cache(maxsize=4)
def _sine_dipole(length_m: float, frequency_hz: float) -> Solution:
    """All but the impedance, which alone depends on the model and the radius."""
    antenna, k = Dipole(length_m, 0.0), wavenumber(frequency_hz)
    kl = k * antenna.arm_m
    r_loop = dipole.radiation_resistance(kl)

    def pattern(theta: Floats | float, phi: Floats | float) -> Floats:
        return np.asarray(120 / r_loop * dipole.field_pattern(kl, theta) ** 2 + np.zeros_like(phi))

    [position_m] = positions(antenna, k)
    current = dipole.current(k, antenna.arm_m, position_m)
    length_m = dipole.effective_length_feed(k, antenna.arm_m)
    return Solution("", frequency_hz, 0j, pattern, _beam(pattern, kl), position_m, current, np.sin(kl), length_m)


def _vertical_solution(antenna: Vertical, model: str, frequency_hz: float, z: complex) -> Solution:
    k = wavenumber(frequency_hz)
    kle = k * vertical.equivalent_length(antenna, k)
    r_loop = z.real * np.sin(kle) ** 2 if np.isfinite(z) else vertical.radiation_resistance(antenna, k)

    def pattern(theta: Floats | float, phi: Floats | float) -> Floats:
        return np.asarray(120 / r_loop * vertical.field_squared(antenna, k, theta, phi))

    mast_m, *top_m = positions(antenna, k)
    on_top = [vertical.top_current(antenna, k) * np.sin(k * (antenna.path_m - run)) for run in top_m]
    current = np.concatenate([np.sin(kle - k * mast_m), *on_top])
    position_m = np.concatenate([mast_m, *top_m])
    beam = _beam(pattern, k * antenna.path_m, np.pi / antenna.top_wires if antenna.top_wires else 0.0)
    height_m = vertical.effective_height(antenna, k)
    return Solution(model, frequency_hz, z, pattern, beam, position_m, current, current[0], height_m)


def _beam(pattern: Pattern, size_rad: float, sector_rad: float = 0.0) -> Beam:
    """The peak over the upper half-space, for a pattern that repeats, mirrored, beyond φ = `sector_rad`."""
    theta = np.linspace(np.pi / 2, 0, 19 + 6 * int(size_rad))
    best_phi = 0.0
    if sector_rad:
        phi = np.linspace(0, sector_rad, 7 + 6 * int(size_rad * sector_rad / np.pi))
        best_phi = float(phi[np.argmax(pattern(theta[:, None], phi).max(axis=0))])
    best_theta, gain = peak(lambda angle: pattern(angle, best_phi), theta)
    return Beam(best_theta, best_phi, gain)
