"""The one form in which every model answers."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from dipolelab.physics import mom
from dipolelab.physics.antennas import Dipole, Vertical
from dipolelab.physics.search import first_zero
from dipolelab.physics.waves import Complexes, Floats, wavelength

Pattern = Callable[[Floats | float, Floats | float], Floats]
"""Gain over isotropic, as a power ratio, towards (θ from +z, φ from +x) in radians."""

Sweep = Callable[[Floats], Complexes]
"""Input impedance in ohms at frequencies in hertz."""

# Where the feed current is less than this share of the loop's, a pure sine no longer gives the input impedance.
NEAR_NODE = 0.3


@dataclass(frozen=True)
class Beam:
    """The direction of the strongest radiation, and the gain there as a power ratio."""

    theta_rad: float
    phi_rad: float
    gain: float

    @property
    def dbi(self) -> float:
        return float(10 * np.log10(self.gain))


@dataclass(frozen=True, eq=False)
class Solution:
    """One antenna at one frequency.

    `current` is the current at `position_m`, measured along the wire from the feed (for a vertical, up the mast and
    out along one top wire); it and `feed_current` are relative to the loop current. `effective_length_m` is referred
    to the feed, for a wave that arrives broadside to a dipole or along the ground. The last two fields are `mom`'s own.
    """

    model: str
    frequency_hz: float
    impedance_ohm: complex
    pattern: Pattern
    beam: Beam
    position_m: Floats
    current: Floats | Complexes
    feed_current: complex
    effective_length_m: float
    meshed: mom.Solution | None = None
    radiation: mom.Radiation | None = None

    @property
    def wavelength_m(self) -> float:
        return wavelength(self.frequency_hz)


def positions(antenna: Dipole | Vertical, k: float) -> list[Floats]:
    """Where a solution gives the current: along the dipole, or along the mast and then along one top wire."""
    if isinstance(antenna, Dipole):
        return [np.linspace(-antenna.arm_m, antenna.arm_m, 81 + 8 * int(k * antenna.arm_m))]
    steps = np.linspace(0, 1, 33 + 4 * int(k * antenna.path_m))
    mast_m = antenna.height_m * steps
    return [mast_m, antenna.height_m + antenna.top_length_m * steps] if antenna.top_wires else [mast_m]


def beamwidth(solution: Solution) -> float:
    """The main lobe's half-power width in θ, in radians."""
    beam = solution.beam

    def edge(end: float) -> float:
        grid = np.linspace(beam.theta_rad, end, 49)
        found = first_zero(lambda theta: solution.pattern(theta, beam.phi_rad) - beam.gain / 2, grid, zooms=1)
        return end if found is None else found

    return edge(np.pi) - edge(-np.pi)
