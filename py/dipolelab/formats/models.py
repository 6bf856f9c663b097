"""Opens an antenna's file in whichever format it is."""

from collections.abc import Mapping
from dataclasses import replace

from dipolelab.formats.deck import Deck
from dipolelab.formats.detect import kind_of
from dipolelab.formats.maa import read_maa
from dipolelab.formats.nec import read_deck
from dipolelab.formats.text import LONGEST_QUOTE, read_lines
from dipolelab.messages import InputError, Message


def read_model(content: bytes | str, symbols: Mapping[str, float] = {}) -> Deck:
    """A NEC or MMANA model, from a file's bytes or pasted text. `symbols` replace the deck's SY constants."""
    kind = kind_of(read_lines(content))
    if kind not in ("nec", "maa"):
        raise InputError("files.not_a_model" if kind else "files.unknown_format")
    deck = read_maa(content) if kind == "maa" else read_deck(content, symbols)
    known = {name.lower() for name in deck.symbols}
    unused = [
        Message("files.no_such_symbol", name=name[:LONGEST_QUOTE]) for name in symbols if name.lower() not in known
    ]
    return replace(deck, notes=(*deck.notes, *unused))


def check_source(deck: Deck) -> None:
    """Ask for a source in the file's own terms, where the user cannot point at its place."""
    if not deck.antenna.sources and not deck.wave:
        raise InputError("maa.no_source" if deck.is_mmana else "nec.no_source")
