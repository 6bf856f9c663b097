"""A builder's way through: open a model, tune it, wind the coil, and lay a measurement over it."""

import pytest

from browser.driver import NARROW
from page.test_files import DIPOLE, MAST, NEC2C_OHM, analyser


def arrive(app, event, text):
    """Paste or drop text on the page."""
    app.page.evaluate(
        """([name, text]) => {
            const data = new DataTransfer();
            if (name === "paste") data.setData("text/plain", text);
            else data.items.add(new File([text], "dropped.nec"));
            const options = {clipboardData: data, dataTransfer: data, bubbles: true, cancelable: true};
            document.body.dispatchEvent(new (name === "paste" ? ClipboardEvent : DragEvent)(name, options));
        }""",
        [event, text],
    )
    app.page.wait_for_selector("#notices p")
    return app.settle()


@pytest.mark.parametrize("event", ["paste", "drop"])
def test_a_deck_is_pasted_or_dropped(app, event):
    arrive(app, event, DIPOLE)
    assert abs(complex(app.value("r_in_ohm"), app.value("x_in_ohm")) - NEC2C_OHM) < 1
    assert app.page.get_by_label("arm", exact=True).count() == 2


def test_an_mmana_inverted_l_is_tuned_wound_measured_and_exported(app):
    app.open_file("L.maa", MAST).view("feed").unfold("coils")
    app.page.check("[name=tuning][value=series]")
    app.settle().view("coil").page.locator("[data-set='parts=wound']").click()
    assert "Turns" in app.settle().text("#panel")
    assert app.download("Export for MMANA").decode("cp1251").splitlines()[0] == "L"
    app.open("antenna=dipole&freq=14.2MHz").open_file("vna.s1p", analyser())
    assert "shorten it by 2.817 %" in app.text("#panel")
    assert [curve["name"] for curve in app.curves("smith")] == ["MoM", "Measured", "Measured"]
    app.page.set_viewport_size(NARROW)
    assert app.settle().violations() == [] and not app.scrolls_sideways()
