"""Sequential quadratic programming in the unit cube: lower the worst of some costs, while no excess is positive.

It is Fletcher's trust-region method on an exact penalty, with a second-order correction and Powell's damped BFGS
update. scipy's SLSQP cannot be paused between steps, and would add 3.0 MB to the page.
"""

from collections.abc import Callable
from typing import Generic, Protocol, TypeVar

import numpy as np

from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.quadratic import least_quadratic
from dipolelab.physics.numerics.steps import Steps

_FIRST_REACH, _MOST_REACH, _LEAST_REACH = 0.1, 0.4, 1e-6
_FIRST_PENALTY, _MOST_PENALTY = 2.0, 200.0
_NEGLIGIBLE = 2e-4  # of a cost or an excess
_STALL_STEPS, _STALL = 4, 0.004  # a descent that gains less in so many steps has ended


class RatedPoint(Protocol):
    x: Floats
    costs: Floats
    excesses: Floats

    def slopes(self) -> Steps[Floats]:
        """The gradient of each cost, and then of each excess, in rows."""


P = TypeVar("P", bound=RatedPoint)


class Descent(Generic[P]):
    """`rate` gives the point at x, or None if there can be none. `point` is the latest one."""

    def __init__(self, rate: Callable[[Floats], Steps[P | None]], start: P) -> None:
        self._rate, self._curvature = rate, 10 * np.eye(len(start.x))
        self._penalty, self._reach = _FIRST_PENALTY, _FIRST_REACH
        self.resume(start)

    def resume(self, point: P) -> None:
        """Go on from a point that has been rated in a slightly different way, and keep what was learnt."""
        self.point, self._merits = point, list[float]()
        self._slopes: Floats | None = None
        self._reach = max(self._reach, _FIRST_REACH / 10)

    def _merit(self, values: Floats) -> float:
        count = len(self.point.costs)
        return float(values[:count].max() + self._penalty * values[count:].max(initial=0))

    def _best_step(self, values: Floats, slopes: Floats) -> tuple[Floats, Floats]:
        """The step that the quadratic model asks for, and its multipliers. Two more unknowns bound the values."""
        x, count, reach = self.point.x, len(self.point.x), self._reach
        is_cost, unit = np.arange(len(values)) < len(self.point.costs), np.eye(count + 2)
        rows = np.vstack(
            [np.column_stack([reach * slopes, -1.0 * is_cost, -1.0 * ~is_cost]), unit[:count], -unit[:count]]
        )
        room = np.minimum(np.concatenate([1 - x, x]) / reach, 1)
        limits = np.concatenate([is_cost * values[is_cost].max() - values, room, [0]])
        hessian = np.pad(reach**2 * self._curvature, (0, 2))
        z, prices = least_quadratic(hessian, unit[-2] + self._penalty * unit[-1], np.vstack([rows, -unit[-1]]), limits)
        return np.clip(x + reach * z[:count], 0, 1) - x, prices[: len(values)]

    def _learn(self, step: Floats, change: Floats) -> None:
        pushed = self._curvature @ step
        expected, found = float(step @ pushed), float(step @ change)
        if found < 0.2 * expected:
            change = pushed + 0.8 * expected / (expected - found) * (change - pushed)
        self._curvature += np.outer(change, change) / (step @ change) - np.outer(pushed, pushed) / expected

    def _press_on(self) -> bool:
        """It can go no further. If a limit is still broken, weigh the limits more and say that it is worth going on."""
        if self.point.excesses.max(initial=0) < _NEGLIGIBLE or self._penalty >= _MOST_PENALTY:
            return False
        self._penalty, self._merits, self._reach = 10 * self._penalty, [], max(self._reach, _FIRST_REACH / 4)
        return True

    def step(self) -> Steps[bool]:
        """Try one step. False once there is nothing more to gain."""
        here = self.point
        slopes = self._slopes = (yield from here.slopes()) if self._slopes is None else self._slopes
        values = _values(here)
        merit, (step, prices) = self._merit(values), self._best_step(values, slopes)
        promised = merit - self._merit(values + slopes @ step) - step @ self._curvature @ step / 2
        has_stalled = len(self._merits) >= _STALL_STEPS and self._merits[-_STALL_STEPS] - merit < _STALL
        if promised < _NEGLIGIBLE or self._reach < _LEAST_REACH or has_stalled:
            return self._press_on()

        def gained(trial: P | None) -> float:
            return float((merit - self._merit(_values(trial))) / promised) if trial else -np.inf

        trial = yield from self._rate(here.x + step)
        if trial and gained(trial) < 0.4:
            bent = _values(trial) - slopes @ step
            corrected, _ = self._best_step(bent, slopes)
            if merit - self._merit(bent + slopes @ corrected) > (gained(trial) + 0.25) * promised:
                trial = max(trial, (yield from self._rate(here.x + corrected)), key=gained)
        length = float(np.abs(step).max())
        if gained(trial) < 0.1:
            self._reach = length / (2 if gained(trial) > -1 else 4)
        elif gained(trial) > 0.6:
            self._reach = min(max(self._reach, 2 * length), _MOST_REACH)
        if trial and gained(trial) > 0:
            self.point, self._slopes = trial, (yield from trial.slopes())
            self._learn(trial.x - here.x, prices @ (self._slopes - slopes))
            self._merits.append(merit)
        return True


def _values(point: RatedPoint) -> Floats:
    return np.concatenate([point.costs, point.excesses])
