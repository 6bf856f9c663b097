"""Places where a model breaks the thin-wire rules, or is probably not what was meant."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import Literal

import numpy as np

from dipolelab.messages import InputError, Message
from dipolelab.physics.ground.soils import GroundMethod, RealGround, takes_buried_wires
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.geometry import closest_approach, distance_to, dot, nearest_fraction, norm
from dipolelab.physics.waves import wavelength, wavenumber
from dipolelab.physics.wires.antenna import Antenna, Point
from dipolelab.physics.wires.earthing import assumed_rod_m, bare_feet
from dipolelab.physics.wires.junctions import Layout, lay_out
from dipolelab.physics.wires.limits import MIN_LENGTH_M, check_model

FaultKind = Literal[
    "zero_length",
    "underground",
    "along_ground",
    "overlap",
    "far_too_fat",
    "too_fat",
    "stubby",
    "crossing",
    "near_miss",
    "near_ground",
    "gap_closed",
    "open_foot",
    "source_at_free_end",
    "touches_soil",
    "on_soil",
    "buried_source",
    "low_for_sommerfeld",
    "low_for_reflection",
    "low_for_mininec",
]
_ERRORS = ("zero_length", "underground", "along_ground", "overlap", "far_too_fat")
_MOST_PER_CHECK = 20
_THIN_KA, _MAX_KA = 0.2, 1.0
_MIN_LENGTH_RADII = 4
PARALLEL_COSINE = 0.99
# By method: the fault, and the least height in wavelengths.
_LOWEST: dict[GroundMethod, tuple[FaultKind, float]] = {
    "sommerfeld": ("low_for_sommerfeld", 0.01),
    "reflection": ("low_for_reflection", 0.2),
    "mininec": ("low_for_mininec", 0.2),
}


@dataclass(frozen=True)
class Fault:
    """One thing wrong, with the indices of the wires concerned, a point to mark and the numbers of its remedy."""

    kind: FaultKind
    wires: tuple[int, ...]
    point: Point
    values: dict[str, float] = field(default_factory=dict)

    @property
    def severity(self) -> Literal["error", "warning"]:
        """A model with an error is not solved."""
        return "error" if self.kind in _ERRORS else "warning"

    @property
    def message(self) -> Message:
        """The catalogue entry with the remedy. It counts wires from 1."""
        numbers = dict(zip(("wire", "other"), (index + 1 for index in self.wires), strict=False))
        return Message(f"mom.{self.kind}", **numbers, **self.values)


def find_faults(antenna: Antenna, frequency_hz: float) -> tuple[Fault, ...]:
    """The model's faults at one frequency, errors first."""
    check_model(antenna)
    return tuple(_zero_lengths(antenna)) or _faults(antenna, lay_out(antenna), frequency_hz, frequency_hz)


def sound_layout(antenna: Antenna, lowest_hz: float, highest_hz: float) -> tuple[Layout, tuple[Fault, ...]]:
    """The layout and the warnings of a model within the limits. Refuses one that has an error."""
    _refuse(tuple(_zero_lengths(antenna)))
    layout = lay_out(antenna)
    faults = _faults(antenna, layout, lowest_hz, highest_hz)
    _refuse(faults)
    return layout, faults


def _refuse(faults: tuple[Fault, ...]) -> None:
    if faults and faults[0].severity == "error":
        message = faults[0].message
        raise InputError(message.key, None, **message.values)


def _faults(antenna: Antenna, layout: Layout, lowest_hz: float, highest_hz: float) -> tuple[Fault, ...]:
    if collapsed := tuple(_collapsed(antenna, layout)):
        return collapsed
    checks = [
        *_between_wires(layout),
        _closed_gaps(layout),
        _fatness(antenna, highest_hz),
        _stubs(antenna, layout),
        _idle_sources(antenna, layout),
    ]
    if antenna.ground:
        checks += [_feet(layout)] if takes_buried_wires(antenna.ground) else [_buried(antenna, layout), _feet(layout)]
    if takes_buried_wires(antenna.ground) and layout.touches_soil:
        checks.append(_in_soil(antenna, layout, lowest_hz))
    elif isinstance(antenna.ground, RealGround) and not layout.on_ground.any():
        checks.append(_outside_method(antenna.ground.method, layout, lowest_hz))
    found = chain.from_iterable(islice(check, _MOST_PER_CHECK) for check in checks)
    return tuple(sorted(found, key=lambda fault: fault.severity != "error"))


def _point(xyz: Floats) -> Point:
    return float(xyz[0]), float(xyz[1]), float(xyz[2])


def _zero_lengths(antenna: Antenna) -> Iterator[Fault]:
    return (
        Fault("zero_length", (i,), wire.start) for i, wire in enumerate(antenna.wires) if wire.length_m < MIN_LENGTH_M
    )


def _collapsed(antenna: Antenna, layout: Layout) -> Iterator[Fault]:
    """Wires whose two ends have been drawn into one joint."""
    lengths = norm(layout.position[layout.nodes[:, 1]] - layout.position[layout.nodes[:, 0]])
    lost = np.bincount(layout.wire, minlength=len(antenna.wires)) == 0
    lost[layout.wire[lengths == 0]] = True
    return (Fault("zero_length", (index,), antenna.wires[index].start) for index in np.flatnonzero(lost).tolist())


def _closed_gaps(layout: Layout) -> Iterator[Fault]:
    """Ends that were joined although their metal does not touch."""
    wires, wire = layout.wires, layout.wire[:, None]
    drawn = wires.start[wire] + layout.fractions[..., None] * wires.step[wire]
    moved = norm(drawn - layout.position[layout.nodes])
    for piece, end in np.argwhere(moved > 2 * wires.radius[wire]):
        distance = float(moved[piece, end])
        yield Fault("gap_closed", (int(layout.wire[piece]),), _point(drawn[piece, end]), {"distance": distance})


def _fatness(antenna: Antenna, frequency_hz: float) -> Iterator[Fault]:
    k = wavenumber(frequency_hz)
    for index, wire in sorted(enumerate(antenna.wires), key=lambda item: -item[1].radius_m):
        if k * wire.radius_m > _THIN_KA:
            kind: FaultKind = "far_too_fat" if k * wire.radius_m > _MAX_KA else "too_fat"
            yield Fault(kind, (index,), wire.point_at(0.5), {"radius": wire.radius_m, "limit": _THIN_KA / k})


def _stubs(antenna: Antenna, layout: Layout) -> Iterator[Fault]:
    """Wires that are short for their radius. The foot of a mast, from the surface down to its radials, often is."""
    in_air = set(layout.wire[~layout.in_soil].tolist())
    for index, wire in enumerate(antenna.wires):
        limit = wire.length_m / _MIN_LENGTH_RADII
        if wire.radius_m > limit and index in in_air:
            yield Fault("stubby", (index,), wire.point_at(0.5), {"radius": wire.radius_m, "limit": limit})


def _buried(antenna: Antenna, layout: Layout) -> Iterator[Fault]:
    for index, wire in enumerate(antenna.wires):
        low, high = sorted((wire.start, wire.end), key=lambda point: point[2])
        reach = layout.wires.reach[index] / 2
        if low[2] < -reach:
            yield Fault("underground", (index,), low, {"depth": -low[2]})
        elif high[2] <= reach or (high[2] <= wire.radius_m and high[2] - low[2] < wire.length_m / 2):
            yield Fault("along_ground", (index,), wire.point_at(0.5), {"height": 4 * max(wire.radius_m, float(reach))})


def _feet(layout: Layout) -> Iterator[Fault]:
    height = layout.position[layout.nodes, 2]
    hovering = layout.free[layout.nodes] & (height > 0) & (height < layout.wires.near_miss[layout.wire, None])
    hovering &= height < height[:, ::-1] / 2
    is_open = layout.on_ground & ~layout.grounded
    is_open[layout.nodes[layout.in_soil]] = False
    for piece, end in np.argwhere(hovering | is_open[layout.nodes]):
        wires, point = (int(layout.wire[piece]),), _point(layout.position[layout.nodes[piece, end]])
        if hovering[piece, end]:
            yield Fault("near_ground", wires, point, {"distance": point[2]})
        else:
            yield Fault("open_foot", wires, point)


def _outside_method(method: GroundMethod, layout: Layout, frequency_hz: float) -> Iterator[Fault]:
    """The lowest place, if the ground's method does not hold there."""
    height = layout.position[layout.nodes, 2]
    piece, end = np.unravel_index(height.argmin(), height.shape)
    wires, point = (int(layout.wire[piece]),), _point(layout.position[layout.nodes[piece, end]])
    kind, least = _LOWEST[method]
    if point[2] < (limit := least * wavelength(frequency_hz)) * (1 - 1e-9):
        yield Fault(kind, wires, point, {"height": point[2], "limit": limit})


def _in_soil(antenna: Antenna, layout: Layout, frequency_hz: float) -> Iterator[Fault]:
    """What must be assumed about wires that reach the soil, and what is probably a slip."""
    for wire, foot in bare_feet(layout):
        yield Fault("touches_soil", (wire,), foot, {"length": assumed_rod_m(antenna)})
    for number, source in enumerate(antenna.sources, 1):
        middle = antenna.wires[source.gap.wire].point_at((source.gap.start + source.gap.stop) / 2)
        depth = -float(antenna.ends_m[..., 2].min())
        if middle[2] <= 0 < depth:
            yield Fault("buried_source", (source.gap.wire,), middle, {"source": number, "depth": depth})
    ends = layout.position[layout.nodes]
    is_level = 2 * np.abs(ends[:, 1, 2] - ends[:, 0, 2]) < norm(ends[:, 1] - ends[:, 0])
    height = np.where(is_level & (ends[..., 2] >= 0).all(axis=1), ends[..., 2].max(axis=1), np.inf)
    piece, (kind, least) = int(height.argmin()), _LOWEST["sommerfeld"]
    if height[piece] < (limit := least * wavelength(frequency_hz)):
        values = {"height": float(height[piece]), "limit": limit}
        yield Fault(
            kind if height[piece] else "on_soil", (int(layout.wire[piece]),), _point(ends[piece].mean(0)), values
        )


def _idle_sources(antenna: Antenna, layout: Layout) -> Iterator[Fault]:
    free = layout.free[layout.nodes]
    for number, source in enumerate(antenna.sources, 1):
        gap = source.gap
        if any(gap in network.gaps for network in antenna.networks):
            continue
        loose_ends = layout.fractions[free & ~layout.in_soil[:, None] & (layout.wire == gap.wire)[:, None]]
        slack = (gap.stop - gap.start) / 4
        # A gap that takes in both ends is a dipole fed along its whole length.
        if np.count_nonzero((loose_ends > gap.start - slack) & (loose_ends < gap.stop + slack)) == 1:
            middle = antenna.wires[gap.wire].point_at((gap.start + gap.stop) / 2)
            yield Fault("source_at_free_end", (gap.wire,), middle, {"source": number})


def _between_wires(layout: Layout) -> list[Iterator[Fault]]:
    """Overlaps, crossings and near misses."""
    wires = layout.wires
    first, second = wires.neighbours
    first, second = first[first < second], second[first < second]
    if not len(first):
        return []
    start, step, other_start, other_step = (
        wires.start[first],
        wires.step[first],
        wires.start[second],
        wires.step[second],
    )
    contact = wires.radius[first] + wires.radius[second]

    shadow = [start + nearest_fraction(other_start + end * other_step, start, step)[:, None] * step for end in (0, 1)]
    shared = norm(shadow[1] - shadow[0])
    overlap = np.abs(dot(step, other_step)) > PARALLEL_COSINE * norm(step) * norm(other_step)
    overlap &= shared > 2 * np.minimum(wires.reach[first], wires.reach[second])
    for end in shadow:
        overlap &= distance_to(end, other_start, other_step) < contact

    nearest = start + closest_approach(start, step, other_start, other_step)[:, None] * step
    distance = distance_to(nearest, other_start, other_step)
    nodes: list[set[int]] = [set() for _ in wires.radius]
    for wire, ends in zip(layout.wire.tolist(), layout.nodes.tolist(), strict=True):
        nodes[wire].update(ends)
    near_miss = np.minimum(wires.near_miss[first], wires.near_miss[second])
    free = layout.free

    def overlaps() -> Iterator[Fault]:
        for pair in np.flatnonzero(overlap):
            middle = _point((shadow[0][pair] + shadow[1][pair]) / 2)
            yield Fault("overlap", (int(first[pair]), int(second[pair])), middle, {"length": float(shared[pair])})

    def loose_contacts() -> Iterator[Fault]:
        for pair in np.flatnonzero(~overlap & (distance < np.maximum(contact, near_miss))):
            a, b = int(first[pair]), int(second[pair])
            if nodes[a] & nodes[b]:
                continue
            tips = layout.position[[node for node in nodes[a] | nodes[b] if free[node]]]
            if distance[pair] > 0 and np.any(norm(tips - nearest[pair]) < near_miss[pair]):
                fault = Fault("near_miss", (a, b), _point(nearest[pair]), {"distance": float(distance[pair])})
            elif distance[pair] < contact[pair]:
                fault = Fault("crossing", (a, b), _point(nearest[pair]), {"distance": 2 * float(contact[pair])})
            else:
                continue
            if not _bridged(nodes[a], nodes[b], layout, nearest[pair], 2 * near_miss[pair]):
                yield fault

    return [overlaps(), loose_contacts()]


def _bridged(nodes: set[int], others: set[int], layout: Layout, place: Floats, within: float) -> bool:
    """Whether a short piece near the place joins two wires, as a feed wire joins the arms of a dipole."""
    link = np.isin(layout.nodes, list(nodes)).any(axis=1) & np.isin(layout.nodes, list(others)).any(axis=1)
    return bool(np.any(norm(layout.position[layout.nodes[link]] - place).max(axis=1, initial=0) < within))
