"""For the lecturer: setting an assignment, and printing its variants and their answer key."""

from collections.abc import Callable

from dipolelab.inputs.link import write_link
from dipolelab.language import Language
from dipolelab.learn.assignment import MARKING, PASS_MARK, Assignment
from dipolelab.learn.exercises import EXERCISES
from dipolelab.learn.labs import LABS
from dipolelab.learn.labs.key import right_entries
from dipolelab.learn.labs.plan import Lab
from dipolelab.learn.quiz import VARIANTS
from dipolelab.learn.task import Task
from dipolelab.page.learn import handing_out
from dipolelab.page.learn.desk import Desk
from dipolelab.page.learn.lab import filled_tables, in_unit, statement
from dipolelab.page.parts import controls
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.views.markup import Content, Html, el, rich, table

DrawSheet = Callable[[Language, int, list[Task]], Html]


def _box(desk: Desk, parameter: str, name: str) -> Html:
    kind = EXERCISES[name].kind if name in EXERCISES else None
    note = desk.lang(f"learn.kind_{kind}") if kind in ("choice", "design") else ""
    box = el(
        "input", type="checkbox", name=parameter, value=name, checked=name in desk.context.reading.values[parameter]
    )
    return el("label", box, el("span", desk.title(name), el("small", " ", note) if note else None))


def lecturer_page(desk: Desk) -> Html:
    lang, assignment = desk.lang, desk.assignment
    groups = [
        el(
            "fieldset",
            el("legend", lesson.title, class_="unseen"),
            el("strong", _box(desk, "lessons", name)),
            [_box(desk, "exercises", e) for e in lesson.exercises],
            [_box(desk, "labs", lab.id) for lab in LABS.values() if lab.lesson == name],
            class_="card ticks",
        )
        for name, lesson in desk.course.lessons.items()
    ]
    everything = {
        "lessons": ",".join(desk.course.lessons),
        "exercises": ",".join(desk.course.exercises),
        "labs": ",".join(LABS),
    }
    giving = [
        desk.control(MARKING, lang(f"learn.marking_note_{'assessment' if assignment.is_assessment else 'practice'}")),
        desk.control(PASS_MARK),
        controls.action(lang("learn.copy_assignment"), "copy-assignment", class_="primary"),
        el("a", lang("learn.as_student"), href=f"#{write_link(assignment.link_state())}"),
    ]
    printing = [desk.control(VARIANTS), desk.go("sheets"), desk.go("key")]
    return desk.article(
        "lecturer",
        el("p", lang("learn.not_secure"), class_="warnings"),
        el("h3", lang("learn.give")),
        el(
            "p",
            lang(
                "learn.chosen",
                lessons=len(assignment.lessons),
                exercises=len(assignment.exercises),
                labs=len(assignment.labs),
            ),
        ),
        el("div", el("div", giving, class_="card row"), el("div", printing, class_="card row"), class_="cards"),
        el("h3", lang("learn.choose")),
        el(
            "div",
            controls.setter(lang("learn.tick_all"), everything),
            controls.setter(lang("learn.tick_none"), dict.fromkeys(everything, "")),
            class_="buttons",
        ),
        el("div", groups, class_="cards"),
        el("h3", lang("lms.heading")),
        handing_out.cards(desk),
    )


def _sheet(lang: Language, variant: int, tasks: list[Task]) -> Html:
    items = [
        el(
            "li",
            el("p", rich(task.statement(lang))),
            el("ol", [el("li", rich(text)) for text in task.options(lang)]) if task.problem.options else None,
        )
        for task in tasks
    ]
    heading = [el("h3", lang("learn.variant", variant=variant)), el("p", lang("learn.name_line"))]
    return el("section", heading, el("ol", items, class_="tasks"), class_="sheet")


def _key(lang: Language, variant: int, tasks: list[Task]) -> Html:
    rows = [
        (
            f"{number}. {task.exercise.title(lang)}",
            rich(task.spell(task.problem.answer, lang)),
            "± " + lang.quantity(task.exercise.tolerance, "%") if task.exercise.tolerance else "",
        )
        for number, task in enumerate(tasks, 1)
    ]
    head = [lang("learn.exercise"), lang("learn.answer"), lang("learn.tolerance")]
    return table(lang("learn.variant", variant=variant), head, rows)


def _lab_part(lang: Language, lab: Lab, variant: int, has_key: bool) -> Steps[Content]:
    """A lab work's data for a variant, and its tables: filled for the lecturer, or empty for the student."""
    plan = lab.plan(variant)
    cells = [""] * len(plan.entries)
    if has_key:
        rights = yield from right_entries(lab, variant)
        cells = [in_unit(lang, entry, right, 4) for entry, right in zip(plan.entries, rights, strict=True)]
    title = f"{lang('learn.variant', variant=variant)}. {lang(f'lab.{lab.id}_title')}"
    parts = [el("h3", title), el("p", rich(statement(lang, lab, variant))), filled_tables(lang, plan, iter(cells))]
    return el("section", parts, class_="sheet")


def _variants(sheet: DrawSheet, lang: Language, assignment: Assignment, count: int) -> Steps[list[Content]]:
    sheets: list[Content] = []
    for variant in range(1, count + 1):
        tasks, done = [EXERCISES[name].task(variant) for name in assignment.exercises], variant / count
        sheets += [sheet(lang, variant, tasks)] if tasks else []
        for name in assignment.labs:
            sheets.append((yield from stage(_lab_part(lang, LABS[name], variant, sheet is _key), done, done)))
        yield done
    return sheets


def _printed(desk: Desk, sheet: DrawSheet) -> Html:
    lang, has_work = desk.lang, bool(desk.assignment.exercises or desk.assignment.labs)
    count = int(desk.context.reading.values["variants"])
    sheets = desk.context.later.get(_variants, sheet, lang, desk.assignment, count) if has_work else None
    note = el("p", lang("page.waiting" if has_work else "learn.no_exercises"), class_="waiting")
    tools = [controls.command(lang("page.print"), "print", class_="primary", disabled=not sheets), desk.go("lecturer")]
    return desk.article("paper", desk.personal(sheets or note), tools=tools)


def sheets_page(desk: Desk) -> Html:
    return _printed(desk, _sheet)


def key_page(desk: Desk) -> Html:
    return _printed(desk, _key)
