"""The pieces of wire that a builder cuts."""

import math
from collections.abc import Iterator
from itertools import pairwise

from dipolelab.physics.wires.antenna import Antenna
from dipolelab.physics.wires.shapes import Vertical


def pieces(antenna: Antenna) -> Iterator[tuple[float, float]]:
    """The length and diameter of each piece of wire. A source, a load or a line divides the wire that it sits in."""
    gaps = [source.gap for source in antenna.sources] + [load.span for load in antenna.loads if load.lumped]
    gaps += [gap for line in antenna.networks for gap in line.gaps]
    breaks: dict[int, set[float]] = {}
    for gap in gaps:
        if gap.start > 1e-9 and gap.stop < 1 - 1e-9:  # one at the end of a wire divides nothing
            breaks.setdefault(gap.wire, set()).add(round((gap.start + gap.stop) / 2, 12))
    ends, longest_m = (
        {gap.wire for line in antenna.networks for gap in line.gaps},
        max(w.length_m for w in antenna.wires),
    )
    for index, wire in enumerate(antenna.wires):
        if index in ends and wire.length_m < longest_m / 20:  # it only stands for the terminals of a line
            continue
        for start, stop in pairwise([0.0, *sorted(breaks.get(index, ())), 1.0]):
            yield (stop - start) * wire.length_m, 2 * wire.radius_m
    shape = antenna.shape
    if isinstance(shape, Vertical) and shape.estimated:
        yield from [(shape.estimated.length_m, 2 * shape.estimated.radius_m)] * shape.estimated.count


def conductor_length(antenna: Antenna) -> float | None:
    """The length of an antenna that is one unloaded conductor: a wire, or two end to end. Otherwise None."""
    wires = antenna.wires
    if len(wires) > 2 or antenna.networks or any(load.lumped for load in antenna.loads):
        return None
    gap_m = min(math.dist(one, other) for one in antenna.ends_m[0] for other in antenna.ends_m[-1])
    return sum(wire.length_m for wire in wires) if gap_m <= wires[0].radius_m else None
