"""Placing gaps on wires, and at their ends, where programs of the MININEC family put sources and loads."""

import math

from dipolelab.physics.wires.antenna import Antenna, Span
from dipolelab.physics.wires.junctions import WireArrays


def node_gap(antenna: Antenna, wire: int, at_end: bool, width_m: float) -> Span:
    """A gap at the start or the end of a wire, which counts current in that wire's direction.

    Where just one other wire ends there, it is centred on the junction. On the ground, and at a junction of
    more wires, it lies wholly on the named wire. It takes at most half of any wire.
    """
    wires = antenna.wires
    point = wires[wire].end if at_end else wires[wire].start
    reach = WireArrays.of(antenna).reach
    others = [
        (index, bool(end))
        for index, other in enumerate(wires)
        for end, place in enumerate((other.start, other.end))
        if index != wire and math.dist(place, point) <= min(reach[index], reach[wire])
    ]

    def stretch(index: int, last: bool, length_m: float, across: Span | None = None) -> Span:
        fraction = length_m / max(wires[index].length_m, 2 * length_m)
        return Span(index, 1 - fraction, 1, across) if last else Span(index, 0, fraction, across)

    if len(others) != 1 or (antenna.ground and abs(point[2]) <= reach[wire] / 2):
        return stretch(wire, at_end, width_m)
    half = min(width_m, wires[wire].length_m, wires[others[0][0]].length_m) / 2
    return stretch(wire, at_end, half, stretch(*others[0], half))


def span_at(antenna: Antenna, wire: int, at: float, width: float, is_gap: bool = True) -> Span:
    """The span with this middle and width, as fractions of the wire.

    A gap at 0 or 1 is centred on the junction there. Any other span is kept within its wire.
    """
    if is_gap and at in (0, 1) and antenna.wires[wire].length_m:
        return node_gap(antenna, wire, at == 1, width * antenna.wires[wire].length_m)
    start = max(min(at - width / 2, 1 - width), 0)
    return Span(wire, start, min(start + width, 1))
