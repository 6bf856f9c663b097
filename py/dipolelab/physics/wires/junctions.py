"""Which wires are joined, and where: the model as a graph of nodes and straight pieces."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics.ground.soils import takes_buried_wires
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.geometry import Flags, Indices, nearest_fraction, norm
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.physics.wires.limits import JOIN_FRACTION, MAX_NEIGHBOUR_PAIRS

_MISS_FACTOR = 10
_CHUNK = 256


@dataclass(frozen=True)
class WireArrays:
    """The wires as arrays. Two wires touch where their axes are within the smaller `reach` of each other."""

    start: Floats
    step: Floats
    radius: Floats
    reach: Floats

    @classmethod
    def of(cls, antenna: Antenna) -> "WireArrays":
        start = np.array([wire.start for wire in antenna.wires], dtype=float)
        step = np.array([wire.end for wire in antenna.wires], dtype=float) - start
        radius = np.array([wire.radius_m for wire in antenna.wires], dtype=float)
        length = norm(step)
        return cls(start, step, radius, np.minimum(np.maximum(radius, JOIN_FRACTION * length), length / 4))

    @property
    def near_miss(self) -> Floats:
        """The distance within which a loose end was probably meant to touch."""
        return _MISS_FACTOR * self.reach

    @cached_property
    def neighbours(self) -> tuple[Indices, Indices]:
        """The pairs of wires, each in both orders, that may come within a near miss of each other."""
        margin = (self.near_miss + self.radius)[:, None]
        low = np.minimum(self.start, self.start + self.step) - margin
        high = np.maximum(self.start, self.start + self.step) + margin
        meet = ~np.eye(len(low), dtype=bool)
        for axis in range(3):
            meet &= (low[:, None, axis] <= high[:, axis]) & (high[:, None, axis] >= low[:, axis])
        if (pairs := int(np.count_nonzero(meet)) // 2) > MAX_NEIGHBOUR_PAIRS:
            raise InputError("mom.too_crowded", count=pairs, limit=MAX_NEIGHBOUR_PAIRS)
        first, second = np.nonzero(meet)
        return first, second


@dataclass(frozen=True)
class Layout:
    """Wires cut at their joints into pieces, in order along each wire."""

    wires: WireArrays
    wire: Indices  # (pieces,) the wire that each is part of
    fractions: Floats  # (pieces, 2) where on that wire it starts and ends
    nodes: Indices  # (pieces, 2)
    position: Floats  # (nodes, 3)
    on_ground: Flags  # (nodes,)
    grounded: Flags  # (nodes,) on the ground and joined to it, with no wire that goes on into the soil
    in_soil: Flags  # (pieces,) buried in soil, or lying on it

    @property
    def degree(self) -> Indices:
        """How many pieces meet at each node."""
        return np.bincount(self.nodes.ravel(), minlength=len(self.position))

    @property
    def touches_soil(self) -> bool:
        """Over soil, whether any wire reaches it."""
        return bool(self.on_ground.any() or self.in_soil.any())

    @property
    def free(self) -> Flags:
        """The nodes at which a wire just stops."""
        return np.asarray((self.degree == 1) & ~self.grounded)


def lay_out(antenna: Antenna) -> Layout:
    """Join the wires of a model in which none has zero length."""
    wires = WireArrays.of(antenna)
    is_soil = takes_buried_wires(antenna.ground)
    wire, fraction = _cuts(antenna, wires, is_soil)
    points = wires.start[wire] + fraction[:, None] * wires.step[wire]
    # Wires that enter soil side by side are not joined by that, unless their metal touches.
    enters = is_soil & (fraction % 1 > 0) & (np.abs(points[:, 2]) < wires.radius[wire] / 2)
    reach = _shared_reach(points, np.where(enters, np.minimum(wires.reach, wires.radius)[wire], wires.reach[wire]))
    leaders, node = np.unique(_clusters(points, reach), return_inverse=True)
    position = points[leaders]
    on_ground = np.zeros(len(position), dtype=bool)
    if antenna.ground:
        on_ground[node[np.abs(points[:, 2]) <= reach / 2]] = True
        if is_soil:  # a wire that runs along soil, a few radii over or under it, does not touch the surface
            skims = (np.abs(antenna.ends_m[..., 2]).max(axis=1) <= 2 * wires.reach)[wire]
            on_ground[node[skims]] = np.abs(points[skims, 2]) < (1 - 1e-9) * wires.radius[wire[skims]]
        position[on_ground, 2] = 0
    first = np.flatnonzero((wire[:-1] == wire[1:]) & (node[:-1] != node[1:]))
    ends = np.stack([first, first + 1], axis=1)
    grounded = on_ground & bool(antenna.ground and antenna.ground.joins_wires)
    in_soil = (position[node[ends], 2] <= 0).all(axis=1) & is_soil
    grounded[node[ends[in_soil]]] = False
    return Layout(wires, wire[first], fraction[ends], node[ends], position, on_ground, grounded, in_soil)


def _cuts(antenna: Antenna, wires: WireArrays, is_soil: bool) -> tuple[Indices, Floats]:
    """The wire and the fraction of every end, declared joint, landing of another wire's end, and entry into soil."""
    cuts = [{0.0, 1.0, *wire.joints} for wire in antenna.wires]
    if is_soil:
        heights = antenna.ends_m[..., 2]
        for index in np.flatnonzero(np.minimum(heights.max(axis=1), -heights.min(axis=1)) > wires.reach / 2):
            cuts[index].add(float(-wires.start[index, 2] / wires.step[index, 2]))
    visitor, host = wires.neighbours
    length, reach = norm(wires.step[host]), np.minimum(wires.reach[visitor], wires.reach[host])
    for end in (0, 1):
        point = wires.start[visitor] + end * wires.step[visitor]
        along = nearest_fraction(point, wires.start[host], wires.step[host])
        touches = norm(wires.start[host] + along[:, None] * wires.step[host] - point) <= reach
        for pair in np.flatnonzero(touches & (along > 0) & (along < 1)):
            known = cuts[host[pair]]
            if min(abs(along[pair] - cut) for cut in known) * length[pair] > reach[pair]:
                known.add(float(along[pair]))
    wire = np.repeat(np.arange(len(cuts)), [len(known) for known in cuts])
    return wire, np.array([cut for known in cuts for cut in sorted(known)])


def _shared_reach(points: Floats, reach: Floats) -> Floats:
    """How far each point may reach to join another. It is limited so that long wires do not swallow a short one."""
    shared = reach.copy()
    for rows, columns, touch in _contacts(points, reach):
        shared[rows] = np.where(touch, reach[columns], np.inf).min(axis=1)
    return shared


def _clusters(points: Floats, reach: Floats) -> Indices:
    """For each point, the first point of the group that it touches."""
    leader = np.arange(len(points))
    for rows, columns, touch in _contacts(points, reach):
        leader[rows] = np.where(touch, columns, len(points)).min(axis=1)
    while np.any(leader[leader] != leader):
        leader = leader[leader]
    return leader


def _contacts(points: Floats, reach: Floats) -> Iterator[tuple[Indices, Indices, Flags]]:
    """The table of which points touch, in blocks of rows with the columns that can matter to them."""
    # Sorted along an oblique direction, points that touch are close in the order.
    key = points @ (np.array([1.0, np.e, np.pi]) / np.sqrt(1 + np.e**2 + np.pi**2))
    order = np.argsort(key)
    # A cut stands for any end within reach of its foot, which may itself be a reach off the axis.
    reach = np.sqrt(2) * reach
    for low in range(0, len(points), _CHUNK):
        rows = order[low : low + _CHUNK]
        slack = reach[rows].max()
        first, last = np.searchsorted(key[order], [key[rows[0]] - slack, key[rows[-1]] + slack])
        columns = order[first : last + 1]
        yield rows, columns, norm(points[rows, None] - points[columns]) <= np.minimum(reach[rows, None], reach[columns])
