"""Changes to a wire model: taking a wire out, and the remedy for each fault of geometry."""

import math
from dataclasses import replace

import numpy as np

from dipolelab.physics.mom import Fault
from dipolelab.physics.mom.lines import nearest_fraction
from dipolelab.physics.wires import Point, Source, Span, Wire, WireModel


def without_wire(model: WireModel, index: int) -> WireModel:
    """Whatever sat on the wire goes with it."""

    def is_kept(*spans: Span) -> bool:
        return all(span.wire != index for span in spans)

    def moved(span: Span) -> Span:
        across = moved(span.across) if span.across and is_kept(span.across) else None
        return replace(span, wire=span.wire - (span.wire > index), across=across)

    return replace(
        model,
        wires=model.wires[:index] + model.wires[index + 1 :],
        sources=tuple(replace(s, gap=moved(s.gap)) for s in model.sources if is_kept(s.gap)),
        loads=tuple(replace(load, span=moved(load.span)) for load in model.loads if is_kept(load.span)),
        networks=tuple(
            replace(n, gaps=(moved(n.gaps[0]), moved(n.gaps[1]))) for n in model.networks if is_kept(*n.gaps)
        ),
    )


def _with_wire(model: WireModel, index: int, wire: Wire) -> WireModel:
    return replace(model, wires=(*model.wires[:index], wire, *model.wires[index + 1 :]))


def _nearest_fraction(wire: Wire, point: Point) -> float:
    return float(nearest_fraction(np.array(point), np.array(wire.start), np.subtract(wire.end, wire.start)))


def _nearest_end(wire: Wire, point: Point) -> Point:
    return min(wire.start, wire.end, key=lambda end: math.dist(end, point))


def _end_moved(model: WireModel, index: int, near: Point, to: Point) -> WireModel:
    wire = model.wires[index]
    is_start = _nearest_end(wire, near) == wire.start
    return _with_wire(model, index, replace(wire, start=to) if is_start else replace(wire, end=to))


def _joined(model: WireModel, fault: Fault) -> WireModel:
    """The end nearest the fault is moved onto the other wire: onto its end, if that is about as near."""
    gaps = {index: math.dist(_nearest_end(model.wires[index], fault.point), fault.point) for index in fault.wires}
    mover, target = sorted(gaps, key=gaps.__getitem__)
    other = model.wires[target]
    to = other.point_at(_nearest_fraction(other, fault.point))
    end = _nearest_end(other, fault.point)
    return _end_moved(model, mover, fault.point, end if gaps[target] < 3 * fault.values["distance"] else to)


def _crossed(model: WireModel, fault: Fault) -> WireModel:
    for index in fault.wires:
        wire = model.wires[index]
        if 0 < (fraction := _nearest_fraction(wire, fault.point)) < 1:
            model = _with_wire(model, index, replace(wire, joints=tuple(sorted((*wire.joints, fraction)))))
    return model


def _raised(model: WireModel, by_m: float) -> WireModel:
    def up(point: Point) -> Point:
        return point[0], point[1], point[2] + by_m

    return replace(model, wires=tuple(replace(wire, start=up(wire.start), end=up(wire.end)) for wire in model.wires))


def _centred(model: WireModel, index: int) -> WireModel:
    source = model.sources[index]
    half = (source.gap.stop - source.gap.start) / 2
    centred: Source = replace(source, gap=Span(source.gap.wire, 0.5 - half, 0.5 + half))
    return replace(model, sources=(*model.sources[:index], centred, *model.sources[index + 1 :]))


# What `mended` does for each kind of fault that it can mend.
REMEDIES = {
    "zero_length": "delete",
    "overlap": "delete",
    "underground": "raise",
    "along_ground": "raise",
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


def mended(model: WireModel, fault: Fault) -> WireModel:
    index, values = fault.wires[-1], fault.values
    match REMEDIES[fault.kind], fault.kind:
        case "delete", _:
            return without_wire(model, index)
        case "raise", _:
            return _raised(model, values.get("depth") or values["height"])
        case "thin", _:
            return _with_wire(model, index, replace(model.wires[index], radius_m=0.9 * values["limit"]))
        case "centre", _:
            return _centred(model, int(values["source"]) - 1)
        case _, "crossing":
            return _crossed(model, fault)
        case _, "near_miss":
            return _joined(model, fault)
        case _, "near_ground":
            return _end_moved(model, index, fault.point, (fault.point[0], fault.point[1], 0.0))
    assert model.ground
    return replace(model, ground=replace(model.ground, joins_wires=True))
