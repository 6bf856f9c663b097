"""The library's charts hold the pattern and the impedances that theory gives."""

import numpy as np
import pytest

from dipolelab import Antenna, Wire
from studies.circuit import swr

# A short upright dipole has a gain of 1.5 cos² of the elevation, at every azimuth.
SHORT = Antenna([Wire((0, 0, -0.01), (0, 0, 0.01), 1e-5)]).with_source()


def test_the_two_cuts_through_a_short_dipoles_pattern():
    solved = SHORT.solve(3e8)
    [level], [upright] = (solved.plot_pattern(cut).data for cut in ("azimuth", "elevation"))
    assert 10 ** (level.r / 10) == pytest.approx(np.full(len(level.r), 1.5), rel=1e-3)
    assert solved.plot_pattern("3d").data[0].type == "surface"
    # The chart has a floor of 40 dB under the peak, and the wire's length shows in the third digit.
    assert 10 ** (upright.r / 10) == pytest.approx(1.5 * np.cos(np.radians(upright.theta)) ** 2, abs=2e-3)


@pytest.mark.parametrize(("given", "z0_ohm"), [(None, 50), (300, 300)])
def test_a_sweeps_charts_and_network_are_for_the_feeder_that_is_named(given, z0_ohm):
    swept = SHORT.sweep([7.4e9, 7e9, 7.2e9])
    z_ohm = swept.impedance_ohm[[1, 2, 0]]
    smith = swept.plot_smith(given).data[0]
    assert smith.real + 1j * smith.imag == pytest.approx(z_ohm / z0_ohm)
    assert swept.plot_swr(given).data[0].y == pytest.approx(swr(z_ohm, z0_ohm))
    assert swept.to_network(given).s[:, 0, 0] == pytest.approx((z_ohm - z0_ohm) / (z_ohm + z0_ohm))
