"""What every page of the place starts from: its parameters, the assignment and the student's progress."""

import time
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from dipolelab.inputs.link import read_link
from dipolelab.inputs.parameters import Choice, Parameter, Text, read_all
from dipolelab.learn.assignment import VARIANT, assignment_parameters, read_assignment
from dipolelab.learn.course import course
from dipolelab.learn.exercises import EXERCISES
from dipolelab.learn.labs import LABS
from dipolelab.learn.marks import marks, variant_of
from dipolelab.learn.progress import MOST_NAME, Progress
from dipolelab.learn.quiz import SEED, VARIANTS
from dipolelab.learn.seen import read_seen, write_seen
from dipolelab.learn.task import Task
from dipolelab.page.learn import keeping, launch
from dipolelab.page.learn.names import CONTROLS
from dipolelab.page.parts import controls, form
from dipolelab.page.place import Context
from dipolelab.views.markup import Content, Html, el

_OWN = (
    Text(name="learn", default="contents"),
    Text(name="table"),
    Choice(name="projector", default="off", options=("off", "on")),
    VARIANT,
    VARIANTS,
    SEED,
)


def _page(texts: dict[str, str]) -> str:
    return texts.get("learn", "").strip().lower() or "contents"


def parameters_for(texts: dict[str, str]) -> tuple[Parameter, ...]:
    page = _page(texts)
    lesson, exercise = course().lessons.get(page), EXERCISES.get(page)
    on_page = lesson.figure.parameters if lesson else (exercise.control,) if exercise and exercise.control else ()
    return (*_OWN, *assignment_parameters(), *on_page)


class Desk:
    """In an LMS the page gives the stores `lms-assignment`, `lms-id` and `lms-name`, which overrule the link.

    There an `obstacle` may stand in place of the course, and nothing is then saved.
    """

    def __init__(self, context: Context) -> None:
        values, stores = context.reading.values, context.stores
        self.is_in_lms = "lms-assignment" in stores
        if self.is_in_lms:
            values = read_all(assignment_parameters(), read_link(stores["lms-assignment"])[0]).values
        self.context, self.lang = context, context.lang
        self.page = _page(context.texts)
        self.course = course(context.lang.code)
        self.assignment = read_assignment(values, context.lang.code)
        variant = int(values["variant"]) if values.get("variant") else None
        keeping.take_back(context)
        has_launched = self.is_in_lms and launch.take_up(context, self.assignment)
        self.obstacle = launch.obstacle(context)
        if self.is_in_lms:
            # In an assessment the launch has given this attempt its variant.
            is_given = self.assignment.is_assessment and stores.get(keeping.STORE)
            variant = None if is_given else variant_of(stores["lms-id"])
        self.progress = keeping.load(context, variant)
        self.seen = read_seen(stores.get(keeping.SEEN, ""))
        if self.assignment.is_assessment:
            self.progress = self.seen.assessed(self.progress, self.assignment.exercises)
        if stores.get("lms-name"):
            self.progress = replace(self.progress, name=stores["lms-name"][:MOST_NAME])
        if has_launched:
            self._report(keeping.read_store(context, keeping.STORE) if self.is_unrecorded else self.progress)

    @property
    def is_unrecorded(self) -> bool:
        """Whether an LMS has opened the course for a review or a preview."""
        return keeping.UNRECORDED in self.context.stores

    def _report(self, progress: Progress) -> None:
        self.context.effects.append({"kind": "marks", "marks": marks(self.assignment, progress, self.page)})

    def save(self, progress: Progress) -> None:
        """Keep new work. After its launch a page writes to an LMS only here, since its record may have grown stale."""
        if self.obstacle:
            return
        keeping.save(self.context, progress)
        if self.is_in_lms and not self.is_unrecorded and progress.for_lms != self.progress.for_lms:
            self._report(progress)

    def task(self, exercise: str) -> Task:
        is_unset = self.assignment.is_assessment and exercise not in self.progress.answers
        fresh = self.seen.fresh_task(exercise, self.progress.variant) if is_unset else None
        return fresh or EXERCISES[exercise].task(self.progress.variant_in(exercise))

    def save_work(self, task: Task, progress: Progress) -> None:
        """Keep `progress`, in which the student has just tried `task` or asked for help with it."""
        record = progress.record(task.exercise.id)
        if self.obstacle or record == self.progress.record(task.exercise.id):
            return
        if self.assignment.is_assessment:
            progress = progress.stamped(task, time.time())
        self.save(progress)
        if record.is_closed:
            self.context.stores[keeping.SEEN] = write_seen(self.seen.after(task, record.outcome))

    def outline(self) -> list[tuple[str, list[str]]]:
        """Each lesson of which anything is assigned, with its assigned exercises and lab works."""
        chosen = self.assignment
        groups = [
            (
                name,
                [e for e in it.exercises if e in chosen.exercises] + [w for w in chosen.labs if LABS[w].lesson == name],
            )
            for name, it in self.course.lessons.items()
        ]
        return [(name, exercises) for name, exercises in groups if exercises or name in chosen.lessons]

    def route(self) -> list[str]:
        """The assigned lessons and exercises in the order in which to do them."""
        pages = [page for name, exercises in self.outline() for page in (name, *exercises)]
        return [
            page for page in dict.fromkeys(pages) if page in self.assignment.lessons or page not in self.course.lessons
        ]

    def title(self, page: str) -> str:
        if lesson := self.course.lessons.get(page):
            return f"{list(self.course.lessons).index(page) + 1}. {lesson.title}"
        if page in LABS:
            return self.lang("lab.title", number=list(LABS).index(page) + 1, name=self.lang(f"lab.{page}_title"))
        return EXERCISES[page].title(self.lang) if page in EXERCISES else self.lang(f"learn.page_{page}")

    def state(self, page: str) -> str:
        """ "new", "started", "done", or "shown" for an exercise that was given up."""
        if lesson := self.course.lessons.get(page):
            begun = any(self.progress.picked(page, prediction.id) for prediction in lesson.predictions)
            return "done" if self.progress.has_finished(lesson) else "started" if begun else "new"
        if page in LABS:
            record = self.progress.lab(page)
            return "done" if record.is_done else "started" if record.readings else "new"
        return {"open": "new", "hinted": "started", "solved": "done", "shown": "shown"}[
            self.progress.record(page).outcome
        ]

    def go(self, page: str, text: str = "", also: Mapping[str, str] = {}, **attributes: Any) -> Html:
        """A button that opens a page. A link would not do, since a preview's link could not carry the assignment."""
        changes = {"learn": page, **also} | dict.fromkeys(CONTROLS, "")
        return controls.setter(text or self.title(page), changes, **attributes)

    def control(self, parameter: Parameter, note: str = "") -> Html:
        """A field, under this place's own label if it has one."""
        label = f"learn.field_{parameter.name}"
        return form.field(self.context, parameter, note, self.lang(label) if self.lang.has(label) else "")

    def article(self, kind: str, *content: Content, tools: Content = None) -> Html:
        """A page under its title, which is scrolled into view on arrival. Any but those for paper can be projected."""
        title = el("h2", self.title(self.page), id=f"title-{self.page}", data_reveal=True)
        is_projected = kind != "paper" and self.context.reading.values.get("projector") == "on"
        toggle = controls.toggle(self.lang("learn.projector"), "projector", "on", is_projected)
        heading = el("header", title, el("div", None if kind == "paper" else toggle, tools, class_="buttons"))
        classes = f"learn {kind} projected" if is_projected else f"learn {kind}"
        return el("article", heading, content, id=f"page-{self.page}", class_=classes)

    def personal(self, *content: Content) -> Html:
        """What depends on the variant, the assignment or the progress, and so is hidden in a preview."""
        return el("div", content, class_="card personal", data_waiting=self.lang("learn.loading"))

    def pager(self) -> Html:
        route = self.route()
        stops = ["contents", *route, "report"]
        here = stops.index(self.page) if self.page in route else None
        before, after = ("contents", "report") if here is None else (stops[here - 1], stops[here + 1])
        buttons = [
            self.go(before, f"← {self.title(before)}"),
            self.go(after, f"{self.title(after)} →", class_="primary", id="next"),
        ]
        return el("nav", buttons, class_="buttons pager", aria_label=self.lang("learn.pager"))
