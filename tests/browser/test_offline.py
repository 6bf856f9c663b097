"""The single file, the service worker and updates."""

import json
import re
import shutil

import pytest

from browser.driver import DIST, SITE, App
from dipolelab_build.browsers import chromium, serving
from dipolelab_build.pages import digest

LINK = "antenna=dipole&length=15m&radius=37.5mm&freq=20m"
R_IN_OHM, R_LOOP_OHM = 311.6388292, 185.8086044  # that row of tests/physics/textbook/data/dipole_line.csv
CONTROLLED = "navigator.serviceWorker.controller?.state === 'activated'"


@pytest.fixture
def file_url(tmp_path):
    folder = tmp_path / "Мои антенны 2"
    folder.mkdir()
    return shutil.copy(DIST / "dipolelab.html", folder / "Dipole Lab.html").as_uri()


def test_the_single_file_works_with_the_network_off(visit, file_url):
    app = visit(file_url, offline=True).open(LINK)
    assert app.value("r_in_ohm") == pytest.approx(R_IN_OHM, rel=1e-6)
    assert app.view("radiation").value("r_rad_si_ci_ohm") == pytest.approx(R_LOOP_OHM, rel=1e-6)
    assert app.view("working").page.locator(".katex").count() > 20
    assert app.view("globe").page.locator("#plot-globe canvas").count() == 1
    assert b"Mozilla Public License" in app.download("Licences")
    assert app.errors == [] and not [url for url in app.requests if url.startswith("http")]


def test_a_single_file_that_is_cut_off_says_so(visit, tmp_path):
    (tmp_path / "cut.html").write_bytes((DIST / "dipolelab.html").read_bytes()[:5_000_000])
    app = visit((tmp_path / "cut.html").as_uri())
    app.page.goto(app.url)
    assert "cut off or damaged" in app.settle("error").text("#status")


@pytest.fixture
def host(tmp_path):
    """A copy of the site that a test may change."""
    site = shutil.copytree(SITE, tmp_path / "lab", ignore=shutil.ignore_patterns("dipolelab.html"))
    with serving(tmp_path) as url:
        yield site, f"{url}lab/"


def until(page, condition):
    """`wait_for_function` would need eval, which the page's policy forbids."""
    page.evaluate(f"""new Promise(async function check(done, fail, left = 1200) {{
        if (await ({condition})) done(); else if (left) setTimeout(check, 50, done, fail, left - 1); else fail();
    }})""")


@pytest.fixture
def whole_browser(playwright):
    """The headless shell cannot install an app."""
    with chromium(playwright) as launched:
        yield launched


def test_a_later_visit_needs_no_server_and_the_app_is_installable(whole_browser, host):
    site, url = host
    app = App(whole_browser.new_page(locale="en-GB"), url).open()
    until(app.page, CONTROLLED)
    errors = app.page.context.new_cdp_session(app.page).send("Page.getInstallabilityErrors")["installabilityErrors"]
    assert {error["errorId"] for error in errors} <= {"in-incognito"}
    shutil.rmtree(site)
    app.page.goto("about:blank")
    assert app.open(LINK + "&tab=radiation").value("r_rad_si_ci_ohm") == pytest.approx(R_LOOP_OHM, rel=1e-6)


def release(site, version, with_page=True):
    """Publish a next version, with a new icon and manifest, and in which KaTeX has the new name of a changed asset."""
    worker, page = ((site / name).read_text(encoding="utf-8") for name in ("service-worker.js", "index.html"))
    old = json.loads(re.match("self.RELEASE=(.*);", worker)[1])["version"]
    [katex] = (site / "assets").glob("katex-*")
    renamed = katex.rename(katex.with_name(f"katex-{version}.bin"))
    for name, addition in {"icon.svg": f"<!-- {version} -->", "manifest.json": " "}.items():
        before = (site / name).read_bytes()
        (site / name).write_bytes(after := before + addition.encode())
        worker = worker.replace(digest(before), digest(after))
    for name, text in {"service-worker.js": worker, **({"index.html": page} if with_page else {})}.items():
        (site / name).write_text(text.replace(old, version).replace(katex.name, renamed.name), encoding="utf-8")


def version_of(app):
    return app.page.get_attribute("meta[name=version]", "content")


def test_an_update_waits_for_the_user_keeps_the_work_brings_every_file_and_spares_other_tabs(visit, host):
    site, url = host
    app = visit(url, service_workers="allow").open()
    until(app.page, CONTROLLED)
    other = App(app.page.context.new_page(), url).open(LINK)
    first = version_of(app)
    app.page.bring_to_front()
    app.open("antenna=dipole&only-in-the-next=yes").type("length", "7,5 м")
    release(site, "second")
    app.page.evaluate("navigator.serviceWorker.getRegistration().then((registration) => void registration.update())")
    app.page.wait_for_selector("#status-update")
    assert version_of(app) == first
    with app.page.expect_event("load"):
        app.page.click("#status-update button")
    assert version_of(app.settle()) == "second" and app.page.input_value("[name=length]") == "7.5 m"
    assert app.link()["only-in-the-next"] == "yes"
    for name in ("icon.svg", "manifest.json"):
        assert app.page.evaluate(f"fetch('{name}').then((reply) => reply.text())") == (site / name).read_text()
    other.page.bring_to_front()
    assert other.view("working").page.locator(".katex").count() > 20
    assert version_of(other) == first and other.errors == []


def test_a_half_published_update_is_not_taken(visit, host):
    site, url = host
    app = visit(url, service_workers="allow").open()
    until(app.page, CONTROLLED)
    release(site, "second", with_page=False)
    outcome = app.page.evaluate("""async () => {
        const {installing} = await (await navigator.serviceWorker.getRegistration()).update();
        return new Promise((done) => installing.addEventListener("statechange", () => done(installing.state)));
    }""")
    assert outcome == "redundant"
    app.page.reload()
    assert app.settle().view("working").page.locator(".katex").count() > 20
