"""What the library's `with_…` methods do to the physics' antenna. Being plain functions, they can be pickled."""

from dataclasses import astuple, replace
from numbers import Complex
from typing import Any

import numpy as np

from dipolelab.api import arguments
from dipolelab.inputs.ground import SOIL_METHODS, SOIL_NAMES
from dipolelab.messages import InputError
from dipolelab.physics.ground.soils import PerfectGround, RealGround, Soil
from dipolelab.physics.wires.antenna import Antenna, Load, Source, Span, TransmissionLine
from dipolelab.physics.wires.components import Component, Metal
from dipolelab.physics.wires.limits import MIN_GAP_FRACTION
from dipolelab.physics.wires.node_gaps import span_at

USUAL_GAP = 0.02  # of a wire's length, as in the page's table


def _span(antenna: Antenna, wire: int, at: float, width: float, is_gap: bool = True) -> Span:
    for name, fraction, least in (("at", at, 0), ("width", width, MIN_GAP_FRACTION)):
        if not least <= arguments.number(name, fraction) <= 1:
            raise InputError("library.not_a_fraction", name)
    return span_at(antenna, arguments.wire_index(len(antenna.wires), wire), float(at), float(width), is_gap)


def _check_numbers(argument: str, *values: object) -> None:
    if not all(isinstance(value, Complex | np.bool_) for value in values):
        raise InputError("library.not_numbers", argument)


def add_source(
    wire: int, at: float, width: float, voltage_v: complex, current_a: complex | None, antenna: Antenna
) -> Antenna:
    _check_numbers("voltage_v", voltage_v)
    _check_numbers("current_a", current_a or 0)
    source = Source(
        _span(antenna, wire, at, width), complex(voltage_v), None if current_a is None else complex(current_a)
    )
    return replace(antenna, sources=(*antenna.sources, source))


def _left_of(load: Load, covered: Span | None) -> list[Load]:
    """What remains of a load once a new metal has `covered` this stretch of its wire."""
    if not (covered and isinstance(load.part, Metal)):
        return [load]
    span = load.span
    sides = (span.start, min(span.stop, covered.start)), (max(span.start, covered.stop), span.stop)
    return [
        replace(load, span=Span(span.wire, start, stop)) for start, stop in sides if stop - start >= MIN_GAP_FRACTION
    ]


def add_load(part: Component, wire: int | None, at: float, width: float | None, antenna: Antenna) -> Antenna:
    if not isinstance(part, Component):
        raise TypeError(f"A load is a part such as Coil or Metal, not {type(part).__name__}.")
    _check_numbers("part", *astuple(part))
    is_gap = Load(Span(0), part).lumped
    if wire is None and is_gap:
        raise InputError("input.required", "wire")
    share = width if width is not None else USUAL_GAP if is_gap else 1.0
    on = range(len(antenna.wires)) if wire is None else [wire]
    added = [Load(_span(antenna, index, at, share, is_gap), part) for index in on]
    kept = antenna.loads
    if isinstance(part, Metal):  # a stretch of wire is of one metal only
        spans = {load.span.wire: load.span for load in added}
        kept = tuple(rest for load in kept for rest in _left_of(load, spans.get(load.span.wire)))
    return replace(antenna, loads=(*kept, *added))


def add_line(ends: dict[str, tuple[int, float]], width: float, values: dict[str, Any], antenna: Antenna) -> Antenna:
    """Both dictionaries go by the names of the arguments."""
    for name, value in values.items():
        _check_numbers(name, value)
    for name, place in ends.items():
        if np.shape(place) != (2,):
            raise InputError("library.not_a_place", name)
    start, end = (_span(antenna, *place, width) for place in ends.values())
    return replace(antenna, networks=(*antenna.networks, TransmissionLine((start, end), **values)))


def set_ground(ground: str | Soil | None, method: str, antenna: Antenna) -> Antenna:
    chosen: Any = arguments.option("method", SOIL_METHODS, method)
    if isinstance(ground, Soil):
        _check_numbers("ground", *astuple(ground))
        return replace(antenna, ground=RealGround(ground, chosen))
    name = arguments.option("ground", ("none", "perfect", *SOIL_NAMES), ground or "none")
    if name in SOIL_NAMES:
        return replace(antenna, ground=RealGround(SOIL_NAMES[name], chosen))
    return replace(antenna, ground=PerfectGround() if name == "perfect" else None)
