"""Designs by name: keeping several, comparing two, and the angles that a distance needs."""

import json
import math
import re

import pytest

from dipolelab.page.tabs import TAB_OF
from page.visitor import Visitor

LOW, HIGH = (f"antenna=dipole&model=mom&length=20m&freq=7.1MHz&ground=perfect&height={h}" for h in ("5m", "20m"))


def kept(visitor):
    return json.loads(visitor.stores["project"]).get("designs", {})


def test_a_design_without_a_name_of_its_own_replaces_none():
    visitor = Visitor("antenna=dipole").act("keep").type("length", "9").act("keep")
    assert [(name, texts["length"]) for name, texts in kept(visitor).items()] == [
        ("Dipole", "10.56m"),
        ("Dipole 2", "9m"),
    ]
    assert "Replace the kept design" in visitor.type("name", "Dipole 2").type("length", "8").text("form")
    assert kept(visitor.act("keep"))["Dipole 2"]["length"] == "8m" and len(kept(visitor)) == 2


def test_opening_or_removing_a_kept_design_can_be_undone():
    visitor = Visitor("antenna=vertical&height=7m").act("keep").type("height", "8")
    assert visitor.act("open-design", "Vertical").link["height"] == "7m" and "Undo" in visitor.text("notices")
    assert visitor.act("undo").link["height"] == "8m"
    assert (
        kept(visitor.act("drop-design", "Vertical")) == {} and "restore-design" in visitor.screen["regions"]["notices"]
    )
    assert list(kept(visitor.act("restore-design"))) == ["Vertical"]


def test_two_browser_tabs_lose_none_of_each_others_designs():
    first, second = Visitor("antenna=dipole&length=9m").act("keep"), Visitor("antenna=dipole&length=8m")
    second.do({"kind": "stored", "stores": first.stores}).act("keep")
    assert sorted(texts["length"] for texts in kept(second).values()) == ["8m", "9m"]


@pytest.mark.slow
def test_any_two_are_compared_by_name_in_every_view():
    name = "<b>low_one</b>"
    visitor = Visitor(LOW).type("name", name).act("keep").do({"kind": "open", "link": HIGH + "&name=High&bands=40m"})
    visitor.act("compare", name)
    for view in TAB_OF.keys() - {"model", "earth", "ground_wave", "sweep", "measured"}:
        screen = visitor.set(f"tab={view}").screen
        panel = screen["regions"]["results"].partition('id="panel"')[2]
        in_charts = any("low_one" in figure or "low<sub>" in figure for figure in screen["charts"].values())
        assert in_charts or "&lt;b&gt;low_one&lt;/b&gt;" in panel, view
        assert name not in screen["regions"]["results"] + "".join(screen["charts"].values()), view
        ids = re.findall(r' id="([^"]+)"', screen["regions"]["results"])
        assert len(ids) == len(set(ids)), view
    assert visitor.set("tab=bands").value("pin.band40m.r_terminal_ohm") == pytest.approx(Visitor(LOW).value("r_in_ohm"))


def test_each_design_stands_beside_its_own_ground():
    visitor = Visitor(LOW).act("pin").type("ground", "none").type("metal", "copper").type("name", "Free")
    own, pinned = visitor.text().split("Dipole: 20 m")
    assert "Free: " in own and "in free space" in own and "perfect" in pinned[:120] and "free space" not in pinned[:120]


def angle_by_the_law_of_cosines(distance_km, height_km, hops):
    earth, layer, half_hop = 6371, 6371 + height_km, distance_km / (2 * hops * 6371)
    ray = math.sqrt(earth**2 + layer**2 - 2 * earth * layer * math.cos(half_hop))
    return math.acos((earth**2 + ray**2 - layer**2) / (2 * earth * ray)) - math.pi / 2


@pytest.mark.parametrize("text", ["300 km; 5000 km", "300, 5,000 km", "300км; 5 000 км"])
def test_a_distance_gives_its_angles_and_each_designs_gain_there(text):
    """Broadside to a level wire over a perfect ground, the field goes as sin(kh sin Δ)."""
    visitor = Visitor(HIGH + "&tab=patterns&azimuth=90").type("distances", text)
    angles = [
        angle_by_the_law_of_cosines(*way) for way in ((300, 300, 1), (300, 110, 1), (5000, 300, 2), (5000, 300, 3))
    ]
    assert [visitor.value(f"path{n}.elevation_rad") for n in (1, 2, 3, 4)] == pytest.approx(angles)
    levels = [20 * math.log10(abs(math.sin(math.tau * 20 * 7.1 / 299.792458 * math.sin(angle)))) for angle in angles]
    peak_dbi = visitor.value("gain_dbi")
    assert [visitor.value(f"path{n}.gain_dbi") - peak_dbi for n in (1, 2, 3, 4)] == pytest.approx(levels, abs=0.02)
    assert "geometry, and no forecast" in visitor.text() and "300 km high" in visitor.text()
    assert "not solved over real soil" in visitor.text()


def test_with_no_azimuth_a_path_has_the_gain_of_the_best_one_less_the_feeders_loss():
    link = HIGH + "&tab=patterns&distances=5000km&z0=75"
    broadside_dbi = Visitor(link + "&azimuth=90").value("path1.gain_dbi")
    assert Visitor(link).value("path1.gain_dbi") == pytest.approx(broadside_dbi, abs=0.01)
    fed = Visitor(link + "&cable=rg-58&cable-length=60m")
    loss_db = -10 * math.log10(fed.value("efficiency"))
    assert loss_db > 1 and fed.value("path1.gain_dbi") == pytest.approx(broadside_dbi - loss_db, abs=0.02)
