"""Cutting a wire until the antenna is resonant."""

from collections.abc import Callable

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics import models
from dipolelab.physics.steps import Steps, stage
from dipolelab.studies.design import Antenna, Design

_MOST_TRIALS = 40


def cut_length(
    design: Design[Antenna], build: Callable[[float], Antenna], short_m: float, long_m: float
) -> Steps[float]:
    """The length between two others at which X rises through zero, by the Illinois variant of false position."""

    def reactance(length_m: float, trial: int) -> Steps[float]:
        work = models.solve(build(length_m), design.model, design.frequency_hz)
        solution = yield from stage(work, trial / (trial + 4), (trial + 1) / (trial + 5))
        # Near a pole X itself would stall the search; this keeps its sign and its zero.
        return float(np.arctan(solution.impedance_ohm.imag / 500))

    old_m, new_m = short_m, long_m
    old, new = (yield from reactance(old_m, 0)), (yield from reactance(new_m, 1))
    if not old < 0 < new:
        raise InputError("input.no_resonance")
    for trial in range(2, _MOST_TRIALS):
        length_m = new_m - new * (new_m - old_m) / (new - old)
        found = yield from reactance(length_m, trial)
        old_m, old = (new_m, new) if found * new < 0 else (old_m, old / 2)
        new_m, new = length_m, found
        if abs(found) < 1e-7:
            break
    return new_m
