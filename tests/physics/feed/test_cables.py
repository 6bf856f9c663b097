"""The table of cables, against another program's and against what their conductors allow."""

import math

import pytest

from dipolelab.physics.feed.cables import CABLES

DB_PER_100_FT = 8.685889638 * 30.48  # in one neper per metre

# From the cable types of Steven Falco's program tline: Z₀, velocity factor, rated volts, and the constants k₀, k₁ and
# k₂ of its fit to each maker's losses, in dB per 100 ft with the frequency in megahertz.
COAXIAL = {
    "rg-174": (50, 0.66, 1100, 2.156, 0.7779, 0.008695),
    "rg-58": (50, 0.66, 1400, 0.1294, 0.4363, 0.009218),
    "rg-8x": (50, 0.82, 300, 0.066, 0.2888, 0.002125),
    "rg-213": (50, 0.66, 3700, 0.2562, 0.1546, 0.003135),
    "lmr-400": (50, 0.85, 2500, 0.0264, 0.1248, 0.000187),
    "rg-59": (75, 0.66, 1700, 0.5949, 0.3199, 0.001754),
    "rg-11": (75, 0.66, 3700, 0.0423, 0.1995, 0.00072),
}


@pytest.mark.parametrize("name", COAXIAL)
def test_a_coaxial_cable_is_as_its_maker_gives_it(name):
    cable, (z0_ohm, factor, volts, k0, k1, k2) = CABLES[name], COAXIAL[name]
    assert (cable.impedance_ohm, cable.rated_rms_v) == (z0_ohm, volts)
    assert cable.velocity_factor == pytest.approx(factor, abs=0.011)  # LMR-400 is given as both 0.84 and 0.85
    for megahertz in (1, 10, 30, 100, 1000):
        # A resistance for direct current, joined to that of the skin with its equal reactance; and the dielectric.
        decibels = ((k0**2 + 2j * k1**2 * megahertz) ** 0.5).real + k2 * megahertz
        # Makers print two digits, and the fit is loosest at 1 MHz, where they print one.
        tolerance = 0.2 if megahertz == 1 else 0.1
        assert cable.attenuation(1e6 * megahertz) * DB_PER_100_FT == pytest.approx(decibels, rel=tolerance)


@pytest.mark.parametrize("frequency_hz", [3.5e6, 28e6, 140e6])
def test_the_open_lines_loss_is_a_little_above_that_of_its_two_wires(frequency_hz):
    """Two 12 AWG copper wires. The spreaders add to their loss."""
    cable, ohm_per_m = CABLES["open-600"], 2 * math.sqrt(frequency_hz * 4e-7 / 5.8e7) / 2.053e-3
    assert cable.impedance_ohm == 600 and 0.9 < cable.velocity_factor < 1
    assert 1 < cable.attenuation(frequency_hz) / (ohm_per_m / 1200) < 1.25


@pytest.mark.parametrize("frequency_hz", [1e6, 10e6, 50e6])
def test_the_window_lines_loss_is_near_that_of_its_two_wires(frequency_hz):
    """Two 18 AWG copper wires. Some published figures count only one of them, and so are half of this."""
    cable, diameter_m = CABLES["window-450"], 1.024e-3
    ohm_per_m = 2 * math.sqrt(math.pi * frequency_hz * 4e-7 * math.pi / 5.8e7) / (math.pi * diameter_m)
    db_per_m = 8.686 * ohm_per_m / (2 * cable.impedance_ohm)
    assert 0.85 < cable.attenuation(frequency_hz) * 8.686 / db_per_m < 1.2
    assert cable.velocity_factor == 0.902  # as in tline
