"""A file, a link and a project give the page, the command and the library one antenna and one list of warnings."""

import math

import numpy as np
import pytest

import dipolelab
from dipolelab import Antenna, InputError, Metal, Wire
from page.visitor import Visitor

LINK = "https://example.org/lab/#antenna=wires&template=end-fed&ground=perfect&transformer=up&transformer-ratio=49&cable=rg-58"
MAST = "SY h=10\nGW 1 11 0 0 0 0 0 h 0.01\nGE 1\nGN 2 0 0 0 13 0.005\nEX 0 1 1 0 1\nFR 0 1 0 0 7.1\nEN"


def test_a_link_or_its_project_gives_the_pages_figures(tmp_path):
    page = Visitor(LINK.partition("#")[2])
    (project := tmp_path / "mine #2.json").write_text(page.act("save").effects[-1]["text"], encoding="utf-16")
    expected = [page.value(key) for key in ("r_in_ohm", "swr", "gain_dbi")]
    for source in (LINK, project):
        [point], solved = dipolelab.solve(source)["points"], dipolelab.load(source).solve()
        assert [point[key] for key in ("r_in_ohm", "swr", "gain_dbi")] == pytest.approx(expected)
        in_lobe_dbi = solved.gain_dbi(solved.azimuth_rad, solved.elevation_rad)
        assert [solved.impedance_ohm.real, solved.swr(), in_lobe_dbi] == pytest.approx(expected, rel=1e-4)
    assert dipolelab.load(LINK).sweep([7.1e6]).swr() == pytest.approx([expected[1]], rel=1e-3)
    assert dipolelab.solve(LINK, cable_length=5)["points"][0]["swr"] == pytest.approx(
        page.type("cable-length", "5").value("swr")
    )


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("#learn=contents", "no antenna"),
        ("#antenna=dipole&length=-1", "length: "),
        ("#antenna=wires&template=kite", "kite"),
        ("#antenna", "antenna"),
    ],
)
def test_a_bad_link_is_refused_with_its_cause(source, words):
    with pytest.raises(InputError, match=words):
        dipolelab.load(source)


def test_an_optimum_of_a_link_is_saved_as_a_project(tmp_path):
    link, best = "#antenna=dipole&length=9m&freq=14.2MHz", tmp_path / "best.json"
    found = dipolelab.optimise(link, vary="length=9m:11m", goal="resonance", output=best)
    assert found["values"]["length"] == pytest.approx(10.24, abs=0.015)  # nec2c
    assert Visitor().open_file("best.json", best.read_bytes()).link["length"].startswith("10.2")


@pytest.mark.slow
def test_every_face_gives_the_same_warnings(tmp_path):
    (file := tmp_path / "mast.nec").write_text(MAST)
    optimised = dipolelab.optimise(file, vary="h=9:13", goal="resonance", output=(best := tmp_path / "best.nec"))
    solved = dipolelab.solve(best)["warnings"]
    assert any("earth rod" in warning for warning in solved)
    assert optimised["warnings"] == solved == list(dipolelab.load(best).solve().warnings)
    assert dipolelab.load(file).optimise({"h": (9, 13)}, goal="resonance").warnings == tuple(solved)
    page = Visitor().open_file("best.nec", best.read_bytes()).text()
    assert all(" ".join(warning.split()) in page for warning in solved)


@pytest.mark.slow
def test_a_beam_that_no_one_could_feed_is_said_to_be_so():
    yagi = dipolelab.template("yagi", directors=1)
    free = yagi.optimise({"spacing": (0.03, 0.06), "reflector": (0.9, 1.1), "director": (0.8, 1)}, starts=1)
    assert free.report["found"]["worst_swr"] > 10 and any("cannot be fed" in warning for warning in free.warnings)


def test_an_open_port_is_infinite_and_a_second_metal_replaces_the_first():
    pair = Antenna([Wire((x, 0, -5), (x, 0, 5), 0.001) for x in (0, 5)]).with_source(0)
    opened = pair.with_source(1, current_a=0)
    assert np.isinf([opened.solve(14e6).impedances_ohm[1], opened.sweep([14e6]).impedances_ohm[0, 1]]).all()
    assert pair.with_source(1, voltage_v=0).solve(14e6).impedances_ohm[1] == 0
    steel = pair.with_load(Metal(1.4e6)).solve(14e6).efficiency
    assert pair.with_load(Metal(5.8e7)).with_load(Metal(1.4e6)).solve(14e6).efficiency == pytest.approx(steel) != 1
    assert pair.with_load(Metal(1.4e6)).with_load(Metal(1.4e6), 0, width=0.3).solve(14e6).efficiency == pytest.approx(
        steel, rel=1e-3
    )


def test_an_overhead_lobe_has_one_azimuth_in_the_command_and_the_library():
    link = "#antenna=wires&template=dipole&height=3m&ground=perfect"
    [point] = dipolelab.solve(link)["points"]
    assert point["elevation_rad"] == pytest.approx(math.pi / 2, abs=0.01)
    assert point["azimuth_rad"] == pytest.approx(dipolelab.load(link).solve().azimuth_rad)


def test_a_band_whose_weight_is_nothing_does_not_pull_the_optimum():
    asked = {"vary": "length=8m:11m", "goal": "swr", "band": ["20m", "17m"]}
    lengths_m = [
        dipolelab.optimise("#antenna=dipole&length=9m&freq=14.2MHz", weights=weights, **asked)["values"]["length"]
        for weights in ([1, 0], [0, 1])
    ]
    assert lengths_m == pytest.approx([145 / 14.175, 145 / 18.118], rel=0.01)  # a thin wire's usual length


def test_a_deck_saved_as_a_project_keeps_its_symbols(tmp_path):
    (file := tmp_path / "mast.nec").write_text(MAST)
    dipolelab.load(file).with_values(h=11.5).save(tmp_path / "mast.json")
    assert dipolelab.load(tmp_path / "mast.json").wires[0].end[2] == pytest.approx(11.5)
    assert Visitor().open_file("mast.json", (tmp_path / "mast.json").read_bytes()).link["template"] == "file"
