"""Exercises on effective length, field and radiated power."""

import math

import numpy as np

from dipolelab.learn.exercises.openings import (
    DEGREE,
    HF,
    TRIGONOMETRIC,
    arm,
    as_radians,
    beware_of_rms,
    hf_dipole,
    phase_constant,
    wave,
)
from dipolelab.learn.paper import Paper, Problem
from dipolelab.learn.task import exercise
from dipolelab.messages import Message
from dipolelab.physics.numerics.quadrature import sine_integrals
from dipolelab.physics.textbook import dipole, radio_link
from dipolelab.views import formulas


def _feed_length(paper: Paper, k: float, arm_m: float) -> float:
    return paper.step("l_eff", formulas.LENGTH_AT_FEED, dipole.effective_length_feed(k, arm_m), "m")


def _rules_of_thumb(arm_m: float, per_metre: float = 1.0) -> dict[str, float]:
    """What comes of taking the effective length of a very short dipole, or of a half-wave one, for any other's."""
    return {"short_rule": per_metre * arm_m, "half_wave_share": per_metre * arm_m * 4 / math.pi}


def _drive(paper: Paper) -> tuple[float, float]:
    """A current, and a distance in the far zone."""
    return paper.draw("I", 0.5, 6, 2), paper.draw("r", 2e3, 20e3, 2)


def _loop_current(paper: Paper, feed_a: float, kl: float) -> float:
    return paper.step("I_loop", r"\frac{<I>}{\sin <kl>}", feed_a / math.sin(kl), "A")


@exercise("deg")
def electrical_length(paper: Paper) -> Problem:
    k, arm_m = hf_dipole(paper, 0.2, 1.2)
    kl = paper.step("kl", r"<kl>\cdot\frac{180^\circ}{\pi}", k * arm_m, "deg")
    return paper.number(whole_length=2 * kl, radians=kl * DEGREE)


@exercise("mV/m")
def hertz_field(paper: Paper) -> Problem:
    wavelength_m = wave(paper, *HF)
    k = phase_constant(paper)
    length_m = paper.give("dz", wavelength_m * paper.dice.between(0.01, 0.04), 2)
    field = radio_link.broadside_field(k, length_m, *_drive(paper))
    paper.step("E", r"\frac{30<*><k><*><dz><*><I>}{<r>}", field, "V/m")
    beware_of_rms(paper, field)
    return paper.number(sixty=2 * field, not_uniform=field / 2)


@exercise("m", TRIGONOMETRIC)
def length_at_feed(paper: Paper) -> Problem:
    k, arm_m = hf_dipole(paper, 0.2, 0.38)
    _feed_length(paper, k, arm_m)
    paper.beware(**_rules_of_thumb(arm_m), geometric=2 * arm_m)
    return paper.number(
        whole_length=dipole.effective_length_feed(k, 2 * arm_m),
        degrees=dipole.effective_length_feed(k, arm_m * DEGREE),
        loop_for_feed=dipole.effective_length_loop(k, arm_m),
    )


@exercise("m")
def length_at_loop(paper: Paper) -> Problem:
    k, arm_m = hf_dipole(paper, 0.68, 0.92)
    paper.step("l_eff", formulas.LENGTH_AT_LOOP, dipole.effective_length_loop(k, arm_m), "m")
    paper.beware(**_rules_of_thumb(arm_m), geometric=2 * arm_m)
    return paper.number(
        whole_length=dipole.effective_length_loop(k, 2 * arm_m),
        degrees=dipole.effective_length_loop(k, arm_m * DEGREE),
        feed_for_loop=dipole.effective_length_feed(k, arm_m),
    )


@exercise("m")
def half_wave_length(paper: Paper) -> Problem:
    wavelength_m = wave(paper, 3e6, 150e6)
    length_m = dipole.effective_length_feed(math.tau / wavelength_m, wavelength_m / 4)
    paper.step("l_eff", r"\frac{<lambda>}{\pi}", length_m, "m")
    return paper.number(geometric=wavelength_m / 2, one_arm=length_m / 2, triangle=wavelength_m / 4)


@exercise()
def short_length(paper: Paper) -> Problem:
    arm_m = arm(paper, wave(paper, 1e6, 5e6) * paper.dice.between(0.02, 0.06))
    paper.step("l_eff", "<l>", arm_m, "m")
    right, whole, half, sine = (Message("task.option_length", length=arm_m * n) for n in (1, 2, 0.5, 4 / math.pi))
    return paper.choice(right, geometric=whole, one_arm=half, half_wave_rule=sine)


@exercise("A")
def loop_current(paper: Paper) -> Problem:
    k, arm_m = hf_dipole(paper, 0.6, 0.68)
    feed_a, kl = paper.draw("I", 0.5, 6, 2), k * arm_m
    _loop_current(paper, feed_a, kl)
    return paper.number(same_current=feed_a, inverted=feed_a * math.sin(kl), degrees=feed_a / math.sin(kl * DEGREE))


@exercise("mV/m", TRIGONOMETRIC)
def dipole_field(paper: Paper) -> Problem:
    k, arm_m = hf_dipole(paper, 0.22, 0.38)
    length_m = _feed_length(paper, k, arm_m)
    field = radio_link.broadside_field(k, length_m, *_drive(paper))
    paper.step("E", r"\frac{30<*><k><*><l_eff><*><I>}{<r>}", field, "V/m")
    in_degrees = field / length_m * dipole.effective_length_feed(k, arm_m * DEGREE)
    paper.beware(**_rules_of_thumb(arm_m, field / length_m), degrees=in_degrees)
    beware_of_rms(paper, field)
    return paper.number(
        sixty=2 * field,
        geometric=field * 2 * arm_m / length_m,
        loop_for_feed=field * dipole.effective_length_loop(k, arm_m) / length_m,
    )


@exercise("mV", TRIGONOMETRIC)
def received_emf(paper: Paper) -> Problem:
    k, arm_m = hf_dipole(paper, 0.2, 0.38)
    field = paper.draw("E", 0.2e-3, 9e-3, 2)
    paper.step("emf", "<E><*><l_eff>", radio_link.received_emf(field, _feed_length(paper, k, arm_m)), "V")
    paper.beware(**_rules_of_thumb(arm_m, field), degrees=field * dipole.effective_length_feed(k, arm_m * DEGREE))
    beware_of_rms(paper, paper.steps[-1].value)
    return paper.number(
        geometric=field * 2 * arm_m,
        whole_length=field * dipole.effective_length_feed(k, 2 * arm_m),
        loop_for_feed=field * dipole.effective_length_loop(k, arm_m),
    )


@exercise("mV/m", TRIGONOMETRIC)
def field_at_angle(paper: Paper) -> Problem:
    kl = paper.step("kl", r"\pi<*><waves>", math.pi * paper.draw("waves", 0.62, 0.75, 2), "rad")
    theta = paper.quote("theta", paper.dice.pick(55, 60, 65, 70, 75) * DEGREE)
    feed_a, distance_m = _drive(paper)
    scale = 60 * _loop_current(paper, feed_a, kl) / distance_m
    pattern = paper.step("F_theta", formulas.FIELD_PATTERN, float(dipole.field_pattern(kl, theta)), "num")
    field = paper.step("E", r"\frac{60<*><I_loop><*><F_theta>}{<r>}", scale * pattern, "V/m")
    broadside = scale * (1 - math.cos(kl))
    paper.beware(hertz_pattern=broadside * math.sin(theta), no_angle=broadside)
    small, misread = kl * DEGREE, as_radians(theta)
    paper.beware(
        degrees=scale * math.sin(kl) / math.sin(small) * float(dipole.field_pattern(small, theta)),
        typed_degrees=scale * (math.cos(kl * math.cos(misread)) - math.cos(kl)) / math.sin(misread),
    )
    beware_of_rms(paper, field)
    return paper.number(
        same_current=field * math.sin(kl), from_broadside=scale * float(dipole.field_pattern(kl, math.pi / 2 - theta))
    )


@exercise("mW")
def power_flux(paper: Paper) -> Problem:
    field, area_m2 = paper.draw("E", 1, 9, 2), paper.draw("S", 2, 20, 2)
    power_w = paper.step("P", r"\frac{<E>^2}{2\cdot 120\pi}<*><S>", radio_link.flux_density(field) * area_m2, "W")
    return paper.number(peak_for_rms=2 * power_w)


@exercise("ohm")
def resistance_from_power(paper: Paper) -> Problem:
    current_a = paper.draw("I_loop", 1, 6, 2)
    power_w = paper.give("P", radio_link.power(current_a, paper.dice.between(60, 200)))
    paper.step("I_rms", r"\frac{<I_loop>}{\sqrt 2}", current_a / math.sqrt(2), "A")
    r_ohm = paper.step("R_loop", r"\frac{<P>}{<I_rms>^2}", power_w / radio_link.power(current_a, 1), "ohm")
    return paper.number(peak_for_rms=r_ohm / 2)


@exercise("ohm")
def loop_resistance(paper: Paper) -> Problem:
    kl = paper.step("kl", r"\pi<*><waves>", math.pi * paper.draw("waves", 0.6, 0.92, 2), "rad")
    for n in (2, 4):
        si, cin = sine_integrals(n * kl)
        paper.quote(f"si{n}", float(si))
        paper.quote(f"ci{n}", np.euler_gamma + math.log(n * kl) - float(cin))
    formula = (
        r"30\bigl\{[<si4> - 2<*><si2>]\sin(2<*><kl>) + [<euler> + \ln <kl> + <ci4> - 2<*><ci2>]\cos(2<*><kl>)"
        r" + 2[<euler> + \ln(2<*><kl>) - <ci2>]\bigr\}"
    )
    r_ohm = paper.step("R_loop", formula, float(dipole.radiation_resistance(kl)), "ohm")
    logarithms_ohm = 30 * (math.log(kl) * math.cos(2 * kl) + 2 * math.log(2 * kl))
    return paper.number(
        feed_for_loop=r_ohm / math.sin(kl) ** 2, common_log=r_ohm - logarithms_ohm * (1 - math.log10(math.e))
    )
