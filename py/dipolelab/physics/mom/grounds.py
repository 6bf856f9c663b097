"""Which ground a model is really solved over, and how to say so."""

from dataclasses import replace

from dipolelab.messages import Message
from dipolelab.physics.ground.soils import Ground, RealGround, takes_buried_wires
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.physics.wires.junctions import Layout

_NOTES = {"sommerfeld": "mom.over_sommerfeld", "reflection": "mom.over_reflection", "mininec": "mom.over_mininec"}


def ground_used(antenna: Antenna, layout: Layout) -> Ground | None:
    """The model's own, unless a wire touches soil: the reflection-coefficient approximation cannot treat that."""
    if takes_buried_wires(antenna.ground) and layout.touches_soil:
        return replace(antenna.ground, method="sommerfeld")
    return antenna.ground


def ground_note(ground: Ground | None) -> Message:
    if isinstance(ground, RealGround):
        soil = ground.soil
        return Message(_NOTES[ground.method], permittivity=soil.permittivity, conductivity=soil.conductivity_s_per_m)
    return Message("mom.over_perfect" if ground else "mom.in_free_space")
