"""What has been released keeps working."""

from pathlib import Path

import pytest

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
