"""What the optimiser is asked for: its goal, the limits, the direction, and what it may vary."""

import math
from dataclasses import replace

from dipolelab.inputs.declared import DIRECTION
from dipolelab.inputs.parameters import Choice, Listing, Parameter, Quantity

MOST_VARIABLES = 40


def _number(name: str, unit: str, low: float, high: float, default: str = "", is_whole: bool = False) -> Quantity:
    return Quantity(
        name=name, default=default, unit=unit, low=low, high=high, is_whole=is_whole, label=f"optimise.{name}"
    )


VARY = Listing(name="vary", limit=4000, label="optimise.vary")
BAND = Listing(name="band", limit=400, label="optimise.band")
WEIGHTS = Listing(name="weights", limit=200, label="optimise.weights")
GOAL = Choice(
    name="goal",
    default="gain",
    options=("gain", "swr", "resonance", "efficiency", "front-to-back"),
    label="optimise.goal",
)
LIMITS = (
    _number("max-swr", "", 1.001, 1000),
    _number("min-front-to-back", "dB", -60, 60),
    _number("min-gain", "dBi", -100, 60),
    _number("min-efficiency", "%", 1e-6, 1),
    _number("max-reactance", "ohm", 0.01, 1e6),
)
TOWARDS = tuple(
    _number(parameter.name, "deg", -most, most)
    for parameter, most in zip(DIRECTION, (math.tau, math.pi / 2), strict=True)
)
STARTS = _number("starts", "", 1, 20, is_whole=True)
CUT_ERROR = _number("cut-error", "mm", 1e-6, 10)
TRADE = Choice(name="trade", default="off", options=("off", "on"), label="optimise.trade")

PARAMETERS: tuple[Parameter, ...] = (VARY, BAND, WEIGHTS, GOAL, *LIMITS, *TOWARDS, STARTS, CUT_ERROR, TRADE)
# In a link the plain names belong to the sweep and the patterns' cursor.
IN_LINK = {parameter.name: replace(parameter, name=f"aim-{parameter.name}") for parameter in PARAMETERS}
