"""The wire, loads and radials of the dipole and the vertical: reading them, and where their models fall short."""

import math

from dipolelab.inputs.building import METALS, PERMITTIVITIES
from dipolelab.inputs.ground import soil_of
from dipolelab.inputs.parameters import Values
from dipolelab.messages import InputError, Message
from dipolelab.physics.antennas import Dipole, Fittings, Radials, Vertical
from dipolelab.physics.mom import grounds
from dipolelab.physics.waves import wavelength, wavenumber
from dipolelab.physics.wires import Coil, Insulation, PerfectGround, Trap
from dipolelab.studies.feed import read_stock
from dipolelab.studies.station import Station

MOST_ELEVATED = 16
_FEWEST_FOR_SCREEN = 8
_LEAST_PERMITTIVITY = 10  # |ε|, below which soil has no surface impedance to speak of
_LOW_MAST = 0.05  # wavelengths


def read_fittings(values: Values) -> Fittings:
    insulation = None
    if values["insulation"] != "none":
        insulation = Insulation(PERMITTIVITIES[values["insulation"]], values["radius"] + values["insulation-thickness"])
    load: Coil | Trap | None = None
    if inductance_h := values.get("load-inductance"):
        load = Coil(inductance_h, read_stock(values).q_of_coil(inductance_h, values["freq"]))
        if trap_hz := values.get("trap-freq"):
            load = Trap(inductance_h, 1 / ((math.tau * trap_hz) ** 2 * inductance_h), load.q)
    return Fittings(METALS.get(values["metal"]), insulation, load, values.get("load-at", 0.0))


def read_radials(values: Values) -> Radials | None:
    if values["radials"] == "none":
        return None
    count, height_m = int(values["radial-count"]), values.get("radial-height", 0.0)
    if height_m and count > MOST_ELEVATED:
        raise InputError("build.too_many_radials", "radial-count", limit=MOST_ELEVATED)
    return Radials(soil_of(values), count, values["radial-length"], values["radial-radius"], height_m)


def radial_warnings(antenna: Vertical, frequency_hz: float, other_ohm: float) -> list[Message]:
    """Where the ground-loss model of buried radials is outside its range."""
    radials, waves = antenna.radials, antenna.height_m / wavelength(frequency_hz)
    if radials is None or radials.height_m:
        return []
    doubts = {
        "few_radials": radials.count < _FEWEST_FOR_SCREEN,
        "dry_soil": abs(radials.soil.complex_permittivity(wavenumber(frequency_hz))) < _LEAST_PERMITTIVITY,
        "low_mast": waves < _LOW_MAST and not other_ohm,
    }
    return [Message(f"build.{name}") for name, holds in doubts.items() if holds]


def ground_note(antenna: Dipole | Vertical, station: Station) -> Message:
    """Which ground gave the result."""
    if isinstance(antenna, Vertical) and antenna.radials and not antenna.foot_m:
        soil = antenna.radials.soil
        return Message(
            "build.over_radials",
            loss=station.ground_ohm,
            permittivity=soil.permittivity,
            conductivity=soil.conductivity_s_per_m,
        )
    meshed = station.solution.meshed
    return (
        meshed.ground_note if meshed else grounds.ground_note(None if isinstance(antenna, Dipole) else PerfectGround())
    )


def trimmed_lengths(values: Values) -> tuple[str, ...]:
    """The parameters that a builder cuts to move the resonance."""
    if "length" in values:
        return ("length",)
    return ("height", *["top-length"] * ("top-length" in values), *["radial-length"] * ("radial-height" in values))
