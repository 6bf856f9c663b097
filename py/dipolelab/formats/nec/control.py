"""The cards that set the ground, sources and frequencies, and those that start a run."""

import math

import numpy as np

from dipolelab.formats.nec.cards import Card
from dipolelab.formats.nec.deck import Draft, PatternGrid
from dipolelab.formats.nec.segments import find_gap
from dipolelab.messages import Message
from dipolelab.physics.mom.limits import (
    MAX_FREQUENCIES,
    MAX_SOIL_CONDUCTIVITY,
    MAX_SOIL_PERMITTIVITY,
    MAX_SOURCES,
    is_soil,
)
from dipolelab.physics.soils import Soil
from dipolelab.physics.wires import PerfectGround, RealGround, Source


def set_ground(draft: Draft, card: Card) -> None:
    """GN: none (−1), soil by reflection coefficients (0), perfect (1), or soil by Sommerfeld's integrals (2)."""
    kind, radials, _, _ = card.integers
    if kind in (-1, 1):
        draft.ground = PerfectGround() if kind == 1 else None
        return
    if kind not in (0, 2):
        raise card.line.error("nec.unsupported_kind", kind=kind)
    soil = Soil(*card.reals[:2])
    if not is_soil(soil):
        raise card.line.error("nec.bad_soil", permittivity=MAX_SOIL_PERMITTIVITY, conductivity=MAX_SOIL_CONDUCTIVITY)
    if radials:
        draft.notes.append(Message("nec.screen_left_out", line=card.line.number))
    elif any(card.reals[2:]):
        draft.notes.append(Message("nec.second_soil_left_out", line=card.line.number))
    draft.ground = RealGround(soil, "sommerfeld" if kind == 2 else "reflection")


def add_source(draft: Draft, card: Card) -> None:
    """EX: the segment is the gap. The voltage is given by its real and imaginary parts; NEC reads none as 1 V."""
    kind, tag, segment, _ = card.integers
    if kind != 0:
        raise card.line.error("nec.unsupported_kind", kind=kind)
    gap = find_gap(draft, card, tag, segment)
    if any(source.gap == gap for source in draft.sources):
        raise card.line.error("nec.repeated_source")
    if len(draft.sources) == MAX_SOURCES:
        raise card.line.error("nec.too_many_sources", limit=MAX_SOURCES)
    draft.sources.append(Source(gap, complex(*card.reals[:2]) or 1))


def set_frequencies(draft: Draft, card: Card) -> None:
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


def request_pattern(draft: Draft, card: Card) -> None:
    """RP"""
    mode, thetas, phis, _ = card.integers
    theta, phi, theta_step, phi_step = map(math.radians, card.reals[:4])
    if mode == 0:
        draft.patterns.append(PatternGrid((theta, theta_step, max(thetas, 1)), (phi, phi_step, max(phis, 1))))
    else:
        draft.notes.append(Message("nec.pattern_mode", line=card.line.number, kind=mode))
    execute(draft, card)


def execute(draft: Draft, card: Card) -> None:
    """XQ. Without a source there is nothing to run yet."""
    if draft.sources:
        draft.frequencies_run += draft.frequencies_waiting
        draft.frequencies_waiting, draft.has_run = [], True
