"""The Safety tab: its answer, its pictures, its bands, and its place on the build sheet."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest

import dipolelab
from dipolelab.design.opening import open_design
from dipolelab.inputs.exposure import ExposureQuestion
from dipolelab.physics import mom
from dipolelab.physics.exposure.surroundings import Surroundings
from dipolelab.physics.numerics.steps import finish
from dipolelab.studies.exposure import maps
from dipolelab.studies.exposure.assessment import assess
from page.visitor import Visitor
from studies.dense_search import clearance

YAGI = "antenna=wires&template=yagi&power=400W&tab=exposure"
POLE = "antenna=vertical&top=none&height=10m&radius=1mm&freq=3.6MHz&model=mom&radial-length=10m"


def test_a_beam_in_free_space_gets_the_customary_factor_and_the_tab_says_so():
    """OET Bulletin 65 has S = 2.56 EIRP / 4πr². The margin and the rounding add a little to that."""
    visitor = Visitor(f"{YAGI}&limit=fcc-public")
    far_m = math.sqrt(2.56 * 400 * 10 ** (visitor.value("gain_dbi") / 10) / (4 * math.pi * 2))
    assert far_m < (keep_m := visitor.value("keep_distance_m")) < 1.12 * far_m
    assert f"keep people at least {keep_m:.0f} m from every wire" in visitor.text()
    assert all(words in visitor.text() for words in ("multiplied by 1.6", "FCC 1997", "estimate", "over average soil"))
    assert visitor.set("mode=processed&on-air=50%25").value("keep_distance_m") == pytest.approx(keep_m / 2, rel=0.1)


@pytest.mark.slow
def test_a_beam_over_soil_is_assessed_and_no_distance_is_shown_before_the_last():
    visitor = Visitor(f"{YAGI}&ground=sommerfeld&bands=6m,2m")
    shown = {m for s in visitor.screens for m in re.findall(r"at least ([\d.]+)\sm ", s["regions"].get("results", ""))}
    assert shown == {f"{visitor.value('keep_distance_m'):g}"} and 22 <= visitor.value("band2m.keep_distance_m") <= 25
    assert "The worst place on foot" in visitor.text() and "multiplied" not in visitor.text()


@pytest.mark.slow
@pytest.mark.parametrize(
    "link",
    [
        f"{POLE}&radials=buried&radial-depth=1cm",
        f"{POLE}&radials=buried&radial-depth=5cm",
        f"{POLE}&radials=elevated&radial-count=2&radial-height=2cm&power=1500W",
        f"{POLE}&radials=elevated&radial-count=3&radial-height=1m",
        f"{YAGI}&ground=sommerfeld",
    ],
)
def test_the_maps_the_distance_and_the_share_agree(link):
    design = open_design("#" + link)
    [found] = assess(design, ExposureQuestion("icnirp-public", 1, None)).bands
    wires, sent, keep_m = design.deck.antenna.ends_m, found.sent, found.keep_distance_m
    wires = wires if found.reach.counts_radials else wires[wires[..., 2].max(axis=1) > 0.1]
    shown_m = np.concatenate([wires.reshape(-1, 3) + 1.25 * keep_m * way for way in (*np.eye(3), *-np.eye(3))])
    x_m, y_m, _ = found.reach.place - shown_m.mean(axis=0)
    upright, level = (
        maps.plane_round(wires, shown_m, True, *where) for where in ((math.atan2(y_m, x_m), 0), (None, 2))
    )

    shares = (finish(maps.on_plane(sent.solution, upright)) * sent.weights).max(axis=-1) ** 2
    assert 0.8 * keep_m < clearance(wires, upright.cells[shares >= 1]).max() <= keep_m
    shares = (finish(maps.on_foot(sent.solution, level)) * sent.weights).max(axis=-1).ravel() ** 2
    heads = level.cells.reshape(-1, 3)
    from_wires_m = np.min([clearance(wires, heads * [1, 1, share]) for share in (0.1, 0.5, 1)], axis=0)
    assert from_wires_m[shares >= 1].max() <= keep_m
    assert shares[from_wires_m >= 0.5].max() < 1.1 * found.figures["on_foot_share"]
    assert shares[np.linalg.norm((heads - found.on_foot.place)[:, :2], axis=1).argmin()] > 1


@pytest.mark.slow
def test_the_depth_of_the_radials_hardly_changes_the_distance():
    shallow, deep = (Visitor(f"{POLE}&radials=buried&radial-depth={depth}&tab=exposure") for depth in ("1cm", "5cm"))
    assert shallow.value("keep_distance_m") == pytest.approx(deep.value("keep_distance_m"), abs=0.11)
    assert deep.value("keep_distance_m") < 3 and "from every wire above the ground" in deep.text()


@pytest.mark.slow
def test_radials_on_the_grass_count_as_wires_where_their_own_field_is_over_the_limit():
    link = f"#{POLE.replace('length=10m', 'length=19m')}&radials=elevated&radial-count=2&radial-height=2cm&power=1500W"
    found, solved = dipolelab.exposure(link), dipolelab.load(link).solve(power_w=1500)
    assert np.linalg.norm(solved.near_field([19, 0, 0.2])[0]) / math.sqrt(2) > 83 and found["keep_distance_m"] < 15
    assert "including those on and in the soil" in found["answer"]


@pytest.mark.slow
def test_each_band_has_its_own_figures_and_the_page_the_sheet_and_the_library_agree():
    link = "antenna=wires&template=fan&bands=40m,20m&power=500W&limit=icnirp-1998-public&spot-distance=6m"
    visitor, whole = Visitor(f"{link}&tab=exposure"), dipolelab.exposure(f"#{link}")
    alone = dipolelab.load("#" + link.replace("&bands=40m,20m", "")).exposure(frequency_hz=14.175e6)
    assert [band["band"] for band in whole["bands"]] == ["40 m", "20 m"]
    assert whole["bands"][0]["limit_v_m"] == pytest.approx(87 / math.sqrt(7.2))  # at the band's stricter edge
    assert whole["keep_distance_m"] == max(band["keep_distance_m"] for band in whole["bands"])
    assert whole["spot_power_w"] == min(band["spot_power_w"] for band in whole["bands"])
    for view in ("exposure", "sheet"):
        visitor.set(f"tab={view}")
        assert " ".join(whole["answer"].split()) in visitor.text() and "no proof of compliance" in visitor.text()
        for key in ("keep_distance_m", "spot_power_w"):
            assert visitor.value(f"band20m.{key}") == whole["bands"][1][key] == alone[key]
    assert "up to head height, 40 m" in visitor.set("tab=exposure&map-band=40m").text()


def test_a_spot_with_no_azimuth_is_the_worst_all_round():
    beam = dipolelab.template("yagi")
    solved = beam.solve()
    anywhere, ahead, behind = (
        beam.exposure(spot_distance=60, spot_azimuth=to)["spot_share"] for to in (None, 0, math.pi)
    )
    far_field = 2.56 * 100 * 10 ** (solved.peak_gain_dbi / 10) / (4 * math.pi * 60**2) / (377 * 0.073**2)
    assert [anywhere, ahead] == pytest.approx([far_field] * 2, rel=0.05)
    assert 10 * math.log10(ahead / behind) == pytest.approx(solved.front_to_back_db, abs=0.7)


def test_outside_a_standards_range_the_field_is_mapped_and_no_distance_is_given():
    visitor = Visitor("antenna=vertical&freq=137kHz&tab=exposure&limit=fcc-public")
    assert "gives no limit" in visitor.text() and "E, peak:" in visitor.text() and "keep people" not in visitor.text()
    with pytest.raises(dipolelab.InputError, match="gives no limit"):
        dipolelab.exposure("#antenna=vertical&freq=137kHz", limit="fcc-public")


@pytest.mark.parametrize(
    ("flags", "cause"),
    [({"limit": "fcc"}, "fcc-public"), ({"spot_azimuth": 0}, "spot.distance"), ({"on_air": 2}, "on.air")],
)
def test_the_command_refuses_what_it_would_have_to_guess(flags, cause):
    with pytest.raises(dipolelab.InputError, match=cause):
        dipolelab.exposure("#antenna=dipole", **flags)


def test_a_released_link_keeps_the_limit_of_2020():
    """That allows the public 2.2 A/m over the frequency in megahertz."""
    text = Visitor("antenna=dipole&freq=7.1MHz&tab=exposure").text()
    assert "0.3099 A/m" in text and "ICNIRP 2020, the public" in text


def test_a_spot_that_is_kilometres_away_still_has_its_field():
    """A quarter-wave mast on perfect ground has a gain of 3.28."""
    found = dipolelab.exposure("#antenna=vertical&model=mom&height=5m&freq=14.2MHz&loss=0", spot_distance=1e4)
    assert found["spot_share"] == pytest.approx(30 * 3.28 * 100 / 1e4**2 / (300 / 14.2**0.7) ** 2, rel=0.02)


@pytest.mark.parametrize("link", ["antenna=wires&template=inverted-v&ground=perfect", "antenna=vertical&top=l"])
def test_the_map_runs_through_the_places_that_it_marks(link):
    def marks_on_map():
        return set(re.findall(r'class="ink (\w+)"', visitor.screen["regions"]["results"].partition("exposure-map")[2]))

    visitor = Visitor(f"{link}&tab=exposure&power=1000W")
    assert marks_on_map() == {"farthest", "worst"}
    visitor.set("map-offset=30m")
    assert marks_on_map() == set()


def test_a_spot_is_measured_from_the_feed_wherever_that_stands():
    def share(x_m):
        mast = dipolelab.Antenna([dipolelab.Wire((x_m, 3, 0), (x_m, 3, 5), 0.001)]).with_source(at=0.01)
        return mast.with_ground("perfect").exposure(100, 14e6, spot_distance=4, spot_azimuth=0)["spot_share"]

    assert share(-7) == pytest.approx(share(0), rel=1e-3)


def test_over_the_approximate_ground_the_field_is_never_under_that_models_own_nor_sommerfelds():
    setup = open_design("#antenna=dipole&model=mom&ground=reflection&height=2m").setup
    solved, points = finish(mom.solve(setup.antenna, setup.frequency_hz)), np.linspace([0, 1, 0.1], [9, 4, 2], 30)
    strengths = finish(finish(Surroundings.of(solved)).strengths(points))[0]
    for method in ("reflection", "sommerfeld"):
        mesh = replace(solved.currents.mesh, ground=replace(solved.ground, method=method))
        exact = finish(mom.near_field(replace(solved.currents, mesh=mesh), points))
        assert (0.99 * np.linalg.norm([exact.e_v_per_m, exact.h_a_per_m], axis=-1) < strengths.T).all()
