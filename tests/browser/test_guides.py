"""The manual's guides, followed in the built page."""

import re

import pytest

from browser.driver import NARROW, WIDE
from dipolelab_build.pictures import GUIDES, follow
from dipolelab_build.workspace import CHECKOUT


@pytest.mark.parametrize("guide", GUIDES)
def test_the_steps_can_be_followed_and_give_the_figures_in_bold(guide, browser, site_url, tmp_path):
    text = " ".join((CHECKOUT / "docs" / guide).read_text(encoding="utf-8").split())
    seen = follow(guide, browser, site_url, tmp_path)
    figures = re.findall(r"\*\*(−?\d[\d.]*(?: \S+)?)\*\*", text)
    assert [figure for figure in figures if figure not in seen] == []
    assert set(re.findall(r"pictures/([\w-]+\.png)", text)) <= {picture.name for picture in tmp_path.iterdir()}


@pytest.mark.parametrize(("size", "link"), [(WIDE, "antenna=wires&lang=en"), (NARROW, "antenna=vertical&lang=ru")])
def test_help_is_accessible_and_needs_no_network(visit, size, link):
    app = visit(viewport=size).open(link)
    app.page.context.set_offline(True)
    app.page.click("#bar [data-action=help]")
    app.settle()
    assert app.page.locator(".help").count() >= 8 and app.page.is_visible(".introduction")
    assert (app.violations(), app.errors, app.scrolls_sideways()) == ([], [], False)
