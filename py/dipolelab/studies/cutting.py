"""Cutting wire: the length at which an antenna is resonant, and the pieces of which it is built."""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics import models
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.physics.wires.shape_wires import antenna_of
from dipolelab.physics.wires.shapes import Shape, Vertical
from dipolelab.studies.setup import Setup

_MOST_TRIALS = 40


def resonant_length(setup: Setup, resized: Callable[[float], Shape], short_m: float, long_m: float) -> Steps[float]:
    """The length between two others at which X rises through zero, by the Illinois variant of false position."""

    def reactance(length_m: float, trial: int) -> Steps[float]:
        work = models.solve(antenna_of(resized(length_m)), setup.model, setup.frequency_hz)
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


def pieces(antenna: Antenna) -> Iterator[tuple[float, float]]:
    """The length and diameter of each piece of wire. A source, a load or a line divides the wire that it sits in."""
    gaps = [source.gap for source in antenna.sources] + [load.span for load in antenna.loads if load.lumped]
    gaps += [gap for line in antenna.networks for gap in line.gaps]
    breaks: dict[int, set[float]] = {}
    for gap in gaps:
        if gap.start > 1e-9 and gap.stop < 1 - 1e-9:  # one at the end of a wire divides nothing
            breaks.setdefault(gap.wire, set()).add(round((gap.start + gap.stop) / 2, 12))
    ends, longest_m = (
        {gap.wire for line in antenna.networks for gap in line.gaps},
        max(w.length_m for w in antenna.wires),
    )
    for index, wire in enumerate(antenna.wires):
        if index in ends and wire.length_m < longest_m / 20:  # it only stands for the terminals of a line
            continue
        for start, stop in pairwise([0.0, *sorted(breaks.get(index, ())), 1.0]):
            yield (stop - start) * wire.length_m, 2 * wire.radius_m
    shape = antenna.shape
    if isinstance(shape, Vertical) and shape.estimated:
        yield from [(shape.estimated.length_m, 2 * shape.estimated.radius_m)] * shape.estimated.count


def conductor_length(antenna: Antenna) -> float | None:
    """The length of an antenna that is one unloaded conductor: a wire, or two end to end. Otherwise None."""
    wires = antenna.wires
    if len(wires) > 2 or antenna.networks or any(load.lumped for load in antenna.loads):
        return None
    gap_m = min(math.dist(one, other) for one in antenna.ends_m[0] for other in antenna.ends_m[-1])
    return sum(wire.length_m for wire in wires) if gap_m <= wires[0].radius_m else None
