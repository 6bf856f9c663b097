"""Reads a deck by a table of the cards that it may hold."""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

from dipolelab.formats.deck import Deck, LeftOut, OtherReading
from dipolelab.formats.nec import control, geometry, loading, networks, other_readings, transforms, versions
from dipolelab.formats.nec.cards import RUN_CARDS, Card, CardLayout, DeckLine, read_card, split_cards
from dipolelab.formats.nec.draft import DeckDraft
from dipolelab.formats.nec.expressions import Symbols
from dipolelab.formats.nec.segments import count_segments
from dipolelab.formats.nec.unused_fields import unused_fields
from dipolelab.formats.repairs import without_copies
from dipolelab.formats.text import LONGEST_QUOTE, read_lines
from dipolelab.messages import InputError, Message
from dipolelab.physics.wires.antenna import Antenna

MAX_CARDS = 10_000
MAX_FREQUENCY_CARDS = 1000
_MAX_CHARACTERS = 1_000_000  # in all the cards
_DEFAULT_FREQUENCY_HZ = 299.8e6  # NEC's own


@dataclass(frozen=True)
class _Rule:
    section: Literal["geometry", "model", "setting", "run"]
    layout: CardLayout
    apply: Callable[[DeckDraft, Card], None]
    most: int = MAX_CARDS  # lower where one card can mean much work


_LOAD = CardLayout(4, 6, required=1, segment_fields=((2, 1), (3, 1)))
_NETWORK = CardLayout(4, 6, required=2, segment_fields=((1, 0), (3, 2)))
_RULES = {
    "GW": _Rule("geometry", CardLayout(2, 7, required=8), geometry.add_wire),
    "GC": _Rule("geometry", CardLayout(2, 7, required=5), geometry.taper_wire),
    "GA": _Rule("geometry", CardLayout(2, 7, required=6), geometry.add_arc),
    "GH": _Rule("geometry", CardLayout(2, 7, required=9), geometry.add_helix),
    "GM": _Rule("geometry", CardLayout(2, 7, required=2), transforms.move),
    "GR": _Rule("geometry", CardLayout(2, 7, required=2), transforms.repeat_round_axis),
    "GX": _Rule("geometry", CardLayout(2, 7, required=2), transforms.reflect),
    "GS": _Rule("geometry", CardLayout(2, 7, required=3), transforms.scale, most=50),
    "GE": _Rule("geometry", CardLayout(2, 7), geometry.end_geometry),
    "GN": _Rule("model", CardLayout(4, 6, required=1), control.set_ground),
    "GD": _Rule("model", CardLayout(4, 6), control.set_second_soil),
    "EX": _Rule("model", CardLayout(4, 6, required=3, segment_fields=((2, 1),)), control.add_source),
    "LD": _Rule("model", _LOAD, loading.add_load, most=3000),
    "IS": _Rule("model", _LOAD, loading.add_sleeve, most=3000),
    "TL": _Rule("model", _NETWORK, networks.add_line, most=1000),
    "NT": _Rule("model", _NETWORK, networks.add_two_port, most=1000),
    "FR": _Rule("setting", CardLayout(4, 6, required=5), control.set_frequencies, most=MAX_FREQUENCY_CARDS),
    "Z0": _Rule("setting", CardLayout(0, 10, required=1), control.set_reference),
    "RP": _Rule("run", CardLayout(4, 6), control.request_pattern),
    "NE": _Rule("run", CardLayout(4, 6), control.request_near_field),
    "XQ": _Rule("run", CardLayout(4, 6), control.execute),
}
_RULES |= {"ZO": _RULES["Z0"], "NH": _RULES["NE"]}
# These choose what NEC prints or how it approximates, and say nothing of the antenna.
_PASSED_OVER = ("EK", "KH", "PQ", "PT", "PL", "CP", "WG", "GP", "PS")
_KNOWN = (*_RULES, "SY", *_PASSED_OVER)
_PATCHES = ("SP", "SM", "SC")


def read_deck(content: bytes | str, symbols: Mapping[str, float] = {}) -> Deck:
    """The antenna and frequencies of a NEC deck, with these values in place of its SY constants."""
    lines, comments = split_cards(read_lines(content))
    draft = DeckDraft(versions.version_of(lines, comments))
    lines = _first_structure(lines, draft, comments)
    _check_names(lines)
    deck, lines_read = _read(lines, draft, comments, symbols)
    if draft.version == 5:
        return deck
    readings: list[OtherReading] = []
    if discarded := other_readings.discarded_by_nec2(lines_read):
        why = Message("nec.discarded_by_nec2", line=discarded[0].number, card=discarded[0].name)
        numbers = {line.number for line in discarded}
        kept = [line for line in lines_read if line.number not in numbers]
        with suppress(InputError):
            if (antenna := _read(kept, DeckDraft(draft.version), [], symbols)[0].antenna) != deck.antenna:
                readings.append(OtherReading(why, antenna))
    if draft.second_soil_line and any(line.name == "RP" and re.match(r"[\s,]*0\b", line.text) for line in lines_read):
        readings += other_readings.of_ground(deck.antenna, draft.second_soil_line)
    if all(line.name != "IS" for line in lines_read):
        readings += other_readings.of_insulation(deck.antenna)
    return replace(deck, other_readings=tuple(readings))


def _read(
    lines: list[DeckLine], draft: DeckDraft, comments: list[str], symbols: Mapping[str, float]
) -> tuple[Deck, list[DeckLine]]:
    """The deck, and the cards that made it: those before a second antenna begins."""
    has_points = any("." in line.text for line in lines)
    last_run = max((line.number for line in lines if line.name in RUN_CARDS), default=0)
    names = Symbols([line.text for line in lines if line.name == "SY"], symbols)
    for index, line in enumerate(lines):
        if line.name == "SY":
            names.define(line.text, line.error)
        if line.name in _PASSED_OVER:
            draft.left_out.append(LeftOut(line.number, line.name))
        if line.name not in _RULES:
            continue
        rule = _RULES[line.name]
        if line.name == "GH" and draft.version > 2:
            raise line.error("nec.newer_helix")
        if line.name != "GC":
            geometry.check_radius(draft)
        # Editors that ignore the order of cards put some after the only run, and mean them for it.
        if rule.section == "model" and draft.has_run and line.number < last_run:
            draft.notes.append(Message("nec.later_runs", line=line.number, card=line.name))
            if draft.frequencies_run:
                draft.frequencies_waiting = []
            lines = lines[:index]
            break
        if rule.section == "geometry" and draft.geometry_ended:
            raise line.error("nec.geometry_too_late")
        if rule.section == "model":
            if not draft.wires:
                raise line.error("nec.before_wires")
            draft.geometry_ended = True
        card = read_card(line, rule.layout, has_points, names, partial(count_segments, draft))
        draft.notes += card.notes
        rule.apply(draft, card)
        if fields := unused_fields(card, draft.version):
            draft.left_out.append(LeftOut(line.number, line.name, fields))
    return without_copies(_finished(draft, comments, names.constants)), lines


def _first_structure(lines: list[DeckLine], draft: DeckDraft, comments: list[str]) -> list[DeckLine]:
    """The cards up to NX. A title above them, and prose below a deck that has no EN, join the comments."""
    cards = [index for index, line in enumerate(lines) if not _is_prose(line)]
    if cards:
        comments += [line.written for line in (*lines[: cards[0]], *lines[cards[-1] + 1 :])]
        lines = lines[cards[0] : cards[-1] + 1]
    for index, line in enumerate(lines):
        if line.name == "NX":
            draft.notes.append(Message("nec.next_structure", line=line.number))
            return lines[:index]
    return lines


def _is_prose(line: DeckLine) -> bool:
    """Whether a line is surely no card, nor a mistyped one."""
    if line.name in (*_KNOWN, "NX") and not line.text[:1].isalpha():
        return False
    words = re.findall(r"[^\W\d_]{2,}", line.written)
    return not re.search("[0-9=]", line.written) or (len(words) > 1 and len(words[0]) > 2 and "=" not in line.text)


def _check_names(lines: list[DeckLine]) -> None:
    """Name a card that cannot be read before any number that depends on it is found wanting."""
    if len(lines) > MAX_CARDS:
        raise InputError("nec.too_many_cards", count=len(lines), limit=MAX_CARDS)
    if sum(len(line.text) for line in lines) > _MAX_CHARACTERS:
        raise InputError("nec.cards_too_long", limit=_MAX_CHARACTERS)
    for line in lines:
        if _is_prose(line) or line.text[:1].isalpha() or not re.fullmatch("[A-Z][A-Z0]", line.name):
            raise InputError("nec.not_a_card", line=line.number, text=line.written[:LONGEST_QUOTE])
        if line.name in _PATCHES:
            raise line.error("nec.patches")
        if line.name not in _KNOWN:
            raise line.error("nec.unsupported_card", cards=", ".join(["CM", "CE", *_KNOWN, "EN"]))
    for name, count in Counter(line.name for line in lines).items():
        if name in _RULES and count > _RULES[name].most:
            raise InputError("nec.too_many_of_card", card=name, count=count, limit=_RULES[name].most)


def _finished(draft: DeckDraft, comments: list[str], constants: Mapping[str, float]) -> Deck:
    if not draft.wires:
        raise InputError("nec.no_wires")
    geometry.check_radius(draft)
    frequencies = tuple(dict.fromkeys(draft.frequencies_run + draft.frequencies_waiting))
    if not frequencies:
        frequencies = (_DEFAULT_FREQUENCY_HZ,)
        draft.notes.append(Message("nec.default_frequency", frequency=_DEFAULT_FREQUENCY_HZ))
    ground = control.finished_ground(draft, frequencies[0])
    loading.copy_symmetric_loads(draft)
    loads = loading.tuned_loads(draft, frequencies[0])
    antenna = Antenna(geometry.joined_wires(draft), tuple(draft.sources), loads, ground, tuple(draft.networks))
    antenna = versions.with_virtual_wires_near(antenna, frequencies[0], draft.notes)
    if draft.version == 5:
        antenna = versions.centred_on_junctions(antenna)
        draft.notes.append(Message("nec.read_as_nec5"))
    return Deck(
        draft.screen.laid_under(antenna, draft.notes) if draft.screen else antenna,
        frequencies,
        tuple(comments),
        tuple(draft.notes),
        tuple(draft.patterns),
        constants,
        draft.wave,
        draft.z0_ohm,
        tuple(entry.segments for entry in draft.wires if draft.version != 5),
        tuple(entry.line for entry in draft.wires),
        field_points=tuple(draft.field_points),
        left_out=tuple(draft.left_out),
    )
