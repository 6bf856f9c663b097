"""The ground wave's figures, against the field over a perfect conductor and Sommerfeld's attenuation."""

import cmath
import math

import numpy as np
import pytest
from scipy.special import wofz

from dipolelab.formats.nec import read_deck
from dipolelab.physics import models
from dipolelab.physics.numerics.steps import finish
from dipolelab.studies.fields.ground_wave import ground_wave
from page.visitor import Visitor
from studies.sine_current import C

# MININEC's ground gives a short mast the current that it has on metal, and so a gain of 3 along the surface.
SHORT_MAST = "GW 1 11 0 0 0 0 0 5 0.01\nGE 1\nGN 3 0 0 0 {} {}\nEX 0 1 1 0 1\nFR 0 1 0 0 2\n"


def ground_wave_tab(deck, link):
    return Visitor().open_file("mast.nec", deck.encode()).set(f"tab=ground_wave&{link}")


def attenuation(permittivity, siemens_per_m, frequency_hz, distance_m):
    """Sommerfeld's factor |1 − j√(πw) exp(−w) erfc(j√w)|, where w is the numerical distance."""
    epsilon = complex(permittivity, -60 * siemens_per_m * C / frequency_hz)
    root = cmath.sqrt(-1j * math.pi * frequency_hz * distance_m / C * (epsilon - 1) / epsilon**2)
    return abs(1 - 1j * math.sqrt(math.pi) * root * wofz(-root))


@pytest.mark.parametrize(("soil", "kilometres", "power_w"), [((81, 5), 1, 1000), ((13, 0.005), 30, 250)])
def test_a_short_mast(soil, kilometres, power_w):
    """A kilowatt gives 300 mV/m r.m.s. at a kilometre over a perfect conductor, which is 109.5 dB over 1 µV/m."""
    page = ground_wave_tab(SHORT_MAST.format(*soil), f"power={power_w}W&distance={kilometres}km")
    factor = attenuation(*soil, 2e6, 1e3 * kilometres)
    rms_v_m = 0.3 * math.sqrt(power_w / 1000) / kilometres * factor
    # The mast is not quite a point on the surface: at its top the wave over soil is 1.5 % weaker.
    assert page.value("ground_wave_v_m") == pytest.approx(math.sqrt(2) * rms_v_m, rel=0.015)
    assert page.value("ground_wave_db") == pytest.approx(20 * math.log10(rms_v_m / 1e-6), abs=0.13)
    assert page.value("ground_wave_eirp_w") == pytest.approx(3 * power_w, rel=0.03)
    assert page.value("ground_wave_loss_db") == pytest.approx(-20 * math.log10(factor), abs=0.02)
    assert page.value("flat_earth_m") == pytest.approx(80e3 / np.cbrt(2))


def test_two_masts_in_quadrature_send_it_towards_the_one_that_lags():
    """They stand a quarter wave apart, so their mutual resistance adds no power and the gain is twice that of one."""
    x_m, y_m = (C / 2e6 / 4 * way(math.radians(130)) for way in (math.cos, math.sin))
    deck = SHORT_MAST.format(81, 5).replace("GE", f"GW 2 11 {x_m} {y_m} 0 {x_m} {y_m} 5 0.01\nGE")
    page = ground_wave_tab(deck.replace("FR", "EX 0 2 1 0 0 -1\nFR"), "power=1000W&distance=10km")
    assert math.degrees(page.value("ground_wave_azimuth_rad")) == pytest.approx(130)
    assert page.value("ground_wave_eirp_w") == pytest.approx(6000, rel=0.03)


def test_the_curve_follows_the_same_law_as_far_as_the_earth_is_flat_and_no_field_is_given_beyond():
    solution = finish(models.solve(read_deck(SHORT_MAST.format(13, 0.005)).antenna, "mom", 2e6))
    found = finish(ground_wave(solution, 64e3))
    is_far = found.distance_m > 2000  # which leaves out the near field
    factors = np.array([attenuation(13, 0.005, 2e6, metres) for metres in found.distance_m[is_far]])
    expected_v = math.sqrt(60 * 3 * solution.meshed.input_power_w) * factors
    assert (found.field_v_m * found.distance_m)[is_far] == pytest.approx(expected_v, rel=0.015)  # as for the short mast
    assert math.isnan(found.at_asked_v_m) and math.isnan(found.azimuth_rad)
