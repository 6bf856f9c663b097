"""Releases side by side on one origin: links and stores of a later one, and what an earlier one set aside."""

import pytest

from dipolelab.formats.project import Project, read_project, write_project
from dipolelab.learn.progress import Progress, Record, read_progress, write_progress
from dipolelab.page.keeping.stores import Stores
from learn.students import LOOP, RHO, Student
from page.visitor import Visitor

LATER = {
    "project": '{"format": "dipolelab-project", "version": 3, "designs": []}',
    "learn": '{"format":"dipolelab-progress","version":4,"variant":1}',
    "learn-7": '{"format":"dipolelab-progress","version":4,"variant":7}',
    "learn-unread": '{"format":"dipolelab-progress","version":12}',
    "learn-replaced": '{"format":"dipolelab-progress","version":4}',
    "learn-exposure": '{"version":2,"seen":[]}',
    "learn-draft": "version=2&exercise=dipole-rho",
    "learn-lab-drafts": "lab-ground/1/0=:5&version=2",
}


@pytest.mark.parametrize("link", ["antenna=dipole&length=9m", "antenna=wires&template=moxon", "learn=contents"])
def test_an_unknown_parameter_stays_in_the_link_through_changes(link):
    visitor = Visitor(f"{link}&next-release=a%26b&=odd")
    assert "next-release" in visitor.text("notices") and visitor.text("stale") == ""
    assert visitor.set("tab=current&learn=glossary&lang=ru").type("freq", "15").link["next-release"] == "a&b"


@pytest.mark.parametrize("link", ["antenna=horn&aperture=1m&lang=en", "antenna=dipole&lang=de"])
def test_a_link_to_an_unknown_place_or_language_stays_until_something_is_changed(link):
    visitor = Visitor(link)
    assert visitor.screen["link"] == link
    assert visitor.type("length", "9").link.items() >= {"antenna": "dipole", "length": "9m", "lang": "en"}.items()


def test_no_store_of_a_later_version_is_changed_and_the_work_done_beside_it_is_kept_too():
    student = Student(f"learn=contents&exercises={RHO},{LOOP}", stores=LATER)
    assert "A later version of Dipole Lab" in student.text("notices")
    student.answer(LOOP).act("restart").type("variant", "7").answer(LOOP).type("variant", "1").answer(RHO)
    student.set("learn=lab-ground").type("reading-0", "9").do({"kind": "open", "link": "antenna=dipole"})
    assert student.type("length", "9").stores.items() >= LATER.items()
    again = Student("", stores=student.stores)
    assert again.link["length"] == "9m"
    assert again.do({"kind": "open", "link": f"learn=contents&exercises={RHO},{LOOP}"}).score == 50


def test_a_store_that_a_later_release_writes_in_another_tab_is_left_alone_from_then_on():
    student = Student(f"learn=contents&exercises={RHO},{LOOP}").answer(RHO)
    student.stores |= LATER
    student.do({"kind": "stored", "stores": LATER}).answer(LOOP)
    assert student.score == 100 and student.stores.items() >= LATER.items()


def progress(name, variant=1, student=""):
    return write_progress(Progress(variant, student, answers={name: Record("solved", 1, 1.0)}))


@pytest.mark.parametrize("ending", ["-unread", "-older"])
@pytest.mark.parametrize(("since", "score"), [("", 50), (progress(LOOP, 5), 100), (progress(LOOP, 6), 50)])
def test_progress_that_was_set_aside_comes_back_with_what_was_done_since(ending, since, score):
    stores = {"learn": since, f"learn{ending}": progress(RHO, 5, "Аня"), f"learn-9{ending}": progress(LOOP, 9)}
    student = Student(f"learn=report&exercises={RHO},{LOOP}", stores=stores)
    assert student.score == score and "Аня" in student.text() and student.stores[f"learn{ending}"] == ""
    assert student.type("variant", "9").score == 50
    if since:
        assert student.type("variant", str(read_progress(since).variant)).score >= 50
    student.type("variant", "5").act("restart")
    assert Student(student.screen["link"], stores=student.stores).score == 0  # it comes back only once


def test_an_autosave_that_was_set_aside_comes_back_wherever_it_displaces_nothing():
    aside = Project("dipole", {"dipole": {"length": "7m"}, "vertical": {"height": "8m"}})
    assert Visitor(stores={"project-unread": write_project(aside)}).link["length"] == "7m"
    since = Project("dipole", {"dipole": {"length": "9m"}})
    visitor = Visitor(stores={"project-unread": write_project(aside), "project": write_project(since)})
    assert visitor.link["length"] == "9m" and visitor.session.work.states["vertical"]["height"] == "8m"
    assert read_project(visitor.stores["project-unread"]).states == {"dipole": {"length": "7m"}}


def test_what_is_set_aside_is_left_alone_if_it_is_of_a_later_version():
    stores = Stores({})
    stores.hear({"learn-unread": LATER["learn-unread"]})
    stores.texts["learn-unread"] = "damaged"
    assert "learn-unread" not in stores.changes()


def test_work_beside_a_later_store_follows_another_tab_of_this_release():
    stores = Stores({})
    stores.hear({"project": LATER["project"]})
    stores.hear({"project-older": "from the other tab"})
    assert stores.texts == {"project": "from the other tab"}
