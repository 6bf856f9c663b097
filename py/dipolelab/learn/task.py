"""An exercise, the task that a variant number makes of it, and the marking of an answer.

An exercise's words are `task.<id>` (the statement), `task.<id>_title`, `task.<id>_hint` and, if the formulas do not
say it all, `task.<id>_why`. A step is explained by `steps.<id>_<its name>`, or else by `steps.<its name>`.
"""

import math
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from typing import Literal, NamedTuple

import numpy as np

from dipolelab.inputs.parameters import Quantity
from dipolelab.inputs.units import unit_named
from dipolelab.language import Language
from dipolelab.learn.dice import Dice
from dipolelab.learn.paper import Paper, Problem
from dipolelab.messages import InputError, Message
from dipolelab.physics.waves import LIGHT_SPEED
from dipolelab.views.markup import Html, el, rich
from dipolelab.views.working import Working, tex_number, tex_quantity

MOST_VARIANT = 999_999
EXAMPLE = 0  # the variant of a worked example. Its data have more digits, where few would often give a student the same

_MOST_DRAWS = 200
_IN_DEGREES = ("theta", "alpha", "Delta", "chi", "psi", "kd", "arg12", "arg22")  # how the working writes these angles
_NEAR_MISS = 2  # tolerances, within which a wrong answer with no other cause is put down to rounding
_NEAR_MISS_DB = 0.5  # more than any rounding loses of a level in decibels, however large that is
_PREFIX_SLIPS = (1e3, 1e-3, 1e6, 1e-6, 1e9, 1e-9, 1e12, 1e-12)
_LEFT_SIDE = re.compile(r"^[^=≈~]*[=≈~]\s*")
_IMAGINARY_UNIT = re.compile(r"j\s*[·*]?\s*(?=[\d.,])|(?<=\d)\s*j")


@dataclass(frozen=True, eq=False)
class Exercise:
    """`unit` is that of a bare number, or None for a multiple choice. A design task is answered with `control`."""

    id: str
    work: Callable[[Paper], Problem]
    unit: str | None
    tolerance: float  # a fraction of the answer
    control: Quantity | None

    @property
    def kind(self) -> Literal["numeric", "choice", "design"]:
        return "choice" if self.unit is None else "design" if self.control else "numeric"

    def title(self, lang: Language) -> str:
        return lang(f"task.{self.id}_title")

    def task(self, variant: int) -> "Task":
        return _task(self, variant)


def exercise(
    unit: str | None = None, tolerance: float = 0.02, control: Quantity | None = None
) -> Callable[[Callable[[Paper], Problem]], Exercise]:
    """Make an exercise of a function. The function's name, with hyphens, is its id in links and in progress."""
    return lambda work: Exercise(
        work.__name__.replace("_", "-"), work, unit, 0.0 if unit is None else tolerance, control
    )


class Verdict(NamedTuple):
    """`mistake` is the name of the one that gives this answer, or "" if none does."""

    is_right: bool
    mistake: str = ""

    @property
    def cause(self) -> Message:
        """What to tell a student whose response is wrong."""
        return Message(f"mistake.{self.mistake or 'unknown'}")


class _Solution(Working):
    """Working as a student would write it: each number goes into a formula just as it was stated or found."""

    digits = 4

    def _results(self, value: float, unit: str) -> list[str]:
        """First in the SI unit that the formula gives, and then with any prefix."""
        return list(dict.fromkeys(tex_quantity(self.lang, value, unit, has_prefix) for has_prefix in (False, True)))

    def _number(self, name: str) -> str:
        if name not in _IN_DEGREES or name not in self.known:
            return super()._number(name)
        degrees = tex_number(self.lang, math.degrees(self.known[name])) + r"^\circ"
        return f"({degrees})" if degrees.startswith("-") else f"{{{degrees}}}"

    def _symbol(self, name: str) -> str:
        return self.lang(f"notation.{name}") if self.lang.has(f"notation.{name}") else super()._symbol(name)


@dataclass(frozen=True, eq=False)
class Task:
    """A response is a number: a value in SI, or the number of an option."""

    exercise: Exercise
    variant: int
    problem: Problem

    @property
    def margin(self) -> float:
        """How far a right response may lie from the answer, in SI."""
        return self.exercise.tolerance * abs(self.problem.answer)

    @property
    def mistakes(self) -> dict[str, float]:
        """The wrong responses that have a name. A wrong prefix, which has many values, is not among them."""
        lost_sign = {"sign": -self.problem.answer} if self.exercise.kind == "numeric" else {}
        return self.problem.mistakes | lost_sign

    def statement(self, lang: Language) -> str:
        """Plain text, in which `_` starts a subscript, as in the options and the hint."""
        return lang(f"task.{self.exercise.id}", **self.problem.data)

    def options(self, lang: Language) -> list[str]:
        return [lang.say(option) for option in self.problem.options]

    def hint(self, lang: Language) -> str:
        return lang(f"task.{self.exercise.id}_hint")

    def solution(self, lang: Language) -> list[Html]:
        """Each step in words and then as a formula, in `markup.tex`."""
        working = _Solution(lang, c=LIGHT_SPEED, euler=np.euler_gamma, **self.problem.data)
        lines, seen = [], Counter[str]()
        for step in self.problem.steps:
            seen[step.name] += 1
            own = f"steps.{self.exercise.id}_{step.name}" + f"_{seen[step.name]}" * (seen[step.name] > 1)
            lines += [el("p", rich(lang(own if lang.has(own) else f"steps.{step.name}"))), working.line(*step)]
        why = f"task.{self.exercise.id}_why"
        return [*lines, el("p", rich(lang(why)))] if lang.has(why) else lines

    def spell(self, response: float, lang: Language) -> str:
        if self.exercise.unit is not None:
            return lang.quantity(response, unit_named(self.exercise.unit).dimension)
        return next((f"{n}) {text}" for n, text in enumerate(self.options(lang), 1) if n == response), "—")

    def read(self, text: str, decimal_mark: str = ".") -> float:
        """The response in `text`, which may be written as `X = −j1,2 кОм`. Raises `InputError`."""
        unit = self.exercise.unit
        if unit is None:
            if text.strip() not in [str(n + 1) for n in range(len(self.problem.options))]:
                raise InputError("learn.choose_one")
            return float(text)
        text = _LEFT_SIDE.sub("", text)
        field = Quantity(name="answer", default="0", unit=unit, low=-1e18, high=1e18)
        bare = _IMAGINARY_UNIT.sub("", text, count=1) if field.dimension == "ohm" else text
        return field.read(bare, {"freq": self.problem.data.get("f")}, decimal_mark) or 0.0

    def mark(self, response: float) -> Verdict:
        answer, tolerance = self.problem.answer, self.exercise.tolerance
        if abs(response - answer) <= self.margin:
            return Verdict(True)
        known = (*_slips(self), *self.problem.approximations.items())
        if alike := [(name, value) for name, value in known if abs(response - value) <= tolerance * abs(value)]:
            # Of two mistakes that give the same value, the exercise's own comes first.
            return Verdict(
                False, min(alike, key=lambda each: round(abs(response - each[1]) / (abs(answer) or 1), 9))[0]
            )
        if self.exercise.control:
            return Verdict(False, "too_high" if response > answer else "too_low")
        is_level = (self.exercise.unit or "").startswith("dB")
        near = min(_NEAR_MISS * self.margin, _NEAR_MISS_DB if is_level else math.inf)
        return Verdict(False, "close" if abs(response - answer) <= near else "")


def _slips(task: Task) -> list[tuple[str, float]]:
    return [*task.mistakes.items(), *(("prefix", task.problem.answer * factor) for factor in _PREFIX_SLIPS)]


@lru_cache(maxsize=256)
def _task(exercise: Exercise, variant: int) -> Task:
    """Data are drawn again until no response could be taken for two things at once."""
    dice = Dice(f"{exercise.id}/{variant}")
    for _ in range(_MOST_DRAWS):
        task = Task(exercise, variant, exercise.work(Paper(dice, least_digits=3 * (variant == EXAMPLE))))
        pairs = combinations([task.problem.answer, *(value for _, value in _slips(task))], 2)
        if all(abs(a - b) > 1.25 * exercise.tolerance * (abs(a) + abs(b)) for a, b in pairs):
            return task
    raise AssertionError(f"The mistakes of {exercise.id} cannot be told from its answer")
