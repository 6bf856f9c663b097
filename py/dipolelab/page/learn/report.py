"""The score sheet: who, which variant, what was asked and what was answered."""

from dipolelab.learn.assignment import credit
from dipolelab.learn.progress import MOST_NAME
from dipolelab.page.learn import keeping
from dipolelab.page.learn.desk import Desk
from dipolelab.page.parts import controls
from dipolelab.views.markup import Content, Html, el, rich, table


def _lesson_row(desk: Desk, name: str) -> list[Content]:
    predictions = desk.course.lessons[name].predictions
    right = sum(desk.progress.picked(name, prediction.id) == prediction.right for prediction in predictions)
    return [desk.title(name), desk.lang(f"learn.state_{desk.state(name)}"), f"{right} / {len(predictions)}"]


def _lab_row(desk: Desk, name: str) -> list[Content]:
    record = desk.progress.lab(name)
    key = "lab.not_handed_in" if record.awaits_hand_in else "learn.credit"
    return [desk.title(name), desk.lang(key, percent=record.percent)]


def _exercise_entry(desk: Desk, name: str) -> Html:
    lang, task, record = desk.lang, desk.task(name), desk.progress.record(name)
    words = [lang(f"learn.state_{desk.state(name)}").capitalize() + "."]
    if record.response is not None:
        words.append(lang("learn.given", answer=task.spell(record.response, lang), tries=record.tries))
    words.append(lang("learn.credit", percent=credit(name, record)))
    return el(
        "li",
        el(
            "p",
            el("strong", title := desk.title(name), " " if title.endswith("?") else ". "),
            rich(task.statement(lang)),
        ),
        el("p", rich(" ".join(words)), class_="verdict right" if record.outcome == "solved" else "verdict"),
    )


def name_field(desk: Desk) -> Html | None:
    """The field for the student's name. There is none in an LMS, which gives the name itself."""
    box = el("input", type="text", name="student", value=desk.progress.name, maxlength=MOST_NAME, autocomplete="name")
    return (
        None
        if desk.context.stores.get("lms-name")
        else el("label", desk.lang("learn.your_name"), box, class_="student")
    )


def report_page(desk: Desk) -> Html:
    lang, progress, assignment = desk.lang, desk.progress, desk.assignment
    score = assignment.score(progress)
    facts = [
        (lang("learn.marking"), lang(f"learn.marking_{'assessment' if assignment.is_assessment else 'practice'}")),
        (lang("learn.student"), progress.name or "—"),
        (lang("learn.field_variant"), str(progress.variant)),
        (lang("learn.progress"), lang("learn.score", done=score.done, count=score.total, percent=score.percent)),
        (
            lang("learn.result"),
            lang("learn.passed" if score.is_passed else "learn.not_passed", mark=assignment.pass_mark),
        ),
    ]
    head = [lang("learn.lesson"), lang("learn.result"), lang("learn.predictions_right")]
    lessons = [_lesson_row(desk, name) for name in assignment.lessons]
    exercises = [_exercise_entry(desk, name) for name in assignment.exercises]
    labs = [_lab_row(desk, name) for name in assignment.labs]
    earlier = ("lms.save_earlier", "export-earlier") if desk.is_in_lms else ("learn.bring_back", "bring-back")
    tools = [
        controls.command(lang("page.print"), "print", class_="primary"),
        controls.action(lang("learn.export"), "export"),
        None
        if desk.is_in_lms
        else [controls.command(lang("page.open"), "open"), controls.action(lang("learn.restart"), "restart")],
        controls.action(lang(earlier[0]), earlier[1]) if desk.context.stores.get(keeping.REPLACED) else None,
    ]
    content = desk.personal(
        name_field(desk),
        table(lang("learn.subject"), (), facts),
        table(lang("learn.lessons"), head, lessons) if lessons else None,
        table(lang("learn.labs"), (), labs) if labs else None,
        [el("h3", lang("learn.exercises")), el("ol", exercises, class_="tasks")] if exercises else None,
        el("p", lang("learn.self_marked"), class_="hint"),
    )
    return desk.article("paper", content, tools=tools)
