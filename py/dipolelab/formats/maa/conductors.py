"""MMANA's wires: stepped tubes, and the mesh whose nodes its positions count."""

import math
from dataclasses import dataclass, field
from itertools import accumulate, pairwise

from dipolelab.formats.maa.rows import MaaRow
from dipolelab.formats.text import LONGEST_QUOTE
from dipolelab.physics.wires.antenna import Wire
from dipolelab.physics.wires.limits import MIN_LENGTH_M

MAX_SEGMENTS = 10_000  # on one wire

_BOTH_ENDS, _START, _END = -1, -2, -3


@dataclass(frozen=True)
class Tube:
    """Sections, each a length and a radius, from the wire's start or outwards from its centre."""

    from_centre: bool
    sections: tuple[tuple[float, float], ...]

    def steps(self, length_m: float) -> list[tuple[float, float]]:
        """Where each section ends, as a fraction of the wire, and its radius. The last one reaches the tip."""
        lengths = [length for length, _ in self.sections]
        if self.from_centre:
            lengths[0], length_m = lengths[0] / 2, length_m / 2
        ends = [end / length_m for end in accumulate(lengths[:-1]) if end < length_m * (1 - 1e-6)]
        radii = [radius for _, radius in self.sections[: len(ends) + 1]]
        if self.from_centre:
            ends = [*(0.5 - end / 2 for end in reversed(ends)), *(0.5 + end / 2 for end in ends)]
            radii = [*radii[:0:-1], *radii]
        return list(zip([*ends, 1.0], radii, strict=True))


@dataclass(frozen=True)
class Grading:
    """The Segmentation row: DM1 and DM2 as segments to a wavelength, SC and EC."""

    finest: float = 400
    coarsest: float = 40
    growth: float = 2
    repeats: int = 1
    wavelength_m: float = field(default=1, kw_only=True)


@dataclass(frozen=True)
class MaaConductor:
    """One row of the table of wires."""

    row: MaaRow
    axis: Wire
    steps: tuple[tuple[float, float], ...]

    def wires(self, y_m: float, z_m: float) -> list[Wire]:
        """A wire for each section of the conductor, shifted as a stack requires."""
        points = [self.axis.start, *(self.axis.point_at(end) for end, _ in self.steps[:-1]), self.axis.end]
        shifted = [(x, y + y_m, z + z_m) for x, y, z in points]
        return [Wire(a, b, radius) for (a, b), (_, radius) in zip(pairwise(shifted), self.steps, strict=True)]

    def nodes(self, grading: Grading) -> list[float]:
        """The ends of MMANA's segments, as fractions of the wire."""
        mode, length = self.row.whole(7, -(10**6), MAX_SEGMENTS), self.axis.length_m
        finest, coarsest = grading.finest, grading.coarsest
        if mode < _END:
            mode, finest, coarsest = _BOTH_ENDS, -mode, max([*self.row.numbers(8), 0]) or coarsest
        diameter = 2 * min(radius for _, radius in self.steps)
        size, longest = (max(grading.wavelength_m / count, diameter) for count in (finest, coarsest))
        rest = length if mode in (_START, _END) else length / 2
        sizes: list[float] = []
        while mode < 0 and size < longest and rest >= 2 * size and len(sizes) <= MAX_SEGMENTS:
            sizes.append(size)
            rest -= size
            size *= grading.growth if len(sizes) >= grading.repeats else 1
        filling = mode / 2 if mode > 0 else rest / (min(size, longest) if mode else longest)
        if len(sizes) + filling > MAX_SEGMENTS:
            raise self.row.error("maa.too_many_segments", limit=MAX_SEGMENTS)
        count = max(math.ceil(filling - 1e-9), 1 if sizes or mode not in (_START, _END) else 2)
        sizes += [rest / count] * count
        sizes = sizes if mode == _START else sizes[::-1] if mode == _END else sizes + sizes[::-1]
        return [0.0, *(done / length for done in accumulate(sizes[:-1])), 1.0]


def read_tube(row: MaaRow) -> tuple[float, Tube]:
    """A row of the $$$ table: its key, and the tube."""
    key, _, *values = row.numbers()
    sections = [pair for pair in zip(values[::2], values[1::2], strict=False) if any(pair)]
    if len(values) % 2 or not sections or any(min(pair) <= 0 for pair in sections):
        raise row.error("maa.bad_tube")
    return key, Tube(row.whole(1, 0, 3) % 2 == 0, tuple(sections))


def read_conductor(row: MaaRow, tubes: dict[float, Tube]) -> MaaConductor | None:
    """None for a wire that is switched off by a radius of zero."""
    x1, y1, z1, x2, y2, z2, radius, *_ = row.numbers()
    axis = Wire((x1, y1, z1), (x2, y2, z2), radius)
    if radius == 0:
        return None
    if axis.length_m < MIN_LENGTH_M:
        raise row.error("nec.zero_length")
    if radius < 0 and radius not in tubes:
        raise row.error("maa.unknown_tube", text=row.fields[6][:LONGEST_QUOTE])
    return MaaConductor(row, axis, tuple(tubes[radius].steps(axis.length_m)) if radius < 0 else ((1.0, radius),))
