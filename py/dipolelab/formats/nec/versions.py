"""What decks for NEC-4 and NEC-5 have that NEC-2's do not: gaps at junctions, and EZNEC's distant virtual wires."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np

from dipolelab.formats.nec.cards import DeckLine
from dipolelab.formats.repairs import with_spans
from dipolelab.messages import InputError, Message
from dipolelab.physics.waves import wavelength
from dipolelab.physics.wires.antenna import Antenna, Span
from dipolelab.physics.wires.node_gaps import node_gap

MAX_END_GAPS = 300

_MARK = re.compile(r"\bEZNEC.{0,40}\bin NEC-?(4)(?:\.\d)? format\b|\bin NEC-?(5) format\b|^NEC-?(5)$", re.IGNORECASE)
# A current source on a wire, or any source on a segment with a minus sign, means nothing to NEC-2.
_NEC5_SOURCE = re.compile(r"[\s,]*(4[\s,]+[1-9]\d*[\s,]+-?[1-9]|0[\s,]+\d+[\s,]+-[1-9])")
_VIRTUAL_LENGTH_WAVES, _VIRTUAL_DISTANCE_WAVES = 0.1, 20


def version_of(lines: list[DeckLine], comments: list[str]) -> int:
    """The NEC for which the deck was written, by EZNEC's comment or by its sources."""
    for comment in comments:
        if found := _MARK.search(comment):
            return 4 if found[1] else 5
    return 5 if any(line.name == "EX" and _NEC5_SOURCE.match(line.text) for line in lines) else 2


def centred_on_junctions(antenna: Antenna) -> Antenna:
    """Each gap at the end of a wire goes on across its junction, unless the other side has a gap of its own."""
    gaps = antenna.gaps
    at_ends = {(gap.wire, gap.stop == 1): gap for gap in gaps if (gap.start == 0) != (gap.stop == 1)}
    if len(at_ends) > MAX_END_GAPS:
        raise InputError("nec.too_many_end_gaps", limit=MAX_END_GAPS)
    centred: dict[Span, Span] = {}
    for (wire, is_last), gap in at_ends.items():
        whole = node_gap(antenna, wire, is_last, (gap.stop - gap.start) * antenna.wires[wire].length_m)
        other = whole.across
        if other and not any(g.wire == other.wire and g.start < other.stop and other.start < g.stop for g in gaps):
            centred[gap] = whole
    return with_spans(antenna, lambda span: centred.get(span, span))


def with_virtual_wires_near(antenna: Antenna, frequency_hz: float, notes: list[Message]) -> Antenna:
    """Short wires that only hold the ends of lines and networks, moved from far away to just above the antenna.

    They carry next to no current in either place, but from afar they would make the model a hundred wavelengths wide.
    """
    wave_m, ends = wavelength(frequency_hz), antenna.ends_m
    holders = {gap.wire for network in antenna.networks for gap in network.gaps}
    touching = Counter(point for wire in antenna.wires for point in (wire.start, wire.end))
    short = [
        index
        for index, wire in enumerate(antenna.wires)
        if index in holders
        and wire.length_m < _VIRTUAL_LENGTH_WAVES * wave_m
        and touching[wire.start] == touching[wire.end] == 1
    ]
    if not short or len(short) == len(ends):
        return antenna
    others = np.delete(ends, short, axis=0).reshape(-1, 3)
    low, high, wires, moved = others.min(axis=0), others.max(axis=0), list(antenna.wires), 0
    for index in short:
        if np.linalg.norm(ends[index, 0] - np.clip(ends[index, 0], low, high)) > _VIRTUAL_DISTANCE_WAVES * wave_m:
            moved += 1
            place = np.append((low + high)[:2] / 2, max(high[2], 0) + 2 * moved * _VIRTUAL_LENGTH_WAVES * wave_m)
            start, end = (ends[index] - ends[index].mean(axis=0) + place).tolist()
            wires[index] = replace(wires[index], start=tuple(start), end=tuple(end))
    notes += [Message("nec.virtual_wires_moved", count=moved)] if moved else []
    return replace(antenna, wires=tuple(wires))
