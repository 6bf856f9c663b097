"""A vertical's earth system and ground wave, in the page and from the command."""

import math

import pytest

import dipolelab
from page.visitor import Visitor

MAST = {"height": 5.36, "radius": 1e-3, "freq": 14.2e6, "radials": "buried", "soil": "very-poor"}
MAST |= {"radial_count": 24, "radial_length": 2.5, "radial_radius": 1e-3}
LINK = "antenna=vertical&" + "&".join(f"{name.replace('_', '-')}={value}" for name, value in MAST.items())
LINK = LINK.replace("14200000.0", "14.2").replace("radius=0.001", "radius=1")
MOMWIRE_OHM = 44.6 + 20.8j


@pytest.mark.slow
def test_the_full_wave_model_solves_the_radials_and_keeps_the_estimate_beside_them():
    found = dipolelab.vertical(model="mom", **MAST)
    assert complex(found["r_terminal_ohm"], found["x_terminal_ohm"]) == pytest.approx(MOMWIRE_OHM, abs=1)
    estimated = dipolelab.vertical(model="mom", radial_model="estimate", **MAST)
    assert found["estimate"]["r_terminal_ohm"] == estimated["r_terminal_ohm"] == pytest.approx(85, abs=1)
    assert (found["r_in_ohm"], found["x_in_ohm"]) == (estimated["r_in_ohm"], estimated["x_in_ohm"])
    assert 1 / (math.tau * 14.2e6 * found["tuning"]["capacitance_f"]) == pytest.approx(found["x_terminal_ohm"])
    at_resonance = dipolelab.vertical(model="mom", **MAST | {"freq": found["natural_frequency_hz"]})
    assert abs(at_resonance["x_terminal_ohm"]) < 0.3


@pytest.mark.slow
def test_the_page_shows_both_under_their_names():
    solved, textbook = Visitor(f"{LINK}&model=mom"), Visitor(LINK)
    assert complex(solved.value("r_terminal_ohm"), solved.value("x_terminal_ohm")) == pytest.approx(MOMWIRE_OHM, abs=1)
    assert solved.value("estimate.r_terminal_ohm") == pytest.approx(85, abs=1)
    assert textbook.value("mom.r_terminal_ohm") == solved.value("r_terminal_ohm")


@pytest.mark.slow
def test_a_plan_that_is_chosen_gives_the_gain_that_it_promised():
    visitor = Visitor(f"{LINK}&model=mom&tab=earth&radial-wire=80m")
    promised = visitor.value("plan16.sky_gain_dbi")
    assert promised > visitor.value("plan4.sky_gain_dbi") + 0.3
    visitor.set("radial-count=16&radial-length=5m")
    assert visitor.value("solved.sky_gain_dbi") == pytest.approx(promised)
    together, each = visitor.session.screen.charts["radial-current"].series
    feed_a = math.sqrt(2 * 100 / visitor.value("r_terminal_ohm"))
    assert together.y[0] == pytest.approx(feed_a, rel=0.03) and together.y == pytest.approx(16 * each.y)


@pytest.mark.slow
def test_buried_and_elevated_radials_are_on_one_scale():
    """Over sea water neither loses much, so their gains and efficiencies must nearly agree."""
    sizes = MAST | {"soil": "sea-water", "radial_count": 4, "radial_length": 5.3, "model": "mom"}
    buried = dipolelab.vertical(**sizes)
    raised = dipolelab.vertical(**sizes | {"radials": "elevated", "radial_height": 0.5})
    assert buried["gain_dbi"] == pytest.approx(raised["system"]["sky_gain_dbi"], abs=0.8)
    assert buried["efficiency"] == pytest.approx(raised["efficiency"], abs=0.12)


def test_an_earth_rod_alone_is_solved_whatever_the_model():
    found = dipolelab.vertical(height=10, radius=0.008, freq=7.1e6, radials="buried", radial_count=0, earth_rod=2)
    assert found["model"] == "mom" and "estimate" not in found and found["system"]["ground_loss_ohm"] > 40


def test_radials_that_the_solver_refuses_fall_back_on_the_estimate_and_say_why():
    found = dipolelab.vertical(model="mom", **MAST | {"radial_length": 1e5})
    assert "estimate" not in found and any("could not be solved as wires" in each for each in found["warnings"])
    with pytest.raises(dipolelab.InputError):
        dipolelab.vertical(model="mom", earth_rod=2, **MAST | {"radial_length": 1e5})


@pytest.mark.slow
def test_a_short_mast_over_the_sea_gives_300_millivolts_per_metre_at_a_kilometre_from_a_kilowatt():
    link = "antenna=vertical&model=mom&height=30m&freq=1MHz&radials=buried&soil=sea-water&radial-count=120"
    visitor = Visitor(f"{link}&power=1kW&distance=1km&tab=ground_wave")
    assert visitor.value("ground_wave_v_m") / math.sqrt(2) == pytest.approx(0.3, rel=0.04)
    assert visitor.value("flat_earth_m") == pytest.approx(80e3)
    results = visitor.set("distance=200km").screen["regions"]["results"]
    assert "curvature begins to count" in results and 'data-quantity="ground_wave_v_m"' not in results
