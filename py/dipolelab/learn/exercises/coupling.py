"""Exercises on coupled dipoles: a driven pair, a dipole with its image, and a parasitic element."""

import cmath
import math

from dipolelab.learn.exercises.openings import TRIGONOMETRIC, angle, as_radians, wave
from dipolelab.learn.paper import Paper, Problem
from dipolelab.learn.task import exercise
from dipolelab.physics.textbook import arrays, coupling


def _own(paper: Paper) -> float:
    return paper.give("R11", float(coupling.mutual_impedance(0.0).real))


def _mutual(paper: Paper, low_waves: float, high_waves: float) -> complex:
    """State a spacing, and the mutual impedance that tables give for it."""
    z_ohm = complex(coupling.mutual_impedance(math.tau * paper.draw("d_waves", low_waves, high_waves)))
    return complex(paper.give("R12", z_ohm.real), paper.give("X12", z_ohm.imag))


def _mutual_size(paper: Paper, z_ohm: complex) -> float:
    return paper.step("Z12", r"\sqrt{<R12>^2 + <X12>^2}", abs(z_ohm), "ohm")


@exercise("V")
def induced_voltage(paper: Paper) -> Problem:
    z_ohm, current_a = _mutual(paper, 0.22, 0.38), paper.draw("I", 0.5, 6, 2)
    paper.step("emf", "<Z12><*><I>", _mutual_size(paper, z_ohm) * current_a, "V")
    return paper.number(real_only=z_ohm.real * current_a, parts_added=(z_ohm.real - z_ohm.imag) * current_a)


@exercise("ohm")
def pair_resistance(paper: Paper) -> Problem:
    z_ohm, own = _mutual(paper, 0.15, 0.36), _own(paper)
    paper.step("R", "<R11> - <R12>", coupling.driven_impedance(own, z_ohm, -1).real, "ohm")
    return paper.number(alone=own, opposite_phase=own + z_ohm.real)


@exercise("ohm")
def phased_resistance(paper: Paper) -> Problem:
    z_ohm, own = _mutual(paper, 0.2, 0.35), _own(paper)
    ratio = cmath.rect(paper.draw("m", 0.6, 1, 2), angle(paper, "psi", 35, 80))
    formula = r"<R11> + <m><*>(<R12>\cos <psi> - <X12>\sin <psi>)"
    paper.step("R", formula, coupling.driven_impedance(own, z_ohm, ratio).real, "ohm")
    paper.beware(typed_degrees=own + (z_ohm * cmath.rect(abs(ratio), as_radians(paper.data["psi"]))).real)
    return paper.number(
        alone=own, phase_sign=own + (z_ohm * ratio.conjugate()).real, real_only=own + z_ohm.real * ratio.real
    )


@exercise("ohm")
def mutual_from_readings(paper: Paper) -> Problem:
    mutual = float(coupling.mutual_impedance(math.tau * paper.dice.between(0.1, 0.3)).real)
    own = paper.dice.between(66, 80)
    together, opposed = paper.give("R_together", own + mutual), paper.give("R_opposed", own - mutual)
    paper.step("R12", r"\frac{<R_together> - <R_opposed>}{2}", (together - opposed) / 2, "ohm")
    return paper.number(not_halved=together - opposed, own_for_mutual=(together + opposed) / 2)


@exercise("ohm", TRIGONOMETRIC)
def resistance_over_ground(paper: Paper) -> Problem:
    kh, own = math.tau * paper.draw("h_waves", 0.1, 0.4), _own(paper)
    near, far = (
        paper.give(name, float(coupling.mutual_impedance(n * kh).real)) for n, name in ((1, "R_near"), (2, "R12"))
    )
    paper.step("R", "<R11> - <R12>", own - far, "ohm")
    return paper.number(image_in_phase=own + far, image_at_ground=own - near, alone=own)


def _parasite(paper: Paper) -> tuple[complex, complex]:
    """Z₁₂ and Z₂₂ of a reflector."""
    z_ohm = _mutual(paper, 0.15, 0.25)
    return z_ohm, complex(paper.give("R22", float(coupling.mutual_impedance(0.0).real)), paper.draw("X22", 30, 90, 2))


@exercise("")
def parasite_current(paper: Paper) -> Problem:
    mutual, own = _parasite(paper)
    _mutual_size(paper, mutual)
    paper.step("Z22", r"\sqrt{<R22>^2 + <X22>^2}", abs(own), "ohm")
    ratio = paper.step("m", r"\frac{<Z12>}{<Z22>}", abs(coupling.parasitic_current(mutual, own)), "num")
    paper.beware(real_only=mutual.real / own.real)
    return paper.number(upside_down=1 / ratio, untuned_parasite=abs(mutual) / own.real)


@exercise("deg")
def parasite_phase(paper: Paper) -> Problem:
    mutual, own = _parasite(paper)
    first = paper.step("arg12", r"<arctan>\frac{<X12>}{<R12>}", cmath.phase(mutual), "deg")
    second = paper.step("arg22", r"<arctan>\frac{<X22>}{<R22>}", cmath.phase(own), "deg")
    lead = paper.step(
        "psi", r"180^\circ + <arg12> - <arg22>", cmath.phase(coupling.parasitic_current(mutual, own)), "deg"
    )
    return paper.number(lost_minus=lead - math.pi, phase_added=math.pi + first + second)


@exercise("dB", TRIGONOMETRIC)
def front_to_back(paper: Paper) -> Problem:
    size, lead = paper.draw("m", 0.45, 0.68, 2), angle(paper, "psi", 105, 135)
    kd = paper.step("kd", r"360^\circ<*><d_waves>", math.tau * paper.draw("d_waves", 0.13, 0.22, 2), "deg")
    fields = [
        paper.step(name, rf"\sqrt{{1 + <m>^2 + 2<*><m>\cos(<psi> {sign} <kd>)}}", float(factor), "num")
        for name, sign, way in (("F_front", "-", math.pi), ("F_back", "+", 0))
        for factor in [arrays.pair_factor(cmath.rect(size, lead), kd, way)]
    ]
    level = paper.step("level", r"20<*><lg>\frac{<F_front>}{<F_back>}", 20 * math.log10(fields[0] / fields[1]), "dB")
    front, back = (abs(1 + cmath.rect(size, as_radians(lead + way * kd))) for way in (-1, 1))
    paper.beware(typed_degrees=20 * math.log10(front / back))
    return paper.number(ten_log=level / 2, ratio_given=fields[0] / fields[1])


@exercise()
def parasite_role(paper: Paper) -> Problem:
    wavelength_m, is_long = wave(paper, 14e6, 150e6), paper.dice.pick(True, False)
    length_m = paper.give("length", wavelength_m * paper.dice.between(*((0.5, 0.53) if is_long else (0.44, 0.455))))
    paper.give("spacing", wavelength_m * paper.dice.between(0.1, 0.14), 2)
    paper.step("waves", r"\frac{<length>}{<lambda>}", length_m / wavelength_m, "num")
    return paper.choice_among("reflector" if is_long else "director", "reflector", "director", "idle", "screen")
