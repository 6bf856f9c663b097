"""Which ground a model is really solved over, and how to say so."""

from dataclasses import replace

from dipolelab.messages import Message
from dipolelab.physics.mom.layout import Layout
from dipolelab.physics.wires import Ground, RealGround, WireModel

_NOTES = {"sommerfeld": "mom.over_sommerfeld", "reflection": "mom.over_reflection", "mininec": "mom.over_mininec"}


def ground_used(model: WireModel, layout: Layout) -> Ground | None:
    """The model's own, unless a wire touches soil: only perfect ground can take a current from a wire."""
    if isinstance(model.ground, RealGround) and layout.on_ground.any():
        return replace(model.ground, method="mininec")
    return model.ground


def ground_note(ground: Ground | None) -> Message:
    if isinstance(ground, RealGround):
        soil = ground.soil
        return Message(_NOTES[ground.method], permittivity=soil.permittivity, conductivity=soil.conductivity_s_per_m)
    return Message("mom.over_perfect" if ground else "mom.in_free_space")
