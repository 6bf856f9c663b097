"""A NEC or MMANA file in the Wires place, with its symbols as sliders."""

import math
from functools import lru_cache

from dipolelab.formats.deck import Deck
from dipolelab.formats.models import read_model
from dipolelab.inputs.parameters import Quantity, Text, Values
from dipolelab.messages import InputError

# The text goes into the link, and browsers take links of about 2 MB.
FILE = Text(name="file", limit=300_000, label="wires.file")
SYMBOL_PREFIX = "sy-"
_MOST_SLIDERS = 60


@lru_cache(maxsize=4)
def _read(text: str, symbols: tuple[tuple[str, float], ...] = ()) -> Deck:
    return read_model(text, dict(symbols))


def as_written(text: str) -> Deck:
    if len(text) > FILE.limit:
        raise InputError("wires.file_too_long", limit=FILE.limit)
    return _read(text)


@lru_cache(maxsize=2)
def symbols(text: str) -> dict[str, Quantity]:
    """A parameter for each of the deck's constants, by the name that the deck gives it."""
    try:
        constants = list(as_written(text).symbols.items())[:_MOST_SLIDERS]
    except InputError:  # which is reported when the model is wanted
        return {}
    return {
        name: Quantity(
            name=SYMBOL_PREFIX + name.lower(),
            default=f"{value:.12g}",
            unit="",
            low=-math.inf,
            high=math.inf,
            slider=(value - abs(value) / 2, value + abs(value) / 2) if value else (-1, 1),
            caption=name,
            digits=5,
        )
        for name, value in constants
    }


def deck(values: Values) -> Deck | None:
    if values["template"] != "file":
        return None
    written = as_written(values["file"]).symbols
    given = ((name, values[parameter.name]) for name, parameter in symbols(values["file"]).items())
    return _read(
        values["file"], tuple((name, value) for name, value in given if f"{value:.12g}" != f"{written[name]:.12g}")
    )
