"""Each figure in a vertical's report, worked out again from the open line and the tuned circuit."""

import math

import numpy as np
import pytest

import dipolelab
from dipolelab.physics.numerics.steps import finish
from dipolelab.studies.impedance.resonances import resonances
from page.visitor import Visitor
from studies.circuit import decibels, swr, through_parts
from studies.reading import setup_from
from studies.sine_current import C, rod_impedance

WAVELENGTH_M, K, FREQUENCY_HZ = 100.0, math.tau / 100, C / 100
OMEGA = math.tau * FREQUENCY_HZ


def report(height_m, **options):
    return dipolelab.vertical(height=height_m, **{"radius": 0.01, "freq": FREQUENCY_HZ, "power": 60} | options)


def rho(height_m):
    return 60 * (math.log(2 * height_m / 0.01) - 1)


def rod_ohm(height_m, frequency_hz=FREQUENCY_HZ):
    return rod_impedance(math.tau * frequency_hz / C, height_m, 0.01)


@pytest.mark.parametrize(("height_m", "coupling_h"), [(12, 0), (12, 5e-6), (32, 0)])
def test_a_tuned_rod(height_m, coupling_h):
    found = report(height_m, loss=7, coupling=coupling_h, distance=5000, field=0.003, z0=35)
    own_ohm, kh = rod_ohm(height_m), K * height_m
    r_ohm, at_loop_m = own_ohm.real + 7, (1 - math.cos(kh)) / K
    amps, at_feed_m = math.sqrt(2 * 60 / r_ohm), at_loop_m / math.sin(kh)
    directivity = 120 * (K * at_feed_m) ** 2 / own_ohm.real
    expected = {
        "r_in_ohm": own_ohm.real,
        "x_in_ohm": own_ohm.imag,
        "r_terminal_ohm": r_ohm,
        "x_terminal_ohm": own_ohm.imag,
        "rho_ohm": rho(height_m),
        "swr": swr(r_ohm, 35),
        "efficiency": own_ohm.real / r_ohm,
        "directivity_dbi": decibels(directivity),
        "gain_dbi": decibels(directivity * own_ohm.real / r_ohm),
        "elevation_rad": 0,
        "radiated_power_w": amps**2 * own_ohm.real / 2,
        "feed_current_a": amps,
        "feed_voltage_v": amps * abs(own_ohm + 7),
        "field_v_m": 60 * K * at_feed_m * amps / 5000,
        "received_emf_v": 0.003 * at_feed_m,
        "effective_height_m": at_feed_m,
        "effective_height_loop_m": at_loop_m,
        "equivalent_length_m": height_m,
        "static_capacitance_f": height_m / (C * rho(height_m)),
        "natural_wavelength_m": 4 * height_m,
        "natural_frequency_hz": C / (4 * height_m),
    }
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=1e-6, abs=1e-20)
    needed_ohm = -own_ohm.imag - OMEGA * coupling_h
    part = {"mode": "lengthening", "inductance_h": pytest.approx(needed_ohm / OMEGA), "capacitance_f": None}
    if needed_ohm < 0:
        farads = pytest.approx(-1 / (OMEGA * needed_ohm), rel=1e-6, abs=0)
        part = {"mode": "shortening", "inductance_h": None, "capacitance_f": farads}
    assert found["tuning"] == part | {"element_voltage_v": pytest.approx(amps * abs(needed_ohm))}
    matched = [through_parts(own_ohm + 7, network["parts"], FREQUENCY_HZ) for network in found["networks"]]
    assert len(matched) >= 2 and matched == pytest.approx([35] * len(matched), rel=1e-4)


@pytest.mark.parametrize(
    ("top", "wires", "degrees"),
    [({"top": "l"}, 1, 90), ({"top": "t"}, 2, 90), ({"top": "umbrella", "ribs": 5, "rib_angle": "60 deg"}, 5, 60)],
)
def test_a_top_load_lengthens_the_line(top, wires, degrees):
    found = report(10, top_length=6, **top)
    ratio = wires * rho(10) / (60 * math.log((20 - 6 * math.cos(math.radians(degrees))) / 0.01))

    def equivalent_m(k):
        return 10 + math.atan(ratio * math.tan(6 * k)) / k

    assert found["equivalent_length_m"] == pytest.approx(equivalent_m(K))
    assert found["x_in_ohm"] == pytest.approx(-rho(10) / math.tan(K * equivalent_m(K)))
    assert found["static_capacitance_f"] == pytest.approx((10 + 6 * ratio) / (C * rho(10)), rel=1e-6, abs=0)
    natural_m = found["natural_wavelength_m"]
    assert 4 * equivalent_m(math.tau / natural_m) == pytest.approx(natural_m, rel=1e-5)


@pytest.mark.parametrize("model", ["emf", "mom"])
def test_the_other_models_give_their_own_resonance_and_capacitance(model):
    found = report(12, model=model)
    assert abs(report(12, model=model, freq=found["natural_frequency_hz"])["x_in_ohm"]) < 0.1  # of 1,000 Ω per octave
    assert found["natural_wavelength_m"] * found["natural_frequency_hz"] == pytest.approx(C)
    # A short rod has 2π ε₀ h / (ln(h/a) − 1). The charge at its two ends adds a few per cent.
    assert found["static_capacitance_f"] == pytest.approx(12 / (60 * C * (math.log(1200) - 1)), rel=0.04, abs=0)


def test_the_coils_loss_widens_the_band_and_takes_its_share_of_the_power():
    found = report(8, loss=4, parts="rated", coil_q=150, coupling=2e-6, z0=12, band=0.08)
    own_ohm, system = rod_ohm(8), found["system"]
    coil_ohm = -own_ohm.imag / 150
    r_ohm = own_ohm.real + 4 + coil_ohm

    def tuned_ohm(frequency_hz):
        return rod_ohm(8, frequency_hz) + 4 - own_ohm.imag * frequency_hz / FREQUENCY_HZ * (1j + 1 / 150)

    q = abs(tuned_ohm(1.0001 * FREQUENCY_HZ) - tuned_ohm(0.9999 * FREQUENCY_HZ)) / 0.0002 / (2 * r_ohm)
    assert (found["q"], found["bandwidth_hz"]) == pytest.approx((q, FREQUENCY_HZ / q), rel=1e-4)
    assert [swr(tuned_ohm(system[f"swr_{edge}_hz"]), 12) for edge in ("low", "high")] == pytest.approx([2, 2], rel=1e-3)
    shares = {"radiated_w": own_ohm.real, "other_w": 4, "tuning_w": coil_ohm}
    assert {sink: watts for sink, watts in system["budget"].items() if watts} == pytest.approx(
        {sink: 60 * ohms / r_ohm for sink, ohms in shares.items()}
    )
    eirp_w = 60 * own_ohm.real / r_ohm * 10 ** (found["directivity_dbi"] / 10)
    assert (system["eirp_w"], system["erp_w"]) == pytest.approx((eirp_w, eirp_w / 1.64))
    assert system["system_gain_dbi"] == pytest.approx(decibels(eirp_w / 60))

    high_h, low_h = (-rod_ohm(8, end * FREQUENCY_HZ).imag / (end * OMEGA) - 2e-6 for end in (0.96, 1.04))
    assert (system["inductance_low_h"], system["inductance_high_h"]) == pytest.approx((low_h, high_h))
    ends_h = system["variometer_sum_h"] + 2 * system["variometer_mutual_h"] * np.array([-1, 1])
    assert ends_h == pytest.approx([low_h, high_h])

    per_m, per_hz = (rod_ohm(8.001) - rod_ohm(7.999)).imag / 0.002, (tuned_ohm(FREQUENCY_HZ + 1) - r_ohm).imag
    assert system["trim_hz_per_cm"] == {"height": pytest.approx(0.01 * per_m / per_hz, rel=0.01)}  # of one step


def test_each_place_for_the_coil_resonates_the_mast():
    """A coil is put into the mast as the table says, and the mast is solved again."""
    parts = {"model": "mom", "loss": 3, "parts": "rated", "coil_q": 100}
    base, *raised = report(8, **parts)["loading"]
    bare = report(8, model="mom", loss=0)
    assert (base["place"], base["r_radiation_ohm"]) == ("base", pytest.approx(bare["r_in_ohm"]))
    assert base["coil_inductance_h"] * OMEGA == pytest.approx(-bare["x_in_ohm"])
    assert base["r_total_ohm"] == pytest.approx(bare["r_in_ohm"] + 3 - bare["x_in_ohm"] / 100)
    for row, at in zip(raised, (0.5, 0.85), strict=True):
        mast = dipolelab.Antenna([dipolelab.Wire((0, 0, 0), (0, 0, 8), 0.01)]).with_ground("perfect").with_source(0, 0)
        solved = mast.with_load(dipolelab.Coil(row["coil_inductance_h"], 100), 0, at).solve(FREQUENCY_HZ)
        # The loss in the coil moves X by about as much as it adds to R.
        assert abs(solved.impedance_ohm.imag) < solved.impedance_ohm.real
        assert row["r_total_ohm"] == pytest.approx(solved.impedance_ohm.real + 3, rel=0.01)
        assert row["r_radiation_ohm"] == pytest.approx(solved.impedance_ohm.real * solved.efficiency, rel=0.01)
    for row in (base, *raised):
        assert row["efficiency"] == pytest.approx(row["r_radiation_ohm"] / row["r_total_ohm"])
        assert row["coil_heat_w"] == pytest.approx(
            60 * (1 - (row["r_radiation_ohm"] + 3) / row["r_total_ohm"]), rel=1e-3
        )
        x_ohm = OMEGA * row["coil_inductance_h"]
        assert row["coil_voltage_v"] ** 2 / (2 * 100 * x_ohm) == pytest.approx(row["coil_heat_w"], rel=0.01)


@pytest.mark.parametrize(("link", "name"), [("top=none&height=9m", "height"), ("top=t&height=15m", "top-length")])
def test_the_page_cuts_a_vertical_to_a_quarter_wave(link, name):
    page = Visitor(f"antenna=vertical&model=line&radius=10mm&freq={FREQUENCY_HZ}Hz&{link}").act("cut")
    ratio = 2 * rho(15) / (60 * math.log(30 / 0.01))
    expected_m = {"height": 25, "top-length": math.atan(1 / math.tan(15 * K) / ratio) / K}[name]
    assert float(page.link[name].rstrip("m ")) == pytest.approx(expected_m, rel=1e-4)  # it is written to five digits


def test_the_lines_resonances_are_at_whole_quarter_waves_and_the_parallel_ones_are_poles():
    setup = setup_from("vertical height=10 freq=5MHz")
    found = resonances(setup, finish(setup.sweep(1e6, 25e6)), 1e6, 25e6)
    expected = [("series", rod_ohm(10, C / 40).real), ("parallel", math.inf), ("series", rod_ohm(10, 3 * C / 40).real)]
    assert [(each.kind, each.r_in_ohm) for each in found] == [
        (kind, pytest.approx(r_ohm, rel=1e-4)) for kind, r_ohm in expected
    ]
    assert [each.frequency_hz for each in found] == pytest.approx(
        [C / 40, C / 20, 3 * C / 40], rel=1e-4
    )  # the search's last step


def test_with_a_network_a_cut_moves_the_dip_in_swr_by_the_stated_amount():
    system = report(20, loss=5, tuning="none", network="l")["system"]
    frequencies_hz = FREQUENCY_HZ + np.arange(0, 3000, 5.0)
    after = [swr(through_parts(rod_ohm(19.99, f) + 5, system["parts"], f), 50) for f in frequencies_hz]
    # The figure comes from a cut of 0.5 %, and is of the first order.
    assert system["trim_hz_per_cm"]["height"] == pytest.approx(
        frequencies_hz[np.argmin(after)] - FREQUENCY_HZ, rel=0.02
    )


def test_a_mast_of_over_a_quarter_wave_is_offered_no_loading_coil_even_if_it_is_capacitive():
    found = report(60, sheet="on")
    assert found["x_in_ohm"] < 0 and found["loading"] == []
