"""The least value of a slow function of a few bounded variables.

scipy.optimize would add 3.0 MB to the page, and cannot pause to show progress or be cancelled.
"""

from collections.abc import Callable
from itertools import product

import numpy as np

from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.steps import Steps, stage

_SURVEY_POINTS = {1: 9, 2: 5, 3: 3}  # along each axis
_TRIALS_PER_VARIABLE = 60
_SETTLED_RAD = 2e-5


def minimise(cost: Callable[[Floats], Steps[float]], start: Floats) -> Steps[tuple[Floats, float]]:
    """The best point in the unit cube, and its cost: Nelder and Mead's simplex, from the best of a grid and `start`.

    The simplex moves in angles u, with x = sin² u, so that it cannot leave the cube or collapse against a face.
    """
    count = len(start)
    grid = np.arcsin(np.sqrt(np.linspace(0, 1, _SURVEY_POINTS[count])))
    survey = [np.arcsin(np.sqrt(start)), *map(np.array, product(grid, repeat=count))]
    budget, spent = len(survey) + _TRIALS_PER_VARIABLE * count, 0

    def rated(angles: Floats) -> Steps[tuple[float, Floats]]:
        nonlocal spent
        spent += 1
        done, then = min((spent - 1) / budget, 1), min(spent / budget, 1)
        yield done
        return (yield from stage(cost(np.sin(angles) ** 2), done, then)), angles

    surveyed = []
    for angles in survey:
        surveyed.append((yield from rated(angles)))
    corners = [min(surveyed, key=lambda corner: corner[0])]
    for step in np.eye(count) * 0.7 / _SURVEY_POINTS[count]:
        corners.append((yield from rated(corners[0][1] + step)))
    while True:
        corners.sort(key=lambda corner: corner[0])
        points = np.array([angles for _, angles in corners])
        if spent >= budget or np.ptp(points, axis=0).max() < _SETTLED_RAD:
            return np.sin(points[0]) ** 2, corners[0][0]
        middle = points[:-1].mean(axis=0)
        away = middle - points[-1]
        new = yield from rated(middle + away)
        if new[0] < corners[0][0]:
            new = min(new, (yield from rated(middle + 2 * away)), key=lambda corner: corner[0])
        elif new[0] >= corners[-2][0]:
            to_beat = min(new[0], corners[-1][0])
            new = yield from rated(middle + away / (2 if new[0] < corners[-1][0] else -2))
            if new[0] >= to_beat:
                for index in range(1, count + 1):
                    corners[index] = yield from rated((points[0] + points[index]) / 2)
                continue
        corners[-1] = new
