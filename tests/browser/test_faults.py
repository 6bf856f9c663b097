"""Starting up, and what can go wrong. Each fault gives a message and a way on, with the inputs kept."""

import gzip
import re

import pytest

from browser.driver import SITE

LINK = "antenna=dipole&length=15m&radius=37.5mm&freq=20m"
R_IN_OHM = 311.6388292  # that row of tests/physics/textbook/data/dipole_line.csv


def asset(name):
    return next((SITE / "assets").glob(f"{name}-*")).read_bytes()


def in_place_of(name, content):
    """A sound gzip file of the asset's own size, which a comment in its header makes up."""
    zipped = gzip.compress(content)
    return zipped[:3] + b"\x10" + zipped[4:10] + b"x" * (len(asset(name)) - len(zipped) - 1) + b"\0" + zipped[10:]


def test_while_python_loads_an_example_shows_and_typing_is_kept(visit):
    app, held = visit(), []
    app.page.route("**/core-*", lambda route: held.append(route))
    app.page.goto(app.url)
    app.page.wait_for_selector("#plot-impedance .js-line")
    assert app.page.get_attribute("html", "data-state") == "loading" and app.shown("directivity_dbi") == "2.15 dBi"
    assert 0 < app.page.evaluate("document.querySelector('#status progress').value") < 1
    for name, text in (("length", "15"), ("radius", "37,5"), ("freq", "20 m")):
        app.page.fill(f"[name={name}]", text)
    assert "stale" in app.page.get_attribute("#output", "class")
    held[0].continue_()
    assert app.settle().value("r_in_ohm") == pytest.approx(R_IN_OHM, rel=1e-6)
    assert app.page.input_value("[name=freq]") == "20 m"


def test_first_answers_need_at_most_10_mb_and_no_heavy_part(visit):
    app = visit().open(f"{LINK}&model=emf&overlay=line,mom")
    app.open("antenna=vertical&top=umbrella&model=mom&tab=tuning")
    fetched = {url.split("/antennas/")[1].split("#")[0] or "index.html" for url in app.requests if "/antennas/" in url}
    assert sum((SITE / name).stat().st_size for name in fetched) <= 10_000_000
    assert not [name for name in fetched if re.search(r"(scipy|3d|katex)[\w-]*-\w+\.bin$", name)]


@pytest.mark.parametrize(
    ("name", "reply", "words"),
    [
        ("core", {"status": 404}, "core, could not be loaded"),
        ("wasm", {"body": asset("wasm")[:1_000_000]}, "wasm, is cut off or damaged"),
        ("worker", {"body": "<html>Please log in</html>"}, "worker, is cut off or damaged"),
        ("wasm", {"body": in_place_of("wasm", b"\0asm but not really")}, "stopped unexpectedly"),
    ],
    ids=["missing", "cut off", "replaced", "will not compile"],
)
def test_an_asset_that_fails_can_be_tried_again(visit, name, reply, words):
    app = visit()
    app.page.route(f"**/{name}-*", lambda route: route.fulfill(**reply), times=1)
    app.page.goto(f"{app.url}#{LINK}")
    assert words in app.settle("error").text("#status")
    assert app.click("Try again").value("r_in_ohm") == pytest.approx(R_IN_OHM, rel=1e-6)
    assert app.text("#status") == ""


@pytest.mark.parametrize(
    ("name", "tab", "proof"),
    [("scipy", "radiation", "[data-quantity=r_rad_si_ci_ohm]"), ("plotly-3d", "globe", "#plot-globe canvas")],
)
def test_a_part_that_loads_later_fails_without_stopping_the_rest(visit, name, tab, proof):
    app = visit().open(LINK)
    app.page.route(f"**/{name}-*", lambda route: route.abort())
    assert f"{name}, could not be loaded" in app.view(tab).text("#status")
    app.click("Overview", "tab").type("length", "10")
    assert app.value("r_rad_loop_ohm") == pytest.approx(73.12960179)
    app.view(tab).page.unroute(f"**/{name}-*")
    app.click("Try again").page.wait_for_selector(proof)


def test_no_webassembly(visit):
    app = visit(before="delete window.WebAssembly", locale="ru")
    app.page.goto(f"{app.url}#{LINK}")
    assert "нет WebAssembly" in app.settle("error").text("#status")
    app.page.fill("[name=length]", "12")
    assert app.settle("error").link().items() >= {"length": "12", "radius": "37.5mm"}.items()


def test_no_webgl(visit):
    without = """const own = HTMLCanvasElement.prototype.getContext;
        HTMLCanvasElement.prototype.getContext = function (kind) {
            return kind === "2d" ? own.call(this, kind) : null;
        };"""
    app = visit(before=without).open(f"{LINK}&tab=globe")
    assert "no WebGL" in app.text("#chart-globe")
    assert app.click("Table").page.locator("#chart-globe tr").count() > 1000
    assert app.errors == []


def test_storage_that_throws(visit):
    app = visit(before="Object.defineProperty(window, 'localStorage', {get() { throw new Error('denied'); }})")
    app.open(LINK.replace("15m", "9m")).type("length", "15")
    assert app.value("r_in_ohm") == pytest.approx(R_IN_OHM, rel=1e-6)
    assert "will not store your work" in app.text("#status") and app.link()["length"] == "15m"
    assert app.errors == []


def test_a_crashed_worker(visit):
    app = visit().open("antenna=vertical").type("height", "9").open(LINK.replace("15m", "9m"))
    app.page.workers[0].evaluate("void (self.onmessage = () => { throw new RangeError('out of memory'); })")
    app.page.fill("[name=length]", "15")
    assert "out of memory" in app.settle("error").text("#status")
    assert app.click("Try again").value("r_in_ohm") == pytest.approx(R_IN_OHM, rel=1e-6)
    assert app.click("Vertical", "link").value("natural_wavelength_m") == pytest.approx(36)


def test_a_cell_typed_as_the_worker_crashes_is_kept(visit):
    app = visit().open("antenna=wires&template=table&freq=1m&tab=model&w1=0;0;-0.25;0;0;0.25&s1=voltage")
    app.page.workers[0].evaluate("void (self.onmessage = () => { throw new RangeError('out of memory'); })")
    app.page.fill("[name='w1.z2']", "0.3")
    assert ";0.3m;" in app.settle("error").click("Try again").link()["w1"] and app.text("#notices") == ""
