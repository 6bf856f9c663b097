"""Changes to a wire model: taking a wire out, and the remedy for each fault of geometry."""

import math
from collections.abc import Container
from dataclasses import replace

import numpy as np

from dipolelab.physics.numerics.geometry import nearest_fraction
from dipolelab.physics.wires.antenna import Antenna, Point, Source, Span, Wire
from dipolelab.physics.wires.earthing import with_rods
from dipolelab.physics.wires.faults import Fault


def without_wires(antenna: Antenna, indexes: Container[int]) -> Antenna:
    """The antenna without some wires, and without the sources, loads and lines that sat on them."""
    numbers = {old: new for new, old in enumerate(i for i in range(len(antenna.wires)) if i not in indexes)}

    def is_kept(*spans: Span) -> bool:
        return all(span.wire in numbers for span in spans)

    def moved(span: Span) -> Span:
        across = moved(span.across) if span.across and is_kept(span.across) else None
        return replace(span, wire=numbers[span.wire], across=across)

    return replace(
        antenna,
        wires=tuple(antenna.wires[index] for index in numbers),
        sources=tuple(replace(s, gap=moved(s.gap)) for s in antenna.sources if is_kept(s.gap)),
        loads=tuple(replace(load, span=moved(load.span)) for load in antenna.loads if is_kept(load.span)),
        networks=tuple(
            replace(n, gaps=(moved(n.gaps[0]), moved(n.gaps[1]))) for n in antenna.networks if is_kept(*n.gaps)
        ),
    )


def _with_wire(antenna: Antenna, index: int, wire: Wire) -> Antenna:
    return replace(antenna, wires=(*antenna.wires[:index], wire, *antenna.wires[index + 1 :]))


def _nearest_fraction(wire: Wire, point: Point) -> float:
    return float(nearest_fraction(np.array(point), np.array(wire.start), np.subtract(wire.end, wire.start)))


def _nearest_end(wire: Wire, point: Point) -> Point:
    return min(wire.start, wire.end, key=lambda end: math.dist(end, point))


def _end_moved(antenna: Antenna, index: int, near: Point, to: Point) -> Antenna:
    wire = antenna.wires[index]
    is_start = _nearest_end(wire, near) == wire.start
    return _with_wire(antenna, index, replace(wire, start=to) if is_start else replace(wire, end=to))


def _joined(antenna: Antenna, fault: Fault) -> Antenna:
    """The end nearest the fault is moved onto the other wire: onto its end, if that is about as near."""
    gaps = {index: math.dist(_nearest_end(antenna.wires[index], fault.point), fault.point) for index in fault.wires}
    mover, target = sorted(gaps, key=gaps.__getitem__)
    other = antenna.wires[target]
    to = other.point_at(_nearest_fraction(other, fault.point))
    end = _nearest_end(other, fault.point)
    return _end_moved(antenna, mover, fault.point, end if gaps[target] < 3 * fault.values["distance"] else to)


def _crossed(antenna: Antenna, fault: Fault) -> Antenna:
    for index in fault.wires:
        wire = antenna.wires[index]
        if 0 < (fraction := _nearest_fraction(wire, fault.point)) < 1:
            antenna = _with_wire(antenna, index, replace(wire, joints=tuple(sorted((*wire.joints, fraction)))))
    return antenna


def _raised(antenna: Antenna, by_m: float) -> Antenna:
    def up(point: Point) -> Point:
        return point[0], point[1], point[2] + by_m

    return replace(
        antenna, wires=tuple(replace(wire, start=up(wire.start), end=up(wire.end)) for wire in antenna.wires)
    )


def _centred(antenna: Antenna, index: int) -> Antenna:
    source = antenna.sources[index]
    half = (source.gap.stop - source.gap.start) / 2
    centred: Source = replace(source, gap=Span(source.gap.wire, 0.5 - half, 0.5 + half))
    return replace(antenna, sources=(*antenna.sources[:index], centred, *antenna.sources[index + 1 :]))


# What `mended` does for each kind of fault that it can mend.
REMEDIES = {
    "zero_length": "delete",
    "overlap": "delete",
    "underground": "raise",
    "along_ground": "raise",
    "buried_source": "raise",
    "touches_soil": "earth",
    "far_too_fat": "thin",
    "too_fat": "thin",
    "stubby": "thin",
    "crossing": "join",
    "near_miss": "join",
    "near_ground": "join",
    "open_foot": "join",
    "source_at_free_end": "centre",
}


def causes(faults: tuple[Fault, ...]) -> tuple[Fault, ...]:
    """The faults less those that follow from others: a source is at a free end only because its foot is open."""
    open_feet = {fault.wires for fault in faults if fault.kind in ("open_foot", "near_ground")}
    return tuple(fault for fault in faults if fault.kind != "source_at_free_end" or fault.wires not in open_feet)


def mended(antenna: Antenna, fault: Fault) -> Antenna:
    index, values = fault.wires[-1], fault.values
    match REMEDIES[fault.kind], fault.kind:
        case "delete", _:
            return without_wires(antenna, {index})
        case "raise", _:
            return _raised(antenna, values.get("depth") or values["height"])
        case "earth", _:
            return with_rods(antenna, [(index, fault.point)])
        case "thin", _:
            return _with_wire(antenna, index, replace(antenna.wires[index], radius_m=0.9 * values["limit"]))
        case "centre", _:
            return _centred(antenna, int(values["source"]) - 1)
        case _, "crossing":
            return _crossed(antenna, fault)
        case _, "near_miss":
            return _joined(antenna, fault)
        case _, "near_ground":
            return _end_moved(antenna, index, fault.point, (fault.point[0], fault.point[1], 0.0))
    assert antenna.ground
    return replace(antenna, ground=replace(antenna.ground, joins_wires=True))
