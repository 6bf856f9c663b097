"""Repairs that a model from any format may need."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace

from dipolelab.formats.deck import Deck
from dipolelab.messages import Message
from dipolelab.physics.wires.antenna import Antenna, Span
from dipolelab.physics.wires.limits import MIN_LENGTH_M, size_m
from dipolelab.physics.wires.repairs import without_wires

_SAME_PLACE = 1e-7  # of the model's size


def with_spans(antenna: Antenna, moved: Callable[[Span], Span]) -> Antenna:
    """The antenna with each source, load and network on another span."""
    return replace(
        antenna,
        sources=tuple(replace(source, gap=moved(source.gap)) for source in antenna.sources),
        loads=tuple(replace(load, span=moved(load.span)) for load in antenna.loads),
        networks=tuple(replace(each, gaps=(moved(each.gaps[0]), moved(each.gaps[1]))) for each in antenna.networks),
    )


def without_copies(deck: Deck) -> Deck:
    """Of wires with the same two ends, keeps the one that has a gap in it, or else the thickest.

    Where two of them have gaps the meaning is not plain, and both stay for the solver to refuse.
    """
    antenna, alike = deck.antenna, defaultdict(list)
    step_m = _SAME_PLACE * max(size_m(antenna), MIN_LENGTH_M)
    for index, wire in enumerate(antenna.wires[: len(deck.wire_lines)]):  # a screen of radials follows them
        alike[frozenset(tuple(round(x / step_m) for x in end) for end in (wire.start, wire.end))].append(index)
    in_use = {stretch.wire for gap in antenna.gaps for stretch in gap.stretches}
    original_of: dict[int, int] = {}
    for ends, indexes in alike.items():
        kept = max(indexes, key=lambda index: (index in in_use, antenna.wires[index].radius_m))
        original_of |= {index: kept for index in indexes if index != kept and index not in in_use and len(ends) == 2}
    if not original_of:
        return deck
    lines, first = deck.wire_lines, min(original_of)
    note = Message("files.copies_dropped", line=lines[first], other=lines[original_of[first]], count=len(original_of))
    return replace(
        deck,
        antenna=without_wires(antenna, original_of),
        notes=(*deck.notes, note),
        segments=tuple(count for index, count in enumerate(deck.segments) if index not in original_of),
        wire_lines=tuple(line for index, line in enumerate(lines) if index not in original_of),
    )
