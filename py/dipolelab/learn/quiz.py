"""A question bank in Moodle XML: a category for each exercise, with a question for each variant."""

import re
from collections.abc import Iterable

from dipolelab.inputs.parameters import Quantity
from dipolelab.inputs.units import Unit, relatives, unit_named
from dipolelab.language import Language
from dipolelab.learn.assignment import GUESS_PENALTY, PENALTY
from dipolelab.learn.dice import Dice
from dipolelab.learn.exercises import EXERCISES
from dipolelab.learn.task import MOST_VARIANT, Exercise, Task
from dipolelab.messages import InputError
from dipolelab.physics.numerics.steps import Steps
from dipolelab.views.markup import Content, Html, el, join, rich

VARIANTS = Quantity(name="variants", default="10", unit="", low=1, high=100, is_whole=True)
SEED = Quantity(name="seed", default="1", unit="", low=0, high=1e9, is_whole=True, label="lms.seed")
MOST_UPLOAD_BYTES = 2_000_000  # PHP's default limit, which many a Moodle keeps

_NEEDS_THE_PAGE = ("cut-dipole",)
_DRAWS_PER_VARIANT = 10
_MATH = re.compile(r'<span class="math" data-tex="([^"]*)">[^<]*</span>')


def question_bank(names: Iterable[str], variants: int, seed: int, lang: Language) -> Steps[list[str]]:
    """The XML of each category, with its questions."""
    exercises = [EXERCISES[name] for name in names if name not in _NEEDS_THE_PAGE]
    if not exercises:
        raise InputError("lms.no_questions")
    categories = []
    for done, exercise in enumerate(exercises):
        yield done / len(exercises)
        path = "$course$/top/Dipole Lab/" + exercise.title(lang).replace("/", "//")
        heading = el("question", el("category", el("text", path)), type="category")
        questions = [_question(task, number, lang) for number, task in enumerate(_tasks(exercise, variants, seed), 1)]
        categories.append("\n".join([heading, *questions]))
    return categories


def bank_text(categories: list[str]) -> str:
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', "<quiz>", *categories, "</quiz>", ""])


def bank_files(categories: list[str]) -> dict[str, str]:
    """The bank in as few files as Moodle will take, by their names. No category is divided."""
    parts: list[list[str]] = [[]]
    for category in categories:
        if parts[-1] and len(bank_text([*parts[-1], category]).encode()) > MOST_UPLOAD_BYTES:
            parts.append([])
        parts[-1].append(category)
    endings = [f"-{number:02}" for number in range(1, len(parts) + 1)] if len(parts) > 1 else [""]
    return {f"dipolelab-questions{end}.xml": bank_text(part) for end, part in zip(endings, parts, strict=True)}


def _tasks(exercise: Exercise, count: int, seed: int) -> list[Task]:
    """No two have the same data, for as long as the exercise has new data to give."""
    dice = Dice(f"quiz/{seed}/{exercise.id}")
    found: dict[tuple[float, ...], Task] = {}
    for _ in range(_DRAWS_PER_VARIANT * count):
        task = exercise.task(int(dice.between(1, MOST_VARIANT)))
        found.setdefault(tuple(task.problem.data.values()), task)
        if len(found) == count:
            break
    distinct = list(found.values())
    return [distinct[index % len(distinct)] for index in range(count)]


def _as_text(markup: str) -> str:
    """A plain copy, which `el` will escape."""
    return "".join(markup)


def _html(tag: str, *content: Content, **attributes: object) -> Html:
    """HTML goes inside the XML as text. Moodle's MathJax filter sets what stands between \\( and \\)."""
    markup = _MATH.sub(lambda found: rf"\(\displaystyle {found[1]}\)", join(content))
    return el(tag, el("text", _as_text(markup)), format="html", **attributes)


def _question(task: Task, number: int, lang: Language) -> Html:
    exercise = task.exercise
    unit = None if exercise.unit is None else unit_named(exercise.unit)
    how = _how_to_type(exercise, unit, lang) if unit else None
    return el(
        "question",
        el("name", el("text", f"{exercise.title(lang)} {number:03}")),
        _html("questiontext", el("p", rich(task.statement(lang))), how),
        _html("generalfeedback", task.solution(lang)),
        el("defaultgrade", "1"),
        el("penalty", str((PENALTY if unit else GUESS_PENALTY) / 100)),
        _numbers(task, unit, lang) if unit else _options(task, lang),
        _html("hint", el("p", rich(task.hint(lang)))),
        type="numerical" if unit else "multichoice",
    )


def _menu(unit: Unit) -> list[Unit]:
    """The units to choose from, the question's own first. One alone makes no menu, since it would have to be chosen.

    A typed unit has more spellings than can be listed, and Moodle takes any that it does not know for the default.
    """
    others = [other for other in relatives(unit) if other.base in (unit.base, "cm") and other != unit]
    return [unit, *sorted(others, key=lambda other: other.to_si(1))] if others else []


def _how_to_type(exercise: Exercise, unit: Unit, lang: Language) -> Html:
    """Every question says how to type a minus, so that the advice gives no sign away."""
    symbol = lang.unit(unit.base, unit.power)
    sentences = [
        lang("lms.how_to_type", tolerance=exercise.tolerance),
        lang("lms.choose_unit" if _menu(unit) else "lms.sole_unit" if symbol else "lms.no_unit", unit=symbol),
    ]
    if exercise.id.endswith("-reactance"):
        sentences.append(lang("lms.no_j"))
    return el("p", " ".join(sentences))


def _feedback(task: Task, response: float, lang: Language, if_right: str = "") -> Html:
    verdict = task.mark(response)
    told = (if_right or lang("lms.right")) if verdict.is_right else lang.say(verdict.cause)
    return _html("feedback", el("p", rich(told)))


def _options(task: Task, lang: Language) -> Content:
    answers = [
        el(
            "answer",
            el("text", _as_text(rich(text))),
            _feedback(task, number, lang),
            format="html",
            fraction=100 * (number == task.problem.answer),
        )
        for number, text in enumerate(task.options(lang), 1)
    ]
    return [el("single", "true"), el("shuffleanswers", "true"), el("answernumbering", "123"), answers]


def _numbers(task: Task, unit: Unit, lang: Language) -> Content:
    """The right answer, then each named mistake. Moodle's tolerance is absolute, and its first unit is the default."""
    size, offered = unit.to_si(1), _menu(unit)
    # Moodle gives the right answer's feedback for the right number in any unit, though a wrong unit earns nothing.
    if_right = lang("lms.right_in_unit", answer=task.spell(task.problem.answer, lang)) if offered else ""
    answers = [
        el(
            "answer",
            el("text", f"{value / size:.6g}"),
            _feedback(task, value, lang, if_right),
            el("tolerance", f"{task.exercise.tolerance * abs(value) / size:.6g}"),
            fraction=0 if index else 100,
        )
        for index, value in enumerate((task.problem.answer, *task.mistakes.values()))
    ]
    if not offered:
        return answers
    units = [
        el("unit", el("multiplier", f"{size / it.to_si(1):.12g}"), el("unit_name", lang.unit(it.base, it.power)))
        for it in offered
    ]
    grading = {"unitgradingtype": "1", "unitpenalty": "1", "showunits": "2", "unitsleft": "0"}
    return [answers, el("units", units), [el(name, text) for name, text in grading.items()]]
