"""The builder's parameters: radials, the wire and its loads, real parts, the feed, and sweeping and optimising.

Each feature is off until a choice switches it on. `FEED` and `DESIGN` suit any antenna.
"""

from dataclasses import replace

from dipolelab.inputs import ground
from dipolelab.inputs.parameters import Choice, Parameter, Quantity, Text, Values
from dipolelab.physics.feed.cables import CABLES
from dipolelab.physics.feed.coils import COPPER
from dipolelab.physics.feed.matching import PREFERRED
from dipolelab.physics.wires.components import Metal
from dipolelab.physics.wires.limits import MAX_DEPTH_M

METALS = {"copper": COPPER, "aluminium": Metal(2.5e7), "stainless": Metal(1.4e6)}
PERMITTIVITIES = {"pvc": 3.5, "pe": 2.3, "ptfe": 2.1}
NETWORKS = ("l", "pi", "t")
GOALS = ("resonance", "swr", "efficiency", "gain")
VARIABLES = ("vary", "vary2", "vary3")

When = tuple[str, tuple[str, ...]]


def _switch(group: str, name: str, *options: str, when: When | None = None) -> Choice:
    return Choice(name=name, default=options[0], options=options, group=group, when=when)


def _amount(
    group: str, when: When, name: str, default: str, unit: str, limits: tuple[float, float], slider: tuple[float, float]
) -> Quantity:
    return Quantity(
        name=name, default=default, unit=unit, low=limits[0], high=limits[1], slider=slider, group=group, when=when
    )


_OVER_GROUND = ("ground", ground.GROUND.options[1:])
DIPOLE_GROUND: tuple[Parameter, ...] = (
    ground.GROUND,
    replace(_amount("ground", _OVER_GROUND, "height", "10m", "m", (1e-4, 1e5), (1, 50)), label="field.dipole-height"),
    *ground.SOIL,
)

_RADIALS, _ELEVATED = ("radials", ("buried", "elevated")), ("radials", ("elevated",))
_BURIED, _SLEEVED = ("radials", ("buried",)), ("radial-insulation", tuple(PERMITTIVITIES))
RADIALS: tuple[Parameter, ...] = (
    _switch("ground", "radials", "none", "buried", "elevated"),
    replace(_amount("ground", _RADIALS, "radial-count", "16", "", (0, 360), (1, 120)), is_whole=True),
    _amount("ground", _RADIALS, "radial-length", "20m", "m", (1e-3, 1e5), (1, 100)),
    replace(_amount("ground", _RADIALS, "radial-radius", "0.75mm", "mm", (1e-6, 0.1), (1e-4, 5e-3)), is_radius=True),
    _amount("ground", _ELEVATED, "radial-height", "3m", "m", (1e-3, 1e4), (0.3, 30)),
    _amount("ground", _BURIED, "radial-depth", "5cm", "m", (0, 10), (0, 0.5)),
    _amount("ground", _BURIED, "earth-rod", "0m", "m", (0, MAX_DEPTH_M), (0, 5)),
    _switch("ground", "radial-insulation", "none", *PERMITTIVITIES, when=_BURIED),
    _amount("ground", _SLEEVED, "radial-insulation-thickness", "0.6mm", "mm", (1e-6, 0.05), (1e-4, 3e-3)),
    replace(ground.SOIL[0], when=_RADIALS),
    *ground.SOIL[1:],
    _amount("ground", _RADIALS, "other-loss", "0ohm", "ohm", (0, 1e5), (0, 50)),
    _switch("ground", "radial-model", "wires", "estimate", when=_BURIED),
    _amount("ground", _RADIALS, "radial-wire", "", "m", (1e-2, 1e6), (20, 5000)),
)

_INSULATED, _LOADED = ("insulation", tuple(PERMITTIVITIES)), ("loading", ("coil", "trap"))
METAL = _switch("wire", "metal", "perfect", *METALS)
WIRE: tuple[Parameter, ...] = (
    METAL,
    _switch("wire", "insulation", "none", *PERMITTIVITIES),
    _amount("wire", _INSULATED, "insulation-thickness", "0.6mm", "mm", (1e-6, 0.05), (1e-4, 3e-3)),
    _switch("coils", "loading", "none", "coil", "trap"),
    _amount("coils", _LOADED, "load-at", "50%", "%", (0.04, 0.96), (0.04, 0.96)),
    _amount("coils", _LOADED, "load-inductance", "10uH", "uH", (1e-9, 1), (1e-6, 1e-3)),
    _amount("coils", ("loading", ("trap",)), "trap-freq", "14.1MHz", "MHz", (1e3, 3e11), (1.5e6, 60e6)),
)

_WOUND = ("parts", ("wound",))
PARTS: tuple[Parameter, ...] = (
    _switch("coils", "parts", "ideal", "rated", "wound"),
    _amount("coils", ("parts", ("rated",)), "coil-q", "200", "", (2, 1e6), (20, 1000)),
    _amount("coils", _WOUND, "coil-wire", "1.5mm", "mm", (1e-4, 0.05), (3e-4, 6e-3)),
    _amount("coils", _WOUND, "coil-spacing", "2", "", (1, 10), (1, 5)),
    _amount("coils", _WOUND, "former", "", "mm", (1e-3, 10), (0.01, 0.5)),
    _amount("coils", ("parts", ("rated", "wound")), "capacitor-q", "1000", "", (2, 1e6), (100, 10_000)),
)

_MATCHED, _TRANSFORMED = ("network", NETWORKS), ("transformer", ("up", "down"))
NETWORK = _switch("feed", "network", "none", *NETWORKS)
NETWORK_DESIGN: tuple[Parameter, ...] = (
    _amount("feed", ("network", ("pi", "t")), "network-q", "5", "", (0.5, 100), (1, 30)),
    _switch("feed", "preferred", "exact", *PREFERRED, when=_MATCHED),
)
_BEYOND_TUNING: tuple[Parameter, ...] = (
    _switch("feed", "transformer", "none", "up", "down"),
    _amount("feed", _TRANSFORMED, "transformer-ratio", "4", "", (1, 1000), (1, 64)),
    _amount("feed", _TRANSFORMED, "transformer-loss", "0.2dB", "dB", (0, 20), (0, 2)),
    NETWORK,
    replace(_amount("feed", _MATCHED, "network-number", "1", "", (1, 4), (1, 4)), is_whole=True),
    *NETWORK_DESIGN,
    _switch("feed", "network-at", "antenna", "transmitter", when=_MATCHED),
    _switch("feed", "cable", "none", *CABLES),
    _amount("feed", ("cable", tuple(CABLES)), "cable-length", "20m", "m", (1e-3, 1e4), (1, 100)),
)
FEED: tuple[Parameter, ...] = (_switch("coils", "tuning", "none", "series"), *PARTS, *_BEYOND_TUNING)
TUNED_FEED: tuple[Parameter, ...] = (_switch("coils", "tuning", "series", "none"), *PARTS, *_BEYOND_TUNING)

# A variable is a parameter's name, and its bounds are texts that this parameter reads.
DESIGN: tuple[Parameter, ...] = (
    *(Text(name=name + end, group="design", limit=80) for name in VARIABLES for end in ("", "-low", "-high")),
    _switch("design", "goal", "none", *GOALS),
    _amount("design", ("goal", ("swr",)), "swr-band", "2%", "%", (1e-5, 0.5), (0.001, 0.2)),
)


_NAMES = {parameter.name for parameter in (*DIPOLE_GROUND, *RADIALS, *WIRE, *FEED, *DESIGN)}


def is_builders(parameter: Parameter) -> bool:
    """Whether it is one of the parameters here, which the lecture's antennas do without."""
    return bool(parameter.group) and parameter.name in _NAMES


def is_building(parameters: tuple[Parameter, ...], values: Values) -> bool:
    """Whether any of the builder's features among `parameters` is switched on, or the build sheet is asked for."""
    switches = (p for p in parameters if is_builders(p) and isinstance(p, Choice))
    return values.get("sheet") == "on" or any(values.get(p.name, p.default) != p.default for p in switches)
