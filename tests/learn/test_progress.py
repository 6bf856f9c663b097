"""Scores, and the written form of progress."""

import json

import pytest

from dipolelab.learn.assignment import Assignment, read_assignment
from dipolelab.learn.course import course
from dipolelab.learn.exercises import EXERCISES
from dipolelab.learn.progress import MOST_NAME, Progress, Record, read_progress, write_progress, write_resume
from dipolelab.messages import InputError

VERSION_1 = (
    '{"format":"dipolelab-progress","version":1,"variant":7,"name":"\\u0410\\u043d\\u044f",'
    '"predictions":{"radiation/longer":3},"answers":{"dipole-rho":["solved",2,911.0],"tune-mast":["hinted",0,null]}}'
)


def test_version_1_is_read_and_written_as_it_always_was():
    answers = {"dipole-rho": Record("solved", 2, 911.0), "tune-mast": Record("hinted", 0, None)}
    progress = Progress(7, "Аня", {"radiation/longer": 3}, answers)
    assert read_progress(VERSION_1) == progress and write_progress(progress) == VERSION_1
    assert read_progress(json.dumps(json.loads(VERSION_1), indent=4, sort_keys=True, ensure_ascii=False)) == progress


def test_the_basic_courses_resume_data_are_never_packed_so_that_earlier_copies_read_them():
    basic = read_assignment({}, "en")
    predictions = {f"{name}/{p.id}": 3 for name in basic.lessons for p in course().lessons[name].predictions}
    answers = dict.fromkeys(basic.exercises, Record("solved", 99, -1.23457e15, 999_999, 4_000_000_000))
    assessed = Progress(999_999, "😀" * MOST_NAME, predictions, answers, 4_000_000_000_000)
    assert write_resume(assessed) == write_progress(assessed) and read_progress(write_resume(assessed)) == assessed


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("]}}", "]", "progress_cut"),
        ('"version":1', '"version":4', "progress_version"),
        ('"version":1', '"version":"1"', "progress_damaged"),
        ('"version":1', '"version":3,"packed":"AAAA"', "progress_cut"),
        ('"variant":7', '"labs":{"a":[2,[1]]},"variant":7', "progress_damaged"),
        ('"variant":7', '"labs":{"a":[1,2]},"variant":7', "progress_damaged"),
        ('"format":"', '"format":"other ', "progress_damaged"),
        ('"variant":7', '"variant":0', "progress_damaged"),
        ('"variant":7', '"variant":true', "progress_damaged"),
        ("\\u0410", "\\ud800", "progress_damaged"),
        ('"solved",2,911.0', '"solved",0,null', "progress_damaged"),
        ("911.0", "NaN", "progress_damaged"),
        ('"hinted"', "[]", "progress_damaged"),
    ],
)
def test_damaged_progress_is_refused(old, new, cause):
    with pytest.raises(InputError, match=cause):
        read_progress(VERSION_1.replace(old, new))


def after(name, *responses):
    progress, task = Progress(), EXERCISES[name].task(1)
    for response in responses:
        progress = progress.answered(task, task.problem.answer if response == "right" else response)
    return progress


@pytest.mark.parametrize(
    ("name", "responses", "percent"),
    [
        ("dipole-rho", ["right"], 100),
        ("dipole-rho", ["right", 1], 100),
        ("dipole-rho", [1, 1, "right"], 80),
        ("dipole-rho", [1, 2, 3, 4, 5, "right"], 40),
        ("dipole-rho", [1], 0),
        ("resonance-kind", [1, "right"], 50),
        ("resonance-kind", [1, 2, 3, "right"], 0),
    ],
)
def test_wrong_tries_cost_marks(name, responses, percent):
    assert Assignment((), (name,), "en", 60).score(after(name, *responses))[:2] == (percent, percent >= 60)


def test_an_answer_after_the_solution_earns_nothing():
    task = EXERCISES["dipole-rho"].task(1)
    progress = Progress().helped("dipole-rho", "shown").answered(task, task.problem.answer)
    score = Assignment((), ("dipole-rho",), "en", 60).score(progress)
    assert score.percent == 0 and score.is_complete


def test_only_assigned_work_counts():
    progress = after("dipole-rho", "right").predicted("radiation", "longer", 1).predicted("radiation", "longer", 3)
    assert progress.picked("radiation", "longer") == 1
    assert Assignment(("radiation",), ("dipole-rho", "tune-mast"), "en", 67).score(progress) == (66, False, 2, 3)
    assert read_assignment({}, "en").score(progress) == (4, False, 2, 43)
