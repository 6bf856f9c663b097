"""The dipole and the vertical by their dimensions, which is how the textbook's formulas take them."""

import math
from dataclasses import dataclass, replace
from typing import Any

from dipolelab.physics.ground.soils import Ground, Soil
from dipolelab.physics.wires.components import Coil, Insulation, Metal, Trap


@dataclass(frozen=True)
class Construction:
    """What the wire is made of, and a coil or trap at the fraction `load_at` of the way from the feed to each tip."""

    metal: Metal | None = None
    insulation: Insulation | None = None
    load: Coil | Trap | None = None
    load_at: float = 0.0

    def __bool__(self) -> bool:
        return bool(self.metal or self.insulation or self.load)


@dataclass(frozen=True)
class Radials:
    """Equal wires spread evenly round a mast's foot: `depth_m` down in the soil, or with the foot `height_m` above it.

    Buried ones may have an earth rod at their hub, whose tip is `rod_m` below the surface. They are solved only
    `as_wires`; otherwise the mast stands on perfect ground, and their loss is estimated.
    """

    soil: Soil
    count: int
    length_m: float
    radius_m: float
    height_m: float = 0.0
    depth_m: float = 0.0
    rod_m: float = 0.0
    insulation: Insulation | None = None
    as_wires: bool = False


@dataclass(frozen=True)
class Dipole:
    """A straight centre-fed wire along z in free space, or along x at `height_m` over a ground.

    `rho_ohm` replaces the characteristic impedance that the line model would take from the radius.
    """

    length_m: float
    radius_m: float
    rho_ohm: float | None = None
    construction: Construction = Construction()
    ground: Ground | None = None
    height_m: float = 0.0

    @property
    def is_ideal(self) -> bool:
        """Whether the textbook models cover it."""
        return not (self.construction or self.ground)

    @property
    def arm_m(self) -> float:
        return self.length_m / 2

    @property
    def path_m(self) -> float:
        """The length of wire from the feed to a tip."""
        return self.arm_m


@dataclass(frozen=True)
class Vertical:
    """A base-fed mast on perfect ground or on radials, with `top_wires` equal wires spread evenly round its top.

    The first top wire heads along +x. `top_angle_rad` is measured from the mast below: π/2 is level.
    `short_rho` selects the characteristic impedance that suits short rods.
    """

    height_m: float
    radius_m: float
    top_wires: int = 0
    top_length_m: float = 0.0
    top_angle_rad: float = math.pi / 2
    short_rho: bool = False
    construction: Construction = Construction()
    radials: Radials | None = None

    @property
    def foot_m(self) -> float:
        return self.radials.height_m if self.radials else 0.0

    @property
    def buried(self) -> Radials | None:
        """Its radials, if they are in or on the soil."""
        return None if self.foot_m else self.radials

    @property
    def estimated(self) -> Radials | None:
        """Its radials, if they are not among its wires, and their loss is estimated."""
        return self.buried if self.buried and not self.buried.as_wires else None

    @property
    def is_over_soil(self) -> bool:
        """Whether its wires are solved with the real soil, and not over perfect ground."""
        return bool(self.radials) and not self.estimated

    def with_radials(self, **changes: Any) -> "Vertical":
        assert self.radials
        return replace(self, radials=replace(self.radials, **changes))

    @property
    def is_ideal(self) -> bool:
        """Whether the textbook models cover it."""
        return not (self.construction or self.is_over_soil)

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


Shape = Dipole | Vertical
