"""Placing an end of a wire by its length and its angles, any of which may be a formula."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from dipolelab.inputs.editing.sums import Sum
from dipolelab.inputs.editing.table import End, Position, Table, shifted
from dipolelab.inputs.editing.transforms import Motion, turning
from dipolelab.physics.numerics.arrays import Floats

_ROUNDING = 1e-7  # cells keep nine digits of each factor


class Angle(NamedTuple):
    """`formula` is the expression that gives it, if it follows a variable."""

    radians: float
    formula: str = ""


class Aim(NamedTuple):
    """From a wire's other end. The azimuth is from +x towards +y, and the elevation is up from the level."""

    length: Sum
    azimuth: Angle
    elevation: Angle


def _step(table: Table, end: End) -> Position:
    return tuple(own - other for own, other in zip(table.place(end), table.place((end[0], 1 - end[1])), strict=True))


def aim_of(table: Table, end: End) -> Aim:
    """The length is a formula if the cells are one formula times a fixed direction, and otherwise a number."""
    step, (x, y, z) = _step(table, end), np.round(table.ends_m[end] - table.ends_m[end[0], 1 - end[1]], 9).tolist()
    metres = math.hypot(x, y, z)
    shares = [part / metres if metres else 0.0 for part in (x, y, z)]
    length = sum((part * share for part, share in zip(step, shares, strict=True)), Sum())
    across = [factor for part, share in zip(step, shares, strict=True) for _, factor in (part - length * share).terms]
    if any(abs(factor) > _ROUNDING for factor in across):
        length = Sum((), metres)
    terms = tuple((text, float(f"{factor:.8g}")) for text, factor in length.terms)
    return Aim(Sum(terms, length.metres), Angle(math.atan2(y + 0.0, x + 0.0)), Angle(math.atan2(z, math.hypot(x, y))))


def _projected(length: Sum, function: str, angle: Angle) -> Sum:
    """A length times the "sin" or the "cos" of an angle."""
    if not angle.formula:
        return length * round((math.sin if function == "sin" else math.cos)(angle.radians), 12)
    factor = f"{function}({angle.formula})"
    return Sum() + Sum((*((f"{text}*{factor}", own) for text, own in length.terms), (factor, length.metres)))


def _facing(aim: Aim) -> Floats:
    """The rotation that takes +x to this direction."""
    return turning(2, aim.azimuth.radians).matrix @ turning(1, -aim.elevation.radians).matrix


def point_end(table: Table, end: End, wanted: Aim, moved: Iterable[End]) -> None:
    """Put an end where it is wanted, and the `moved` ends with it.

    Cells may have formulas that no length or angle shows, as when the direction follows a variable. If only numbers
    are wanted, those cells are turned and stretched, and so keep their formulas.
    """
    now, other = aim_of(table, end), table.place((end[0], 1 - end[1]))
    has_hidden_formulas = not now.length.terms and any(part.terms for part in _step(table, end))
    is_numbers = not (wanted.length.terms or wanted.azimuth.formula or wanted.elevation.formula)
    if has_hidden_formulas and is_numbers and now.length.metres:
        matrix = np.round(wanted.length.metres / now.length.metres * _facing(wanted) @ _facing(now).T, 10)
        place = Motion(matrix, other)(table.place(end))
    else:
        level = _projected(wanted.length, "cos", wanted.elevation)
        x, y = (_projected(level, function, wanted.azimuth) for function in ("cos", "sin"))
        place = shifted(other, (x, y, _projected(wanted.length, "sin", wanted.elevation)))
    for each in moved:
        table.put(each, place)
