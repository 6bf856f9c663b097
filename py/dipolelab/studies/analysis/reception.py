"""What a plane wave induces in an antenna."""

from dataclasses import dataclass

import numpy as np

from dipolelab.design.setup import Figures
from dipolelab.physics import mom
from dipolelab.physics.models.full_wave import current_places
from dipolelab.physics.numerics.steps import Steps
from dipolelab.physics.wires.antenna import Antenna, PlaneWave


@dataclass(frozen=True, eq=False)
class Induced:
    """The currents with every source's gap shorted, and the EMF at the first source with all of them open."""

    currents: mom.Currents
    figures: Figures


def induced(antenna: Antenna, frequency_hz: float, wave: PlaneWave) -> Steps[Induced]:
    found = yield from mom.receive(antenna, frequency_hz, wave)
    places = enumerate(current_places(antenna, frequency_hz))
    figures = {"induced_current_a": max(float(np.abs(found.currents.along(*wire)).max()) for wire in places)}
    if found.open_circuit_v:
        figures["received_emf_v"] = abs(found.open_circuit_v[0])
    return Induced(found.currents, figures)
