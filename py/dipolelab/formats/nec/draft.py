"""What a deck holds while it is being read."""

from dataclasses import dataclass, field

from dipolelab.formats.deck import PatternGrid
from dipolelab.formats.nec.radial_screen import Screen
from dipolelab.messages import Message
from dipolelab.physics.ground.soils import Ground
from dipolelab.physics.wires.antenna import Connection, Load, PlaneWave, Point, Source, Wire


@dataclass(frozen=True)
class DeckWire:
    wire: Wire
    tag: int
    segments: int
    line: int


@dataclass
class Draft:
    wires: list[DeckWire] = field(default_factory=list)
    wires_moved: int = 0  # by all the cards that move or scale
    geometry_ended: bool = False
    ground_flag: int = 0  # of the GE card
    ground: Ground | None = None
    ground_line: int = 0  # of the last GN card
    screen: Screen | None = None
    wave: PlaneWave | None = None
    z0_ohm: float | None = None
    sources: list[Source] = field(default_factory=list)
    loads: list[Load] = field(default_factory=list)
    networks: list[Connection] = field(default_factory=list)
    loads_read: int = 0  # cleared ones too
    frequencies_run: list[float] = field(default_factory=list)
    frequencies_waiting: list[float] = field(default_factory=list)
    has_run: bool = False
    patterns: list[PatternGrid] = field(default_factory=list)
    field_points: list[Point] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)
