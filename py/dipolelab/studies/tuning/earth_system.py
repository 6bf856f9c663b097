"""A vertical's radials: the current in them, what they cost in gain, and how best to lay a given length of wire."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from dipolelab.design.setup import Figures, Setup
from dipolelab.messages import InputError
from dipolelab.physics.feed.power_flow import FedAntenna
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.physics.wires.shape_wires import radial_wires
from dipolelab.studies.analysis import vertical
from dipolelab.studies.fields.ground_wave import ground_wave

COUNTS = (2, 4, 8, 16, 32, 64, 128)
_SHARES_OF_WIRE = (0.5, 1, 2)
_LONGEST_WAVES = 1.0  # no builder lays a radial longer than this
_USUAL_DEPTH_M, _USUAL_HEIGHT_M = 0.05, 3.0
_MOST_ELEVATED = 8


class RadialPlan(NamedTuple):
    """One way to lay the radials. Its gain is the sky wave's, from the transmitter."""

    radial_wire_m: float
    radial_count: int
    radial_length_m: float
    radial_height_m: float
    r_terminal_ohm: float
    sky_gain_dbi: float


def sky_figures(setup: Setup, fed: FedAntenna) -> Steps[Figures]:
    """The sky wave's gain and take-off angle, which compare among all kinds of radials."""
    shape = setup.vertical
    sky = (yield from vertical.sky_wave(shape, setup.frequency_hz)) if shape.estimated else fed.solution
    return vertical.sky_figures(fed, sky)


def earth_figures(setup: Setup) -> Steps[Figures]:
    """What the terminals show, the earth's part in it, and the sky wave."""
    yield 0.0
    fed = yield from stage(setup.solve(), 0, 0.8)
    terminals = {"r_terminal_ohm": fed.terminal_ohm.real, "x_terminal_ohm": fed.terminal_ohm.imag}
    return terminals | {"ground_loss_ohm": fed.earth_ohm or math.nan} | (yield from sky_figures(setup, fed))


def usual_wire_m(setup: Setup) -> float:
    """The length of radial wire to plan with: what is laid now, or else eight times the mast's height."""
    shape = setup.vertical
    assert shape.radials
    return shape.radials.count * shape.radials.length_m or 8 * shape.height_m


def plans(setup: Setup, wire_m: float) -> Steps[list[RadialPlan]]:
    """Half, all and twice this wire, buried as ever more and shorter radials; and the same wire elevated.

    A plan that cannot be solved or fed is left out.
    """
    shape, quarter_m = setup.vertical, setup.wavelength_m / 4
    assert shape.radials
    depth_m = shape.radials.depth_m if shape.buried and shape.radials.count else _USUAL_DEPTH_M
    trials = [
        (share * wire_m, shape.with_radials(count=n, length_m=share * wire_m / n, height_m=0.0, depth_m=depth_m))
        for share in _SHARES_OF_WIRE
        for n in COUNTS
        if share * wire_m / n <= _LONGEST_WAVES * setup.wavelength_m
    ]
    if shape.buried:
        count = min(max(int(wire_m / quarter_m), 2), _MOST_ELEVATED)
        sizes = {"length_m": min(wire_m / count, quarter_m), "height_m": min(_USUAL_HEIGHT_M, quarter_m / 4)}
        trials.append((wire_m, shape.with_radials(count=count, depth_m=0.0, rod_m=0.0, insulation=None, **sizes)))
    found = []
    for index, (total_m, trial) in enumerate(trials):
        yield index / len(trials)
        assert trial.radials
        try:
            work = setup.reshaped(trial).with_radials_as_wires().solve()
            fed = yield from stage(work, index / len(trials), (index + 1) / len(trials))
            gain_dbi = vertical.sky_figures(fed, fed.solution)["sky_gain_dbi"]
        except InputError:
            continue
        radials = trial.radials
        found.append(
            RadialPlan(total_m, radials.count, radials.length_m, radials.height_m, fed.terminal_ohm.real, gain_dbi)
        )
    return found


@dataclass(frozen=True, eq=False)
class RadialCurrents:
    """Peak amperes against the distance from the mast: in each radial, (radials, places), and in all together."""

    distance_m: Floats
    each_a: Floats
    together_a: Floats


def radial_currents(setup: Setup, fed: FedAntenna) -> RadialCurrents:
    """The currents at the stated power, for a vertical whose radials are among its wires."""
    shape, meshed = setup.vertical, fed.solution.meshed
    assert meshed
    assert shape.radials
    fractions = np.linspace(0, 1, 161) ** 1.5  # crowded towards the mast, where a lossy soil takes the current quickly
    currents = np.array([meshed.currents.along(wire, fractions) for wire in radial_wires(shape)]) * fed.current_scale
    return RadialCurrents(fractions * shape.radials.length_m, np.abs(currents), np.abs(currents.sum(axis=0)))


def report(setup: Setup, fed: FedAntenna, wire_m: float | None) -> Steps[dict[str, Any]]:
    """A report's `estimate`, `ground_wave` and `radial_plans`, where each applies."""
    shape, found = setup.vertical, dict[str, Any]()
    if shape.buried and shape.buried.count and shape.is_over_soil:
        found["estimate"] = yield from earth_figures(setup.with_radials_as_wires(False))
    if shape.is_over_soil:
        found["ground_wave"] = (yield from ground_wave(fed.solution, setup.distance_m)).figures(fed)
    if wire_m:
        found["radial_plans"] = [plan._asdict() for plan in (yield from plans(setup, wire_m))]
    return found
