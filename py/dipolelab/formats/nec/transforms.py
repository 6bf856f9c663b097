"""The cards that move, copy and scale the wires read so far."""

import math
from collections.abc import Callable
from dataclasses import replace

from dipolelab.formats.nec.cards import Card
from dipolelab.formats.nec.draft import DeckDraft, DeckWire, Symmetry
from dipolelab.formats.nec.geometry import check_room
from dipolelab.formats.nec.segments import unknown_tag
from dipolelab.physics.wires.antenna import Point, Wire

MAX_MOVES = 50_000  # of one wire by one card, in the whole deck

_Motion = Callable[[Point], Point]


def scale(draft: DeckDraft, card: Card) -> None:
    """GS: all the wires or, as in xnec2c, those in a range of tags."""
    (first, last), factor = card.integers, card.reals[0]
    if factor <= 0 or not (first == last == 0 or 0 < first <= last):
        raise card.line.error("nec.bad_scale")
    chosen = [index for index, entry in enumerate(draft.wires) if not first or first <= entry.tag <= last]
    if first and not chosen:
        raise unknown_tag(draft, card, first)
    _count_moves(draft, card, len(chosen))
    if len(chosen) < len(draft.wires):
        draft.symmetry = None
    for index in chosen:
        draft.wires[index] = _moved(draft.wires[index], _stretch(factor, factor, factor), 0, factor)


def move(draft: DeckDraft, card: Card) -> None:
    """GM: turns about x, y and z, then shifts, every wire from the first that has a given tag."""
    (tag_step, copies), tag = card.integers, card.reals[6]
    if copies < 0 or tag % 1:
        raise card.line.error("nec.bad_move")
    _check_wires(draft, card)
    tags = [entry.tag for entry in draft.wires]
    if tag and tag not in tags:
        raise unknown_tag(draft, card, int(tag))
    first = tags.index(int(tag)) if tag else 0
    motion = _rigid(card.reals[:3], card.reals[3:6])
    if copies or first:
        draft.symmetry = None
    elif draft.symmetry and any(card.reals[:2]):
        draft.symmetry = replace(draft.symmetry, is_tilted=True)
    if copies:
        _copy(draft, card, first, copies, motion, tag_step)
    else:
        _count_moves(draft, card, len(tags) - first)
        draft.wires[first:] = [_moved(entry, motion, tag_step) for entry in draft.wires[first:]]


def repeat_round_axis(draft: DeckDraft, card: Card) -> None:
    """GR: the count includes the original."""
    tag_step, count = card.integers
    if count < 1:
        raise card.line.error("nec.bad_repeat")
    _check_wires(draft, card)
    draft.symmetry = Symmetry(card.line.number, len(draft.wires), count * len(draft.wires))
    _copy(draft, card, 0, count - 1, _rigid((0, 0, 360 / count), (0, 0, 0)), tag_step)


def reflect(draft: DeckDraft, card: Card) -> None:
    """GX: three digits choose x, y and z. NEC takes z first, and doubles the tags' step each time."""
    tag_step, planes = card.integers
    digits = f"{planes:03}"
    if len(digits) > 3 or digits.strip("01"):
        raise card.line.error("nec.bad_reflection")
    _check_wires(draft, card)
    cell = len(draft.wires)
    draft.symmetry = Symmetry(card.line.number, cell, cell * 2 ** digits.count("1"), mirrors_z=digits[2] == "1")
    for axis in (2, 1, 0):
        if digits[axis] == "1":
            for entry in draft.wires:
                low, high = sorted((entry.wire.start[axis], entry.wire.end[axis]))
                slack = 1e-5 * entry.wire.length_m
                if (low < -slack and high > slack) or max(-low, high) <= slack:
                    raise card.line.error("nec.wire_in_mirror", other=entry.line)
            _copy(draft, card, 0, 1, _stretch(*(-1 if other == axis else 1 for other in range(3))), tag_step)
            tag_step *= 2


def _check_wires(draft: DeckDraft, card: Card) -> None:
    if not draft.wires:
        raise card.line.error("nec.before_wires")


def _count_moves(draft: DeckDraft, card: Card, count: int) -> None:
    draft.wires_moved += count
    if draft.wires_moved > MAX_MOVES:
        raise card.line.error("nec.too_many_moves", limit=MAX_MOVES)


def _copy(draft: DeckDraft, card: Card, first: int, copies: int, motion: _Motion, tag_step: int) -> None:
    """Each copy is made from the one before."""
    count = len(draft.wires) - first
    check_room(draft, card, count * copies)
    for _ in range(copies):
        draft.wires += [_moved(entry, motion, tag_step) for entry in draft.wires[-count:]]


def _moved(entry: DeckWire, motion: _Motion, tag_step: int, thickening: float = 1) -> DeckWire:
    wire = Wire(motion(entry.wire.start), motion(entry.wire.end), thickening * entry.wire.radius_m)
    return replace(entry, wire=wire, tag=entry.tag and entry.tag + tag_step)


def _stretch(x: float, y: float, z: float) -> _Motion:
    return lambda point: (x * point[0], y * point[1], z * point[2])


def _rigid(degrees: tuple[float, ...], shift: tuple[float, ...]) -> _Motion:
    (cx, sx), (cy, sy), (cz, sz) = ((math.cos(angle), math.sin(angle)) for angle in map(math.radians, degrees))

    def motion(point: Point) -> Point:
        x, y, z = point
        y, z = cx * y - sx * z, sx * y + cx * z
        z, x = cy * z - sy * x, sy * z + cy * x
        x, y = cz * x - sz * y, sz * x + cz * y
        return x + shift[0], y + shift[1], z + shift[2]

    return motion
