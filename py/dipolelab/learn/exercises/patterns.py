"""Exercises on patterns: of one dipole, of a row, and over the ground."""

import math

from dipolelab.learn.exercises.openings import DEGREE, TRIGONOMETRIC, angle, as_radians, wave
from dipolelab.learn.paper import Paper, Problem
from dipolelab.learn.task import exercise
from dipolelab.physics.textbook import arrays, dipole


@exercise("dB", TRIGONOMETRIC)
def pattern_level(paper: Paper) -> Problem:
    theta = angle(paper, "theta", 12, 44)
    formula = r"\frac{\cos(\frac{\pi}{2}\cos <theta>)}{\sin <theta>}"
    field = paper.step("F_theta", formula, float(dipole.field_pattern(math.pi / 2, theta)), "num")
    level = paper.step("level", "20<*><lg>(<F_theta>)", 20 * math.log10(field), "dB")
    from_broadside = 20 * math.log10(dipole.field_pattern(math.pi / 2, math.pi / 2 - theta))
    misread = as_radians(theta)
    paper.beware(typed_degrees=20 * math.log10(abs(math.cos(math.pi / 2 * math.cos(misread)) / math.sin(misread))))
    return paper.number(
        ten_log=level / 2, from_broadside=from_broadside, hertz_pattern=20 * math.log10(math.sin(theta))
    )


@exercise("deg", TRIGONOMETRIC)
def beam_width(paper: Paper) -> Problem:
    power = paper.draw("n", 1.5, 6, 2)
    edge = paper.step("F_edge", "<half_power>^{1/<n>}", paper.quote("half_power", 0.5**0.5) ** (1 / power), "num")
    width = paper.step("width", r"2\arccos <F_edge>", 2 * math.acos(edge), "deg")
    paper.beware(radians=width * DEGREE)
    return paper.number(half_width=width / 2, half_field=2 * math.acos(0.5 ** (1 / power)))


@exercise("")
def dipole_directivity(paper: Paper) -> Problem:
    kl = paper.step("kl", r"\pi<*><waves>", math.pi * paper.draw("waves", 0.7, 1.22, 2), "rad")
    r_ohm = paper.give("R_loop", float(dipole.radiation_resistance(kl)))
    field = paper.step("F", r"1 - \cos <kl>", 1 - math.cos(kl), "num")
    directivity = paper.step("D", r"\frac{120<*><F>^2}{<R_loop>}", 120 * field**2 / r_ohm, "num")
    paper.beware(degrees=120 * (1 - math.cos(kl * DEGREE)) ** 2 / r_ohm)
    return paper.number(unsquared_field=directivity / field, db_given=10 * math.log10(directivity))


@exercise("dBi")
def antenna_gain(paper: Paper) -> Problem:
    directivity, efficiency = paper.draw("D", 4, 40, 2), paper.draw("eta", 0.5, 0.8, 2)
    gain = paper.step("G", "<eta><*><D>", efficiency * directivity, "num")
    level = paper.step("G_db", "10<*><lg>(<G>)", 10 * math.log10(gain), "dBi")
    return paper.number(twenty_log=2 * level, no_efficiency=10 * math.log10(directivity), ratio_given=gain)


def _spacing(paper: Paper, low: float, high: float) -> float:
    return paper.draw("d_waves", low, high, 2)


@exercise("", TRIGONOMETRIC)
def array_factor(paper: Paper) -> Problem:
    count, spacing = paper.give("N", paper.dice.pick(3, 4, 5, 6)), _spacing(paper, 0.4, 0.7)
    alpha = angle(paper, "alpha", *(math.degrees(math.asin(share / (count * spacing))) for share in (0.35, 0.65)))
    u = paper.step("u", r"2\pi<*><d_waves>\sin <alpha>", math.tau * spacing * math.sin(alpha), "rad")
    found = float(arrays.array_factor(int(count), math.tau * spacing, 0, alpha))
    paper.step("F_array", r"\frac{\sin(<N><*><u>/2)}{<N><*>\sin(<u>/2)}", found, "num")
    from_axis = float(arrays.array_factor(int(count), math.tau * spacing, 0, math.pi / 2 - alpha))
    paper.beware(unhalved_phase=abs(math.sin(count * u) / (count * math.sin(u))))
    for mistake, phase in (
        ("degrees", u * DEGREE),
        ("typed_degrees", math.tau * spacing * math.sin(as_radians(alpha))),
    ):
        paper.beware(**{mistake: math.sin(count * phase / 2) / (count * math.sin(phase / 2))})
    return paper.number(not_normalised=found * count, from_axis=from_axis)


@exercise("deg")
def steering_phase(paper: Paper) -> Problem:
    wavelength_m = wave(paper, 50e6, 900e6)
    spacing_m, alpha = (
        paper.give("spacing", wavelength_m * paper.dice.between(0.35, 0.6)),
        angle(paper, "alpha", 10, 38),
    )
    kd = math.tau * spacing_m / wavelength_m
    lag = paper.step("lag", r"360^\circ\frac{<spacing>}{<lambda>}\sin <alpha>", kd * math.sin(alpha), "deg")
    paper.beware(typed_degrees=kd * math.sin(as_radians(alpha)))
    return paper.number(from_axis=kd * math.cos(alpha), radians=lag * DEGREE)


@exercise("deg")
def first_null(paper: Paper) -> Problem:
    count, spacing = paper.give("N", paper.dice.pick(4, 5, 6, 8, 10)), _spacing(paper, 0.45, 0.8)
    null = paper.step("null", r"\arcsin\frac{1}{<N><*><d_waves>}", math.asin(1 / (count * spacing)), "deg")
    paper.beware(radians=null * DEGREE)
    return paper.number(
        gaps_counted=math.asin(1 / ((count - 1) * spacing)), both_nulls=2 * null, from_axis=math.pi / 2 - null
    )


@exercise("m")
def grating_spacing(paper: Paper) -> Problem:
    wavelength_m, alpha = wave(paper, 50e6, 900e6), angle(paper, "alpha", 15, 50)
    paper.step("spacing", r"\frac{<lambda>}{1 + \sin <alpha>}", wavelength_m / (1 + math.sin(alpha)), "m")
    paper.beware(typed_degrees=wavelength_m / (1 + math.sin(as_radians(alpha))))
    return paper.number(
        unsteered=wavelength_m, any_angle=wavelength_m / 2, from_axis=wavelength_m / (1 + math.cos(alpha))
    )


@exercise("deg")
def lobe_elevation(paper: Paper) -> Problem:
    wavelength_m = wave(paper, 7e6, 30e6)
    height_m = paper.give("h", wavelength_m * paper.dice.between(0.55, 1.5))
    lobe = paper.step("Delta", r"\arcsin\frac{<lambda>}{4<*><h>}", math.asin(wavelength_m / (4 * height_m)), "deg")
    paper.beware(radians=lobe * DEGREE)
    return paper.number(null_for_lobe=math.asin(wavelength_m / (2 * height_m)), from_zenith=math.pi / 2 - lobe)


@exercise("m")
def height_for_angle(paper: Paper) -> Problem:
    wavelength_m, elevation = wave(paper, 7e6, 30e6), angle(paper, "Delta", 8, 35)
    height_m = paper.step("h", r"\frac{<lambda>}{4\sin <Delta>}", wavelength_m / (4 * math.sin(elevation)), "m")
    paper.beware(typed_degrees=wavelength_m / (4 * math.sin(as_radians(elevation))))
    return paper.number(null_for_lobe=2 * height_m, from_zenith=wavelength_m / (4 * math.cos(elevation)))


@exercise("", TRIGONOMETRIC)
def ground_factor(paper: Paper) -> Problem:
    waves, elevation = paper.draw("h_waves", 0.2, 0.5, 2), angle(paper, "Delta", 8, 24)
    kh = math.tau * waves
    paper.step("u", r"2\pi<*><h_waves>\sin <Delta>", kh * math.sin(elevation), "rad")
    factor = paper.step("F_ground", r"2\sin <u>", float(arrays.ground_factor(kh, elevation)), "num")
    paper.beware(
        degrees=2 * math.sin(kh * math.sin(elevation) * DEGREE),
        typed_degrees=2 * math.sin(kh * math.sin(as_radians(elevation))),
    )
    return paper.number(image_in_phase=float(arrays.ground_factor(kh, elevation, False)), one_ray=factor / 2)
