"""Exercises on reception, and on feeders."""

import math

from dipolelab.learn.exercises.openings import TRIGONOMETRIC, angle, as_radians, wave
from dipolelab.learn.paper import Paper, Problem
from dipolelab.learn.task import exercise
from dipolelab.messages import Message
from dipolelab.physics.feed import feeder
from dipolelab.physics.textbook import radio_link

_AREA = r"\frac{<G><*><lambda>^2}{4\pi}"


@exercise("m2")
def effective_area(paper: Paper) -> Problem:
    wavelength_m, level = wave(paper, 100e6, 900e6), paper.draw("G_db", 11.5, 20)
    gain = paper.step("G", "10^{<G_db>/10}", 10 ** (level / 10), "num")
    area = paper.step("A", _AREA, radio_link.effective_area(gain, wavelength_m), "m2")
    return paper.number(
        db_for_ratio=area * level / gain, twenty_log=area / math.sqrt(gain), no_sphere=4 * math.pi * area
    )


@exercise("uW")
def received_power(paper: Paper) -> Problem:
    wavelength_m, field = wave(paper, 100e6, 400e6), paper.draw("E", 0.05, 0.3, 2)
    area = paper.step(
        "A", _AREA, radio_link.effective_area(paper.give("G", radio_link.DIPOLE_GAIN), wavelength_m), "m2"
    )
    power_w = paper.step("P_received", r"\frac{<E>^2}{240\pi}<*><A>", radio_link.flux_density(field) * area, "W")
    return paper.number(peak_for_rms=2 * power_w, no_gain=power_w / radio_link.DIPOLE_GAIN)


@exercise("dB", TRIGONOMETRIC)
def polarisation_loss(paper: Paper) -> Problem:
    tilt = angle(paper, "chi", 25, 80)
    share = paper.step("p", r"\cos^2 <chi>", math.cos(tilt) ** 2, "num")
    loss = paper.step("loss", "-10<*><lg>(<p>)", -10 * math.log10(share), "dB")
    paper.beware(typed_degrees=-10 * math.log10(math.cos(as_radians(tilt)) ** 2))
    return paper.number(unsquared_field=loss / 2, across_wire=-20 * math.log10(math.sin(tilt)))


@exercise("dBm", 0.015)
def link_budget(paper: Paper) -> Problem:
    wavelength_m, distance_m = wave(paper, 140e6, 900e6), paper.draw("r", 2e3, 30e3, 2)
    power_w, first, second = paper.draw("P_sent", 1, 25, 2), paper.draw("G1", 6, 14, 2), paper.draw("G2", 4, 10, 2)
    sent = paper.step("level_sent", r"10<*><lg>(1000<*><P_sent>)", 10 * math.log10(1000 * power_w), "dBm")
    formula = r"20<*><lg>\frac{4\pi<*><r>}{<lambda>}"
    loss = paper.step("loss", formula, radio_link.path_loss_db(distance_m, wavelength_m), "dB")
    level = paper.step("level_received", "<level_sent> + <G1> + <G2> - <loss>", sent + first + second - loss, "dBm")
    return paper.number(
        one_gain=level - second, watts_for_milliwatts=level - 30, ten_log=level + loss / 2, kilometres=level + 60
    )


def _feeder_ohm(paper: Paper) -> float:
    return paper.give("Z0", paper.dice.pick(50, 75))


@exercise("", TRIGONOMETRIC)
def load_swr(paper: Paper) -> Problem:
    z0_ohm = _feeder_ohm(paper)
    z_ohm = complex(paper.draw("R", 1.1 * z0_ohm, 2 * z0_ohm, 2), paper.draw("X", 25, 70, 2))
    formula = r"\sqrt{\frac{(<R> - <Z0>)^2 + <X>^2}{(<R> + <Z0>)^2 + <X>^2}}"
    size = paper.step("Gamma", formula, feeder.reflection(z_ohm, z0_ohm), "num")
    swr = paper.step("swr", r"\frac{1 + <Gamma>}{1 - <Gamma>}", float(feeder.swr(z_ohm, z0_ohm)), "num")
    return paper.number(
        no_reactance=z_ohm.real / z0_ohm,
        size_ratio=abs(z_ohm) / z0_ohm,
        reflection_given=size,
        travelling_given=1 / swr,
    )


@exercise("W")
def reflected_power(paper: Paper) -> Problem:
    swr, power_w = paper.draw("swr", 1.5, 4.5, 2), paper.draw("P_sent", 20, 500, 2)
    size = paper.step("Gamma", r"\frac{<swr> - 1}{<swr> + 1}", (swr - 1) / (swr + 1), "num")
    back_w = paper.step("P_back", "<Gamma>^2<*><P_sent>", size**2 * power_w, "W")
    return paper.number(unsquared_field=size * power_w, delivered=power_w - back_w)


@exercise("ohm")
def quarter_wave_line(paper: Paper) -> Problem:
    z0_ohm, r_ohm = _feeder_ohm(paper), paper.draw("R", 140, 600, 2)
    paper.step("Z_line", r"\sqrt{<R><*><Z0>}", math.sqrt(r_ohm * z0_ohm), "ohm")
    return paper.number(plain_mean=(r_ohm + z0_ohm) / 2, seen_not_line=z0_ohm**2 / r_ohm)


@exercise()
def smith_turn(paper: Paper) -> Problem:
    z0_ohm, r_ohm = _feeder_ohm(paper), paper.draw("R", 100, 300, 2)
    paper.step("z", r"\frac{<R>}{<Z0>}", r_ohm / z0_ohm, "num")
    seen_ohm = paper.step("R_seen", r"\frac{<Z0>}{<z>}", z0_ohm**2 / r_ohm, "ohm")
    right, same, matched, mean = (
        Message("task.option_resistive", r=ohms) for ohms in (seen_ohm, r_ohm, z0_ohm, math.sqrt(r_ohm * z0_ohm))
    )
    return paper.choice(right, whole_turn=same, line_matches=matched, line_not_seen=mean)


@exercise("m")
def balun_loop(paper: Paper) -> Problem:
    wavelength_m, velocity = wave(paper, 50e6, 450e6), paper.give("velocity", paper.dice.pick(0.66, 0.7, 0.8, 0.85))
    length_m = paper.step("loop", r"<velocity>\frac{<lambda>}{2}", velocity * wavelength_m / 2, "m")
    return paper.number(
        no_velocity=wavelength_m / 2, faster_wave=wavelength_m / 2 / velocity, quarter_loop=length_m / 2
    )
