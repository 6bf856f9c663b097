"""What a lecturer sets, and what a student has scored on it."""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from dipolelab.inputs.parameters import Choice, Choices, Parameter, Quantity, Values
from dipolelab.learn.course import BASIC_LESSONS, course
from dipolelab.learn.exercises import EXERCISES
from dipolelab.learn.labs import LABS
from dipolelab.learn.progress import Progress, Record
from dipolelab.learn.task import MOST_VARIANT

# What a wrong try costs, in per cent: more where one can guess among options.
PENALTY, GUESS_PENALTY = 20, 50
_LEAST_CREDIT = 40

VARIANT = Quantity(name="variant", unit="", low=1, high=MOST_VARIANT, is_whole=True)
PASS_MARK = Quantity(name="pass", default="60", unit="", low=0, high=100, is_whole=True)
SCOPE = Choice(name="course", default="basic", options=("basic", "full"), label="learn.course")
MARKING = Choice(name="marking", default="practice", options=("practice", "assessment"), label="learn.marking")


class Score(NamedTuple):
    """`percent` is rounded down, so that it never shows the pass mark to one who has not reached it."""

    percent: int
    is_passed: bool
    done: int
    total: int

    @property
    def is_complete(self) -> bool:
        return self.done == self.total


def credit(exercise: str, record: Record) -> int:
    """The share of the marks that is earned, in per cent."""
    if record.outcome != "solved":
        return 0
    misses = record.tries - 1
    if EXERCISES[exercise].kind == "choice":
        return max(100 - GUESS_PENALTY * misses, 0)
    return max(100 - PENALTY * misses, _LEAST_CREDIT)


@dataclass(frozen=True)
class Assignment:
    lessons: tuple[str, ...]
    exercises: tuple[str, ...]
    lang: str
    pass_mark: int
    is_assessment: bool = False
    labs: tuple[str, ...] = ()

    def link_state(self) -> dict[str, str]:
        """The link that opens it for a student."""
        work = (self.lessons, self.exercises, self.labs)
        listed = {name: ",".join(names) for name, names in zip(("lessons", "exercises", "labs"), work, strict=True)}
        chosen = {} if work == _work_of("basic") else listed
        marking = "assessment" if self.is_assessment else ""
        state = {"learn": "contents", **chosen, "pass": str(self.pass_mark), "marking": marking, "lang": self.lang}
        return {name: text for name, text in state.items() if text}

    def score(self, progress: Progress) -> Score:
        """Each lesson, exercise and lab work weighs the same. A lesson counts once its predictions are made."""
        finished = sum(progress.has_finished(course().lessons[name]) for name in self.lessons)
        records = {name: progress.record(name) for name in self.exercises}
        labs = [progress.lab(name) for name in self.labs]
        count = len(self.lessons) + len(records) + len(labs)
        earned = sum(credit(name, record) for name, record in records.items()) + sum(lab.percent for lab in labs)
        percent = (100 * finished + earned) // count
        closed = sum(record.is_closed for record in records.values()) + sum(lab.is_done for lab in labs)
        return Score(percent, percent >= self.pass_mark, finished + closed, count)


@cache
def assignment_parameters() -> tuple[Parameter, ...]:
    lessons = Choices(name="lessons", options=tuple(course().lessons))
    exercises, labs = Choices(name="exercises", options=course().exercises), Choices(name="labs", options=tuple(LABS))
    return lessons, exercises, labs, SCOPE, PASS_MARK, MARKING


def _work_of(scope: str) -> tuple[tuple[str, ...], ...]:
    """The lessons, the exercises and the lab works."""
    if scope == "full":
        return tuple(course().lessons), course().exercises, tuple(LABS)
    return BASIC_LESSONS, course().exercises_of(BASIC_LESSONS), ()


def read_assignment(values: Values, lang: str) -> Assignment:
    """From the values of `assignment_parameters`. With nothing chosen, `course` says which work is meant."""
    chosen = tuple(values.get(name, ()) for name in ("lessons", "exercises", "labs"))
    lessons, exercises, labs = chosen if any(chosen) else _work_of(values.get("course", SCOPE.default))
    pass_mark = int(values.get("pass", PASS_MARK.default))
    return Assignment(lessons, exercises, lang, pass_mark, values.get("marking") == "assessment", labs)
