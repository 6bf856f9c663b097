"""What the place's buttons do, and the fields that stay out of the link."""

from collections.abc import Callable
from dataclasses import replace
from typing import Literal

from dipolelab.inputs.link import write_link
from dipolelab.learn.exercises import EXERCISES
from dipolelab.learn.labs import LABS
from dipolelab.learn.progress import MOST_CONCLUSIONS, MOST_NAME, Progress, read_progress, write_progress
from dipolelab.learn.task import Task
from dipolelab.messages import InputError
from dipolelab.page.learn import handing_out, keeping, lab, launch
from dipolelab.page.learn.desk import Desk
from dipolelab.page.learn.keeping import Draft
from dipolelab.page.learn.names import CONTROLS
from dipolelab.page.place import Context

_MOST_DRAFT = 200


def typed(context: Context, name: str, text: str) -> None:
    desk = Desk(context)
    if name == "student":
        desk.save(replace(desk.progress, name=text[:MOST_NAME]))
    elif name == "answer" and desk.page in EXERCISES:
        keeping.save_draft(context, desk.task(desk.page), Draft(text[:_MOST_DRAFT]))
    elif name == "conclusions" and desk.page in LABS:
        written = text[:MOST_CONCLUSIONS].encode(errors="replace").decode()
        keeping.save_conclusions(context, desk.progress, desk.page, written)
    elif name.startswith(lab.CELL) and desk.page in LABS:
        owner = (desk.page, desk.progress.variant)
        drafts = keeping.load_lab_drafts(context, *owner) | {int(name.removeprefix(lab.CELL)): text[:_MOST_DRAFT]}
        keeping.save_lab_drafts(context, *owner, drafts)


def open_progress(context: Context, text: str) -> None:
    _adopt(context, read_progress(text))


def _refuse_in_lms(context: Context) -> None:
    if Desk(context).is_in_lms:
        raise InputError("lms.keeps_progress")


def _adopt(context: Context, progress: Progress) -> None:
    _refuse_in_lms(context)
    keeping.displace(context, progress)
    context.texts |= {"learn": "report", "variant": str(progress.variant)}


def _focus(desk: Desk, id_: str) -> None:
    desk.context.effects.append({"kind": "focus", "id": id_})


def _predict(desk: Desk, argument: str) -> None:
    """The argument is `lesson/prediction/option`. The figure is then set up for the trial."""
    for lesson in desk.course.lessons.values():
        for prediction in lesson.predictions:
            for option in range(1, len(prediction.options) + 1):
                if argument == f"{lesson.id}/{prediction.id}/{option}":
                    desk.save(desk.progress.predicted(lesson.id, prediction.id, option))
                    if lesson.id == desk.page:
                        for name in CONTROLS:
                            desk.context.texts.pop(name, None)
                        desk.context.texts |= prediction.start
                    return
    raise InputError("input.unknown_action")


def _open_task(desk: Desk) -> Task:
    if desk.page not in EXERCISES or "variant" in desk.context.reading.errors:
        raise InputError("input.unknown_action")
    return desk.task(desk.page)


def _check(desk: Desk, _: str) -> None:
    """An answer that cannot be read costs no try."""
    context, task = desk.context, _open_task(desk)
    if control := task.exercise.control:
        if control.name in context.reading.errors:
            return _focus(desk, f"input-{control.name}")
        response = context.reading.values[control.name]
    else:
        draft = keeping.load_draft(context, task)
        try:
            response = task.read(draft.text, desk.lang.decimal_mark)
        except InputError:
            return keeping.save_draft(context, task, draft._replace(is_refused=True))
    progress = desk.progress.answered(task, response)
    desk.save_work(task, progress)
    if progress.record(desk.page).is_closed:
        _focus(desk, "feedback")
    return None


def _help(desk: Desk, outcome: Literal["hinted", "shown"]) -> None:
    desk.save_work(_open_task(desk), desk.progress.helped(desk.page, outcome))
    _focus(desk, "feedback")


def _download(desk: Desk, progress: Progress, ending: str = "") -> None:
    desk.context.download(f"progress-{progress.variant}{ending}.json", "application/json", write_progress(progress))


def _restart(desk: Desk, _: str) -> None:
    _refuse_in_lms(desk.context)
    keeping.displace(desk.context, Progress(desk.progress.variant))


def _bring_back(desk: Desk, _: str) -> None:
    _refuse_in_lms(desk.context)
    progress = keeping.read_store(desk.context, keeping.REPLACED)
    desk.context.stores[keeping.REPLACED] = ""
    _adopt(desk.context, progress)


def _reply(desk: Desk, reply: str) -> None:
    """The launch is settled with this reply when the page is next drawn."""
    desk.context.stores[launch.REPLY] = reply


def _copy_assignment(desk: Desk, _: str) -> None:
    desk.context.reading.checked()
    desk.context.effects.append({"kind": "copy-link", "link": write_link(desk.assignment.link_state())})


ACTIONS: dict[str, Callable[[Desk, str], None]] = {
    "predict": _predict,
    "to-figure": lambda desk, _: _focus(desk, "live"),
    "check": _check,
    "hint": lambda desk, _: _help(desk, "hinted"),
    "give-up": lambda desk, _: _help(desk, "shown"),
    "export": lambda desk, _: _download(desk, desk.progress),
    "restart": _restart,
    "bring-back": _bring_back,
    "export-earlier": lambda desk, _: _download(desk, keeping.read_store(desk.context, keeping.REPLACED), "-earlier"),
    "reply": _reply,
    "copy-assignment": _copy_assignment,
    "package": handing_out.package,
}
