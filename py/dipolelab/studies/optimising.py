"""Optimising any antenna within bounds, and confirming the optimum."""

import math

import numpy as np

from dipolelab.messages import InputError, Message
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.simplex import minimise
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.studies.parametric import Parametric, Variable, trial
from dipolelab.studies.power_flow import FedAntenna
from dipolelab.studies.setup import Setup

# The figure that each goal concerns, and the sign that makes it a cost.
_AIMS = {
    "resonance": ("x_terminal_ohm", 0),
    "swr": ("band_swr", 1),
    "efficiency": ("efficiency", -1),
    "gain": ("system_gain_dbi", -1),
}
_AGREEMENT = 0.05  # of |Z|, SWR, efficiency or gain, between the optimum and its check
_RESONANT = 0.02  # |X| over R
_HAS_FRONT = 1.02  # the least ratio of front to back
_TURNING_COST = 10
_AT_BOUND = 1e-3  # of the range


def _front(setup: Setup) -> Steps[float | None]:
    """The azimuth of the main lobe; None for an antenna that has no front."""
    solution = (yield from setup.solve()).solution
    beam = solution.beam
    return beam.phi_rad if beam.gain > _HAS_FRONT * solution.pattern(beam.theta_rad, beam.phi_rad + math.pi) else None


def _forward_gain_dbi(fed: FedAntenna, front_rad: float | None) -> float:
    """The main lobe's gain. A lobe that has turned away from the front counts against the design."""
    gain_dbi, beam = fed.figures["system_gain_dbi"], fed.solution.beam
    if front_rad is not None:
        forward = float(fed.solution.pattern(beam.theta_rad, front_rad))
        gain_dbi -= _TURNING_COST * (beam.dbi - 10 * math.log10(max(forward, 1e-10)))
    return -math.inf if math.isnan(gain_dbi) else gain_dbi


def optimise(
    parametric: Parametric, variables: tuple[Variable, ...], goal: str, band: float
) -> Steps[dict[str, float]]:
    """The best values of the variables, by name."""
    if not variables:
        raise InputError("build.nothing_varied", "vary")
    (key, sign), refusals = _AIMS[goal], [Message("page.untunable")]

    front_rad = (yield from stage(_front(parametric.build()), 0, 0)) if goal == "gain" else None

    def changes(fractions: Floats) -> dict[str, float]:
        return {v.parameter.name: v.at(fraction) for v, fraction in zip(variables, fractions.tolist(), strict=True)}

    def cost(fractions: Floats) -> Steps[float]:
        try:
            setup = parametric.build(changes(fractions))
            if goal == "gain":
                return -_forward_gain_dbi((yield from setup.solve()), front_rad)
            value = (yield from trial(setup, band))[key]
        except InputError as error:
            refusals.append(error.message)
            return math.inf
        return math.inf if math.isnan(value) else sign * value if sign else abs(value)

    start = np.array([(parametric.values[v.parameter.name] - v.low) / (v.high - v.low) for v in variables])
    best, least = yield from minimise(cost, start.clip(0, 1))
    if least == math.inf:
        raise InputError("build.nothing_in_range", "vary", cause=refusals[-1])
    return changes(best)


def confirm(parametric: Parametric, band: float) -> Steps[tuple[dict[str, float], dict[str, float]]]:
    """The figures as they stand, and by the method of moments with every element halved."""
    build = parametric.build()
    return (yield from stage(trial(build, band), 0, 0.3)), (yield from stage(trial(build, band, 1), 0.3, 1))


def agrees(goal: str, found: dict[str, float], fine: dict[str, float]) -> bool:
    """Whether the figure that the goal concerns holds on the finer mesh."""
    key = _AIMS[goal][0]
    if goal == "gain":
        return abs(found[key] - fine[key]) <= 10 * math.log10(1 + _AGREEMENT)
    scale = math.hypot(fine["r_in_ohm"], fine["x_terminal_ohm"]) if goal == "resonance" else fine[key]
    return abs(found[key] - fine[key]) <= _AGREEMENT * scale < math.inf


def cautions(
    parametric: Parametric, variables: tuple[Variable, ...], goal: str, found: dict[str, float], fine: dict[str, float]
) -> list[Message]:
    """What is wrong with an optimum, at which `parametric` stands."""
    messages = [] if agrees(goal, found, fine) else [Message("build.not_confirmed")]
    if goal == "resonance" and not abs(found["x_terminal_ohm"]) <= _RESONANT * found["r_in_ohm"]:
        messages.append(Message("build.not_resonant"))
    places = [(parametric.values[v.parameter.name] - v.low) / (v.high - v.low) for v in variables]
    return messages + [Message("build.at_bound")] * any(min(place, 1 - place) < _AT_BOUND for place in places)
