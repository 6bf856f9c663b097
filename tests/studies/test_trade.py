"""Gain against bandwidth, where the only way to widen the band is a resistor."""

import pytest

import dipolelab
from studies.circuit import decibels, swr

PADDED = "SY r=20\nGW 1 21 0 -5.13 0 0 5.13 0 .001\nGE 0\nLD 4 1 11 11 r 0\nEX 0 1 11 0 1\nFR 0 1 0 0 14.2\n"


@pytest.mark.parametrize(
    ("band", "width_hz", "limit"), [((14.1e6, 14.3e6), 0.2e6, {}), ((), 0.142e6, {"max_swr": 1.8})]
)
def test_each_width_gets_the_least_resistor_that_keeps_the_swr(tmp_path, band, width_hz, limit):
    """A single frequency is taken to be 1 % wide, and with no limit the SWR is held to 2."""
    (file := tmp_path / "deck.nec").write_text(PADDED)
    points = dipolelab.optimise(file, vary="r=1:150", band=band, z0=200, starts=1, trade="on", **limit)["trade"]
    assert [point["bandwidth_hz"] for point in points] == pytest.approx([width_hz * n for n in (0, 0.5, 1, 2, 4)])
    for point in points:
        edges_hz = [14.2e6 + way * point["bandwidth_hz"] / 2 for way in (-1, 1)]
        z_ohm = dipolelab.load(file).with_values(**point["values"]).sweep(edges_hz).impedance_ohm
        worst, most = max(swr(each, 200) for each in z_ohm), limit.get("max_swr", 2)
        assert point["met"] and point["worst_swr"] == pytest.approx(worst, rel=1e-4)
        assert 0.99 * most < worst < most  # the search stays up to 1 % inside a limit
        share = 1 - point["values"]["r"] / z_ohm[0].real
        assert point["least_gain_dbi"] == pytest.approx(2.14 + decibels(share), abs=0.03)  # a dipole has about 2.14 dBi
