"""A design as it is to be built. Only the full-wave model is good enough to cut wire by."""

import math
from contextlib import suppress

from dipolelab.design.design import Design
from dipolelab.messages import InputError, Message
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.studies.tuning.cutting import cut

_AT_RESONANCE = 0.002  # of the length: so near to the textbook's resonant one, a design is meant to be resonant


def as_built(design: Design) -> Steps[tuple[Design, list[Message]]]:
    """A textbook's design under the full-wave model, and a note that says what has changed.

    One that the textbook has cut to resonance is cut again, since real wire is not resonant at that length.
    """
    setup, built, model = design.setup, design.moved_to({"model": "mom"}), Message(f"page.by_{design.setup.model}")
    try:
        yield from stage(built.setup.solve(), 0, 0.2)
    except InputError as error:
        return design, [Message("build.textbook_only", cause=error.message)]
    with suppress(InputError):
        name, textbook_m = yield from stage(cut(setup), 0.2, 0.3)
        if math.isclose(design.values[name], textbook_m, rel_tol=_AT_RESONANCE):
            real_m = round((yield from stage(cut(built.setup), 0.3, 1))[1], 4 if textbook_m > 0.5 else 7)
            words = {"textbook": design.values[name], "real": real_m}
            return built.moved_to({name: real_m}), [Message("build.cut_again", model=model, **words)]
    return built, [Message("build.by_full_wave")]
