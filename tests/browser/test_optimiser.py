"""Optimising in the page."""

from browser.driver import NARROW


def test_a_beam_improves_before_ones_eyes_and_stop_keeps_it(visit):
    app = visit(viewport=NARROW).open("antenna=wires&template=yagi&directors=2&tab=optimise&aim-starts=20")
    start = app.value("swr")
    app.click("Tick the dimensions").page.get_by_role("checkbox", name="Spacing").uncheck()
    app.settle().unfold("bands").type("bands", "144-146").type("aim-max-swr", "1,2")
    assert "Keep the SWR at most 1.2." in app.text("#panel") and "spacing" not in app.link()["aim-vary"]
    app.page.click("#search")
    app.page.locator("[data-quantity=swr]:is([data-value^='1.0'], [data-value^='1.1'])").first.wait_for()
    app.click("Stop")
    assert app.value("optimum.worst_swr") < app.value("before.worst_swr")
    assert [curve["name"] for curve in app.curves("swr-1")][:2] == ["Now", "Before"]
    assert app.violations() == [] and not app.scrolls_sideways() and app.errors == []
    app.page.locator("#panel").get_by_role("button", name="Undo").click()
    assert app.settle().value("swr") == start
