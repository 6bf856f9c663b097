"""The parameters of the map of the near field, and of the estimate of RF exposure."""

import math

from dipolelab.inputs.parameters import Choice, Parameter, Quantity, Text, ViewChoice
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
