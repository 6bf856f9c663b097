"""Every place has the same views, and each figure in them is its own model's."""

import math
import re

import numpy as np
import pytest

import dipolelab
from dipolelab.formats.touchstone import read_touchstone
from dipolelab.page.tabs import TAB_OF
from dipolelab.page.tabs import offered as offered_views
from page.visitor import Visitor

C = 299_792_458
INVERTED_L = (
    "antenna=vertical&height=12m&top=l&top-length=28m&radius=1mm&freq=1.83MHz&model=mom&radials=buried"
    "&radial-count=16&radial-length=15m&radial-model=estimate"
)
DECK = "GW 1 21 0 -5 0 0 5 0 0.001\nGE 0\nEX 0 1 11 0 1\nFR 0 1 0 0 14.2\nEN"


@pytest.mark.parametrize(
    ("link", "missing"),
    [
        ("antenna=dipole", {"model", "earth", "ground_wave"}),
        ("antenna=vertical&top=t", {"model", "radiation", "ground_wave"}),
        ("antenna=vertical&radials=elevated&radial-count=3", {"model", "radiation"}),
        ("antenna=wires&template=loop&tuning=series", {"radiation", "earth", "ground_wave"}),
    ],
)
@pytest.mark.slow
def test_every_view_that_applies_is_offered_and_draws_with_a_pinned_design(link, missing):
    visitor = Visitor(link).act("pin").set("radius=2mm")
    offered = offered_views(visitor.session.screen.context().design.setup)
    assert set(offered) == TAB_OF.keys() - missing
    for tab in offered:
        visitor.set(f"tab={tab}")
        assert f'class="panel {tab}"' in visitor.screen["regions"]["results"]
        assert visitor.text("stale") == "" and "Working it out" not in visitor.text()
        assert visitor.value("pin.x_in_ohm") != visitor.value("x_in_ohm")


def test_a_pinned_template_stays_beside_another_template_and_beside_a_file():
    visitor = Visitor("antenna=wires&template=yagi")
    gain_dbi = visitor.value("gain_dbi")
    assert visitor.act("pin").act("template", "folded").value("pin.gain_dbi") == gain_dbi
    assert visitor.open_file("dipole.nec", DECK.encode()).value("pin.gain_dbi") == gain_dbi
    own_dbi = visitor.value("gain_dbi")
    assert visitor.act("pin").act("template", "yagi").value("pin.gain_dbi") == own_dbi


def test_the_first_screen_gives_the_full_wave_impedance_after_the_textbooks():
    visitor = Visitor("antenna=dipole")
    assert abs(visitor.value("x_in_ohm")) < 1
    assert 40 < visitor.value("mom.x_in_ohm") < 50 and 75 < visitor.value("mom.r_in_ohm") < 83
    assert "which makes a real wire act longer" in visitor.text()
    lesson = re.search(r'<a href="#(learn=\w+)">', visitor.screen["regions"]["results"])[1]
    assert "method of moments" in Visitor(lesson).text()
    first = visitor.session.answer([{"kind": "type", "name": "length", "text": "9m"}])
    assert 'data-quantity="r_in_ohm"' in first["screen"]["regions"]["results"]
    assert "mom.r_in_ohm" not in first["screen"]["regions"]["results"] and first["progress"] == 0


def test_a_cut_by_the_textbook_also_names_the_length_of_a_real_wire():
    notice = Visitor("antenna=dipole&freq=20m&length=9m&radius=1mm").act("cut").text("notices")
    real_m, textbook_m = map(float, re.findall(r"([\d.]+) m\b", notice))
    assert textbook_m == 10 and "line model" in notice and "full-wave" in notice
    assert abs(dipolelab.dipole(length=real_m, radius=1e-3, freq=C / 20, model="mom")["x_in_ohm"]) < 0.2


@pytest.mark.parametrize("height_m", [62.5, 50, 42])
def test_a_tall_masts_headline_is_its_height_at_the_loop(height_m):
    visitor, k = Visitor(f"antenna=vertical&height={height_m}m&radius=5mm&freq=100m"), 2 * math.pi / 100
    assert visitor.value("effective_height_loop_m") == pytest.approx((1 - math.cos(k * height_m)) / k)
    assert visitor.set("tab=current").value("effective_height_m") > 0


def test_a_length_at_the_feed_is_a_magnitude_and_zero_is_zero():
    lengths = [dipolelab.dipole(length=size, radius=1e-3, freq=C / 20)["effective_length_feed_m"] for size in (25, 40)]
    assert lengths == [pytest.approx(20 / math.pi * abs(math.tan(0.625 * math.pi))), 0]


def test_the_full_wave_model_has_its_own_capacitance_and_gives_the_line_models_equivalent_length():
    shape = {"height": 50, "radius": 0.005, "top": "umbrella", "ribs": 12, "top_length": 45, "rib_angle": "20deg"}
    found = dipolelab.vertical(freq=30e3, model="mom", **shape)
    assert found["static_capacitance_f"] == pytest.approx(1571e-12, rel=0.04)  # nec2c
    assert found["equivalent_length_m"] == dipolelab.vertical(freq=30e3, model="line", **shape)["equivalent_length_m"]


def test_headline_and_export_are_what_an_analyser_reads():
    visitor = Visitor(INVERTED_L)
    assert visitor.value("r_terminal_ohm") == pytest.approx(18.0, abs=0.05)
    assert visitor.value("r_in_ohm") == pytest.approx(8.9, abs=0.05)
    text = visitor.act("touchstone").effects[-1]["text"]
    assert read_touchstone(text).impedances_ohm[200].real == pytest.approx(18.0, abs=0.05)
    visitor.open_file("own.s1p", text.encode())
    assert visitor.value("measured.r_in_ohm") == pytest.approx(visitor.value("model.r_in_ohm"), rel=1e-3)


def test_a_pinned_pattern_keeps_its_ground_loss():
    visitor = Visitor(INVERTED_L).act("pin").set("radial-count=120&radial-length=40m&scale=db")
    own, pinned = (series.y.max() for series in visitor.session.screen.charts["elevation"].series)
    expected_db = 10 * math.log10(visitor.value("efficiency") / visitor.value("pin.efficiency"))
    assert expected_db > 1 and own - pinned == pytest.approx(expected_db, abs=0.01)


def test_the_solvers_error_belongs_to_the_whole_impedance():
    visitor = Visitor("antenna=dipole&model=mom")
    assert re.search(r"Z ± [\d.]+ Ω", visitor.text()) and visitor.text().count("±") == 1


def test_an_end_fed_wire_is_matched_to_50_ohms_through_its_transformer():
    old_link = "antenna=wires&template=end-fed"
    assert "SWR is against 2450 Ω" in Visitor(old_link).text()
    assert Visitor(f"{old_link}&transformer=up&transformer-ratio=49").value("swr") == pytest.approx(1.76, abs=0.01)
    assert Visitor(old_link).act("template", "end-fed").value("swr") == pytest.approx(1.76, abs=0.1)


def test_a_new_design_is_of_copper_and_an_old_link_says_that_it_is_lossless():
    small = "length=3.1m&sides=16&radius=8mm&freq=14.2MHz"
    old = Visitor(f"antenna=wires&template=loop&{small}")
    assert old.value("efficiency") == pytest.approx(1) and "lossless" in old.text()
    new = Visitor("antenna=wires").act("template", "loop").set(small)
    skin_ohm = 3.1 / (2 * math.pi * 0.008) * math.sqrt(math.pi * 14.2e6 * 4e-7 * math.pi / 5.8e7)
    radiation_ohm = 31171 * (3.1**2 / (64 * math.tan(math.pi / 16)) / (C / 14.2e6) ** 2) ** 2  # of a small loop
    assert new.value("efficiency") == pytest.approx(radiation_ohm / (radiation_ohm + skin_ohm), abs=0.02)
    assert "lossless" not in new.text()
    efficiency = new.value("efficiency")
    assert new.type("w1.radius", "8mm").value("efficiency") == pytest.approx(efficiency, rel=1e-4)
    assert Visitor().session.work.states["wires"]["metal"] == "copper"


def test_a_wide_sweep_finds_every_dip():
    given = {"length": 10, "radius": 1e-3, "freq": C / 20, "model": "emf", "z0": 100}
    points = dipolelab.dipole(vary="length", vary_low="2m", vary_high="78m", **given)["sweep"]["points"]
    for half_waves in (1, 3, 5, 7):
        lengths_m = np.linspace(10 * half_waves - 0.6, 10 * half_waves, 13).tolist()
        best = min(dipolelab.dipole(**given | {"length": length_m})["swr"] for length_m in lengths_m)
        assert min(p["swr"] for p in points if abs(p["value"] - 10 * half_waves) < 1) < 1.1 * best


def test_a_trap_dipoles_cut_list_has_each_piece():
    link = "antenna=dipole&length=16m&radius=1mm&freq=7.1MHz&loading=trap&load-at=62.5%25&tab=build&step=sheet"
    assert "Arm 3.000 m 2 2 mm Arm 5.000 m 2 2 mm" in Visitor(link).text()


def test_an_end_fed_wires_cut_list_has_its_counterpoise():
    assert (
        "Counterpoise 2.100 m 1 2 mm Radiator, without the counterpoise 19.200 m 1 2 mm"
        in Visitor("antenna=wires&template=end-fed&tab=build&step=sheet").text()
    )


def test_the_ends_of_a_narrow_band_differ():
    text = Visitor("antenna=wires&template=loop&length=3m&sides=8&radius=8mm&network=l&z0=50&tab=feeder").text()
    low, high = re.search(r"SWR ≤ 2 from ([\d.]+) MHz SWR ≤ 2 up to ([\d.]+) MHz", text).groups()
    assert 14.19 < float(low) < 14.2 < float(high) < 14.21


def test_no_height_is_offered_in_free_space():
    visitor = Visitor("antenna=wires&template=yagi")
    assert 'name="height"' not in visitor.screen["regions"]["form"]
    assert 'name="height"' in visitor.set("ground=perfect").screen["regions"]["form"]


def test_a_lobe_overhead_has_no_azimuth_and_one_along_x_has_zero():
    assert "azimuth from +x" not in Visitor("antenna=wires&template=inverted-v&height=8m&tab=patterns").text()
    assert Visitor("antenna=wires&template=yagi&tab=patterns").value("azimuth_rad") == 0


@pytest.mark.parametrize("name", ["tab", "scale", "step", "plane"])
def test_an_unknown_view_leaves_the_results_standing(name):
    visitor = Visitor(f"antenna=dipole&length=7m&{name}=nonsense")
    assert visitor.text("stale") == "" and visitor.value("x_in_ohm") < -300


def test_at_resonance_no_trace_of_reactance_or_of_a_coil_is_printed():
    visitor = Visitor("antenna=vertical").act("cut")
    assert "reactance X 0 Ω" in visitor.text() and "pH" not in visitor.text()
    assert [series.y[0] for series in visitor.session.screen.charts["impedance"].series if series.kind == "point"][
        1
    ] == 0
    assert "+ j0 Ω" in visitor.set("tab=matching").text()
    assert "pH" not in Visitor("antenna=vertical&top=t&freq=475kHz&coupling=30uH").act("cut").text()
