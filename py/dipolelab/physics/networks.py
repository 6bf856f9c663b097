"""Coils and capacitors: the series part that tunes an antenna, and the L networks that match it."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from dipolelab.physics.waves import Complexes, Floats, Real

Place = Literal["series", "shunt"]

# A reactance or susceptance below this fraction of its circuit's own is rounding error, and needs no part.
_NEGLIGIBLE = 1e-9


@dataclass(frozen=True)
class Part:
    """One lossless coil or capacitor."""

    place: Place
    inductance_h: float | None = None
    capacitance_f: float | None = None

    def reactance(self, frequency_hz: Real) -> Real:
        omega = 2 * math.pi * frequency_hz
        return -1 / (omega * self.capacitance_f) if self.capacitance_f else omega * (self.inductance_h or 0.0)


Network = tuple[Part, ...]
"""Parts in order from the antenna to the feeder."""


def part_with_reactance(place: Place, x_ohm: float, frequency_hz: float) -> Part:
    """L = X/ω for a positive reactance, C = −1/(ωX) for a negative one."""
    omega = 2 * math.pi * frequency_hz
    return Part(place, inductance_h=x_ohm / omega) if x_ohm > 0 else Part(place, capacitance_f=-1 / (omega * x_ohm))


def input_impedance(network: Network, load_ohm: Complexes, frequency_hz: Floats) -> Complexes:
    """What the feeder sees of a load through a network; unbounded where the load is."""
    bounded = np.isfinite(load_ohm)
    z = np.where(bounded, load_ohm, 1.0)
    for part in network:
        own = 1j * part.reactance(frequency_hz)
        z = z + own if part.place == "series" else 1 / (1 / z + 1 / own)
    return np.where(bounded, z, load_ohm)


@dataclass(frozen=True)
class Tuning:
    """The series circuit that cancels an antenna's reactance: a coupling coil, if any, and one adjustable part."""

    coupling: Part | None
    element: Part | None

    @property
    def mode(self) -> Literal["lengthening", "shortening", "resonant"]:
        if self.element is None:
            return "resonant"
        return "lengthening" if self.element.inductance_h else "shortening"

    @property
    def network(self) -> Network:
        return tuple(part for part in (self.element, self.coupling) if part)


def tune(z_ohm: complex, frequency_hz: float, coupling_h: float = 0.0) -> Tuning:
    """Make X + ω L_coupling + X_element zero. The sign of the first two, not λ against λ₀, picks the element."""
    coupling = Part("series", inductance_h=coupling_h)
    left_ohm = z_ohm.imag + coupling.reactance(frequency_hz)
    needed = abs(left_ohm) > _NEGLIGIBLE * abs(z_ohm)
    element = part_with_reactance("series", -left_ohm, frequency_hz) if needed else None
    return Tuning(coupling if coupling_h else None, element)


def l_networks(z_ohm: complex, frequency_hz: float, z0_ohm: float) -> list[Network]:
    """Every network of at most two parts that turns `z_ohm` (R > 0) into `z0_ohm`: up to four."""

    def parts(place: Place, amount: float) -> Network:
        """The part that adds a normalised reactance in series, or a normalised susceptance in shunt."""
        if abs(amount) < _NEGLIGIBLE:
            return ()
        x_ohm = amount * z0_ohm if place == "series" else -z0_ohm / amount
        return (part_with_reactance(place, x_ohm, frequency_hz),)

    z = z_ohm / z0_ohm
    found: dict[tuple[tuple[str, bool, str], ...], Network] = {}
    # The two layouts are duals: the first part moves the load onto the circle on which the second can finish.
    layouts: tuple[tuple[complex, Place, Place], ...] = ((z, "series", "shunt"), (1 / z, "shunt", "series"))
    for load, first, second in layouts:
        room = 1 - load.real
        if room < -1e-12:
            continue
        root = math.sqrt(load.real * room) if room > 1e-12 else 0.0
        for target in (root, -root):
            network = parts(first, target - load.imag) + parts(second, target / load.real)
            key = tuple((p.place, p.inductance_h is None, f"{p.reactance(frequency_hz):.6e}") for p in network)
            found.setdefault(key, network)
    return sorted(found.values(), key=len)
