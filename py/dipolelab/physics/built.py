"""The dipole and the vertical as built: wire models with their ground, radials, metal, insulation and loads."""

import math
from dataclasses import replace

from dipolelab.physics import mom
from dipolelab.physics.antennas import Dipole, Vertical
from dipolelab.physics.wires import Load, RealGround, Span, Wire, WireModel


def wire_model(antenna: Dipole | Vertical) -> WireModel:
    """Wire 0 is the dipole or the mast; then come the top wires, and then any elevated radials."""
    model = _dipole(antenna) if isinstance(antenna, Dipole) else _vertical(antenna)
    fittings = antenna.fittings
    loads = [Load(span, fittings.load) for span in _load_gaps(antenna)] if fittings.load else []
    if fittings.metal:
        loads += [Load(Span(index), fittings.metal) for index in range(len(model.wires))]
    if fittings.insulation:
        radiators = 1 if isinstance(antenna, Dipole) else 1 + antenna.top_wires
        loads += [Load(Span(index), fittings.insulation) for index in range(radiators)]
    return replace(model, loads=tuple(loads))


def _dipole(antenna: Dipole) -> WireModel:
    model = mom.dipole(antenna.length_m, antenna.radius_m)
    if not antenna.ground:
        return model
    level = Wire((-antenna.arm_m, 0, antenna.height_m), (antenna.arm_m, 0, antenna.height_m), antenna.radius_m)
    return replace(model, wires=(level,), ground=antenna.ground)


def _vertical(antenna: Vertical) -> WireModel:
    model = mom.vertical(
        antenna.height_m, antenna.radius_m, antenna.top_wires, antenna.top_length_m, antenna.top_angle_rad
    )
    radials, foot_m = antenna.radials, antenna.foot_m
    if not radials or not foot_m:
        return model
    wires = [
        replace(wire, start=(*wire.start[:2], wire.start[2] + foot_m), end=(*wire.end[:2], wire.end[2] + foot_m))
        for wire in model.wires
    ]
    for index in range(radials.count):
        bearing = math.pi + math.tau * index / radials.count  # a single radial runs away from the top wire
        tip = radials.length_m * math.cos(bearing), radials.length_m * math.sin(bearing), foot_m
        wires.append(Wire((0, 0, foot_m), tip, radials.radius_m))
    return replace(model, wires=tuple(wires), ground=RealGround(radials.soil))


def _load_gaps(antenna: Dipole | Vertical) -> list[Span]:
    """One in each arm of a dipole; one in a mast, or one in each top wire."""

    def gap(wire: int, middle: float, width: float) -> Span:
        start = min(max(middle - width / 2, 0), 1 - width)
        return Span(wire, start, start + width)

    along_m = antenna.fittings.load_at * antenna.path_m
    if isinstance(antenna, Dipole):
        return [gap(0, 0.5 + side * along_m / antenna.length_m, mom.GAP_FRACTION / 2) for side in (-1, 1)]
    if along_m <= antenna.height_m:
        return [gap(0, along_m / antenna.height_m, mom.GAP_FRACTION)]
    beyond = (along_m - antenna.height_m) / antenna.top_length_m
    return [gap(1 + wire, beyond, mom.GAP_FRACTION) for wire in range(antenna.top_wires)]
