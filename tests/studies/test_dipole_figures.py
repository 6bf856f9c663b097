"""Each figure in a dipole's report, worked out again from the sine current."""

import math

import numpy as np
import pytest

import dipolelab
from page.visitor import Visitor
from studies.circuit import decibels, swr
from studies.sine_current import C, loop_resistance, mutual_impedance, pattern

WAVELENGTH_M, K = 20.0, math.tau / 20
RADIO_LINK = {"z0": 75, "power": 40, "distance": 3000, "field": 0.002}


def report(waves, **options):
    return dipolelab.dipole(
        length=waves * WAVELENGTH_M, freq=C / WAVELENGTH_M, **{"radius": 0.002} | RADIO_LINK | options
    )


def from_the_sine(waves, z_ohm):
    """The figures that follow from the current's shape and the impedance at the feed."""
    kl, theta = math.pi * waves, np.linspace(1e-4, math.pi - 1e-4, 40_001)
    r_loop, field = loop_resistance(kl), abs(pattern(kl, theta))
    peak = field[:20_001].argmax()
    gain, is_weak = 120 * field[peak] ** 2 / r_loop, field < field[peak] / math.sqrt(2)
    at_loop_m = 2 * (1 - math.cos(kl)) / K  # the area under the current
    at_feed_m, amps = at_loop_m / abs(math.sin(kl)), math.sqrt(2 * 40 / z_ohm.real)
    return {
        "wavelength_m": WAVELENGTH_M,
        "length_wavelengths": waves,
        "r_terminal_ohm": z_ohm.real,
        "x_terminal_ohm": z_ohm.imag,
        "swr": swr(z_ohm, 75),
        "r_rad_loop_ohm": r_loop,
        "directivity_dbi": decibels(gain),
        "gain_dbi": decibels(gain),
        "efficiency": 1,
        "radiated_power_w": 40,
        "feed_current_a": amps,
        "feed_voltage_v": amps * abs(z_ohm),
        "loop_current_a": math.sqrt(2 * 40 / r_loop),
        "field_v_m": 60 * math.sqrt(2 * 40 / r_loop) * field[peak] / 3000,
        "received_emf_v": 0.002 * at_feed_m,
        "effective_length_m": at_feed_m if waves <= 0.5 else at_loop_m,
        "effective_length_feed_m": at_feed_m,
        "effective_length_loop_m": at_loop_m,
        "effective_length_peak_m": 2 * field[peak] / K,
        "beam_angle_rad": theta[peak],
        "beamwidth_rad": theta[peak + is_weak[peak:].argmax()] - theta[peak - is_weak[peak::-1].argmax()],
    }


def line_impedance(kl, rho_ohm):
    """The textbook's open line, whose loss is the radiation."""
    r_loop = loop_resistance(kl)
    return complex(r_loop, -rho_ohm / 2 * math.sin(2 * kl)) / ((r_loop / rho_ohm) ** 2 + math.sin(kl) ** 2)


@pytest.mark.parametrize("waves", [0.2, 0.7, 1.6])
def test_the_line_model(waves):
    found, kl = report(waves), math.pi * waves
    rho_ohm = 120 * (math.log(waves * WAVELENGTH_M / 0.002) - 1)
    z_ohm = line_impedance(kl, rho_ohm)
    expected = from_the_sine(waves, z_ohm) | {"r_in_ohm": z_ohm.real, "x_in_ohm": z_ohm.imag, "rho_ohm": rho_ohm}
    expected |= dict.fromkeys(("r_rad_poynting_ohm", "r_rad_si_ci_ohm"), loop_resistance(kl))
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=1e-3)  # the angles come from a grid
    assert found["elevation_rad"] is None


def test_the_full_wave_model_on_a_very_thin_wire():
    """Its current is within 3 % of a sine, so its resistance is within 6 %."""
    found = report(0.5, model="mom", radius=2e-8)
    expected = from_the_sine(0.5, complex(found["r_in_ohm"], found["x_in_ohm"]))
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=0.06)
    assert found["r_rad_poynting_ohm"] is found["r_rad_si_ci_ohm"] is None


def test_what_the_wire_loses_is_not_radiation():
    found = report(0.5, radius=1e-4, metal="stainless")
    lossless, share = report(0.5, radius=1e-4, model="mom"), found["efficiency"]
    # The skin is as deep as the wire's radius, so the resistance is within 2 % of that for direct current.
    loss_ohm = WAVELENGTH_M / 4 / (1.4e6 * math.pi * 1e-8)
    assert 1 / share - 1 == pytest.approx(loss_ohm / 73.1, rel=0.04)
    # So much loss changes the current's shape by a few per cent.
    assert found["r_rad_loop_ohm"] == pytest.approx(lossless["r_rad_loop_ohm"], rel=0.05)
    assert found["radiated_power_w"] == pytest.approx(40 * share)
    assert found["loop_current_a"] == pytest.approx(math.sqrt(80 * share / found["r_rad_loop_ohm"]))
    assert found["directivity_dbi"] == pytest.approx(2.15, abs=0.03)
    assert found["gain_dbi"] == pytest.approx(found["directivity_dbi"] + decibels(share))
    assert found["field_v_m"] == pytest.approx(lossless["field_v_m"] * math.sqrt(share), rel=0.005)


def test_over_perfect_ground_the_image_lifts_the_lobe_and_changes_the_resistance():
    found = report(0.5, radius=2e-8, ground="perfect", height=0.4 * WAVELENGTH_M)
    r_ohm = loop_resistance(math.pi / 2) - mutual_impedance(K, WAVELENGTH_M / 4, 0.8 * WAVELENGTH_M).real
    assert found["gain_dbi"] == pytest.approx(decibels(4 * 120 / r_ohm), abs=0.03)
    # The search for the lobe ends in steps of 0.005 rad.
    assert (found["elevation_rad"], found["beam_angle_rad"]) == pytest.approx(
        (math.asin(1 / 1.6), math.pi / 2), abs=0.005
    )
    assert found["beamwidth_rad"] is None


def test_the_line_models_resonances_are_at_whole_half_waves():
    found, rho_ohm = report(0.45, rho=600)["resonances"], 600
    assert [each["kind"] for each in found] == ["series", "parallel"] * 2
    for count, each in enumerate(found, 1):
        r_ohm = line_impedance(count * math.pi / 2, rho_ohm).real
        expected = {"frequency_hz": count * C / 18, "length_wavelengths": count / 2, "r_in_ohm": r_ohm}
        assert {key: each[key] for key in expected} == pytest.approx(expected, rel=1e-4)


def test_the_induced_emf_has_poles_in_place_of_parallel_resonances():
    found = report(0.45, model="emf")["resonances"]
    assert [(each["length_wavelengths"], each["r_in_ohm"]) for each in found[1::2]] == [(1, None), (2, None)]
    for each in found[::2]:
        there = report(each["length_wavelengths"], model="emf", radius=0.002 * each["length_wavelengths"] / 0.45)
        assert complex(there["r_in_ohm"], there["x_in_ohm"]) == pytest.approx(each["r_in_ohm"], rel=1e-3)


def test_q_and_the_band_are_those_of_the_impedance_against_frequency():
    found, frequency_hz = report(0.49, rho=900), C / WAVELENGTH_M

    def z_ohm(hertz):
        return line_impedance(0.49 * math.pi * hertz / frequency_hz, 900)

    def tuned_ohm(hertz):
        return z_ohm(hertz) - 1j * z_ohm(frequency_hz).imag * hertz / frequency_hz  # with a coil

    q = abs(tuned_ohm(1.0001 * frequency_hz) - tuned_ohm(0.9999 * frequency_hz)) / 0.0002 / (2 * found["r_in_ohm"])
    assert (found["q"], found["bandwidth_hz"]) == pytest.approx((q, frequency_hz / q), rel=1e-4)
    low_hz, high_hz = found["swr_low_hz"], found["swr_high_hz"]
    assert [swr(z_ohm(edge_hz), 75) for edge_hz in (low_hz, high_hz)] == pytest.approx([2, 2], rel=1e-4)
    assert low_hz < frequency_hz < high_hz and found["swr_bandwidth_hz"] == high_hz - low_hz


def test_cutting_a_centimetre_raises_resonance_in_proportion():
    """On a line, resonance depends on the product of length and frequency alone."""
    system = report(0.5, sheet="on")["system"]
    assert system["trim_hz_per_cm"] == {"length": pytest.approx(0.01 / 10 * C / WAVELENGTH_M, rel=0.01)}  # of one step
    assert system["dimensions"] == {"length": 10, "radius": 0.002}


@pytest.mark.parametrize(("length_m", "resonant_m"), [(7, 10), (19, 10), (21, 30)])
def test_the_page_cuts_a_dipole_to_the_nearest_odd_number_of_half_waves(length_m, resonant_m):
    page = Visitor(f"antenna=dipole&model=line&length={length_m}m&freq={C / WAVELENGTH_M}Hz").act("cut")
    assert float(page.link["length"].rstrip("m ")) == pytest.approx(resonant_m, rel=1e-5)
