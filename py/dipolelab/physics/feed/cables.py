"""Common feeders as lossy lines; docs/building.md gives the source of their data."""

from dataclasses import dataclass

import numpy as np

from dipolelab.physics.feed.networks import Phasor
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.waves import LIGHT_SPEED, NEPERS_PER_DB

_NEPERS_PER_M = NEPERS_PER_DB / 30.48  # in one decibel per 100 feet


@dataclass(frozen=True)
class Cable:
    """`losses` are pairs of megahertz and matched loss in dB per 100 ft, as makers print them."""

    impedance_ohm: float
    velocity_factor: float
    rated_rms_v: float
    losses: tuple[tuple[float, float], ...]

    def attenuation(self, frequency_hz: Floats | float) -> Floats:
        """Nepers per metre: a power law between the table's points, and √f beyond them."""
        megahertz, decibels = np.array(self.losses).T
        excess = np.interp(np.log(frequency_hz / 1e6), np.log(megahertz), np.log(decibels / np.sqrt(megahertz)))
        return np.asarray(_NEPERS_PER_M * np.exp(excess) * np.sqrt(frequency_hz / 1e6))


CABLES = {
    "rg-174": Cable(50, 0.66, 1100, ((1, 1.9), (10, 3.3), (100, 8.4), (1000, 34))),
    "rg-58": Cable(50, 0.66, 1400, ((1, 0.4), (10, 1.5), (100, 5.4), (1000, 22.8))),
    "rg-8x": Cable(50, 0.82, 300, ((1, 0.3), (10, 0.9), (100, 3.1), (1000, 11.2))),
    "rg-213": Cable(50, 0.66, 3700, ((1, 0.27), (10, 0.55), (100, 1.9), (1000, 8))),
    "lmr-400": Cable(50, 0.84, 2500, ((30, 0.7), (150, 1.5), (900, 3.9), (5800, 10.8))),
    "rg-59": Cable(75, 0.66, 1700, ((1, 0.6), (10, 1.1), (100, 3.4), (1000, 12))),
    "rg-11": Cable(75, 0.66, 3700, ((1, 0.2), (10, 0.7), (100, 2), (1000, 7.1))),
    "window-450": Cable(405, 0.902, 10_000, ((1, 0.05), (10, 0.15), (50, 0.33))),
    "open-600": Cable(600, 0.98, 12_000, ((28, 0.1), (140, 0.25))),
}


@dataclass(frozen=True)
class CableRun:
    """A length of cable. Its loss is all in the conductors, as it nearly is below UHF, so Z₀ is complex."""

    cable: Cable
    length_m: float

    def along(
        self, volts: Phasor, amps: Phasor, frequency_hz: Floats | float, back_m: Floats | float
    ) -> tuple[Phasor, Phasor]:
        """The voltage and current `back_m` before the end at which they are given."""
        beta = 2 * np.pi * frequency_hz / (self.cable.velocity_factor * LIGHT_SPEED)
        lossy = np.sqrt(1 - 2j * self.cable.attenuation(frequency_hz) / beta)  # √(1 + R/jωL)
        z0_ohm, turn = self.cable.impedance_ohm * lossy, 1j * beta * lossy * back_m
        turn = np.clip(turn.real, -100, 100) + 1j * turn.imag  # past 800 dB nothing changes but the risk of overflow
        cosh, sinh = np.cosh(turn), np.sinh(turn)
        return volts * cosh + amps * z0_ohm * sinh, amps * cosh + volts / z0_ohm * sinh

    def at_input(self, volts: Phasor, amps: Phasor, frequency_hz: Floats | float) -> tuple[Phasor, Phasor]:
        return self.along(volts, amps, frequency_hz, self.length_m)

    def peaks(self, volts: complex, amps: complex, frequency_hz: float) -> tuple[float, float]:
        """The highest voltage and current on it. They lie within half a wave of one end or the other."""
        reach_m = min(self.length_m, self.cable.velocity_factor * LIGHT_SPEED / frequency_hz / 2)
        near_m = np.linspace(0, reach_m, 181)
        found = self.along(volts, amps, frequency_hz, np.concatenate([near_m, self.length_m - near_m]))
        return float(np.abs(found[0]).max()), float(np.abs(found[1]).max())
