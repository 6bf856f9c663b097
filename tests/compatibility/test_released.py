"""What has been released keeps working."""

import json
import re
from functools import reduce
from pathlib import Path

import pytest

import dipolelab
from compatibility.surface import names
from dipolelab.learn.marks import variant_of
from learn.moodle import Enrolment
from learn.students import Computer, enter
from page.visitor import Visitor

DATA = Path(__file__).parent / "data"


def lines(name):
    return [line for line in (DATA / name).read_text(encoding="utf-8").splitlines() if not line.startswith("#")]


@pytest.fixture(scope="module")
def public():
    return set(names())


def test_no_public_name_or_default_has_gone(public):
    assert set(lines("names.txt")) - public == set()


def test_no_public_name_is_added_without_being_listed(public):
    assert public - set(lines("names.txt")) == set()


@pytest.mark.parametrize("line", lines("links.txt"))
def test_links(line):
    link, quantity, value, within = line.split()
    visitor = Visitor(link)
    assert visitor.text("notices") == visitor.text("stale") == ""
    assert visitor.value(quantity) == pytest.approx(float(value), rel=float(within))


@pytest.mark.parametrize("way", ["store", "file", "scorm"])
def test_progress_of_version_1(way):
    """One lesson of two items done, and the exercise at the second try: (100 + 80) / 2."""
    [text], link = lines("progress-1.json"), "learn=report&lessons=radiation&exercises=dipole-rho"
    stores = {"learn": text.replace('"variant":1,', f'"variant":{variant_of("s17")},') if way == "scorm" else text}
    stores |= {"lms-assignment": link, "lms-id": "s17", "lms-name": ""} if way == "scorm" else {}
    visitor = Visitor(link).open_file("p.json", text.encode()) if way == "file" else Visitor(link, stores=stores)
    assert 'data-score="90"' in visitor.screen["regions"]["form"] and "Студент" in visitor.text()


def test_progress_of_version_2():
    """An assessment: one exercise at the second try, on data of its own, and one given up: (80 + 0) / 2."""
    link = "learn=report&exercises=dipole-rho,tune-mast&marking=assessment"
    visitor = Visitor(link).open_file("p.json", (DATA / "progress-2.json").read_bytes())
    assert 'data-score="40"' in visitor.screen["regions"]["form"] and "A dipole is 19.8 m long" in visitor.text()


def test_progress_of_version_3():
    """A lab work with all of its 24 entries right."""
    link = "learn=report&labs=lab-impedance"
    visitor = Visitor(link).open_file("p.json", (DATA / "progress-3.json").read_bytes())
    assert 'data-score="100"' in visitor.screen["regions"]["form"]


@pytest.mark.parametrize(("name", "done"), [("progress-3.json", 1), ("progress-3-open-lab.json", 0)])
def test_in_an_lms_a_filled_lab_work_is_handed_in_unless_it_is_listed_as_open(name, done):
    enrolment = Enrolment()
    enrolment.attempts[1] = {"cmi.suspend_data": lines(name)[0], "cmi.core.lesson_status": "incomplete"}
    tab = enter(Computer(), enrolment, (), "assessment", labs="lab-impedance")
    assert f"{done} of 1 done" in tab.text("form") and enrolment["score"] == 100


def test_a_learner_keeps_their_variant():
    assert [variant_of(learner) for learner in ("s17", "", "студент 1")] == [487283, 42553, 999085]


@pytest.mark.slow
@pytest.mark.parametrize("line", lines("numbers.txt"), ids=lambda line: line.partition(" |")[0])
def test_a_released_number_never_becomes_null(line):
    command, keys = line.split(" | ")
    name, *words = command.split()
    file = [DATA / words.pop(0)] if name == "solve" else []
    flags = {flag[2:].replace("-", "_"): text for flag, text in zip(words[::2], words[1::2], strict=True)}
    report = getattr(dipolelab, name)(*file, **flags)

    def value_of(key):
        return reduce(
            lambda found, part: (found[0] if isinstance(found, list) else found).get(part), key.split("."), report
        )

    assert [key for key in keys.split() if not isinstance(value_of(key), int | float)] == []
    assert "sweep" not in report or len(report["sweep"]["points"]) == 21


@pytest.mark.slow
@pytest.mark.parametrize("line", lines("views.txt"), ids=lambda line: line.partition(" |")[0])
def test_a_released_link_shows_all_that_it_showed(line):
    link, released = line.split(" | ")
    screen = Visitor(link).screen
    shown = {f"chart:{name}" for name in screen["charts"]}
    shown |= set(re.findall(r'data-quantity="([^"]+)"', screen["regions"]["results"]))
    assert set(released.split()) - shown == set()


def test_a_project_of_version_1_is_saved_as_it_was_until_it_keeps_a_design():
    first = json.loads((DATA / "project-1.json").read_bytes())
    visitor = Visitor().open_file("a.json", json.dumps(first).encode())
    assert json.loads(visitor.act("save").effects[-1]["text"])["version"] == 1
    saved = json.loads(visitor.act("keep").act("save").effects[-1]["text"])
    assert saved["version"] == 2 and len(saved["designs"]) == 1
    assert all(saved["places"][name].items() >= texts.items() for name, texts in first["places"].items())


@pytest.mark.parametrize("way", ["file", "store"])
def test_a_project_of_version_2(way):
    """Both designs are half a wave long, for which the induced-EMF method gives 73.1 Ω."""
    content = (DATA / "project-2.json").read_bytes()
    visitor = Visitor().open_file("a.json", content) if way == "file" else Visitor(stores={"project": content.decode()})
    visitor.act("open-design", "Чердак").act("compare", "Garden")
    assert (visitor.link["freq"], visitor.link["name"]) == ("28MHz", "Чердак")
    assert [visitor.value("r_in_ohm"), visitor.value("pin.r_in_ohm")] == pytest.approx([73.1, 73.1], abs=0.1)
