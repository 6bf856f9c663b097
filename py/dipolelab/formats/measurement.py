"""Measured impedances, from a file of any format."""

from dataclasses import dataclass

import numpy as np

from dipolelab.messages import InputError, Message
from dipolelab.physics.numerics.arrays import Complexes, Floats

MAX_POINTS = 100_001


@dataclass(frozen=True, eq=False)
class Measurement:
    frequencies_hz: Floats  # rising, and above zero
    impedances_ohm: Complexes  # finite
    z0_ohm: float
    notes: tuple[Message, ...]


def tidied(frequencies: Floats, z: Complexes, z0: float, notes: list[Message]) -> Measurement:
    """The usable points in rising order, with a note of each kind that is left out or doubtful."""
    usable = np.isfinite(frequencies) & (frequencies > 0) & np.isfinite(z)
    if not usable.any():
        raise InputError("touchstone.no_usable_point")
    rising, first = np.unique(frequencies[usable], return_index=True)
    z = z[usable][first]
    for key, count in (
        ("touchstone.points_left_out", np.count_nonzero(~usable)),
        ("touchstone.repeated_points", np.count_nonzero(usable) - len(first)),
        ("touchstone.negative_resistance", np.count_nonzero(z.real < 0)),
    ):
        if count:
            notes.append(Message(key, count=int(count)))
    return Measurement(rising, z, z0, tuple(notes))
