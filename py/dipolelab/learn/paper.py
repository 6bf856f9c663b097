"""The sheet on which an exercise sets down its data and works out its answer."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from dipolelab.learn.dice import Dice
from dipolelab.messages import Message


class Step(NamedTuple):
    """A line of a worked solution, as `views.working.Working.line` takes it."""

    name: str
    formula: str
    value: float
    unit: str


class Gauge(NamedTuple):
    """What a design task shows as its control is moved: a model's figure, its value at a setting, and its goal."""

    model: str
    key: str
    read: Callable[[float], float]
    goal: float


class Problem(NamedTuple):
    """Numbers are in SI. With `options`, the answer and each mistake are an option's number, counted from 1."""

    data: dict[str, float]
    steps: tuple[Step, ...]
    answer: float
    mistakes: dict[str, float]
    options: tuple[Message, ...] = ()
    gauge: Gauge | None = None
    approximations: Mapping[str, float] = {}


class Paper:
    """A datum's name is its placeholder in the statement, and its symbol's name in the solution."""

    def __init__(self, dice: Dice, least_digits: int = 0) -> None:
        self.dice, self._least_digits = dice, least_digits
        self.data: dict[str, float] = {}
        self.steps: list[Step] = []
        self._approximations: dict[str, float] = {}

    def give(self, name: str, value: float, digits: int = 3) -> float:
        """State a datum. It is rounded first, so that the student has exactly what the answer comes from."""
        self.data[name] = float(f"{value:.{max(digits, self._least_digits) - 1}e}")
        return self.data[name]

    def draw(self, name: str, low: float, high: float, digits: int = 3) -> float:
        return self.give(name, self.dice.between(low, high), digits)

    def quote(self, name: str, value: float) -> float:
        """State a figure that follows from the data, to spare the student a step."""
        self.data[name] = float(value)
        return self.data[name]

    def step(self, name: str, formula: str, value: float, unit: str) -> float:
        self.steps.append(Step(name, formula, float(value), unit))
        return float(value)

    def beware(self, **mistakes: float) -> None:
        """Name mistakes that come near the answer for some data, and may even pass. They do not shape the variants."""
        self._approximations |= {name: float(value) for name, value in mistakes.items()}

    def number(self, gauge: Gauge | None = None, **mistakes: float) -> Problem:
        """The answer is the last step's value. Each mistake is `mistake.<name>` in the catalogue."""
        wrong = {name: float(value) for name, value in mistakes.items()}
        return Problem(self.data, tuple(self.steps), self.steps[-1].value, wrong, (), gauge, self._approximations)

    def choice(self, right: Message, **mistakes: Message) -> Problem:
        options = self.dice.shuffled([right, *mistakes.values()])
        wrong = {name: options.index(option) + 1.0 for name, option in mistakes.items()}
        return Problem(self.data, tuple(self.steps), options.index(right) + 1.0, wrong, tuple(options))

    def choice_among(self, right: str, *names: str) -> Problem:
        """The options are `task.option_<name>`, and picking a wrong one is the mistake `not_<name>`."""
        wrong = {f"not_{name}": Message(f"task.option_{name}") for name in names if name != right}
        return self.choice(Message(f"task.option_{right}"), **wrong)
