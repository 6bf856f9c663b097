"""By how much the program that a file was made for would differ from the figures found here."""

import math
from dataclasses import replace

from dipolelab.formats.deck import Deck, OtherReading
from dipolelab.inputs.declared import USUAL_Z0_OHM
from dipolelab.messages import InputError, Message
from dipolelab.physics.numerics.steps import Steps
from dipolelab.studies.analysis import analyse
from dipolelab.studies.setup import Setup

_MISMATCH = 1 / 3  # the reflection at an SWR of 2


def other_figures(readings: tuple[OtherReading, ...], setup: Setup) -> Steps[list[Message]]:
    """For each other reading of the file, its cause and the figures that this solver gives for it."""
    notes = []
    for why, antenna in readings:
        try:
            main = (yield from analyse(replace(setup, antenna=antenna))).main
        except InputError:
            notes.append(why)
            continue
        figures = {"r": main.r_in_ohm, "x": main.x_in_ohm, "gain": round(main.gain_dbi, 2)}
        notes.append(Message("files.other_figures", why=why, frequency=setup.frequency_hz, **figures))
    return notes


def off_tune_in_mmana(deck: Deck, frequency_hz: float, z_ohm: complex) -> list[Message]:
    """A model that is mismatched here at its own frequency may have been tuned on MMANA's coarser segments."""
    z0_ohm = deck.z0_ohm or USUAL_Z0_OHM
    is_own_frequency = deck.is_mmana and math.isclose(frequency_hz, deck.frequencies_hz[0], rel_tol=1e-6)
    if is_own_frequency and abs(z_ohm - z0_ohm) > _MISMATCH * abs(z_ohm + z0_ohm):
        return [Message("maa.tuned_elsewhere", reference=z0_ohm, difference=abs(z_ohm - z0_ohm))]
    return []
