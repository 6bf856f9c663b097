"""These tests use what `python build.py` left in dist/."""

import shutil

import pytest
from playwright.sync_api import sync_playwright

from browser.driver import SITE, WIDE, App
from dipolelab_build.browsers import chromium, serving


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as started:
        yield started


@pytest.fixture(scope="session")
def browser(playwright):
    with chromium(playwright) as launched:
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
    assert running_app.errors == []
    assert running_app.foreign_requests() == []


@pytest.fixture
def visit(browser, site_url):
    """Makes pages of a first-time visitor, not yet opened. Options are those of a Playwright context."""
    contexts = []

    def new(url=site_url, before=None, **options):
        contexts.append(
            browser.new_context(**{"viewport": WIDE, "locale": "en-GB", "service_workers": "block"} | options)
        )
        if before:
            contexts[-1].add_init_script(before)
        return App(contexts[-1].new_page(), url)

    yield new
    for context in contexts:
        context.close()
