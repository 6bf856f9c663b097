"""How far the resonance moves when a wire is trimmed."""

import math
from collections.abc import Iterable

import numpy as np

from dipolelab.design.design import Design
from dipolelab.messages import InputError
from dipolelab.physics.feed import networks
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.physics.wires.shapes import Shape, Vertical

TRIM_M = 0.01

_NUDGE = 1e-6  # a relative change within which even a very sharp circuit is linear
_TRIM_STEP = 0.005  # a relative change of length that is large enough to swamp a change of mesh


def _trimmed_lengths(shape: Shape | None, names: Iterable[str]) -> tuple[str, ...]:
    """The names of the parameters that a builder cuts to move the antenna's resonance."""
    lengths = (
        ["height", "top-length", *["radial-length"] * bool(shape.foot_m)] if isinstance(shape, Vertical) else ["length"]
    )
    return tuple(name for name in lengths if name in names)


def trim_shifts(design: Design) -> Steps[dict[str, float]]:
    """The hertz by which resonance rises when each of the lengths is cut by `TRIM_M`, with every part left alone.

    That is Δl (∂X/∂l) / (∂X/∂f) of the tuned antenna. With a network it is the move of the dip in SWR: the real part
    of the same ratio for the whole impedance at the transmitter.
    """
    setup = design.setup
    names = _trimmed_lengths(setup.antenna.shape, design.quantities)
    if not names:
        return {}
    parts = len(names) + 2
    fed = yield from stage(setup.solve(), 0, 1 / parts)
    frequency_hz, chain = fed.solution.frequency_hz, fed.chain
    stages = [link.stage for link in chain.links if chain.networks or link.role == "tuning"]

    def slope(loads_ohm: Complexes, frequencies_hz: Floats) -> complex:
        """Half the change in the transmitter's load between two cases. Without a network only X counts."""
        first, second = networks.input_impedance(stages, loads_ohm, frequencies_hz).tolist()
        return complex(second - first if chain.networks else (second - first).imag) / 2

    sweep = yield from stage(setup.sweep(0.98 * frequency_hz, 1.02 * frequency_hz), 1 / parts, 2 / parts)
    either_side = _NUDGE * np.array([-1, 1])
    near_hz = frequency_hz * (1 + either_side)
    per_hz = slope(sweep(near_hz) + fed.loss_ohm, near_hz) / (_NUDGE * frequency_hz)
    shifts = dict.fromkeys(names, math.nan)
    for index, name in enumerate(names if 0 < abs(per_hz) < math.inf else (), 2):
        length_m = design.values[name]
        try:
            shorter = design.moved_to({name: length_m * (1 - _TRIM_STEP)}).setup
            cut = yield from stage(shorter.solve(), index / parts, (index + 1) / parts)
        except InputError:
            continue
        if not math.isfinite(abs(fed.terminal_ohm - cut.terminal_ohm)):
            continue
        loads_ohm = fed.terminal_ohm + either_side * (fed.terminal_ohm - cut.terminal_ohm) / _TRIM_STEP
        per_m = slope(loads_ohm, np.full(2, frequency_hz)) / (_NUDGE * length_m)
        shifts[name] = TRIM_M * (per_m / per_hz).real
    return shifts
