"""The GN card's screen of radials. It becomes real wires, buried round the origin."""

import math
from dataclasses import dataclass, replace

from dipolelab.formats.nec.cards import Card
from dipolelab.messages import Message
from dipolelab.physics.wires.antenna import Antenna, Wire

MAX_SCREEN_RADIALS = 720
_USUAL_DEPTH_M = 0.05
_LEAST_RADII = 10


@dataclass(frozen=True)
class RadialScreen:
    line: int
    count: int
    length_m: float
    radius_m: float

    def laid_under(self, antenna: Antenna, notes: list[Message]) -> Antenna:
        """The antenna with these radials. A wire that is joined to the ground at the origin goes on down to them."""
        depth_m = max(min(_USUAL_DEPTH_M, self.length_m / 100), 2 * self.radius_m)
        hub = (0.0, 0.0, -depth_m)
        # They are turned by half a step, so as to miss the earth rods of wires that end on the x axis.
        bearings = (math.tau * (index + 0.5) / self.count for index in range(self.count))
        tips = ((self.length_m * math.cos(phi), self.length_m * math.sin(phi), -depth_m) for phi in bearings)
        wires = [Wire(hub, tip, self.radius_m) for tip in tips]
        feet = [w for w in antenna.wires if min(math.hypot(*w.start), math.hypot(*w.end)) <= w.radius_m / 2]
        if feet and antenna.ground and antenna.ground.joins_wires:
            wires.append(Wire(hub, (0.0, 0.0, 0.0), feet[0].radius_m))
        notes.append(Message("nec.screen_laid", line=self.line, count=self.count, length=self.length_m, depth=depth_m))
        return replace(antenna, wires=(*antenna.wires, *wires))


def read_screen(card: Card) -> RadialScreen:
    count, (length_m, radius_m) = card.integers[1], card.reals[2:4]
    if not (0 < count <= MAX_SCREEN_RADIALS and 0 < _LEAST_RADII * radius_m <= length_m):
        raise card.line.error("nec.bad_screen", limit=MAX_SCREEN_RADIALS)
    return RadialScreen(card.line.number, count, length_m, radius_m)
