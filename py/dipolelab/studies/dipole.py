"""Everything that the lecture asks of a dipole."""

import math
from dataclasses import dataclass, replace

import numpy as np

from dipolelab.inputs.ground import ground_of
from dipolelab.inputs.parameters import Values
from dipolelab.messages import InputError, Message
from dipolelab.physics import dipole, models, radio_link, textbook
from dipolelab.physics.antennas import Dipole
from dipolelab.physics.search import zeros
from dipolelab.physics.solution import NEAR_NODE, Solution, Sweep, beamwidth
from dipolelab.physics.steps import Steps
from dipolelab.physics.waves import frequency, wavenumber
from dipolelab.physics.wires import RealGround
from dipolelab.studies import design as shared
from dipolelab.studies.cutting import cut_length
from dipolelab.studies.design import Design, FedResult, Figures
from dipolelab.studies.fittings import read_fittings
from dipolelab.studies.station import Station


def read_design(values: Values) -> Design[Dipole]:
    shared.check_size("length", values["length"], 1, values)
    shared.check_radius(values["length"], 1, values)
    ground, height_m = ground_of(values), values.get("height", 0.0)
    if ground:
        shared.check_size("height", height_m, 1, values)
        if height_m < shared.FATTEST * values["radius"]:
            raise InputError("build.too_low", "height", least=shared.FATTEST * values["radius"])
    antenna = Dipole(values["length"], values["radius"], values["rho"], read_fittings(values), ground, height_m)
    return shared.design_of(antenna, values)


def analyse(design: Design[Dipole]) -> Steps[FedResult]:
    """The figures at the working frequency."""
    antenna = design.antenna
    station = yield from design.station()
    solution = station.solution
    figures = shared.common_figures(design, station) | _loop_figures(design, solution)
    if not antenna.ground:
        figures["elevation_rad"] = math.nan
    waves = antenna.length_m / design.wavelength_m
    r_loop, beam = figures["r_rad_loop_ohm"], solution.beam
    from_wire_rad = math.acos(math.sin(beam.theta_rad) * math.cos(beam.phi_rad)) if antenna.ground else beam.theta_rad
    figures |= {
        "length_wavelengths": waves,
        "rho_ohm": textbook.rho(antenna),
        "effective_length_feed_m": solution.effective_length_m,
        "effective_length_m": solution.effective_length_m if waves <= 0.5 else figures["effective_length_loop_m"],
        "effective_length_peak_m": design.wavelength_m / math.pi * math.sqrt(station.directivity * r_loop / 120),
        "loop_current_a": radio_link.drive_current(design.power_w * station.efficiency, r_loop),
        "beam_angle_rad": min(from_wire_rad, math.pi - from_wire_rad),
    }
    return FedResult(solution, figures, tuple(_warnings(design, station, figures)), station)


def _loop_figures(design: Design[Dipole], solution: Solution) -> Figures:
    if solution.radiation:
        share = abs(solution.feed_current)
        r_ohm, length_m = solution.impedance_ohm.real * solution.radiation.efficiency, solution.effective_length_m
        return {"r_rad_loop_ohm": r_ohm * share**2, "effective_length_loop_m": length_m * share}
    k, arm_m = wavenumber(design.frequency_hz), design.antenna.arm_m
    return {
        "r_rad_loop_ohm": float(dipole.radiation_resistance(k * arm_m)),
        "effective_length_loop_m": dipole.effective_length_loop(k, arm_m),
    }


def _warnings(design: Design[Dipole], station: Station, figures: Figures) -> list[Message]:
    antenna, solution = design.antenna, station.solution
    waves = antenna.length_m / design.wavelength_m
    warnings = shared.common_warnings(design, station, antenna.length_m)
    if waves > 0.5 and abs(solution.feed_current) < NEAR_NODE:
        warnings.append(Message(f"warning.dipole_node_{design.model}"))
    if waves < 0.1 and not antenna.fittings.metal:
        warnings.append(Message("warning.short_dipole_line" if design.model == "line" else "warning.short_dipole"))
    if figures["beam_angle_rad"] < math.pi / 2 - 0.02 and waves > 1:
        warnings.append(Message("warning.off_broadside", angle=figures["beam_angle_rad"]))
    if antenna.rho_ohm and design.model != "line":
        warnings.append(Message("warning.rho_unused"))
    return warnings


def radiation_figures(design: Design[Dipole], solution: Solution) -> Figures:
    """The beamwidth; and R_loop of a sine current, found in the lecture's two ways."""
    if design.model == "mom":
        width_rad = math.nan if design.antenna.ground else beamwidth(solution)
        return {"r_rad_poynting_ohm": math.nan, "r_rad_si_ci_ohm": math.nan, "beamwidth_rad": width_rad}
    kl = wavenumber(design.frequency_hz) * design.antenna.arm_m
    return {
        "r_rad_poynting_ohm": float(dipole.radiation_resistance(kl)),
        "r_rad_si_ci_ohm": float(dipole.radiation_resistance_si_ci(kl)),
        "beamwidth_rad": beamwidth(solution),
    }


def chart_reach(design: Design[Dipole]) -> float:
    """The largest 2l/λ that the charts and the table of resonances cover."""
    return max(2.0, math.ceil(design.antenna.length_m / design.wavelength_m - 0.2)) + 0.25


def wide_sweep(antenna: Dipole, model: str, reach: float) -> Steps[Sweep]:
    one_wave_hz = frequency(antenna.length_m)
    lowest = 0.1 if isinstance(antenna.ground, RealGround) else 0.01
    return models.sweep(antenna, model, lowest * one_wave_hz, reach * one_wave_hz)


@dataclass(frozen=True)
class Resonance:
    kind: str  # "series" or "parallel"
    frequency_hz: float
    length_wavelengths: float
    r_in_ohm: float


def resonances(design: Design[Dipole], sweep: Sweep) -> list[Resonance]:
    """Where X passes through zero, from the `wide_sweep`."""
    one_wave_hz = frequency(design.antenna.length_m)
    reach = chart_reach(design)
    grid = np.arange(0.02, reach, 0.002) if design.antenna.fittings.load else np.arange(0.21, reach, 0.02)
    found = zeros(lambda waves: sweep(waves * one_wave_hz).imag, grid)
    if design.model == "emf":  # it has poles in place of parallel resonances, and zeros beside them that mean nothing
        found = [(waves, rising) for waves, rising in found if rising and 0.25 < waves % 1 < 0.75]
        found = sorted(found + [(float(whole), False) for whole in range(1, int(reach) + 1)])
    resistances = sweep(np.array([waves for waves, _ in found] or [0.5]) * one_wave_hz).real.tolist()
    return [
        Resonance("series" if rising else "parallel", waves * one_wave_hz, waves, r_ohm)
        for (waves, rising), r_ohm in zip(found, resistances, strict=False)
    ]


def cut(design: Design[Dipole]) -> Steps[dict[str, float]]:
    """The length of the nearest series resonance, under its parameter's name."""
    wavelength_m = design.wavelength_m
    half_waves_m = (math.floor(design.antenna.length_m / wavelength_m) + 0.5) * wavelength_m
    if half_waves_m - 0.15 * wavelength_m < shared.FATTEST * design.antenna.radius_m:
        raise InputError("input.no_resonance")
    lengths = (half_waves_m - 0.15 * wavelength_m, half_waves_m + 0.03 * wavelength_m)
    return {"length": (yield from cut_length(design, lambda size: replace(design.antenna, length_m=size), *lengths))}
