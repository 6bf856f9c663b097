"""Marks in an LMS, through tabs, computers, Back, lost connections, new attempts and deletions.

tests/browser/test_marks.py runs the same with the real JavaScript, and test_stories.py tries them in random order.
"""

import itertools
import time

import pytest

from dipolelab.learn.attempts import merged
from dipolelab.learn.exercises import EXERCISES
from dipolelab.learn.labs import LABS
from dipolelab.learn.labs.key import right_entries
from dipolelab.learn.marks import variant_of
from dipolelab.learn.progress import LabRecord, Progress, read_progress, write_progress
from dipolelab.physics.numerics.steps import finish
from learn.moodle import Enrolment
from learn.students import FOUR, LOOP, RHO, Computer, enter

TWO = (RHO, LOOP)
either_marking = pytest.mark.parametrize("marking", ["practice", "assessment"])


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """Each look at the clock finds it a second later."""
    seconds = itertools.count(1_800_000_000)
    monkeypatch.setattr(time, "time", lambda: next(seconds))


def solved(progress):
    return {name for name, record in progress.answers.items() if record.outcome == "solved"}


def saved_other_attempt(tab):
    assert "Save the other attempt" in tab.set("learn=report").text()
    return read_progress(tab.act("export-earlier").effects[-1]["text"])


@either_marking
def test_back_after_a_first_visit_goes_on_with_the_same_work_and_the_same_data(marking):
    enrolment = Enrolment(most_attempts=1, locks=True)
    first = enter(Computer(), enrolment, marking=marking).answer(RHO).answer(LOOP)
    back = first.again_from_history()
    assert (back.score, back.commits, back.text("notices")) == (50, 0, "")
    assert back.task(FOUR[2]).problem.data == first.task(FOUR[2]).problem.data
    assert back.answer(FOUR[2]).score == enrolment["score"] == 75 and enrolment.entries == 1


def test_back_after_a_finished_assessment_gives_no_resit():
    enrolment = Enrolment()
    back = enter(Computer(), enrolment, TWO, "assessment").answer(RHO).give_up(LOOP).again_from_history()
    assert back.answer(LOOP).score == enrolment["score"] == 50 and back.commits == 0


@pytest.mark.parametrize("names_history_entries", [True, False])
def test_a_page_of_an_earlier_attempt_records_nothing(names_history_entries):
    enrolment, computer = Enrolment(), Computer(names_history_entries=names_history_entries)
    opening = enter(computer, enrolment, TWO).answer(RHO)
    resumed = enter(computer, enrolment, TWO).answer(LOOP)
    second = enter(computer, enrolment, TWO, new_attempt=True).answer(RHO)
    for old in (opening.again_from_history(), resumed.again_from_history(), resumed):
        assert "This page is out of date" in old.set(f"learn={LOOP}").act("give-up").text()
    assert enrolment.scores == [100, 50] and second.set("learn=report").score == 50
    # Only its place in the history tells the second attempt's first page from the first attempt's.
    assert second.again_from_history().is_held_up != names_history_entries


def test_a_page_from_the_history_of_a_browser_that_keeps_nothing_records_nothing():
    enrolment, computer = Enrolment(), Computer()
    first = enter(computer, enrolment).answer(RHO)
    computer.storage.clear()
    assert first.again_from_history().is_held_up and enrolment["score"] == 25


@pytest.mark.parametrize(("reply", "score"), [("yes", 50), ("no", 25)])
def test_a_package_that_cannot_tell_back_from_a_new_attempt_asks_and_writes_nothing_meanwhile(reply, score):
    enrolment = Enrolment()
    first = enter(Computer(), enrolment, able_to_tell=False).answer(RHO)
    assert "Is this a new attempt?" in first.again_from_history().text()
    back = first.again_from_history()  # left without a reply, it asks again
    assert back.is_held_up and back.commits == 0 and enrolment["score"] == 25
    assert back.act("reply", reply).answer(LOOP).score == enrolment["score"] == score


def test_turning_pages_and_typing_write_nothing_even_after_news_from_another_tab():
    enrolment, computer = Enrolment(), Computer()
    left_open = enter(computer, enrolment).answer(RHO)
    enter(computer, enrolment).answer(LOOP)
    enter(Computer(), enrolment).answer(FOUR[2])
    commits = left_open.commits
    left_open.set("learn=report").set(f"learn={FOUR[3]}").type("answer", "12")
    assert left_open.commits == commits and enrolment["score"] == 75


@either_marking
def test_a_new_attempt_starts_empty_on_every_computer_and_nothing_brings_the_marks_back(marking):
    enrolment, first, second = Enrolment(), Computer(), Computer()
    enter(first, enrolment, TWO, marking).answer(RHO)
    enter(second, enrolment, TWO, marking).answer(LOOP)
    assert enter(first, enrolment, TWO, marking, new_attempt=True).score == 0
    later = enter(second, enrolment, TWO, marking)
    assert later.score == 0 and "The Score sheet can save them" in later.text("notices")
    assert solved(saved_other_attempt(later)) == {RHO, LOOP} and "Bring back" not in later.text()
    assert later.act("bring-back").score == 0 and enrolment.scores == [100, 0]


@either_marking
def test_a_deleted_attempt_returns_from_no_computer(marking):
    enrolment, first, second = Enrolment(), Computer(), Computer()
    enter(first, enrolment, marking=marking).answer(RHO).give_up(LOOP)
    enrolment.delete_attempts()
    enter(second, enrolment, marking=marking).answer(FOUR[2])
    again = enter(first, enrolment, marking=marking)
    assert again.score == enrolment["score"] == 25 and again.answer(LOOP).score == 50


@pytest.mark.parametrize("has_arrived", [True, False])
def test_deleting_the_second_attempt_leaves_the_first_as_it_was(has_arrived):
    enrolment, computer = Enrolment(), Computer()
    enter(Computer() if has_arrived else computer, enrolment, TWO, "assessment").answer(RHO).give_up(LOOP)
    first, computer.is_online = enrolment["cmi.suspend_data"], has_arrived
    enter(computer, enrolment, TWO, "assessment", new_attempt=True).answer(LOOP)
    del enrolment.attempts[2]
    computer.is_online = True
    assert enter(computer, enrolment, TWO, "assessment").score == 50 and enrolment["cmi.suspend_data"] == first


def test_a_browser_that_saw_an_attempt_deleted_does_not_offer_it_when_a_stale_tab_writes_it_again():
    enrolment, computer = Enrolment(), Computer()
    left_open = enter(Computer(), enrolment).answer(RHO)
    enter(computer, enrolment)
    enrolment.delete_attempts()
    enter(computer, enrolment).answer(LOOP)
    left_open.answer(FOUR[2])
    assert "have been put back" in enter(computer, enrolment).text("notices") and enrolment["score"] == 25


@either_marking
def test_two_computers_that_each_found_the_lms_empty_have_begun_one_attempt(marking):
    enrolment, late = Enrolment(), Computer()
    late.is_online = False
    slow = enter(late, enrolment, marking=marking)
    other = enter(Computer(), enrolment, marking=marking)
    late.is_online = True
    slow.answer(RHO)
    other.answer(LOOP)
    assert enter(late, enrolment, marking=marking).score == enrolment["score"] == 50


def test_even_a_package_that_cannot_tell_offers_no_finished_assessment_to_a_new_attempt():
    enrolment, computer = Enrolment(), Computer()
    enter(computer, enrolment, TWO, "assessment", able_to_tell=False).answer(RHO).give_up(LOOP)
    assert enter(computer, enrolment, TWO, "assessment", able_to_tell=False, new_attempt=True).score == 0


def test_conclusions_carry_no_marks_and_so_outlast_an_attempt():
    enrolment, computer = Enrolment(forces_new="always"), Computer()
    enter(computer, enrolment, (), labs="lab-ground").set("learn=lab-ground").type("conclusions", "Higher is better.")
    assert "Higher is better." in enter(computer, enrolment, (), labs="lab-ground").set("learn=lab-ground").text()


def test_a_lab_work_that_was_handed_in_on_one_computer_is_not_opened_again_by_a_better_check_on_another():
    handed_in, better = (Progress(labs={"lab": LabRecord(right, (1.0, 2.0), right == 2)}) for right in (1, 2))
    assert merged(handed_in, better).lab("lab") == merged(better, handed_in).lab("lab") == (2, (1.0, 2.0), False)


@pytest.mark.parametrize(
    ("marking", "reply", "kept"),
    [("practice", "yes", {RHO, LOOP, FOUR[2]}), ("practice", "no", {LOOP}), ("assessment", None, {LOOP})],
)
def test_what_a_tab_of_a_deleted_attempt_writes_over_is_put_back(marking, reply, kept):
    enrolment, computer = Enrolment(), Computer()
    left_open = enter(Computer(), enrolment, marking=marking).answer(RHO)
    enrolment.delete_attempts()
    enter(computer, enrolment, marking=marking).answer(LOOP)
    left_open.answer(FOUR[2])
    again = enter(computer, enrolment, marking=marking)
    assert again.is_held_up == bool(reply)
    if reply:
        again.act("reply", reply)
    assert solved(read_progress(enrolment["cmi.suspend_data"])) == kept and enrolment["score"] == 25 * len(kept)
    assert solved(saved_other_attempt(again)) == {RHO, FOUR[2]}


@pytest.mark.parametrize(
    ("marking", "reply", "score"), [("practice", "yes", 25), ("practice", "no", 0), ("assessment", None, 0)]
)
def test_of_an_ended_attempt_only_answers_that_never_arrived_are_offered_and_only_in_practice(marking, reply, score):
    enrolment, computer = Enrolment(forces_new="always"), Computer()
    tab = enter(computer, enrolment, marking=marking).answer(RHO)
    computer.is_online = False
    tab.answer(LOOP)
    computer.is_online = True
    again = enter(computer, enrolment, marking=marking)
    assert again.is_held_up == bool(reply)
    if reply:
        again.act("reply", reply)
    assert enrolment.scores == [25, score] and solved(saved_other_attempt(again)) == {RHO, LOOP}


@either_marking
def test_work_of_which_not_even_the_launch_arrived_is_not_taken_for_an_earlier_attempt(marking):
    enrolment, computer = Enrolment(), Computer()
    computer.is_online = False
    enter(computer, enrolment, marking=marking).answer(RHO)
    enter(Computer(), enrolment, marking=marking).answer(LOOP)
    computer.is_online = True
    assert enter(computer, enrolment, marking=marking).score == enrolment["score"] == 50


def test_work_that_was_wrongly_thought_delivered_looks_deleted_and_is_still_kept_as_a_file():
    enrolment, computer = Enrolment(), Computer(is_deceived=True)
    computer.is_online = False
    enter(computer, enrolment).answer(RHO)
    computer.is_online = True
    assert solved(saved_other_attempt(enter(computer, enrolment))) == {RHO}


def test_resume_data_and_an_unsent_copy_of_version_1_are_both_kept():
    def written(name):
        task = EXERCISES[name].task(variant_of("s17"))
        return write_progress(Progress(task.variant).answered(task, task.problem.answer))

    enrolment, computer = Enrolment(), Computer()
    enrolment.attempts[1] = {"cmi.suspend_data": written(RHO), "cmi.core.lesson_status": "incomplete"}
    computer.storage |= {"learn": written(LOOP), "lms-unsent": "after "}
    tab = enter(computer, enrolment)
    assert enrolment["score"] == 50 and tab.task("rod-reactance").variant == 487283


def test_resume_data_that_cannot_be_read_is_set_aside_and_the_browsers_copy_stands():
    enrolment, computer = Enrolment(), Computer()
    enter(computer, enrolment).answer(RHO)
    cut = enrolment.latest["cmi.suspend_data"] = enrolment["cmi.suspend_data"][:60]
    assert enter(computer, enrolment).score == 25 and cut in computer.storage.values()
    assert solved(read_progress(enrolment["cmi.suspend_data"])) == {RHO}


def test_resume_data_of_a_later_release_are_left_as_they_are():
    enrolment, later = Enrolment(), '{"format":"dipolelab-progress","version":99,"more":[]}'
    enrolment.attempts[1] = {"cmi.suspend_data": later, "cmi.core.lesson_status": "incomplete"}
    tab = enter(Computer(), enrolment).set(f"learn={RHO}").act("give-up")
    assert "needs a newer version" in tab.text() and enrolment["cmi.suspend_data"] == later


@pytest.mark.parametrize(("marking", "score"), [("practice", 25), ("assessment", 0)])
def test_a_solution_read_on_one_computer_and_copied_out_on_another(marking, score):
    enrolment, first, second = Enrolment(), Computer(), Computer()
    reading, copying = (enter(computer, enrolment, marking=marking) for computer in (first, second))
    reading.give_up(RHO)
    copying.answer(RHO)
    for computer in (first, second):
        assert enter(computer, enrolment, marking=marking).score == enrolment["score"] == score


def test_a_lab_work_is_measured_in_class_finished_at_home_and_written_up_in_a_review():
    name, enrolment, at_home = "lab-impedance", Enrolment(), Computer()
    entries, rights = LABS[name].plan(variant_of("s17")).entries, finish(right_entries(LABS[name], variant_of("s17")))
    typed = [
        {"kind": "type", "name": f"reading-{index}", "text": f"{right / entry.field.bare_unit.to_si(1):.4g}"}
        for index, (entry, right) in enumerate(zip(entries, rights, strict=True))
    ]

    def open_lab(computer):
        return enter(computer, enrolment, (), labs=name).set(f"learn={name}")

    in_class = open_lab(Computer()).do(*typed[:12]).act("hand-in")
    assert enrolment["status"] == "incomplete" and "first fill every entry" in in_class.text()
    in_class.do(*(doing | {"text": "7777"} for doing in typed[12:])).act("check-lab")
    assert (enrolment["score"], enrolment["status"]) == (50, "incomplete")

    finishing = open_lab(at_home).do(*typed[12:]).type("conclusions", "It resonates short.")
    assert not finishing.is_review and "Handed in, with 100 %" in finishing.act("hand-in").text()
    assert enrolment["score"] == 100 and enrolment.is_complete

    review = open_lab(at_home)
    assert review.is_review and "It resonates short." in review.text()
    review.type("conclusions", "It resonates 3 % short.").type("reading-0", "1").act("check-lab")
    assert "It resonates 3 % short." in open_lab(at_home).text() and enrolment["score"] == 100
    assert open_lab(in_class.computer).score == 100 and enrolment.is_complete
