"""Exercises on the vertical and its tuning."""

import math
from dataclasses import replace

from dipolelab.learn.exercises.openings import DEGREE, TRIGONOMETRIC, phase_constant, radius, wave
from dipolelab.learn.live.figure import COIL
from dipolelab.learn.paper import Gauge, Paper, Problem
from dipolelab.learn.task import exercise
from dipolelab.messages import Message
from dipolelab.physics.feed import networks
from dipolelab.physics.feed.networks import Part
from dipolelab.physics.textbook import radio_link, vertical
from dipolelab.physics.waves import frequency
from dipolelab.physics.wires.shapes import Vertical
from dipolelab.views import formulas

_ROD_REACTANCE = "-<rho_v><*><cot>(<k><*><h>)"
_LOADED_REACTANCE = "-<rho_v><*><cot>(<k><*><l_e>)"
_MEDIUM_WAVES = (0.4e6, 1.2e6)
_ANY_RADIUS_M = 0.01  # for answers that do not depend on it
_LOADING_COIL = replace(COIL, default="50uH", low=50e-6, high=600e-6, slider=(50e-6, 600e-6))


def _height(paper: Paper, band_hz: tuple[float, float], low_waves: float, high_waves: float) -> tuple[float, float]:
    """Draw a mast with h/λ in a range, and return k and h."""
    wavelength_m = wave(paper, *band_hz)
    return phase_constant(paper), paper.give("h", wavelength_m * paper.dice.between(low_waves, high_waves))


def _rod(paper: Paper, height_m: float) -> Vertical:
    rod = Vertical(height_m, radius(paper, 10, 16, 20, 30, 40))
    paper.step("rho_v", formulas.VERTICAL_RHO, vertical.characteristic_impedance(rod), "ohm")
    return rod


def _tee(paper: Paper, band_hz: tuple[float, float] = _MEDIUM_WAVES) -> tuple[float, Vertical]:
    """A T antenna well below its natural frequency, with ρ_v stated."""
    k, height_m = _height(paper, band_hz, 0.04, 0.07)
    top_m = paper.give("b", height_m * paper.dice.between(0.5, 0.9))
    tee = Vertical(height_m, paper.dice.pick(1.5e-3, 2e-3, 3e-3), 2, top_m)
    paper.quote("rho_v", vertical.characteristic_impedance(tee))
    return k, tee


def _loaded_reactance(paper: Paper, k: float, tee: Vertical) -> float:
    paper.quote("l_e", float(vertical.equivalent_length(tee, k)))
    return paper.step("X", _LOADED_REACTANCE, float(vertical.reactance(tee, k)), "ohm")


def _omega(paper: Paper) -> float:
    return paper.step("omega", r"2\pi<*><f>", math.tau * paper.data["f"], "rad/s")


def _element(x_ohm: float, frequency_hz: float, coupling_h: float = 0.0) -> float:
    """The inductance or the capacitance that tunes a reactance out."""
    part = networks.tune(complex(0, x_ohm), frequency_hz, coupling_h).element
    assert part is not None
    return part.inductance_h or part.capacitance_f or 0.0


@exercise("ohm", TRIGONOMETRIC)
def rod_reactance(paper: Paper) -> Problem:
    k, height_m = _height(paper, (2e6, 8e6), 0.06, 0.15)
    rod = _rod(paper, height_m)
    x_ohm = paper.step("X", _ROD_REACTANCE, float(vertical.reactance(rod, k)), "ohm")
    rho_ohm = vertical.characteristic_impedance(rod)
    paper.beware(small_angle=-rho_ohm / (k * height_m), lost_one=x_ohm * (1 + 60 / rho_ohm))
    return paper.number(
        diameter=float(vertical.reactance(replace(rod, radius_m=2 * rod.radius_m), k)),
        degrees=float(vertical.reactance(rod, k * DEGREE)),
        dipole_rho=2 * x_ohm,
        tangent=x_ohm * math.tan(k * height_m) ** 2,
    )


@exercise("ohm")
def static_reactance(paper: Paper) -> Problem:
    frequency_hz = paper.draw("f", 150e3, 900e3)
    antenna = Part("series", capacitance_f=paper.draw("C_A", 60e-12, 300e-12, 2))
    _omega(paper)
    x_ohm = paper.step("X", r"-\frac{1}{<omega><*><C_A>}", antenna.reactance(frequency_hz), "ohm")
    return paper.number(f_for_omega=x_ohm * math.tau)


@exercise("m", TRIGONOMETRIC)
def effective_height(paper: Paper) -> Problem:
    k, height_m = _height(paper, (1e6, 8e6), 0.12, 0.2)
    found_m = vertical.effective_height(Vertical(height_m, _ANY_RADIUS_M), k)
    paper.step("h_eff", r"\frac{1}{<k>}<tan>\frac{<k><*><h>}{2}", found_m, "m")
    paper.beware(short_rule=height_m / 2, half_wave_share=height_m * 2 / math.pi)
    paper.beware(degrees=math.tan(k * height_m / 2 * DEGREE) / k)
    return paper.number(geometric=height_m, with_image=2 * found_m, loop_for_feed=found_m * math.sin(k * height_m))


@exercise("mV/m")
def mast_field(paper: Paper) -> Problem:
    wavelength_m = wave(paper, *_MEDIUM_WAVES)
    k = phase_constant(paper)
    height_m = paper.give("h_eff", wavelength_m * paper.dice.between(0.03, 0.1))
    field = radio_link.broadside_field(k, 2 * height_m, paper.draw("I", 2, 30, 2), paper.draw("r", 5e3, 30e3, 2))
    paper.step("E", r"\frac{60<*><k><*><h_eff><*><I>}{<r>}", field, "V/m")
    return paper.number(thirty=field / 2)


@exercise("m")
def equivalent_length(paper: Paper) -> Problem:
    k, tee = _tee(paper)
    paper.quote("rho_top", vertical.top_impedance(tee))
    length_m = float(vertical.equivalent_length(tee, k))
    formula = r"\frac{1}{<k>}<arctan>\left(2<*>\frac{<rho_v>}{<rho_top>}<tan>(<k><*><b>)\right)"
    top_m = paper.step("b_e", formula, length_m - tee.height_m, "m")
    paper.step("l_e", "<h> + <b_e>", length_m, "m")
    slope = 2 * paper.data["rho_v"] / paper.data["rho_top"]
    paper.beware(small_angle=tee.height_m + slope * tee.top_length_m, one_top=tee.height_m + tee.top_length_m)
    return paper.number(
        one_wire=float(vertical.equivalent_length(replace(tee, top_wires=1), k)),
        all_wire=tee.height_m + 2 * tee.top_length_m,
        top_alone=top_m,
    )


@exercise("ohm", TRIGONOMETRIC)
def loaded_reactance(paper: Paper) -> Problem:
    k, tee = _tee(paper)
    _loaded_reactance(paper, k, tee)
    paper.beware(small_angle=-paper.data["rho_v"] / (k * paper.data["l_e"]))
    return paper.number(
        bare_mast=float(vertical.reactance(replace(tee, top_wires=0), k)),
        degrees=-paper.data["rho_v"] / math.tan(k * paper.data["l_e"] * DEGREE),
    )


@exercise("MHz")
def natural_frequency(paper: Paper) -> Problem:
    rod = Vertical(paper.draw("h", 5, 90), _ANY_RADIUS_M)
    natural_m = paper.step("lambda_0", "4<*><h>", vertical.natural_wavelength(rod), "m")
    frequency_hz = paper.step("f_0", r"\frac{<c>}{<lambda_0>}", frequency(natural_m), "Hz")
    return paper.number(twice_the_height=2 * frequency_hz)


@exercise()
def tuning_mode(paper: Paper) -> Problem:
    rod = Vertical(paper.give("h", 5 * paper.dice.pick(*range(2, 13))), _ANY_RADIUS_M)
    natural_m = paper.step("lambda_0", "4<*><h>", vertical.natural_wavelength(rod), "m")
    wavelength_m = paper.give("lambda", natural_m * paper.dice.pick(0.7, 0.8, 0.9, 1, 1.5, 2, 3))
    z_ohm = complex(vertical.line_impedance(rod, math.tau / wavelength_m))
    mode = networks.tune(z_ohm, frequency(wavelength_m)).mode
    return paper.choice_among(mode, "lengthening", "shortening", "resonant", "resistor")


@exercise("uH", TRIGONOMETRIC)
def lengthening_coil(paper: Paper) -> Problem:
    k, tee = _tee(paper)
    x_ohm = _loaded_reactance(paper, k, tee)
    whole_h = paper.step("L", r"-\frac{<X>}{<omega>}", -x_ohm / _omega(paper), "H")
    coupling_h = paper.give("L_c", whole_h * paper.dice.between(0.1, 0.2), 2)
    paper.step("L_var", "<L> - <L_c>", _element(x_ohm, paper.data["f"], coupling_h), "H")
    kl = k * paper.data["l_e"]
    paper.beware(degrees=whole_h * math.tan(kl) / math.tan(kl * DEGREE) - coupling_h)
    return paper.number(
        no_coupling=whole_h, coupling_sign=whole_h + coupling_h, f_for_omega=math.tau * whole_h - coupling_h
    )


@exercise("pF", TRIGONOMETRIC)
def shortening_capacitor(paper: Paper) -> Problem:
    wavelength_m = paper.draw("lambda", 30, 90, 2)
    frequency_hz = paper.step("f", r"\frac{<c>}{<lambda>}", frequency(wavelength_m), "Hz")
    rod = Vertical(paper.give("h", wavelength_m * paper.dice.between(0.33, 0.38)), paper.dice.pick(5e-3, 0.01, 0.02))
    paper.quote("rho_v", vertical.characteristic_impedance(rod))
    x_ohm = float(vertical.reactance(rod, math.tau / wavelength_m))
    paper.step("X", r"-<rho_v><*><cot>\frac{2\pi<*><h>}{<lambda>}", x_ohm, "ohm")
    omega = paper.step("omega", r"2\pi<*><f>", math.tau * frequency_hz, "rad/s")
    coupling_h = paper.give("L_c", x_ohm / omega * paper.dice.between(0.3, 0.7), 2)
    paper.step("C", r"\frac{1}{<omega><*>(<X> + <omega><*><L_c>)}", _element(x_ohm, frequency_hz, coupling_h), "F")
    return paper.number(
        no_coupling=_element(x_ohm, frequency_hz),
        coupling_sign=_element(x_ohm, frequency_hz, -coupling_h),
        f_for_omega=_element(x_ohm, frequency_hz / math.tau, coupling_h),
    )


@exercise()
def most_power(paper: Paper) -> Problem:
    z0_ohm = paper.give("Z0", paper.dice.pick(50, 60, 75, 100, 150))
    low_ohm, left_ohm = paper.draw("R", 10, 30, 2), paper.draw("X", 40, 95, 2)
    return paper.choice(
        Message("task.option_resistive", r=z0_ohm),
        resonant_only=Message("task.option_resistive", r=low_ohm),
        reactance_left=Message("task.option_complex", r=z0_ohm, x=left_ohm),
        modulus_only=Message("task.option_complex", r=0.6 * z0_ohm, x=0.8 * z0_ohm),
    )


@exercise("uH", TRIGONOMETRIC, _LOADING_COIL)
def tune_mast(paper: Paper) -> Problem:
    k, tee = _tee(paper, (400e3, 520e3))
    frequency_hz = paper.data["f"]
    x_ohm = _loaded_reactance(paper, k, tee)
    _omega(paper)
    paper.step("L", r"-\frac{<X>}{<omega>}", _element(x_ohm, frequency_hz), "H")

    def circuit_ohm(coil_h: float) -> float:
        return x_ohm + Part("series", inductance_h=coil_h).reactance(frequency_hz)

    return paper.number(Gauge("line", "x_circuit_ohm", circuit_ohm, 0.0))
