"""Networks, transformers and cables, against scikit-rf's cascade of the same parts."""

import numpy as np
import pytest
import skrf
from skrf.media import DefinedGammaZ0, DistributedCircuit

import dipolelab

FREQUENCY_HZ = 10e6
BAND = skrf.Frequency(10, 10, 1, unit="MHz")
LUMPED = DefinedGammaZ0(BAND, z0=50)
# Impedance, velocity factor, and dB per 100 ft at 10 MHz.
CABLES = {"rg-58": (50, 0.66, 1.5), "window-450": (405, 0.902, 0.15)}


def two_port(part, cable):
    if part["kind"] == "cable":
        z0_ohm, factor, decibels = CABLES[cable]
        speed, ohms_per_m = factor * skrf.constants.c, 2 * z0_ohm * decibels / 8.685889638 / 30.48
        line = DistributedCircuit(BAND, z0_port=50, C=1 / (z0_ohm * speed), L=z0_ohm / speed, R=ohms_per_m, G=0)
        return line.line(part["length_m"], "m")
    if part["kind"] == "transformer":
        turns = part["ratio"] ** 0.5
        return skrf.Network(frequency=BAND, a=np.array([[[1 / turns, 0], [0, turns]]]), z0=50)
    own = LUMPED.inductor(part["inductance_h"]) if "inductance_h" in part else LUMPED.capacitor(part["capacitance_f"])
    lossy = own ** LUMPED.resistor(abs(own.a[0, 0, 1]) / part["q"])
    return lossy if part["place"] == "series" else LUMPED.shunt(lossy ** LUMPED.short())


@pytest.mark.parametrize("cable", CABLES)
@pytest.mark.parametrize("at", ["antenna", "transmitter"])
@pytest.mark.parametrize("network", ["l", "pi", "t"])
def test_impedance_efficiency_and_each_parts_heat(network, at, cable):
    feed = {"network": network, "network_at": at, "cable": cable, "parts": "rated", "preferred": "e12"}
    found = dipolelab.dipole(length=9, radius=0.001, freq=FREQUENCY_HZ, transformer="up", transformer_loss=0, **feed)
    system = found["system"]
    planes = [np.array([complex(found["r_in_ohm"], found["x_in_ohm"]), 1])]
    for part in system["parts"]:
        planes.append(two_port(part, cable).a[0] @ planes[-1])
    watts = np.array([(volts * amps.conjugate()).real for volts, amps in planes])
    # Both are exact for the same circuit, so only rounding is left.
    z_ohm = planes[-1][0] / planes[-1][1]
    assert complex(system["r_transmitter_ohm"], system["x_transmitter_ohm"]) == pytest.approx(z_ohm, rel=1e-7)
    assert system["swr"] == pytest.approx(skrf.tlineFunctions.zl_2_swr(50, z_ohm)[0], rel=1e-7)
    assert system["efficiency"] == pytest.approx(watts[0] / watts[-1], rel=1e-7)
    assert [part["heat_w"] for part in system["parts"]] == pytest.approx(100 * np.diff(watts) / watts[-1], abs=1e-6)


@pytest.mark.parametrize("network", ["l", "pi", "t"])
@pytest.mark.parametrize("z_ohm", [2 - 900j, 12 + 40j, 49, 3000 + 1500j])
def test_every_lossy_network_matches(network, z_ohm):
    found = dipolelab.match(r=z_ohm.real, x=z_ohm.imag, freq=FREQUENCY_HZ, network=network, parts="rated", coil_q=80)
    assert len(found["networks"]) >= 2
    for listed in found["networks"]:
        plane = np.array([z_ohm, 1])
        for part in listed["parts"]:
            plane = two_port(part | {"kind": "part"}, None).a[0] @ plane
        assert plane[0] / plane[1] == pytest.approx(50, rel=1e-6)
        assert listed["efficiency"] == pytest.approx(z_ohm.real / (plane[0] * plane[1].conjugate()).real, rel=1e-6)
