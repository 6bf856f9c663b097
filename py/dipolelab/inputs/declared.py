"""The parameters of the dipole, the vertical and the matching network: names, units, limits and defaults."""

import math
from dataclasses import replace

from dipolelab.inputs import building
from dipolelab.inputs.parameters import Choice, Choices, Parameter, Quantity, Text
from dipolelab.physics import models

MODELS = models.NAMES
USUAL_Z0_OHM = 50.0
TOP_WIRES = {"none": 0, "l": 1, "t": 2}

FREQ = Quantity(name="freq", default="14.2MHz", unit="MHz", low=1e3, high=3e11, slider=(1.5e6, 60e6))
RADIUS = Quantity(name="radius", default="1mm", unit="mm", low=1e-9, high=10, slider=(1e-4, 0.1), is_radius=True)
LENGTH = Quantity(name="length", default="10.56m", unit="m", low=1e-5, high=1e5, slider=(1, 50))
HEIGHT = replace(LENGTH, name="height", default="12m")
TOP_LENGTH = replace(LENGTH, name="top-length", default="10m", when=("top", ("l", "t", "umbrella")))
MODEL = Choice(name="model", default="line", options=MODELS)
OVERLAY = Choices(name="overlay", options=MODELS)
Z0 = Quantity(name="z0", default=f"{USUAL_Z0_OHM:g}ohm", unit="ohm", low=1, high=5000, slider=(25, 800), group="feed")
POWER = Quantity(name="power", default="100W", unit="W", low=1e-9, high=1e7, slider=(1, 2000), group="bands")
NAME = Text(name="name", limit=60, group="designs", label="designs.name")
NOTE = Text(name="note", group="designs")

RADIO_LINK = (
    Z0,
    POWER,
    Quantity(name="distance", default="10km", unit="km", low=1e-3, high=1e9, slider=(100, 1e6), group="bands"),
    Quantity(name="field", default="1mV/m", unit="mV/m", low=1e-12, high=1e6, slider=(1e-6, 1), group="bands"),
)
_UMBRELLA = ("top", ("umbrella",))

DIPOLE: tuple[Parameter, ...] = (
    LENGTH,
    RADIUS,
    FREQ,
    MODEL,
    *RADIO_LINK,
    Quantity(name="rho", unit="ohm", low=50, high=5000, slider=(200, 1500), group="wire"),
    *building.DIPOLE_GROUND,
    *building.WIRE,
    *building.FEED,
)

VERTICAL: tuple[Parameter, ...] = (
    Choice(name="top", default="none", options=(*TOP_WIRES, "umbrella")),
    HEIGHT,
    TOP_LENGTH,
    Quantity(name="ribs", default="4", unit="", low=2, high=16, slider=(2, 16), is_whole=True, when=_UMBRELLA),
    Quantity(
        name="rib-angle",
        default="50deg",
        unit="deg",
        low=math.radians(10),
        high=math.pi / 2,
        slider=(math.radians(10), math.pi / 2),
        when=_UMBRELLA,
    ),
    replace(RADIUS, default="10mm"),
    replace(FREQ, default="3.6MHz", slider=(0.3e6, 30e6)),
    MODEL,
    *building.RADIALS,
    Quantity(
        name="loss",
        default="10ohm",
        unit="ohm",
        low=0,
        high=1e5,
        slider=(0, 50),
        group="ground",
        when=("radials", ("none",)),
    ),
    Quantity(name="band", default="10%", unit="%", low=1e-4, high=1, slider=(0.005, 0.5), group="coils"),
    *RADIO_LINK,
    Choice(name="rho-formula", default="lecture", options=("lecture", "short"), group="wire"),
    *building.WIRE,
    *building.TUNED_FEED,
    Quantity(
        name="coupling",
        default="0uH",
        unit="uH",
        low=0,
        high=1,
        slider=(0, 50e-6),
        group="coils",
        when=("tuning", ("series",)),
    ),
)

MATCH: tuple[Parameter, ...] = (
    Quantity(name="r", default="50ohm", unit="ohm", low=1e-9, high=1e9),
    Quantity(name="x", default="0ohm", unit="ohm", low=-1e9, high=1e9),
    FREQ,
    Z0,
    replace(building.NETWORK, default="l", options=building.NETWORKS),
    *building.NETWORK_DESIGN,
    *building.PARTS,
)

# A direction, from +x towards +y and up from the horizon. Past 90°, an elevation leans back over the zenith.
DIRECTION = tuple(
    Quantity(name=name, unit="deg", low=-math.tau, high=math.tau, slider=slider)
    for name, slider in (("azimuth", (0, math.tau)), ("elevation", (0, math.pi / 2)))
)

SHEET = Choice(name="sheet", default="off", options=("off", "on"))
