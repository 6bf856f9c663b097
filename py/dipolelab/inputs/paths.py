"""The distances to be reached by sky wave, and the height of the layer that reflects it."""

import re
from dataclasses import dataclass
from typing import Any

from dipolelab.inputs.bands import entries
from dipolelab.inputs.parameters import Quantity, Text, Values
from dipolelab.messages import InputError

MOST_DISTANCES = 4

_DISTANCE = Quantity(name="distance", default="1km", unit="km", low=1e3, high=2.01e7)


@dataclass(frozen=True, eq=False, kw_only=True)
class Distances(Text):
    """Distances along the ground, with semicolons between. A comma with a space after it also parts them."""

    def read(self, text: str, values: Values, decimal_mark: str = ".") -> Any:
        # Between thousands, as in 5,000 km, a comma is no decimal mark in any language: nobody means 5 km by it.
        listed = entries(re.sub(r"(?<![\d,])(\d\d?),(?=\d00(?!\d))", r"\1", super().read(text, values)))
        if len(listed) > MOST_DISTANCES:
            raise InputError("paths.too_many", limit=MOST_DISTANCES)
        return tuple(dict.fromkeys(_DISTANCE.read(entry, {}, decimal_mark) for entry in listed))


DISTANCES = Distances(name="distances", label="paths.distances")
LAYER_HEIGHT = Quantity(
    name="layer-height", default="300km", unit="km", low=1.5e5, high=6e5, label="paths.layer-height"
)
PARAMETERS = (DISTANCES, LAYER_HEIGHT)
