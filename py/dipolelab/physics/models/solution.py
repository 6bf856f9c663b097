"""The one form in which every model answers."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from dipolelab.physics import mom
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.roots import first_zero
from dipolelab.physics.waves import wavelength
from dipolelab.physics.wires.shapes import Dipole, Shape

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

    `current` is the current at `position_m`, and it and `feed_current` are relative to the current at the loop. The
    position runs along a dipole from its feed, up a vertical's mast and out along one top wire, and along the wires of
    any other antenna laid end to end.

    The effective lengths are for a wave that arrives broadside to a dipole, along the ground at a vertical, and from
    the main lobe at any other shape. What a model cannot give is nan or None; the last three fields are `mom`'s alone.
    """

    model: str
    frequency_hz: float
    impedance_ohm: complex
    pattern: Pattern
    beam: Beam
    position_m: Floats
    current: Floats | Complexes
    feed_current: complex
    effective_length_m: float  # referred to the feed current
    effective_length_loop_m: float
    meshed: mom.MeshSolution | None = None
    radiation: mom.Radiation | None = None
    earth_ohm: complex = 0j  # how much of a vertical's impedance is due to the soil and its buried radials

    @property
    def own_ohm(self) -> complex:
        """The impedance without the earth's part: for a vertical on buried radials, that over perfect ground."""
        return self.impedance_ohm - self.earth_ohm if self.earth_ohm else self.impedance_ohm

    @property
    def wavelength_m(self) -> float:
        return wavelength(self.frequency_hz)


def positions(shape: Shape, k: float) -> list[Floats]:
    """Where a solution gives the current: along the dipole, or along the mast and then along one top wire."""
    if isinstance(shape, Dipole):
        return [np.linspace(-shape.arm_m, shape.arm_m, 81 + 8 * int(k * shape.arm_m))]
    steps = np.linspace(0, 1, 33 + 4 * int(k * shape.path_m))
    mast_m = shape.height_m * steps
    return [mast_m, shape.height_m + shape.top_length_m * steps] if shape.top_wires else [mast_m]


def beamwidth(solution: Solution) -> float:
    """The main lobe's half-power width in θ, in radians."""
    beam = solution.beam

    def edge(end: float) -> float:
        grid = np.linspace(beam.theta_rad, end, 49)
        found = first_zero(lambda theta: solution.pattern(theta, beam.phi_rad) - beam.gain / 2, grid, zooms=1)
        return end if found is None else found

    return edge(np.pi) - edge(-np.pi)
