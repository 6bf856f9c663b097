"""Any model of a dipole or a vertical, by its name."""

from dipolelab.physics import textbook
from dipolelab.physics.antennas import Dipole, Vertical
from dipolelab.physics.solution import Solution, Sweep
from dipolelab.physics.steps import Steps


def solve(antenna: Dipole | Vertical, model: str, frequency_hz: float) -> Steps[Solution]:
    yield from ()
    return textbook.solve(antenna, model, frequency_hz)


def sweep(antenna: Dipole | Vertical, model: str, low_hz: float, high_hz: float) -> Steps[Sweep]:
    """The input impedance as a function that is quick to call between two frequencies."""
    yield from ()
    return lambda frequency_hz: textbook.impedance(antenna, model, frequency_hz)
