"""Working with a measured impedance: the feeder taken off, its resonance, and how much to trim."""

from dataclasses import dataclass

import numpy as np

from dipolelab.physics.feed.cables import CableRun
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.waves import propagation


@dataclass(frozen=True)
class Feeder:
    """A line of real Z₀. Its matched loss grows as √f from `loss_at_hz`; without that it is constant."""

    impedance_ohm: float
    length_m: float
    velocity_factor: float = 1.0
    loss_db_per_m: float = 0.0
    loss_at_hz: float = 0.0


def remove_feeder(frequencies_hz: Floats, z_ohm: Complexes, feeder: Feeder | CableRun) -> Complexes:
    """The impedance at the far end: Z₀ (Z − Z₀ tanh γl) / (Z₀ − Z tanh γl).

    A negative resistance in the result means that the feeder has less loss than was given.
    """
    if isinstance(feeder, CableRun):
        volts, amps = feeder.along(z_ohm, np.ones_like(z_ohm), frequencies_hz, -feeder.length_m)
        return np.asarray(volts / amps)
    gamma = propagation(frequencies_hz, feeder.velocity_factor, feeder.loss_db_per_m, feeder.loss_at_hz)
    z0, tangent = feeder.impedance_ohm, np.tanh(gamma * feeder.length_m)
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.asarray(z0 * (z_ohm - z0 * tangent) / (z0 - z_ohm * tangent))


def impedance_at(frequencies_hz: Floats, z_ohm: Complexes, frequency_hz: float) -> complex | None:
    """The impedance between two points, or None outside the measured band. The frequencies rise.

    Z is taken as straight between them where X rises. Where X falls, near a parallel resonance, 1/Z is straighter.
    """
    if not frequencies_hz[0] <= frequency_hz <= frequencies_hz[-1]:
        return None
    above = int(np.searchsorted(frequencies_hz, frequency_hz))
    if frequencies_hz[above] == frequency_hz:
        return complex(z_ohm[above])
    low, high = float(frequencies_hz[above - 1]), float(frequencies_hz[above])
    before, after, part = complex(z_ohm[above - 1]), complex(z_ohm[above]), (frequency_hz - low) / (high - low)
    if after.imag < before.imag and (weighted := after + part * (before - after)):
        return before * after / weighted
    return before + part * (after - before)


def series_resonance(frequencies_hz: Floats, z_ohm: Complexes, near_hz: float) -> float | None:
    """The frequency nearest to `near_hz` at which X rises through zero, or None if it nowhere does."""
    x = z_ohm.imag
    below = np.flatnonzero((x[:-1] <= 0) & (x[1:] >= 0) & (x[:-1] < x[1:]) & np.isfinite(x[:-1]) & np.isfinite(x[1:]))
    if not below.size:
        return None
    zeros = frequencies_hz[below] + np.diff(frequencies_hz)[below] * x[below] / (x[below] - x[below + 1])
    return float(zeros[np.abs(zeros - near_hz).argmin()])


def trim_fraction(resonance_hz: float, target_hz: float) -> float:
    """The share of the length to cut off, or to add if negative. It holds for an unloaded wire, whose f·l is fixed."""
    return 1 - resonance_hz / target_hz
