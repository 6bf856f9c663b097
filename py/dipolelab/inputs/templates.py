"""Wire antennas that are made from a few dimensions."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from dipolelab.inputs.declared import LENGTH, RADIUS
from dipolelab.inputs.parameters import Quantity, Values
from dipolelab.physics import shapes
from dipolelab.physics.wires import WireModel


@dataclass(frozen=True)
class Template:
    """`build` takes the parameters' values in their order. `setting` has the defaults of the place's own fields."""

    build: Callable[..., WireModel]
    parameters: tuple[Quantity, ...]
    setting: dict[str, str]

    def model(self, values: Values) -> WireModel:
        return self.build(*(values[parameter.name] for parameter in self.parameters))


def _length(name: str, metres: float, label: str = "", reach: float = 2.0) -> Quantity:
    """Its slider runs from the default divided by `reach` to the default times `reach`."""
    span = (metres / reach, metres * reach)
    return replace(LENGTH, name=name, default=f"{metres:g}m", slider=span, label=f"wires.{label or name}")


def _count(name: str, default: int, low: int, high: int) -> Quantity:
    return Quantity(
        name=name,
        default=str(default),
        unit="",
        low=low,
        high=high,
        slider=(low, high),
        is_whole=True,
        label=f"wires.{name}",
    )


def _angle(name: str, default: int, low: int, high: int) -> Quantity:
    span = (math.radians(low), math.radians(high))
    return Quantity(
        name=name, default=f"{default}deg", unit="deg", low=span[0], high=span[1], slider=span, label=f"wires.{name}"
    )


def _setting(freq: str, low: str, high: str, z0: int, ground: str = "none") -> dict[str, str]:
    return {"freq": freq, "from": low, "to": high, "z0": f"{z0}ohm", "ground": ground}


_FEED = Quantity(name="feed", default="33%", unit="%", low=0.01, high=0.99, slider=(0.01, 0.5), label="wires.feed")
_ROD = replace(RADIUS, default="3mm")
_HF_HEIGHT, _VHF_HEIGHT = _length("height", 12, reach=4), _length("height", 5, reach=6)

TEMPLATES = {
    "inverted-v": Template(
        shapes.inverted_v,
        (_length("length", 20.5), _length("height", 12, "apex_height", 3), _angle("apex", 120, 30, 180), RADIUS),
        _setting("7.1MHz", "6MHz", "8.5MHz", 50, "sommerfeld"),
    ),
    "off-centre": Template(
        shapes.off_centre,
        (_length("length", 20.6), _HF_HEIGHT, _FEED, RADIUS),
        _setting("7.1MHz", "6MHz", "15.5MHz", 200, "sommerfeld"),
    ),
    "end-fed": Template(
        shapes.end_fed,
        (_length("length", 19.2), _HF_HEIGHT, _length("counterpoise", 2.1, reach=5), RADIUS),
        _setting("7.1MHz", "6MHz", "15.5MHz", 2450, "sommerfeld"),
    ),
    "folded": Template(
        shapes.folded_dipole,
        (_length("length", 0.93), _VHF_HEIGHT, _length("spacing", 0.04, reach=4), _ROD),
        _setting("145MHz", "120MHz", "170MHz", 300),
    ),
    "ground-plane": Template(
        shapes.ground_plane,
        (
            _length("length", 0.47, "rod"),
            _VHF_HEIGHT,
            _count("radial-count", 4, 1, 16),
            _length("radial-length", 0.5),
            _angle("droop", 45, 0, 75),
            _ROD,
        ),
        _setting("145MHz", "120MHz", "170MHz", 50),
    ),
    "loop": Template(
        shapes.loop,
        (_length("length", 22.4, "perimeter", 4), _HF_HEIGHT, _count("sides", 4, 3, 16), RADIUS),
        _setting("14.2MHz", "12MHz", "16.5MHz", 112),
    ),
    "yagi": Template(
        shapes.yagi,
        (
            _length("length", 0.96, "driven", 1.3),
            _length("reflector", 1.02, reach=1.3),
            _length("director", 0.89, reach=1.3),
            _count("directors", 3, 0, 20),
            _length("spacing", 0.45),
            _VHF_HEIGHT,
            _ROD,
        ),
        _setting("145MHz", "130MHz", "160MHz", 50),
    ),
}
