"""How far a textbook model is from the full-wave solution, and why."""

import math

from dipolelab.messages import Message
from dipolelab.physics.antennas import Dipole, Vertical
from dipolelab.physics.solution import NEAR_NODE, Solution


def _cause(antenna: Dipole | Vertical, textbook: Solution) -> str:
    arm_m = antenna.arm_m if isinstance(antenna, Dipole) else antenna.path_m
    waves = arm_m / textbook.wavelength_m
    if textbook.impedance_ohm.real > 30 and abs(textbook.feed_current) < 2 * NEAR_NODE:
        return "node"
    if isinstance(antenna, Vertical) and antenna.top_wires:
        return "top"
    if textbook.model == "emf":
        return "sine"
    return "short" if waves < 0.15 else "end_effect"


def difference(antenna: Dipole | Vertical, textbook: Solution, full_wave: Solution) -> Message:
    apart_ohm = abs(textbook.impedance_ohm - full_wave.impedance_ohm)
    return Message(
        "page.difference" if math.isfinite(apart_ohm) else "page.difference_unbounded",
        model=Message(f"page.by_{textbook.model}"),
        apart=apart_ohm,
        share=round(apart_ohm / abs(full_wave.impedance_ohm), 3),
        gain=round(abs(textbook.beam.dbi - full_wave.beam.dbi), 2),
        cause=Message(f"page.cause_{_cause(antenna, textbook)}"),
    )
