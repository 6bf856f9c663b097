"""An antenna as a NEC or MMANA file gives it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from dipolelab.messages import Message
from dipolelab.physics.wires.antenna import Antenna, PlaneWave, Point


@dataclass(frozen=True)
class PatternGrid:
    """The directions that an RP card asks for: each angle's first value, step and count."""

    theta_rad: tuple[float, float, int]
    phi_rad: tuple[float, float, int]


@dataclass(frozen=True)
class Deck:
    antenna: Antenna  # it has no source if the file gives only a plane wave
    frequencies_hz: tuple[float, ...]
    comments: tuple[str, ...]
    notes: tuple[Message, ...]  # what the reader assumed or left out
    patterns: tuple[PatternGrid, ...] = ()
    symbols: Mapping[str, float] = field(default_factory=dict)  # the SY constants as written: 50 for "50ft"
    wave: PlaneWave | None = None
    z0_ohm: float | None = None
    segments: tuple[int, ...] = ()  # NEC's count on each wire of the model
    field_points: tuple[Point, ...] = field(default=(), kw_only=True)  # of the NE and NH cards
    wire_lines: tuple[int, ...] = ()  # the line of the file that each wire comes from
