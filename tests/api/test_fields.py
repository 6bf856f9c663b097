"""Every component of a solved antenna's fields, in size and in phase, against those of a sine current.

The wires are so thin that the true current is within 3 % of a sine. The wavelength is 1 m.
"""

import math

import numpy as np
import pytest

from dipolelab import Antenna, FixedImpedance, Wire
from studies.circuit import decibels, swr
from studies.sine_current import C, loop_resistance, near_field, pattern

SINE = 0.04
ALONG, MIDDLE_M = np.array([2, -3, 6]) / 7, np.array([0.1, 0.2, -0.15])
SLOPING = Antenna([Wire(MIDDLE_M - ALONG / 4, MIDDLE_M + ALONG / 4, 1e-9)]).with_source(current_a=2j)
R_OHM = loop_resistance(math.pi / 2)

at_each_power = pytest.mark.parametrize(("power_w", "amps"), [(None, 2j), (600, 1j * math.sqrt(1200 / R_OHM))])


@at_each_power
def test_the_far_field(power_w, amps):
    solved, phi, theta = SLOPING.solve(C, power_w=power_w), 1.1, math.pi / 2 - 0.4
    outward = np.array([math.sin(theta) * math.cos(phi), math.sin(theta) * math.sin(phi), math.cos(theta)])
    phi_hat = np.array([-math.sin(phi), math.cos(phi), 0])
    from_wire = math.acos(outward @ ALONG)
    way = (outward * math.cos(from_wire) - ALONG) / math.sin(from_wire)
    field_v = 60j * amps * pattern(math.pi / 2, from_wire) * np.exp(1j * math.tau * outward @ MIDDLE_M) * way
    assert solved.far_field(phi, 0.4) == pytest.approx(
        (field_v @ np.cross(phi_hat, outward), field_v @ phi_hat), rel=SINE
    )
    gain = 120 / R_OHM * pattern(math.pi / 2, from_wire) ** 2
    assert solved.gain_dbi(phi, 0.4) == pytest.approx(decibels(gain), abs=0.03)  # a pattern is far nearer than 3 %


@at_each_power
def test_the_near_field(power_w, amps):
    offset_m = np.array([0.2, 0.25, 0.3])
    z_m = offset_m @ ALONG
    rho_m = np.linalg.norm(offset_m - z_m * ALONG)
    outward = (offset_m - z_m * ALONG) / rho_m
    e_rho, e_z, h_phi = amps * np.array(near_field(math.tau, 0.25, rho_m, z_m))
    e_v_m, h_a_m = SLOPING.solve(C, power_w=power_w).near_field(MIDDLE_M + offset_m)
    assert np.linalg.norm(e_v_m - e_rho * outward - e_z * ALONG) < SINE * np.linalg.norm(e_v_m)
    assert h_a_m == pytest.approx(h_phi * np.cross(ALONG, outward), rel=SINE)


@at_each_power
def test_the_current_and_the_power(power_w, amps):
    solved, at = SLOPING.solve(C, power_w=power_w), np.linspace(0, 1, 7)
    assert solved.current_a(0, at) == pytest.approx(amps * np.sin(math.pi * at), abs=SINE * abs(amps))
    assert solved.power_w == pytest.approx(power_w or 4 * solved.impedance_ohm.real / 2)


def test_the_main_lobe_of_a_cardioid_over_perfect_ground():
    """Two short level dipoles in quadrature, a quarter wave apart towards the azimuth 2 rad, and half a wave high."""
    ahead, across = np.array([math.cos(2), math.sin(2), 0]), np.array([-math.sin(2), math.cos(2), 0]) / 100
    middles = (np.array([0, 0, 0.5]), np.array([0, 0, 0.5]) + ahead / 4)
    antenna = Antenna([Wire(middle - across, middle + across, 1e-6) for middle in middles]).with_ground("perfect")
    solved = antenna.with_source(0, current_a=1).with_source(1, current_a=-1j).solve(C)
    up = np.linspace(0, math.pi / 2, 9001)
    front, back = (np.cos(math.pi / 4 * (way * np.cos(up) - 1)) * np.sin(math.pi * np.sin(up)) for way in (1, -1))
    best = front.argmax()
    # The search for the lobe ends in steps of 0.005 rad, over which the ratio changes by 0.15 dB.
    assert (solved.azimuth_rad, solved.elevation_rad) == pytest.approx((2, up[best]), abs=0.005)
    assert solved.front_to_back_db == pytest.approx(decibels((front[best] / back[best]) ** 2), abs=0.15)
    assert solved.peak_gain_dbi == pytest.approx(solved.gain_dbi(2, up[best]), abs=0.01)


def test_the_impedance_is_that_of_the_first_source_that_is_on():
    wires = [Wire((x, 0, -0.25), (x, 0, 0.25), 1e-7) for x in (0, 90)]
    antenna = Antenna(wires).with_source(0, voltage_v=0).with_source(1).with_load(FixedImpedance(200), 1)
    solved, swept = antenna.solve(C), antenna.sweep([C])
    assert solved.impedance_ohm == solved.impedances_ohm[1] == pytest.approx(273.1 + 42.5j, rel=SINE)
    assert swept.impedance_ohm[0] == swept.impedances_ohm[0, 1] == pytest.approx(solved.impedance_ohm)
    for z0_ohm, given in ((50, None), (300, 300), (1000, "1 kΩ")):
        assert [solved.swr(given), *swept.swr(given)] == pytest.approx([swr(solved.impedance_ohm, z0_ohm)] * 2)
