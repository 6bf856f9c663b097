"""A student's progress, and its one written form: for the browser's store, a file, or an LMS's suspend data."""

import base64
import json
import math
import re
import zlib
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple, get_args

from dipolelab.formats.own_json import read_json
from dipolelab.formats.versions import PROGRESS_VERSION
from dipolelab.learn.lessons import Lesson
from dipolelab.learn.task import MOST_VARIANT, Task
from dipolelab.messages import InputError

FORMAT = "dipolelab-progress"
MOST_NAME = 80
MOST_CONCLUSIONS = 4000

Outcome = Literal["open", "hinted", "solved", "shown"]

_MOST_TRIES = 99
_MOST_READINGS = 200
_MOST_PLAIN_RESUME = 4000  # characters; SCORM 1.2 keeps 4,096
_MOST_UNPACKED = 200_000
_LATEST_MS = 10**14
_OPTIONAL_KEYS = ("began", "labs", "open_labs", "conclusions")
_SIGNATURE = re.compile(rf'"format"\s*:\s*"{FORMAT}"')


class Record(NamedTuple):
    """How an exercise stands. "shown" means that the solution was asked for. `response` is the latest one.

    In an assessment each exercise has a `variant` of its own, and `closed_at` is in seconds since 1970. Both are 0 in
    practice.
    """

    outcome: Outcome = "open"
    tries: int = 0
    response: float | None = None
    variant: int = 0
    closed_at: int = 0

    @property
    def is_closed(self) -> bool:
        return self.outcome in ("solved", "shown")


class LabRecord(NamedTuple):
    """A lab work as it was last checked: how many of its entries were right, and all of them, in SI.

    In an LMS a lab work `awaits_hand_in` until the student hands it in, since finishing it may end the attempt.
    """

    right: int = 0
    readings: tuple[float | None, ...] = ()
    awaits_hand_in: bool = False

    @property
    def percent(self) -> int:
        return 100 * self.right // max(len(self.readings), 1)

    @property
    def is_filled(self) -> bool:
        """Whether every entry has been made, rightly or not."""
        return bool(self.readings) and None not in self.readings

    @property
    def is_done(self) -> bool:
        return self.is_filled and not self.awaits_hand_in


@dataclass(frozen=True)
class Progress:
    """`predictions` holds the option picked, under `lesson/prediction`. `answers`, `labs` and their
    `conclusions` belong to `variant`.

    In an LMS, `began` is when the attempt began, in milliseconds since 1970.
    """

    variant: int = 1
    name: str = ""
    predictions: dict[str, int] = field(default_factory=dict)
    answers: dict[str, Record] = field(default_factory=dict)
    began: int = 0
    labs: dict[str, LabRecord] = field(default_factory=dict)
    conclusions: dict[str, str] = field(default_factory=dict)

    @property
    def has_work(self) -> bool:
        return bool(self.predictions or self.answers or self.labs or self.conclusions)

    @property
    def for_lms(self) -> "Progress":
        """The progress without the conclusions of lab works, for which an LMS has no room."""
        return replace(self, conclusions={})

    def lab(self, name: str) -> LabRecord:
        return self.labs.get(name, LabRecord())

    def with_lab(self, name: str, record: LabRecord) -> "Progress":
        return replace(self, labs=self.labs | {name: record})

    def record(self, exercise: str) -> Record:
        return self.answers.get(exercise, Record())

    def variant_in(self, exercise: str) -> int:
        return self.record(exercise).variant or self.variant

    def picked(self, lesson: str, prediction: str) -> int | None:
        return self.predictions.get(f"{lesson}/{prediction}")

    def has_finished(self, lesson: Lesson) -> bool:
        return all(self.picked(lesson.id, prediction.id) for prediction in lesson.predictions)

    def predicted(self, lesson: str, prediction: str, option: int) -> "Progress":
        """The progress with this prediction. The first one stands, and a later one changes nothing."""
        return replace(self, predictions={f"{lesson}/{prediction}": option} | self.predictions)

    def answered(self, task: Task, response: float) -> "Progress":
        """The progress with this response. The same response twice running counts as one try."""
        before, response = self.record(task.exercise.id), float(f"{response:.6g}")
        if response == before.response:
            return self
        outcome: Outcome = "solved" if task.mark(response).is_right else "hinted"
        return self._with(task.exercise.id, Record(outcome, min(before.tries + 1, _MOST_TRIES), response))

    def helped(self, exercise: str, outcome: Literal["hinted", "shown"]) -> "Progress":
        return self._with(exercise, self.record(exercise)._replace(outcome=outcome))

    def stamped(self, task: Task, now: float) -> "Progress":
        """For an assessment: tie an exercise's record to the task that was set, and note when it closed."""
        record = self.record(task.exercise.id)
        closed_at = record.closed_at or int(now) * record.is_closed
        stamped = record._replace(variant=task.variant, closed_at=closed_at)
        return replace(self, answers=self.answers | {task.exercise.id: stamped})

    def _with(self, exercise: str, record: Record) -> "Progress":
        return self if self.record(exercise).is_closed else replace(self, answers=self.answers | {exercise: record})


def write_progress(progress: Progress) -> str:
    """One line of ASCII, in the earliest version that holds it, so that it opens in as many copies as it can."""
    answers = {name: record if record.variant else record[:3] for name, record in progress.answers.items()}
    is_assessed = any(record.variant for record in progress.answers.values())
    version = 3 if progress.labs or progress.conclusions else 2 if is_assessed else 1
    content = {"format": FORMAT, "version": version, **vars(progress), "answers": answers}
    content["labs"] = {name: record[:2] for name, record in progress.labs.items()}
    content["open_labs"] = [name for name, record in progress.labs.items() if record.awaits_hand_in]
    kept = {key: value for key, value in content.items() if value or key not in _OPTIONAL_KEYS}
    return json.dumps(kept, separators=(",", ":"))


def write_resume(progress: Progress) -> str:
    """The progress as an LMS's suspend data. It is compressed if it would not fit otherwise."""
    text = write_progress(progress.for_lms)
    if len(text) <= _MOST_PLAIN_RESUME:
        return text
    packed = base64.b64encode(zlib.compress(text.encode(), 9)).decode()
    return json.dumps({"format": FORMAT, "version": 3, "packed": packed}, separators=(",", ":"))


def _unpacked(packed: Any) -> Any:
    try:
        return read_json(
            zlib.decompressobj().decompress(base64.b64decode(packed), _MOST_UNPACKED).decode(), parse_int=float
        )
    except (ValueError, TypeError, zlib.error, InputError) as error:
        raise InputError("learn.progress_cut") from error


def is_progress(text: str) -> bool:
    return bool(_SIGNATURE.search(text))


def read_progress(text: str) -> Progress:
    """Raises `InputError`. Work on lessons and exercises that this copy lacks is kept."""
    try:
        content = read_json(text, parse_int=float)
    except InputError as error:
        raise InputError("learn.progress_cut") from error
    if isinstance(content, dict) and content.get("version") == 3 and "packed" in content:
        content = _unpacked(content["packed"])
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise InputError("learn.progress_damaged", part="format")
    if not _is_count(content.get("version"), 1, 1000):
        raise InputError("learn.progress_damaged", part="version")
    if content["version"] > PROGRESS_VERSION:
        raise InputError("learn.progress_version", known=PROGRESS_VERSION)
    checks: dict[str, Callable[[Any], bool]] = {
        "variant": lambda value: _is_count(value, 1, MOST_VARIANT),
        "name": lambda value: _is_text(value, MOST_NAME),
        "predictions": lambda value: _is_table(value) and all(_is_count(n, 1, 99) for n in value.values()),
        "answers": lambda value: _is_table(value) and all(map(_is_record, value.values())),
        "began": lambda value: value is None or _is_count(value, 0, _LATEST_MS),
        "labs": lambda value: value is None or (_is_table(value) and all(map(_is_lab, value.values()))),
        "open_labs": lambda value: value is None or isinstance(value, list),
        "conclusions": lambda value: (
            value is None or (_is_table(value) and all(_is_text(text, MOST_CONCLUSIONS) for text in value.values()))
        ),
    }
    for part, is_sound in checks.items():
        if not is_sound(content.get(part)):
            raise InputError("learn.progress_damaged", part=part)
    return Progress(
        int(content["variant"]),
        content["name"],
        {name: int(option) for name, option in content["predictions"].items()},
        {
            name: Record(outcome, int(tries), given, *map(int, stamp))
            for name, (outcome, tries, given, *stamp) in content["answers"].items()
        },
        int(content.get("began") or 0),
        {
            name: LabRecord(int(right), tuple(given), name in (content.get("open_labs") or ()))
            for name, (right, given) in (content.get("labs") or {}).items()
        },
        content.get("conclusions") or {},
    )


def _is_count(value: Any, low: int, high: int) -> bool:
    return isinstance(value, float) and value.is_integer() and low <= value <= high


def _is_text(value: Any, limit: int) -> bool:
    return isinstance(value, str) and len(value) <= limit and value.encode(errors="ignore").decode() == value


def _is_table(value: Any) -> bool:
    return isinstance(value, dict) and len(value) <= 1000 and all(_is_text(name, 60) for name in value)


def _is_lab(value: Any) -> bool:
    if not (isinstance(value, list) and len(value) == 2 and isinstance(value[1], list)):
        return False
    are_numbers = all(each is None or (isinstance(each, float) and math.isfinite(each)) for each in value[1])
    return are_numbers and len(value[1]) <= _MOST_READINGS and _is_count(value[0], 0, len(value[1]))


def _is_record(value: Any) -> bool:
    if not isinstance(value, list) or len(value) not in (3, 5):
        return False
    outcome, tries, response, *stamp = value
    if stamp and not (_is_count(stamp[0], 1, MOST_VARIANT) and _is_count(stamp[1], 0, _LATEST_MS)):
        return False
    is_response = isinstance(response, float) and math.isfinite(response)
    was_tried = _is_count(tries, 1, _MOST_TRIES) and is_response
    return outcome in get_args(Outcome) and (was_tried or (outcome != "solved" and [tries, response] == [0, None]))
