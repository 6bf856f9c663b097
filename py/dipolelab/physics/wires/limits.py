"""What the solver accepts. Everything here is checked before any large array is made."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import astuple
from itertools import pairwise

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics.ground.soils import RealGround, Soil
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.waves import wavelength, wavenumber
from dipolelab.physics.wires.antenna import Antenna, Connection, Load, Span, TwoPort
from dipolelab.physics.wires.components import Coil, Component, FixedImpedance, Insulation, Metal, Rational, Rlc

MAX_UNKNOWNS = 6000
MAX_WIRES = MAX_UNKNOWNS // 2
MAX_SOURCES = 256
MAX_NETWORKS = 256
MAX_SOIL_PERMITTIVITY, MAX_SOIL_CONDUCTIVITY = 100, 1e12
MAX_SOMMERFELD_AREA = 400  # square wavelengths, of the table of integrals
MAX_DEPTH_M = 100.0
MAX_DEPTH_WAVES, MAX_BURIED_WIDTH_WAVES = 5, 50  # wavelengths in the soil
_SPENT_NEPERS = 12  # a wave in the soil counts towards those limits until it has fallen by so much
MAX_NEIGHBOUR_PAIRS = 500_000
MAX_DIRECTIONS = 2_000_000  # in the integral over the sphere
MAX_LOADS = 10_000
MAX_FREQUENCIES = 10_000
MIN_SIZE_WAVELENGTHS = 1e-5  # below this, rounding hides a loop's inductance behind its capacitance
MAX_SIZE_WAVELENGTHS = 500
MIN_LENGTH_M, MAX_LENGTH_M = 1e-9, 1e9
MIN_GAP_FRACTION = 1e-6
JOIN_FRACTION = 2e-4  # of a wire's length: forgives coordinates rounded to four digits
MAX_SLENDERNESS = 1e9  # the model's size over a wire's radius
# The refusals that a lower frequency may cure.
TOO_LARGE = ("mom.too_many_unknowns", "mom.too_wide_for_sommerfeld", "mom.too_deep", "mom.buried_too_wide")


def size_m(antenna: Antenna) -> float:
    """The diagonal of the box that holds the wires."""
    ends = antenna.ends_m.reshape(-1, 3)
    return math.hypot(*np.ptp(ends, axis=0))


def reach_m(antenna: Antenna) -> float:
    """The antenna's size, or its height over the ground if that is more."""
    return max(size_m(antenna), float(antenna.ends_m[..., 2].max()) if antenna.ground else 0.0)


def _numbered(loads: Sequence[Load]) -> Iterator[tuple[int, Load]]:
    """The loads as their user counts them: a metal or a sleeve that was put on several wires at once is one load."""
    number = 0
    for index, load in enumerate(loads):
        number += load.lumped or not index or load.part is not loads[index - 1].part
        yield number, load


def check_counts(wires: int, sources: int, loads: int, networks: int) -> None:
    """Refuse too many parts. Whoever makes a model asks this before making them."""
    for key, count, limit in (
        ("mom.too_many_wires", wires, MAX_WIRES),
        ("mom.too_many_sources", sources, MAX_SOURCES),
        ("mom.too_many_loads", loads, MAX_LOADS),
        ("mom.too_many_networks", networks, MAX_NETWORKS),
    ):
        if count > limit:
            raise InputError(key, count=count, limit=limit)


def check_model(antenna: Antenna) -> None:
    """Refuse a model that is too large, or whose numbers mean nothing."""
    if not antenna.wires:
        raise InputError("mom.no_wires")
    check_counts(*map(len, (antenna.wires, antenna.sources, antenna.loads, antenna.networks)))
    for number, wire in enumerate(antenna.wires, 1):
        if not all(abs(x) <= MAX_LENGTH_M for x in (*wire.start, *wire.end)):
            raise InputError("mom.bad_coordinate", wire=number, limit=MAX_LENGTH_M)
        if not all(0 < joint < 1 for joint in wire.joints):
            raise InputError("mom.bad_joint", wire=number)
    thinnest = max(MIN_LENGTH_M, size_m(antenna) / MAX_SLENDERNESS)
    for number, wire in enumerate(antenna.wires, 1):
        if not thinnest <= wire.radius_m <= MAX_LENGTH_M:
            raise InputError("mom.bad_radius", wire=number, limit=thinnest)
    for number, source in enumerate(antenna.sources, 1):
        if not _on_a_wire(source.gap, antenna) or not cmath.isfinite(source.drive):
            raise InputError("mom.bad_source", source=number)
        for other, earlier in enumerate(antenna.sources[: number - 1], 1):
            if _overlap(source.gap, earlier.gap):
                raise InputError("mom.shared_gap", source=number, other=other)
    for number, load in _numbered(antenna.loads):
        if not _on_a_wire(load.span, antenna) or (load.span.across and not load.lumped):
            raise InputError("mom.bad_load_place", load=number)
        if not is_passive(load.part):
            raise InputError("mom.bad_load_value", load=number)
    _check_sleeves(antenna)
    _check_networks(antenna)
    if isinstance(antenna.ground, RealGround) and not is_soil(antenna.ground.soil):
        raise InputError("mom.bad_soil", permittivity=MAX_SOIL_PERMITTIVITY, conductivity=MAX_SOIL_CONDUCTIVITY)


def _check_sleeves(antenna: Antenna) -> None:
    sleeves = []
    for number, load in _numbered(antenna.loads):
        if isinstance(load.part, Insulation):
            if load.part.outer_radius_m < (radius := antenna.wires[load.span.wire].radius_m):
                raise InputError("mom.thin_sleeve", load=number, radius=radius)
            sleeves.append((load.span.wire, load.span.start, number, load.span))
    for (*_, other, earlier), (*_, number, span) in pairwise(sorted(sleeves)):
        if _overlap(earlier, span):
            raise InputError("mom.shared_sleeve", load=number, other=other)


def _check_networks(antenna: Antenna) -> None:
    gaps = {source.gap for source in antenna.sources}
    for number, network in enumerate(antenna.networks, 1):
        for gap in network.gaps:
            if gap not in gaps and (not _on_a_wire(gap, antenna) or any(_overlap(gap, other) for other in gaps)):
                raise InputError("mom.bad_network_place", network=number)
            gaps.add(gap)
        if not _is_network(network):
            raise InputError("mom.bad_network_value", network=number)


def is_soil(soil: Soil) -> bool:
    return 1 <= soil.permittivity <= MAX_SOIL_PERMITTIVITY and 0 <= soil.conductivity_s_per_m <= MAX_SOIL_CONDUCTIVITY


def _is_network(network: Connection) -> bool:
    if isinstance(network, TwoPort):
        return all(map(cmath.isfinite, (network.y11_s, network.y12_s, network.y22_s)))
    return (
        0 < network.impedance_ohm < math.inf
        and 0 < network.velocity_factor <= 1
        and all(0 <= value < math.inf for value in (network.length_m, network.loss_db_per_m, network.loss_at_hz))
        and all(map(cmath.isfinite, network.end_admittances_s))
    )


def check_sommerfeld(antenna: Antenna, frequency_hz: float) -> None:
    """Refuse wires so spread out that the table of integrals would take too long."""
    ends = antenna.ends_m.reshape(-1, 3)
    x, y, z = np.ptp(ends, axis=0) / wavelength(frequency_hz)
    if (area := (math.hypot(x, y) + 1) * (2 * z + 1)) > MAX_SOMMERFELD_AREA:
        raise InputError("mom.too_wide_for_sommerfeld", area=float(area), limit=MAX_SOMMERFELD_AREA)


def check_buried(antenna: Antenna, soil: Soil, frequency_hz: float) -> None:
    """Refuse wires that lie too deep in the soil, or spread too far through it."""
    ends = antenna.ends_m
    ends = ends[ends[..., 2].min(axis=1) < 0].reshape(-1, 3)
    if not len(ends):
        return
    k = soil.wavenumber(wavenumber(frequency_hz))
    wave_m, spent_m = math.tau / k.real, _SPENT_NEPERS / max(abs(k.imag), 1e-300)
    deepest_m, widest_m = (
        waves * wave_m if waves * wave_m < spent_m else math.inf for waves in (MAX_DEPTH_WAVES, MAX_BURIED_WIDTH_WAVES)
    )
    if (depth_m := -float(ends[:, 2].min())) > (limit_m := min(deepest_m, MAX_DEPTH_M)):
        raise InputError("mom.too_deep", depth=depth_m, limit=limit_m, most=MAX_DEPTH_M, waves=MAX_DEPTH_WAVES)
    if (width_m := float(np.ptp(ends[:, :2], axis=0).max())) > widest_m:
        raise InputError("mom.buried_too_wide", width=width_m, limit=widest_m, waves=MAX_BURIED_WIDTH_WAVES)


def check_frequencies(antenna: Antenna, frequencies_hz: Floats) -> None:
    """Refuse too many frequencies, or one at which the model is electrically too small or too large."""
    if frequencies_hz.size > MAX_FREQUENCIES:
        raise InputError("mom.too_many_frequencies", count=frequencies_hz.size, limit=MAX_FREQUENCIES)
    if not frequencies_hz.size or not np.all(np.isfinite(frequencies_hz) & (frequencies_hz > 0)):
        raise InputError("mom.bad_frequency")
    size, lowest, highest = size_m(antenna), float(frequencies_hz.min()), float(frequencies_hz.max())
    if size < MIN_SIZE_WAVELENGTHS * wavelength(lowest):
        raise InputError("mom.too_small", frequency=lowest, size=size, limit=MIN_SIZE_WAVELENGTHS)
    if (size := reach_m(antenna)) > MAX_SIZE_WAVELENGTHS * wavelength(highest):
        raise InputError("mom.too_large", frequency=highest, size=size, limit=MAX_SIZE_WAVELENGTHS)


def check_unknowns(count: int) -> None:
    if count > MAX_UNKNOWNS:
        raise InputError("mom.too_many_unknowns", count=count, limit=MAX_UNKNOWNS)


def is_passive(part: Component) -> bool:
    """Whether a load's values are finite and make a part that gives out no power."""
    if isinstance(part, Metal):
        return 0 < part.conductivity_s_per_m < math.inf and 0 < part.permeability < math.inf
    if isinstance(part, Insulation):
        return 1 <= part.permittivity < math.inf and 0 < part.outer_radius_m <= MAX_LENGTH_M
    if isinstance(part, Rational):  # its resistance is checked at each frequency
        return all(map(math.isfinite, part.numerator + part.denominator)) and any(part.denominator)
    if isinstance(part, FixedImpedance):
        return cmath.isfinite(part.impedance_ohm) and part.impedance_ohm.real >= 0
    values = astuple(part)
    if isinstance(part, Rlc):
        return all(map(math.isfinite, values)) and part.resistance_ohm >= 0
    return all(0 <= value < math.inf for value in values) and (isinstance(part, Coil) or values[0] > 0)


def _overlap(one: Span, other: Span) -> bool:
    return any(
        a.wire == b.wire and min(a.stop, b.stop) - max(a.start, b.start) > MIN_GAP_FRACTION / 2
        for a in one.stretches
        for b in other.stretches
    )


def _on_a_wire(span: Span, antenna: Antenna) -> bool:
    if not all(
        0 <= part.wire < len(antenna.wires) and 0 <= part.start <= part.stop - MIN_GAP_FRACTION and part.stop <= 1
        for part in span.stretches
    ):
        return False
    if not span.across:
        return True
    wires = [antenna.wires[part.wire] for part in span.stretches]
    ends = [wire.end if part.start else wire.start for wire, part in zip(wires, span.stretches, strict=True)]
    at_ends = span.wire != span.across.wire and all((part.start == 0) != (part.stop == 1) for part in span.stretches)
    return at_ends and math.dist(*ends) <= min(max(wire.radius_m, JOIN_FRACTION * wire.length_m) for wire in wires)
