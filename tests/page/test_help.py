"""Help in the page, and the version."""

import re

import pytest

import dipolelab
from dipolelab.inputs import declared
from dipolelab.language import language
from dipolelab.language.catalogue import topic
from dipolelab.page.places import PLACES
from dipolelab.page.tabs import TAB_OF
from page.visitor import Visitor

TEXTS = topic("en", "help")


def named(prefix):
    return {name.removeprefix(prefix) for name in TEXTS if name.startswith(prefix)}


def test_every_place_and_tab_has_help_and_none_is_for_something_that_is_gone():
    assert named("view_") == {*TAB_OF, "gallery"} and named("place_") == named("steps_") == set(PLACES)
    assert named("field_") <= {parameter.name for parameter in (*declared.DIPOLE, *declared.VERTICAL, declared.OVERLAY)}
    assert all(language("en").has(f"figure.{key}") for key in named("figure_"))


@pytest.mark.parametrize(
    "link",
    [
        "antenna=dipole",
        "antenna=dipole&ground=perfect&model=mom",
        "antenna=vertical&top=t",
        "antenna=vertical&height=30m&lang=ru",
        "antenna=vertical&model=mom&radials=buried",
        "antenna=wires&template=yagi",
    ],
)
@pytest.mark.slow
def test_each_headline_figure_is_explained_and_the_design_is_left_alone(link):
    visitor = Visitor(link)
    before = visitor.screen
    results = visitor.act("help").screen["regions"]["results"]
    cards = re.findall("<dd>.*?</dd>", results)
    assert len(cards) == 6 and all('class="help"' in card for card in cards)
    assert visitor.screen["link"] == before["link"] and 'class="help"' in visitor.screen["regions"]["form"]
    assert visitor.act("help").screen["regions"] == before["regions"]


def test_help_follows_the_visitor_to_another_tab_language_and_place():
    visitor = Visitor().act("help").set("tab=feeder&lang=ru")
    assert "Рабочая полоса — там, где КСВ меньше 2" in visitor.text()
    assert "номер варианта" in visitor.do({"kind": "open", "link": "learn=contents&lang=ru"}).text("dialog")


def test_the_page_and_its_report_name_the_version():
    visitor = Visitor("antenna=dipole&tab=report")
    assert all(f"Dipole Lab {dipolelab.__version__}" in visitor.text(region) for region in ("bar", "results"))
