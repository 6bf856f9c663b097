"""Retuning a rod across a band, from the open line's impedance at each frequency."""

import math

import numpy as np
import pytest

from dipolelab.physics.numerics.steps import finish
from dipolelab.studies.tuning import series as tuning
from studies.reading import setup_from
from studies.sine_current import C, rod_impedance


def test_the_part_and_its_voltage_on_both_sides_of_resonance():
    setup = setup_from("vertical height=24 freq=3MHz band=20% loss=6 coupling=1uH power=70 parts=rated coil-q=10")
    band = tuning.band_tuning(setup, finish(setup.solve()), finish(setup.sweep(2.7e6, 3.3e6)))
    assert (band.frequency_hz[0], band.frequency_hz[-1]) == pytest.approx((2.7e6, 3.3e6))
    omega = math.tau * band.frequency_hz
    z_ohm = np.array([rod_impedance(each / C, 24, 0.01) for each in omega])
    needed_ohm = -z_ohm.imag - omega * 1e-6
    assert needed_ohm[0] > 0 > needed_ohm[-1]
    henries, farads = (
        np.where(needed_ohm > 0, needed_ohm / omega, np.nan),
        np.where(needed_ohm < 0, -1 / (omega * needed_ohm), np.nan),
    )
    assert band.inductance_h == pytest.approx(henries, nan_ok=True)
    assert band.capacitance_f == pytest.approx(farads, rel=1e-6, abs=0, nan_ok=True)
    # The coils keep the loss that they have in the middle of the band.
    coils_ohm = -rod_impedance(math.tau * 3e6 / C, 24, 0.01).imag / 10
    assert band.voltage_v == pytest.approx(abs(needed_ohm) * np.sqrt(2 * 70 / (z_ohm.real + 6 + coils_ohm)))
    ends = [np.nanmin(henries), henries[0], farads[-1], np.nanmax(farads)]
    assert list(band.ends().values()) == pytest.approx(ends, rel=1e-6, abs=0) and band.variometer() == {}
