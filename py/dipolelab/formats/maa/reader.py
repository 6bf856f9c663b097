"""Reads an MMANA file."""

import cmath
import math
from dataclasses import replace

from dipolelab.formats.deck import Deck
from dipolelab.formats.maa.conductors import Grading, MaaConductor, read_conductor, read_tube
from dipolelab.formats.maa.parts import METALS, read_part
from dipolelab.formats.maa.positions import Positions
from dipolelab.formats.maa.rows import MaaRow, MaaRows
from dipolelab.formats.repairs import without_copies
from dipolelab.formats.text import read_lines
from dipolelab.messages import Message
from dipolelab.physics.ground.soils import SOILS, Ground, PerfectGround, RealGround
from dipolelab.physics.waves import LIGHT_SPEED, wavelength
from dipolelab.physics.wires.antenna import Antenna, Load, Source, Span
from dipolelab.physics.wires.components import Metal
from dipolelab.physics.wires.junctions import lay_out
from dipolelab.physics.wires.limits import MAX_LENGTH_M, MAX_SOURCES, MAX_WIRES, MIN_LENGTH_M, check_model, size_m

MAX_LOADS = 500

_MOST_FIELDS = 200


def read_maa(content: bytes | str) -> Deck:
    rows, notes = MaaRows(read_lines(content)), list[Message]()
    row = rows.take("frequency", 1, 1)
    frequency = row.numbers()[0] * 1e6
    if frequency and not 1e-3 <= frequency < math.inf:
        raise row.error("maa.bad_frequency")
    heading = rows.take("count", 1, 6)
    wire_rows = [rows.take("wire", 8, 9) for _ in range(heading.whole(0, 1, MAX_WIRES))]
    source_rows, _ = _listed(rows, "source", 3, 3, MAX_SOURCES)
    load_rows, loads_on = _listed(rows, "load", 4, _MOST_FIELDS, MAX_LOADS)
    if load_rows and not loads_on:
        notes.append(Message("maa.loads_off", count=len(load_rows)))
        load_rows = []
    grading = _grading(rows)
    ground, height, metal, z0 = _surroundings(rows, notes)
    tubes = dict(map(read_tube, _listed(rows, "tube", 4, _MOST_FIELDS, MAX_WIRES)[0])) if rows.at_tubes else {}
    rows.finish()

    conductors = [read_conductor(row, tubes) for row in wire_rows]
    present = [conductor for conductor in conductors if conductor]
    if absent := len(conductors) - len(present):
        notes.append(Message("maa.wires_off", count=absent))
    shifts = _stack(heading, sum(len(conductor.steps) for conductor in present), len(source_rows), len(load_rows))
    if len(shifts) > 1:
        notes.append(Message("maa.stack", count=len(shifts)))
    antenna, lines = _bare_model(present, [(y, z + height) for y, z in shifts], ground)
    if not frequency:
        frequency = LIGHT_SPEED / (2 * size_m(antenna))
        notes.append(Message("maa.no_frequency", frequency=frequency))
    layout = lay_out(antenna)
    for wire in layout.wire[1:][layout.wire[1:] == layout.wire[:-1]][:1]:
        notes.append(Message("maa.joined_inside", line=lines[wire]))

    positions = Positions(conductors, replace(grading, wavelength_m=wavelength(frequency)), antenna, layout)
    sources, loads = [], []
    for copy in range(len(shifts)):
        for row in source_rows:
            degrees, volts = row.numbers(1)
            if gap := positions.gap(row, copy):
                sources.append(Source(gap, cmath.rect(volts, math.radians(degrees))))
        loads += [Load(gap, read_part(row)) for row in load_rows if (gap := positions.gap(row, copy))]
    loads += [Load(Span(index), metal) for index in range(len(antenna.wires))] if metal else []
    antenna = replace(antenna, sources=tuple(sources), loads=tuple(loads))
    notes += positions.notes
    return without_copies(
        Deck(antenna, (frequency,), tuple(rows.comments), tuple(notes), z0_ohm=z0, wire_lines=lines, is_mmana=True)
    )


def _listed(rows: MaaRows, what: str, least: int, most: int, limit: int) -> tuple[list[MaaRow], bool]:
    """The rows under a count, and the flag beside it. Old files leave out the last sections."""
    if not rows or (rows.at_tubes and what != "tube"):
        return [], True
    heading = rows.take("count", 1, 2)
    return [rows.take(what, least, most) for _ in range(heading.whole(0, 0, limit))], heading.numbers(1) != [0]


def _grading(rows: MaaRows) -> Grading:
    if not rows or rows.at_tubes:
        return Grading()
    row = rows.take("segmentation", 4, 4)
    finest, coarsest, growth, _ = row.numbers()
    if min(finest, coarsest, growth) < 1:
        raise row.error("maa.bad_segmentation")
    return Grading(finest, coarsest, growth, row.whole(3, 0, 1000))


def _surroundings(rows: MaaRows, notes: list[Message]) -> tuple[Ground | None, float, Metal | None, float | None]:
    """The ground, the height added over it, the metal and the reference impedance."""
    if not rows or rows.at_tubes:
        notes.append(Message("maa.no_ground_row"))
        return None, 0, None, None
    row = rows.take("ground", 4, 7)
    _, height, _, z0, *rest = row.numbers()
    kind, code, soil = row.whole(0, 0, 2), row.whole(2, 0, 8), SOILS["average"]
    if kind == 2:
        notes.append(
            Message("maa.soil_assumed", permittivity=soil.permittivity, conductivity=soil.conductivity_s_per_m)
        )
    metal = METALS.get(code - 1 + code % 2)
    if metal:
        notes.append(
            Message("maa.metal_assumed", conductivity=metal.conductivity_s_per_m, permeability=metal.permeability)
        )
    elif code:
        notes.append(Message("maa.own_metal", line=row.line))
    if any(rest[2:]):
        notes.append(Message("maa.reactive_reference", reactance=rest[2]))
    ground = (None, PerfectGround(), RealGround(soil, "mininec"))[kind]
    return ground, height if ground else 0, metal, z0 if z0 > 0 else None


def _stack(row: MaaRow, wires: int, sources: int, loads: int) -> list[tuple[float, float]]:
    """Each copy's shift along y and z. The copies are centred, unless they are to go up or down from the first."""
    if len(row.fields) not in (1, 5, 6):
        raise row.error("maa.bad_stack")
    full = MaaRow(row.line, (*row.fields, *("1", "1", "0", "0", "0")[len(row.fields) - 1 :]))
    across, up, (dy, dz, _) = full.whole(1, 1, MAX_SOURCES), full.whole(2, 1, MAX_SOURCES), full.numbers(3)
    if any(
        across * up * n > most for n, most in ((wires, MAX_WIRES), (max(sources, 1), MAX_SOURCES), (loads, MAX_LOADS))
    ):
        raise row.error("maa.too_large", wires=MAX_WIRES, sources=MAX_SOURCES, loads=MAX_LOADS)
    levels = [(level - (up - 1) / 2, level, -level)[full.whole(5, 0, 2)] for level in range(up)]
    return [((column - (across - 1) / 2) * dy, level * dz) for level in levels for column in range(across)]


def _bare_model(
    conductors: list[MaaConductor], shifts: list[tuple[float, float]], ground: Ground | None
) -> tuple[Antenna, tuple[int, ...]]:
    """The wires over their ground, and the line of each."""
    placed = [(wire, conductor.row) for shift in shifts for conductor in conductors for wire in conductor.wires(*shift)]
    for wire, row in placed:
        if not all(abs(x) <= MAX_LENGTH_M for x in (*wire.start, *wire.end)):
            raise row.error("files.too_far", limit=MAX_LENGTH_M)
        if wire.length_m < MIN_LENGTH_M:
            raise row.error("nec.zero_length")
    antenna = Antenna(tuple(wire for wire, _ in placed), (), ground=ground)
    check_model(antenna)
    return antenna, tuple(row.line for _, row in placed)
