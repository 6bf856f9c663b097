"""Places where a deck's own segments mislead NEC-2, so that its owner may know other figures than the solver's."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from dipolelab.formats.deck import Deck
from dipolelab.messages import Message
from dipolelab.physics.mom.loads import part_impedance
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.geometry import distance_to, dot, norm
from dipolelab.physics.waves import wavelength
from dipolelab.physics.wires.antenna import Point
from dipolelab.physics.wires.faults import PARALLEL_COSINE
from dipolelab.physics.wires.junctions import Layout, lay_out
from dipolelab.physics.wires.limits import MIN_LENGTH_M

_LONGEST_WAVELENGTHS = 0.1
_SHORTEST_RADII = 2
_JOINT_LENGTH_RATIO, _SOURCE_LENGTH_RATIO, RADIUS_RATIO = 2.5, 1.5, 1.1
_BEND_COSINE = 0.7
_LOAD_OHM_WAVELENGTHS = 10  # |Z| times the segment's length, above which the segment's own capacitance tells
_MOST_WIRES_COMPARED = 500


@dataclass(frozen=True)
class Caution:
    message: Message
    point: Point


_Finding = tuple[float, str, int, Point, dict[str, Any]]  # times over its limit, key, wire, place, values


def find_cautions(deck: Deck, frequency_hz: float) -> tuple[Caution, ...]:
    """The worst place of each kind, the gravest first. A model for MMANA or NEC-5 has none."""
    wires = deck.antenna.wires[: len(deck.segments)]  # a screen of radials, which follows them, has no segments
    if not wires or any(wire.length_m < MIN_LENGTH_M for wire in wires):
        return ()
    deck = replace(deck, antenna=replace(deck.antenna, wires=wires))
    layout = lay_out(deck.antenna)
    if layout.in_soil.any():  # NEC-2 cannot solve such a deck at all
        return ()
    lengths = norm(layout.wires.step) / np.array(deck.segments)
    findings = [*_along_wires(deck, lengths, frequency_hz), *_at_joints(deck, layout, lengths)]
    findings += _between_wires(deck, layout, lengths)
    worst: dict[str, Caution] = {}
    for excess, key, wire, point, values in sorted(findings, key=lambda finding: -finding[0]):
        if excess > 1 + 1e-9 and key not in worst:
            worst[key] = Caution(Message(key, line=deck.wire_lines[wire], **values), point)
    return tuple(worst.values())


def _along_wires(deck: Deck, lengths: Floats, frequency_hz: float) -> Iterator[_Finding]:
    wires, wave = deck.antenna.wires, wavelength(frequency_hz)
    longest = _LONGEST_WAVELENGTHS * wave
    for index, (wire, length) in enumerate(zip(wires, lengths.tolist(), strict=True)):
        middle, shortest = wire.point_at(0.5), _SHORTEST_RADII * wire.radius_m
        yield length / longest, "nec.long_segments", index, middle, {"length": length, "limit": longest}
        yield shortest / length, "nec.stubby_segments", index, middle, {"length": length, "limit": shortest}
    for load in deck.antenna.loads:
        if load.lumped:
            index, length = load.span.wire, float(lengths[load.span.wire])
            ohms = abs(part_impedance(load.part, wires[index].radius_m, frequency_hz))
            place = wires[index].point_at((load.span.start + load.span.stop) / 2)
            values = {"length": length, "impedance": ohms}
            yield ohms * length / wave / _LOAD_OHM_WAVELENGTHS, "nec.coarse_load", index, place, values


def _at_joints(deck: Deck, layout: Layout, lengths: Floats) -> Iterator[_Finding]:
    meeting: dict[int, list[tuple[int, float]]] = defaultdict(list)
    for wire, nodes, fractions in zip(
        layout.wire.tolist(), layout.nodes.tolist(), layout.fractions.tolist(), strict=True
    ):
        for node, fraction in zip(nodes, fractions, strict=True):
            meeting[node].append((wire, fraction))
    fed = {(s.gap.wire, round(end, 6)) for s in deck.antenna.sources for end in (s.gap.start, s.gap.stop)}
    for node, ends in meeting.items():
        x, y, z = layout.position[node].tolist()
        wires = [wire for wire, _ in ends]
        sources = [wire for wire, fraction in ends if (wire, round(fraction, 6)) in fed]
        if len(ends) == 1:
            if sources and layout.free[node]:
                yield 2, "nec.source_at_joint", sources[0], (x, y, z), {}
            continue
        coarsest, radii = wires[int(lengths[wires].argmax())], layout.wires.radius[wires]
        uneven, step = float(lengths[coarsest] / lengths[wires].min()), float(radii.max() / radii.min())
        yield uneven / _JOINT_LENGTH_RATIO, "nec.uneven_joint", coarsest, (x, y, z), {"ratio": uneven}
        yield step / RADIUS_RATIO, "nec.radius_step", wires[int(radii.argmax())], (x, y, z), {"ratio": step}
        if len(ends) > 2:
            yield len(ends) / 4, "nec.crowded_joint", coarsest, (x, y, z), {"count": len(ends)}
        if sources:
            one, other = layout.wires.step[wires[:2]]
            plain = len(ends) == 2 and abs(dot(one, other)) > _BEND_COSINE * norm(one) * norm(other)
            yield (
                max(uneven / _SOURCE_LENGTH_RATIO, 0 if plain else 2),
                "nec.source_at_joint",
                sources[0],
                (x, y, z),
                {},
            )


def _between_wires(deck: Deck, layout: Layout, lengths: Floats) -> Iterator[_Finding]:
    """Wires that run side by side, nearer to each other than their segments are long."""
    start, step = layout.wires.start, layout.wires.step
    for index in np.argsort(-lengths)[:_MOST_WIRES_COMPARED].tolist():
        middle = deck.antenna.wires[index].point_at(0.5)
        beside = np.abs(dot(step, step[index])) > PARALLEL_COSINE * norm(step) * norm(step[index])
        along = dot(np.array(middle) - start, step) / dot(step, step)
        apart = distance_to(np.array(middle), start, step)
        apart = apart[beside & (along > 0) & (along < 1) & (apart > layout.wires.radius[index])]
        if apart.size:
            length, distance = float(lengths[index]), float(apart.min())
            values = {"length": length, "distance": distance}
            yield length / distance, "nec.close_wires", index, middle, values
