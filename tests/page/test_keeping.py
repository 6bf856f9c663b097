"""Links, autosave, project files and exports."""

import base64
import csv
import io
import json
import zlib
from pathlib import Path
from urllib.parse import quote

import pytest

from dipolelab.formats.csv_sheet import write_csv
from dipolelab.inputs.parameters import Choice, Quantity
from dipolelab.page.places import PLACES
from dipolelab.page.tabs import TAB_OF
from page.test_files import DIPOLE
from page.visitor import Visitor

AWKWARD = '=1+1 <img src=x onerror=alert(1)> & "мачта" #2; 100%'


@pytest.mark.slow
def test_a_project_round_trips_every_field():
    visitor, states = Visitor(), {}
    for name in ("vertical", "dipole"):
        visitor.do({"kind": "open", "link": f"antenna={name}"})
        for parameter in PLACES[name].parameters:
            text = "1,5" if isinstance(parameter, Quantity) else AWKWARD
            visitor.type(parameter.name, parameter.options[-1] if isinstance(parameter, Choice) else text)
        states[name] = visitor.link
        assert visitor.link.keys() >= {parameter.name for parameter in PLACES[name].parameters}
    saved = visitor.act("save").effects[-1]["text"]
    for opened in (Visitor().open_file("a.json", saved.encode()), Visitor(stores=visitor.stores)):
        assert opened.link == states["dipole"]
        assert opened.session.work.states["vertical"] | {"lang": "en"} == states["vertical"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_a_project_of_version_1_opens_however_it_was_saved(encoding):
    text = (Path(__file__).parents[1] / "compatibility/data/project-1.json").read_text(encoding="utf-8")
    visitor = Visitor().open_file("project.json", text.replace("\n", "\r\n").encode(encoding))
    assert visitor.link["note"] == "Мачта на даче"
    assert visitor.value("x_in_ohm") == pytest.approx(-1217.367694, rel=1e-6)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b'{"format": "dipolelab-project",\n"version": 1, "pla', "cut off at line 2"),
        (b'{"format": "dipolelab-project", "version": 7}', "format version 7"),
        (
            b'{"format": "dipolelab-project", "version": 1, "place": "dipole", "places": {"dipole": {"a": []}}}',
            "not text",
        ),
        (b'{"name": "something else"}', "not a Dipole Lab project"),
        (b'{"a":' * 100_000, "nested more than 20 deep"),
        (b"\x89PNG\0\0\1\2", "not a text file"),
    ],
    ids=range(6),
)
def test_a_bad_file_names_its_fault_and_changes_nothing(content, cause):
    visitor = Visitor("antenna=dipole&length=7m")
    before = visitor.link
    assert cause in visitor.open_file("x.json", content).text("notices")
    assert visitor.link == before


def test_opening_a_link_leaves_the_autosave_until_something_is_changed():
    stores = Visitor().type("length", "7 m").stores
    visitor = Visitor("antenna=dipole&length=9m", stores=stores)
    assert visitor.link["length"] == "9m" and visitor.set("tab=feeder").stores == stores
    visitor.do({"kind": "open", "link": "antenna=vertical"}).type("height", "9").do(
        {"kind": "open", "link": "antenna=dipole&length=9m"}
    )
    assert json.loads(visitor.stores["project"])["places"]["dipole"]["length"] == "7m"
    assert Visitor(stores=visitor.type("radius", "3").stores).link["length"] == "9m"


def test_work_that_an_example_or_a_file_replaces_in_another_place_can_be_brought_back():
    stores = Visitor("antenna=vertical").type("height", "9").stores
    visitor = Visitor("antenna=dipole", stores=stores).act("preset", "t-630m")
    assert "replaced your earlier work" in visitor.text("notices") and "Undo" in visitor.text("notices")
    assert visitor.act("undo").link["height"] == "9m"
    stores = Visitor("antenna=wires&template=yagi").type("freq", "145").stores
    visitor = Visitor("antenna=dipole", stores=stores).open_file("a.nec", DIPOLE.encode())
    assert visitor.act("undo").link["freq"] == "145MHz"
    assert Visitor().act("preset", "t-630m").text("notices") == ""


def test_two_tabs_each_save_their_own_place():
    first, second = Visitor("antenna=dipole"), Visitor("antenna=vertical")
    second.do({"kind": "stored", "stores": first.type("length", "33").stores}).type("height", "9")
    places = json.loads(second.stores["project"])["places"]
    assert (places["dipole"]["length"], places["vertical"]["height"]) == ("33m", "9m")
    assert first.do({"kind": "stored", "stores": second.stores}).screen["stores"] == {}


def test_the_autosave_follows_back_but_not_an_overlay_on_someone_elses_link():
    link = "antenna=dipole&length=10m"
    stores = Visitor(link).type("length", "20").do({"kind": "open", "link": link}).stores
    assert Visitor(stores=stores).link["length"] == "10m"
    assert Visitor("antenna=dipole&length=5m", stores=stores).type("overlay", "emf").stores == stores


def test_opening_a_project_leaves_the_places_in_which_it_has_no_work():
    saved = Visitor().type("length", "7").act("save").effects[-1]["text"]
    visitor = Visitor("antenna=vertical").type("height", "9").open_file("a.json", saved.encode())
    assert (visitor.link["length"], visitor.session.work.states["vertical"]["height"]) == ("7m", "9m")


def test_a_project_written_by_hand_gives_a_link_to_the_same_place():
    project = {
        "format": "dipolelab-project",
        "version": 1,
        "place": "Vertical ",
        "places": {"vertical": {"height": "9m"}},
    }
    assert Visitor().open_file("a.json", json.dumps(project).encode()).link["antenna"] == "vertical"


def test_an_autosave_that_is_damaged_is_kept():
    damaged = json.dumps({"format": "dipolelab-project", "version": 1, "places": []})
    visitor = Visitor(stores={"project": damaged})
    assert "could not be opened" in visitor.text("notices")
    assert visitor.type("length", "5").stores["project-unread"] == damaged


def test_users_text_stays_text():
    visitor = Visitor().type("note", AWKWARD).type("radius", AWKWARD).set("tab=report")
    assert not any("<img" in html for html in visitor.screen["regions"].values())
    assert AWKWARD in visitor.type("radius", "1").text()
    assert Visitor(visitor.screen["link"]).link["note"] == AWKWARD
    assert list(csv.reader(io.StringIO(write_csv([AWKWARD], [[-1.5]], False)[1:]))) == [[f"'{AWKWARD}"], ["-1.5"]]


@pytest.mark.parametrize(("dialect", "delimiter", "mark"), [("point", ",", "."), ("comma", ";", ",")])
def test_csv_for_each_excel(dialect, delimiter, mark):
    visitor = Visitor("antenna=dipole&length=10m&radius=25mm&lang=ru").act(f"csv-{dialect}", "impedance")
    text = visitor.effects[-1]["text"]
    assert text.startswith("\ufeff") and "\r\n" in text
    head, *rows = csv.reader(io.StringIO(text[1:]), delimiter=delimiter)
    assert head == ["2l / λ", "R, Ом (Метод длинной линии)", "X, Ом (Метод длинной линии)"]
    assert [f"0{mark}75", f"311{mark}6388292", f"502{mark}3020884"] in rows


@pytest.mark.parametrize("place", ["dipole", "vertical"])
def test_every_chart_has_its_data_as_a_table(place):
    visitor = Visitor(f"antenna={place}")
    for tab in TAB_OF:
        for chart in list(visitor.set(f"tab={tab}&table=").screen["charts"]):
            assert visitor.set(f"table={chart}").screen["regions"]["results"].count("<tr>") > 21


LONG_DECK = "".join(f"CM Замер {n}: вибратор на даче, подвес между берёзой и мачтой\n" for n in range(4000)) + DIPOLE


@pytest.mark.slow
def test_a_link_that_a_browser_would_refuse_is_compressed_and_opens_the_same():
    assert len(quote(LONG_DECK)) > 2**20  # Firefox's limit
    first = Visitor().open_file("long.nec", LONG_DECK.encode())
    link = first.screen["link"]
    assert len(link) < 60_000 and link.startswith("antenna=wires&lang=en&packed=")
    second = Visitor(link)
    assert second.link == first.link and second.value("r_in_ohm") == first.value("r_in_ohm")
    assert Visitor(f"{link}&freq=7MHz").link == first.link | {"freq": "7MHz"}  # typed while Python was starting


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda link: link[: len(link) // 8 * 4 + 1], "cut off"),
        (lambda link: link.replace("packed=", "packed=AAAA"), "cannot be decoded"),
        (lambda _: "packed=" + base64.urlsafe_b64encode(zlib.compress(b"a" * 10**7)).decode(), "was not opened"),
    ],
    ids=["cut", "garbled", "too long"],
)
def test_a_compressed_link_that_is_spoilt_says_so(spoil, words):
    link = Visitor().open_file("long.nec", LONG_DECK.encode()).screen["link"]
    assert words in Visitor(spoil(link)).text("notices")
