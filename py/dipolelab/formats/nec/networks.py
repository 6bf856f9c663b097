"""The TL and NT cards."""

import math

from dipolelab.formats.nec.cards import Card
from dipolelab.formats.nec.draft import DeckDraft
from dipolelab.formats.nec.segments import find_gap
from dipolelab.messages import Message
from dipolelab.physics.wires.antenna import Point, Span, TransmissionLine, TwoPort
from dipolelab.physics.wires.limits import MAX_NETWORKS

_CLEAR = -1  # in place of the first segment


def add_line(draft: DeckDraft, card: Card) -> None:
    """TL: a negative impedance crosses the line, and no length means the straight distance between its ends."""
    if gaps := _ends(draft, card):
        impedance, length, g1, b1, g2, b2 = card.reals
        if impedance == 0:
            raise card.line.error("nec.bad_line")
        straight = math.dist(*(_place(draft, gap) for gap in gaps))
        if length < 0:
            draft.notes.append(Message("nec.negative_line", line=card.line.number, length=straight))
        length = length if length > 0 else straight
        shunts = complex(g1, b1), complex(g2, b2)
        draft.networks.append(TransmissionLine(gaps, abs(impedance), length, impedance < 0, shunts))


def _place(draft: DeckDraft, gap: Span) -> Point:
    is_at_end = draft.version == 5 and (gap.start == 0 or gap.stop == 1)
    return draft.wires[gap.wire].wire.point_at(float(gap.start > 0) if is_at_end else (gap.start + gap.stop) / 2)


def add_two_port(draft: DeckDraft, card: Card) -> None:
    """NT: the real and imaginary parts of Y11, Y12 and Y22."""
    if gaps := _ends(draft, card):
        draft.networks.append(TwoPort(gaps, *map(complex, card.reals[::2], card.reals[1::2])))


def _ends(draft: DeckDraft, card: Card) -> tuple[Span, Span] | None:
    """The two gaps, or None for a card that clears the networks before it."""
    tag, segment, other_tag, other_segment = card.integers
    if segment == _CLEAR and not (draft.version == 5 and tag):
        draft.networks.clear()
        return None
    if len(draft.networks) == MAX_NETWORKS:
        raise card.line.error("nec.too_many_networks", limit=MAX_NETWORKS)
    return find_gap(draft, card, tag, segment), find_gap(draft, card, other_tag, other_segment)
