"""Writing a design: as a NEC deck, an MMANA model or a project."""

from dataclasses import replace

import numpy as np

from dipolelab.design.design import Design
from dipolelab.design.opening import fields_of, file_setting
from dipolelab.design.origins import FileOrigin, TableOrigin
from dipolelab.formats.deck import middle_frequency
from dipolelab.formats.maa import write_maa
from dipolelab.formats.nec import write_deck
from dipolelab.formats.nec.rewriting import with_symbols
from dipolelab.formats.nec.symbol_cards import Formulas
from dipolelab.formats.project import Project, write_project
from dipolelab.formats.text import read_lines
from dipolelab.inputs import spelling, wire_rows
from dipolelab.inputs.declared import USUAL_Z0_OHM
from dipolelab.inputs.parameters import Quantity, read_all
from dipolelab.messages import Message

KINDS = {".nec": "nec", ".maa": "maa", ".json": "project"}  # by the ending of a file's name


def texts_of(design: Design, digits: int = 9) -> dict[str, str]:
    """The design's link. One that was not made from a link becomes a file's text with its symbols, or else a table."""
    texts, deck = dict(design.texts), design.deck
    if not texts:
        texts = {"antenna": "wires", "template": "table", **wire_rows.texts_of(wire_rows.rows_of(deck.antenna))}
        if isinstance(design.origin, FileOrigin):
            texts = {"antenna": "wires", "template": "file", "file": "\n".join(read_lines(design.origin.content))}
        texts |= file_setting(replace(deck, frequencies_hz=design.frequencies_hz))
    before = read_all(fields := fields_of(texts), texts).values
    for p in fields:
        if (value := design.values.get(p.name)) not in (None, before.get(p.name)):
            like = texts.get(p.name, "")
            texts[p.name] = (
                spelling.written(p, value, digits, like, design.values) if isinstance(p, Quantity) else value
            )
    return texts


def _as_written(design: Design, frequencies_hz: tuple[float, ...]) -> str | None:
    """The user's own deck with new values for its symbols, if nothing else in it has been changed."""
    if not isinstance(origin := design.origin, FileOrigin) or (own := origin.as_written(design.values)).is_mmana:
        return None
    is_same = own.antenna == design.deck.antenna and len(frequencies_hz) == len(own.frequencies_hz)
    if is_same and np.allclose(frequencies_hz, own.frequencies_hz, rtol=1e-8):
        return with_symbols(origin.content, origin.changed_symbols(design.values))
    return None


def save(design: Design, kind: str, frequencies_hz: tuple[float, ...] = ()) -> tuple[bytes, list[Message]]:
    """The file's content, and notes on what its format could not carry.

    `kind` is one of `KINDS`, or "plain" for a deck without symbols. By default it has the design's own frequencies.
    """
    if kind == "project":
        texts = texts_of(design)
        return write_project(Project(texts["antenna"], {texts["antenna"]: texts}), indent=2).encode(), []
    deck, origin, z0_ohm = design.deck, design.origin, design.values["z0"]
    frequencies_hz, formulas = frequencies_hz or design.frequencies_hz, None
    title = design.texts.get("note") or design.texts.get("name") or next(iter(deck.comments), "Dipole Lab")
    if kind == "nec" and (text := _as_written(design, frequencies_hz)):
        content, notes = text.encode(), []
    else:
        if kind == "maa":
            content, lost = write_maa(deck.antenna, middle_frequency(frequencies_hz), title, z0_ohm)
        else:
            if kind == "nec" and isinstance(origin, TableOrigin) and origin.rows["v"]:
                formulas = Formulas.of(origin.rows, design.values)
            text, lost = write_deck(deck.antenna, frequencies_hz, title, formulas)
            content = text.encode()
        notes = [*lost]
        if kind != "maa" and z0_ohm != USUAL_Z0_OHM:
            notes.append(Message("wires.z0_left_out", z0=z0_ohm))
        if deck.wave:
            notes.append(Message("wires.wave_left_out"))
        if design.variables and not formulas and not deck.antenna.shape and kind != "plain":
            notes.append(Message("library.variables_left_out"))
    setup = design.setup
    if setup.loss_ohm or getattr(deck.antenna.shape, "estimated", None) or not setup.feed.is_bare:
        notes.append(Message("wires.feed_left_out"))
    return content, notes
