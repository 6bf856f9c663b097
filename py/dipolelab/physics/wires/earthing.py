"""The earth rod that is assumed under a wire which merely ends on soil.

A wire that touches soil at one point has no definite earth resistance: it grows without bound as the contact shrinks.
"""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from dipolelab.physics.wires.antenna import Antenna, Point, Wire
from dipolelab.physics.wires.junctions import Layout

_USUAL_ROD_M = 1.0


def assumed_rod_m(antenna: Antenna) -> float:
    """The rod's length: a metre, or the antenna's height if that is less."""
    return min(_USUAL_ROD_M, float(antenna.ends_m[..., 2].max()))


def bare_feet(layout: Layout) -> list[tuple[int, Point]]:
    """Each place where wires are joined to the ground and none goes on into it, with one of those wires."""
    feet = {int(layout.nodes[piece, end]): piece for piece, end in np.argwhere(layout.grounded[layout.nodes])[::-1]}
    return [(int(layout.wire[piece]), tuple(layout.position[node].tolist())) for node, piece in sorted(feet.items())]


def with_rods(antenna: Antenna, feet: Iterable[tuple[int, Point]]) -> Antenna:
    """The antenna with a rod straight down from each of these feet, as thick as its wire."""
    depth_m = assumed_rod_m(antenna)
    rods = (Wire(foot, (foot[0], foot[1], -depth_m), antenna.wires[wire].radius_m) for wire, foot in feet)
    return replace(antenna, wires=(*antenna.wires, *rods))
