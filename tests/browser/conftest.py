"""These tests use what `python build.py` left in dist/."""

import re
import shutil
from collections import defaultdict
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from browser.campus import Moodle, unpack
from browser.driver import DIST, SITE, WIDE, App
from dipolelab_build.browsers import chromium, serving
from dipolelab_build.workspace import CHECKOUT

ABOUT_THE_START = ("test_faults", "test_installed", "test_offline", "test_snapshot")
CALCULATING = ("test_access", "test_building", "test_drawing", "test_jobs", "test_optimiser", "test_wires")


@pytest.fixture(scope="session")
def playwright():
    if not SITE.exists():
        pytest.fail("These tests need the built app. Run `python build.py test` with the same arguments.", False)
    with sync_playwright() as started:
        yield started


@pytest.fixture(scope="session")
def browser(playwright):
    """For pages that calculate much."""
    with chromium(playwright, prefers_shell=True) as launched:
        yield launched


@pytest.fixture(scope="session")
def browser_for_short_visits(playwright):
    """Most of a short visit is the start, which takes far less work if V8 does not optimise the WebAssembly."""
    with chromium(playwright, "--js-flags=--liftoff-only", prefers_shell=True) as launched:
        yield launched


@pytest.fixture(scope="session")
def site_url(tmp_path_factory):
    """The site under a sub-path, from a server that sends no special headers."""
    root = tmp_path_factory.mktemp("host")
    shutil.copytree(SITE, root / "courses/antennas")
    with serving(root) as url:
        yield f"{url}courses/antennas/"


@pytest.fixture(scope="session")
def running_app(browser, site_url):
    with browser.new_context(viewport=WIDE, locale="en-GB", service_workers="block") as context:
        yield App(context.new_page(), site_url).open()


@pytest.fixture
def app(running_app):
    """A page that tests share, to spare each the start-up. It must log no error and ask nothing of another origin."""
    running_app.page.set_viewport_size(WIDE)
    running_app.page.emulate_media(color_scheme="light", media="screen")
    running_app.open("antenna=dipole&lang=en")
    running_app.errors.clear()
    yield running_app
    running_app.page.evaluate("document.getAnimations().forEach((film) => film.cancel())")  # or it would run on
    assert running_app.errors == []
    assert running_app.foreign_requests() == []


@pytest.fixture(scope="session")
def used_contexts():
    """Browser profiles that have been wiped of all but the snapshot of Python, by their browser."""
    return defaultdict(list)


@pytest.fixture
def visit(request, site_url, used_contexts):
    """Makes pages of a visitor who has stored nothing, not yet opened. Options are those of a Playwright context.

    Unless the start itself is under test, Python may be restored from an earlier visitor's snapshot, in half the time.
    """
    own, lent, name = [], {}, request.path.stem
    browser = request.getfixturevalue("browser" if name in CALCULATING else "browser_for_short_visits")

    def new(url=site_url, before=None, **options):
        is_plain = not (before or options or name in ABOUT_THE_START)
        if is_plain and used_contexts[browser]:
            context = used_contexts[browser].pop()
        else:
            context = browser.new_context(**{"viewport": WIDE, "locale": "en-GB", "service_workers": "block"} | options)
        if before:
            context.add_init_script(before)
        if is_plain:
            lent[context] = origins = set()
            context.on("framenavigated", lambda frame: origins.add("/".join(frame.url.split("/")[:3])))
        else:
            own.append(context)
        return App(context.new_page(), url)

    yield new
    for context in own:
        context.close()
    for context, origins in lent.items():
        wipe(context, origins)
        used_contexts[browser].append(context)


def wipe(context, origins):
    for page in context.pages:
        page.close()
    context.set_offline(False)
    context.unroute_all()
    context.clear_permissions()
    with context.new_page() as blank:
        tools = context.new_cdp_session(blank)
        for origin in (origin for origin in origins if origin.startswith("http")):
            tools.send("Storage.clearDataForOrigin", {"origin": origin, "storageTypes": "local_storage,cookies"})


@pytest.fixture(scope="session")
def packages(running_app):
    """The build's own two SCORM packages, and those that a lecturer downloads from the page."""

    def download(button, assignment):
        running_app.open(f"learn=lecturer&{assignment}&pass=70&lang=en")
        with running_app.page.expect_download() as started:
            running_app.click(button)
        return Path(started.value.path()).read_bytes()

    two = "exercises=dipole-rho,resonance-kind"
    five = "exercises=loop-resistance,dipole-rho,input-resistance,input-reactance,rod-reactance"
    made = {f"built {version}": (DIST / f"dipolelab-scorm{version}.zip").read_bytes() for version in ("12", "2004")}
    made |= {name: download(name, two) for name in ("SCORM 1.2", "SCORM 2004", "Small, 1.2", "Small, 2004")}
    return made | {
        "Assessment, 1.2": download("SCORM 1.2", f"{two}&marking=assessment"),
        "Long, 1.2": download("SCORM 1.2", five),
        "Small and long, 2004": download("Small, 2004", five),
    }


@pytest.fixture(scope="session")
def lms_url(packages, site_url, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lms")
    unpack(packages, folder)
    released = (CHECKOUT / "tests/compatibility/data/small-package-1.html").read_text(encoding="utf-8")
    blanks = {
        "HOSTED": site_url,
        "ORIGIN": site_url.split("/courses")[0],
        "LINK": "learn=contents&exercises=dipole-rho,resonance-kind",
    }
    (folder / "Small, released").mkdir()
    (folder / "Small, released/index.html").write_text(re.sub("@@([A-Z]+)@@", lambda it: blanks[it[1]], released))
    shutil.copy(CHECKOUT / "node_modules/scorm-again/dist/esm/scorm-again.js", folder)
    with serving(folder, Moodle) as url:
        yield url
