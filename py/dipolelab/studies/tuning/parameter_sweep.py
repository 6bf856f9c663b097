"""An antenna's figures against one of its parameters, with more points wherever they change quickly."""

import math
from itertools import pairwise

from dipolelab.design.design import Design
from dipolelab.design.setup import Figures
from dipolelab.design.variables import Variable
from dipolelab.messages import InputError
from dipolelab.physics.feed.power_flow import KEY_FIGURES
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.physics.waves import wavelength

_FEWEST_POINTS, _MOST_FIRST_POINTS, _MOST_POINTS = 21, 161, 241
_POINTS_PER_WAVELENGTH = 8  # of change in a wire's length, so that none of the first steps passes over two resonances
_STEP = 0.12  # the most by which the reflection coefficient may change between neighbours
_FINEST = 1e-6  # of the range


def _even_values(variable: Variable, count: int) -> list[float]:
    return list(dict.fromkeys(variable.at(index / (count - 1)) for index in range(count)))


def even_rows(design: Design, variable: Variable, rows: list[Figures]) -> list[Figures]:
    """A sweep's 21 evenly spaced rows; or all its rows, if so few would step over whole resonances."""
    even = _even_values(variable, _FEWEST_POINTS)
    return [row for row in rows if row["value"] in even or _first_count(design, variable) > _FEWEST_POINTS]


def sweep_parameter(design: Design, variable: Variable) -> Steps[list[Figures]]:
    """A row for each `value`, with its key figures, or nan where no antenna can be made. The feed is designed anew."""
    rows: dict[float, Figures] = {}
    refusals = []
    z0_ohm, count = design.values["z0"], _first_count(design, variable)
    waiting = _even_values(variable, count)
    while waiting and len(rows) < _MOST_POINTS:
        value, done = waiting.pop(0), len(rows) / (len(rows) + count)
        yield done
        try:
            figures = (yield from stage(design.moved_to({variable.name: value}).setup.solve(), done, done)).key_figures
        except InputError as error:
            refusals.append(error.message)
            figures = dict.fromkeys(KEY_FIGURES, math.nan)
        rows[value] = {"value": value} | figures
        waiting = waiting or _between([rows[value] for value in sorted(rows)], variable, z0_ohm)
    if len(refusals) == len(rows):
        raise InputError("build.nothing_in_range", "vary", cause=refusals[0])
    return [rows[value] for value in sorted(rows)]


def _first_count(design: Design, variable: Variable) -> int:
    setup, span = design.setup, variable.high - variable.low
    longest_m = max(wire.length_m for wire in setup.antenna.wires)
    waves = {"m": span / setup.wavelength_m, "Hz": 2 * longest_m / wavelength(span)}.get(
        variable.parameter.dimension, 0
    )
    return int(min(max(_POINTS_PER_WAVELENGTH * waves + 1, _FEWEST_POINTS), _MOST_FIRST_POINTS))


def _between(rows: list[Figures], variable: Variable, z0_ohm: float) -> list[float]:
    """The middles of those steps of a sweep that are still too long, with the worst first."""
    middles = []
    for pair in pairwise(rows):
        low, high = (row["value"] for row in pair)
        first, second = (complex(row["r_terminal_ohm"], row["x_terminal_ohm"]) for row in pair)
        middle = (low + high) // 2 if variable.parameter.is_whole else (low + high) / 2
        if (
            middle == low
            or high - low < _FINEST * (variable.high - variable.low)
            or not math.isfinite(abs(first + second))
        ):
            continue
        change = abs((first - z0_ohm) / (first + z0_ohm) - (second - z0_ohm) / (second + z0_ohm))
        change = max(change, abs(2 / (pair[0]["swr"] + 1) - 2 / (pair[1]["swr"] + 1)))  # that at the transmitter
        # A sharp series resonance can lie between two points that both reflect nearly everything.
        is_hiding = first.imag < 0 < second.imag and second.imag - first.imag > first.real + second.real
        if change > _STEP or is_hiding:
            middles.append((-change - is_hiding, middle))
    return [middle for _, middle in sorted(middles)]
