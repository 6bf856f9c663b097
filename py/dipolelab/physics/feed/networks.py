"""Coils, capacitors and transformers: the series part that tunes an antenna, and the L networks that match it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import product
from typing import Literal, Protocol, cast

import numpy as np

from dipolelab.physics.numerics.arrays import Complexes, Floats, Real
from dipolelab.physics.textbook.vertical import tuning_reactance

Placement = Literal["series", "shunt"]
Phasor = Complexes | complex

# A reactance or susceptance below this fraction of its circuit's own is rounding error, and needs no part.
RESONANT = 1e-4  # a reactance below this share of R counts as none: rounding a length to seven digits leaves as much
_NEGLIGIBLE = 1e-9


class Stage(Protocol):
    """Anything that stands between antenna and transmitter."""

    def at_input(self, volts: Phasor, amps: Phasor, frequency_hz: Floats | float) -> tuple[Phasor, Phasor]:
        """The voltage and current on the transmitter's side, from those on the antenna's."""


@dataclass(frozen=True)
class Part:
    """One coil or capacitor, with the series resistance |X|/Q at every frequency. A Q of zero means no loss."""

    place: Placement
    inductance_h: float | None = None
    capacitance_f: float | None = None
    q: float = 0.0

    def reactance(self, frequency_hz: Real) -> Real:
        omega = 2 * math.pi * frequency_hz
        return -1 / (omega * self.capacitance_f) if self.capacitance_f else omega * (self.inductance_h or 0.0)

    def impedance(self, frequency_hz: Floats | float) -> Phasor:
        x_ohm = self.reactance(cast(Floats, frequency_hz))
        return 1j * x_ohm + (abs(x_ohm) / self.q if self.q else 0)

    def at_input(self, volts: Phasor, amps: Phasor, frequency_hz: Floats | float) -> tuple[Phasor, Phasor]:
        own = self.impedance(frequency_hz)
        return (volts + amps * own, amps) if self.place == "series" else (volts, amps + volts / own)

    def scaled(self, factor: float) -> "Part":
        if self.capacitance_f:
            return replace(self, capacitance_f=self.capacitance_f * factor)
        return replace(self, inductance_h=(self.inductance_h or 0.0) * factor)


@dataclass(frozen=True)
class Transformer:
    """`ratio` is the impedance on the antenna's side over that on the other. It loses a fixed share of the power."""

    ratio: float
    loss_db: float = 0.0

    def at_input(self, volts: Phasor, amps: Phasor, frequency_hz: Floats | float) -> tuple[Phasor, Phasor]:
        turns, excess = math.sqrt(self.ratio), math.pow(10, self.loss_db / 20)
        return volts * (excess / turns), amps * (excess * turns)


Network = tuple[Part, ...]
"""Parts in order from the antenna to the feeder."""


def part_with_reactance(place: Placement, x_ohm: float, frequency_hz: float) -> Part:
    """L = X/ω for a positive reactance, C = −1/(ωX) for a negative one."""
    omega = 2 * math.pi * frequency_hz
    return Part(place, inductance_h=x_ohm / omega) if x_ohm > 0 else Part(place, capacitance_f=-1 / (omega * x_ohm))


def input_impedance(stages: Iterable[Stage], load_ohm: Complexes, frequency_hz: Floats) -> Complexes:
    """What is seen of a load through stages, listed from the load; unbounded where the load is."""
    bounded = np.isfinite(load_ohm)
    volts: Phasor = np.where(bounded, load_ohm, 1.0)
    amps: Phasor = 1.0
    for stage in stages:
        volts, amps = stage.at_input(volts, amps, frequency_hz)
    return np.where(bounded, volts / amps, load_ohm)


def delivery(network: Network, load_ohm: complex, frequency_hz: float) -> tuple[complex, float]:
    """The impedance at a network's input, and the share of the power there that reaches the load."""
    volts: Phasor = load_ohm
    amps: Phasor = 1.0
    for part in network:
        volts, amps = part.at_input(volts, amps, frequency_hz)
    return complex(volts / amps), load_ohm.real / complex(volts * amps.conjugate()).real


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
    needed_ohm = tuning_reactance(z_ohm.imag, frequency_hz, coupling_h)
    is_needed = abs(needed_ohm) > RESONANT * abs(z_ohm)
    element = part_with_reactance("series", needed_ohm, frequency_hz) if is_needed else None
    return Tuning(Part("series", inductance_h=coupling_h) if coupling_h else None, element)


def normalised_parts(
    place: Placement, amount: float, frequency_hz: float, z0_ohm: float, qs: tuple[float, float]
) -> Network:
    """The part, if one is needed, that adds a normalised reactance in series or susceptance in shunt.

    `qs` are the Q of a coil and of a capacitor.
    """
    if abs(amount) < _NEGLIGIBLE:
        return ()
    q = q_for(place, amount, qs)
    x_ohm = amount * z0_ohm if place == "series" else -z0_ohm / amount / (1 + (q**-2 if q else 0))
    return (replace(part_with_reactance(place, x_ohm, frequency_hz), q=q),)


def q_for(place: Placement, amount: float, qs: tuple[float, float]) -> float:
    """The Q of the kind of part that adds `amount`."""
    return qs[0] if (amount > 0) == (place == "series") else qs[1]


def l_networks(z_ohm: complex, frequency_hz: float, z0_ohm: float, qs: tuple[float, float] = (0, 0)) -> list[Network]:
    """Every network of at most two parts that turns `z_ohm` (R > 0) into `z0_ohm`: up to four.

    A part that adds jA to a normalised impedance or admittance adds dA of loss, with d = ±1/Q. After the first the
    load is r + dt + jt, and the second, with its own e, can finish if (1 + d²)t² + (2rd − d − e)t = r(1 − r).
    """
    z = z_ohm / z0_ohm
    found: dict[tuple[tuple[str, bool, str], ...], Network] = {}
    # The two layouts are duals.
    layouts: tuple[tuple[complex, Placement, Placement], ...] = ((z, "series", "shunt"), (1 / z, "shunt", "series"))
    for (load, first, second), branch, signs in product(layouts, (1, -1), product((1, -1), repeat=2)):
        places = first, second
        d, e = (sign / (q_for(place, sign, qs) or math.inf) for place, sign in zip(places, signs, strict=True))
        r = load.real - d * load.imag
        half = r * d - (d + e) / 2
        room = half**2 + (1 + d * d) * r * (1 - r if abs(1 - r) > 1e-12 else 0)
        if room < 0:
            continue
        t = (branch * math.sqrt(room) - half) / (1 + d * d)
        if r + d * t <= 0:
            continue
        amounts = t - load.imag, t / ((r + d * t) ** 2 + t * t)
        if all(amount * sign > -_NEGLIGIBLE for amount, sign in zip(amounts, signs, strict=True)):
            pairs = zip(places, amounts, strict=True)
            network = tuple(part for pair in pairs for part in normalised_parts(*pair, frequency_hz, z0_ohm, qs))
            key = tuple((p.place, p.inductance_h is None, f"{p.reactance(frequency_hz):.6e}") for p in network)
            found.setdefault(key, network)
    return sorted(found.values(), key=len)
