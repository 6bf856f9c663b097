"""Elements sorted so that their tables of Sommerfeld's integrals are small.

A table has three axes: distance, height and depth. Wires at one level take a single height or depth, and wires on one
upright line a single distance from each other. Most pairs of such layers then need a table of two axes, or of one.
"""

import math
from dataclasses import dataclass

import numpy as np

from dipolelab.physics.ground.sommerfeld import Range
from dipolelab.physics.mom.mesh import Elements
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.geometry import Flags, Indices

_MOST_SPECIAL = 4  # levels and upright lines on each side of the surface; all else there makes one further layer


@dataclass(frozen=True)
class Extent:
    """An upright cylinder that holds some wires, and the radii of the thinnest and the thickest of them."""

    centre: Floats
    radius_m: float
    z_m: Range
    wire_radius_m: Range

    @classmethod
    def of(cls, points: Floats, wire_radii: Floats, centre: Floats | None = None) -> "Extent":
        centre = (points.min(axis=0) + points.max(axis=0)) / 2 if centre is None else centre
        x, y, _ = (points - centre).T
        z_m = float(points[:, 2].min()), float(points[:, 2].max())
        return cls(centre, float(np.hypot(x, y).max()), z_m, (float(wire_radii.min()), float(wire_radii.max())))

    def ranges(self, other: "Extent") -> tuple[Range, Range, Range]:
        """The ranges of distance, summed height and summed depth between a point of this and a point of the other."""
        apart_m, slack_m = math.dist(self.centre[:2], other.centre[:2]), self.radius_m + other.radius_m
        nearest, farthest = (
            math.hypot(level_m, own_m, other_m)
            for level_m, own_m, other_m in zip(
                (max(apart_m - slack_m, 0), apart_m + slack_m), self.wire_radius_m, other.wire_radius_m, strict=True
            )
        )
        z_m = np.array([self.z_m, other.z_m])
        z_m[np.abs(z_m) < 1e-9 * np.abs(z_m).max()] = 0  # an element's end on the surface, but for rounding
        (lowest, highest), (deepest, shallowest) = np.maximum(z_m, 0).sum(axis=0), np.maximum(-z_m, 0).sum(axis=0)
        return (nearest, farthest), (float(lowest), float(highest)), (float(shallowest), float(deepest))


def layers(
    elements: Elements, turning: Flags | None = None, axis: Floats | None = None
) -> tuple[Indices, list[Extent]]:
    """Each element's layer, and each layer's extent. The `turning` elements may stand anywhere round the `axis`."""
    ends = elements.ends
    places = np.round(ends / (1e-3 * elements.radius.min())).tolist()
    members: dict[tuple[object, ...], list[int]] = {}
    for index, (is_buried, ((x0, y0, z0), (x1, y1, z1))) in enumerate(
        zip(elements.buried.tolist(), places, strict=True)
    ):
        kind = (z0,) if z0 == z1 else (x0, y0) if (x0, y0) == (x1, y1) else ()
        members.setdefault((is_buried, *kind), []).append(index)
    for side in (False, True):
        special = sorted((key for key in members if key[0] == side and key[1:]), key=lambda key: -len(members[key]))
        for key in special[_MOST_SPECIAL:]:
            members.setdefault((side,), []).extend(members.pop(key))
    layer, extents = np.zeros(len(elements), dtype=int), []
    for number, own in enumerate(members.values()):
        layer[own] = number
        centre = axis if turning is not None and turning[own].any() else None
        extents.append(Extent.of(ends[own].reshape(-1, 3), elements.radius[own], centre))
    return layer, extents
