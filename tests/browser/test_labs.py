"""A lab work in the page: from the calculator to the printed report."""

from browser.driver import NARROW


def test_a_reading_is_taken_checked_charted_and_printed(visit):
    app = visit(viewport=NARROW).open("learn=lab-tuning&labs=lab-tuning&variant=5")
    app.type("student", "A. Student").type("conclusions", "The <b>top</b> helps.").type("reading-2", "1")
    app.click("Set up the calculator for table 1", "link")
    resistance = app.shown("r_terminal_ohm")
    app.click("Learn", "link").type("reading-0", resistance).click("Check")
    assert "1 of 27 entries were right" in app.text("#feedback")
    app.page.locator("#plot-readings-1").scroll_into_view_if_needed()
    app.page.locator("#plot-readings-1 .point").first.wait_for()
    assert len(app.curves("readings-1")[0]["x"]) == 2
    assert app.violations() == [] and not app.scrolls_sideways() and app.errors == []
    app.page.emulate_media(media="print")
    printed = app.text("article")
    for words in ("A. Student", "Accepted by", resistance.split()[0], "The <b>top</b> helps."):
        assert words in printed
    assert not app.page.locator("[name=reading-0]").is_visible()
