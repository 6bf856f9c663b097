"""Cutting a dipole or a vertical to the length at which it is resonant."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from dipolelab.design.setup import Setup
from dipolelab.design.shapes import FATTEST, RIBS_REACH, longest_rib_m
from dipolelab.messages import InputError
from dipolelab.physics import models
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.physics.wires.shape_wires import antenna_of
from dipolelab.physics.wires.shapes import Dipole, Shape

_MOST_TRIALS = 40


def resonant_length(setup: Setup, resized: Callable[[float], Shape], short_m: float, long_m: float) -> Steps[float]:
    """The length between two others at which X rises through zero, by the Illinois variant of false position."""

    def reactance(length_m: float, trial: int) -> Steps[float]:
        work = models.solve(antenna_of(resized(length_m)), setup.model, setup.frequency_hz)
        solution = yield from stage(work, trial / (trial + 4), (trial + 1) / (trial + 5))
        # Near a pole X itself would stall the search; this keeps its sign and its zero.
        return float(np.arctan(solution.impedance_ohm.imag / 500))

    if short_m >= long_m:
        raise InputError("input.no_resonance")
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


def _cut_dipole(setup: Setup) -> Steps[tuple[str, float]]:
    """The length at the nearest series resonance."""
    shape, wavelength_m = setup.dipole, setup.wavelength_m
    half_waves_m = (math.floor(shape.length_m / wavelength_m) + 0.5) * wavelength_m
    if half_waves_m - 0.15 * wavelength_m < FATTEST * shape.radius_m:
        raise InputError("input.no_resonance")
    lengths = (half_waves_m - 0.15 * wavelength_m, half_waves_m + 0.03 * wavelength_m)
    return "length", (yield from resonant_length(setup, lambda size: replace(shape, length_m=size), *lengths))


def _cut_vertical(setup: Setup) -> Steps[tuple[str, float]]:
    """The length of the top wires that brings λ₀ to the working wavelength; for a rod or a tall mast, the height."""
    shape, quarter_m = setup.vertical, setup.wavelength_m / 4
    if shape.top_wires and shape.height_m < 0.9 * quarter_m:
        lengths = 0.01 * quarter_m, min(1.1 * quarter_m, longest_rib_m(shape))
        return "top-length", (yield from resonant_length(setup, lambda b: replace(shape, top_length_m=b), *lengths))
    lengths = max(0.1 * quarter_m, FATTEST * shape.radius_m, 1.01 * shape.top_drop_m / RIBS_REACH), 1.02 * quarter_m
    return "height", (yield from resonant_length(setup, lambda h: replace(shape, height_m=h), *lengths))


def cut(setup: Setup) -> Steps[tuple[str, float]]:
    """The name of the length to change in a dipole or a vertical, and its value at resonance by the setup's model."""
    return (_cut_dipole if isinstance(setup.antenna.shape, Dipole) else _cut_vertical)(setup)
