"""The figures of the RF exposure tab, against the exact field of a sine current over perfect ground.

The wires are so thin that the true current is within 3 % of a sine, and so a share of a limit is within 6 %.
"""

import math

import numpy as np
import pytest

from page.visitor import Visitor
from studies.sine_current import C, loop_resistance, mutual_impedance, near_field

SINE = 0.06
DUTIES = {"carrier": 1, "processed": 0.5, "cw": 0.4, "ssb": 0.2}


def mast_fields(megahertz, power_w, rho_m, z_m):
    """The r.m.s. E and H of a quarter-wave mast, which with its image is a half-wave dipole."""
    k, amps = math.tau * megahertz * 1e6 / C, math.sqrt(power_w / (loop_resistance(math.pi / 2) / 2))
    e_rho, e_z, h_phi = near_field(k, math.pi / 2 / k, rho_m, z_m)
    return amps * np.hypot(abs(e_rho), abs(e_z)), amps * abs(h_phi)


@pytest.mark.parametrize(
    ("limit", "megahertz", "power_w", "mode", "most_e", "most_h"),
    [
        pytest.param("fcc-public", 7, 400, "carrier", 824 / 7, 2.19 / 7, id="H decides"),
        pytest.param("fcc-controlled", 14, 1500, "cw", 1842 / 14 / 0.4**0.5, 4.89 / 14 / 0.4**0.5, id="H, on average"),
        pytest.param("icnirp-public", 7, 200, "ssb", 83, 2.2 / 7 / 0.2**0.5, id="E at every instant decides"),
        pytest.param("icnirp-workers", 50, 2000, "processed", 61 / 0.5**0.5, 0.16 / 0.5**0.5, id="far field"),
    ],
)
def test_round_a_quarter_wave_mast(limit, megahertz, power_w, mode, most_e, most_h):
    """`most_e` and `most_h` are the fields that the standard allows at the peak envelope power."""
    height_m = C / megahertz / 4e6
    mast = f"antenna=vertical&model=mom&height={height_m}m&radius=1e-7m&freq={megahertz}MHz&loss=0"
    page = Visitor(f"{mast}&power={power_w}W&tab=exposure&limit={limit}&mode={mode}")
    rho_m, z_m = np.meshgrid(np.r_[0.5, np.geomspace(0.01, 20, 800)], np.r_[2, np.linspace(0, 2 * height_m, 200)])
    e_v_m, h_a_m = mast_fields(megahertz, power_w, rho_m, z_m)
    share = np.maximum(e_v_m / most_e, h_a_m / most_h) ** 2
    from_wire_m = np.hypot(rho_m, np.maximum(z_m - height_m, 0))
    assert page.value("on_foot_share") == pytest.approx(share[(from_wire_m >= 0.5) & (z_m <= 2)].max(), rel=SINE)
    # The field there is 5 to 9 % under the limit, and rounding the distance up to two digits adds up to 10 %.
    least_m, most_m = (
        from_wire_m[share >= (ratio * (1 + slack)) ** 2].max()
        for ratio, slack in ((1 / 1.05, SINE / 2), (0.91, -SINE / 2))
    )
    assert least_m < page.value("keep_distance_m") < 1.1 * most_m
    assert page.value("on_foot_power_w") == pytest.approx(0.95 * power_w / page.value("on_foot_share"), rel=0.053)
    assert page.value("average_power_w") == pytest.approx(power_w * DUTIES[mode])


def test_under_a_level_dipole_a_persons_head_meets_the_strongest_field():
    megahertz, height_m, power_w = 14, 5, 300
    k = math.tau * megahertz * 1e6 / C
    arm_m = math.pi / 2 / k
    dipole = f"antenna=dipole&model=mom&length={2 * arm_m}m&radius=1e-7m&ground=perfect&height={height_m}m"
    page = Visitor(f"{dipole}&freq={megahertz}MHz&power={power_w}W&tab=exposure&limit=fcc-public&on-air=50%25")
    # Straight below the wire. The image is as far under the ground, and its current runs the other way.
    amps = math.sqrt(power_w / (loop_resistance(math.pi / 2) - mutual_impedance(k, arm_m, 2 * height_m).real))
    along_m, z_m = np.meshgrid(np.linspace(0, 2 * arm_m, 100), np.linspace(0, 2, 21))
    own, image = (np.array(near_field(k, arm_m, height_m + side * z_m, along_m)) for side in (-1, 1))
    e_v_m, h_a_m = amps * np.hypot(abs(own[0] + image[0]), abs(own[1] - image[1])), amps * abs(own[2] + image[2])
    share = 0.5 * np.maximum(e_v_m / (824 / megahertz), h_a_m / (2.19 / megahertz)) ** 2
    assert page.value("on_foot_share") == pytest.approx(share.max(), rel=SINE)


def test_power_that_the_feed_loses_exposes_nobody():
    mast = "antenna=vertical&model=mom&height=10m&freq=7.1MHz&loss=0&tab=exposure"
    direct, lossy = Visitor(mast), Visitor(f"{mast}&transformer=up&transformer-loss=3dB")
    assert lossy.value("on_foot_share") == pytest.approx(direct.value("on_foot_share") * 10**-0.3, rel=1e-3)


def test_at_a_stated_spot_the_most_power_is_that_which_brings_the_field_to_the_limit():
    """At a window whose floor is 3 m up, 4 m from the mast."""
    height_m = C / 14 / 4e6
    mast = f"antenna=vertical&model=mom&height={height_m}m&radius=1e-7m&freq=14MHz&loss=0&power=300W&limit=fcc-public"
    page = Visitor(f"{mast}&tab=exposure&spot-distance=4m&spot-floor=3m")
    e_v_m, h_a_m = mast_fields(14, 300, 4, np.linspace(3, 5, 50))
    share = (np.maximum(e_v_m / (824 / 14), h_a_m / (2.19 / 14)) ** 2).max()
    assert page.value("spot_share") == pytest.approx(share, rel=SINE)
    assert 0.9 <= page.value("spot_power_w") * page.value("spot_share") / 300 <= 1
    assert "below the ground" in page.type("spot-floor", "-1").error("spot-floor")
