"""Circuit theory for the tests' expected values, without any of the package's code."""

import math


def swr(z_ohm, z0_ohm):
    reflection = abs((z_ohm - z0_ohm) / (z_ohm + z0_ohm))
    return (1 + reflection) / (1 - reflection)


def through_line(load_ohm, z0_ohm, tangent):
    """The impedance at a line's input. `tangent` is tanh γl, which is j tan βl if the line has no loss."""
    return z0_ohm * (load_ohm + z0_ohm * tangent) / (z0_ohm + load_ohm * tangent)


def through_parts(load_ohm, parts, frequency_hz):
    """The impedance at the input of a ladder of coils and capacitors, which are listed as in a report."""
    omega = math.tau * frequency_hz
    for part in parts:
        x_ohm = omega * part["inductance_h"] if "inductance_h" in part else -1 / (omega * part["capacitance_f"])
        own_ohm = complex(abs(x_ohm) / part.get("q", math.inf), x_ohm)
        load_ohm = load_ohm + own_ohm if part["place"] == "series" else 1 / (1 / load_ohm + 1 / own_ohm)
    return load_ohm


def decibels(power_ratio):
    return 10 * math.log10(power_ratio)
