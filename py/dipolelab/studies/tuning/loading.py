"""A short dipole or vertical, brought to resonance by a coil at its feed, its middle or near its top."""

import math
from dataclasses import dataclass, replace

import numpy as np

from dipolelab.design.setup import Figures, Setup
from dipolelab.messages import InputError
from dipolelab.physics import mom
from dipolelab.physics.feed.chain import Feed
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.roots import first_zero
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.physics.wires.components import Coil
from dipolelab.physics.wires.shape_wires import antenna_of
from dipolelab.physics.wires.shapes import Vertical

PLACES = {"base": 0.0, "centre": 0.5, "top": 0.85}  # of a mast or an arm


@dataclass(frozen=True)
class CoilPlace:
    """One place for the coil. `load_at` is its share of the way to the tip; zero stands for the tuning element."""

    place: str
    load_at: float
    figures: Figures


def _with_coil(setup: Setup, load_at: float, coil: Coil | None) -> Setup:
    """The same antenna with this coil, fed directly and solved by `mom`. With no coil it is tuned at the feed."""
    shape = setup.antenna.shape
    assert shape
    antenna = antenna_of(replace(shape, construction=replace(shape.construction, load=coil, load_at=load_at)))
    feed = Feed(setup.feed.z0_ohm, setup.feed.power_w, setup.feed.stock, is_tuned=coil is None)
    return replace(setup, antenna=antenna, model="mom", feed=feed)


def _resonating_h(setup: Setup, load_at: float, bare_ohm: complex) -> Steps[float | None]:
    """The least inductance that makes X zero. Z is a bilinear function of it, so two more solutions fix it."""
    omega = math.tau * setup.frequency_hz
    tried_h, changes = [-bare_ohm.imag / omega * share for share in (0.5, 1)], []
    for index, inductance_h in enumerate(tried_h):
        loaded = _with_coil(setup, load_at, Coil(inductance_h)).antenna
        solved = yield from stage(mom.solve(loaded, setup.frequency_hz), index / 2, (index + 1) / 2)
        changes.append(solved.impedances_ohm[0] - bare_ohm)
    # L / (Z − Z_bare) is linear in L.
    first, second = (inductance_h / change for inductance_h, change in zip(tried_h, changes, strict=True))

    def reactance(inductance_h: Floats) -> Floats:
        line = first + (second - first) * (inductance_h - tried_h[0]) / (tried_h[1] - tried_h[0])
        # Times |line|², which keeps its sign and takes away the pole just above the zero.
        return np.asarray(bare_ohm.imag * np.abs(line) ** 2 - inductance_h * line.imag)

    return first_zero(reactance, tried_h[1] * np.geomspace(0.1, 1000, 2000))


def compare_loading(setup: Setup) -> Steps[list[CoilPlace]]:
    """Load the antenna at each of `PLACES`. The list is empty unless it is under a quarter wave and needs a coil."""
    shape, frequency_hz = setup.antenna.shape, setup.frequency_hz
    if not shape or shape.path_m > setup.wavelength_m / 4:
        return []
    yield 0.0
    try:
        fed = yield from stage(_with_coil(setup, 0.0, None).solve(), 0, 0.2)
    except InputError:  # a textbook model takes wires that the solver does not
        return []
    bare_ohm, found = fed.solution.impedance_ohm, []
    for index, (place, share) in enumerate(PLACES.items() if bare_ohm.imag < 0 else ()):
        load_at = share * (shape.height_m / shape.path_m if isinstance(shape, Vertical) else 1)
        if share:
            start = 0.4 * index - 0.2
            inductance_h = yield from stage(_resonating_h(setup, load_at, bare_ohm), start, start + 0.2)
            if inductance_h is None:
                continue
            coil = Coil(inductance_h, setup.feed.stock.q_of_coil(inductance_h, frequency_hz))
            fed = yield from stage(_with_coil(setup, load_at, coil).solve(), start + 0.2, start + 0.4)
        for duty in fed.duties[:1]:
            figures = {
                "coil_inductance_h": duty.inductance_h,
                "r_radiation_ohm": fed.efficiency * fed.impedance_ohm.real,
                "r_total_ohm": fed.impedance_ohm.real,
                "efficiency": fed.efficiency,
                "coil_voltage_v": duty.voltage_v,
                "coil_heat_w": duty.heat_w,
            }
            found.append(CoilPlace(place, load_at, figures))
    return found
