"""Writes a model as an MMANA file. Each gap gets a short wire of two segments, whose pulse is as wide as the gap."""

import cmath
import math
from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import zip_longest

import numpy as np

from dipolelab.formats.export import Piece, coordinates, cut_wires, gap_width_m, source_voltages
from dipolelab.formats.maa.parts import METALS, MICRO, PICO
from dipolelab.formats.text import one_line
from dipolelab.messages import InputError, Message
from dipolelab.physics.ground.soils import Ground, RealGround, takes_buried_wires
from dipolelab.physics.wires.antenna import Antenna, Span
from dipolelab.physics.wires.components import (
    Capacitor,
    Coil,
    Component,
    FixedImpedance,
    Insulation,
    Metal,
    Rational,
    Rlc,
    Trap,
)
from dipolelab.physics.wires.faults import sound_layout
from dipolelab.physics.wires.junctions import Layout, lay_out
from dipolelab.physics.wires.limits import check_frequencies, check_model
from dipolelab.physics.wires.repairs import without_wires


@dataclass(frozen=True)
class _Seat:
    """The stretch that becomes a gap's wire, and which of its pulses the gap is."""

    span: Span
    anchor: str
    segments: int = 2


def write_maa(antenna: Antenna, frequency_hz: float, title: str, z0_ohm: float) -> tuple[bytes, tuple[Message, ...]]:
    """The file, in cp1251 as MMANA-GAL reads it, and what it could not carry."""
    check_model(antenna)
    check_frequencies(antenna, np.array([frequency_hz]))
    notes = [Message("maa.networks_left_out", count=len(antenna.networks))] if antenna.networks else []
    antenna = _above_soil(antenna, notes)
    layout, faults = sound_layout(antenna, frequency_hz, frequency_hz)
    if any(fault.kind == "open_foot" for fault in faults):
        notes.append(Message("maa.foot_joined"))
    voltages = source_voltages(antenna, frequency_hz, notes)
    lumped = [(number, load) for number, load in enumerate(antenna.loads, 1) if load.lumped]
    seats = _seats(antenna, layout, [s.gap for s in antenna.sources] + [load.span for _, load in lumped], notes)
    cuts: dict[int, list[float]] = defaultdict(list)
    for seat in seats.values():
        cuts[seat.span.wire] += [seat.span.start, seat.span.stop]
    pieces = cut_wires(antenna, layout, cuts)
    seated = {gap: _piece_of(seat, pieces) for gap, seat in seats.items()}
    places = {gap: f"w{seated[gap] + 1}{seat.anchor}" for gap, seat in seats.items()}

    name = one_line(title).lstrip("*#$ ")
    if name.encode("cp1251", "replace").decode("cp1251") != name:
        notes.append(Message("maa.title_changed"))
    lines = [name, "*", f"{frequency_hz / 1e6:.12g}", "***Wires***", str(len(pieces))]
    segments = {seated[gap]: seat.segments for gap, seat in seats.items()}
    lines += [_row(*coordinates(p.wire), p.wire.radius_m, segments.get(index, -1)) for index, p in enumerate(pieces)]
    lines += ["***Source***", _row(len(voltages), 0)]
    for source, volts in zip(antenna.sources, voltages, strict=True):
        lines.append(_row(places[source.gap], math.degrees(cmath.phase(volts)), abs(volts)))
    lines += ["***Load***", _row(len(lumped), 1)]
    lines += [_row(places[load.span], *_part(load.part)) for _, load in lumped]
    lines += ["***Segmentation***", _row(800, 80, 2, 2), "***G/H/M/R/AzEl/X***"]
    lines.append(_row(_ground(antenna.ground, notes), 0, _metal(antenna, notes), z0_ohm, 120, 60, 0))
    return "\r\n".join([*lines, ""]).encode("cp1251", "replace"), tuple(notes)


def _row(*fields: str | float) -> str:
    return ",\t".join(field if isinstance(field, str) else f"{field:.10g}" for field in fields)


def _piece_of(seat: _Seat, pieces: list[Piece]) -> int:
    return max(
        range(len(pieces)),
        key=lambda index: (pieces[index].span.wire == seat.span.wire, pieces[index].overlap(seat.span)),
    )


def _seats(antenna: Antenna, layout: Layout, gaps: list[Span], notes: list[Message]) -> dict[Span, _Seat]:
    """A seat is narrowed where a joint or another gap leaves it no room."""
    # On the ground and at a junction of several wires, a gap at a wire's end is half of the pulse there.
    anchored = (layout.grounded | (layout.degree > 2))[layout.nodes]
    centres = {}
    for gap in dict.fromkeys(gaps):
        ends = layout.fractions[anchored & (layout.wire == gap.wire)[:, None]]
        at = [end for end in (0, 1) if end in (gap.start, gap.stop) and (gap.across or end in ends)]
        centres[gap] = at[0] if at and gap.stop - gap.start <= 0.5 else (gap.start + gap.stop) / 2
    seats, narrowed = _shared_seats(layout, centres), False
    for gap, centre in centres.items():
        if gap in seats:
            continue
        width = gap_width_m(antenna, gap) / antenna.wires[gap.wire].length_m
        wanted = width * (2 if gap.across else 4 if centre in (0, 1) else 1)
        joints = np.abs(layout.fractions[layout.wire == gap.wire] - centre)
        others = [abs(x - centre) / 2 for other, x in centres.items() if other.wire == gap.wire]
        reach = min([wanted, *(room for room in (*joints.ravel().tolist(), *others) if room > 1e-9)])
        narrowed |= reach < 0.99 * wanted
        anchor = "b" if centre == 0 else "e" if centre == 1 else "c"
        seats[gap] = _Seat(Span(gap.wire, max(centre - reach, 0), min(centre + reach, 1)), anchor)
    if narrowed:
        notes.append(Message("maa.gap_narrowed"))
    return seats


def _shared_seats(layout: Layout, centres: dict[Span, float]) -> dict[Span, _Seat]:
    """Equal gaps side by side are the pulses of one wire, if there is room for it."""
    rows: list[list[Span]] = []
    for gap in sorted(centres, key=lambda gap: (gap.wire, gap.start)):
        last = rows[-1][-1] if rows else None
        if (
            last
            and last.wire == gap.wire
            and np.allclose((last.stop, 2 * last.stop - last.start), (gap.start, gap.stop))
        ):
            rows[-1].append(gap)
        else:
            rows.append([gap])
    seats: dict[Span, _Seat] = {}
    for row in (row for row in rows if len(row) > 1):
        wire, width, count = row[0].wire, row[0].stop - row[0].start, 2 * (len(row) // 2 + 1)
        span = Span(wire, row[0].start - width / 2, row[0].start + (count - 0.5) * width)
        others = [x for gap, x in centres.items() if gap.wire == wire and gap not in row]
        clear = all(max(span.start - x, x - span.stop) >= count * width for x in others)
        if clear and any(
            low <= span.start and span.stop <= high for low, high in layout.fractions[layout.wire == wire]
        ):
            seats |= {gap: _Seat(span, f"c{node - count // 2 or ''}", count) for node, gap in enumerate(row, 1)}
    return seats


def _part(part: Component) -> tuple[float, ...]:
    """A lumped load's type and values."""
    match part:
        case Coil(henries, q):
            return 0, henries / MICRO, 0, q
        case Capacitor(farads, q):
            return 0, 0, farads / PICO, q
        case Trap(henries, farads, q, 0):
            return 0, henries / MICRO, farads / PICO, q
        case Trap(henries, farads, q, q_at_hz):
            return _part(Rlc(q * math.tau * q_at_hz * henries, henries, farads, parallel=True))
        case Rlc(0, henries, farads, parallel) if min(henries, farads) >= 0 and (parallel or not henries * farads):
            return 0, henries / MICRO, farads / PICO, 0
        case Rlc(ohms, 0, 0):
            return 1, ohms, 0
        case Rlc(ohms, henries, farads, False):
            return _part(
                Rational((1, ohms * farads, henries * farads), (0, farads))
                if farads
                else Rational((ohms, henries), (1,))
            )
        case Rlc(ohms, henries, farads):
            siemens = 1 / ohms if ohms else 0
            return _part(
                Rational((0, henries), (1, henries * siemens, henries * farads))
                if henries
                else Rational((1,), (siemens, farads))
            )
        case Rational(above, below):
            return 2, *(value for pair in zip_longest(above, below, fillvalue=0.0) for value in pair)
    assert isinstance(part, FixedImpedance)
    return 1, part.impedance_ohm.real, part.impedance_ohm.imag


def _above_soil(antenna: Antenna, notes: list[Message]) -> Antenna:
    """The antenna without its buried wires, since MMANA's ground takes the current as a sheet of metal would."""
    if not takes_buried_wires(antenna.ground) or not (layout := lay_out(antenna)).in_soil.any():
        return antenna
    buried = set(layout.wire[layout.in_soil].tolist())
    is_fed = any(source.gap.wire in buried for source in antenna.sources)
    if is_fed or buried & set(layout.wire[~layout.in_soil].tolist()):
        raise InputError("maa.through_soil")
    notes.append(Message("maa.buried_left_out", count=len(buried)))
    earthed = replace(antenna, ground=replace(antenna.ground, joins_wires=True))
    return without_wires(earthed, set(buried))


def _ground(ground: Ground | None, notes: list[Message]) -> int:
    if not isinstance(ground, RealGround):
        return 1 if ground else 0
    soil = {"permittivity": ground.soil.permittivity, "conductivity": ground.soil.conductivity_s_per_m}
    notes.append(Message("maa.soil_left_out", **soil))
    if ground.method != "mininec":
        notes.append(Message("maa.ground_changed"))
    return 2


def _metal(antenna: Antenna, notes: list[Message]) -> int:
    """The code of the listed metal that is nearest to the one of which most of the wire is made."""
    spread = [load for load in antenna.loads if not load.lumped]
    for kind, key in ((Insulation, "maa.insulation_left_out"), (Rlc, "maa.spread_load_left_out")):
        if any(isinstance(load.part, kind) for load in spread):
            notes.append(Message(key))
    metres: dict[Metal, float] = defaultdict(float)
    for load in spread:
        if isinstance(load.part, Metal):
            metres[load.part] += gap_width_m(antenna, load.span)
    if not metres:
        return 0
    commonest = max(metres, key=lambda metal: metres[metal])

    def lossiness(metal: Metal) -> float:
        return math.log(metal.permeability) - math.log(metal.conductivity_s_per_m)

    code = min(METALS, key=lambda code: abs(lossiness(METALS[code]) - lossiness(commonest)))
    everywhere = math.isclose(metres[commonest], sum(wire.length_m for wire in antenna.wires))
    if len(metres) > 1 or not everywhere or abs(lossiness(METALS[code]) - lossiness(commonest)) > 0.02:
        notes.append(Message("maa.metal_changed", conductivity=METALS[code].conductivity_s_per_m))
    return code
