"""The current, phase and power at each source and along the wires, and what a plane wave induces."""

import cmath
import math

import numpy as np
import pytest

import dipolelab
from dipolelab.physics.numerics.steps import finish
from dipolelab.studies.analysis import terminals
from studies.circuit import decibels, swr
from studies.reading import setup_from
from studies.sine_current import C, loop_resistance, near_field, pattern

# At a wavelength of 1 m. The wire is so thin that its current is within 3 % of a sine.
HALF_WAVE = "GW 1 21 0 0 -0.25 0 0 0.25 1e-9\n"
FREQUENCY = "FR 0 1 0 0 299.792458\n"
SINE = 0.03


@pytest.fixture
def solve(tmp_path):
    def points(deck, **options):
        (file := tmp_path / "deck.nec").write_text(deck)
        return dipolelab.solve(file, **options)["points"]

    return points


@pytest.mark.parametrize("frequencies", [FREQUENCY, "FR 0 2 0 0 280 30\n"])
def test_each_source_obeys_ohms_law_and_together_they_deliver_the_power(solve, frequencies):
    volts = np.array([1 + 2j, 3 - 1j])
    deck = f"{HALF_WAVE}GW 2 21 0.2 0 -0.22 0.2 0 0.22 1e-4\nGE 0\nEX 0 1 11 0 1 2\nEX 0 2 11 0 3 -1\n{frequencies}"
    for point in solve(deck, power=40, z0=75):
        z_ohm = np.array([complex(source["r_in_ohm"], source["x_in_ohm"]) for source in point["sources"]])
        amps = volts / z_ohm
        watts = (volts * amps.conj()).real / 2
        found = [cmath.rect(source["current_a"], source["phase_rad"]) for source in point["sources"]]
        assert found == pytest.approx(amps * math.sqrt(40 / watts.sum()))
        assert [source["power_w"] for source in point["sources"]] == pytest.approx(40 * watts / watts.sum())
        assert complex(point["r_terminal_ohm"], point["x_terminal_ohm"]) == z_ohm[0]
        assert point["swr"] == pytest.approx(swr(z_ohm[0], 75))


def test_the_current_in_a_half_wave_dipole_lags_its_voltage(solve):
    """By the induced EMF, its impedance is 73.1 + j42.5 Ω."""
    [point] = solve(f"{HALF_WAVE}GE 0\nEX 0 1 11 0 1\n{FREQUENCY}", power=100)
    [source] = point["sources"]
    assert cmath.rect(source["current_a"], source["phase_rad"]) == pytest.approx(
        cmath.rect(math.sqrt(200 / 73.1), -math.atan2(42.5, 73.1)), rel=SINE
    )


def test_a_source_of_current_keeps_its_own_phase(solve):
    [point] = solve(f"{HALF_WAVE}GE 0\nEX 6 1 11 0 1 1\n{FREQUENCY}")
    assert point["sources"][0]["phase_rad"] == pytest.approx(math.pi / 4)


def test_the_fields_of_a_file_are_for_the_power_that_passes_the_feed(solve):
    deck = f"{HALF_WAVE}GE 0\nEX 0 1 11 0 1\n{FREQUENCY}NE 0 1 1 1 0.3 0.4 0.2\n"
    [point] = solve(deck, power=50, transformer="up", transformer_loss=3, azimuth=1, elevation=0.5)
    r_ohm, passed = loop_resistance(math.pi / 2), 10**-0.3
    e_rho, e_z, h_phi = np.abs(near_field(math.tau, 0.25, 0.5, 0.2)) * math.sqrt(2 * 50 * passed / r_ohm)
    expected = {"x_m": 0.3, "y_m": 0.4, "z_m": 0.2, "e_v_m": math.hypot(e_rho, e_z), "h_a_m": h_phi}
    assert point["near_field"] == [pytest.approx(expected, rel=SINE)]
    assert point["sources"][0]["power_w"] == pytest.approx(50 * passed)
    gain = 120 / r_ohm * pattern(math.pi / 2, math.pi / 2 - 0.5) ** 2 * passed
    assert point["gain_towards_dbi"] == pytest.approx(decibels(gain), abs=0.03)  # a pattern is far nearer than 3 %


@pytest.mark.parametrize("degrees", [0, 30, 90])
def test_a_tilted_dipole_shares_its_gain_between_the_polarisations(solve, degrees):
    """It leans in the plane x = 0 and has a reflector behind it, so its main lobe lies along +x."""
    y, z = (way(math.radians(degrees)) for way in (math.sin, math.cos))
    wires = [
        f"GW {n} 21 {x} {-y * arm} {-z * arm} {x} {y * arm} {z * arm} 1e-3\n"
        for n, x, arm in ((1, 0, 0.24), (2, -0.2, 0.26))
    ]
    [point] = solve(f"{''.join(wires)}GE 0\nEX 0 1 11 0 1\n{FREQUENCY}", azimuth=math.pi)
    for key, share in (("gain_vertical_dbi", z * z), ("gain_horizontal_dbi", y * y)):
        assert point[key] == (pytest.approx(point["gain_dbi"] + decibels(share)) if share > 1e-9 else None)
    assert point["front_to_back_db"] == pytest.approx(point["gain_dbi"] - point["gain_towards_dbi"])
    # By reciprocity, the effective length is λ √(G R / 120) / π.
    length_m = math.sqrt(10 ** (point["gain_dbi"] / 10) * point["r_in_ohm"] / 120) / math.pi
    assert point["effective_length_beam_m"] == pytest.approx(length_m, rel=1e-3)  # 120 π is 0.07 % above η


def test_a_wave_of_one_volt_per_metre_induces_the_effective_length_in_volts(solve):
    [point] = solve(f"{HALF_WAVE}GE 0\nEX 0 1 11 0 1\nEX 1 1 1 0 90 0 0\n{FREQUENCY}")
    assert point["received_emf_v"] == pytest.approx(1 / math.pi, rel=SINE)
    assert point["induced_current_a"] == pytest.approx(1 / math.pi / abs(73.1 + 42.5j), rel=SINE)


def current_rows(words):
    setup = setup_from(words)
    fed = finish(setup.solve())
    return list(terminals.currents(setup.antenna, fed)), fed.terminal_ohm


@pytest.mark.parametrize(("model", "waves", "tolerance"), [("emf", 1.3, 0.005), ("mom", 0.5, SINE)])
def test_the_table_of_currents_along_a_dipole(model, waves, tolerance):
    """A textbook's sine is tabulated, and is within 0.5 % between its points."""
    link = f"dipole length={waves} radius=1e-9m freq={C}Hz model={model} power=30"
    rows, z_ohm = current_rows(link)
    feed_a = cmath.rect(math.sqrt(60 / z_ohm.real), -cmath.phase(z_ohm) if model == "mom" else 0)
    sine = np.sin(math.pi * waves - math.tau * np.abs([row.z_m for row in rows])) / math.sin(math.pi * waves)
    found = [cmath.rect(row.current_a, row.phase_rad) for row in rows]
    assert found == pytest.approx(feed_a * sine, abs=tolerance * abs(feed_a * sine).max())
    assert [(row.wire, row.x_m, row.y_m) for row in rows] == [(1, 0, 0)] * len(rows)
    assert [row.along_m for row in rows] == pytest.approx(np.linspace(0, waves, len(rows)))
    assert [row.z_m for row in rows] == pytest.approx(np.linspace(-waves / 2, waves / 2, len(rows)))


def test_the_masts_current_divides_between_the_top_wires_and_ends_at_their_tips():
    rows, z_ohm = current_rows("vertical top=t height=10 top-length=6 freq=2MHz power=30")
    mast, first, second = ([row.current_a for row in rows if row.wire == wire] for wire in (1, 2, 3))
    assert mast[0] == pytest.approx(math.sqrt(60 / z_ohm.real))
    assert first[1:] == second[1:] and first[-1] == 0
    assert first[0] + second[0] == pytest.approx(mast[-1], rel=0.005)


def test_a_wire_with_no_source_only_receives(solve):
    """The wave's EMF of E λ/π drives the current through the impedance that a gap in the middle would show."""
    [point] = solve(f"{HALF_WAVE}GE 0\nEX 1 1 1 0 90 0 60\n{FREQUENCY}")
    assert point["induced_current_a"] == pytest.approx(math.cos(math.pi / 3) / math.pi / abs(73.1 + 42.5j), rel=SINE)
    assert point["r_in_ohm"] is point["swr"] is None and "received_emf_v" not in point


def test_the_frequency_follows_a_symbol_that_is_swept_unless_it_is_given(tmp_path):
    (file := tmp_path / "deck.nec").write_text(
        "SY f=14\nGW 1 21 0 0 -5 0 0 5 .001\nGE 0\nEX 0 1 11 0 1\nFR 0 1 0 0 f\n"
    )
    for given, last_hz in ((None, 14.1e6), (7e6, 7e6)):
        last = dipolelab.solve(file, freq=given, vary="sy-f", vary_low=14, vary_high=14.1)["sweep"]["points"][-1]
        expected_ohm = dipolelab.load(file).solve(last_hz).impedance_ohm
        assert complex(last["r_in_ohm"], last["x_in_ohm"]) == pytest.approx(expected_ohm)
