"""Any model of a dipole or a vertical, by its name."""

from dipolelab.physics import full_wave, textbook
from dipolelab.physics.antennas import Dipole, Vertical
from dipolelab.physics.built import wire_model
from dipolelab.physics.solution import Solution, Sweep
from dipolelab.physics.steps import Steps


def solve(antenna: Dipole | Vertical, model: str, frequency_hz: float, refinement: int = 0) -> Steps[Solution]:
    if model == "mom":
        return (yield from full_wave.solve(antenna, frequency_hz, refinement))
    return textbook.solve(antenna, model, frequency_hz)


def sweep(antenna: Dipole | Vertical, model: str, low_hz: float, high_hz: float) -> Steps[Sweep]:
    """The input impedance as a function that is quick to call between two frequencies."""
    if model == "mom":
        return (yield from full_wave.sweep(wire_model(antenna), low_hz, high_hz))
    return lambda frequency_hz: textbook.impedance(antenna, model, frequency_hz)
