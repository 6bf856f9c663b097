"""What is under the pointer, and where a point that is dragged comes to rest."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from dipolelab.inputs.editing.sums import Sum
from dipolelab.inputs.editing.table import End, Position, Table
from dipolelab.inputs.wire_rows import read_row
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.geometry import norm
from dipolelab.views.projection import Projection

_IN_LINE = 0.45  # of the reach: how near a coordinate must come to another end's to take it


def _apart(a: Floats, b: Floats) -> Floats:
    return np.asarray(np.hypot(*np.moveaxis(a - b, -1, 0)))


@dataclass(frozen=True)
class SnappedPoint:
    """A table as it is drawn.

    `reach` is how many pixels the pointer may miss by; `step_m` is zero with snapping off.
    """

    table: Table
    context: Projection
    reach: float
    step_m: float
    has_ground: bool

    def end_at(self, pixel: Floats, besides: Collection[End] = (), prefer: Collection[int] = ()) -> End | None:
        """The nearest end. Of ends that are drawn in one place, one of a wire in `prefer`."""
        apart = _apart(self.context.on_paper(self.table.ends_m), pixel)
        apart[list(prefer)] -= 0.5
        for end in besides:
            apart[end] = np.inf
        if not apart.size or apart.min() > self.reach:
            return None
        wire, side = divmod(int(apart.argmin()), 2)
        return wire, side

    def wire_at(self, pixel: Floats) -> tuple[int, float] | None:
        """The nearest wire, and the fraction of it at the pointer: its ends, its middle, or a whole per cent."""
        ends = self.context.on_paper(self.table.ends_m)
        step = ends[:, 1] - ends[:, 0]
        length = np.maximum(_apart(step, 0 * step), 1e-9)
        along = np.clip(((pixel - ends[:, 0]) * step).sum(axis=1) / length**2, 0, 1)
        apart = _apart(ends[:, 0] + along[:, None] * step, pixel)
        if not apart.size or apart.min() > self.reach:
            return None
        wire = int(apart.argmin())
        nearest = round(2 * float(along[wire])) / 2
        is_there = abs(along[wire] - nearest) * length[wire] < self.reach
        return wire, nearest if is_there else min(max(round(float(along[wire]), 2), 0.01), 0.99)

    def part_at(self, pixel: Floats) -> tuple[str, int] | None:
        """The table and the index of the source or the lumped load under the pointer."""
        found = []
        for name in ("s", "l"):
            for index, row in enumerate(self.table.rows[name]):
                if not row.is_spread:
                    values = read_row(row, self.table.scope).values
                    point = self.table.antenna.wires[int(values["wire"]) - 1].point_at(values["at"])
                    found.append((float(_apart(self.context.on_paper(np.array(point)), pixel)), name, index))
        return min(found)[1:] if found and min(found)[0] <= 0.8 * self.reach else None

    def rounded(self, metres: float) -> float:
        """On the grid; with snapping off, to no more digits than a pixel tells."""
        step_m = self.step_m or 10.0 ** np.floor(np.log10(1 / self.context.scale))
        return round(round(metres / step_m) * float(step_m), 9)

    def resting_place(self, pixel: Floats, origin: Position, moving: Collection[End] = ()) -> Position:
        """Where a point that was at `origin` comes to rest: on another end, in line with one, or on the ground or grid.

        A coordinate that takes another end's takes its expression too, and any other keeps its own, with an offset.
        """
        table, start = self.table, self.table.point(origin)
        point, held = self.context.in_space(pixel, start), self.context.held_axis
        if self.step_m:
            # An end that only seems to be near, as in a Yagi seen from the front, does not catch a dragged one.
            behind = np.abs(table.ends_m[..., held] - start[held]) * self.context.scale > self.reach
            hidden = [(int(w), int(s)) for w, s in np.argwhere(behind)] if moving and self.context.is_flat else []
            if end := self.end_at(pixel, [*moving, *hidden]):
                return table.place(end)
        return tuple(
            origin[axis] if axis == held else self._coordinate(axis, float(point[axis]), origin, start, moving)
            for axis in range(3)
        )

    def _coordinate(self, axis: int, metres: float, origin: Position, start: Floats, moving: Collection[End]) -> Sum:
        near_m = _IN_LINE * self.reach / self.context.scale if self.step_m else 0
        if axis == 2 and self.has_ground and abs(metres) < 2 * near_m:
            return Sum()
        if abs(metres - start[axis]) < near_m:
            return origin[axis]
        for sign in (1, -1)[: 1 + (axis < 2)]:  # an end's mirror image counts too, so that two arms come out alike
            apart = np.abs(sign * self.table.ends_m[..., axis] - metres)
            for end in moving:
                apart[end] = np.inf
            if apart.size and apart.min() < near_m:
                wire, side = divmod(int(apart.argmin()), 2)
                return self.table.place((wire, side))[axis] * sign
        own = origin[axis]
        return own + Sum((), self.rounded(metres - start[axis])) if own.terms else Sum((), self.rounded(metres))

    def offset(self, from_pixel: Floats, pixel: Floats, carried: list[End], moving: Collection[End]) -> Position:
        """How far wires are dragged: until one of the `carried` ends meets another or the ground, or by whole steps."""
        table, context = self.table, self.context
        points = np.array([table.ends_m[end] for end in carried])
        shift = context.in_space(pixel, points[0]) - context.in_space(from_pixel, points[0])
        offset = [Sum((), self.rounded(float(metres))) for metres in shift]
        for end, point in zip(carried[:20], points + shift, strict=False) if self.step_m else ():
            other = self.end_at(context.on_paper(point), moving)
            if other and norm(table.ends_m[other] - point) * context.scale < 1.5 * self.reach:
                return tuple(a - b for a, b in zip(table.place(other), table.place(end), strict=True))
        lowest = int(points[:, 2].argmin())
        is_landing = abs(points[lowest, 2] + shift[2]) * context.scale < self.reach and context.held_axis != 2
        if self.step_m and self.has_ground and is_landing:
            offset[2] = table.place(carried[lowest])[2] * -1
        return tuple(offset)
