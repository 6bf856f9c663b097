"""The course in one language, read from its folder, and the check that all of its files are sound and agree."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from dipolelab.language import LANGUAGES, language
from dipolelab.learn.exercises import EXERCISES
from dipolelab.learn.glossary import Entry, read_glossary
from dipolelab.learn.labs import LABS
from dipolelab.learn.lessons import NAME, Lesson, Passage, read_lesson
from dipolelab.learn.prose import prose
from dipolelab.learn.source import FOLDER, Line

# Lessons and exercises share one set of names with these pages.
OTHER_PAGES = ("contents", "glossary", "report", "lecturer", "sheets", "key")

# What a link or a package means if it names no work. It must never change, or running courses' marks would move.
BASIC_LESSONS = (
    "effective-length", "radio-link", "radiation", "impedance", "bandwidth", "vertical", "tuning", "limits",
)  # fmt: skip

_GLOSSARY = "glossary.txt"


@dataclass(frozen=True, eq=False)
class Course:
    lessons: dict[str, Lesson]
    glossary: dict[str, Entry]

    @property
    def exercises(self) -> tuple[str, ...]:
        """The exercises that the lessons name, in their order."""
        return self.exercises_of(self.lessons)

    def exercises_of(self, lessons: Iterable[str]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for lesson in lessons for name in self.lessons[lesson].exercises))


@cache
def course(code: str = "en") -> Course:
    """Every language has the same lessons, predictions and exercises."""
    return read_course(FOLDER / code)


def read_course(folder: Path) -> Course:
    found: list[tuple[int, Lesson]] = []
    for path in sorted(folder.glob("*.md")):
        file = f"{folder.name}/{path.name}"
        named = re.fullmatch(rf"(\d+)-({NAME.pattern})", path.stem)
        if not named or named[2] in (*OTHER_PAGES, *EXERCISES, *LABS, *(lesson.id for _, lesson in found)):
            raise Line(file, 1, "").fault("bad_file_name")
        found.append((int(named[1]), read_lesson(named[2], file, path.read_bytes())))
    lessons = {lesson.id: lesson for _, lesson in sorted(found, key=lambda pair: pair[0])}
    return Course(lessons, read_glossary(f"{folder.name}/{_GLOSSARY}", (folder / _GLOSSARY).read_bytes()))


def check_texts(folder: Path = FOLDER) -> None:
    """Raises `InputError` at the first mistake in any file."""
    courses = {code: read_course(folder / code) for code in LANGUAGES}
    for code, own in courses.items():
        for lesson in own.lessons.values():
            for lines in _passages(lesson):
                prose(lines, language(code), lesson.figure)
        for other_code, other in courses.items():
            for lesson in own.lessons.values():
                twin = other.lessons.get(lesson.id)
                if twin is None or _outline(twin) != _outline(lesson):
                    raise lesson.heading.fault("lessons_differ", other=other_code)
            for name, entry in own.glossary.items():
                if name not in other.glossary:
                    raise entry.line.fault("term_missing", name=name, other=other_code)


def _passages(lesson: Lesson) -> list[tuple[Line, ...]]:
    passages = [part.lines for part in lesson.parts if isinstance(part, Passage)]
    for prediction in lesson.predictions:
        passages += [prediction.question, prediction.explanation, (prediction.trial,)]
        passages += [(option,) for option in prediction.options]
    return passages


def _outline(lesson: Lesson) -> object:
    """What progress relies on, whichever language it was made in."""
    return lesson.figure, lesson.exercises, [(p.id, len(p.options), p.right) for p in lesson.predictions]
