"""NEC-2 card decks."""

from dipolelab.formats.nec.deck import Deck, PatternGrid
from dipolelab.formats.nec.reader import read_deck

__all__ = ["Deck", "PatternGrid", "read_deck"]
