"""How far a textbook model is from the full-wave solution, and why."""

import math

from dipolelab.design.shapes import refusal_as_wires
from dipolelab.messages import Message
from dipolelab.physics import models
from dipolelab.physics.models.solution import NEAR_NODE, Solution
from dipolelab.physics.numerics.steps import Steps
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.physics.wires.shape_wires import antenna_of
from dipolelab.physics.wires.shapes import Shape, Vertical

_ALIKE = 0.03  # of |Z|: about what the choice of feed gap alone makes


def with_real_radials(antenna: Antenna, frequency_hz: float) -> Antenna:
    """The antenna with any radials whose loss was only estimated as wires in the soil, if the solver takes those."""
    shape = antenna.shape
    if isinstance(shape, Vertical) and shape.estimated and not refusal_as_wires(shape, frequency_hz):
        return antenna_of(shape.with_radials(as_wires=True))
    return antenna


def full_wave_check(antenna: Antenna, frequency_hz: float) -> Steps[Solution]:
    """Solve by the full-wave model. The first step does nothing, so the page draws the textbook's answer first."""
    yield 0.0
    return (yield from models.solve(with_real_radials(antenna, frequency_hz), "mom", frequency_hz))


def _cause(shape: Shape, textbook: Solution) -> str:
    if textbook.impedance_ohm.real > 30 and abs(textbook.feed_current) < 2 * NEAR_NODE:
        return "node"
    if isinstance(shape, Vertical) and shape.top_wires:
        return "top"
    if textbook.model == "emf":
        return "sine"
    return "short" if shape.path_m / textbook.wavelength_m < 0.15 else "end_effect"


def difference(shape: Shape, textbook: Solution, full_wave: Solution) -> Message:
    apart_ohm = abs(textbook.impedance_ohm - full_wave.own_ohm)
    share = apart_ohm / abs(full_wave.own_ohm)
    return Message(
        "page.alike" if share < _ALIKE else "page.difference" if math.isfinite(share) else "page.difference_unbounded",
        model=Message(f"page.by_{textbook.model}"),
        apart=apart_ohm,
        limit=_ALIKE,
        cause=Message(f"page.cause_{_cause(shape, textbook)}"),
    )
