"""How NEC names places: a tag, and segments counted through all the wires that have it. Tag 0 means every wire."""

from dipolelab.formats.nec.cards import Card
from dipolelab.formats.nec.draft import DeckDraft
from dipolelab.messages import InputError
from dipolelab.physics.wires.antenna import Span

_MOST_TAGS_LISTED = 20


def find_segments(draft: DeckDraft, card: Card, tag: int, first: int, last: int | None) -> list[tuple[int, range]]:
    """For each wire with segments from `first` to `last` (or to the end), its index and those, counted from 0."""
    found, passed = [], 0
    for index, entry in enumerate(draft.wires):
        if tag in (0, entry.tag):
            own = range(entry.segments)[max(first - 1 - passed, 0) : None if last is None else max(last - passed, 0)]
            if own:
                found.append((index, own))
            passed += entry.segments
    if not passed:
        raise unknown_tag(draft, card, tag)
    for segment in (first, passed if last is None else last):
        if not 1 <= segment <= passed:
            raise card.line.error("nec.unknown_segment", segment=segment, tag=tag, count=passed)
    if not found:
        raise card.line.error("nec.backward_range", first=first, last=last)
    return found


def count_segments(draft: DeckDraft, tag: int) -> int:
    return sum(entry.segments for entry in draft.wires if tag in (0, entry.tag))


def unknown_tag(draft: DeckDraft, card: Card, tag: int) -> InputError:
    tags = [str(known) for known in sorted({entry.tag for entry in draft.wires})]
    listed = tags if len(tags) <= _MOST_TAGS_LISTED else [*tags[:_MOST_TAGS_LISTED], "…"]
    return card.line.error("nec.unknown_tag", tag=tag, tags=", ".join(listed))


def find_gap(draft: DeckDraft, card: Card, tag: int, segment: int, end: int = 0) -> Span:
    """One segment, as a gap. In NEC-5, the gap round that segment's second end.

    Its first end is named by a minus sign, or by an `end` of 1. At the end of a wire the gap is the half that lies
    on this wire.
    """
    number = abs(segment) if draft.version == 5 else segment
    [(index, own)] = find_segments(draft, card, tag, number, number)
    count = draft.wires[index].segments
    if draft.version != 5:
        return Span(index, own.start / count, own.stop / count)
    node = own.start if end == 1 or (segment < 0 and end != 2) else own.stop
    return Span(index, max(node - 0.5, 0) / count, min(node + 0.5, count) / count)
