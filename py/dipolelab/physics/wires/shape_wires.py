"""The wires of a dipole and of a vertical. Wire 0 is the dipole or the mast; top wires and then radials follow it."""

import math
from dataclasses import replace
from functools import lru_cache

from dipolelab.physics.ground.soils import PerfectGround, RealGround
from dipolelab.physics.wires.antenna import Antenna, Load, Source, Span, Wire
from dipolelab.physics.wires.shapes import Dipole, Shape, Vertical

GAP_FRACTION = 0.02  # the feed gap over a dipole's length or a mast's height, so that a rod is exactly half a dipole
EARTH_ROD_RADIUS_M = 0.008


def plain_dipole(length_m: float, radius_m: float) -> Antenna:
    """A dipole along z in free space, centred on the origin. Its length is from tip to tip."""
    wire = Wire((0, 0, -length_m / 2), (0, 0, length_m / 2), radius_m)
    return Antenna((wire,), (Source(Span(0, (1 - GAP_FRACTION) / 2, (1 + GAP_FRACTION) / 2)),))


def plain_vertical(
    height_m: float, radius_m: float, top_wires: int = 0, top_length_m: float = 0.0, top_angle_rad: float = math.pi / 2
) -> Antenna:
    """A mast fed at its foot over perfect ground, with top wires spaced evenly round it, the first towards +x.

    No top wire makes a rod, one an inverted L, two a T. Their angle is measured from the mast below them: π/2 is
    level, and less makes an umbrella.
    """
    top = (0.0, 0.0, height_m)
    reach, tip_height = top_length_m * math.sin(top_angle_rad), height_m - top_length_m * math.cos(top_angle_rad)
    bearings = (math.tau * index / top_wires for index in range(top_wires))
    ribs = (Wire(top, (reach * math.cos(phi), reach * math.sin(phi), tip_height), radius_m) for phi in bearings)
    return Antenna((Wire((0, 0, 0), top, radius_m), *ribs), (Source(Span(0, 0, GAP_FRACTION)),), ground=PerfectGround())


@lru_cache(maxsize=8)
def antenna_of(shape: Shape) -> Antenna:
    """The shape as it would be built, with its ground, metal, insulation and loads."""
    bare = _dipole(shape) if isinstance(shape, Dipole) else _vertical(shape)
    made = shape.construction
    loads = [Load(span, made.load) for span in _load_gaps(shape)] if made.load else []
    if made.metal:
        loads += [Load(Span(index), made.metal) for index in range(len(bare.wires))]
    if made.insulation:
        radiators = 1 if isinstance(shape, Dipole) else 1 + shape.top_wires
        loads += [Load(Span(index), made.insulation) for index in range(radiators)]
    if isinstance(shape, Vertical) and shape.radials and shape.is_over_soil and shape.radials.insulation:
        loads += [Load(Span(index), shape.radials.insulation) for index in radial_wires(shape)]
    return replace(bare, loads=tuple(loads), shape=shape)


def radial_wires(shape: Vertical) -> range:
    """The indices of the radials among the wires of a vertical that is over soil."""
    return range(1 + shape.top_wires, 1 + shape.top_wires + (shape.radials.count if shape.radials else 0))


def _dipole(shape: Dipole) -> Antenna:
    antenna = plain_dipole(shape.length_m, shape.radius_m)
    if not shape.ground:
        return antenna
    level = Wire((-shape.arm_m, 0, shape.height_m), (shape.arm_m, 0, shape.height_m), shape.radius_m)
    return replace(antenna, wires=(level,), ground=shape.ground)


def _vertical(shape: Vertical) -> Antenna:
    """A vertical's wires. After buried radials come the mast's foot, down to their hub, and the earth rod."""
    antenna = plain_vertical(shape.height_m, shape.radius_m, shape.top_wires, shape.top_length_m, shape.top_angle_rad)
    radials, foot_m = shape.radials, shape.foot_m
    if not radials or shape.estimated:
        return antenna
    wires = [
        replace(wire, start=(*wire.start[:2], wire.start[2] + foot_m), end=(*wire.end[:2], wire.end[2] + foot_m))
        for wire in antenna.wires
    ]
    hub = (0.0, 0.0, foot_m - radials.depth_m)
    for index in range(radials.count):
        bearing = math.pi + math.tau * index / radials.count  # a single radial runs away from the top wire
        tip = radials.length_m * math.cos(bearing), radials.length_m * math.sin(bearing), hub[2]
        wires.append(Wire(hub, tip, radials.radius_m))
    if radials.depth_m:
        wires.append(Wire(hub, (0, 0, 0), shape.radius_m))
    if radials.rod_m > radials.depth_m + EARTH_ROD_RADIUS_M:
        wires.append(Wire(hub, (0, 0, -radials.rod_m), EARTH_ROD_RADIUS_M))
    return replace(antenna, wires=tuple(wires), ground=RealGround(radials.soil))


def _load_gaps(shape: Shape) -> list[Span]:
    """Where the coils or traps go: one in each arm of a dipole; one in a mast, or one in each of its top wires."""

    def gap(wire: int, middle: float, width: float) -> Span:
        start = min(max(middle - width / 2, 0), 1 - width)
        return Span(wire, start, start + width)

    along_m = shape.construction.load_at * shape.path_m
    if isinstance(shape, Dipole):
        return [gap(0, 0.5 + side * along_m / shape.length_m, GAP_FRACTION / 2) for side in (-1, 1)]
    if along_m <= shape.height_m:
        return [gap(0, along_m / shape.height_m, GAP_FRACTION)]
    beyond = (along_m - shape.height_m) / shape.top_length_m
    return [gap(1 + wire, beyond, GAP_FRACTION) for wire in range(shape.top_wires)]
