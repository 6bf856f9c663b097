"""An exercise: the task, a place for the answer, and then the mistake, the hint and the solution."""

import numpy as np

from dipolelab.inputs.parameters import Quantity
from dipolelab.inputs.spelling import is_bare
from dipolelab.inputs.units import unit_named
from dipolelab.learn.assignment import credit
from dipolelab.learn.live.figure import point
from dipolelab.learn.paper import Gauge
from dipolelab.learn.progress import Record
from dipolelab.learn.task import Task
from dipolelab.messages import InputError
from dipolelab.page.learn import keeping
from dipolelab.page.learn.desk import Desk
from dipolelab.page.learn.lesson import label, readings
from dipolelab.page.parts import controls, form, panels
from dipolelab.views.chart import STYLES, Axis, Chart, Series
from dipolelab.views.figures import unit_of
from dipolelab.views.markup import Content, Html, el, rich

_SYMBOLS = {"length": "2l", "radius": "a", "coil": "L"}


def exercise_page(desk: Desk) -> Html:
    lang, task, record = desk.lang, desk.task(desk.page), desk.progress.record(desk.page)
    control, gauge = task.exercise.control, task.problem.gauge
    entry = _bench(desk, task, control, gauge) if control and gauge else None
    if not record.is_closed:
        buttons = [
            controls.action(lang("learn.check"), "check", id="check", class_="primary"),
            controls.action(lang("learn.hint"), "hint", id="hint") if record.outcome == "open" else None,
        ]
        entry = el("div", entry or _answer_field(desk, task), el("div", buttons, class_="buttons"), class_="answering")
    feedback = el("div", _feedback(desk, task, record), id="feedback", tabindex=-1, aria_live="polite")
    about = lang("learn.task_about", kind=lang(f"learn.kind_{task.exercise.kind}"), variant=task.variant)
    return desk.article(
        "exercise",
        desk.personal(
            el("p", about, class_="hint"), el("p", rich(task.statement(lang)), class_="lead"), entry, feedback
        ),
        desk.pager(),
    )


def _answer_field(desk: Desk, task: Task) -> Html:
    lang, draft = desk.lang, keeping.load_draft(desk.context, task)
    error = ""
    if draft.is_refused:
        try:
            task.read(draft.text, lang.decimal_mark)
        except InputError as refusal:
            error = lang.say(refusal.message)
    shared = {"name": "answer", "data_enter": "check", "aria_describedby": "note-answer"}
    if task.exercise.unit is None:
        options = [
            el(
                "label",
                el("input", type="radio", value=n, checked=draft.text == str(n), **shared),
                el("span", rich(text)),
            )
            for n, text in enumerate(task.options(lang), 1)
        ]
        remark = el("p", error, id="note-answer", class_="error", role="status")
        return el("fieldset", el("legend", lang("learn.answer")), options, remark, class_="choices")
    unit = unit_named(task.exercise.unit)
    symbol = lang.unit(unit.base, unit.power)
    note = lang("learn.answer_note" if symbol else "learn.number_note", unit=symbol, tolerance=task.exercise.tolerance)
    box = el(
        "input",
        type="text",
        id="input-answer",
        value=draft.text,
        autocomplete="off",
        spellcheck="false",
        aria_invalid="true" if error else None,
        **shared,
    )
    return el(
        "div",
        el("label", lang("learn.answer"), for_="input-answer"),
        el("span", box, el("span", symbol, class_="unit", hidden=not is_bare(draft.text)), class_="entry"),
        form.note_for("answer", error, note, role="status"),
        class_="typed-answer",
    )


def _bench(desk: Desk, task: Task, control: Quantity, gauge: Gauge) -> Html:
    """A design task's control, and what it does."""
    context, lang = desk.context, desk.lang
    setting = context.reading.values.get(control.name) or control.read(control.default, {}) or 0.0
    settings = np.geomspace(control.low, control.high, 33)
    name, reading = label(lang, gauge.key), gauge.read(setting)
    series = (
        Series(
            lang(f"page.model_{gauge.model}"),
            settings,
            np.array([gauge.read(value) for value in settings]),
            STYLES[gauge.model],
        ),
        Series(lang("learn.goal"), settings, np.full(len(settings), gauge.goal), STYLES["guide"]),
        point(name, setting, reading, STYLES[gauge.model]),
    )
    x = Axis(_SYMBOLS[control.name], control.dimension, (control.low, control.high))
    chart = Chart("design", name, x, (Axis(gauge.key[0].upper(), unit_of(gauge.key)),), series)
    return el(
        "div",
        el("div", desk.control(control, lang("learn.design_note", tolerance=task.exercise.tolerance)), class_="knobs"),
        readings(desk, [gauge.key], {gauge.key: reading}),
        panels.frame(context, chart),
        class_="bench stale" if control.name in context.reading.errors else "bench",
    )


def _feedback(desk: Desk, task: Task, record: Record) -> list[Content]:
    lang = desk.lang
    parts: list[Content] = []
    if record.response is not None:
        verdict = task.mark(record.response)
        given = lang("learn.given", answer=task.spell(record.response, lang), tries=record.tries)
        told = lang("learn.right") if verdict.is_right else lang("learn.wrong", cause=verdict.cause)
        words = [el("strong", rich(told)), el("br"), rich(given)]
        if record.outcome == "solved":
            words.append(rich(" " + lang("learn.credit", percent=credit(task.exercise.id, record))))
        parts.append(el("p", words, class_=f"verdict {'right' if verdict.is_right else 'wrong'}"))
    if record.outcome == "hinted":
        # Away from where the Hint button was, so that a double click on that cannot cost the marks.
        give_up = controls.action(lang("learn.give_up"), "give-up", id="give-up")
        parts.append(el("div", el("h3", lang("learn.hint")), el("p", rich(task.hint(lang))), give_up, class_="inset"))
    # In an assessment a solution is shown only when it is asked for, since those data can then never be set again.
    if record.outcome == "shown" or (record.is_closed and not desk.assignment.is_assessment):
        answer = el("p", el("strong", lang("learn.answer"), ": "), rich(task.spell(task.problem.answer, lang)))
        parts.append(el("div", el("h3", lang("learn.solution")), task.solution(lang), answer, class_="inset"))
        if not desk.is_in_lms and not desk.assignment.is_assessment:
            parts.append(el("p", lang("learn.practise"), class_="hint"))
    return parts
