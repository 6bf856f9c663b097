"""The arithmetic of marks, at the edges of the rules in docs/learn.md: tolerances, tries, scores and reports."""

import math
from dataclasses import replace

import pytest

from dipolelab.inputs.parameters import read_all
from dipolelab.language import language
from dipolelab.learn.assignment import Assignment, assignment_parameters, read_assignment
from dipolelab.learn.course import course
from dipolelab.learn.dice import Dice
from dipolelab.learn.exercises import EXERCISES
from dipolelab.learn.labs import LABS
from dipolelab.learn.labs.plan import LabEntry
from dipolelab.learn.marks import marks, variant_of
from dipolelab.learn.progress import LabRecord, Progress, Record, read_progress, write_progress


def answer_of(name, variant=1):
    return EXERCISES[name].task(variant).problem.answer


def tried(name, *responses, progress=None):
    progress = progress or Progress()
    for response in responses:
        progress = progress.answered(EXERCISES[name].task(progress.variant), response)
    return progress


def assignment(lessons=(), exercises=(), labs=(), pass_mark=60):
    return Assignment(lessons, exercises, "en", pass_mark, labs=labs)


@pytest.mark.parametrize(
    ("name", "tolerance"),
    [("dipole-rho", 0.02), ("link-budget", 0.015), ("cut-dipole", 0.005), ("choose-radius", 0.05)],
)
def test_an_answer_is_right_up_to_its_tolerance_on_either_side(name, tolerance):
    task = EXERCISES[name].task(1)
    shares = (-1.01, -0.99, 0.99, 1.01)
    verdicts = [task.mark(task.problem.answer * (1 + share * tolerance)).is_right for share in shares]
    assert verdicts == [False, True, True, False]


def test_only_a_miss_within_twice_the_tolerance_is_put_down_to_rounding():
    task = EXERCISES["dipole-rho"].task(1)
    assert [task.mark(task.problem.answer * factor).mistake for factor in (1.039, 1.041)] == ["close", ""]


@pytest.mark.parametrize("power", [-12, -9, -6, -3, 3, 6, 9, 12])
def test_a_wrong_prefix_is_named_within_the_tolerance(power):
    task = EXERCISES["dipole-rho"].task(1)
    verdicts = [task.mark(task.problem.answer * 10**power * factor) for factor in (0.981, 1.019, 1.021)]
    assert verdicts == [(False, "prefix"), (False, "prefix"), (False, "")]


def test_a_design_task_says_which_way_to_go():
    task = EXERCISES["cut-dipole"].task(1)
    assert [task.mark(task.problem.answer * factor).mistake for factor in (0.993, 1.007)] == ["too_low", "too_high"]


@pytest.mark.parametrize(("misses", "percent"), [(0, 100), (1, 80), (2, 60), (3, 40), (4, 40)])
def test_each_wrong_try_takes_a_fifth_down_to_40_percent(misses, percent):
    progress = tried("dipole-rho", *range(1, misses + 1), answer_of("dipole-rho"))
    assert progress.record("dipole-rho").tries == misses + 1
    assert assignment(exercises=("dipole-rho",)).score(progress) == (percent, percent >= 60, 1, 1)


def test_a_hint_is_free_and_a_wrong_try_before_it_still_counts():
    hinted = tried("dipole-rho", 1).helped("dipole-rho", "hinted")
    assert assignment(exercises=("dipole-rho",)).score(hinted) == (0, False, 0, 1)
    solved = tried("dipole-rho", answer_of("dipole-rho"), progress=hinted)
    assert assignment(exercises=("dipole-rho",)).score(solved.helped("dipole-rho", "shown")).percent == 80


@pytest.mark.parametrize(("right", "least", "margin"), [(200, 1, 4), (-200, 1, 4), (10, 1, 1), (0, 0.5, 0.5)])
def test_a_reading_may_be_out_by_2_percent_or_by_a_fixed_amount(right, least, margin):
    entry = LabEntry("x", "ohm", least)
    verdicts = [entry.accepts(right + share * margin, right) for share in (-1.01, -1, 1, 1.01)]
    assert verdicts == [False, True, True, False] and not entry.accepts(None, right)


@pytest.mark.parametrize(
    ("record", "percent", "done"),
    [
        (LabRecord(), 0, 0),
        (LabRecord(1, (5.0,)), 100, 1),
        (LabRecord(2, (1.0, 2.0, None)), 66, 0),
        (LabRecord(0, (0.0, 0.0)), 0, 1),
    ],
)
def test_a_lab_work_earns_the_share_that_is_right_and_is_done_once_it_is_filled(record, percent, done):
    score = assignment(labs=("lab-tuning",)).score(Progress().with_lab("lab-tuning", record))
    assert score == (percent, percent >= 60, done, 1) and score.is_complete == bool(done)


def with_lesson(progress, name, count=None):
    for prediction in course().lessons[name].predictions[:count]:
        progress = progress.predicted(name, prediction.id, 1)
    return progress


def test_a_lesson_counts_only_once_all_its_predictions_are_made():
    name = next(name for name, lesson in course().lessons.items() if len(lesson.predictions) > 1)
    assert [assignment((name,)).score(with_lesson(Progress(), name, count)).percent for count in (1, None)] == [0, 100]


WORK = (("radiation",), ("dipole-rho", "resonance-kind", "lengthening-coil", "tune-mast"), ("lab-tuning", "lab-ground"))


def mixed_progress():
    """100 for the lesson, 80 and 50 for two exercises, 0 for one that is tried and 75 for a lab work."""
    progress = with_lesson(Progress(variant=7), "radiation").with_lab("lab-tuning", LabRecord(3, (1.0,) * 4))
    progress = tried("dipole-rho", 1, answer_of("dipole-rho", 7), progress=progress)
    right = answer_of("resonance-kind", 7)
    progress = tried("resonance-kind", right % 4 + 1, right, progress=progress)
    return tried("lengthening-coil", 1.5e-9, progress=progress)


@pytest.mark.parametrize(("pass_mark", "is_passed"), [(43, True), (44, False)])
def test_all_work_weighs_the_same_and_the_mean_is_rounded_down(pass_mark, is_passed):
    told = marks(assignment(*WORK, pass_mark), mixed_progress(), "contents")
    expected = {"percent": (100 + 80 + 50 + 75) // 7, "doneShare": 0.5714, "isPassed": is_passed, "isComplete": False}
    assert told.items() >= (expected | {"hasBegun": True}).items()
    assert read_progress(told["progress"]) == mixed_progress()


def test_an_lms_is_told_each_answer_in_the_unit_of_its_field():
    answers = {each["id"]: each for each in marks(assignment(*WORK), mixed_progress(), "contents")["answers"]}
    for prediction in course().lessons["radiation"].predictions:
        told = answers.pop(f"radiation_{prediction.id}")
        assert (told["type"], told["response"], told["right"]) == ("choice", "1", str(prediction.right))
        assert told["isRight"] == (prediction.right == 1)
    coil, microhenries = answers.pop("lengthening-coil"), 1e6 * answer_of("lengthening-coil", 7)
    numbers = [float(coil[key]) for key in ("response", "right", "least", "most")]
    tolerance = EXERCISES["lengthening-coil"].tolerance
    assert numbers == pytest.approx([0.0015, microhenries, *(microhenries * (1 + way * tolerance) for way in (-1, 1))])
    assert (coil["type"], coil["isRight"]) == ("numeric", False)
    full = dict.fromkeys(("right", "least", "most"), "100")
    assert (
        answers.pop("lab-tuning") == {"id": "lab-tuning", "type": "numeric", "response": "75", "isRight": False} | full
    )
    assert {name: told["isRight"] for name, told in answers.items()} == {"dipole-rho": True, "resonance-kind": True}


def test_a_full_lab_work_completes_and_passes_and_an_empty_attempt_has_not_begun():
    only_lab, progress = assignment(labs=("lab-ground",)), Progress().with_lab("lab-ground", LabRecord(2, (1.0, 2.0)))
    told = marks(only_lab, progress, "contents")
    assert told.items() >= {"percent": 100, "doneShare": 1, "isComplete": True, "isPassed": True}.items()
    assert told["answers"][0]["isRight"]
    assert marks(only_lab, Progress(), "contents").items() >= {"percent": 0, "hasBegun": False, "answers": []}.items()


def test_an_assessed_answer_is_marked_against_the_variant_that_was_set():
    task = EXERCISES["dipole-rho"].task(9)
    progress = Progress().answered(task, task.problem.answer).stamped(task, 1234.5).stamped(task, 9999)
    [told] = marks(assignment(exercises=("dipole-rho",)), progress, "contents")["answers"]
    assert told["isRight"] and float(told["right"]) == pytest.approx(task.problem.answer)
    assert read_progress(write_progress(progress)).record("dipole-rho")[3:5] == (9, 1234)
    assert Progress().answered(task, 1).stamped(task, 1234.5).record("dipole-rho") == Record("hinted", 1, 1, 9, 0)


@pytest.mark.parametrize(
    ("response", "text"),
    [(-2.5e-6, "-0.0000025"), (1e15, "1000000000"), (-math.pi * 1e12, "-1000000000"), (120, "120")],
)
def test_an_lms_gets_numbers_without_exponents(response, text):
    [told] = marks(assignment(exercises=("dipole-rho",)), tried("dipole-rho", response), "contents")["answers"]
    assert told["response"] == text


def test_the_pass_mark_is_60_unless_it_is_set_and_a_course_has_its_stated_size():
    basic, full = read_assignment({}, "en"), read_assignment({"course": "full", "pass": 75.0}, "en")
    assert (basic.pass_mark, basic.score(Progress()).total) == (60, 8 + 35)
    assert (full.pass_mark, full.score(Progress()).total) == (75, len(course().lessons) + len(EXERCISES) + len(LABS))


@pytest.mark.parametrize("is_assessment", [False, True])
def test_an_assignments_link_sets_the_same_work_and_the_same_marking(is_assessment):
    for given in (
        assignment(*WORK, pass_mark=100),
        assignment(labs=("lab-tuning",), pass_mark=0),
        read_assignment({}, "en"),
    ):
        given = replace(given, is_assessment=is_assessment)
        found = read_assignment(read_all(assignment_parameters(), given.link_state()).checked(), "en")
        assert [set(each) for each in (found.lessons, found.exercises, found.labs)] == [
            set(each) for each in (given.lessons, given.exercises, given.labs)
        ]
        assert (found.pass_mark, found.is_assessment) == (given.pass_mark, is_assessment)


@pytest.mark.parametrize("text", ["-1", "101", "60.5"])
def test_a_pass_mark_is_a_whole_percentage(text):
    assert list(read_all(assignment_parameters(), {"pass": text}).errors) == ["pass"]


def test_the_columns_of_an_lms_report_are_in_the_order_of_the_work():
    told = marks(assignment(*WORK), replace(mixed_progress(), began=5), "contents")
    predictions = [(f"radiation_{each.id}", "choice") for each in course().lessons["radiation"].predictions]
    others = [(name, "choice" if name == "resonance-kind" else "numeric") for name in WORK[1] + WORK[2]]
    assert told["columns"] == [{"id": name, "type": kind} for name, kind in predictions + others]
    assert (told["began"], told["page"]) == (5, "contents")


def test_a_learners_variant_is_drawn_evenly_from_1_to_999999():
    for learner in map(str, range(20)):
        assert variant_of(learner) == 1 + int(999_998 * Dice(f"learner/{learner}").between(0, 1))


def test_a_worked_solution_puts_in_the_speed_of_light():
    assert "2{.}99" in "".join(EXERCISES["length-at-feed"].task(1).solution(language("en")))


def test_a_response_is_kept_to_six_digits_and_one_that_differs_only_beyond_them_is_no_new_try():
    assert tried("dipole-rho", 1.2345649, 1.2345641).record("dipole-rho")[1:3] == (1, 1.23456)
    assert tried("dipole-rho", *range(1, 102)).record("dipole-rho").tries == 99  # the most that a saved file may hold
