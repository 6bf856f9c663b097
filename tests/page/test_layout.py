"""The page is no maze: the same folds on every tab, few tabs, and no more digits than are known."""

import re

import pytest

from dipolelab.language import language
from dipolelab.page.tabs import TAB_OF
from dipolelab.views import tape
from page.visitor import Visitor

FOLDS = ["wire", "ground", "coils", "feed", "bands", "designs"]


def folds(visitor):
    return re.findall(r'<details id="fold-(\w+)"', visitor.screen["regions"]["form"])


@pytest.mark.parametrize("link", ["antenna=dipole", "antenna=vertical", "antenna=wires&template=folded"])
def test_the_form_and_the_row_of_tabs_are_the_same_in_every_view(link):
    visitor = Visitor(link)
    form = visitor.screen["regions"]["form"]
    assert folds(visitor) == FOLDS
    for view in ("feeder", "patterns", "optimise", "sheet", "measured"):
        regions = visitor.set(f"tab={view}").screen["regions"]
        assert regions["form"].partition('class="glance"')[0] == form.partition('class="glance"')[0]
        assert regions["results"].count('role="tab"') == 8 and 'class="fold"' not in regions["results"]
        assert re.search(rf'id="tab-{TAB_OF[view]}" aria-selected="true"', regions["results"])


def test_a_closed_fold_says_what_it_holds():
    link = "antenna=dipole&cable=rg-58&cable-length=15m&transformer=up&transformer-ratio=49&bands=20m,40m&name=Attic"
    form = Visitor(link).text("form")
    assert re.search("Feed RG-58[^·]* · 15 m · 49:1 · 50 Ω", form)
    assert "Bands and power 40 m, 20 m · 100 W" in form and "Ground free space" in form and "Designs Attic" in form


@pytest.mark.parametrize("text", ["40m,20m", "20 m; 40 m", "40 20", "40, 20", "40м, 20м", "20/40"])
def test_bands_as_people_type_them(text):
    assert "Bands and power 40 m, 20 m ·" in Visitor("antenna=dipole").type("bands", text).text("form")


def test_the_cable_is_asked_for_once():
    """Half a wave of cable repeats the load, less its loss. RG-213 loses 0.55 dB in 100 ft at 10 MHz."""
    length_m = 0.66 * 299.792458 / 10 / 2
    reflection = 0.5 * 10 ** (-2 * 0.55 * length_m / 30.48 / 20)
    sweep = f"# MHz S RI R 50\n9.9 {reflection} 0\n10 {reflection} 0\n10.1 {reflection} 0".encode()
    visitor = Visitor(f"antenna=dipole&freq=10MHz&cable=rg-213&cable-length={length_m}m").open_file("a.s1p", sweep)
    assert 'name="measured-length"' not in "".join(visitor.screen["regions"].values())
    assert visitor.value("measured.r_in_ohm") == pytest.approx(50 * (1 + reflection) / (1 - reflection))
    assert visitor.type("measured-at", "cable").value("measured.r_in_ohm") == pytest.approx(150, rel=0.005)


def test_an_impedance_has_no_more_digits_than_its_error_allows():
    visitor = Visitor("antenna=wires&template=magnetic-loop&metal=copper&ground=sommerfeld")
    text, error_ohm = visitor.text(), visitor.value("z_error_ohm")
    resistance, reactance = re.search(r"resistance R ([\d.]+) m?Ω Input reactance X −?([\d.]+) m?Ω", text).groups()
    assert error_ohm > 0.1 and len(resistance.strip("0.").replace(".", "")) <= 2
    assert round(visitor.value("x_in_ohm"), 1) == 0 or len(reactance.strip("0.").replace(".", "")) <= 2
    assert not re.search(r"\.\d\d+°", visitor.set("tab=patterns").text())


def test_another_antennas_results_never_stand_in():
    visitor = Visitor("antenna=wires&template=yagi")
    assert 'data-quantity="gain_dbi"' in visitor.type("radius", "-1").screen["regions"]["results"]
    visitor.do({"kind": "open", "link": "antenna=wires&template=dipole&length=-1"})
    assert "data-value" not in visitor.screen["regions"]["results"] and visitor.error("length")
    assert "data-value" not in Visitor("antenna=dipole&length=-1").screen["regions"]["results"]


def test_wires_opens_on_the_gallery_until_there_is_a_design():
    visitor = Visitor("antenna=dipole")
    [link] = re.findall(r'href="#(antenna=wires[^"]*)"', visitor.screen["regions"]["bar"].replace("&amp;", "&"))
    assert 'id="gallery"' in visitor.do({"kind": "open", "link": link}).screen["regions"]["results"]
    results = visitor.act("template", "yagi").screen["regions"]["results"]
    assert 'id="gallery"' not in results and 'id="canvas"' in results and 'class="summary"' not in results
    assert 'id="canvas"' in Visitor("antenna=wires").screen["regions"]["results"]


@pytest.mark.parametrize(
    ("metres", "metric", "imperial"),
    [
        (10.2413, "10.241 m", "33′ 7 3/16″"),
        (0.9144, "0.914 m", "3′ 0″"),
        (0.0127, "0.0127 m", "1/2″"),
        (3.6575, "3.658 m", "12′ 0″"),
    ],
)
def test_lengths_to_cut_are_as_fine_as_a_tape(metres, metric, imperial):
    assert [tape.length(language("en"), metres + 1e-9, each).replace("\u00a0", " ") for each in (False, True)] == [
        metric,
        imperial,
    ]


@pytest.mark.parametrize(("metres", "words"), [(0.002053, "0.0808″ (12 AWG)"), (0.0254, "1″")])
def test_wire_is_named_by_its_gauge_and_tube_by_its_diameter(metres, words):
    assert tape.diameter(language("en"), metres, True).replace("\u00a0", " ") == words
