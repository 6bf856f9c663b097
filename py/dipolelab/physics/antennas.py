"""The lecture's two antennas, as geometry."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Dipole:
    """A straight centre-fed wire along z, in free space.

    `rho_ohm` replaces the characteristic impedance that the line model would take from the radius.
    """

    length_m: float
    radius_m: float
    rho_ohm: float | None = None

    @property
    def arm_m(self) -> float:
        return self.length_m / 2


@dataclass(frozen=True)
class Vertical:
    """A base-fed mast on perfect ground, with `top_wires` equal wires spread evenly round its top.

    The first top wire heads along +x. `top_angle_rad` is measured from the mast below: π/2 is level.
    `short_rho` selects the characteristic impedance that suits short rods.
    """

    height_m: float
    radius_m: float
    top_wires: int = 0
    top_length_m: float = 0.0
    top_angle_rad: float = math.pi / 2
    short_rho: bool = False

    @property
    def top_drop_m(self) -> float:
        """How far the tips of the top wires hang below the top of the mast."""
        return self.top_length_m * math.cos(self.top_angle_rad)

    @property
    def top_reach_m(self) -> float:
        """How far the tips of the top wires stand from the mast."""
        return self.top_length_m * math.sin(self.top_angle_rad)

    @property
    def path_m(self) -> float:
        """The length of wire from the feed to a tip."""
        return self.height_m + self.top_length_m
