"""The parameters that choose a ground for the model `mom`."""

from dipolelab.inputs.parameters import Choice, Parameter, Quantity, Values
from dipolelab.physics.ground.soils import SOILS, Ground, PerfectGround, RealGround, Soil
from dipolelab.physics.wires.limits import MAX_SOIL_CONDUCTIVITY, MAX_SOIL_PERMITTIVITY

SOIL_METHODS = ("sommerfeld", "reflection", "mininec")

SOIL_NAMES = {name.replace("_", "-"): soil for name, soil in SOILS.items()}
_OWN = ("soil", ("own",))

GROUND = Choice(name="ground", default="none", options=("none", "perfect", *SOIL_METHODS), group="ground")
SOIL: tuple[Parameter, ...] = (
    Choice(name="soil", default="average", options=(*SOIL_NAMES, "own"), group="ground", when=("ground", SOIL_METHODS)),
    Quantity(
        name="permittivity",
        default="13",
        unit="",
        low=1,
        high=MAX_SOIL_PERMITTIVITY,
        slider=(1, 100),
        group="ground",
        when=_OWN,
    ),
    Quantity(
        name="conductivity",
        default="5mS/m",
        unit="mS/m",
        low=0,
        high=MAX_SOIL_CONDUCTIVITY,
        slider=(1e-4, 0.1),
        group="ground",
        when=_OWN,
    ),
)
FEET = Choice(
    name="feet",
    default="joined",
    options=("joined", "open"),
    group="ground",
    label="wires.feet",
    when=("ground", GROUND.options[1:]),
)


def soil_of(values: Values) -> Soil:
    return SOIL_NAMES.get(values["soil"]) or Soil(values["permittivity"], values["conductivity"])


def ground_of(values: Values) -> Ground | None:
    joins_wires = values.get("feet") != "open"
    if values["ground"] in SOIL_METHODS:
        return RealGround(soil_of(values), values["ground"], joins_wires=joins_wires)
    return PerfectGround(joins_wires=joins_wires) if values["ground"] == "perfect" else None


def texts_of(ground: Ground | None) -> dict[str, str]:
    """The texts that choose this ground."""
    feet = {"feet": "open"} if ground and not ground.joins_wires else {}
    if not isinstance(ground, RealGround):
        return {"ground": "perfect" if ground else "none"} | feet
    name = next((name for name, soil in SOIL_NAMES.items() if soil == ground.soil), "own")
    own = {"permittivity": f"{ground.soil.permittivity:g}", "conductivity": f"{ground.soil.conductivity_s_per_m:g}S/m"}
    return {"ground": ground.method, "soil": name} | (own if name == "own" else {}) | feet
