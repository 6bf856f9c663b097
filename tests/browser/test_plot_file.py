"""The file that `--plot` writes, opened from the disk."""

import shutil

from browser.driver import NARROW, App
from dipolelab.cli import main
from dipolelab_build.workspace import CHECKOUT


def test_it_draws_every_chart_without_a_request_and_a_files_name_stays_text(browser, tmp_path):
    model, charts = tmp_path / "<img src=x onerror=alert(1)>.nec", tmp_path / "charts.html"
    shutil.copy(CHECKOUT / "examples/yagi.nec", model)
    assert main(["solve", str(model), "--plot", str(charts), "--lang", "ru"]) == 0
    with browser.new_context(viewport=NARROW) as context:
        app = App(context.new_page(), charts.as_uri())
        app.page.goto(charts.as_uri())
        app.page.wait_for_function("document.querySelectorAll('[data-figure] .gtitle').length === 7")
        assert app.text("h1").startswith(model.name) and "Метод моментов" in app.text("h2")
        assert (app.errors, app.foreign_requests(), len(app.requests)) == ([], [], 1)
        assert not app.scrolls_sideways()
