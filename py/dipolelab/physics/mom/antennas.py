"""The built-in antennas as wire models. Wire 0 is the dipole or the mast, and runs up the z axis."""

import math

from dipolelab.physics.wires import PerfectGround, Source, Span, Wire, WireModel

GAP_FRACTION = 0.02  # of a dipole's length or a mast's height, so that a rod is exactly half a dipole


def dipole(length_m: float, radius_m: float) -> WireModel:
    """A dipole in free space, centred on the origin. Its length is from tip to tip."""
    wire = Wire((0, 0, -length_m / 2), (0, 0, length_m / 2), radius_m)
    return WireModel((wire,), (Source(Span(0, (1 - GAP_FRACTION) / 2, (1 + GAP_FRACTION) / 2)),))


def vertical(
    height_m: float, radius_m: float, top_wires: int = 0, top_length_m: float = 0.0, top_angle_rad: float = math.pi / 2
) -> WireModel:
    """A mast fed at its foot over perfect ground, with top wires spaced evenly round it, the first towards +x.

    No top wire makes a rod, one an inverted L, two a T. Their angle is measured from the mast below them: π/2 is
    level, and less makes an umbrella.
    """
    top = (0.0, 0.0, height_m)
    reach, tip_height = top_length_m * math.sin(top_angle_rad), height_m - top_length_m * math.cos(top_angle_rad)
    bearings = (math.tau * index / top_wires for index in range(top_wires))
    ribs = (Wire(top, (reach * math.cos(phi), reach * math.sin(phi), tip_height), radius_m) for phi in bearings)
    return WireModel(
        (Wire((0, 0, 0), top, radius_m), *ribs), (Source(Span(0, 0, GAP_FRACTION)),), ground=PerfectGround()
    )
