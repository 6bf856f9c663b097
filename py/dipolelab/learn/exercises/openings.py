"""The data and the first steps that many exercises start with."""

import math

from dipolelab.learn.paper import Paper
from dipolelab.physics.waves import wavelength, wavenumber
from dipolelab.views import formulas

DEGREE = math.pi / 180  # what a calculator set to degrees makes of an angle in radians
TRIGONOMETRIC = 0.03  # the tolerance where a tangent magnifies the rounding of its angle

HF = (3e6, 30e6)


def wave(paper: Paper, low_hz: float, high_hz: float) -> float:
    """Draw the frequency `f`, and return the wavelength."""
    return paper.step("lambda", formulas.WAVELENGTH, wavelength(paper.draw("f", low_hz, high_hz)), "m")


def phase_constant(paper: Paper) -> float:
    return paper.step("k", r"\frac{2\pi}{<lambda>}", wavenumber(paper.data["f"]), "rad/m")


def arm(paper: Paper, length_m: float) -> float:
    """State a dipole's whole `length`, and return one arm."""
    return paper.step("l", r"\frac{<length>}{2}", paper.give("length", length_m) / 2, "m")


def hf_dipole(paper: Paper, low_waves: float, high_waves: float) -> tuple[float, float]:
    """Draw a dipole with 2l/λ in a range, and return k and l."""
    wavelength_m = wave(paper, *HF)
    k = phase_constant(paper)
    arm_m = arm(paper, wavelength_m * paper.dice.between(low_waves, high_waves))
    paper.step("kl", r"<k>\cdot<l>", k * arm_m, "rad")
    return k, arm_m


def radius(paper: Paper, *diameters_mm: float) -> float:
    """State one of these as the diameter `d`, and return the radius."""
    return paper.step("a", r"\frac{<d>}{2}", paper.give("d", paper.dice.pick(*diameters_mm) / 1000) / 2, "m")


def angle(paper: Paper, name: str, low_deg: float, high_deg: float) -> float:
    """State an angle in whole degrees, and return it in radians."""
    return paper.quote(name, round(paper.dice.between(low_deg, high_deg)) * DEGREE)


def as_radians(angle_rad: float) -> float:
    """What a calculator that is set to radians makes of an angle that is typed in degrees."""
    return angle_rad / DEGREE


def beware_of_rms(paper: Paper, peak: float) -> None:
    """The slips that a factor of √2 allows, where a peak value is both given and asked for."""
    paper.beware(rms_given=peak / math.sqrt(2), rms_assumed=peak * math.sqrt(2))
