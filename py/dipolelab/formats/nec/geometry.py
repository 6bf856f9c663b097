"""The cards that build the wires."""

from dataclasses import replace

import numpy as np

from dipolelab.formats.nec.cards import Card
from dipolelab.formats.nec.deck import DeckWire, Draft
from dipolelab.messages import Message
from dipolelab.physics.mom.layout import WireArrays
from dipolelab.physics.mom.limits import MAX_WIRES, MIN_LENGTH_M, check_model
from dipolelab.physics.mom.lines import closest_approach, nearest_fraction, norm
from dipolelab.physics.wires import Wire, WireModel

MAX_SEGMENTS = 100_000  # on one wire


def add_wire(draft: Draft, card: Card) -> None:
    """GW"""
    (tag, segments), (x1, y1, z1, x2, y2, z2, radius) = card.integers, card.reals
    if len(draft.wires) == MAX_WIRES:
        raise card.line.error("nec.too_many_wires", limit=MAX_WIRES)
    if not 1 <= segments <= MAX_SEGMENTS:
        raise card.line.error("nec.bad_segment_count", count=segments, limit=MAX_SEGMENTS)
    if radius <= 0:
        raise card.line.error("nec.bad_radius")
    wire = Wire((x1, y1, z1), (x2, y2, z2), radius)
    if wire.length_m == 0:
        raise card.line.error("nec.zero_length")
    draft.wires.append(DeckWire(wire, tag, segments, card.line.number))


def scale(draft: Draft, card: Card) -> None:
    """GS: scales the wires read so far."""
    factor = card.reals[0]
    if any(card.integers) or factor <= 0:
        raise card.line.error("nec.bad_scale")
    for index, entry in enumerate(draft.wires):
        x1, y1, z1, x2, y2, z2 = (factor * x for x in (*entry.wire.start, *entry.wire.end))
        draft.wires[index] = replace(entry, wire=Wire((x1, y1, z1), (x2, y2, z2), factor * entry.wire.radius_m))


def end_geometry(draft: Draft, card: Card) -> None:
    """GE"""
    if card.integers[0] not in (-1, 0, 1) or card.integers[1] < 0:
        raise card.line.error("nec.unsupported_kind", kind=" ".join(map(str, card.integers[:2])))
    draft.ground_flag, draft.geometry_ended = card.integers[0], True


def joined_wires(draft: Draft) -> tuple[Wire, ...]:
    """The wires, with joints where two cross at the ends of segments, since NEC joins them there.

    Notes an end that lands inside another wire's segment, which the solver joins and NEC does not.
    """
    model = WireModel(tuple(entry.wire for entry in draft.wires), ())
    check_model(model)
    if any(wire.length_m < MIN_LENGTH_M for wire in model.wires):
        return model.wires
    wires, segments = WireArrays.of(model), np.array([entry.segments for entry in draft.wires])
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
    joints: list[set[float]] = [set() for _ in model.wires]
    for pair in np.flatnonzero(touch & at_joint_a & at_joint_b & (joint_a % 1 > 0) & (joint_b % 1 > 0)):
        joints[a[pair]].add(float(joint_a[pair]))
    return tuple(replace(wire, joints=tuple(sorted(found))) for wire, found in zip(model.wires, joints, strict=True))
