"""The current along the wire, and the uniform current that stands for it."""

import math
from collections.abc import Sequence

import numpy as np

from dipolelab.language import Language
from dipolelab.physics.solution import Solution
from dipolelab.physics.waves import Floats
from dipolelab.views.chart import VARIANTS, Axis, Chart, Series, Style
from dipolelab.views.pattern_charts import Solved


def relative_current(solution: Solution) -> Floats:
    """The current over its largest value. A complex one is shown as its size, with the sign of its real part."""
    size = np.abs(solution.current)
    return np.asarray(np.copysign(size, solution.current.real) / size.max())


def uniform_current(name: str, start_m: float, end_m: float, height: float, style: Style) -> list[Series]:
    """A rectangle; nothing if it is unbounded."""
    if not math.isfinite(end_m):
        return []
    x, y = np.array([start_m, start_m, end_m, end_m]), np.array([0, height, height, 0])
    return [Series(name, x, y, style, kind="area")]


def feed_share(solution: Solution) -> float:
    """The size of the feed current, on the scale of `relative_current`."""
    return float(abs(solution.feed_current) / np.abs(solution.current).max())


def dipole_rectangles(lang: Language, solution: Solution, loop_length_m: float) -> list[Series]:
    """The uniform currents, equal to the feed's and to the loop's, that radiate as the dipole does broadside."""
    half_m = abs(solution.effective_length_m) / 2
    at_feed = uniform_current(lang("chart.uniform_feed"), -half_m, half_m, feed_share(solution), VARIANTS[0])
    loop = float(1 / np.abs(solution.current).max())
    if loop > 3:  # a short dipole's loop lies far beyond its ends, and would dwarf the real current
        return at_feed
    return at_feed + uniform_current(
        lang("chart.uniform_loop"), -loop_length_m / 2, loop_length_m / 2, loop, VARIANTS[1]
    )


def current_chart(lang: Language, solved: Sequence[Solved], uniform: list[Series]) -> Chart:
    curves = [
        Series(item.name, item.solution.position_m, relative_current(item.solution), item.style) for item in solved
    ]
    low, high = min(float(c.x[0]) for c in curves), max(float(c.x[-1]) for c in curves)
    margin = (high - low) / 30
    x = Axis(lang("chart.position"), "m", (low - margin, high + margin))
    return Chart("current", lang("chart.current"), x, (Axis("I / I_max"),), (*uniform, *curves))
