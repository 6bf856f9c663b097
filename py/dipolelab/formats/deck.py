"""An antenna as a NEC or MMANA file gives it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from dipolelab.messages import Message
from dipolelab.physics.wires.antenna import Antenna, PlaneWave, Point

_ASSUMED_FREQUENCY = ("nec.default_frequency", "maa.no_frequency")


@dataclass(frozen=True)
class PatternGrid:
    """The directions that an RP card asks for: each angle's first value, step and count."""

    theta_rad: tuple[float, float, int]
    phi_rad: tuple[float, float, int]


class LeftOut(NamedTuple):
    """Fields of a card, counted from 1, that say nothing of the antenna. With no fields, the whole card."""

    line: int
    card: str
    fields: tuple[int, ...] = ()


class OtherReading(NamedTuple):
    """The antenna as another program reads the same file, and why that differs."""

    why: Message
    antenna: Antenna


@dataclass(frozen=True)
class Deck:
    antenna: Antenna  # it has no source if the file gives none, or only a plane wave
    frequencies_hz: tuple[float, ...]
    comments: tuple[str, ...]
    notes: tuple[Message, ...]  # what the reader assumed or left out
    patterns: tuple[PatternGrid, ...] = ()
    symbols: Mapping[str, float] = field(default_factory=dict)  # the SY constants as written: 50 for "50ft"
    wave: PlaneWave | None = None
    z0_ohm: float | None = None
    segments: tuple[int, ...] = ()  # NEC-2's count on each wire of the model; none for other programs
    field_points: tuple[Point, ...] = field(default=(), kw_only=True)  # of the NE and NH cards
    wire_lines: tuple[int, ...] = ()  # the line of the file that each wire comes from
    left_out: tuple[LeftOut, ...] = field(default=(), kw_only=True)
    other_readings: tuple[OtherReading, ...] = field(default=(), kw_only=True)
    is_mmana: bool = field(default=False, kw_only=True)

    def notes_at(self, has_frequency: bool) -> list[Message]:
        """The notes. That on an assumed frequency is left out if the user has given one."""
        return [note for note in self.notes if not (has_frequency and note.key in _ASSUMED_FREQUENCY)]


def middle_frequency(frequencies_hz: Iterable[float]) -> float:
    """The frequency of a file's sweep at which its antenna is shown."""
    rising = sorted(frequencies_hz)
    return rising[len(rising) // 2]
