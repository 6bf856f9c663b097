"""What a template is: a table whose cells are expressions of a few dimensions."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import pairwise

from dipolelab.inputs import spelling
from dipolelab.inputs.declared import LENGTH, RADIUS
from dipolelab.inputs.parameters import Quantity, Values
from dipolelab.inputs.symbols import PREFIX
from dipolelab.inputs.wire_columns import TABLES
from dipolelab.inputs.wire_rows import Row, Rows, model_of
from dipolelab.physics.wires.antenna import Antenna

Build = Callable[..., Iterable[Row]]
"""Gives the rows. It takes those of the parameters that are counts, in their order."""


def variable_name(parameter: Quantity) -> str:
    return parameter.name.replace("-", "_")


@dataclass(frozen=True, eq=False)
class Template:
    """`setting` has the defaults of the place's own fields, which are what a link means if it leaves them out.

    `feed` is how the antenna is usually fed from 50 Ω. One that `is_resonant` is trimmed for a new band.
    """

    build: Build
    parameters: tuple[Quantity, ...]
    setting: dict[str, str]
    feed: Mapping[str, str] = field(default_factory=dict)
    is_resonant: bool = True

    def rows(self, values: Values) -> Rows:
        """The table, with each dimension as a variable."""
        counts = tuple(int(values[parameter.name]) for parameter in self.parameters if parameter.is_whole)
        rows = {table: list(listed) for table, listed in _built(self.build, counts).items()}
        rows["v"][:0] = [
            Row("v", "", (variable_name(p), _spelt(p, values[p.name]), p.label.removeprefix("wires.") or p.name))
            for p in self.parameters
            if not p.is_whole
        ]
        return rows

    def antenna(self, values: Values) -> Antenna:
        exact = {PREFIX + variable_name(parameter): values[parameter.name] for parameter in self.parameters}
        return model_of(self.rows(values), exact | {"freq": values.get("freq")})

    @property
    def new_design(self) -> dict[str, str]:
        """What is spelt out when the template is picked in the page: real metal, and its usual feed."""
        return {"metal": "copper", **({"z0": "50ohm"} if self.feed else {}), **self.feed}


@lru_cache(maxsize=8)
def _built(build: Build, counts: tuple[int, ...]) -> Rows:
    listed = list(build(*counts))
    return {table: [row for row in listed if row.table == table] for table in TABLES}


def _spelt(parameter: Quantity, value: float) -> str:
    return f"{value:.9g}m" if parameter.unit == "m" else spelling.written(parameter, value, 9)


TEMPLATES: dict[str, Template] = {}


def template(
    name: str,
    parameters: tuple[Quantity, ...],
    megahertz: tuple[float, ...],
    z0: int = 50,
    ground: str = "none",
    feed: Mapping[str, str] | None = None,
    is_resonant: bool = True,
) -> Callable[[Build], Build]:
    """`megahertz` are the working frequency and the two ends of the chart.

    `z0` is near the antenna's own resistance.
    """

    def register(build: Build) -> Build:
        setting = {key: f"{value:g}MHz" for key, value in zip(("freq", "from", "to"), megahertz, strict=True)}
        setting |= {"z0": f"{z0}ohm", "ground": ground}
        TEMPLATES[name] = Template(build, parameters, setting, feed or {}, is_resonant)
        return build

    return register


def transformer(ratio: int) -> dict[str, str]:
    return {"transformer": "up", "transformer-ratio": str(ratio)}


TUNER = {"network": "l", "parts": "rated"}


def length(name: str, metres: float, label: str = "", reach: float = 2.0) -> Quantity:
    """A dimension of a template. Its slider runs from the default divided by `reach` to the default times it."""
    span = (metres / reach, metres * reach)
    return replace(LENGTH, name=name, default=f"{metres:g}m", slider=span, label=f"wires.{label or name}")


def count(name: str, default: int, low: int, high: int) -> Quantity:
    span, label = (low, high), f"wires.{name}"
    return Quantity(
        name=name, default=str(default), unit="", low=low, high=high, slider=span, is_whole=True, label=label
    )


def angle(name: str, default: int, low: int, high: int, label: str = "") -> Quantity:
    span, key = (math.radians(low), math.radians(high)), f"wires.{label or name}"
    return Quantity(name=name, default=f"{default}deg", unit="deg", low=span[0], high=span[1], slider=span, label=key)


def amount(name: str, default: float, unit: str, reach: float = 2.0, label: str = "") -> Quantity:
    """Any other positive quantity, such as a capacitance. Its slider is as a length's."""
    plain = Quantity(name=name, default=f"{default:g}{unit}", unit=unit, low=1e-15, high=1e6, digits=5)
    value = plain.bare_unit.to_si(default)
    return replace(plain, slider=(value / reach, value * reach), label=f"wires.{label or name}")


WIRE, ROD, TUBE = (replace(RADIUS, default=text) for text in ("1mm", "3mm", "10mm"))
HF_HEIGHT, VHF_HEIGHT = length("height", 12, reach=4), length("height", 5, reach=6)


def let(**formulas: str) -> list[Row]:
    return [Row("v", "", (name, formula)) for name, formula in formulas.items()]


def wires(*points: str, radius: str = "radius") -> list[Row]:
    """Wires from each point to the next. A point is `x;y;z`."""
    return [Row("w", "", (*start.split(";"), *end.split(";"), radius)) for start, end in pairwise(points)]


def level(whole: str, x: str = "0", z: str = "height") -> list[Row]:
    """A wire along y, with its middle over the x axis."""
    return wires(f"{x};-{whole}/2;{z}", f"{x};{whole}/2;{z}")


def part(table: str, text: str) -> Row:
    """A source, a load or a line, as it stands in a link."""
    kind, *cells = text.split(";")
    return Row(table, kind, tuple(cells))


def source(wire: int = 1, at: str = "50%", width: str = "2%") -> Row:
    return part("s", f"voltage;{wire};{at};{width};1V;0deg")


def radials(number: int, hub_z: str, reach: str, tips_z: str) -> list[Row]:
    """Wires from a point of the z axis, spread evenly round it."""
    bearings = (f"{360 * index / number:.12g}" for index in range(number))
    return [row for b in bearings for row in wires(f"0;0;{hub_z}", f"{reach}*cos({b});{reach}*sin({b});{tips_z}")]
