"""`solve` with a feed, a sweep or an optimiser."""

import json
import math

import pytest

import dipolelab
from dipolelab.cli import main

SOURCE = "EX 0 1 26 0 1 0"


@pytest.fixture
def deck(tmp_path):
    """A dipole of 1 mm radius, with a gap of 2 % as in the `dipole` command."""

    def write(length_m, more="", sources=SOURCE):
        wire = "GW 1 51 0 0 -half_arm*2 0 0 half_arm*2 0.001"
        (file := tmp_path / "a.nec").write_text(
            f"SY half_arm={length_m / 4}\n{wire}\n{more}GE 0\n{sources}\nFR 0 1 0 0 14.2\nEN\n"
        )
        return file

    return write


def test_a_lossy_coil_widens_the_band_as_a_series_circuits_q_says(deck):
    feed = {"freq": 3.6e6, "tuning": "series", "parts": "rated", "coil_q": 100, "network": "l"}
    found = dipolelab.solve(deck(6), **feed)
    r_ohm, x_ohm = (found["points"][0][key] for key in ("r_in_ohm", "x_in_ohm"))
    q = -x_ohm / (r_ohm - x_ohm / 100)
    # SWR stays under 2 over f / (Q √2). The network's own Q, about 1, is left out.
    assert found["system"]["swr_bandwidth_hz"] == pytest.approx(3.6e6 / q / math.sqrt(2), rel=0.05)


def test_a_band_with_no_edge_in_reach_has_no_width(deck):
    """60 m of RG-174 loses over 5 dB each way, which keeps SWR under 2 with any load."""
    system = dipolelab.solve(deck(10.26), cable="rg-174", cable_length=60)["system"]
    assert (system["swr_low_hz"], system["swr_high_hz"], system["swr_bandwidth_hz"]) == (None, None, None)


def test_tuning_alone_is_a_feed_and_its_loss_comes_off_the_gain(deck):
    bare = dipolelab.solve(deck(6))["points"][0]
    tuned = dipolelab.solve(deck(6), tuning="series", parts="rated", coil_q=20)["points"][0]
    r_ohm = bare["r_in_ohm"] - bare["x_in_ohm"] / 20
    assert (tuned["swr"], tuned["efficiency"]) == pytest.approx((r_ohm / 50, bare["r_in_ohm"] / r_ohm))
    for key in ("gain_dbi", "gain_vertical_dbi"):
        assert tuned[key] == pytest.approx(bare[key] + 10 * math.log10(tuned["efficiency"]))


def test_a_source_that_is_off_is_passed_over(deck):
    far = "GW 2 11 500 0 -1 500 0 1 0.001\n"
    alone, second = (
        dipolelab.solve(deck(10, far, sources))["points"][0] for sources in (SOURCE, f"EX 6 2 6 0 0 0\n{SOURCE}")
    )
    assert second["r_in_ohm"] == pytest.approx(alone["r_in_ohm"], rel=1e-3) and second["z_error_ohm"] > 0


def test_a_symbol_is_optimised_and_swept(deck, capsys):
    found = dipolelab.solve(deck(10), vary="sy-half_arm", goal="resonance")
    # nec2c, with 51 segments, has X = 0 at a length of 10.244 m.
    assert 4 * found["optimum"]["values"]["sy-half_arm"] == pytest.approx(10.244, abs=0.02)
    assert abs(found["points"][0]["x_in_ohm"]) < 0.1 and found["optimum"]["confirmed"]
    assert main(["solve", str(deck(10)), "--vary", "sy-half_arm", "--vary-low", "2,4", "--vary-high", "2.6"]) == 0
    assert "2.41 " in capsys.readouterr().out


@pytest.mark.parametrize(
    ("sources", "options", "words"),
    [
        ("EX 1 1 1 0 90 0 0", {"cable": "rg-58"}, "no source"),
        (SOURCE, {"vary_low": "1"}, "vary: This value is required"),
        (SOURCE, {"vary": "arm"}, "not one of: sy-half_arm, freq"),
    ],
)
def test_flags_that_could_do_nothing_are_refused(deck, sources, options, words):
    with pytest.raises(dipolelab.InputError, match=words):
        dipolelab.solve(deck(10, sources=sources), **options)


def test_a_symbol_that_sets_the_frequency_moves_it(tmp_path):
    """The whole antenna scales with the wavelength, so its impedance stays the same."""
    (file := tmp_path / "a.nec").write_text(
        f"SY f=14\nGW 1 51 0 0 -72/f 0 0 72/f 0.01/f\nGE 0\n{SOURCE}\nFR 0 1 0 0 f\n"
    )
    found = dipolelab.solve(file, vary="sy-f", sheet="on")
    assert [p["r_in_ohm"] for p in found["sweep"]["points"]] == pytest.approx(
        [found["points"][0]["r_in_ohm"]] * 21, rel=1e-3
    )
    assert found["system"]["budget"]["radiated_w"] == pytest.approx(100)


@pytest.mark.slow
def test_optimise_takes_repeated_flags_and_prints_a_readable_report(tmp_path, capsys):
    deck = "SY l=5\nSY x=3\nGW 1 21 0 -l 0 0 l 0 .001\nGW 2 21 -x -5.3 0 -x 5.3 0 .001\nEX 0 1 11 0 1\nFR 0 1 0 0 14.2"
    (file := tmp_path / "pair.nec").write_text(deck)
    words = f"optimise {file} --vary l=4.5:5.5 --vary x=2:5 --band 14MHz:14.1MHz --band 14.2 --goal swr --max-swr 2"
    assert main([*words.split(), "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert report["met"] is True and list(report["values"]) == ["l", "x"]
    assert main([*words.split(), "--lang", "ru", "--trade", "on"]) == 0
    assert "Ограничения выполнены" in capsys.readouterr().out
