"""The data of the exercises that a student has finished in this browser, so that an assessment can give others."""

import json
import zlib
from dataclasses import dataclass, field, replace

from dipolelab.formats.versions import SEEN_VERSION
from dipolelab.learn.dice import Dice
from dipolelab.learn.exercises import EXERCISES
from dipolelab.learn.progress import Outcome, Progress, Record
from dipolelab.learn.task import MOST_VARIANT, Task

_MOST_DRAWS = 300


def _key(task: Task) -> str:
    """A task's key, which is the same for any two variants that happen to have the same data."""
    data = " ".join(f"{value:.6g}" for value in task.problem.data.values())
    return f"{task.exercise.id}/{zlib.crc32(data.encode()):x}"


@dataclass(frozen=True)
class SeenTasks:
    """`outcomes` says of each set of data whether it was "solved", or its solution was "shown"."""

    outcomes: dict[str, str] = field(default_factory=dict)

    def after(self, task: Task, outcome: Outcome) -> "SeenTasks":
        return self if self._was_shown(task) else SeenTasks(self.outcomes | {_key(task): outcome})

    def _was_shown(self, task: Task) -> bool:
        return self.outcomes.get(_key(task)) == "shown"

    def fresh_task(self, exercise: str, variant: int) -> Task | None:
        """The variant's own task if it is new to the student, or else the first new one of those that follow from it.

        If none is new, it is one that the student solved. None means that every solution has been shown.
        """
        dice, solved = Dice(f"fresh/{exercise}/{variant}"), None
        for _ in range(_MOST_DRAWS):
            task = EXERCISES[exercise].task(variant)
            if _key(task) not in self.outcomes:
                return task
            if solved is None and not self._was_shown(task):
                solved = task
            variant = int(dice.between(1, MOST_VARIANT))
        return solved

    def assessed(self, progress: Progress, exercises: tuple[str, ...]) -> Progress:
        """`progress` without any work that could earn marks on data whose solution has been shown."""
        answers, touched = dict(progress.answers), {key.partition("/")[0] for key in self.outcomes}
        for name in (name for name in exercises if name in touched):
            record = progress.record(name)
            if record.closed_at or record.outcome == "shown":
                continue
            if name in answers and self._was_shown(EXERCISES[name].task(progress.variant_in(name))):
                del answers[name]
            if name not in answers and self.fresh_task(name, progress.variant) is None:
                answers[name] = Record("shown")
        return replace(progress, answers=answers)


def write_seen(seen: SeenTasks) -> str:
    return json.dumps({"version": SEEN_VERSION, "outcomes": seen.outcomes}, separators=(",", ":"))


def read_seen(text: str) -> SeenTasks:
    """What cannot be read counts as nothing, since a student could as well have cleared it."""
    try:
        return SeenTasks(dict(json.loads(text)["outcomes"]))
    except (ValueError, KeyError, TypeError):
        return SeenTasks()
