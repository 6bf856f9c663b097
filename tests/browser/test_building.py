"""The Build tab in the browser."""

import pytest

from browser.driver import NARROW
from dipolelab.page.antenna.presets import PRESETS


def test_from_a_mast_to_a_printed_sheet(app):
    app.open("antenna=vertical&height=12m&freq=1.83MHz").view("power").unfold("ground")
    app.page.get_by_label("Buried").check()
    assert 0 < app.settle().value("budget.ground_w") < 100
    app.view("coil").click("Wind the coils")
    assert 10 < app.value("L1.turns") < 100
    app.view("feed").unfold("feed").page.check("[name=network][value=l]")
    assert app.settle().value("swr") == pytest.approx(1, abs=1e-3)
    app.view("sheet").page.emulate_media(media="print")
    assert "for each centimetre" in app.text() and "Wire needed" in app.text() and "Measure and trim" not in app.text()


def test_optimising_is_one_step_of_history(app):
    app.open("antenna=dipole&model=emf&tab=build&step=design&goal=resonance").page.click("[data-action=optimise]")
    assert abs(app.settle().value("x_in_ohm")) < 0.05
    app.page.wait_for_timeout(200)
    app.page.go_back()
    assert app.settle().link()["length"] == "10.56m" and app.value("x_in_ohm") > 40


def test_a_long_search_shows_progress_and_can_be_cancelled(app):
    link = (
        "antenna=vertical&model=mom&top=umbrella&ribs=8&top-length=5m&tab=build&step=design&goal=swr&vary2=top-length"
    )
    app.open(link).page.click("[data-action=optimise]")
    app.page.locator("#status progress").wait_for()
    app.page.get_by_role("button", name="Cancel").click()
    assert app.settle().link()["height"] == "12m" and "undo" not in app.link()


@pytest.mark.parametrize(("lang", "theme"), [("en", "light"), ("ru", "dark")])
def test_every_step_is_accessible_and_fits_360_px(app, lang, theme):
    app.page.emulate_media(color_scheme=theme)
    app.page.set_viewport_size(NARROW)
    for step in ("power", "coil", "feed", "design", "sheet"):
        app.open(f"{PRESETS['built-160m']}&transformer=down&goal=gain&undo=height%3D11m&step={step}&lang={lang}")
        assert not app.scrolls_sideways() and app.violations() == [], step


def test_a_builder_buries_radials_takes_the_best_plan_and_reads_the_ground_wave(app):
    app.open("antenna=vertical&height=10m&radius=1mm&freq=7.1MHz&tab=earth").page.click("text=Bury radials")
    app.page.get_by_role("button", name="Cancel").wait_for()
    promised = app.settle().value("plan32.sky_gain_dbi")
    app.page.locator("tr:has([data-quantity='plan32.sky_gain_dbi']) button").click()
    assert app.settle().value("solved.sky_gain_dbi") == pytest.approx(promised, abs=0.001)
    app.page.set_viewport_size(NARROW)
    assert not app.scrolls_sideways() and app.violations() == []
    app.view("ground_wave")
    assert app.settle().value("flat_earth_m") == pytest.approx(80e3 / 7.1 ** (1 / 3))
    assert not app.scrolls_sideways() and app.violations() == [] and app.errors == []
