"""What is to be said of a design: whether it meets the limits, which of them bind, and whether a finer mesh agrees."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from dipolelab.inputs.aims import LIMITS
from dipolelab.messages import Amount, InputError, Message
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.studies.design import scoring
from dipolelab.studies.design.brief import Brief, short_name
from dipolelab.studies.design.performance import across_bands
from dipolelab.studies.setup import Figures

_BINDS = 0.05  # of an excess
_AT_BOUND = 1e-3  # of a range
_RESONANT_OHM = 2
_UNNOTICED = 0.005  # of a cost: so many decibels of gain, or a tenth of an ohm at resonance
# How far a figure may move on the finer mesh: in its own unit, and as a share of itself.
_AGREEMENT = {
    "least_gain_dbi": (0.2, 0),
    "worst_swr": (0, 0.05),
    "least_front_to_back_db": (0, 0.1),
    "least_efficiency": (0, 0.05),
    "worst_reactance_ohm": (3, 0.05),
}


def limit_words(name: str, limit: float) -> Message:
    unit = next(parameter.dimension for parameter in LIMITS if parameter.name == name)
    return Message(f"optimise.{name}_words", limit=Amount(limit, unit or "num"))


@dataclass(frozen=True)
class Verdict:
    """`broken` and `binding` name limits, and `at_bounds` variables."""

    found: Figures
    finer: Figures
    broken: tuple[str, ...]
    binding: tuple[str, ...]
    at_bounds: tuple[str, ...]
    is_confirmed: bool
    warnings: tuple[Message, ...]


def judge(brief: Brief) -> Steps[Verdict]:
    """The verdict on the antenna as the brief has it now."""
    yield 0.0
    performance = yield from stage(across_bands(brief, brief.start), 0, 0.25)
    found, finer = performance.worst, (yield from stage(across_bands(brief, brief.start, 1), 0.25, 1)).worst
    limits = dict(brief.limits)
    broken = tuple(name for name, limit in brief.limits if not scoring.holds(name, limit, found))
    near = (name for name, limit in brief.limits if scoring.excess(name, limit, performance).max() > -_BINDS)
    places = zip(brief.variables, brief.start.tolist(), strict=True)
    at_bounds = tuple(short_name(v.parameter) for v, place in places if min(place, 1 - place) < _AT_BOUND)
    is_confirmed = all(
        abs(finer[key] - found[key]) <= max(_AGREEMENT[key][0], _AGREEMENT[key][1] * abs(found[key]))
        for key in (scoring.FIGURE_OF[name] for name in (brief.goal, *limits))
    )
    warnings = [Message("optimise.not_met", limit=limit_words(name, limits[name])) for name in broken]
    warnings += [Message("optimise.not_met_advice")] * bool(broken)
    if brief.goal == "resonance" and found["worst_reactance_ohm"] > _RESONANT_OHM:
        warnings.append(Message("build.not_resonant"))
    if brief.goal == "gain" and found["least_front_to_back_db"] < -1:
        warnings.append(Message("optimise.reversed"))
    warnings += [] if is_confirmed else [Message("optimise.not_confirmed")]
    binding = tuple(name for name in near if name not in broken)
    return Verdict(found, finer, broken, binding, at_bounds, is_confirmed, tuple(warnings))


def _standing(brief: Brief) -> Steps[tuple[float, float]]:
    """How far the antenna as the brief has it breaks the limits, and its cost."""
    found = yield from across_bands(brief, brief.start, has_efficiency=brief.concerns_efficiency)
    return float(scoring.excesses(brief, found).max(initial=0)), float(scoring.costs(brief.goal, found).max())


def first_as_good(exact: Brief, roundings: Sequence[dict[str, float]]) -> Steps[int | None]:
    """The index of the first values that are within bounds, break no further limit, and serve the goal as well."""
    try:
        exact_excess, exact_cost = yield from _standing(exact)
    except InputError:
        return None
    for index, rounded in enumerate(map(exact.moved_to, roundings)):
        if (abs(rounded.start - 0.5) > 0.5 + 1e-9).any():
            continue
        with suppress(InputError):
            excess, cost = yield from _standing(rounded)
            if excess <= exact_excess and cost - exact_cost <= _UNNOTICED:
                return index
    return None
