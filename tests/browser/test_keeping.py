"""Autosave, files and exports, through the browser's own dialogs."""

import json
import random
import re
from xml.etree import ElementTree

import pytest
import skrf

LINK = "antenna=dipole&length=10m&radius=25mm&freq=20m"
AWKWARD = '<b>мачта</b> & "<script>x</script>"'


def test_work_is_there_on_the_next_visit(visit):
    app = visit().open("antenna=vertical").type("height", "9 m").click("Русский")
    app.page.goto("about:blank")
    assert app.open().shown("natural_wavelength_m") == "36 м"


def test_saving_and_opening_a_project(app):
    app.open(LINK).page.evaluate("document.getElementById('fold-designs').open = true")
    saved = app.type("note", AWKWARD).download("Save project")
    app.open("antenna=vertical").open_file("мой проект.json", saved)
    assert "Opened “мой проект.json”" in app.text("#notices")
    assert app.link().items() >= {"note": AWKWARD, "radius": "25mm"}.items()


def test_copy_link(visit):
    app = visit(permissions=["clipboard-read", "clipboard-write"]).open().type("length", "33 ft")
    app.menu("Copy link")
    app.page.wait_for_selector("#status-copied")
    assert app.page.evaluate("navigator.clipboard.readText()").startswith(f"{app.url}#antenna=dipole&length=33ft&")
    app.page.evaluate("void (navigator.clipboard.writeText = () => Promise.reject())")
    app.menu("Copy link")
    assert "length=33ft" in app.page.input_value("dialog textarea")


def test_a_chart_as_png_svg_and_csv(app):
    app.open(LINK)
    png = app.download("PNG", "#chart-e-plane")
    assert png.startswith(b"\x89PNG") and int.from_bytes(png[16:20]) == 1800 and len(png) > 30_000
    svg = ElementTree.fromstring(app.download("SVG", "#chart-impedance"))
    assert {"Input impedance", "R, Ω", "72.1\u00a0Ω"} <= set(svg.itertext())
    assert "\r\n0,5;72,05552525;0\r\n" in app.download("CSV for Russian Excel", "#chart-impedance").decode("utf-8-sig")


def test_scikit_rf_reads_the_touchstone_file(app, tmp_path):
    (tmp_path / "a.s1p").write_bytes(
        app.open(f"{LINK}&z0=75&note=a%0A%23 GHz Z").download("Export impedance (Touchstone)")
    )
    network = skrf.Network(tmp_path / "a.s1p")
    assert (network.f[0], network.f[-1]) == pytest.approx((14989622.9 / 2, 14989622.9 * 1.5))
    assert network.z[200, 0, 0] == pytest.approx(72.05552525, rel=1e-6)


def test_the_report_has_inputs_working_and_charts(app):
    app.open("antenna=vertical&height=9m").page.evaluate("document.getElementById('fold-designs').open = true")
    app.type("note", AWKWARD).menu("Printable report")
    app.settle().page.emulate_media(media="print")
    assert AWKWARD in app.text(".report") and re.search(r"Mast height h\s+9 m", app.text(".report"))
    assert app.page.locator(".report .katex").count() > 20
    assert app.page.locator(".report .plot:has(svg)").count() == app.page.locator(".report .plot").count() >= 8
    assert not app.page.is_visible("#form") and app.page.pdf().count(b"/Type /Page\n") in range(3, 9)


def test_a_design_too_large_even_for_a_compressed_link_offers_the_project_file(visit):
    noise = random.Random(1).randbytes(800_000).hex()
    project = {"format": "dipolelab-project", "version": 1, "place": "dipole"}
    project["places"] = {"dipole": {"antenna": "dipole", "length": "7m", "note": noise}}
    app = visit().open(LINK).open_file("large.json", json.dumps(project).encode())
    assert app.link() == {} and "too large for a link" in app.text("#status")
    with app.page.expect_download() as download:
        app.page.click("#status-link button")
    assert noise in download.value.path().read_text(encoding="utf-8")
    assert app.click("Vertical", "link").link()["antenna"] == "vertical"
    assert app.click("Dipole", "link").page.input_value("[name=length]") == "7 m"
    app.page.reload()
    app.settle().page.click("#bar nav a:first-child")
    assert app.settle().page.input_value("[name=length]") == "7 m"


def test_the_browser_is_asked_to_keep_the_storage_once_there_is_work_in_it(visit):
    app = visit(before="window.asked = 0; navigator.storage.persist = async () => ++window.asked").open(LINK)
    assert app.page.evaluate("asked") == 0
    assert app.type("length", "9").type("length", "8").page.evaluate("asked") == 1
