"""An antenna made of straight wires, with its sources, loads and ground. All numbers are in SI."""

import math
from dataclasses import dataclass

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
    """A stretch of one wire: its index in the model, and two fractions of its length. By default, all of it."""

    wire: int
    start: float = 0.0
    stop: float = 1.0


@dataclass(frozen=True)
class Source:
    """A peak voltage spread evenly over a gap. It drives current from the wire's start towards its end."""

    gap: Span
    voltage_v: complex = 1.0


@dataclass(frozen=True)
class Rlc:
    """A resistor, coil and capacitor, in series or in parallel. Zero means that the part is absent.

    With `per_metre`, the circuit's impedance is that of each metre of wire; otherwise it sits in the span as in a gap.
    """

    resistance_ohm: float = 0.0
    inductance_h: float = 0.0
    capacitance_f: float = 0.0
    parallel: bool = False
    per_metre: bool = False


@dataclass(frozen=True)
class FixedImpedance:
    """An impedance in a gap that is the same at every frequency."""

    impedance_ohm: complex


@dataclass(frozen=True)
class Metal:
    """What a stretch of solid, non-magnetic wire is made of. A wire without it is lossless."""

    conductivity_s_per_m: float


Part = Rlc | FixedImpedance | Metal


@dataclass(frozen=True)
class Load:
    span: Span
    part: Part

    @property
    def lumped(self) -> bool:
        """Whether the load sits in a gap, rather than being spread along the wire."""
        return isinstance(self.part, FixedImpedance) or (isinstance(self.part, Rlc) and not self.part.per_metre)


@dataclass(frozen=True)
class PerfectGround:
    """A perfect conductor that fills z < 0. Wires that end on it are joined to it, unless `joins_wires` is off."""

    joins_wires: bool = True


@dataclass(frozen=True)
class PlaneWave:
    """A wave that arrives from the direction (θ, φ), with the peak field that it would have at the origin."""

    theta_rad: float
    phi_rad: float
    e_theta_v_per_m: complex = 1.0
    e_phi_v_per_m: complex = 0.0


@dataclass(frozen=True)
class WireModel:
    """Wires with their sources and loads, over a ground or in free space."""

    wires: tuple[Wire, ...]
    sources: tuple[Source, ...]
    loads: tuple[Load, ...] = ()
    ground: PerfectGround | None = None
