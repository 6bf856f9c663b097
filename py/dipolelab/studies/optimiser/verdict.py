"""What is to be said of a design: whether it meets the limits, which of them bind, and whether a finer mesh agrees."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import compress

import numpy as np

from dipolelab.inputs.aims import LIMITS
from dipolelab.messages import Amount, InputError, Message
from dipolelab.physics.feed import feeder
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.studies.optimiser import scoring
from dipolelab.studies.optimiser.brief import Brief, short_name
from dipolelab.studies.optimiser.performance import Performance, across_bands

_BINDS = 0.05  # of an excess
_AT_BOUND = 1e-3  # of a range
_RESONANT = 0.04  # the greatest |X| over R at resonance, which alone would make an SWR of 1.04
_WORST_TO_FEED = 10  # an SWR, beyond which the feeder and any network take much of the power
_WORST_WITHOUT_TUNER = 3
_DIP = 1.5  # how many times the SWR at a band's edge exceeds that in a dip
_LEAST_BEAM_OHM = 5
_UNNOTICED = 0.005  # of a cost: so many decibels of gain, or a tenth of an ohm at resonance
# How far a figure may move on the finer mesh: in its own unit, and as a share of itself.
_AGREEMENT = {
    "least_gain_dbi": (0.2, 0),
    "worst_swr": (0, 0.05),
    "least_front_to_back_db": (0, 0.1),
    "least_efficiency": (0, 0.05),
}
_REACTANCE_AGREEMENT = 0.05  # of the size of the impedance


def limit_words(name: str, limit: float) -> Message:
    unit = next(parameter.dimension for parameter in LIMITS if parameter.name == name)
    return Message(f"optimise.{name}_words", limit=Amount(limit, unit or "num"))


@dataclass(frozen=True)
class Judgement:
    """A design on its own mesh and on a finer one. `broken` and `binding` name limits, and `at_bounds` variables."""

    found: Performance
    finer: Performance
    broken: tuple[str, ...]
    binding: tuple[str, ...]
    at_bounds: tuple[str, ...]
    is_confirmed: bool
    warnings: tuple[Message, ...]


def _agrees(key: str, found: Performance, finer: Performance) -> bool:
    if key not in _AGREEMENT:
        moved_ohm = np.abs((finer.middle_ohm - found.middle_ohm).imag)
        return bool((moved_ohm <= _REACTANCE_AGREEMENT * np.abs(finer.middle_ohm)).all())
    (amount, share), own = _AGREEMENT[key], getattr(found.worst, key)
    return bool(abs(getattr(finer.worst, key) - own) <= max(amount, share * abs(own)))


def _bands_too_wide(brief: Brief, found: Performance) -> Iterator[Message]:
    """Each band in which the antenna has a dip that covers only part of it."""
    for band, own in compress(zip(brief.bands, found.sampling.of_each_band, strict=True), brief.weights):
        swr = feeder.swr(found.transmitter_ohm[own], found.z0_ohm)
        if swr.max() > max(_WORST_WITHOUT_TUNER, _DIP * swr.min()):
            best_hz = float(f"{found.sampling.frequencies_hz[own][swr.argmin()]:.3g}")
            least, most = (float(f"{each:.2g}") for each in (swr.min(), swr.max()))
            yield Message("optimise.band_too_wide", band=band.title, least=least, frequency=best_hz, most=most)


def _shortcomings(brief: Brief, found: Performance) -> Iterator[Message]:
    """What is wrong with a design in itself, whatever the limits were."""
    counted = np.array(brief.weights or [1] * len(brief.bands)) > 0
    z_ohm, swr = found.middle_ohm[counted], max(band.worst_swr for band in compress(found.by_band, counted))
    if brief.goal == "resonance" and (np.abs(z_ohm.imag) > _RESONANT * z_ohm.real).any():
        yield Message("build.not_resonant")
    if brief.goal == "gain" and found.worst.least_front_to_back_db < -1:
        yield Message("optimise.reversed")
    is_beam = brief.goal in ("gain", "front-to-back") and not brief.design.deck.antenna.shape
    if swr > _WORST_TO_FEED and "max-swr" not in dict(brief.limits):
        yield Message("optimise.hard_to_feed", swr=float(f"{swr:.2g}"), z0=found.z0_ohm)
    if brief.goal == "swr" and brief.weights:
        yield from _bands_too_wide(brief, found)
    if is_beam and z_ohm.real.min() < _LEAST_BEAM_OHM:
        yield Message("optimise.low_resistance", resistance=float(f"{z_ohm.real.min():.2g}"))


def judge(brief: Brief) -> Steps[Judgement]:
    """The verdict on the antenna as the brief has it now."""
    yield 0.0
    found = yield from stage(across_bands(brief, brief.start), 0, 0.25)
    finer = yield from stage(across_bands(brief, brief.start, 1), 0.25, 1)
    limits = dict(brief.limits)
    broken = tuple(name for name, limit in brief.limits if not scoring.holds(name, limit, found.worst))
    near = (name for name, limit in brief.limits if scoring.excess(name, limit, found).max() > -_BINDS)
    places = zip(brief.variables, brief.start.tolist(), strict=True)
    at_bounds = tuple(short_name(v.parameter) for v, place in places if min(place, 1 - place) < _AT_BOUND)
    is_confirmed = all(_agrees(scoring.FIGURE_OF[name], found, finer) for name in (brief.goal, *limits))
    warnings = [Message("optimise.not_met", limit=limit_words(name, limits[name])) for name in broken]
    if broken:
        warnings.append(Message("optimise.not_met_advice"))
    warnings += _shortcomings(brief, found)
    if not is_confirmed:
        warnings.append(Message("build.not_confirmed" if found.fed else "optimise.not_confirmed"))
    if at_bounds and brief.solves_anew:  # its report has no list of them
        warnings.append(Message("build.at_bound"))
    binding = tuple(name for name in near if name not in broken)
    return Judgement(found, finer, broken, binding, at_bounds, is_confirmed, tuple(warnings))


def _excess_and_cost(brief: Brief) -> Steps[tuple[float, float]]:
    """How far the antenna as the brief has it breaks the limits, and its cost."""
    found = yield from across_bands(brief, brief.start, has_efficiency=brief.concerns_efficiency)
    return float(scoring.excesses(brief, found).max(initial=0)), float(scoring.costs(brief, found).max())


def first_as_good(exact: Brief, roundings: Sequence[dict[str, float]]) -> Steps[int | None]:
    """The index of the first values that are within bounds, break no further limit, and serve the goal as well."""
    try:
        exact_excess, exact_cost = yield from _excess_and_cost(exact)
    except InputError:
        return None
    for index, rounded in enumerate(map(exact.moved_to, roundings)):
        if (abs(rounded.start - 0.5) > 0.5 + 1e-9).any():
            continue
        with suppress(InputError):
            excess, cost = yield from _excess_and_cost(rounded)
            if excess <= exact_excess and cost - exact_cost <= _UNNOTICED:
                return index
    return None
