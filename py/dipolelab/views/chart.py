"""What a chart shows, apart from how it is drawn. Plotly figures, data tables and CSV all come from this."""

from dataclasses import dataclass
from typing import Literal

from dipolelab.physics.numerics.arrays import Floats


@dataclass(frozen=True)
class Style:
    """A colour and a line style. Each colour has a contrast of at least 3:1 in both themes."""

    colour: str
    dash: str = "solid"


STYLES = {
    "line": Style("#2b7bd6"),
    "emf": Style("#d4630b", "dash"),
    "mom": Style("#149166", "dashdot"),
    "pin": Style("#a259d9", "dot"),
    "measured": Style("#c9407a", "7px,2px"),
    "guide": Style("#7d8896", "dot"),
}
# For curves that are not models: the members of a family, or alternative networks.
VARIANTS = (Style("#c9407a"), Style("#0f8fa8", "dash"), Style("#9a8210", "dashdot"), Style("#7d8896", "longdash"))


@dataclass(frozen=True)
class Axis:
    """`unit` is a unit of the catalogue, and `span` the range to show, in SI. Data beyond it are cut off.

    `ticks` are the values to label, where Plotly's own choice would not do.
    """

    label: str
    unit: str = "num"
    span: tuple[float, float] | None = None
    log: bool = False
    ticks: tuple[float, ...] = ()


@dataclass(frozen=True, eq=False)
class Series:
    """A curve, or the marked working point. Polar: x is the angle in radians. Smith: x and y are R and X over Z0."""

    name: str
    x: Floats
    y: Floats
    style: Style
    panel: int = 0
    kind: Literal["line", "area", "point", "readings"] = "line"


@dataclass(frozen=True, eq=False)
class Chart:
    """Panels, one for each `y` axis, stacked over a shared `x`. "sky" is the upper half of a polar chart."""

    id: str
    title: str
    x: Axis
    y: tuple[Axis, ...]
    series: tuple[Series, ...]
    kind: Literal["xy", "polar", "sky", "smith"] = "xy"
    stripes: tuple[tuple[str, float, float], ...] = ()  # stretches of x to shade, each with its name
    from_top: bool = False  # whether a polar chart's angles run clockwise from the top, from −180° to 180°

    @property
    def legend(self) -> set[str]:
        """The names in the legend. One curve alone needs none."""
        names = {series.name for series in self.series if series.kind != "point"}
        return names if len(names) > 1 else set()


@dataclass(frozen=True, eq=False)
class Globe:
    """A pattern in three dimensions: gain on a grid of θ (rows) and φ, with the wires as lines of (x, y, z)."""

    id: str
    title: str
    theta_rad: Floats
    phi_rad: Floats
    gain_dbi: Floats
    wires_m: tuple[Floats, ...]
    floor_db: float | None


@dataclass(frozen=True, eq=False)
class Scene:
    """Wires in three dimensions: points along them, with nan between wires, and the relative current at each.

    `marks` are the sources, the loads and the faults, in that order, under their names.
    """

    id: str
    title: str
    points_m: Floats
    current: Floats
    marks: dict[str, Floats]
    over_ground: bool


AnyChart = Chart | Globe | Scene
