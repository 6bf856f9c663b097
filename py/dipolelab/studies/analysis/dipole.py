"""What is particular to the dipole: its effective lengths and radiation resistance, and its range."""

import math
from typing import NamedTuple

from dipolelab.design.setup import Figures, Setup
from dipolelab.messages import Message
from dipolelab.physics.feed.power_flow import FedAntenna
from dipolelab.physics.ground.soils import RealGround
from dipolelab.physics.models import sinusoidal
from dipolelab.physics.models.solution import NEAR_NODE, Solution, beamwidth
from dipolelab.physics.textbook import dipole, radio_link
from dipolelab.physics.waves import frequency, wavenumber
from dipolelab.physics.wires.shapes import Dipole


class DipoleFigures(NamedTuple):
    """`effective_length_m` is referred to the feed up to half a wave, and to the loop above that.

    `effective_length_peak_m` is referred to the loop, towards the main lobe. `rho_ohm` is the line model's.
    """

    r_rad_loop_ohm: float
    length_wavelengths: float
    rho_ohm: float
    effective_length_m: float
    effective_length_feed_m: float
    effective_length_loop_m: float
    effective_length_peak_m: float
    loop_current_a: float
    beam_angle_rad: float


def figures(shape: Dipole, fed: FedAntenna) -> DipoleFigures:
    solution, beam = fed.solution, fed.solution.beam
    waves = shape.length_m / solution.wavelength_m
    if solution.radiation:
        r_loop = solution.impedance_ohm.real * solution.radiation.efficiency * abs(solution.feed_current) ** 2
    else:
        r_loop = float(dipole.radiation_resistance(math.pi * waves))
    # Over a ground the wire lies along x, and in free space along z.
    from_wire_rad = math.acos(math.sin(beam.theta_rad) * math.cos(beam.phi_rad)) if shape.ground else beam.theta_rad
    return DipoleFigures(
        r_rad_loop_ohm=r_loop,
        length_wavelengths=waves,
        rho_ohm=sinusoidal.rho(shape),
        effective_length_m=solution.effective_length_m if waves <= 0.5 else solution.effective_length_loop_m,
        effective_length_feed_m=solution.effective_length_m,
        effective_length_loop_m=solution.effective_length_loop_m,
        effective_length_peak_m=solution.wavelength_m / math.pi * math.sqrt(fed.directivity * r_loop / 120),
        loop_current_a=radio_link.drive_current(fed.feed.power_w * fed.efficiency, r_loop),
        beam_angle_rad=min(from_wire_rad, math.pi - from_wire_rad),
    )


def warnings(setup: Setup, solution: Solution, own: DipoleFigures) -> list[Message]:
    shape, waves, found = setup.dipole, own.length_wavelengths, []
    if waves > 0.5 and abs(solution.feed_current) < NEAR_NODE:
        found.append(Message(f"warning.dipole_node_{setup.model}"))
    if waves < 0.1 and not shape.construction.metal:
        found.append(Message("warning.short_dipole_line" if setup.model == "line" else "warning.short_dipole"))
    if own.beam_angle_rad < math.pi / 2 - 0.02 and waves > 1:
        found.append(Message("warning.off_broadside", angle=own.beam_angle_rad))
    if shape.rho_ohm and setup.model != "line":
        found.append(Message("warning.rho_unused"))
    return found


def radiation_figures(shape: Dipole, solution: Solution) -> Figures:
    """The beamwidth in free space; and R_loop of a sine current, found in the textbook's two ways."""
    kl, is_sine = wavenumber(solution.frequency_hz) * shape.arm_m, solution.model != "mom"
    return {
        "r_rad_poynting_ohm": float(dipole.radiation_resistance(kl)) if is_sine else math.nan,
        "r_rad_si_ci_ohm": float(dipole.radiation_resistance_si_ci(kl)) if is_sine else math.nan,
        "beamwidth_rad": math.nan if shape.ground else beamwidth(solution),
    }


def chart_reach(setup: Setup) -> float:
    """The largest 2l/λ that the charts and the table of resonances cover."""
    return max(2.0, math.ceil(setup.dipole.length_m / setup.wavelength_m - 0.2)) + 0.25


def chart_span(shape: Dipole, reach: float) -> tuple[float, float]:
    """The frequencies at which 2l/λ runs up to `reach`."""
    one_wave_hz = frequency(shape.length_m)
    return (0.1 if isinstance(shape.ground, RealGround) else 0.01) * one_wave_hz, reach * one_wave_hz
