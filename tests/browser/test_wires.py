"""The full-wave model in the page."""

import pytest

from browser.driver import NARROW

DIPOLE = "antenna=wires&template=table&freq=1m&tab=model&w1=0;0;-0.25;0;0;0.25;0.25mm&s1=voltage;1;50;2"
NEC2C_OHM = 81.5 + 46.4j  # for that dipole
# About 2,500 unknowns: many seconds of work.
CURTAIN = DIPOLE + "".join(f"&w{n}={n / 3};0;-0.9;{n / 3};0;0.9" for n in range(2, 66))


def impedance(app, owner=""):
    return complex(app.value(f"{owner}r_in_ohm"), app.value(f"{owner}x_in_ohm"))


def test_the_full_wave_model_is_laid_over_the_lectures(app):
    app.open("antenna=dipole&length=0.5m&radius=0.25mm&freq=1m").page.check("[name=overlay][value=mom]")
    assert abs(impedance(app.settle(), "mom.") - NEC2C_OHM) < 1
    assert 0 < app.value("mom.z_error_ohm") < 2 and "±" in app.text(".legend")
    curve = next(curve for curve in app.curves("impedance") if curve["name"] == "MoM")
    assert curve["y"][curve["x"].index(0.5)] == pytest.approx(NEC2C_OHM.real, abs=1)
    assert [curve["name"] for curve in app.curves("e-plane")] == ["Line", "MoM"]
    assert "act longer" in app.text(".difference")


def test_editing_the_table_and_undoing_it(app):
    assert abs(impedance(app.open(DIPOLE)) - NEC2C_OHM) < 1
    app.click("Add a wire").type("w2.z2", "30 см")
    assert app.value("x_in_ohm") > 150 and app.link()["w2"].endswith(";30cm;0.25mm;")
    app.click("Undo").page.keyboard.press("Control+z")
    assert abs(impedance(app.settle()) - NEC2C_OHM) < 1 and "w2" not in app.link()


def test_a_template_follows_its_slider_in_three_dimensions(app):
    app.open("antenna=wires").page.get_by_label("Start from…").select_option("yagi")
    gain = app.settle().view("globe").value("gain_dbi")
    app.page.locator("[data-slides=directors]").fill("0")
    assert 5 < app.settle().value("gain_dbi") < gain - 3
    assert app.page.locator("#plot-wires canvas, #plot-globe canvas").count() == 2


def test_the_field_moves_until_it_is_paused(app):
    app.open("antenna=wires&template=loop&tab=field")
    state = "document.querySelector('.film image').getAnimations()[0].playState"
    assert app.page.evaluate(state) == "running"
    assert app.click("Pause").page.evaluate(state) == "paused"


def test_long_work_shows_progress_and_can_be_cancelled(visit):
    app = visit().open(DIPOLE)
    app.page.goto(f"{app.url}#{CURTAIN}")
    app.page.get_by_role("button", name="Cancel").wait_for()
    assert 0 <= app.page.evaluate("document.querySelector('#status progress').value") < 1
    assert "out of date" in app.text("#stale")
    app.click("Cancel")
    assert "Cancelled" in app.text("#status")
    assert app.click("Dipole", "link").value("directivity_dbi") == pytest.approx(2.15, abs=0.01)
    assert app.text("#status") == "" and app.errors == []


@pytest.mark.parametrize(("lang", "theme"), [("en", "dark"), ("ru", "light")])
def test_access(app, lang, theme):
    app.page.emulate_media(color_scheme=theme)
    app.page.set_viewport_size(NARROW)
    faulty = f"{DIPOLE}&w2=0;0;0.1;0;0;0.2&l1=trap&n1=line"
    for link in (faulty, *(f"antenna=wires&tab={tab}" for tab in ("overview", "globe", "field"))):
        app.open(f"{link}&lang={lang}")
        assert app.violations() == [] and not app.scrolls_sideways(), link
