"""Typing at a person's speed, through values that raise a warning or an error on the way."""

import itertools

import pytest

from browser.driver import NARROW, WIDE

PAUSES_MS = (100, 400, 250, 600, 150)
MODEL = "antenna=wires&template=inverted-v&tab=model"
TABLE = "antenna=wires&template=table&tab=model&v1=arm;5m&w1=0;0;2;0;0;arm*2;1mm&s1=voltage;1;50%25&selected=1"

# Where each control in the window is, less those that the typing itself may replace: a table's variables are sliders.
WATCH = """(field) => {
    const column = field.closest("#form, #dialog") ? document.body : document.getElementById("results");
    const controls = [...column.querySelectorAll("input, select, textarea, button, summary")].filter((control) => {
        const box = control.getBoundingClientRect();
        return control.checkVisibility() && box.bottom > 0 && box.top < innerHeight && !control.closest(".summary");
    });
    window.watched = {field, places: controls.map((control) => [control, control.getBoundingClientRect()])};
}"""
STATE = """() => {
    const {field, places} = window.watched;
    const moved = places.filter(([control, was]) => {
        const now = control.getBoundingClientRect();
        return control.isConnected && Math.hypot(now.top - was.top, now.left - was.left) > 2;
    });
    const names = moved.map(([control]) => control.name || control.textContent).slice(0, 4);
    return {hasFocus: document.activeElement === field, text: field.value, caret: field.selectionStart, moved: names};
}"""


def type_slowly(app, name, text):
    """Replace a field's text key by key. After each pause the field is as it was left, and no control has moved."""
    field = app.page.locator(f'[name="{name}"]').first
    field.click()
    field.press("ControlOrMeta+a")
    app.settle()
    field.evaluate(WATCH)
    for count, (key, pause_ms) in enumerate(zip(text, itertools.cycle(PAUSES_MS)), 1):
        app.page.keyboard.type(key)
        app.page.wait_for_timeout(pause_ms)
        if count in (1, len(text)):
            app.settle()
        assert app.page.evaluate(STATE) == {"hasFocus": True, "text": text[:count], "caret": count, "moved": []}
    return app


@pytest.mark.parametrize(
    ("link", "name", "text"),
    [
        (MODEL, "w1.z2", "0.8"),
        (TABLE, "w1.z2", "arm+0.5"),
        (TABLE, "v1.value", "0.5*9"),
        (TABLE, "s1.at", "0.5x"),
        ("antenna=dipole", "length", "0.05 m"),
        ("antenna=dipole&lang=ru", "freq", "28,5 МГц"),
        ("antenna=vertical&tab=patterns", "elevation", "-300"),
        ("antenna=wires&template=dipole&tab=optimise&aim-vary=length", "aim-max-swr", "0.9"),
        ("antenna=dipole&tab=exposure", "on-air", "0.5"),
        ("learn=lab-impedance&labs=lab-impedance", "reading-0", "5x"),
        ("learn=impedance", "length", "0.5"),
    ],
)
def test_no_key_is_lost_and_nothing_moves(app, link, name, text):
    type_slowly(app.open(link), name, text)
    app.page.keyboard.press("Tab")
    assert app.settle().page.input_value(f'[name="{name}"]').startswith(text)


@pytest.mark.parametrize(("link", "name"), [(MODEL, "w1.z2"), ("antenna=dipole", "length")])
def test_on_a_phone(app, link, name):
    app.page.set_viewport_size(NARROW)
    type_slowly(app.open(link), name, "0.8")


def test_a_warning_is_in_view_while_typing_and_a_click_made_meanwhile_lands(app):
    type_slowly(app.open("antenna=dipole&radius=20mm"), "length", "0.3")
    warning = app.page.locator("#top .warnings").bounding_box()
    assert 0 < warning["y"] < warning["y"] + warning["height"] < WIDE["height"]
    app.page.get_by_role("tab", name="Current").hover()
    app.page.mouse.down()
    app.page.wait_for_timeout(300)
    app.page.mouse.up()
    assert app.settle().link()["tab"] == "current"
    placed = app.page.locator("#top .warnings").bounding_box()
    assert placed["y"] + placed["height"] <= app.page.locator(".tabs").bounding_box()["y"]


def test_the_caret_stays_in_the_middle_of_a_text(app):
    field = app.open(TABLE).page.locator('[name="w1.z2"]')
    field.click()
    field.press("Home")
    app.page.keyboard.type("1+", delay=400)
    assert (app.settle().page.input_value('[name="w1.z2"]'), field.evaluate("(it) => it.selectionStart")) == (
        "1+arm*2",
        2,
    )
