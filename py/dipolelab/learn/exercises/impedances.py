"""Exercises on the dipole's input impedance and its resonances."""

import math
from dataclasses import replace

import numpy as np

from dipolelab.inputs import declared
from dipolelab.learn.exercises.openings import DEGREE, TRIGONOMETRIC, arm, radius, wave
from dipolelab.learn.paper import Gauge, Paper, Problem
from dipolelab.learn.task import exercise
from dipolelab.messages import Message
from dipolelab.physics.models import sinusoidal
from dipolelab.physics.numerics.roots import first_zero
from dipolelab.physics.textbook import dipole
from dipolelab.physics.waves import frequency
from dipolelab.physics.wires.shapes import Dipole
from dipolelab.views import formulas

_CUT_LENGTH = replace(declared.LENGTH, default="6m", low=6, high=11, slider=(6, 11))
_CHOSEN_RADIUS = replace(declared.RADIUS, default="2mm", low=2e-3, high=0.1, slider=(2e-3, 0.1))


def _rho(paper: Paper, arm_m: float, radius_m: float) -> float:
    return paper.step("rho", formulas.DIPOLE_RHO, dipole.characteristic_impedance(arm_m, radius_m), "ohm")


def _line(paper: Paper) -> tuple[float, complex, complex, complex]:
    """R_loop, then Z: the right one, with the whole length for the arm, and with the calculator in degrees."""
    low, high = paper.dice.pick((0.28, 0.38), (0.62, 0.72))
    kl = paper.step("kl", r"\pi<*><waves>", math.pi * paper.draw("waves", low, high, 2), "rad")
    rho_ohm = paper.draw("rho", 450, 990, 2)
    r_loop = paper.give("R_loop", float(dipole.radiation_resistance(kl)))
    right, doubled, in_degrees = (complex(dipole.lossy_line_impedance(kl * n, rho_ohm, r_loop)) for n in (1, 2, DEGREE))
    return r_loop, right, doubled, in_degrees


def _full_wave_ohm(arm_m: float, radius_m: float) -> float:
    return float(dipole.line_impedance(math.pi, dipole.characteristic_impedance(arm_m, radius_m)).real)


@exercise("ohm")
def dipole_rho(paper: Paper) -> Problem:
    arm_m = arm(paper, paper.dice.between(4, 40))
    radius_m = radius(paper, 2, 3, 4, 6, 10, 16, 20)
    paper.beware(
        lost_one=_rho(paper, arm_m, radius_m) + 120, one_arm_log=dipole.characteristic_impedance(arm_m / 2, radius_m)
    )
    return paper.number(
        diameter=dipole.characteristic_impedance(arm_m, 2 * radius_m),
        whole_length=dipole.characteristic_impedance(2 * arm_m, radius_m),
        common_log=120 * (math.log10(2 * arm_m / radius_m) - 1),
    )


@exercise("ohm", TRIGONOMETRIC)
def input_resistance(paper: Paper) -> Problem:
    r_loop, z, doubled, in_degrees = _line(paper)
    paper.step("R", formulas.LINE_RESISTANCE, z.real, "ohm")
    paper.beware(lossless_line=r_loop / math.sin(math.pi * paper.data["waves"]) ** 2)
    return paper.number(loop_for_feed=r_loop, whole_length=doubled.real, degrees=in_degrees.real)


@exercise("ohm", TRIGONOMETRIC)
def input_reactance(paper: Paper) -> Problem:
    _, z, doubled, in_degrees = _line(paper)
    paper.step("X", formulas.LINE_REACTANCE, z.imag, "ohm")
    paper.beware(lossless_line=-paper.data["rho"] / math.tan(math.pi * paper.data["waves"]))
    return paper.number(lost_half=2 * z.imag, whole_length=doubled.imag, degrees=in_degrees.imag)


@exercise()
def resonance_kind(paper: Paper) -> Problem:
    wavelength_m = paper.give("lambda", 4 * paper.dice.pick(*range(3, 21)))
    waves = paper.dice.pick(*range(1, 9)) / 4
    paper.give("length", waves * wavelength_m)
    paper.step("waves", r"\frac{<length>}{<lambda>}", waves, "num")
    rho_ohm = 800
    z = complex(dipole.line_impedance(math.pi * waves, rho_ohm))
    resonance = "series" if z.real < rho_ohm else "parallel"
    kind = "inductive" if z.imag > 0 else "capacitive" if z.imag < 0 else resonance
    return paper.choice_among(kind, "series", "parallel", "capacitive", "inductive")


@exercise("MHz")
def series_resonance(paper: Paper) -> Problem:
    length_m, order = paper.draw("length", 8, 60), paper.give("N", paper.dice.pick(1, 2))
    wavelength_m = paper.step("lambda", r"\frac{2\cdot <length>}{2<*><N> + 1}", length_m / (order + 0.5), "m")
    frequency_hz = paper.step("f", r"\frac{<c>}{<lambda>}", frequency(wavelength_m), "Hz")
    return paper.number(arm_for_whole=2 * frequency_hz, parallel_for_series=frequency(length_m / order))


@exercise("ohm", TRIGONOMETRIC)
def parallel_resistance(paper: Paper) -> Problem:
    arm_m = arm(paper, paper.dice.between(4, 30))
    radius_m = radius(paper, 4, 6, 10, 16, 20, 30)
    r_loop = paper.quote("R_loop", float(dipole.radiation_resistance(math.pi)))
    paper.beware(lost_one=(_rho(paper, arm_m, radius_m) + 120) ** 2 / r_loop)
    paper.step("R", r"\frac{<rho>^2}{<R_loop>}", _full_wave_ohm(arm_m, radius_m), "ohm")
    return paper.number(
        diameter=_full_wave_ohm(arm_m, 2 * radius_m),
        whole_length=_full_wave_ohm(2 * arm_m, radius_m),
        loop_for_feed=r_loop,
    )


@exercise()
def thicker_wire(paper: Paper) -> Problem:
    arm_m = arm(paper, paper.dice.between(8, 40))
    radius_m = paper.give("a", paper.dice.pick(1, 1.5, 2) / 1000)
    factor = paper.give("n", paper.dice.pick(10, 20, 30, 50))
    _rho(paper, arm_m, radius_m)
    thick_ohm = dipole.characteristic_impedance(arm_m, factor * radius_m)
    paper.step("rho_thick", r"<rho> - 120\ln <n>", thick_ohm, "ohm")
    return paper.choice_among("wider", "wider", "narrower", "series_falls", "unchanged")


@exercise("mm", 0.05, _CHOSEN_RADIUS)
def choose_radius(paper: Paper) -> Problem:
    arm_m = arm(paper, paper.dice.between(10, 20))
    goal_ohm = paper.draw("R", 1800, 2900, 2)
    r_loop = paper.quote("R_loop", float(dipole.radiation_resistance(math.pi)))
    rho_ohm = paper.step("rho", r"\sqrt{<R><*><R_loop>}", math.sqrt(goal_ohm * r_loop), "ohm")
    radius_m = paper.step("a", r"2<*><l><*>\exp(-1 - <rho>/120)", 2 * arm_m * math.exp(-1 - rho_ohm / 120), "m")
    return paper.number(Gauge("line", "r_in_ohm", lambda a: _full_wave_ohm(arm_m, a), goal_ohm), diameter=2 * radius_m)


@exercise("m", 0.005, _CUT_LENGTH)
def cut_dipole(paper: Paper) -> Problem:
    wavelength_m = wave(paper, 15.5e6, 21e6)
    radius_m = radius(paper, 2, 4, 10, 20, 30)
    frequency_hz = np.asarray(paper.data["f"])

    def reactance(length_m: float) -> float:
        return float(sinusoidal.impedance(Dipole(length_m, radius_m), "emf", frequency_hz).imag)

    # X is all but straight over this stretch, so a coarse grid finds its zero to five digits.
    length_m = first_zero(np.vectorize(reactance), wavelength_m * np.linspace(0.47, 0.495, 6), zooms=0)
    assert length_m is not None
    paper.quote("shortening", 2 * length_m / wavelength_m)
    paper.step("length", r"<shortening>\cdot\frac{<lambda>}{2}", length_m, "m")
    return paper.number(Gauge("emf", "x_in_ohm", reactance, 0.0), exact_half_wave=wavelength_m / 2)


@exercise()
def least_trusted(paper: Paper) -> Problem:
    ranges = {"at_node": (0.96, 1.04), "short": (0.25, 0.35), "half_wave": (0.45, 0.52), "long": (1.44, 1.52)}
    node, short, half, long = (
        Message("task.option_waves", waves=paper.draw(name, low, high)) for name, (low, high) in ranges.items()
    )
    paper.step("kl", r"\pi<*><at_node>", math.pi * paper.data["at_node"], "rad")
    return paper.choice(node, sound_when_short=short, sound_at_half_wave=half, sound_when_long=long)
