"""NEC-2 card decks, with the additions of 4nec2 and xnec2c."""

from dipolelab.formats.nec.cautions import Caution, find_cautions
from dipolelab.formats.nec.reader import read_deck
from dipolelab.formats.nec.writer import write_deck

__all__ = ["Caution", "find_cautions", "read_deck", "write_deck"]
