"""Moving, turning, scaling, mirroring and copying some wires of a table."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from dipolelab.inputs.editing.sums import Sum
from dipolelab.inputs.editing.table import End, Position, Table, place_at, shifted
from dipolelab.messages import InputError
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.geometry import norm
from dipolelab.physics.wires.limits import JOIN_FRACTION, MAX_WIRES

ORIGIN = place_at((0, 0, 0))


@dataclass(frozen=True, eq=False)
class Motion:
    """A linear map about a `centre`, and then a shift."""

    matrix: Floats
    centre: Position = ORIGIN
    offset: Position = ORIGIN

    def __call__(self, place: Position) -> Position:
        apart = [own - centre for own, centre in zip(place, self.centre, strict=True)]
        mapped = (
            sum((part * factor for part, factor in zip(apart, row, strict=True)), Sum()) for row in self.matrix.tolist()
        )
        return shifted(shifted(tuple(mapped), self.centre), self.offset)


def turning(axis: int, angle_rad: float, centre: Position = ORIGIN) -> Motion:
    """Anticlockwise, as seen from the axis's positive end."""
    matrix, plane = np.eye(3), [(axis + 1) % 3, (axis + 2) % 3]
    cosine, sine = round(math.cos(angle_rad), 12), round(math.sin(angle_rad), 12)
    matrix[np.ix_(plane, plane)] = [[cosine, -sine], [sine, cosine]]
    return Motion(matrix, centre)


def mirroring(axis: int, centre: Position) -> Motion:
    return Motion(np.diag([-1.0 if index == axis else 1.0 for index in range(3)]), centre)


def ends_of(wires: Iterable[int]) -> list[End]:
    return [(wire, side) for wire in wires for side in (0, 1)]


def middle_of(table: Table, wires: Sequence[int]) -> Position:
    """The middle of the box that holds these wires, in terms of the cells that bound it."""
    ends, points = ends_of(wires), table.ends_m[list(wires)].reshape(-1, 3)
    return tuple(
        (table.place(ends[low])[axis] + table.place(ends[high])[axis]) * 0.5
        for axis, (low, high) in enumerate(zip(points.argmin(axis=0), points.argmax(axis=0), strict=True))
    )


def apply(table: Table, ends: Iterable[End], motion: Motion) -> None:
    for end in ends:
        table.put(end, motion(table.place(end)))


def copy(table: Table, wires: Sequence[int], motions: Sequence[Motion]) -> list[int]:
    """Add a copy of the wires, with their loads, for each motion. None is added where a wire already lies."""
    if (count := len(table.rows["w"]) + len(wires) * len(motions)) > MAX_WIRES:
        raise InputError("mom.too_many_wires", count=count, limit=MAX_WIRES)
    added, taken = [], table.ends_m
    originals = [(wire, table.place((wire, 0)), table.place((wire, 1)), table.parts_on(wire, "l")) for wire in wires]
    for motion in motions:
        for wire, start, end, loads in originals:
            places = motion(start), motion(end)
            ends_m = np.array([table.point(place) for place in places])
            apart_m = np.minimum(*(norm(taken - way).max(axis=1) for way in (ends_m, ends_m[::-1])))
            if apart_m.min() > JOIN_FRACTION * norm(ends_m[1] - ends_m[0]):
                added.append(table.add_wire(*places, wire))
                taken = np.concatenate([taken, ends_m[None]])
                table.rows["l"] += [table.rows["l"][load].with_cell("wire", str(added[-1] + 1)) for load in loads]
    if not added:
        raise InputError("drawing.nothing_copied")
    return added
