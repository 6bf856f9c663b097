"""Reading a lesson's file into its parts. docs/learn.md describes the format."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from dipolelab.inputs.link import read_link
from dipolelab.learn.drawings import DRAWINGS
from dipolelab.learn.exercises import EXERCISES
from dipolelab.learn.live import FIGURES
from dipolelab.learn.live.figure import LiveFigure
from dipolelab.learn.source import Line, numbered
from dipolelab.messages import InputError

NAME = re.compile(r"[a-z][a-z0-9-]{0,23}")

_BOXES = ("figure", "predict", "drawing", "example", "derivation", "misprint", "summary")
_SETTING = re.compile(r"(figure|exercises|start|try)\s*:\s*(.*)", re.I)


class Passage(NamedTuple):
    """`kind` is "text" or that of a box; "figure" only marks a spot. A drawing and an example have a `name`."""

    kind: str
    lines: tuple[Line, ...]
    name: str = ""


@dataclass(frozen=True, eq=False)
class Prediction:
    """`right` counts from 1. `start` is the state of the figure from which to try it, as `trial` says."""

    id: str
    question: tuple[Line, ...]
    options: tuple[Line, ...]
    right: int
    start: dict[str, str]
    trial: Line
    explanation: tuple[Line, ...]


@dataclass(frozen=True, eq=False)
class Lesson:
    id: str
    heading: Line
    figure: LiveFigure
    exercises: tuple[str, ...]
    parts: tuple[Passage | Prediction, ...]

    @property
    def title(self) -> str:
        return self.heading.text.lstrip("# ")

    @property
    def predictions(self) -> list[Prediction]:
        return [part for part in self.parts if isinstance(part, Prediction)]


def read_lesson(id_: str, file: str, content: bytes) -> Lesson:
    """Raises `InputError`, with the file and the line."""
    lines = numbered(file, content)
    heading = next((line for line in lines if line.text), lines[0])
    if not re.match(r"#\s*[^#\s]", heading.text):
        raise heading.fault("no_title")
    body, settings = _take_settings(lines[heading.number :], "figure", "exercises")
    named = settings.get("figure", heading._replace(text=""))
    if named.text not in FIGURES:
        raise named.fault("unknown_figure", options=", ".join(FIGURES))
    figure = FIGURES[named.text]
    exercises = tuple(settings["exercises"].text.replace(",", " ").split()) if "exercises" in settings else ()
    for name in exercises:
        if name not in EXERCISES:
            raise settings["exercises"].fault("unknown_exercise", name=name)
    lesson = Lesson(id_, heading, figure, exercises, tuple(_parts(body, figure)))
    names = [prediction.id for prediction in lesson.predictions]
    if not names or len(set(names)) < len(names):
        raise heading.fault("predictions")
    if sum(isinstance(part, Passage) and part.kind == "figure" for part in lesson.parts) != 1:
        raise heading.fault("one_figure")
    return lesson


def figure_state(line: Line, text: str, figure: LiveFigure) -> dict[str, str]:
    """Settings such as `length=0.5wl radius=1mm`, checked against the figure's parameters."""
    texts, faults = read_link("&".join(text.split()))
    known = [parameter.name for parameter in figure.parameters]
    if faults or not texts.keys() <= set(known):
        raise line.fault("bad_settings", text=text, options=", ".join(known))
    try:
        figure.values(texts)
    except InputError as error:
        raise line.fault("bad_value", text=text, cause=error.message) from error
    return texts


def _take_settings(lines: list[Line], *names: str) -> tuple[list[Line], dict[str, Line]]:
    """The other lines, and the values of those that read `name: value`."""
    others, settings = [], {}
    for line in lines:
        found = _SETTING.fullmatch(line.text)
        if not found or found[1].lower() not in names:
            others.append(line)
        elif found[1].lower() in settings:
            raise line.fault("repeated", name=found[1])
        else:
            settings[found[1].lower()] = line._replace(text=found[2])
    return others, settings


def _parts(lines: list[Line], figure: LiveFigure) -> Iterator[Passage | Prediction]:
    opening: Line | None = None
    held: list[Line] = []
    for line in lines:
        if not line.text.startswith(":::"):
            held.append(line)
            continue
        words = line.text.lstrip(":").split()
        if opening and words:
            raise opening.fault("not_closed")
        if opening:
            kind, *name = opening.text.lstrip(":").split()
            yield (
                _prediction(opening, " ".join(name), held, figure)
                if kind == "predict"
                else _box(opening, kind, " ".join(name), held)
            )
        elif not words or words[0] not in _BOXES:
            raise line.fault("unknown_box", options=", ".join(_BOXES))
        else:
            yield Passage("text", tuple(held))
        if words == ["figure"]:
            yield Passage("figure", ())
        opening, held = line if words and words != ["figure"] else None, []
    if opening:
        raise opening.fault("not_closed")
    yield Passage("text", tuple(held))


def _box(opening: Line, kind: str, name: str, lines: list[Line]) -> Passage:
    if kind == "drawing" and name not in DRAWINGS:
        raise opening.fault("unknown_drawing", options=", ".join(DRAWINGS))
    if kind == "example" and name not in EXERCISES:
        raise opening.fault("unknown_exercise", name=name)
    return Passage(kind, tuple(lines), name)


def _prediction(opening: Line, name: str, lines: list[Line], figure: LiveFigure) -> Prediction:
    if not NAME.fullmatch(name):
        raise opening.fault("bad_name", name=name)
    lines, settings = _take_settings(lines, "start", "try")
    options = [line for line in lines if re.match(r"[-+]\s", line.text)]
    rights = [number for number, line in enumerate(options, 1) if line.text[0] == "+"]
    if len(options) < 2 or len(rights) != 1:
        raise opening.fault("options")
    question = tuple(line for line in lines if line.number < options[0].number)
    explanation = tuple(line for line in lines if line.number > options[0].number and line not in options)
    if "try" not in settings or not all(any(line.text for line in part) for part in (question, explanation)):
        raise opening.fault("incomplete")
    start = figure_state(settings["start"], settings["start"].text, figure) if "start" in settings else {}
    if not start.keys() <= {control.name for control in figure.controls}:
        names = ", ".join(control.name for control in figure.controls)
        raise settings["start"].fault("bad_settings", text=settings["start"].text, options=names)
    shown = tuple(line._replace(text=line.text[1:].strip()) for line in options)
    return Prediction(name, question, shown, rights[0], start, settings["try"], explanation)
