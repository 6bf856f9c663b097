"""The dipole and the vertical of the lecture, with their wire, loads and radials, read from their fields."""

import math

from dipolelab.design.feed import read_stock
from dipolelab.inputs.building import METALS, PERMITTIVITIES
from dipolelab.inputs.declared import TOP_WIRES
from dipolelab.inputs.ground import ground_of, soil_of
from dipolelab.inputs.parameters import Values
from dipolelab.messages import InputError, Message
from dipolelab.physics import models, mom
from dipolelab.physics.waves import wavelength
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.physics.wires.components import Coil, Insulation, Trap
from dipolelab.physics.wires.shape_wires import EARTH_ROD_RADIUS_M, antenna_of
from dipolelab.physics.wires.shapes import Construction, Dipole, Radials, Vertical

# The least and the greatest size of a dipole, or of a vertical with its image, in wavelengths.
SMALLEST, LARGEST = 1e-6, 20.0
FATTEST = 10.0  # the least that such a size may be, in radii of the wire
RIBS_REACH = 0.95  # how far down the mast an umbrella may come


def _check_size(name: str, size_m: float, images: int, values: Values) -> None:
    """Refuse a wire that is too long or too short for the frequency. `images` is 2 over ground."""
    waves = size_m / wavelength(values["freq"])
    if not SMALLEST <= waves * images <= LARGEST * (1 + 1e-9):
        raise InputError("input.electrical_size", name, waves=waves, low=SMALLEST / images, high=LARGEST / images)


def _check_radius(size_m: float, images: int, values: Values) -> None:
    if size_m * images / values["radius"] < FATTEST:
        raise InputError("input.too_fat", "radius", most=size_m * images / FATTEST)


def _construction(values: Values) -> Construction:
    insulation = None
    if values["insulation"] != "none":
        insulation = Insulation(PERMITTIVITIES[values["insulation"]], values["radius"] + values["insulation-thickness"])
    load: Coil | Trap | None = None
    if inductance_h := values.get("load-inductance"):
        load = Coil(inductance_h, read_stock(values).q_of_coil(inductance_h, values["freq"]))
        if trap_hz := values.get("trap-freq"):
            load = Trap(inductance_h, 1 / ((math.tau * trap_hz) ** 2 * inductance_h), load.q)
    return Construction(METALS.get(values["metal"]), insulation, load, values.get("load-at", 0.0))


def _radials(values: Values) -> Radials | None:
    """The radials, of which buried ones are still to be marked if they are to be solved as wires."""
    if values["radials"] == "none":
        return None
    count, radius_m, rod_m = int(values["radial-count"]), values["radial-radius"], values.get("earth-rod", 0.0)
    insulation = None
    if permittivity := PERMITTIVITIES.get(values.get("radial-insulation", "")):
        insulation = Insulation(permittivity, radius_m + values["radial-insulation-thickness"])
    depth_m = values.get("radial-depth", 0.0) if count else 0.0
    if depth_m <= (insulation.outer_radius_m if insulation else radius_m):  # the wire breaks the surface
        depth_m = 0.0
    if not count and rod_m <= EARTH_ROD_RADIUS_M:
        raise InputError("build.no_earth", "radial-count")
    height_m = values.get("radial-height", 0.0)
    return Radials(soil_of(values), count, values["radial-length"], radius_m, height_m, depth_m, rod_m, insulation)


def refusal_as_wires(shape: Vertical, frequency_hz: float) -> Message | None:
    """Why the solver cannot take a vertical's buried radials as wires; None if it can."""
    try:
        mom.count_unknowns(antenna_of(shape.with_radials(as_wires=True)), frequency_hz)
    except InputError as error:
        return error.message
    return None


def longest_rib_m(shape: Vertical) -> float:
    return RIBS_REACH * shape.height_m / math.cos(shape.top_angle_rad)


def read_dipole(values: Values) -> tuple[Antenna, list[Message]]:
    """The antenna, and what was assumed in making it."""
    _check_size("length", values["length"], 1, values)
    _check_radius(values["length"], 1, values)
    ground, height_m = ground_of(values), values.get("height", 0.0)
    if ground:
        _check_size("height", height_m, 1, values)
        if height_m < FATTEST * values["radius"]:
            raise InputError("build.too_low", "height", least=FATTEST * values["radius"])
    shape = Dipole(values["length"], values["radius"], values["rho"], _construction(values), ground, height_m)
    return antenna_of(shape), []


def read_vertical(values: Values) -> tuple[Antenna, list[Message]]:
    """The antenna, and what was assumed in making it."""
    shape = Vertical(
        height_m=values["height"],
        radius_m=values["radius"],
        top_wires=int(values.get("ribs") or TOP_WIRES[values["top"]]),
        top_length_m=values.get("top-length", 0.0),
        top_angle_rad=values.get("rib-angle", math.pi / 2),
        short_rho=values["rho-formula"] == "short",
        construction=_construction(values),
        radials=_radials(values),
    )
    _check_size("height", shape.height_m, 2, values)
    _check_size("top-length", shape.path_m, 2, values)
    _check_radius(shape.height_m, 2, values)
    if shape.top_drop_m > RIBS_REACH * shape.height_m:
        raise InputError("input.ribs_reach_ground", "top-length", most=longest_rib_m(shape))
    if shape.radials and shape.foot_m:
        _check_size("radial-length", shape.radials.length_m, 2, values)
    refusal, is_full_wave = None, values["model"] == "mom" or shape.construction
    if shape.buried and (not shape.buried.count or (is_full_wave and values["radial-model"] == "wires")):
        refusal = refusal_as_wires(shape, values["freq"])
        if refusal and (shape.buried.rod_m or shape.buried.insulation):  # the estimate knows of neither
            raise InputError(refusal.key, None, **refusal.values)
        shape = shape.with_radials(as_wires=not refusal)
    antenna = antenna_of(shape)
    if shape.is_ideal and not models.takes(values["model"], antenna):
        raise InputError("input.emf_rod_only", "model")
    return antenna, [Message("build.only_estimated", cause=refusal)] if refusal else []
