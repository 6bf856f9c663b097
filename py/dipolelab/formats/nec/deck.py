"""What a deck holds, while it is being read and once it has been."""

from dataclasses import dataclass, field

from dipolelab.messages import Message
from dipolelab.physics.wires import Ground, Load, Network, Source, Wire, WireModel


@dataclass(frozen=True)
class PatternGrid:
    """The directions that an RP card asks for: each angle's first value, step and count."""

    theta_rad: tuple[float, float, int]
    phi_rad: tuple[float, float, int]


@dataclass(frozen=True)
class Deck:
    model: WireModel
    frequencies_hz: tuple[float, ...]
    patterns: tuple[PatternGrid, ...]
    comments: tuple[str, ...]
    notes: tuple[Message, ...]  # what the reader assumed or left out


@dataclass(frozen=True)
class DeckWire:
    wire: Wire
    tag: int
    segments: int
    line: int


@dataclass
class Draft:
    wires: list[DeckWire] = field(default_factory=list)
    geometry_ended: bool = False
    ground_flag: int = 0  # of the GE card
    ground: Ground | None = None
    sources: list[Source] = field(default_factory=list)
    loads: list[Load] = field(default_factory=list)
    networks: list[Network] = field(default_factory=list)
    loads_read: int = 0  # cleared ones too
    frequencies_run: list[float] = field(default_factory=list)
    frequencies_waiting: list[float] = field(default_factory=list)
    has_run: bool = False
    patterns: list[PatternGrid] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)
