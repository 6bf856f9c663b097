"""Cuts at any angle, pins across places, sources and currents, bands and near fields."""

import json
import math

import numpy as np
import pytest

import dipolelab
from dipolelab.page.tabs import FOR_BUILDING, TAB_OF
from page.visitor import Visitor

HALF_WAVE = "antenna=dipole&length=0.5wl&freq=14.2MHz"
TWO_MASTS = (
    "GW 1 20 0 0 0 0 0 10.2 .005\nGW 2 20 10.55 0 0 10.55 0 10.2 .005\nGE 1\nGN 1\nEX 6 1 1 0 1 0\nEX 6 2 1 0 0 -1\n"
)
LOW_DIPOLE = "GW 1 21 0 -5.1 6 0 5.1 6 .001\nGE 1\nGN 2 0 0 0 13 .005\nEX 0 1 11 0 120\nFR 0 1 0 0 14.2\n"


def solved(tmp_path, deck, **options):
    (file := tmp_path / "deck.nec").write_text(deck)
    return dipolelab.solve(file, **options)


def test_the_cursor_reads_the_half_waves_pattern_and_its_beamwidth():
    visitor = Visitor(f"{HALF_WAVE}&tab=patterns").act("cursor", "e-plane 60")
    assert visitor.link["elevation"] == "30deg"
    field = math.cos(math.pi / 2 * math.cos(math.pi / 3)) / math.sin(math.pi / 3)
    assert visitor.value("gain_towards_dbi") == pytest.approx(2.151 + 20 * math.log10(field), abs=0.01)
    assert math.degrees(visitor.value("beamwidth_elevation_rad")) == pytest.approx(78.08, abs=0.1)


@pytest.mark.parametrize("axes", ["polar", "cartesian"])
def test_both_cuts_pass_through_the_cursor_wherever_it_is(axes):
    visitor = Visitor(f"antenna=wires&template=moxon&ground=perfect&tab=patterns&scale=db&axes={axes}&azimuth=40")
    visitor.act("cursor", "elevation 150")
    upright, level = (visitor.session.screen.charts[name] for name in ("elevation", "azimuth"))
    assert (upright.kind == "xy") == (axes == "cartesian")
    for chart, degrees in ((upright, 150), (level, 220)):
        curve, cursor = chart.series
        assert math.degrees(cursor.x[0]) == pytest.approx(degrees)
        assert np.interp(cursor.x[0], curve.x, curve.y) == pytest.approx(visitor.value("gain_towards_dbi"), abs=0.01)


@pytest.mark.parametrize(
    ("pinned", "other"),
    [
        (HALF_WAVE, "antenna=wires&template=moxon"),
        ("antenna=wires&template=dipole", "antenna=vertical&top=t"),
        ("antenna=vertical&freq=14MHz&height=5m", HALF_WAVE),
    ],
)
def test_a_design_that_is_pinned_in_one_place_is_compared_in_every_tab_of_another(pinned, other):
    visitor = Visitor(pinned).act("pin")
    own_ohm, place = visitor.value("x_in_ohm"), visitor.link["antenna"]
    assert (
        f'data-action="pin" data-argument="{place}"'
        in visitor.do({"kind": "open", "link": other}).screen["regions"]["form"]
    )
    visitor = Visitor(visitor.act("pin", place).screen["link"])
    for tab in TAB_OF.keys() - {"exposure", "field"}:
        shown_ohm = visitor.set(f"tab={tab}").value("pin.x_in_ohm")
        assert (shown_ohm == own_ohm or tab in FOR_BUILDING) and " … " not in visitor.text(), tab
    assert len({series.name for series in visitor.set("tab=patterns").session.screen.charts["azimuth"].series}) == 2


def test_every_source_has_its_impedance_and_its_power(tmp_path):
    """The two currents are equal, so the powers are as the resistances."""
    for sweep in ("FR 0 1 0 0 7.1", "FR 0 3 0 0 7.1 0.1"):
        first, second = solved(tmp_path, TWO_MASTS + sweep, power=200)["points"][0]["sources"]
        assert first["power_w"] + second["power_w"] == pytest.approx(200)
        assert first["power_w"] / second["power_w"] == pytest.approx(first["r_in_ohm"] / second["r_in_ohm"])
        assert second["r_in_ohm"] > 2 * first["r_in_ohm"]
    visitor = Visitor().open_file("a.nec", f"{TWO_MASTS}FR 0 1 0 0 7.1".encode()).set("tab=current&power=200W")
    assert visitor.value("source2.power_w") == pytest.approx(second["power_w"], rel=1e-3)


@pytest.mark.parametrize("model", ["line", "mom"])
def test_the_table_of_currents_has_the_feed_current_in_the_middle_and_none_at_the_tips(model):
    visitor = Visitor(f"{HALF_WAVE}&model={model}&tab=current&listed=on")
    assert "Peak currents at 100 W" in visitor.text()
    amps = [float(line.split(",")[5]) for line in visitor.act("currents", "point").effects[-1]["text"].splitlines()[1:]]
    assert (amps[0], amps[-1]) == (0, 0) and amps[len(amps) // 2] == pytest.approx(
        visitor.value("feed_current_a"), rel=0.01
    )


def test_gain_towards_a_direction(tmp_path):
    def towards(azimuth):
        points = solved(tmp_path, f"{TWO_MASTS}FR 0 2 0 0 7.1 0.1", azimuth=azimuth, elevation=0)["points"]
        return points[0]["gain_towards_dbi"]

    assert towards("0deg") == pytest.approx(5.15 + 3, abs=0.3) and towards("180deg") < towards("0deg") - 20


@pytest.mark.parametrize(("region", "top_mhz"), [("1", 7.2), ("2", 7.3)])
def test_the_regions_bands_are_shaded(region, top_mhz):
    [stripe] = json.loads(Visitor(f"antenna=wires&region={region}").screen["charts"]["impedance"])["layout"]["shapes"]
    assert (stripe["x0"], stripe["x1"]) == pytest.approx((7, top_mhz)) and stripe["label"]["text"] == "40 m"


def test_a_files_bands_stand_side_by_side_with_the_figures_of_each():
    deck = "GW 1 81 0 0 11 0 20.6 11 .001\nGE 1\nGN 1\nEX 0 1 27 0 1\n"
    deck += "FR 0 1 0 0 7\nXQ\nFR 0 1 0 0 14\nXQ\nFR 0 1 0 0 28.5\nXQ"
    visitor = Visitor().open_file("a.nec", deck.encode()).set("tab=bands&z0=200")
    assert {"swr-40m", "pattern-20m", "swr-10m"} < visitor.screen["charts"].keys()
    gain_dbi, swr = visitor.value("band10m.gain_dbi"), visitor.value("band10m.swr")
    visitor.set("freq=28.85MHz")
    assert (visitor.value("gain_dbi"), visitor.value("swr")) == pytest.approx((gain_dbi, swr))


def test_the_swr_chart_covers_the_range():
    assert Visitor("antenna=wires&from=5MHz&to=22MHz&tab=feeder").session.screen.charts["swr"].x.span == (5e6, 22e6)


@pytest.mark.slow
def test_ne_and_nh_cards_give_nec2cs_fields_at_the_stated_power(tmp_path):
    cards = "NE 0 1 1 1 0 4 1.8\nNH 0 1 1 1 0 0 1.8\nNE 1 1 2 1 10 0 90 0 90 0\nNE 0 1 1 1 0 0 -1"
    first, second, *round_about, buried = solved(tmp_path, LOW_DIPOLE + cards, power=85.2)["points"][0]["near_field"]
    assert (first["e_v_m"], second["h_a_m"]) == pytest.approx((15.1, 0.0648), rel=0.02)
    assert [(point["x_m"], point["y_m"]) for point in round_about] == [(10, 0), (0, 10)] and buried["e_v_m"] is None
    visitor = Visitor().open_file("a.nec", (LOW_DIPOLE + cards).encode()).set("tab=exposure&power=85.2W")
    assert visitor.value("point1.e_v_m") == pytest.approx(first["e_v_m"], rel=1e-3)


def test_a_measured_antenna_that_is_on_frequency_needs_no_trimming():
    visitor = Visitor("antenna=dipole&freq=7.1MHz").open_file("a.s1p", b"# MHz Z RI R 50\n7 1 -0.4\n7.2 1 0.4")
    assert "needs no trimming" in visitor.text()
