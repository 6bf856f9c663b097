"""The wires as straight elements, and the unknown currents that live on them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics.ground.soils import Ground
from dipolelab.physics.mom.elements import BULGE, ELEMENT_RULE, shapes
from dipolelab.physics.mom.grading import cut, grid_pieces, longest_elements_m
from dipolelab.physics.mom.grounds import ground_used
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.geometry import MIRROR, Flags, Indices, nearest_points, norm
from dipolelab.physics.wires.antenna import Antenna, Span
from dipolelab.physics.wires.components import Insulation
from dipolelab.physics.wires.junctions import Layout
from dipolelab.physics.wires.limits import check_unknowns


@dataclass(frozen=True)
class Elements:
    start: Floats  # (elements, 3)
    step: Floats  # (elements, 3), to the far end
    radius: Floats

    def __len__(self) -> int:
        return len(self.radius)

    def __getitem__(self, index: Indices | Flags | slice) -> "Elements":
        return Elements(self.start[index], self.step[index], self.radius[index])

    def points(self, u: Floats) -> Floats:
        """Positions at the fractions u of every element: (elements, fractions, 3)."""
        return self.start[:, None] + u[..., None] * self.step[:, None]

    @property
    def ends(self) -> Floats:
        """(elements, 2, 3)."""
        return self.points(np.array([0.0, 1.0]))

    @property
    def buried(self) -> Flags:
        """Which elements lie below z = 0. None passes through the surface of soil."""
        return np.asarray(2 * self.start[:, 2] + self.step[:, 2] < 0)

    def clearances(self, points: Floats) -> Floats:
        """Each point's distance from the nearest element."""
        return nearest_points(points, self.start, self.step)[1]

    @staticmethod
    def joined(parts: Iterable["Elements"]) -> "Elements":
        return Elements(*map(np.concatenate, zip(*((p.start, p.step, p.radius) for p in parts), strict=True)))

    def where(self, condition: Flags, otherwise: "Elements") -> "Elements":
        """These elements where the condition holds, and the others elsewhere."""
        column = condition[:, None]
        start, step = np.where(column, self.start, otherwise.start), np.where(column, self.step, otherwise.step)
        return Elements(start, step, np.where(condition, self.radius, otherwise.radius))

    def mirrored(self) -> "Elements":
        return Elements(self.start * MIRROR, self.step * MIRROR, self.radius)


@dataclass(frozen=True)
class Mesh:
    """Elements in order along each wire, and the basis.

    An unknown is the amplitude of two shapes with their signs: those that carry current through a node from one
    element to another. A bulge, or a current into the ground, has one shape, and its second sign is zero.
    """

    elements: Elements
    piece: Indices  # (elements,) those of one piece are in line
    wire: Indices  # (elements,)
    fractions: Floats  # (elements, 2) where on its wire each starts and ends
    ground: Ground | None  # the one that is really used
    shape: Indices  # (unknowns, 2), as 3 × element + shape; the unknowns are sorted by their later element
    sign: Floats  # (unknowns, 2)

    @property
    def unknowns(self) -> int:
        return len(self.shape)

    @property
    def copies(self) -> Floats:
        """How many like wires each element stands for. It carries the current of them all."""
        return np.ones(len(self.elements))

    def with_images(self) -> list[tuple[Elements, float]]:
        """The elements and, over a ground, their images, each with the factor that its current takes."""
        return [(self.elements, 1.0), *([(self.elements.mirrored(), -1.0)] if self.ground else [])]

    def tested(self, by_shape: Complexes) -> Complexes:
        """Integrals against each shape, (elements, 3), gathered into those against each unknown."""
        return np.asarray((by_shape.ravel()[self.shape] * self.sign).sum(axis=1))

    def amplitudes(self, unknowns: Complexes) -> Complexes:
        """The amplitude of each shape, (elements, 3), for given values of the unknowns."""
        by_shape = np.zeros(3 * len(self.elements), dtype=complex)
        np.add.at(by_shape, self.shape, self.sign * unknowns[: self.unknowns, None])
        return by_shape.reshape(-1, 3)

    def harmonics(self, unknowns: Complexes) -> Complexes:
        """The amplitudes, as parts whose heats add up: (parts, elements, 3). Only copies make more than one."""
        return self.amplitudes(unknowns)[None]

    def unfolded(self, unknowns: Complexes, from_afar: bool = False) -> tuple["Mesh", Complexes]:
        """Every wire's elements with their amplitudes; `from_afar`, only as many copies as can be told apart."""
        return self, self.amplitudes(unknowns)

    def quadrature(self, span: Span) -> tuple[Indices, Floats, Floats]:
        """The elements in a span, their shapes at Gauss points within it, and weights in fractions of the wire."""
        index = np.arange(*np.searchsorted(self.wire, [span.wire, span.wire + 1]))
        index = index[(self.fractions[index, 1] > span.start) & (self.fractions[index, 0] < span.stop)]
        ends = self.fractions[index]
        inside = np.clip(ends, span.start, span.stop)
        u, weights = ELEMENT_RULE
        along = (inside[:, :1] + u * np.diff(inside) - ends[:, :1]) / np.diff(ends)
        return index, shapes(along), weights * np.diff(inside)

    def gap_mean(self, gap: Span) -> Floats:
        """Each unknown's mean over a gap. It both applies a voltage there and reads the current."""
        by_shape, width = np.zeros((len(self.elements), 3), dtype=complex), 0.0
        for stretch in gap.stretches:
            index, values, weights = self.quadrature(stretch)
            metres = weights * norm(self.elements.step[index])[:, None] / np.diff(self.fractions[index])
            head_to_head = stretch is not gap and (stretch.start == 0) == (gap.start == 0)
            by_shape[index] = (values * metres[..., None]).sum(axis=1) * (-1 if head_to_head else 1)
            width += metres.sum()
        return self.tested(by_shape).real / (width or 1)

    def without_bulges(self, on: Flags | None = None) -> "Mesh":
        """The same elements with a piecewise linear current, on all of them or `on` some."""
        keep = self.shape[:, 0] % 3 != BULGE
        if on is not None:
            keep |= ~on[self.shape[:, 0] // 3]
        return replace(self, shape=self.shape[keep], sign=self.sign[keep])


@dataclass(frozen=True)
class Mesher:
    """Meshes one antenna. All the frequencies of a band share a mesh."""

    antenna: Antenna
    layout: Layout

    def bands(self, frequencies_hz: Floats) -> Floats:
        """A number that names each frequency's band. It is smaller for a finer mesh."""
        return longest_elements_m(self.antenna, frequencies_hz)

    def mesh(self, band: float, refinement: int) -> Mesh:
        """The usual mesh or, where that has too many unknowns, a coarse one. A refined mesh is never coarse."""
        longest_m = np.full(len(self.layout.wire), band)
        try:
            return build_mesh(self.antenna, self.layout, longest_m, refinement)
        except InputError:
            if refinement:
                raise
        return build_mesh(self.antenna, self.layout, longest_m, 0, is_coarse=True)

    def second_opinion(self, band: float, refinement: int) -> Mesh:
        """The mesh against which that one's error is judged: every element halved, except those of a grid.

        Halving a grid would take too many unknowns, so it gets the cruder, piecewise linear current instead.
        """
        in_grid = grid_pieces(self.layout)
        if not in_grid.any():
            return self.mesh(band, refinement + 1)
        mesh = build_mesh(self.antenna, self.layout, np.full(len(in_grid), band), refinement + ~in_grid)
        return mesh.without_bulges(in_grid[mesh.piece])


def build_mesh(
    antenna: Antenna, layout: Layout, longest_m: Floats, refinement: int | Indices, is_coarse: bool = False
) -> Mesh:
    """The mesh in which no element of a piece is longer than that piece's `longest_m`."""
    piece, begin = cut(antenna, layout, longest_m, refinement, is_coarse)
    is_last = np.append(piece[1:] != piece[:-1], True)
    along = np.stack([begin, np.where(is_last, 1, np.roll(begin, -1))], axis=1)
    corners = layout.position[layout.nodes[piece]]
    step = corners[:, 1] - corners[:, 0]
    wire = layout.wire[piece]
    fractions = layout.fractions[piece, :1] + along * np.diff(layout.fractions[piece])
    radius = element_radii(antenna, wire, fractions)
    elements = Elements(corners[:, 0] + along[:, :1] * step, np.diff(along) * step, radius)

    inner = len(layout.position) + np.arange(len(piece))
    nodes = np.where(np.stack([np.roll(is_last, 1), is_last], axis=1), layout.nodes[piece], inner[:, None] + [0, 1])
    shape, sign = basis(nodes, np.append(layout.grounded, np.zeros(len(piece) + 1, dtype=bool)))
    check_unknowns(len(shape))
    return Mesh(elements, piece, wire, fractions, ground_used(antenna, layout), shape, sign)


def element_radii(antenna: Antenna, wire: Indices, fractions: Floats) -> Floats:
    """The wire's own radius or, under insulation, that of the equivalent bare wire."""
    radius, middle = np.array([each.radius_m for each in antenna.wires])[wire], fractions.mean(axis=1)
    for load in antenna.loads:
        if isinstance(load.part, Insulation):
            covered = (wire == load.span.wire) & (middle > load.span.start) & (middle < load.span.stop)
            radius[covered] = load.part.equivalent_radius_m(antenna.wires[load.span.wire].radius_m)
    return radius


def basis(nodes: Indices, grounded: Flags) -> tuple[Indices, Floats]:
    """Unknowns that obey Kirchhoff's law: at each node, current flows in by the first element and out by another."""
    node = nodes.ravel()
    end = np.arange(len(node))
    _, first_at, which = np.unique(node, return_index=True, return_inverse=True)
    partner = np.where(grounded[node], end, first_at[which])
    ends = np.stack([end, partner], axis=1)[grounded[node] | (partner != end)]
    sign = np.where(ends % 2, 1.0, -1.0) * [-1, 1]
    sign[ends[:, 0] == ends[:, 1], 1] = 0
    bulges = 3 * np.arange(len(nodes)) + BULGE
    shape = np.concatenate([3 * (ends // 2) + ends % 2, np.stack([bulges, bulges], axis=1)])
    sign = np.concatenate([sign, np.tile([1.0, 0.0], (len(nodes), 1))])
    order = np.argsort(shape[:, 0])
    return shape[order], sign[order]
