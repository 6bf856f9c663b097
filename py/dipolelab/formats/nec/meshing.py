"""Segments for a written deck: each gap is one segment, and its neighbours grow from it by doubling."""

import math
from collections import defaultdict
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from dipolelab.formats.export import Piece, cut_wires, gap_width_m
from dipolelab.formats.repairs import with_spans
from dipolelab.messages import Message
from dipolelab.physics.waves import wavelength
from dipolelab.physics.wires.antenna import Antenna, Point, Span, Wire
from dipolelab.physics.wires.junctions import Layout
from dipolelab.physics.wires.limits import size_m

_PER_WAVELENGTH, _PER_SIZE = 80, 30
_LEAST_PER_WAVELENGTH = 12
_SHORTEST_RADII = 4
_FINER_AT_NODE = 4


@dataclass(frozen=True)
class Run(Piece):
    """Equal segments in a row: one GW card."""

    segments: int

    @property
    def segment_m(self) -> float:
        return self.wire.length_m / self.segments

    def lies_in(self, span: Span) -> bool:
        return self.overlap(span) > (self.span.stop - self.span.start) / 2


def one_sided(antenna: Antenna, notes: list[Message]) -> Antenna:
    """NEC has no source on a junction, so such a gap moves on to its own wire, with any load that is in it."""
    moved = {}
    for gap in antenna.ports:
        if gap.across:
            width = min(gap_width_m(antenna, gap) / antenna.wires[gap.wire].length_m, 1)
            moved[gap] = Span(gap.wire, 1 - width, 1) if gap.start else Span(gap.wire, 0, width)
            notes.append(Message("nec.gap_moved", wire=gap.wire + 1, distance=gap_width_m(antenna, gap) / 2))
    return with_spans(antenna, lambda span: moved.get(span, span))


def segment_wires(antenna: Antenna, layout: Layout, frequency_hz: float) -> list[Run]:
    gaps: dict[int, list[Span]] = defaultdict(list)
    cuts: dict[int, list[float]] = defaultdict(list)
    for port in antenna.ports:
        gaps[port.wire].append(port)
        cuts[port.wire] += [port.start, port.stop]
    for span in (part for load in antenna.loads for part in load.span.stretches):
        cuts[span.wire] += [
            x for x in (span.start, span.stop) if not any(p.start < x < p.stop for p in gaps[span.wire])
        ]
    for span in (part for load in antenna.loads if load.lumped for part in load.span.stretches):
        gaps[span.wire].append(span)
    pieces = cut_wires(antenna, layout, cuts)
    is_gap = [any(Run(p.span, p.wire, 1).lies_in(gap) for gap in gaps[p.span.wire]) for p in pieces]

    # NEC wants a source's neighbours as long as its own segment, so a wide gap coarsens the rest.
    wave = wavelength(frequency_hz)
    widest = min((gap_width_m(antenna, source.gap) for source in antenna.sources), default=0)
    usual = max(min(wave / _PER_WAVELENGTH, size_m(antenna) / _PER_SIZE), min(widest, wave / _LEAST_PER_WAVELENGTH))
    at_node: dict[Point, float] = defaultdict(lambda: usual)
    for piece in pieces:
        for end in (piece.wire.start, piece.wire.end):
            at_node[end] = min(at_node[end], piece.wire.length_m)
    # NEC converges slowly at junctions and tips. One that holds a gap keeps the gap's length all round.
    held = {
        end
        for piece, single in zip(pieces, is_gap, strict=True)
        if single
        for end in (piece.wire.start, piece.wire.end)
    }
    for node, thickest in _thickest(layout).items():
        x, y, z = layout.position[node].tolist()
        if (x, y, z) not in held:
            at_node[x, y, z] = min(at_node[x, y, z], max(usual / _FINER_AT_NODE, _SHORTEST_RADII * thickest))
    runs = []
    for piece, single in zip(pieces, is_gap, strict=True):
        least = _SHORTEST_RADII * piece.wire.radius_m
        sizes = [at_node[piece.wire.start], at_node[piece.wire.end]]
        runs += [Run(piece.span, piece.wire, 1)] if single else _graded(piece, sizes, max(usual, least))
    return runs


def _thickest(layout: Layout) -> dict[int, float]:
    """The largest radius at each free end and at each junction of three wires or more."""
    radii = np.zeros(len(layout.position))
    np.maximum.at(radii, layout.nodes, layout.wires.radius[layout.wire, None])
    return {node: float(radii[node]) for node in np.flatnonzero(layout.free | (layout.degree > 2)).tolist()}


def _graded(piece: Piece, sizes: list[float], usual: float) -> list[Run]:
    """`sizes` are the lengths of segment wanted at the two ends."""
    length = rest = piece.wire.length_m
    ends: tuple[list[float], list[float]] = [], []
    while (size := min(sizes)) < usual / 1.2 and rest >= 2.5 * size:
        side = sizes.index(size)
        ends[side].append(size)
        rest -= size
        sizes[side] *= 2
    counts = [1] * len(ends[0]) + [max(1, math.floor(rest / min(size, usual) + 0.6))] + [1] * len(ends[1])
    parts = [0.0, *(done / length for done in accumulate([*ends[0], rest, *reversed(ends[1])]))]
    span, wire, width = piece.span, piece.wire, piece.span.stop - piece.span.start
    return [
        Run(
            Span(span.wire, span.start + low * width, span.start + high * width),
            Wire(wire.point_at(low), wire.point_at(high), wire.radius_m),
            count,
        )
        for (low, high), count in zip(pairwise(parts), counts, strict=True)
    ]
