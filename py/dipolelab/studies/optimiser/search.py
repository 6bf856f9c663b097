"""The search for the best design: descents along the gradients, from one start or several."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import compress, product

import numpy as np

from dipolelab.messages import InputError, Message
from dipolelab.physics.mom.stretching import Meshes
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.descent import Descent
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.studies.optimiser import preparing, scoring
from dipolelab.studies.optimiser.brief import Brief, short_name
from dipolelab.studies.optimiser.performance import Performance, Sampling, Trial, across_bands

_MARGIN = 0.01  # by which a descent keeps inside the limits, so that they hold on a new mesh and after rounding
_MOST_STRAIN = 1.4
_MOST_ROUNDS = 4
_UNSEEN = 0.02  # by how much a cost may be worse between the frequencies of the search
_STARTS_FOR_A_BEAM, _MOST_STARTS = 3, 6
_SURVEYED = {1: 9, 2: 5, 3: 3}  # points along each range, by the number of variables
_SCATTER = 0.25  # of each range: how far a further start lies from the best design
_SCANNED = 31  # points along a range, in looking for a band's dip


@dataclass(eq=False)
class _Rated:
    trial: Trial
    x: Floats
    costs: Floats
    excesses: Floats

    def slopes(self) -> Steps[Floats]:
        brief, here = self.trial.brief, np.append(self.costs, self.excesses)
        try:
            nudged = yield from self.trial.nudged()
        except InputError:
            if not brief.solves_anew:
                raise
            return np.zeros((len(here), len(self.x)))  # the search has come to the edge of what can be built
        return np.array([(np.append(*_scores(brief, found)) - here) / step for step, _, found in nudged]).T


def _scores(brief: Brief, found: Performance) -> tuple[Floats, Floats]:
    return scoring.costs(brief, found), scoring.excesses(brief, found) + _MARGIN


def _rated(trial: Trial) -> Steps[_Rated]:
    return _Rated(trial, trial.x, *_scores(trial.brief, (yield from trial.solve())))


@dataclass(frozen=True, eq=False)
class Candidate:
    """Of two, the better has the lower `rank`: first by how far it breaks the limits, and then by its cost."""

    x: Floats
    rank: tuple[float, float]
    is_poor: bool = False  # whether some band is still far from matched or from resonant

    @classmethod
    def of(cls, x: Floats, costs: Floats, excesses: Floats) -> "Candidate":
        return cls(x, (round(max(float(excesses.max(initial=0)) - _MARGIN, 0.0), 9), float(costs.max())))


class Search:
    """`on_better` is told the values of each design that is better than all before it. The brief must come from `aimed`
    or from `short_brief`.
    """

    def __init__(self, brief: Brief, on_better: Callable[[dict[str, float]], None] = lambda values: None) -> None:
        self._brief, self._on_better = brief, on_better
        self._told = (math.inf, math.inf)
        self._sampling = Sampling.of(brief.bands)
        self._meshes: Meshes | None = None
        self._refusal = Message("page.untunable")
        self.starts = self.steps = 0
        self.warnings: list[Message] = []

    def _anew(self, x: Floats) -> Steps[_Rated]:
        trial = Trial(self._brief, x, self._sampling)
        self._meshes = trial.meshes
        return (yield from _rated(trial))

    def _trial(self, x: Floats) -> Steps[_Rated | None]:
        try:
            rated = yield from _rated(Trial(self._brief, x, self._sampling, self._meshes))
        except InputError as error:
            self._refusal = error.message
            return None
        return rated if np.isfinite(np.append(rated.costs, rated.excesses)).all() else None

    def _tell(self, point: _Rated) -> None:
        if (rank := Candidate.of(point.x, point.costs, point.excesses).rank) < self._told:
            self._told = rank
            self._on_better(self._brief.values_at(point.x))

    def _between(self, x: Floats) -> Steps[Candidate]:
        """Rate a design on its own mesh and at more frequencies, of which the worst join those of the search."""
        brief = self._brief
        found = yield from across_bands(brief, x, has_efficiency=brief.concerns_efficiency)
        dense = found.sampling
        scores = [scoring.excess(name, limit, found) for name, limit in brief.limits if name != "max-reactance"]
        scores = [each for each in scores if each.max() > 0]
        if brief.goal != "resonance":
            scores.append(scoring.goal_costs(brief.goal, found))
        for worst in (int(each.argmax()) for each in scores if not brief.solves_anew):
            if not np.isclose(self._sampling.frequencies_hz, dense.frequencies_hz[worst], 1e-9).any():
                self._sampling = self._sampling.with_point(dense, worst)
        return replace(Candidate.of(x, *_scores(brief, found)), is_poor=scoring.is_poor(brief, found))

    def descend(self, start: Floats) -> Steps[Candidate]:
        """The best design that lies downhill from a start."""
        descent, best = Descent(self._trial, (yield from stage(self._anew(start), 0, 0))), None
        self.starts += 1
        taken, most = 0, 60 + 4 * len(start)
        for _ in range(_MOST_ROUNDS):
            while taken < most:
                done, taken, self.steps = 1 - 0.95**taken, taken + 1, self.steps + 1
                goes_on = yield from stage(descent.step(), done, done)
                self._tell(descent.point)
                if not goes_on:
                    break
                meshes = descent.point.trial.meshes
                if self._meshes and meshes and self._meshes.strain(meshes) > _MOST_STRAIN:
                    descent.resume((yield from stage(self._anew(descent.point.x), done, done)))
            point = descent.point
            reached = Candidate.of(point.x, point.costs, point.excesses)
            checked = yield from stage(self._between(point.x), done, done)
            best = checked if best is None or checked.rank < best.rank else best
            is_as_good = checked.rank[0] <= 1.02 * reached.rank[0] and checked.rank[1] <= reached.rank[1] + _UNSEEN
            if is_as_good or taken >= most:
                break
            descent.resume((yield from stage(self._anew(point.x), done, done)))
        assert best
        return best

    def _starts_needed(self, best: Candidate) -> int:
        """Limits that are broken or a poor match call for more starts, and a beam has several optima."""
        brief = self._brief
        if brief.starts:
            return brief.starts
        if best.rank[0] or best.is_poor:
            return _MOST_STARTS if len(brief.variables) > 1 else _STARTS_FOR_A_BEAM
        return _STARTS_FOR_A_BEAM if brief.goal in ("gain", "front-to-back") else 1

    def _survey(self) -> Steps[Floats]:
        """The best of the present values and of a coarse grid over the ranges. Parts of those may be impossible."""
        count, rated = len(self._brief.variables), []
        grid = [
            self._brief.start.clip(0, 1),
            *map(np.array, product(np.linspace(0, 1, _SURVEYED[count]), repeat=count)),
        ]
        for index, x in enumerate(grid):
            yield index / len(grid)
            rated.append((yield from stage(self._trial(x), index / len(grid), (index + 1) / len(grid))))
        if not any(rated):
            raise InputError("build.nothing_in_range", "vary", cause=self._refusal)
        return min(filter(None, rated), key=lambda each: each.costs.max()).x

    def _mismatch_cost(self, x: Floats, frequency_hz: float) -> Steps[float]:
        try:
            found = yield from Trial(self._brief, x, Sampling(np.array([frequency_hz]), np.array([0]))).solve()
        except InputError:
            return math.inf
        return float(scoring.goal_costs("swr", found)[0])

    def _into_dips(self, start: Floats) -> Steps[Floats]:
        """A start at which each weighted band has a dip in its SWR, where moving one variable can give it one.

        Between the dips of a multiband antenna lie peaks of impedance, which no descent would cross.
        """
        brief = self._brief
        for frequency_hz in sorted(band.middle_hz for band in compress(brief.bands, brief.weights)):
            if (yield from self._mismatch_cost(start, frequency_hz)) < scoring.NO_DIP:
                continue
            dips = []
            for is_moved, place in product(np.eye(len(start), dtype=bool), np.linspace(0, 1, _SCANNED)):
                yield 0.0
                x = np.where(is_moved, place, start)
                if (yield from self._mismatch_cost(x, frequency_hz)) < scoring.NO_DIP:
                    with suppress(InputError):
                        preparing.check_like_start(brief, x)
                        dips.append(x)
            if dips:
                start = dips[int(np.abs(dips - start).sum(axis=1).argmin())]
        return start

    def _with_best_counts(self, best: Candidate) -> Steps[Candidate]:
        """A count has no gradient, so each is stepped up and then down for as long as that helps."""
        for (index, variable), step in product(enumerate(self._brief.variables), (1, -1)):
            while variable.parameter.is_whole:
                x = best.x.copy()
                x[index] = (variable.at(x[index]) + step - variable.low) / (variable.high - variable.low)
                if not (0 <= x[index] <= 1 and (yield from stage(self._trial(x), 0, 0))):
                    break
                if (found := (yield from stage(self.descend(x), 0, 0))).rank >= best.rank:
                    break
                best = found
        return best

    def run(self) -> Steps[Floats]:
        """The best values, as fractions of their ranges. The same brief always gives the same."""
        brief = self._brief
        if brief.solves_anew:
            best = yield from stage(self.descend((yield from stage(self._survey(), 0, 0.3))), 0.3, 0.9)
            return (yield from stage(self._with_best_counts(best), 0.9, 1)).x
        yield from stage(preparing.check_bounds(brief), 0, 0.02)
        outside = [v for v, place in zip(brief.variables, brief.start, strict=True) if not -1e-6 < place < 1 + 1e-6]
        self.warnings += [Message("optimise.outside", name=short_name(v.parameter)) for v in outside]
        start = brief.start.clip(0, 1)
        if brief.goal in scoring.GOOD_ENOUGH:
            start = yield from stage(self._into_dips(start), 0.02, 0.02)
        best = yield from stage(self.descend(start), 0.02, 0.5)
        # Multiples of irrational numbers spread the starts evenly, with no random numbers.
        strides = np.sqrt(2 + 4 * np.arange(len(best.x)) + np.pi)
        for attempt in range(1, 4 * (brief.starts or _MOST_STARTS)):
            if self.starts >= self._starts_needed(best):
                break
            spread = (0.5 + attempt * strides) % 1
            start = (
                spread if len(spread) < 3 or attempt % 2 == 0 else np.clip(best.x + _SCATTER * (2 * spread - 1), 0, 1)
            )
            done = [1 - 0.5 * 0.6 ** (self.starts + more) for more in (-1, 0)]
            with suppress(InputError):
                preparing.check_like_start(brief, start)
                best = min(best, (yield from stage(self.descend(start), *done)), key=lambda each: each.rank)
        self._on_better(brief.values_at(best.x))
        return best.x
