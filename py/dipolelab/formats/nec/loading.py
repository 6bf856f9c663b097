"""The LD and IS cards."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from dipolelab.formats.nec.cards import Card
from dipolelab.formats.nec.draft import DeckDraft
from dipolelab.formats.nec.segments import count_segments, find_gap, find_segments
from dipolelab.messages import InputError, Message
from dipolelab.physics.wires.antenna import Load, Span
from dipolelab.physics.wires.components import Component, FixedImpedance, Insulation, Metal, Rlc, Trap
from dipolelab.physics.wires.limits import MAX_LOADS, is_passive

_CLEAR, _CONDUCTIVITY = -1, 5
_DEFAULT_Q = 100  # 4nec2's

# By load type: the part made from the card's three values and the segment's length d.
# NEC gives a segment the capacitance C·d, so a metre of such segments in series has C·d².
_PARTS: dict[int, Callable[[float, float, float, float], Component]] = {
    0: lambda ohms, henries, farads, d: Rlc(ohms, henries, farads),
    1: lambda ohms, henries, farads, d: Rlc(ohms, henries, farads, parallel=True),
    2: lambda ohms, henries, farads, d: Rlc(ohms, henries, farads * d * d, per_metre=True),
    3: lambda ohms, henries, farads, d: Rlc(ohms, henries, farads * d * d, parallel=True, per_metre=True),
    4: lambda resistance, reactance, _, d: FixedImpedance(complex(resistance, reactance)),
    _CONDUCTIVITY: lambda conductivity, permeability, _, d: Metal(conductivity, permeability or 1),
    6: lambda q, henries, farads, d: Trap(henries, farads, q or _DEFAULT_Q),
    7: lambda permittivity, radius, _, d: Insulation(permittivity, radius),
}


def add_load(draft: DeckDraft, card: Card) -> None:
    """LD: a lumped load goes into each segment of the range, and a spread one along it. NEC-5 has it at a node."""
    kind, tag, first, last = card.integers
    if kind == _CLEAR:
        draft.loads.clear()
        return
    if kind not in _PARTS:
        raise card.line.error("nec.unsupported_kind", kind=kind)
    if kind == _CONDUCTIVITY and card.reals[1] not in (0, 1) and draft.version == 2:
        draft.notes.append(Message("nec.magnetic_wire", line=card.line.number, permeability=card.reals[1]))
    make = partial(_PARTS[kind], card.reals[0], card.reals[1], card.reals[2])
    if draft.version == 5 and first and Load(Span(0), make(1)).lumped:
        _add(draft, card, [find_gap(draft, card, tag, first, last)], make(1))
    else:
        _add_along(draft, card, make)


def add_sleeve(draft: DeckDraft, card: Card) -> None:
    """IS: NEC-4's insulation, by its permittivity, conductivity and outer radius."""
    if card.integers[0] == _CLEAR:
        draft.loads = [load for load in draft.loads if not isinstance(load.part, Insulation)]
        return
    permittivity, conductivity, radius = card.reals[:3]
    if conductivity:
        draft.notes.append(Message("nec.sleeve_loss_left_out", line=card.line.number))
    _add_along(draft, card, lambda _: Insulation(permittivity, radius))


def _add_along(draft: DeckDraft, card: Card, make: Callable[[float], Component]) -> None:
    """`make` gives the part for a segment of a given length."""
    bare = []
    for index, segments in _loaded_segments(draft, card):
        entry = draft.wires[index]
        part = make(entry.wire.length_m / entry.segments)
        if isinstance(part, Insulation) and 0 <= part.outer_radius_m < entry.wire.radius_m:
            bare.append(entry.line)
            continue
        width = 1 if Load(Span(index), part).lumped else len(segments)
        _count(draft, card.line.number, len(segments) // width)
        _add(
            draft,
            card,
            [Span(index, n / entry.segments, (n + width) / entry.segments) for n in segments[::width]],
            part,
        )
    if bare:
        draft.notes.append(Message("nec.thin_sleeve", line=card.line.number, other=bare[0], count=len(bare)))


def _loaded_segments(draft: DeckDraft, card: Card) -> list[tuple[int, range]]:
    """As in NEC-2, a range from segment 0 is the whole tag, and one that runs past the end stops there."""
    (_, tag, first, last), line = card.integers, card.line.number
    count = count_segments(draft, tag)
    if tag and not first:
        if 0 < last < count:
            draft.notes.append(Message("nec.whole_tag_loaded", line=line, tag=tag))
        last = 0
    if 0 < count < max(first, last) and (first <= last or not last):
        key = "nec.load_past_end" if first > count else "nec.range_cut_short"
        draft.notes.append(Message(key, line=line, tag=tag, count=count))
        return [] if first > count else find_segments(draft, card, tag, first or 1, None)
    return find_segments(draft, card, tag, first or 1, last or first or None)


def _add(draft: DeckDraft, card: Card, spans: list[Span], part: Component) -> None:
    if not is_passive(part):
        raise card.line.error("nec.bad_load")
    draft.loads += [Load(span, part) for span in spans]


def _count(draft: DeckDraft, line: int, more: int) -> None:
    draft.loads_read += more
    if draft.loads_read > MAX_LOADS:
        raise InputError("nec.too_many_loads", line=line, limit=MAX_LOADS)


def copy_symmetric_loads(draft: DeckDraft) -> None:
    """While the symmetry of GX or GR holds, NEC-2 gives every copy the loads of the first cell, and no others.

    A ground undoes the symmetry of a tilted structure, and that about the plane z = 0.
    """
    symmetry = draft.symmetry
    if not symmetry or draft.version > 2 or (draft.ground_flag and symmetry.is_tilted):
        return
    cell = symmetry.cell * (2 if draft.ground_flag and symmetry.mirrors_z else 1)
    own = [load for load in draft.loads if load.span.wire < cell]
    draft.loads_read = 0
    _count(draft, symmetry.line, len(own) * symmetry.wires // cell)
    copied = [
        Load(replace(load.span, wire=load.span.wire + first), load.part)
        for first in range(0, symmetry.wires, cell)
        for load in own
    ]
    if Counter(copied) != Counter(draft.loads):
        draft.loads = copied
        draft.notes.append(Message("nec.loads_copied", line=symmetry.line))


def tuned_loads(draft: DeckDraft, frequency_hz: float) -> tuple[Load, ...]:
    """The loads, with the loss of each trap fixed at the deck's first frequency, as 4nec2 fixes it."""
    return tuple(
        Load(load.span, replace(load.part, q_at_hz=frequency_hz)) if isinstance(load.part, Trap) else load
        for load in draft.loads
    )
