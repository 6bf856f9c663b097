"""The wire, loads and radials of the dipole and the vertical: reading them, and where their models fall short."""

import math
from collections.abc import Iterable

from dipolelab.inputs.building import METALS, PERMITTIVITIES
from dipolelab.inputs.ground import soil_of
from dipolelab.inputs.parameters import Values
from dipolelab.messages import InputError, Message
from dipolelab.physics import mom
from dipolelab.physics.mom import grounds
from dipolelab.physics.waves import wavelength, wavenumber
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.physics.wires.components import Coil, Insulation, Trap
from dipolelab.physics.wires.shape_wires import EARTH_ROD_RADIUS_M, antenna_of
from dipolelab.physics.wires.shapes import Construction, Radials, Shape, Vertical
from dipolelab.studies.feed import read_stock
from dipolelab.studies.power_flow import FedAntenna

_FEWEST_FOR_SCREEN = 8
_LEAST_PERMITTIVITY = 10  # |ε|, below which soil has no surface impedance to speak of
_LOW_MAST = 0.05  # wavelengths


def read_construction(values: Values) -> Construction:
    insulation = None
    if values["insulation"] != "none":
        insulation = Insulation(PERMITTIVITIES[values["insulation"]], values["radius"] + values["insulation-thickness"])
    load: Coil | Trap | None = None
    if inductance_h := values.get("load-inductance"):
        load = Coil(inductance_h, read_stock(values).q_of_coil(inductance_h, values["freq"]))
        if trap_hz := values.get("trap-freq"):
            load = Trap(inductance_h, 1 / ((math.tau * trap_hz) ** 2 * inductance_h), load.q)
    return Construction(METALS.get(values["metal"]), insulation, load, values.get("load-at", 0.0))


def read_radials(values: Values) -> Radials | None:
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


def radial_warnings(shape: Vertical, frequency_hz: float, other_ohm: float) -> list[Message]:
    """Where the estimate of buried radials' loss is outside its range."""
    radials, waves = shape.estimated, shape.height_m / wavelength(frequency_hz)
    if radials is None:
        return []
    doubts = {
        "few_radials": radials.count < _FEWEST_FOR_SCREEN,
        "dry_soil": abs(radials.soil.complex_permittivity(wavenumber(frequency_hz))) < _LEAST_PERMITTIVITY,
        "low_mast": waves < _LOW_MAST and not other_ohm,
        "beyond_estimate": bool(radials.rod_m or radials.insulation),
    }
    return [Message(f"build.{name}") for name, holds in doubts.items() if holds]


def ground_note(antenna: Antenna, fed: FedAntenna) -> Message:
    """A sentence that says which model of the ground gave the result."""
    shape, meshed = antenna.shape, fed.solution.meshed
    if isinstance(shape, Vertical) and shape.buried:
        soil = {"permittivity": shape.buried.soil.permittivity, "conductivity": shape.buried.soil.conductivity_s_per_m}
        return Message("build.over_radials" if shape.estimated else "build.in_soil", loss=fed.earth_ohm, **soil)
    return grounds.ground_note(meshed.ground if meshed else antenna.ground)


def trimmed_lengths(shape: Shape | None, names: Iterable[str]) -> tuple[str, ...]:
    """The names of the parameters that a builder cuts to move the antenna's resonance."""
    lengths = (
        ["height", "top-length", *["radial-length"] * bool(shape.foot_m)] if isinstance(shape, Vertical) else ["length"]
    )
    return tuple(name for name in lengths if name in names)
