"""What the optimiser says of errors in building, against antennas that are built wrong by that much."""

import math

import pytest

import dipolelab
from studies.circuit import decibels, swr

# A reflector that is too long to be at its best, so that gain and SWR both change in proportion to small errors.
PAIR = "SY l={}\nGW 1 21 0 -5 0 0 5 0 .001\nGW 2 21 -3 -l/2 0 -3 l/2 0 .001\nGE 0\nEX 0 1 11 0 1\nFR 0 1 0 0 14.2\n"
PADDED = "SY r={}\nGW 1 21 0 -5 0 0 5 0 .001\nGE 0\nLD 4 1 11 11 r 0\nEX 0 1 11 0 1\nFR 0 1 0 0 14.2\n"


@pytest.fixture
def deck(tmp_path):
    def written(text, value):
        (file := tmp_path / "deck.nec").write_text(text.format(value))
        return file

    return written


@pytest.mark.parametrize(("cut_error", "error_m"), [(None, 0.02), ("5 mm", 0.005)])
def test_a_length_that_is_cut_wrong(deck, cut_error, error_m):
    """Unless it is given, the error is a thousandth of the wavelength, to one digit. It is that of each end."""
    report = dipolelab.optimise(deck(PAIR, 11.6), vary="l=11.5:12", azimuth=0, starts=1, cut_error=cut_error)
    assert report["values"] == {"l": 11.5} and report["spread"]["cut_error_m"] == error_m

    def change(share):
        """In SWR and in gain, when the reflector is too long by this share of the error."""
        built, exact = (dipolelab.load(deck(PAIR, 11.5 + 2 * each)).solve() for each in (share * error_m, 0))
        return built.swr() - exact.swr(), float(built.gain_dbi(0, 0) - exact.gain_dbi(0, 0))

    # The report is of the first order in the error, and the second order is under 4 % here.
    rises, gains = zip(change(1), change(-1), strict=True)
    expected = {"error": 2 * error_m, "swr_rise": max(rises), "gain_loss_db": -min(gains)}
    assert report["sensitivity"]["l"] == pytest.approx(expected, rel=0.04)
    # Nine builds in ten are out by less than nine tenths of the error.
    rises, gains = zip(change(0.9), change(-0.9), strict=True)
    spread, found = report["spread"], report["found"]
    assert [spread[f"{end}_swr"] - found["worst_swr"] for end in ("lowest", "highest")] == pytest.approx(
        sorted(rises), rel=0.04
    )
    assert [spread[f"{end}_gain_dbi"] - found["least_gain_dbi"] for end in ("lowest", "highest")] == pytest.approx(
        sorted(gains), rel=0.04
    )


def test_a_part_is_taken_to_be_out_by_one_percent_and_adds_nothing_to_the_spread(deck):
    report = dipolelab.optimise(deck(PADDED, 60), vary="r=50:90", starts=1)
    z_ohm = dipolelab.load(deck(PADDED, 50)).solve().impedance_ohm
    expected = {
        "error": 0.5,
        "swr_rise": max(swr(z_ohm + error_ohm, 50) for error_ohm in (0.5, -0.5)) - swr(z_ohm, 50),
        "gain_loss_db": decibels(1 + 0.5 / z_ohm.real),
    }
    assert report["sensitivity"]["r"] == pytest.approx(expected, rel=0.005)  # the second order
    spread = report["spread"]
    assert spread["lowest_swr"] == spread["highest_swr"] == pytest.approx(swr(z_ohm, 50))
    assert spread["lowest_gain_dbi"] == spread["highest_gain_dbi"] == pytest.approx(report["found"]["least_gain_dbi"])


def test_the_error_in_an_angle_is_that_which_moves_a_tip_by_the_cutting_error(deck):
    bent = "SY a={}\nGW 1 11 0 0 0 5 0 0 .001\nGW 2 11 0 0 0 5*cos(a) 5*sin(a) 0 .001\n"
    bent += "GE 0\nEX 0 1 1 0 1\nFR 0 1 0 0 14.2\n"
    report = dipolelab.optimise(deck(bent, 120), vary="a=90:150", goal="swr", starts=1, cut_error=0.01)
    assert report["sensitivity"]["a"]["error"] == pytest.approx(math.degrees(0.01 / 5))


def test_a_coil_that_detunes_a_short_dipole_spoils_its_match_and_not_its_gain():
    def tuned(x):
        wire = dipolelab.Wire((0, 0, -0.05), (0, 0, 0.05), 1e-4)
        return dipolelab.Antenna([wire]).with_source().with_load(dipolelab.FixedImpedance(1j * x), 0)

    best = dipolelab.Antenna.from_function(tuned, x=1000.0).optimise({"x": (0, 9000)}, 3e8, goal="resonance")
    error_ohm, z_ohm = best.values["x"] / 100, best.antenna.solve(3e8).impedance_ohm
    rise = max(swr(z_ohm + way * error_ohm, 50) for way in (1j, -1j)) - swr(z_ohm, 50)
    assert best.report["sensitivity"]["x"] == pytest.approx(
        {"error": error_ohm, "swr_rise": rise, "gain_loss_db": 0}, abs=1e-6
    )


def test_a_magnetic_loop_is_thrown_far_off_tune_by_one_percent_of_its_capacitor():
    loop = dipolelab.template("magnetic-loop").with_ground(None)
    best = loop.optimise({"capacitor": (42e-12, 45e-12)}, goal="swr", azimuth=0, elevation=0, starts=1)
    exact, *wrong = (
        best.antenna.with_values(capacitor=best.values["capacitor"] * each).solve() for each in (1, 0.99, 1.01)
    )
    found = best.report["sensitivity"]["capacitor"]
    assert found["swr_rise"] == pytest.approx(max(each.swr() for each in wrong) - exact.swr(), rel=1e-4)
    assert found["gain_loss_db"] == pytest.approx(
        max(exact.gain_dbi(0, 0) - each.gain_dbi(0, 0) for each in wrong), abs=1e-6
    )
