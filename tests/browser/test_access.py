"""For everyone: axe-core, the keyboard, screen readers and small screens."""

import pytest

from browser.driver import NARROW
from dipolelab.page.places import PLACES

LOOKS = [("en", "light"), ("ru", "dark"), ("en", "dark"), ("ru", "light")]
ANTENNAS = ("dipole", "vertical")
VIEWS = [f"antenna={name}&tab={view}" for name in ANTENNAS for view in (*PLACES[name].printed, "globe")]
SPECIAL = [
    "antenna=dipole&length=1wl&overlay=emf,mom&table=impedance&pin=length%3D5m",
    "antenna=vertical&top=umbrella&loss=-1&colour=red",
]
# The sides in pixels of each panel of each flat chart, as Plotly has laid it out.
PLOTTING_SIDES = """[...document.querySelectorAll(".plot")].flatMap(({_fullLayout: layout = {}}) =>
    Object.keys(layout).filter((key) => /^[xy]axis\\d*$/.test(key)).map((key) => layout[key]._length))"""


def unfold(app):
    app.page.evaluate("for (const fold of document.querySelectorAll('.fold')) fold.open = true")


@pytest.mark.parametrize(("lang", "theme"), LOOKS)
def test_no_axe_violation(app, lang, theme):
    """The tabs are shared out between two pairs of looks, so that each is seen in both languages and both themes."""
    app.page.emulate_media(color_scheme=theme)
    for link in [*VIEWS[LOOKS.index((lang, theme)) // 2 :: 2], *SPECIAL]:
        unfold(app.open(f"{link}&lang={lang}"))
        assert app.violations() == [], link


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_nothing_scrolls_sideways_at_360_px(app, lang):
    app.page.set_viewport_size(NARROW)
    for link in [*VIEWS, *SPECIAL, "antenna=vertical&tab=report"]:
        unfold(app.open(f"{link}&lang={lang}"))
        assert not app.scrolls_sideways(), link
        assert min(app.page.evaluate(PLOTTING_SIDES), default=130) >= 130, link
    assert app.violations() == []


@pytest.mark.parametrize("width", [714, 800])
def test_it_fits_the_frame_of_an_lms(app, width):
    app.page.set_viewport_size({"width": width, "height": 600})
    assert not app.open("antenna=vertical&tab=tuning&lang=ru").scrolls_sideways()
    assert app.open("learn=dipole-rho&lang=ru").page.locator("#results").bounding_box()["y"] < 160


def test_by_keyboard_alone(visit):
    app = visit().open()
    keys = app.page.keyboard

    def tab_to(selector):
        for _ in range(60):
            keys.press("Tab")
            if app.page.evaluate("(selector) => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"Tab never reaches {selector}")

    tab_to("[data-command=theme]")
    keys.press("Enter")
    assert app.page.get_attribute("html", "data-theme") == "dark"
    tab_to("[data-slides=length]")
    keys.press("End")
    assert app.settle().page.get_attribute("[data-slides=length]", "aria-valuetext") == "50\u00a0m"
    tab_to("[name=model]")
    keys.press("ArrowRight")
    tab_to("[data-action=cut]")
    keys.press("Space")
    assert abs(app.settle().value("x_in_ohm")) < 0.01 and app.link()["model"] == "emf"
    tab_to("[role=tab]")
    keys.press("ArrowRight")
    assert "SWR at the transmitter" in app.settle().text("#panel")
    tab_to("#panel .menu summary")
    keys.press("Enter")
    assert app.page.is_visible("[data-command=png]")
    keys.press("Escape")
    assert not app.page.is_visible("[data-command=png]")


def test_results_are_announced(app):
    app.open("antenna=dipole&length=10m&radius=25mm&freq=20m")
    app.page.locator("[aria-live=polite]", has_text="Input resistance R: 72.06").wait_for(state="attached")
    assert "Directivity: 2.15" in app.page.text_content("[aria-live=polite]")


@pytest.mark.parametrize("size", [NARROW, {"width": 820, "height": 1180}], ids=["phone", "tablet"])
def test_by_touch_alone(visit, size):
    app = visit(viewport=size, has_touch=True, is_mobile=True).open("antenna=dipole&length=10m&freq=20m")
    box = app.page.locator("[data-slides=length]").bounding_box()
    finger = app.page.context.new_cdp_session(app.page)
    for kind, share in (("touchStart", 0.6), ("touchMove", 0.8), ("touchMove", 1.0), ("touchEnd", None)):
        points = [{"x": box["x"] + share * box["width"], "y": box["y"] + box["height"] / 2}] if share else []
        finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    assert app.settle().link()["length"] == "50m"
    app.page.tap("#bar .menu summary")
    assert app.page.is_visible("#bar [data-command=open]") and not app.scrolls_sideways()
    assert app.page.evaluate("getComputedStyle(document.querySelector('[name=length]')).fontSize") == "16px"
