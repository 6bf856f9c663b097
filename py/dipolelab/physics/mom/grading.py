"""How finely to cut the wires: short elements where the charge changes quickly, long ones elsewhere."""

import math
from itertools import pairwise

import numpy as np

from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.geometry import Flags, Indices, norm
from dipolelab.physics.waves import wavelength
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.physics.wires.components import Insulation
from dipolelab.physics.wires.junctions import Layout
from dipolelab.physics.wires.limits import check_unknowns, size_m

PER_WAVELENGTH = 7
_SHORT_WIRE = 1.25  # wavelengths; the phase error along a longer wire adds up, as length × (element length)⁴
PER_MODEL = 8
BAND_RATIO = 1.5
_GROWTH = math.log(4)  # each element is up to four times as long as its neighbour
_AT_FREE_END = 1 / 100  # of the longest element
_RIM_WEIGHT = 12  # a thick wire's rim holds more of its charge, and needs shorter elements still
_AT_CORNER = 1 / 5  # of the longest element
_AT_GAP = 1 / 2  # of the gap
_SHARP_TURN = 0.5  # the sum of two unit vectors that leave a node; 0.5 is a turn of 29°
_CHUNK = 256
_LEAST_GRID_PIECES = 100


def longest_elements_m(antenna: Antenna, frequencies_hz: Floats) -> Floats:
    """The longest element allowed at each frequency.

    It falls in steps, so that a whole band shares one mesh and a sweep agrees with a solve at any of its points.
    """
    coarsest = size_m(antenna) / PER_MODEL
    wavelengths = wavelength(frequencies_hz)
    longest_wire = max(wire.length_m for wire in antenna.wires)
    wanted = wavelengths / PER_WAVELENGTH / np.maximum(longest_wire / wavelengths / _SHORT_WIRE, 1) ** 0.25
    steps = np.ceil(np.log(coarsest / wanted) / math.log(BAND_RATIO) - 1e-9)
    return np.asarray(coarsest / BAND_RATIO ** np.maximum(steps, 0))


def grid_pieces(layout: Layout) -> Flags:
    """The pieces that form a grid: those between two junctions, in a model that has a hundred such or more.

    A grid stands for a surface. Its current spreads over many paths, so its junctions need no short elements.
    """
    between = np.asarray((layout.degree[layout.nodes] > 2).all(axis=1))
    return between if between.sum() >= _LEAST_GRID_PIECES else np.zeros_like(between)


def cut(
    antenna: Antenna, layout: Layout, longest_m: Floats, refinement: int | Indices, is_coarse: bool
) -> tuple[Indices, Floats]:
    """Each element's piece, and where on that piece it starts, from 0 to 1.

    `longest_m` is the longest element on each piece. A refinement halves every element, or those of its piece.
    A coarse mesh has no shorter elements at bends and junctions.
    """
    start = layout.position[layout.nodes[:, 0]]
    step = layout.position[layout.nodes[:, 1]] - start
    in_grid = grid_pieces(layout)
    longest_m = np.where(in_grid, BAND_RATIO * longest_m, longest_m)
    ungraded = in_grid[:, None] | (is_coarse & ~layout.free[layout.nodes])
    at_nodes = np.where(ungraded, longest_m[:, None], _node_sizes(layout, step, longest_m))
    piece, bounds, sizes = _stretches(antenna, layout, at_nodes)
    check_unknowns(len(piece))
    length = norm(step)[piece] * (bounds[:, 1] - bounds[:, 0])
    places = start[piece, None] + bounds[..., None] * step[piece, None]
    sizes = _smoothed(places.reshape(-1, 3), np.minimum(sizes, 2 * length[:, None]).ravel()).reshape(-1, 2)
    halvings = np.broadcast_to(refinement, in_grid.shape)[piece]
    stretch, along = _graded(length, np.minimum(sizes, longest_m[piece, None]), longest_m[piece], halvings)
    return piece[stretch], bounds[stretch, 0] + along * (bounds[stretch, 1] - bounds[stretch, 0])


def _node_sizes(layout: Layout, step: Floats, longest_m: Floats) -> Floats:
    """The element length wanted at both ends of each piece."""
    length, radius = norm(step), layout.wires.radius[layout.wire]
    count = len(layout.position)
    turn, fattest = np.zeros((count, 3)), np.zeros(count)
    np.add.at(turn, layout.nodes, (step / length[:, None])[:, None] * np.array([[1.0], [-1.0]]))
    np.maximum.at(fattest, layout.nodes, radius[:, None])
    turn[layout.grounded, 2] = 0  # the image carries a vertical wire straight on
    corner = ((layout.degree > 2) | (norm(turn) > _SHARP_TURN))[layout.nodes]
    corner |= fattest[layout.nodes] > 1.5 * radius[:, None]
    corner |= (layout.on_ground & ~layout.grounded)[layout.nodes]  # the charge jumps where a wire enters soil
    scale = np.minimum(longest_m, 4 * length)
    at_tip = (_AT_FREE_END * scale / (1 + _RIM_WEIGHT * np.sqrt(np.minimum(radius / scale, 1))))[:, None]
    return np.where(layout.free[layout.nodes], at_tip, np.where(corner, _AT_CORNER, 1) * longest_m[:, None])


def _stretches(antenna: Antenna, layout: Layout, node_sizes: Floats) -> tuple[Indices, Floats, Floats]:
    """Pieces cut at the edges of gaps and sleeves: each stretch's piece, its bounds, and the sizes wanted there."""
    edges: dict[int, list[tuple[float, float]]] = {}
    for gap in (stretch for whole in antenna.gaps for stretch in whole.stretches):
        edges.setdefault(gap.wire, []).extend((edge, gap.stop - gap.start) for edge in (gap.start, gap.stop))
    for sleeve in (load.span for load in antenna.loads if isinstance(load.part, Insulation)):
        edges.setdefault(sleeve.wire, []).extend((edge, 1) for edge in (sleeve.start, sleeve.stop) if 0 < edge < 1)
    rows = []
    for piece, (wire, (low, high)) in enumerate(zip(layout.wire.tolist(), layout.fractions.tolist(), strict=True)):
        marks = [[0.0, node_sizes[piece, 0]], [1.0, node_sizes[piece, 1]]]
        for edge, width in sorted(edges.get(wire, ())):
            place, slack = (edge - low) / (high - low), min(width / (high - low), 1) / 50
            size = _AT_GAP * width * antenna.wires[wire].length_m
            if same := [mark for mark in marks[-2:] if abs(mark[0] - place) < slack]:
                same[0][1] = min(same[0][1], size)
            elif 0 < place < 1:
                marks.insert(-1, [place, size])
        rows += [(piece, a[0], b[0], a[1], b[1]) for a, b in pairwise(marks)]
    table = np.array(rows)
    return table[:, 0].astype(int), table[:, 1:3], table[:, 3:]


def _smoothed(places: Floats, sizes: Floats) -> Floats:
    """Sizes lowered where a finely cut place is near, on whichever wire that is."""
    smoothed = sizes.copy()
    for low in range(0, len(sizes), _CHUNK):
        here = places[low : low + _CHUNK]
        slack = sizes[low : low + _CHUNK].max() / _GROWTH
        near = np.all((places >= here.min(axis=0) - slack) & (places <= here.max(axis=0) + slack), axis=1)
        smoothed[low : low + _CHUNK] = (sizes[near] + _GROWTH * norm(here[:, None] - places[near])).min(axis=1)
    return smoothed


def _graded(length: Floats, sizes: Floats, longest_m: Floats, halvings: Indices) -> tuple[Indices, Floats]:
    """Cut stretches at equal steps of t = ∫ ds / h, where h grows linearly from each end up to the longest element."""
    first, last = sizes[:, 0], sizes[:, 1]
    meeting = np.clip((length + (last - first) / _GROWTH) / 2, 0, length)
    head = np.minimum((longest_m - first) / _GROWTH, meeting)
    tail = np.minimum((longest_m - last) / _GROWTH, length - meeting)
    t_head, t_tail = np.log1p(_GROWTH * head / first) / _GROWTH, np.log1p(_GROWTH * tail / last) / _GROWTH
    total = t_head + (length - head - tail) / longest_m + t_tail
    counts = np.maximum(np.ceil(total - 0.05), 1).astype(np.int64) * 2**halvings
    check_unknowns(int(counts.sum()) * 2 - len(counts))

    stretch = np.repeat(np.arange(len(counts)), counts.astype(int))
    t = (np.arange(len(stretch)) - (np.cumsum(counts) - counts)[stretch]) * (total / counts)[stretch]
    t_head, t_tail, total = t_head[stretch], t_tail[stretch], total[stretch]
    from_head = first[stretch] * np.expm1(_GROWTH * np.minimum(t, t_head)) / _GROWTH
    from_middle = (np.clip(t, t_head, np.maximum(total - t_tail, t_head)) - t_head) * longest_m[stretch]
    from_tail = tail[stretch] - last[stretch] * np.expm1(_GROWTH * np.minimum(total - t, t_tail)) / _GROWTH
    return stretch, np.where(t == 0, 0, (from_head + from_middle + from_tail) / length[stretch])
