"""An antenna made of straight wires, with its sources, loads and ground. All numbers are in SI."""

import math
from dataclasses import dataclass

import numpy as np

from dipolelab.physics.ground.soils import Ground
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.waves import propagation
from dipolelab.physics.wires.components import Component, Insulation, Metal, Rlc
from dipolelab.physics.wires.shapes import Shape

Point = tuple[float, float, float]


@dataclass(frozen=True)
class Wire:
    """A straight round conductor.

    It is joined to every wire that its ends touch. `joints` are further places, as fractions of its length, where it
    is joined to what it touches there; wires that merely cross are not joined.
    """

    start: Point
    end: Point
    radius_m: float
    joints: tuple[float, ...] = ()

    @property
    def length_m(self) -> float:
        return math.dist(self.start, self.end)

    def point_at(self, fraction: float) -> Point:
        x, y, z = (a + fraction * (b - a) for a, b in zip(self.start, self.end, strict=True))
        return x, y, z


@dataclass(frozen=True)
class Span:
    """A stretch of one wire: its index in the model, and two fractions of its length. By default, all of it.

    A gap that is centred on a junction goes on `across` it, on to a stretch at the end of the other wire.
    """

    wire: int
    start: float = 0.0
    stop: float = 1.0
    across: "Span | None" = None

    @property
    def stretches(self) -> tuple["Span", ...]:
        return (self, self.across) if self.across else (self,)


@dataclass(frozen=True)
class Source:
    """A peak voltage spread evenly over a gap. It drives current from the wire's start towards its end.

    With `current_a` it is a current source, and `voltage_v` is not used.
    """

    gap: Span
    voltage_v: complex = 1.0
    current_a: complex | None = None

    @property
    def drive(self) -> complex:
        """The volts or amperes that it holds fixed."""
        return self.voltage_v if self.current_a is None else self.current_a


@dataclass(frozen=True)
class Load:
    span: Span
    part: Component

    @property
    def lumped(self) -> bool:
        """Whether the load sits in a gap, rather than being spread along the wire."""
        return not (self.part.per_metre if isinstance(self.part, Rlc) else isinstance(self.part, Metal | Insulation))


@dataclass(frozen=True)
class TransmissionLine:
    """A line that does not radiate, from across one gap to across another, in parallel with any source there.

    Its matched loss grows as √f from `loss_at_hz`; without that it is the same at every frequency.
    """

    gaps: tuple[Span, Span]
    impedance_ohm: float
    length_m: float
    crossed: bool = False
    end_admittances_s: tuple[complex, complex] = (0, 0)
    velocity_factor: float = 1.0
    loss_db_per_m: float = 0.0
    loss_at_hz: float = 0.0

    def passed(self, frequency_hz: float) -> complex:
        """exp(−γl): what is left of a wave at the other end."""
        gamma = propagation(frequency_hz, self.velocity_factor, self.loss_db_per_m, self.loss_at_hz)
        return complex(np.exp(-gamma * self.length_m))


@dataclass(frozen=True)
class TwoPort:
    """A reciprocal network, given by its short-circuit admittances and connected as a line is."""

    gaps: tuple[Span, Span]
    y11_s: complex
    y12_s: complex
    y22_s: complex


Connection = TransmissionLine | TwoPort


@dataclass(frozen=True)
class PlaneWave:
    """A wave that arrives from the direction (θ, φ), with the peak field that it would have at the origin."""

    theta_rad: float
    phi_rad: float
    e_theta_v_per_m: complex = 1.0
    e_phi_v_per_m: complex = 0.0


@dataclass(frozen=True)
class Antenna:
    """Wires with their sources and loads, over a ground or in free space. It comes from a template, a table or a file.

    `shape` is the dipole or the vertical that the wires were made from, if they were. The textbook's models need it.
    """

    wires: tuple[Wire, ...]
    sources: tuple[Source, ...]
    loads: tuple[Load, ...] = ()
    ground: Ground | None = None
    networks: tuple[Connection, ...] = ()
    shape: Shape | None = None

    @property
    def ends_m(self) -> Floats:
        """The coordinates of the wires' ends, indexed by wire, by end, and by x, y and z."""
        return np.array([(wire.start, wire.end) for wire in self.wires], dtype=float).reshape(-1, 2, 3)

    @property
    def ports(self) -> list[Span]:
        """The gaps of the sources, then those of the networks."""
        return [source.gap for source in self.sources] + [gap for network in self.networks for gap in network.gaps]

    @property
    def gaps(self) -> set[Span]:
        """The ports, and the gaps of the lumped loads."""
        return {*self.ports, *(load.span for load in self.loads if load.lumped)}

    @property
    def main_source(self) -> int:
        """The index of the source for which impedance is reported: the first that is on."""
        return next((index for index, source in enumerate(self.sources) if source.drive), 0)
