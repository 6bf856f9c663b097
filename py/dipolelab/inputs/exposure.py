"""The parameters of the map of the near field, and of the estimate of RF exposure."""

import math

from dipolelab.inputs.parameters import Parameter, Quantity, ViewChoice

# The share of its peak envelope power that a transmission has on average, as is customary for each mode.
DUTIES = {"carrier": 1.0, "processed": 0.5, "cw": 0.4, "ssb": 0.2}
LIMITS = ("icnirp-public", "icnirp-workers", "fcc-public", "fcc-controlled")


def _choice(name: str, *options: str) -> ViewChoice:
    return ViewChoice(name=name, default=options[0], options=options, label=f"exposure.{name}")


def _place(name: str, unit: str, most: float, plane: str, slider: tuple[float, float] | None = None) -> Quantity:
    label, when = f"exposure.{name}", ("map", (plane,))
    return Quantity(name=name, unit=unit, low=-most, high=most, slider=slider, label=label, when=when)


EXPOSURE: tuple[Parameter, ...] = (
    _choice("limit", *LIMITS),
    _choice("mode", *DUTIES),
    Quantity(name="on-air", default="100%", unit="%", low=0.001, high=1, label="exposure.on-air"),
)
MAP: tuple[Parameter, ...] = (
    _choice("mapped", "share", "e", "h"),
    _choice("map", "upright", "level"),
    _place("map-height", "m", 1e5, "level"),
    _place("map-azimuth", "deg", math.tau, "upright"),
    _place("map-offset", "m", 1e5, "upright"),
)
