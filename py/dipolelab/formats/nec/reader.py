"""Reads a deck by a table of the cards that it may hold."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

from dipolelab.formats.nec import control, geometry, loading, networks
from dipolelab.formats.nec.cards import Card, Layout, Line, read_card, split_cards
from dipolelab.formats.nec.deck import Deck, Draft
from dipolelab.formats.text import read_lines
from dipolelab.messages import InputError, Message
from dipolelab.physics.wires import WireModel

MAX_CARDS = 10_000
_DEFAULT_FREQUENCY_HZ = 299.8e6  # NEC's own
_NEC5_MARK = re.compile(r"\bNEC-5 format\b", re.IGNORECASE)


@dataclass(frozen=True)
class _Rule:
    section: Literal["geometry", "model", "frequency", "run"]
    layout: Layout
    apply: Callable[[Draft, Card], None]
    most: int = MAX_CARDS  # lower where one card can mean much work


_RULES = {
    "GW": _Rule("geometry", Layout(2, 7, required=9), geometry.add_wire),
    "GS": _Rule("geometry", Layout(2, 7, required=3), geometry.scale, most=50),
    "GE": _Rule("geometry", Layout(2, 7), geometry.end_geometry),
    "GN": _Rule("model", Layout(4, 6, required=1), control.set_ground),
    "EX": _Rule("model", Layout(4, 6, required=3), control.add_source),
    "LD": _Rule("model", Layout(4, 6, required=1), loading.add_load),
    "TL": _Rule("model", Layout(4, 6, required=2), networks.add_line),
    "NT": _Rule("model", Layout(4, 6, required=2), networks.add_two_port),
    "FR": _Rule("frequency", Layout(4, 6, required=5), control.set_frequencies, most=1000),
    "RP": _Rule("run", Layout(4, 6), control.request_pattern),
    "XQ": _Rule("run", Layout(4, 6), control.execute),
}


def read_deck(content: bytes | str) -> Deck:
    """The antenna and frequencies of a NEC-2 deck, from a file's bytes or from pasted text."""
    lines, comments = split_cards(read_lines(content))
    if any(_NEC5_MARK.search(comment) for comment in comments):
        raise InputError("nec.nec5")
    _check_names(lines)
    has_points = any("." in line.text for line in lines)
    last_run = max((line.number for line in lines if _RULES[line.name].section == "run"), default=0)
    draft = Draft()
    for line in lines:
        rule = _RULES[line.name]
        # Editors that ignore the order of cards put some after the only run, and mean them for it.
        if rule.section == "model" and draft.has_run and line.number < last_run:
            draft.notes.append(Message("nec.later_runs", line=line.number, card=line.name))
            if draft.frequencies_run:
                draft.frequencies_waiting = []
            break
        if rule.section == "geometry" and draft.geometry_ended:
            raise line.error("nec.geometry_too_late")
        if rule.section == "model":
            if not draft.wires:
                raise line.error("nec.before_wires")
            draft.geometry_ended = True
        rule.apply(draft, read_card(line, rule.layout, has_points))
    return _finished(draft, comments)


def _check_names(lines: list[Line]) -> None:
    """Name a card that cannot be read before any number that depends on it is found wanting."""
    if len(lines) > MAX_CARDS:
        raise InputError("nec.too_many_cards", count=len(lines), limit=MAX_CARDS)
    for line in lines:
        is_prose = line.name not in _RULES and re.fullmatch(r"[^0-9=]+", line.text)
        if is_prose or line.text[:1].isalpha() or not re.fullmatch("[A-Z][A-Z0]", line.name):
            raise InputError("nec.not_a_card", line=line.number, text=line.quoted)
        if line.name not in _RULES:
            raise line.error("nec.unsupported_card", cards=", ".join(["CM", "CE", *_RULES, "EN"]))
    for name, count in Counter(line.name for line in lines).items():
        if count > _RULES[name].most:
            raise InputError("nec.too_many_of_card", card=name, count=count, limit=_RULES[name].most)


def _finished(draft: Draft, comments: list[str]) -> Deck:
    if not draft.wires:
        raise InputError("nec.no_wires")
    if not draft.sources:
        raise InputError("nec.no_source")
    frequencies = tuple(dict.fromkeys(draft.frequencies_run + draft.frequencies_waiting))
    if not frequencies:
        frequencies = (_DEFAULT_FREQUENCY_HZ,)
        draft.notes.append(Message("nec.default_frequency", frequency=_DEFAULT_FREQUENCY_HZ))
    if draft.ground_flag and not draft.ground:
        draft.notes.append(Message("nec.free_space_used"))
    ground = replace(draft.ground, joins_wires=draft.ground_flag == 1) if draft.ground else None
    model = WireModel(
        geometry.joined_wires(draft), tuple(draft.sources), tuple(draft.loads), ground, tuple(draft.networks)
    )
    return Deck(model, frequencies, tuple(draft.patterns), tuple(comments), tuple(draft.notes))
