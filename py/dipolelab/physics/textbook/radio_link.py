"""An antenna at work: what a transmitter drives into it, and what a passing wave induces in it. Peak values."""

import math

DIPOLE_GAIN = 1.64  # over isotropic: EIRP over ERP


def drive_current(power_w: float, resistance_ohm: float) -> float:
    """I = √(2P/R)."""
    return math.sqrt(2 * power_w / resistance_ohm)


def power(current_a: float, resistance_ohm: float) -> float:
    """P = I² R / 2."""
    return current_a**2 * resistance_ohm / 2


def flux_density(field_v_m: float) -> float:
    """Π = E² / (240π), the mean Poynting vector of a plane wave, in W/m²."""
    return field_v_m**2 / (240 * math.pi)


def broadside_field(k: float, effective_length_m: float, current_a: float, distance_m: float) -> float:
    """E = 30 k l_eff I / r in free space. A vertical and its image have l_eff = 2 h_eff."""
    return 30 * k * effective_length_m * current_a / distance_m


def far_field(radiated_w: float, gain: float, distance_m: float) -> float:
    """E = √(60 P G) / r. It equals 30 k l_eff I / r for a dipole, and 60 k h_eff I / r over ground."""
    return math.sqrt(60 * radiated_w * gain) / distance_m


def far_zone_start(size_m: float, wavelength_m: float) -> float:
    """The distance beyond which `far_field` holds: 2D²/λ, and no less than a wavelength."""
    return max(2 * size_m**2 / wavelength_m, wavelength_m)


def received_emf(field_v_m: float, effective_length_m: float) -> float:
    """The open-circuit EMF, E |l_eff|, with the length referred to the feed."""
    return field_v_m * abs(effective_length_m)


def efficiency(radiation_ohm: float, loss_ohm: float) -> float:
    """R_Σ / (R_Σ + R_loss), both referred to the feed."""
    return 1 / (1 + loss_ohm / radiation_ohm)


def effective_area(gain: float, wavelength_m: float) -> float:
    """A = G λ² / 4π, in m²."""
    return gain * wavelength_m**2 / (4 * math.pi)


def path_loss_db(distance_m: float, wavelength_m: float) -> float:
    """20 log₁₀(4π r/λ), between isotropic antennas in free space."""
    return 20 * math.log10(4 * math.pi * distance_m / wavelength_m)
