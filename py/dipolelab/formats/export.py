"""What NEC-2 and MMANA both need of a model: wires that meet only at their ends, bare, and fed by voltages."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise

from dipolelab.messages import Message
from dipolelab.physics import mom
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.wires.antenna import Antenna, Span, Wire
from dipolelab.physics.wires.junctions import Layout
from dipolelab.physics.wires.limits import MIN_GAP_FRACTION


@dataclass(frozen=True)
class Piece:
    """A stretch of a model's wire, as a wire of its own."""

    span: Span
    wire: Wire

    def overlap(self, span: Span) -> float:
        """The fraction of the model's wire that is both in this piece and in the span."""
        shared = min(span.stop, self.span.stop) - max(span.start, self.span.start)
        return shared if span.wire == self.span.wire and shared > MIN_GAP_FRACTION else 0.0


def cut_wires(antenna: Antenna, layout: Layout, cuts: Mapping[int, Iterable[float]]) -> list[Piece]:
    """The wires, cut at their joints and at the given fractions. Ends that are joined get the same coordinates."""
    pieces = []
    for index, (low, high), ends in zip(
        layout.wire.tolist(), layout.fractions.tolist(), layout.position[layout.nodes].tolist(), strict=True
    ):
        whole = Wire(tuple(ends[0]), tuple(ends[1]), antenna.wires[index].radius_m)
        least = max(MIN_GAP_FRACTION, whole.radius_m / antenna.wires[index].length_m / 10)
        fractions = [low]
        for cut in sorted(cuts.get(index, ())):
            if fractions[-1] + least < cut < high - least:
                fractions.append(cut)
        fractions.append(high)
        points = [whole.start, *(whole.point_at((cut - low) / (high - low)) for cut in fractions[1:-1]), whole.end]
        for (start, stop), (a, b) in zip(pairwise(fractions), pairwise(points), strict=True):
            pieces.append(Piece(Span(index, start, stop), Wire(a, b, whole.radius_m)))
    return pieces


def source_voltages(antenna: Antenna, frequency_hz: float, notes: list[Message]) -> tuple[complex, ...]:
    """The voltages that give the same impedances. Where a current source is one of several, that takes a solve."""
    if all(source.current_a is None for source in antenna.sources):
        return tuple(complex(source.voltage_v) for source in antenna.sources)
    if len(antenna.sources) == 1:
        notes.append(Message("files.current_source"))
        return (1 + 0j,)
    notes.append(Message("files.current_sources", frequency=frequency_hz))
    return finish(mom.solve(antenna, frequency_hz)).source_voltages_v


def gap_width_m(antenna: Antenna, gap: Span) -> float:
    return sum((part.stop - part.start) * antenna.wires[part.wire].length_m for part in gap.stretches)


def coordinates(wire: Wire) -> list[float]:
    """The six coordinates of the ends, with the tiny errors that rotations leave rounded to zero."""
    return [round(x, 12) + 0.0 for x in (*wire.start, *wire.end)]
