"""What the dipole and the vertical share: a design, its result, and the figures that any solution gives."""

import math
from dataclasses import dataclass
from typing import Generic, TypeVar

from dipolelab.inputs.parameters import Values
from dipolelab.messages import InputError, Message
from dipolelab.physics import full_wave, models, radio_link
from dipolelab.physics.antennas import Dipole, Vertical
from dipolelab.physics.ground_loss import ground_resistance
from dipolelab.physics.solution import Solution, Sweep
from dipolelab.physics.steps import Steps
from dipolelab.physics.waves import wavelength
from dipolelab.studies.feed import Feed, read_feed
from dipolelab.studies.station import Station

Antenna = TypeVar("Antenna", Dipole, Vertical)

Figures = dict[str, float]
"""Results under their JSON keys. The key's ending is its unit, and nan stands for "does not apply"."""

# The size of an antenna with its image, in wavelengths, and in radii.
SMALLEST, LARGEST = 1e-6, 20.0
FATTEST = 10.0
_THIN_ENOUGH = 100.0
_POWER_BALANCE = 0.01


@dataclass(frozen=True)
class Design(Generic[Antenna]):
    """An antenna, the model to answer for it, and its use. The last two fields apply to a vertical."""

    antenna: Antenna
    model: str
    frequency_hz: float
    feed: Feed
    distance_m: float
    field_v_m: float
    loss_ohm: float = 0.0
    band: float = 0.0

    @property
    def wavelength_m(self) -> float:
        return wavelength(self.frequency_hz)

    @property
    def z0_ohm(self) -> float:
        return self.feed.z0_ohm

    @property
    def power_w(self) -> float:
        return self.feed.power_w

    def station(self, refinement: int = 0) -> Steps[Station]:
        antenna = self.antenna
        solution = yield from models.solve(antenna, "mom" if refinement else self.model, self.frequency_hz, refinement)
        ground_ohm = ground_resistance(antenna, solution) if isinstance(antenna, Vertical) else 0.0
        return Station(solution, self.feed, ground_ohm, self.loss_ohm)

    def sweep(self, low_hz: float, high_hz: float) -> Steps[Sweep]:
        return models.sweep(self.antenna, self.model, low_hz, high_hz)


@dataclass(frozen=True)
class Result:
    solution: Solution
    figures: Figures
    warnings: tuple[Message, ...]


@dataclass(frozen=True)
class FedResult(Result):
    station: Station


def design_of(antenna: Antenna, values: Values) -> Design[Antenna]:
    """The model is `mom` wherever the textbook models do not cover the antenna."""
    model = values["model"] if antenna.is_ideal else "mom"
    loss_ohm, band = values.get("loss", values.get("other-loss", 0.0)), values.get("band", 0.0)
    feed = read_feed(values)
    return Design(antenna, model, values["freq"], feed, values["distance"], values["field"], loss_ohm, band)


def model_warnings(design: Design[Antenna], values: Values) -> list[Message]:
    return [] if design.model == values["model"] else [Message("build.needs_mom")]


def check_size(field: str, size_m: float, images: int, values: Values) -> None:
    """Refuse a wire that is too long or too short for the frequency. `images` is 2 over ground."""
    waves = size_m / wavelength(values["freq"])
    if not SMALLEST <= waves * images <= LARGEST * (1 + 1e-9):
        raise InputError("input.electrical_size", field, waves=waves, low=SMALLEST / images, high=LARGEST / images)


def check_radius(size_m: float, images: int, values: Values) -> None:
    if size_m * images / values["radius"] < FATTEST:
        raise InputError("input.too_fat", "radius", most=size_m * images / FATTEST)


def common_figures(design: Design[Antenna], station: Station) -> Figures:
    """The antenna's own impedance and directivity; and SWR, efficiency and the radio link of the whole system."""
    solution = station.solution
    radiated_w = design.power_w * station.efficiency
    return {
        "wavelength_m": solution.wavelength_m,
        "r_in_ohm": solution.impedance_ohm.real,
        "x_in_ohm": solution.impedance_ohm.imag,
        "swr": station.swr,
        "directivity_dbi": 10 * math.log10(station.directivity),
        "gain_dbi": 10 * math.log10(station.directivity * station.efficiency),
        "elevation_rad": math.pi / 2 - solution.beam.theta_rad,
        "efficiency": station.efficiency,
        "radiated_power_w": radiated_w,
        "feed_current_a": station.current_a,
        "feed_voltage_v": station.current_a * abs(station.load_ohm),
        "field_v_m": radio_link.far_field(radiated_w, station.directivity, design.distance_m),
        "received_emf_v": radio_link.received_emf(design.field_v_m, solution.effective_length_m),
    }


def solver_warnings(solution: Solution) -> list[Message]:
    """What the model `mom` found wrong with the wires, or with its own answer."""
    if not solution.meshed or not solution.radiation:
        return []
    warnings = [fault.message for fault in solution.meshed.warnings]
    if abs(solution.radiation.power_balance - 1) > _POWER_BALANCE:
        warnings.append(Message("warning.power_balance", balance=solution.radiation.power_balance))
    return warnings


def trust_figures(solution: Solution) -> Steps[Figures]:
    """The model `mom`'s account of its own accuracy; nothing for the others."""
    if not solution.meshed or not solution.radiation:
        return {}
    return {
        "z_error_ohm": (yield from full_wave.impedance_error(solution)),
        "power_balance": solution.radiation.power_balance,
        "unknowns": solution.meshed.unknowns,
    }


def common_warnings(design: Design[Antenna], station: Station, size_m: float) -> list[Message]:
    """`size_m` is the length of a dipole, or of a vertical with its image."""
    warnings = solver_warnings(station.solution) + station.warnings
    radius_m = design.antenna.radius_m
    if design.model != "mom" and (size_m / radius_m < _THIN_ENOUGH or radius_m > design.wavelength_m / _THIN_ENOUGH):
        warnings.append(Message("warning.thick", most=min(size_m, design.wavelength_m) / _THIN_ENOUGH))
    far_m = radio_link.far_zone_start(size_m, design.wavelength_m)
    if design.distance_m < far_m:
        warnings.append(Message("warning.near_zone", least=far_m))
    return warnings
