"""What a deck holds while it is being read."""

from dataclasses import dataclass, field

from dipolelab.formats.deck import LeftOut, PatternGrid
from dipolelab.formats.nec.radial_screen import RadialScreen
from dipolelab.messages import Message
from dipolelab.physics.ground.soils import Ground
from dipolelab.physics.wires.antenna import Connection, Load, PlaneWave, Point, Source, Wire


@dataclass(frozen=True)
class DeckWire:
    wire: Wire
    tag: int
    segments: int
    line: int


@dataclass(frozen=True)
class Symmetry:
    """The first `cell` wires and their copies by the GX or GR card on `line`, which make up `wires` wires."""

    line: int
    cell: int
    wires: int
    mirrors_z: bool = False
    is_tilted: bool = False


@dataclass
class DeckDraft:
    """`version` is that of the NEC for which the deck was written: 2, 4 or 5."""

    version: int = 2
    wires: list[DeckWire] = field(default_factory=list)
    wires_moved: int = 0  # by all the cards that move or scale
    symmetry: Symmetry | None = None
    geometry_ended: bool = False
    ground_flag: int = 0  # of the GE card
    ground: Ground | None = None
    ground_line: int = 0  # of the last GN card
    screen: RadialScreen | None = None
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
    left_out: list[LeftOut] = field(default_factory=list)
    second_soil_line: int = 0  # of the GD card that made the ground MININEC-type
    notes: list[Message] = field(default_factory=list)
