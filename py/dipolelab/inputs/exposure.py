"""The parameters of the map of the near field, and of the estimate of RF exposure."""

import math
from typing import NamedTuple

from dipolelab.inputs.parameters import Choice, Parameter, Quantity, Text, Values, ViewChoice
from dipolelab.physics.exposure.limits import STANDARDS

# The share of its peak envelope power that a transmission has on average, as is customary for each mode.
DUTIES = {"carrier": 1.0, "processed": 0.5, "cw": 0.4, "ssb": 0.2}


def _choice(name: str, *options: str) -> ViewChoice:
    return ViewChoice(name=name, default=options[0], options=options, label=f"exposure.{name}")


def _place(name: str, unit: str, most: float, plane: str, slider: tuple[float, float] | None = None) -> Quantity:
    label, when = f"exposure.{name}", ("map", (plane,))
    return Quantity(name=name, unit=unit, low=-most, high=most, slider=slider, label=label, when=when)


_CHOSEN = (_choice("limit", *STANDARDS), _choice("mode", *DUTIES))
_ON_AIR = Quantity(name="on-air", default="100%", unit="%", low=0.001, high=1, label="exposure.on-air")
EXPOSURE: tuple[Parameter, ...] = (*_CHOSEN, _ON_AIR)
SPOT: tuple[Parameter, ...] = (
    Quantity(name="spot-distance", unit="m", low=0, high=1e4, label="exposure.spot-distance"),
    Quantity(name="spot-azimuth", unit="deg", low=-math.tau, high=math.tau, label="exposure.spot-azimuth"),
    Quantity(name="spot-floor", unit="m", low=-1e4, high=1e4, label="exposure.spot-floor"),
)
# A command shows no list to choose from, so it refuses a limit that it does not know.
FLAGS = (*(Choice(name=p.name, default=p.default, options=p.options, label=p.label) for p in _CHOSEN), _ON_AIR, *SPOT)
MAPPED_BAND = Text(name="map-band", limit=40)
MAP: tuple[Parameter, ...] = (
    _choice("mapped", "share", "e", "h"),
    _choice("map", "upright", "level"),
    _place("map-height", "m", 1e5, "level"),
    _place("map-azimuth", "deg", math.tau, "upright"),
    _place("map-offset", "m", 1e5, "upright"),
)


class Spot(NamedTuple):
    """Where a person stands: how far from below the feed, towards which azimuth or any, and on how high a floor."""

    distance_m: float
    azimuth_rad: float | None
    floor_m: float | None


class ExposureQuestion(NamedTuple):
    """`duty` is the average power over the peak envelope power."""

    standard: str
    duty: float
    spot: Spot | None

    @classmethod
    def of(cls, values: Values) -> "ExposureQuestion":
        spot = Spot(values["spot-distance"], values["spot-azimuth"], values["spot-floor"])
        duty = DUTIES[values["mode"]] * values["on-air"]
        return cls(values["limit"], duty, None if values["spot-distance"] is None else spot)
