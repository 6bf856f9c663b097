"""Every exercise over 200 variants, against the separate workings in pencil.py."""

import math
import re
import zlib
from pathlib import Path

import numpy as np
import pytest

from dipolelab.inputs import spelling
from dipolelab.language import LANGUAGES, language
from dipolelab.learn.course import course
from dipolelab.learn.dice import Dice
from dipolelab.learn.exercises import EXERCISES
from dipolelab.messages import InputError
from learn.pencil import Pencil, ci, integral, si

VARIANTS = range(1, 201)
EN, RU = language("en"), language("ru")
PINNED = Path(__file__).parent / "data/variants.txt"

every_exercise = pytest.mark.parametrize("name", EXERCISES)


def tasks(name):
    return [EXERCISES[name].task(variant) for variant in VARIANTS]


def worked(task, data=None, **manner):
    """The response that the pencil arrives at."""
    found = Pencil(data or task.problem.data, **manner).solve(task.exercise.id)
    if isinstance(found, float):
        return found
    (number,) = [
        number
        for number, option in enumerate(task.problem.options, 1)
        if option.key == f"task.option_{found}" or (isinstance(found, dict) and option.values == pytest.approx(found))
    ]
    return number


def fingerprint(name):
    """Of the data and the answers; that is, of what a printed key holds."""
    rows = [[f"{value:.4g}" for value in (*task.problem.data.values(), task.problem.answer)] for task in tasks(name)]
    return f"{zlib.crc32(repr(rows).encode()):08x}"


def test_the_course_has_every_exercise_and_all_three_kinds():
    assert sorted(course().exercises) == sorted(EXERCISES) and len(EXERCISES) >= 24
    assert {exercise.kind for exercise in EXERCISES.values()} == {"numeric", "choice", "design"}


@every_exercise
@pytest.mark.slow
def test_the_answer_is_what_separate_working_gives(name):
    for task in tasks(name):
        # The coarsest root, of cut-dipole, is found to five digits.
        assert task.problem.answer == pytest.approx(worked(task, exact=True), rel=2e-5)
        assert task.mark(task.problem.answer).is_right


@every_exercise
def test_honest_pencil_work_passes(name):
    assert [task.variant for task in tasks(name) if not task.mark(worked(task)).is_right] == []


@every_exercise
@pytest.mark.slow
def test_the_answer_passes_as_the_key_prints_it(name):
    for task in tasks(name):
        for lang in (EN, RU):
            printed = task.spell(task.problem.answer, lang).partition(")")[0]
            assert task.mark(task.read(printed, lang.decimal_mark)).is_right


@every_exercise
def test_each_modelled_mistake_fails_and_is_named(name):
    for task in tasks(name):
        for mistake, response in task.mistakes.items():
            assert task.mark(response) == (False, mistake)
        if task.exercise.kind == "numeric":
            assert task.mark(task.problem.answer * 1000) == task.mark(task.problem.answer / 1e6) == (False, "prefix")
    for mistake in {mistake for task in tasks(name) for mistake in task.mistakes | task.problem.approximations}:
        assert EN(f"mistake.{mistake}") != RU(f"mistake.{mistake}")


@pytest.mark.parametrize(
    ("mistake", "doubled", "degrees"),
    [("whole_length", ("length", "waves"), False), ("diameter", ("d",), False), ("degrees", (), True)],
)
def test_a_student_who_really_makes_a_mistake_is_told_of_it(mistake, doubled, degrees):
    names = [n for n, e in EXERCISES.items() if e.kind == "numeric" and mistake in e.task(1).mistakes]
    assert len(names) >= 3
    for task in (task for name in names for task in tasks(name)):
        data = {key: value * 2 if key in doubled else value for key, value in task.problem.data.items()}
        assert task.mark(worked(task, data, exact=True, degrees=degrees)) == (False, mistake)


@pytest.mark.parametrize("name", [name for name, exercise in EXERCISES.items() if exercise.kind == "choice"])
def test_no_two_choices_coincide_and_the_right_one_moves_about(name):
    for task in tasks(name):
        assert [len(set(task.options(language(code)))) for code in LANGUAGES] == [4] * len(LANGUAGES)
        assert sorted([task.problem.answer, *task.mistakes.values()]) == [1, 2, 3, 4]
    assert {task.problem.answer for task in tasks(name)} == {1, 2, 3, 4}


@pytest.mark.parametrize("name", [name for name, exercise in EXERCISES.items() if exercise.kind == "design"])
def test_a_design_task_can_be_done_with_its_slider_and_is_not_done_at_the_start(name):
    control = EXERCISES[name].control
    travel = spelling.slider(control, None)
    stops = [spelling.slid(control, at, "", {}) for at in np.arange(travel.low, travel.high, travel.step).tolist()]
    settings = np.array([control.read(text, {}) for text in stops])
    for task in tasks(name):
        gauge, answer = task.problem.gauge, task.problem.answer
        assert np.count_nonzero(abs(settings - answer) <= task.margin) >= 2
        assert not task.mark(control.read(control.default, {})).is_right
        assert (gauge.read(answer * 0.999) - gauge.goal) * (gauge.read(answer * 1.001) - gauge.goal) < 0


def test_quoted_figures_are_true():
    for task in tasks("loop-resistance"):
        data, kl = task.problem.data, math.pi * task.problem.data["waves"]
        quoted = [data[name] for name in ("si2", "si4", "ci2", "ci4")]
        assert quoted == pytest.approx([si(2 * kl), si(4 * kl), ci(2 * kl), ci(4 * kl)])
    for task in tasks("input-resistance"):
        kl = math.pi * task.problem.data["waves"]
        flux = integral(lambda t, kl=kl: (np.cos(kl * np.cos(t)) - np.cos(kl)) ** 2 / np.sin(t), math.pi)
        assert task.problem.data["R_loop"] == pytest.approx(60 * flux, rel=5e-3)  # stated to three digits


@every_exercise
def test_its_words_exist_in_both_languages(name):
    task = EXERCISES[name].task(1)
    for words in (task.statement, task.hint, task.exercise.title):
        assert "{" not in words(EN) + words(RU)
        assert words(EN) != words(RU)
    assert len(task.solution(EN)) == len(task.solution(RU)) > 0


@pytest.mark.slow
def test_variants_never_change():
    """A failure here means that printed keys and saved answers no longer fit. Add an exercise; do not edit the file."""
    pinned = dict(line.split() for line in PINNED.read_text(encoding="utf-8").splitlines())
    assert {name: fingerprint(name) for name in EXERCISES} == pinned


def test_the_dice_are_splitmix64():
    dice = Dice("")
    dice._state = 0
    assert [dice._roll(), dice._roll()] == [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4]
    assert Dice("a")._state == 0xAF63DC4C8601EC8C  # FNV-1a


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("rod-reactance", "-460", -460),
        ("rod-reactance", "X = −j0,46 кОм", -460),
        ("rod-reactance", " -460j ohm ", -460),
        ("rod-reactance", "≈ –4,6·10² Ом", -460),
        ("length-at-feed", "198,8 см", 1.988),
        ("length-at-feed", "0.5λ", 0.5 * 299_792_458 / 28e6),
        ("lengthening-coil", "153", 153e-6),
        ("lengthening-coil", "0,153 мГн", 153e-6),
        ("shortening-capacitor", "0.0415 nF", 41.5e-12),
        ("hertz-field", "4020 мкВ/м", 4.02e-3),
        ("electrical-length", "3,355 рад", 3.355),
        ("electrical-length", "180", math.pi),
    ],
)
def test_answers_as_people_type_them(name, text, value):
    assert EXERCISES[name].task(1).read(text, ",") == pytest.approx(value)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("dipole-rho", "", "input.empty"),
        ("dipole-rho", "12 pF", "input.wrong_dimension"),
        ("dipole-rho", "1,059", "input.ambiguous_comma"),
        ("dipole-rho", "nan", "input.not_finite"),
        ("dipole-rho", "9" * 500, "input.too_long"),
        ("tuning-mode", "5", "learn.choose_one"),
    ],
)
def test_what_is_no_answer_is_refused_with_its_cause(name, text, cause):
    with pytest.raises(InputError, match=cause):
        EXERCISES[name].task(1).read(text)


@pytest.mark.parametrize(
    ("name", "wrong"),
    [
        ("length-at-feed", lambda data: data["length"] / 2),
        ("received-emf", lambda data: data["E"] * data["length"] / 2),
        ("effective-height", lambda data: data["h"] / 2),
        ("loaded-reactance", lambda data: -data["rho_v"] * 3e8 / (math.tau * data["f"] * data["l_e"])),
    ],
)
def test_a_mistake_of_concept_is_never_put_down_to_rounding(name, wrong):
    causes = [task.mark(wrong(task.problem.data)) for task in tasks(name)]
    assert {cause.mistake for cause in causes if not cause.is_right}.isdisjoint({"close", ""})
    assert not all(cause.is_right for cause in causes)


IN_RADIANS = """dipole-field received-emf field-at-angle effective-height lengthening-coil dipole-directivity
    array-factor ground-factor"""
IN_DEGREES = """field-at-angle pattern-level array-factor steering-phase grating-spacing height-for-angle
    ground-factor polarisation-loss phased-resistance front-to-back"""


@pytest.mark.parametrize(
    ("mistake", "names"), [("degrees", IN_RADIANS), ("typed_degrees", IN_DEGREES)], ids=["degrees", "radians"]
)
def test_a_calculator_in_the_wrong_mode_is_named(mistake, names):
    """By chance such an answer may be right, which is why not every verdict can be the same."""
    for name in names.split():
        verdicts = [
            task.mark(worked(task, exact=True, degrees=mistake == "degrees", types_degrees=True))
            for task in tasks(name)
        ]
        assert {verdict.mistake for verdict in verdicts if not verdict.is_right} == {mistake}, name


@pytest.mark.parametrize("name", ["hertz-field", "dipole-field", "received-emf", "field-at-angle"])
def test_an_rms_value_for_a_peak_one_is_named(name):
    """At three quarters of a wave, the feed's current is the loop's over √2, and that mistake is named instead."""
    for task in (task for task in tasks(name) if task.problem.data.get("waves") != 0.75):
        peak = worked(task, exact=True)
        assert [task.mark(peak * 2**power).mistake for power in (-0.5, 0.5)] == ["rms_given", "rms_assumed"]


def test_a_miss_of_more_than_a_decibel_is_not_put_down_to_rounding():
    assert "close" not in {task.mark(worked(task, exact=True) + 1.5).mistake for task in tasks("link-budget")}


def test_a_worked_solution_uses_its_numbers_as_it_states_them():
    working = "".join(EXERCISES["dipole-rho"].task(0).solution(EN) + EXERCISES["dipole-field"].task(0).solution(EN))
    assert r"2.998\cdot 10^{8}" in working.replace("{.}", ".")
    assert not re.search(r"\d{5}", re.sub(r"\b0+|0+\b", "", working.replace("{.}", "")))
    assert re.search(r"= 0\{\.\}\d+\\ \\text\{m\}.{0,80}= [\d{.}]+\\ \\text\{mm\}", working)
