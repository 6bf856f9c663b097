"""The frequencies at which an antenna's reactance passes through zero."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from dipolelab.design.setup import Setup
from dipolelab.messages import InputError
from dipolelab.physics.models.solution import Sweep
from dipolelab.physics.numerics.roots import zeros
from dipolelab.physics.waves import frequency
from dipolelab.physics.wires.shapes import Dipole, Vertical
from dipolelab.studies.analysis import dipole, vertical


@dataclass(frozen=True)
class Resonance:
    kind: Literal["series", "parallel"]
    frequency_hz: float
    r_in_ohm: float


def resonances(setup: Setup, sweep: Sweep, low_hz: float, high_hz: float) -> list[Resonance]:
    """The resonances between two frequencies, over which `sweep` gives the antenna's own impedance."""
    shape = setup.antenna.shape
    # Lengths are counted in wavelengths across the antenna, with its image if it is a vertical.
    one_wave_hz = frequency(2 * shape.path_m) if shape else high_hz
    low, high = low_hz / one_wave_hz, high_hz / one_wave_hz
    if isinstance(shape, Dipole):
        grid = np.arange(0.02, high, 0.002) if shape.construction.load else np.arange(0.21, high, 0.02)
    else:
        grid = np.linspace(low, high, 601)
    found = zeros(lambda waves: sweep(waves * one_wave_hz).imag, grid)
    if setup.model == "emf":  # it has poles in place of parallel resonances, and zeros beside them that mean nothing
        found = [(waves, rising) for waves, rising in found if rising and 0.25 < waves % 1 < 0.75]
        found = sorted(found + [(float(whole), False) for whole in range(1, int(high) + 1)])
    resistances = sweep(np.array([waves for waves, _ in found] or [low]) * one_wave_hz).real.tolist()
    has_poles = setup.model != "mom" and isinstance(shape, Vertical)  # the vertical's line has no loss
    return [
        Resonance(
            "series" if rising else "parallel", waves * one_wave_hz, math.inf if has_poles and not rising else r_ohm
        )
        for (waves, rising), r_ohm in zip(found, resistances, strict=False)
    ]


def chart_span(setup: Setup, low_hz: float | None, high_hz: float | None) -> tuple[float, float]:
    """The frequencies that the charts cover, and in which resonances are sought.

    A dipole and a vertical have their own. Any other antenna has the user's range, stretched to hold the working
    frequency. It is stretched in steps, so that a chart stands still while the frequency is moved.
    """
    shape, frequency_hz = setup.antenna.shape, setup.frequency_hz
    if shape:
        return (
            dipole.chart_span(shape, dipole.chart_reach(setup))
            if isinstance(shape, Dipole)
            else vertical.chart_span(setup)
        )
    if low_hz and high_hz and low_hz >= high_hz:
        raise InputError("wires.range_backwards", "to")
    step = round(math.log(frequency_hz, 1.2))
    low_hz = low_hz if low_hz and low_hz <= frequency_hz else 1.2 ** (step - 1)
    return low_hz, high_hz if high_hz and high_hz >= frequency_hz else 1.2 ** (step + 1)
