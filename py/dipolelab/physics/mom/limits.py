"""What the solver accepts. Everything here is checked before any large array is made."""

import cmath
import math
from dataclasses import astuple

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics.waves import Floats, wavelength
from dipolelab.physics.wires import FixedImpedance, Metal, Part, Span, WireModel

MAX_UNKNOWNS = 6000
MAX_WIRES = MAX_UNKNOWNS // 2
MAX_SOURCES = 256
MAX_NEIGHBOUR_PAIRS = 500_000
MAX_DIRECTIONS = 2_000_000  # in the integral over the sphere
MAX_LOADS = 10_000
MAX_FREQUENCIES = 10_000
MIN_SIZE_WAVELENGTHS = 1e-5  # below this, rounding hides a loop's inductance behind its capacitance
MAX_SIZE_WAVELENGTHS = 500
MIN_LENGTH_M, MAX_LENGTH_M = 1e-9, 1e9
MIN_GAP_FRACTION = 1e-6
MAX_SLENDERNESS = 1e9  # the model's size over a wire's radius


def size_m(model: WireModel) -> float:
    """The diagonal of the box that holds the wires."""
    ends = np.array([(wire.start, wire.end) for wire in model.wires]).reshape(-1, 3)
    return math.hypot(*np.ptp(ends, axis=0))


def check_model(model: WireModel) -> None:
    """Refuse a model that is too large, or whose numbers mean nothing."""
    if not model.wires:
        raise InputError("mom.no_wires")
    for key, count, limit in (
        ("mom.too_many_wires", len(model.wires), MAX_WIRES),
        ("mom.too_many_sources", len(model.sources), MAX_SOURCES),
        ("mom.too_many_loads", len(model.loads), MAX_LOADS),
    ):
        if count > limit:
            raise InputError(key, count=count, limit=limit)
    for number, wire in enumerate(model.wires, 1):
        if not all(abs(x) <= MAX_LENGTH_M for x in (*wire.start, *wire.end)):
            raise InputError("mom.bad_coordinate", wire=number, limit=MAX_LENGTH_M)
        if not all(0 < joint < 1 for joint in wire.joints):
            raise InputError("mom.bad_joint", wire=number)
    thinnest = max(MIN_LENGTH_M, size_m(model) / MAX_SLENDERNESS)
    for number, wire in enumerate(model.wires, 1):
        if not thinnest <= wire.radius_m <= MAX_LENGTH_M:
            raise InputError("mom.bad_radius", wire=number, limit=thinnest)
    for number, source in enumerate(model.sources, 1):
        if not _on_a_wire(source.gap, model) or not cmath.isfinite(source.voltage_v):
            raise InputError("mom.bad_source", source=number)
        for other, earlier in enumerate(model.sources[: number - 1], 1):
            shared = min(source.gap.stop, earlier.gap.stop) - max(source.gap.start, earlier.gap.start)
            if source.gap.wire == earlier.gap.wire and shared > MIN_GAP_FRACTION / 2:
                raise InputError("mom.shared_gap", source=number, other=other)
    for number, load in enumerate(model.loads, 1):
        if not _on_a_wire(load.span, model):
            raise InputError("mom.bad_load_place", load=number)
        if not is_passive(load.part):
            raise InputError("mom.bad_load_value", load=number)


def check_frequencies(model: WireModel, frequencies_hz: Floats) -> None:
    """Refuse too many frequencies, or one at which the model is electrically too small or too large."""
    if frequencies_hz.size > MAX_FREQUENCIES:
        raise InputError("mom.too_many_frequencies", count=frequencies_hz.size, limit=MAX_FREQUENCIES)
    if not frequencies_hz.size or not np.all(np.isfinite(frequencies_hz) & (frequencies_hz > 0)):
        raise InputError("mom.bad_frequency")
    size, lowest, highest = size_m(model), float(frequencies_hz.min()), float(frequencies_hz.max())
    if size < MIN_SIZE_WAVELENGTHS * wavelength(lowest):
        raise InputError("mom.too_small", frequency=lowest, size=size, limit=MIN_SIZE_WAVELENGTHS)
    if model.ground:
        size = max(size, *(max(wire.start[2], wire.end[2]) for wire in model.wires))
    if size > MAX_SIZE_WAVELENGTHS * wavelength(highest):
        raise InputError("mom.too_large", frequency=highest, size=size, limit=MAX_SIZE_WAVELENGTHS)


def check_unknowns(count: int) -> None:
    if count > MAX_UNKNOWNS:
        raise InputError("mom.too_many_unknowns", count=count, limit=MAX_UNKNOWNS)


def is_passive(part: Part) -> bool:
    """Whether a load's values are finite and make a part that gives out no power."""
    if isinstance(part, Metal):
        return 0 < part.conductivity_s_per_m < math.inf
    if isinstance(part, FixedImpedance):
        return cmath.isfinite(part.impedance_ohm) and part.impedance_ohm.real >= 0
    return all(math.isfinite(value) for value in astuple(part)) and part.resistance_ohm >= 0


def _on_a_wire(span: Span, model: WireModel) -> bool:
    return 0 <= span.wire < len(model.wires) and 0 <= span.start <= span.stop - MIN_GAP_FRACTION and span.stop <= 1
