"""The manual's links lead somewhere, and its reference is whole."""

import re

import pytest

import dipolelab
from compatibility.surface import members
from dipolelab_build.workspace import CHECKOUT

PAGES = {path: path.read_text(encoding="utf-8") for path in [*CHECKOUT.glob("*.md"), *CHECKOUT.glob("docs/**/*.md")]}


def anchors(text):
    headings = re.findall(r"^#+ (.*)", text, re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", PAGES[page]):
        yield (page.parent / file).resolve() if file else page, anchor


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    broken = [(to, at) for to, at in links(page) if not to.exists() or (at and at not in anchors(PAGES[to]))]
    assert broken == []


def test_every_page_and_picture_is_linked_to():
    linked = {target for page in PAGES for target, _ in links(page)}
    assert {path for path in (CHECKOUT / "docs").rglob("*") if path.is_file()} - linked == set()


def test_the_librarys_reference_has_every_name():
    lines = [line for name in dipolelab.__all__ for line in (name, *members(name, getattr(dipolelab, name)))]
    words = {line.split()[-1].partition("=")[0].split(".")[-1] for line in lines if not line.startswith("python ")}
    reference = PAGES[CHECKOUT / "docs/library.md"]
    assert {word for word in words if not re.search(rf"\b{word}\b", reference)} == set()
