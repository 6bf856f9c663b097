"""A deck's SY constants as parameters, named `sy-<name>`."""

import math
from collections.abc import Mapping

from dipolelab.inputs.parameters import Quantity, Values

PREFIX = "sy-"


def parameters(symbols: Mapping[str, float]) -> dict[str, Quantity]:
    """By the names that the deck gives them."""
    return {
        name: Quantity(
            name=PREFIX + name.lower(),
            default=f"{value:.12g}",
            unit="",
            low=-math.inf,
            high=math.inf,
            slider=(value - abs(value) / 2, value + abs(value) / 2) if value else (-1, 1),
            caption=name,
            digits=5,
        )
        for name, value in symbols.items()
    }


def changed(symbols: Mapping[str, float], values: Values) -> dict[str, float]:
    """The symbols to which `values` give other values than the deck does."""
    given = {name: values.get(PREFIX + name.lower(), value) for name, value in symbols.items()}
    return {name: value for name, value in given.items() if f"{value:.12g}" != f"{symbols[name]:.12g}"}
