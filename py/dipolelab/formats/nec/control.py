"""The cards that set the ground, sources and frequencies, and those that start a run."""

import math
from dataclasses import replace

import numpy as np

from dipolelab.formats.deck import PatternGrid
from dipolelab.formats.nec.cards import Card
from dipolelab.formats.nec.draft import DeckDraft
from dipolelab.formats.nec.field_points import MAX_FIELD_POINTS, count_points, field_points
from dipolelab.formats.nec.radial_screen import read_screen
from dipolelab.formats.nec.segments import find_gap
from dipolelab.messages import Message
from dipolelab.physics.ground.soils import Ground, GroundMethod, PerfectGround, RealGround, Soil
from dipolelab.physics.waves import FREE_SPACE_IMPEDANCE, wavenumber
from dipolelab.physics.wires.antenna import PlaneWave, Source
from dipolelab.physics.wires.limits import (
    MAX_FREQUENCIES,
    MAX_SOIL_CONDUCTIVITY,
    MAX_SOIL_PERMITTIVITY,
    MAX_SOURCES,
    is_soil,
)

_METHODS: dict[int, GroundMethod] = {0: "reflection", 2: "sommerfeld", 3: "mininec"}
_WAVE_HANDS = {1: 0, 2: -1j, 3: 1j}  # linear, right and left: the phase of the ellipse's minor axis
_VOLTAGE, _NEC5_CURRENT, _SLOPE_VOLTAGE, _CURRENT = 0, 4, 5, 6


def set_ground(draft: DeckDraft, card: Card) -> None:
    """GN: none (−1), perfect (1), or soil by one of the methods."""
    kind, radials, _, _ = card.integers
    earlier = draft.ground
    draft.screen, draft.second_soil_line = None, 0
    if kind in (-1, 1):
        draft.ground = PerfectGround() if kind == 1 else None
    elif kind in _METHODS:
        # NEC-5 has no approximate method, and NEC-4's GN 3 is Sommerfeld's too.
        method = "sommerfeld" if (draft.version, kind) in ((5, 0), (4, 3)) else _METHODS[kind]
        draft.ground = RealGround(_soil(card), method)
        if draft.version == 5:
            _check_permeability(draft, card)
        elif radials and method != "mininec":
            draft.screen = read_screen(card)
        elif radials:
            draft.notes.append(Message("nec.screen_left_out", line=card.line.number))
        elif any(card.reals[2:]):
            draft.notes.append(Message("nec.second_soil_left_out", line=card.line.number))
    else:
        raise card.line.error("nec.unsupported_kind", kind=kind)
    if draft.ground_line and draft.ground != earlier:
        draft.notes.append(Message("nec.ground_replaced", line=card.line.number, other=draft.ground_line))
    draft.ground_line = card.line.number


def set_second_soil(draft: DeckDraft, card: Card) -> None:
    """GD: soil that begins at the origin, round a perfect ground, makes it MININEC-type. NEC-5 needs no GN."""
    if draft.version == 5:
        draft.ground = None if card.integers[0] == -1 else RealGround(_soil(card), "mininec")
        _check_permeability(draft, card)
    elif isinstance(draft.ground, PerfectGround) and any(card.reals[:2]) and not any(card.reals[2:4]):
        draft.ground, draft.second_soil_line = RealGround(_soil(card), "mininec"), card.line.number
    elif any(card.reals):
        draft.notes.append(Message("nec.second_soil_left_out", line=card.line.number))


def _check_permeability(draft: DeckDraft, card: Card) -> None:
    if complex(*card.reals[2:4]) not in (0, 1):
        draft.notes.append(Message("nec.magnetic_soil_left_out", line=card.line.number))


def finished_ground(draft: DeckDraft, frequency_hz: float) -> Ground | None:
    """NEC reads a negative conductivity as the imaginary part of the permittivity at the first frequency."""
    ground = draft.ground
    if isinstance(ground, RealGround) and (imaginary := -ground.soil.conductivity_s_per_m) > 0:
        conductivity = imaginary * wavenumber(frequency_hz) / FREE_SPACE_IMPEDANCE
        ground = replace(ground, soil=Soil(ground.soil.permittivity, conductivity))
        draft.notes.append(Message("nec.negative_conductivity", conductivity=conductivity, frequency=frequency_hz))
    if draft.ground_flag and not ground:
        draft.notes.append(Message("nec.free_space_used"))
    return replace(ground, joins_wires=draft.ground_flag == 1) if ground else None


def _soil(card: Card) -> Soil:
    soil = Soil(*card.reals[:2])
    if not is_soil(Soil(soil.permittivity, abs(soil.conductivity_s_per_m))):
        raise card.line.error("nec.bad_soil", permittivity=MAX_SOIL_PERMITTIVITY, conductivity=MAX_SOIL_CONDUCTIVITY)
    return soil


def add_source(draft: DeckDraft, card: Card) -> None:
    """EX: the segment is the gap. Volts or amperes are given by real and imaginary parts; NEC reads none as 1 V."""
    kind, tag, segment, end = card.integers
    kind = _CURRENT if (draft.version, kind) == (5, _NEC5_CURRENT) else kind
    if kind in _WAVE_HANDS:
        _set_wave(draft, card)
        return
    if kind not in (_VOLTAGE, _SLOPE_VOLTAGE, _CURRENT):
        raise card.line.error("nec.unsupported_kind", kind=kind)
    if kind == _SLOPE_VOLTAGE:
        draft.notes.append(Message("nec.slope_source", line=card.line.number))
    gap = find_gap(draft, card, tag, segment, end)
    if any(source.gap == gap for source in draft.sources):
        raise card.line.error("nec.repeated_source")
    if len(draft.sources) == MAX_SOURCES:
        raise card.line.error("nec.too_many_sources", limit=MAX_SOURCES)
    drive = complex(*card.reals[:2])
    draft.sources.append(Source(gap, current_a=drive) if kind == _CURRENT else Source(gap, drive or 1))


def _set_wave(draft: DeckDraft, card: Card) -> None:
    """A wave of 1 V/m from (θ, φ), with its field turned by η from the θ direction."""
    kind, thetas, phis, _ = card.integers
    theta, phi, eta = map(math.radians, card.reals[:3])
    if draft.wave or thetas > 1 or phis > 1:
        draft.notes.append(Message("nec.one_wave", line=card.line.number))
    minor = _WAVE_HANDS[kind] * card.reals[5]
    cosine, sine = math.cos(eta), math.sin(eta)
    draft.wave = draft.wave or PlaneWave(theta, phi, cosine + minor * sine, sine - minor * cosine)


def set_frequencies(draft: DeckDraft, card: Card) -> None:
    """FR: megahertz, with a step that is added (type 0) or multiplied (type 1)."""
    (kind, count, _, _), (first, step) = card.integers, card.reals[:2]
    if kind not in (0, 1):
        raise card.line.error("nec.unsupported_kind", kind=kind)
    if not 0 <= count <= MAX_FREQUENCIES - len(draft.frequencies_run):
        raise card.line.error("nec.bad_frequency_count", count=count, limit=MAX_FREQUENCIES)
    index = np.arange(count or 1)
    with np.errstate(over="ignore", invalid="ignore"):
        frequencies = 1e6 * first * step**index if kind else 1e6 * first + 1e6 * step * index
    if not np.all(np.isfinite(frequencies) & (frequencies > 0)):
        raise card.line.error("nec.bad_frequency")
    if draft.frequencies_waiting:
        draft.notes.append(Message("nec.frequencies_replaced", line=card.line.number))
    draft.frequencies_waiting = frequencies.tolist()


def request_pattern(draft: DeckDraft, card: Card) -> None:
    """RP: the directions in which the pattern is wanted."""
    mode, thetas, phis, _ = card.integers
    theta, phi, theta_step, phi_step = map(math.radians, card.reals[:4])
    # A cliff at the origin, with perfect ground inside it, is how NEC-2 is told of MININEC-type ground.
    if mode == 0 or (mode == 3 and isinstance(draft.ground, RealGround) and draft.ground.method == "mininec"):
        draft.patterns.append(PatternGrid((theta, theta_step, max(thetas, 1)), (phi, phi_step, max(phis, 1))))
    else:
        draft.notes.append(Message("nec.pattern_mode", line=card.line.number, kind=mode))
    execute(draft, card)


def request_near_field(draft: DeckDraft, card: Card) -> None:
    """NE and NH. NEC runs at once only if there is one frequency."""
    if len(draft.field_points) + count_points(card) > MAX_FIELD_POINTS:
        draft.notes.append(Message("nec.too_many_points", line=card.line.number, limit=MAX_FIELD_POINTS))
    else:
        draft.field_points += field_points(card)
    if len(draft.frequencies_waiting) <= 1:
        execute(draft, card)


def set_reference(draft: DeckDraft, card: Card) -> None:
    """Z0: xnec2c's reference impedance for SWR."""
    if card.reals[0] <= 0:
        raise card.line.error("nec.bad_reference")
    draft.z0_ohm = card.reals[0]


def execute(draft: DeckDraft, card: Card) -> None:
    """XQ. Without a source there is nothing to run yet."""
    if draft.sources or draft.wave:
        draft.frequencies_run += draft.frequencies_waiting
        draft.frequencies_waiting, draft.has_run = [], True
