"""What is said of a measurement, on a series circuit whose impedance is known at every frequency."""

import cmath
import math

import numpy as np
import pytest

import dipolelab
from studies.circuit import swr, through_line, through_parts
from studies.sine_current import C

FREQUENCIES_HZ = np.linspace(6.5e6, 7.5e6, 41)


def circuit_ohm(frequency_hz):
    """It is resonant at 6.91 MHz."""
    return complex(35, 600 * (frequency_hz / 6.91e6 - 6.91e6 / frequency_hz))


@pytest.fixture
def measured(tmp_path):
    def report(seen=circuit_ohm, **options):
        rows = (f"{f} {seen(f).real / 75} {seen(f).imag / 75}" for f in FREQUENCIES_HZ)
        (file := tmp_path / "sweep.s1p").write_text("\n".join(["# Hz Z RI R 75", *rows]))
        return dipolelab.measured(file, **options)

    return report


def point(frequency_hz, z0_ohm):
    z_ohm = circuit_ohm(frequency_hz)
    return {"frequency_hz": frequency_hz, "r_in_ohm": z_ohm.real, "x_in_ohm": z_ohm.imag, "swr": swr(z_ohm, z0_ohm)}


@pytest.mark.parametrize(("given", "z0_ohm"), [(None, 75), (50, 50)])
def test_the_impedance_between_points_the_resonance_and_the_trim(measured, given, z0_ohm):
    found = measured(freq=7.11e6, z0=given)
    expected = point(7.11e6, z0_ohm) | {"z0_ohm": z0_ohm, "resonance_hz": 6.91e6, "trim_share": 0.2 / 7.11}
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=1e-4)  # X is nearly straight
    matched = [through_parts(circuit_ohm(7.11e6), network["parts"], 7.11e6) for network in found["networks"]]
    assert len(matched) >= 2 and matched == pytest.approx([z0_ohm] * len(matched), rel=1e-3)


@pytest.mark.parametrize(("freq", "loss_at_hz"), [(None, 7e6), (6.6e6, 6.6e6)])
def test_a_feeder_is_taken_off(measured, freq, loss_at_hz):
    """Its loss is stated at `freq`, or else at the middle point, and grows as the root of the frequency."""

    def seen(f):
        turn = complex(1.5 / 8.685889638 * math.sqrt(f / loss_at_hz), math.tau * f * 13 / (0.8 * C))
        return through_line(circuit_ohm(f), 60, cmath.tanh(turn))

    found = measured(seen, freq=freq, measured_length=13, measured_z0=60, measured_vf=0.8, measured_loss=1.5)
    assert found["points"] == [pytest.approx(point(f, 75)) for f in FREQUENCIES_HZ] and found["warnings"] == []


def test_near_a_parallel_resonance_the_admittance_is_straight(measured):
    found = measured(lambda f: 1e5 / circuit_ohm(f), freq=6.9125e6)
    assert complex(found["r_in_ohm"], found["x_in_ohm"]) == pytest.approx(1e5 / circuit_ohm(6.9125e6), rel=1e-4)
    assert found["resonance_hz"] is found["trim_share"] is None


@pytest.mark.parametrize(("freq", "resonance_hz"), [(6.5e6, 6.71e6), (6.95e6, 7.11e6), (7.5e6, 7.51e6 - 0.4e6)])
def test_of_several_series_resonances_the_nearest_is_meant(measured, freq, resonance_hz):
    def rippling(f):
        return complex(50, 100 * math.sin(math.tau * (f - 6.71e6) / 0.4e6))

    found = measured(rippling, freq=freq)
    assert found["resonance_hz"] == pytest.approx(resonance_hz, abs=100)  # of steps of 25 kHz
    assert found["x_in_ohm"] == pytest.approx(rippling(freq).imag)


def test_nothing_is_made_up_outside_the_measured_band(measured):
    found = measured(freq=7.6e6)
    assert (found["r_in_ohm"], found["x_in_ohm"], found["swr"], found["networks"]) == (None, None, None, [])
    assert len(found["warnings"]) == 1


@pytest.mark.parametrize(("loss_db", "count"), [(0.1, 0), (0.13, 1)])
def test_a_feeder_cannot_lose_more_than_half_of_the_return_loss(measured, loss_db, count):
    """0.75 Ω on 50 Ω has a return loss of 0.26 dB."""
    found = measured(lambda f: 0.75 + 0j, measured_length=1, measured_loss=loss_db)
    assert len(found["warnings"]) == count == (min(each["r_in_ohm"] for each in found["points"]) < 0)
