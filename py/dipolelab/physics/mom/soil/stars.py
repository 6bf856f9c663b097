"""Finding a star: like radials that leave one junction at even angles round an upright axis."""

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.geometry import Indices
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.physics.wires.junctions import Layout

_FEWEST_RADIALS = 3
_HUBS_TRIED = 8
_ALIKE = 1e-3  # of a radial's reach, and of its height: forgives coordinates that were rounded to four digits


@dataclass(frozen=True)
class Star:
    """Each row of `pieces` is one radial, from the hub outwards. The rows go anticlockwise round the axis."""

    hub: int  # a node of the layout
    pieces: Indices

    @property
    def count(self) -> int:
        return len(self.pieces)


def find_star(antenna: Antenna, layout: Layout) -> Star | None:
    """The star with the most radials, if there is one.

    A radial may bend up or down. It ends freely, and has no source, line or lumped load on it.
    """
    degree = layout.degree
    at_node: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for piece, ends in enumerate(layout.nodes.tolist()):
        for end, node in enumerate(ends):
            at_node[node].append((piece, end))
    gaps = [source.gap for source in antenna.sources] + [gap for line in antenna.networks for gap in line.gaps]
    gaps += [load.span for load in antenna.loads if load.lumped]
    has_gap = {stretch.wire for gap in gaps for stretch in gap.stretches}
    spread: dict[int, list[object]] = defaultdict(list)
    for load in antenna.loads:
        spread[load.span.wire].append((load.span.start, load.span.stop, load.part))
    nodes, wires = layout.nodes.tolist(), layout.wire.tolist()

    stars = []
    for hub in np.argsort(-degree, kind="stable")[:_HUBS_TRIED].tolist():
        alike: dict[object, list[list[tuple[int, int]]]] = defaultdict(list)
        for first in at_node[hub] if degree[hub] >= _FEWEST_RADIALS else ():
            chain = [first]
            while len(onward := at_node[nodes[chain[-1][0]][1 - chain[-1][1]]]) == 2:
                chain.append(next(entry for entry in onward if entry[0] != chain[-1][0]))
            if len(onward) == 1 and not any(wires[piece] in has_gap for piece, _ in chain):
                make = ((end, antenna.wires[wires[piece]].radius_m, *spread[wires[piece]]) for piece, end in chain)
                alike[tuple(make)].append(chain)
        stars += [star for chains in alike.values() if (star := _even_star(layout, hub, np.array(chains)))]
    return max(stars, key=lambda star: (star.count, -layout.position[star.hub, 2]), default=None)


def _even_star(layout: Layout, hub: int, chains: Indices) -> Star | None:
    """Those of the chains, (chains, pieces, piece and inner end), that have the commonest profile, if evenly spaced."""
    corners = layout.position[layout.nodes[chains[..., 0], 1 - chains[..., 1]]]
    plan = (corners[..., 0] - layout.position[hub, 0]) + 1j * (corners[..., 1] - layout.position[hub, 1])
    reach, height = np.abs(plan), corners[..., 2]

    def match(values: Floats) -> Indices:
        usual = np.sort(values, axis=0)[len(values) // 2]
        return np.flatnonzero((np.abs(values - usual) <= _ALIKE * np.abs(usual)).all(axis=1))

    rows = match(np.concatenate([reach, height], axis=1))
    if len(rows) < _FEWEST_RADIALS or not reach[rows].all():
        return None
    turns = np.angle(plan[rows, -1] / plan[rows[0], -1]) / math.tau
    rows = rows[np.argsort(np.round(turns * len(rows)) % len(rows))]
    bearings = np.exp(1j * (np.angle(plan[rows[0], -1]) + math.tau * np.arange(len(rows)) / len(rows)))
    is_even = np.all(np.abs(plan[rows] - reach[rows] * bearings[:, None]) <= _ALIKE * reach[rows, -1:])
    return Star(hub, chains[rows, :, 0]) if is_even else None
