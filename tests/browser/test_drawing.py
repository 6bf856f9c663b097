"""Designing antennas in the drawing, with a real mouse and a real finger."""

import pytest

from browser.driver import NARROW, WIDE
from browser.hand import Hand


@pytest.fixture(params=["mouse", "finger"])
def hand(request, visit):
    is_finger = request.param == "finger"
    return Hand(visit(viewport=NARROW if is_finger else WIDE, has_touch=is_finger), is_finger)


def empty_table(app, frequency):
    app.open(f"antenna=wires&freq={frequency}").page.get_by_label("Start from…").select_option("table")
    return app.settle()


def set_length(app, text):
    app.type("edit.length", text).page.press('[name="edit.length"]', "Enter")
    return app.settle()


def mirror(app):
    app.click("Deselect").page.select_option('[name="edit.operation"]', "mirror")
    return app.settle().click("Apply to the whole model")


def test_a_fan_dipole_from_an_empty_table(hand):
    app = empty_table(hand.app, "7.1MHz")
    hand.drag((0, 0), (10, 0))
    set_length(app, "10.1")
    hand.drag((0, 0), (5, -2))
    mirror(set_length(app, "5.2")).click("Source")
    hand.tap((0, 0))
    assert app.value("swr") < 2 and app.type("freq", "14.2").value("swr") < 3
    assert app.violations() == [] and not app.scrolls_sideways() and app.errors == []


def test_a_moxon_from_an_empty_table(hand):
    app = empty_table(hand.app, "14.2MHz").click("Plan").click("Zoom in")
    hand.tap((0, 0), (0, 4))
    set_length(app, "3.85")
    hand.drag((0, 3.85), (-1.2, 3.85))
    set_length(app, "1.1")
    hand.drag((-2.6, 0), (-2.6, 3.85)).drag((-2.6, 3.85), (-2.6, 5.5))
    app.type("edit.azimuth", "0")
    set_length(app, "1.38")
    mirror(app).click("Source")
    hand.tap((0, 0))
    assert app.value("swr") < 2 and app.view("patterns").value("front_to_back_db") > 10


def test_the_impedance_follows_an_end_that_is_still_held_and_undo_takes_back_the_whole_drag(hand):
    app = hand.app.open("antenna=wires&template=table&freq=14MHz&tab=model&w1=0;-5;0;0;5;0&s1=voltage;1;50")
    before = app.value("x_in_ohm")
    hand.drag((5, 0), (4, 0), lets_go=False)
    assert app.value("x_in_ohm") < before - 100
    assert (
        0
        < app.page.locator(".workbench [data-quantity=x_in_ohm]").bounding_box()["y"]
        < app.page.viewport_size["height"]
    )
    hand.send("End", hand.pixel(4, 0))
    assert app.click("Undo").value("x_in_ohm") == before


def test_the_keyboard_moves_an_end(app):
    app.open("antenna=wires&template=table&freq=14MHz&tab=model&grid=0.1&w1=0;-5;0;0;5;0&s1=voltage;1;50")
    for key in ("PageDown", "Enter", "Enter", "ArrowRight"):
        app.page.press("#canvas", key)
    assert app.settle().link()["w1"].split(";")[4] == "5.1m"


def test_a_click_on_a_pattern_moves_the_cursor(app):
    app.open("antenna=dipole&length=0.5wl&tab=patterns&axes=cartesian&scale=db")
    box = app.page.locator("#plot-e-plane .nsewdrag").bounding_box()
    app.page.mouse.click(box["x"] + box["width"] / 8, box["y"] + box["height"] / 3, delay=150)
    assert "elevation" in app.settle().link() and app.value("gain_towards_dbi") < 2


@pytest.mark.parametrize(("lang", "theme"), [("en", "dark"), ("ru", "light")])
def test_access(app, lang, theme):
    app.page.emulate_media(color_scheme=theme)
    app.page.set_viewport_size(NARROW)
    for tab in ("gallery", "bands", "exposure", "patterns", "current&listed=on"):
        app.open(f"antenna=wires&template=moxon&lang={lang}&tab={tab}")
        assert app.violations() == [] and not app.scrolls_sideways(), tab
