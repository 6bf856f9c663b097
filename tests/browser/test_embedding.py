"""The page inside a page of another origin."""

import pytest

from browser.driver import NARROW, SITE, App
from dipolelab_build.browsers import serving
from dipolelab_build.serve import Handler

LINK = "antenna=dipole&length=10m&radius=37.5mm&freq=20m"
LISTENER = "<script>onmessage = ({data}) => data.dipolelab === 1 && (window.height = data.height)</script>"


class OpenToAll(Handler):
    def end_headers(self):
        self.send_header("Access-Control-Allow-Origin", "*")
        super().end_headers()


def framed(visit, tmp_path, code):
    (tmp_path / "index.html").write_text(
        f"<!doctype html><link rel=icon href=data:,>{LISTENER}{code}", encoding="utf-8"
    )
    page = visit().page
    with serving(tmp_path) as url:
        page.goto(url)
    return page, App(page.frames[1], url).settle()


def test_one_chart_with_a_chosen_control(app, visit, tmp_path):
    app.open(LINK).menu("Embed…")
    app.settle().page.select_option("[name=embed]", "impedance")
    app.settle().page.check("[name=controls][value=length]")
    code = app.settle().page.input_value("#embed-code")
    app.page.set_viewport_size(NARROW)
    assert app.violations() == [] and not app.scrolls_sideways()
    app.click("Dismiss")

    page, inner = framed(visit, tmp_path, code)
    assert inner.page.locator("input:visible").count() == 2 and inner.page.locator(".plot:visible").count() == 1
    assert "Line model" in inner.text("main") and "Directivity" not in inner.text("main")
    point = next(curve for curve in inner.type("length", "15").curves("impedance") if "markers" in curve["mode"])
    assert point["y"] == pytest.approx([311.6388292])
    assert 300 < page.evaluate("height") == pytest.approx(inner.page.evaluate("document.body.offsetHeight"), abs=1)
    assert inner.errors == [] and inner.page.evaluate("localStorage.length") == 0


@pytest.mark.parametrize(("handler", "file"), [(OpenToAll, ""), (Handler, "dipolelab.html")], ids=["site", "one file"])
def test_in_a_sandbox_with_only_scripts_and_so_no_storage(visit, tmp_path, handler, file):
    with serving(SITE, handler) as url:
        code = f'<iframe sandbox="allow-scripts" width="800" height="600" src="{url}{file}#{LINK}&embed=page"></iframe>'
        page, inner = framed(visit, tmp_path, code)
        assert inner.type("length", "15").value("r_in_ohm") == pytest.approx(311.6388292)
        assert page.evaluate("height") > 400 and not inner.scrolls_sideways() and inner.errors == []
        inner.menu("CSV for English Excel", "#chart-impedance")
        assert "311.6388292" in inner.click("Show its text").page.input_value("dialog textarea")
