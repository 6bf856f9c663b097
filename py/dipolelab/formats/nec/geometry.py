"""The cards that build the wires."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from dipolelab.formats.nec.cards import Card
from dipolelab.formats.nec.draft import DeckDraft, DeckWire
from dipolelab.messages import InputError, Message
from dipolelab.physics.numerics.geometry import closest_approach, nearest_fraction, norm
from dipolelab.physics.wires.antenna import Antenna, Point, Wire
from dipolelab.physics.wires.junctions import WireArrays
from dipolelab.physics.wires.limits import MAX_LENGTH_M, MAX_WIRES, MIN_LENGTH_M, check_model

MAX_SEGMENTS = 100_000  # on one wire


def add_wire(draft: DeckDraft, card: Card) -> None:
    """GW. With no radius it waits for a GC card. With no segments it is left out, as NEC-2 leaves it out."""
    x1, y1, z1, x2, y2, z2, radius = card.reals
    if radius < 0:
        raise card.line.error("nec.bad_radius")
    if not card.integers[1]:
        draft.symmetry = None
        draft.notes.append(Message("nec.no_segments", line=card.line.number))
        return
    check_room(draft, card, 1)
    _add(draft, card, Wire((x1, y1, z1), (x2, y2, z2), radius), _segments(card))


def taper_wire(draft: DeckDraft, card: Card) -> None:
    """GC: the lengths and the radii of the last wire's segments each form a geometric series."""
    ratio, first, last = card.reals[:3]
    if not draft.wires or draft.wires[-1].wire.radius_m or min(ratio, first, last) <= 0:
        raise card.line.error("nec.bad_taper")
    entry = draft.wires.pop()
    count = entry.segments
    if ratio == 1 and first == last:
        draft.wires.append(replace(entry, wire=replace(entry.wire, radius_m=first)))
        return
    check_room(draft, card, count)
    powers = math.log(ratio) * np.arange(count)
    ends = np.append(0, np.cumsum(np.exp(powers - powers.max())))
    points = [entry.wire.point_at(fraction) for fraction in (ends / ends[-1]).tolist()]
    radii = np.exp(np.linspace(math.log(first), math.log(last), count)).tolist()
    for (start, end), radius in zip(pairwise(points), radii, strict=True):
        draft.wires.append(replace(entry, wire=Wire(start, end, radius), segments=1))


def add_arc(draft: DeckDraft, card: Card) -> None:
    """GA: round the y axis, with angles from x towards z."""
    arc_radius, first, last, radius = card.reals[:4]
    if abs(last - first) > 360.0001:
        raise card.line.error("nec.bad_arc")
    angles = [math.radians(first + (last - first) * part) for part in _curve_fractions(draft, card)]
    _add_curve(draft, card, [(arc_radius * math.cos(a), 0.0, arc_radius * math.sin(a)) for a in angles], radius)


def add_helix(draft: DeckDraft, card: Card) -> None:
    """GH: up the z axis, with half-axes that change evenly. A negative length makes it left-handed."""
    pitch, length, a1, b1, a2, b2, radius = card.reals
    if not pitch or not length or abs(length / pitch) > MAX_SEGMENTS:
        raise card.line.error("nec.bad_helix")
    b1, b2 = (b1 or a1, b1 or a1) if a1 == a2 else (b1, b2 or a2)
    points = []
    for part in _curve_fractions(draft, card):
        z = abs(length) * part
        angle = math.tau * (z / pitch)
        x, y = (a1 + (a2 - a1) * part) * math.cos(angle), (b1 + (b2 - b1) * part) * math.sin(angle)
        points.append((x, y, z) if length > 0 else (y, x, z))
    _add_curve(draft, card, points, radius)


def end_geometry(draft: DeckDraft, card: Card) -> None:
    """GE: the wires are complete."""
    if card.integers[0] not in (-1, 0, 1):
        raise card.line.error("nec.unsupported_kind", kind=card.integers[0])
    draft.ground_flag, draft.geometry_ended = card.integers[0], True


def check_room(draft: DeckDraft, card: Card, more: int) -> None:
    if len(draft.wires) + more > MAX_WIRES:
        raise card.line.error("nec.too_many_wires", limit=MAX_WIRES)


def check_radius(draft: DeckDraft) -> None:
    """Refuse a last wire that has no radius, now that no GC card has come to give it one."""
    if draft.wires and not draft.wires[-1].wire.radius_m:
        raise InputError("nec.bad_radius", line=draft.wires[-1].line)


def _segments(card: Card) -> int:
    if not 1 <= card.integers[1] <= MAX_SEGMENTS:
        raise card.line.error("nec.bad_segment_count", count=card.integers[1], limit=MAX_SEGMENTS)
    return card.integers[1]


def _curve_fractions(draft: DeckDraft, card: Card) -> list[float]:
    count = _segments(card)
    check_room(draft, card, count)
    return [index / count for index in range(count + 1)]


def _add_curve(draft: DeckDraft, card: Card, points: list[Point], radius: float) -> None:
    if radius <= 0:
        raise card.line.error("nec.bad_radius")
    for start, end in pairwise(points):
        _add(draft, card, Wire(start, end, radius), 1)


def _add(draft: DeckDraft, card: Card, wire: Wire, segments: int) -> None:
    if wire.length_m == 0:
        raise card.line.error("nec.zero_length")
    draft.symmetry = None
    draft.wires.append(DeckWire(wire, card.integers[0], segments, card.line.number))


def joined_wires(draft: DeckDraft) -> tuple[Wire, ...]:
    """The wires, with joints where two cross at the ends of segments, since NEC joins them there.

    Notes an end that lands inside another wire's segment, which the solver joins and NEC does not.
    """
    for entry in draft.wires:
        if not all(abs(x) <= MAX_LENGTH_M for x in (*entry.wire.start, *entry.wire.end)):
            raise InputError("files.too_far", line=entry.line, limit=MAX_LENGTH_M)
    antenna = Antenna(tuple(entry.wire for entry in draft.wires), ())
    check_model(antenna)
    if any(wire.length_m < MIN_LENGTH_M for wire in antenna.wires):
        return antenna.wires
    wires, segments = WireArrays.of(antenna), np.array([entry.segments for entry in draft.wires])
    a, b = wires.neighbours
    on_a = closest_approach(wires.start[a], wires.step[a], wires.start[b], wires.step[b])
    meeting = wires.start[a] + on_a[:, None] * wires.step[a]
    on_b = nearest_fraction(meeting, wires.start[b], wires.step[b])
    reach = np.minimum(wires.reach[a], wires.reach[b])
    touch = norm(wires.start[b] + on_b[:, None] * wires.step[b] - meeting) <= reach
    joint_a, joint_b = np.round(on_a * segments[a]) / segments[a], np.round(on_b * segments[b]) / segments[b]
    at_joint_a = np.abs(on_a - joint_a) * norm(wires.step[a]) <= reach
    at_joint_b = np.abs(on_b - joint_b) * norm(wires.step[b]) <= reach

    for pair in np.flatnonzero(touch & ~at_joint_a & at_joint_b & (joint_b % 1 == 0))[:1]:
        visitor, host = draft.wires[b[pair]], draft.wires[a[pair]]
        draft.notes.append(Message("nec.joined_inside_segment", line=visitor.line, other=host.line))
    joints: list[set[float]] = [set() for _ in antenna.wires]
    for pair in np.flatnonzero(touch & at_joint_a & at_joint_b & (joint_a % 1 > 0) & (joint_b % 1 > 0)):
        joints[a[pair]].add(float(joint_a[pair]))
    return tuple(replace(wire, joints=tuple(sorted(found))) for wire, found in zip(antenna.wires, joints, strict=True))
