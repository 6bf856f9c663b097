"""A lab work: its aim and method, the student's tables and charts, and their conclusions. Printed, it is the report."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from dipolelab.inputs.link import write_link
from dipolelab.inputs.units import unit_named
from dipolelab.language import Language
from dipolelab.learn.labs import LABS
from dipolelab.learn.labs.key import right_entries
from dipolelab.learn.labs.plan import Lab, LabEntry, LabTable, Plan
from dipolelab.learn.progress import MOST_CONCLUSIONS, LabRecord
from dipolelab.messages import InputError
from dipolelab.page.learn import keeping
from dipolelab.page.learn.desk import Desk
from dipolelab.page.learn.report import name_field
from dipolelab.page.parts import controls, form, panels
from dipolelab.physics.numerics.steps import Steps
from dipolelab.views.chart import VARIANTS, Axis, Chart, Series
from dipolelab.views.markup import Content, Html, el, rich, table

CELL = "reading-"  # followed by its index, this is the name of an entry's field


class Cell(NamedTuple):
    """An entry as it stands in the page. `error` says why its text cannot be read."""

    number: int
    entry: LabEntry
    text: str
    value: float | None
    error: str


def in_unit(lang: Language, entry: LabEntry, value: float, digits: int = 5) -> str:
    return lang.number(value / entry.field.bare_unit.to_si(1), digits)


def heading(lang: Language, name: str, unit: str) -> str:
    found = unit_named(unit)
    return lang(f"lab.{name}") + f", {lang.unit(found.base, found.power)}" * bool(unit)


def _cells(desk: Desk, lab: Lab) -> list[Cell]:
    """What is being typed, or else what was last checked."""
    lang, variant, cells = desk.lang, desk.progress.variant, []
    drafts, checked = (
        keeping.load_lab_drafts(desk.context, lab.id, variant),
        dict(enumerate(desk.progress.lab(lab.id).readings)),
    )
    for index, entry in enumerate(lab.plan(variant).entries):
        value, error = checked.get(index), ""
        text = drafts.get(index, "" if value is None else in_unit(lang, entry, value))
        try:
            value = entry.field.read(text, {}, lang.decimal_mark) if index in drafts else value
        except InputError as refusal:
            value, error = None, lang.say(refusal.message)
        cells.append(Cell(index, entry, text, value and float(f"{value:.5g}"), error))
    return cells


def check(desk: Desk, is_handing_in: bool) -> Steps[None]:
    """The action. Checking is free, and can be repeated. Handing in checks too, so that the latest entries count."""
    if desk.page not in LABS or "variant" in desk.context.reading.errors:
        raise InputError("input.unknown_action")
    lab, progress = LABS[desk.page], desk.progress
    cells, rights = _cells(desk, lab), (yield from right_entries(lab, progress.variant))
    count = sum(cell.entry.accepts(cell.value, right) for cell, right in zip(cells, rights, strict=True))
    record = LabRecord(count, tuple(cell.value for cell in cells))
    stays_open = desk.is_in_lms and record.is_filled and not (is_handing_in or progress.lab(lab.id).is_done)
    desk.save(progress.with_lab(lab.id, record._replace(awaits_hand_in=stays_open)))
    keeping.save_lab_drafts(
        desk.context, lab.id, progress.variant, {cell.number: cell.text for cell in cells if cell.error}
    )
    desk.context.effects.append({"kind": "focus", "id": "handing-in" if is_handing_in else "feedback"})


def _box(desk: Desk, cell: Cell, label: str, is_right: bool | None) -> Html:
    """An entry's input field. On paper the entry is plain text."""
    mark = None
    if is_right is not None:
        words = desk.lang("learn.right" if is_right else "lab.wrong")
        mark = el(
            "span", "✓" if is_right else "×", role="img", aria_label=words, class_="right" if is_right else "error"
        )
    attributes = {
        "aria_label": label.replace("_", " "),
        "aria_invalid": "true" if cell.error or is_right is False else None,
    }
    box = el(
        "input",
        type="text",
        name=f"{CELL}{cell.number}",
        value=cell.text,
        autocomplete="off",
        data_enter="check",
        **attributes,
    )
    return el("span", box, el("span", cell.text, class_="on-paper"), mark, class_="reading")


def _chart(lang: Language, number: int, own: LabTable, cells: Sequence[Cell]) -> Chart:
    """A table's chart. It is drawn before it has any points, so that the first reading moves nothing."""
    x, series, axes = np.array(own.values, dtype=float), list[Series](), dict[int, list[LabEntry]]()
    for index, column in enumerate(own.columns):
        y = np.array([np.nan if cell.value is None else cell.value for cell in cells[index :: len(own.columns)]])
        if column.panel is not None:
            axes.setdefault(column.panel, []).append(column.entry)
            style, known = VARIANTS[len(series) % len(VARIANTS)], np.isfinite(y)
            series.append(Series(lang(f"lab.{column.entry.name}"), x[known], y[known], style, column.panel, "readings"))
    y_axes = tuple(
        Axis(", ".join(lang(f"lab.{entry.name}") for entry in entries), entries[0].field.dimension)
        for _, entries in sorted(axes.items())
    )
    x_axis = Axis(heading(lang, own.varied, own.unit), span=(float(x[0]), float(x[-1])))
    return Chart(f"readings-{number}", lang("lab.chart", number=number), x_axis, y_axes, tuple(series))


def filled_tables(lang: Language, plan: Plan, filled: Iterator[Content]) -> list[Html]:
    """The plan's tables, and then that of its findings, with `filled` in their cells in turn."""
    tables = []
    for number, own in enumerate(plan.tables, 1):
        head = [heading(lang, own.varied, own.unit), *(heading(lang, *column.entry[:2]) for column in own.columns)]
        rows = [[lang.number(value), *(next(filled) for _ in own.columns)] for value in own.values]
        tables.append(table(lang("lab.table", number=number, name=lang(f"lab.table_{own.name}")), head, rows))
    rows = [[rich(heading(lang, *finding.entry[:2])), next(filled)] for finding in plan.findings]
    return [*tables, table(lang("lab.findings"), (), rows)]


def _labels(lang: Language, plan: Plan) -> list[str]:
    """What a screen reader says of each entry's field."""
    labels = [
        f"{heading(lang, *column.entry[:2])}; {heading(lang, own.varied, own.unit)}: {lang.number(value)}"
        for own in plan.tables
        for value in own.values
        for column in own.columns
    ]
    return labels + [heading(lang, *finding.entry[:2]) for finding in plan.findings]


def _readings(desk: Desk, lab: Lab, cells: list[Cell]) -> Content:
    """The tables of readings, with their marks. An entry that was changed since the last check has no mark."""
    context, lang, variant, record = desk.context, desk.lang, desk.progress.variant, desk.progress.lab(lab.id)
    plan, checked = lab.plan(variant), dict(enumerate(record.readings))
    rights = context.later.get(right_entries, lab, variant) if record.readings else None
    marks = [
        cell.entry.accepts(cell.value, rights[cell.number])
        if rights and cell.value is not None and cell.value == checked.get(cell.number)
        else None
        for cell in cells
    ]
    *tables, findings = filled_tables(
        lang, plan, (_box(desk, *each) for each in zip(cells, _labels(lang, plan), marks, strict=True))
    )
    parts: list[Content] = []
    for number, (own, drawn) in enumerate(zip(plan.tables, tables, strict=True), 1):
        count = len(own.values) * len(own.columns)
        chart, cells = _chart(lang, number, own, cells[:count]), cells[count:]
        link = write_link(own.state_for(own.values[0], own.columns[0]) | {"lang": lang.code})
        opening = el("a", lang("lab.set_up", number=number), href=f"#{link}")
        parts += [el("p", opening, class_="buttons"), drawn, panels.frame(context, chart)]
    return [parts, findings]


def _listed(lang: Language, key: str) -> Html:
    return el("ol", [el("li", rich(line)) for line in lang(key).split("\n")])


def _handing_in(desk: Desk, record: LabRecord) -> Content:
    """In an LMS a finished assignment can only be reviewed, so the student says when a lab work is finished."""
    lang = desk.lang
    if not desk.is_in_lms or desk.is_unrecorded:
        return None
    state = "handed_in" if record.is_done else "ready_to_hand_in" if record.is_filled else "not_ready_to_hand_in"
    button = controls.action(lang("lab.hand_in"), "hand-in", id="hand-in", disabled=not record.awaits_hand_in)
    words = el("p", lang(f"lab.{state}", percent=record.percent), id="handing-in", tabindex=-1, role="status")
    return el("div", el("h3", lang("lab.handing_in")), words, el("div", button, class_="buttons"), class_="on-screen")


def statement(lang: Language, lab: Lab, variant: int) -> str:
    plan = lab.plan(variant)
    soil = plan.tables[0].state.get("soil")
    return lang(f"lab.{lab.id}_data", **plan.data, soil=soil and lang(f"field.soil_{soil}"))


def lab_page(desk: Desk) -> Html:
    lab, lang, progress = LABS[desk.page], desk.lang, desk.progress
    cells, record, written = _cells(desk, lab), progress.lab(lab.id), progress.conclusions.get(lab.id, "")
    told = lang("lab.checked", right=record.right, count=len(cells)) if record.readings else lang("lab.unchecked")
    if record.awaits_hand_in and not desk.is_unrecorded:
        told += f" {lang('lab.hand_in_below')}"
    error = next((f"“{cell.text[:20]}”: {cell.error}" for cell in cells if cell.error), "")
    facts = [(lang("learn.student"), progress.name or "…" * 20), (lang("learn.field_variant"), str(progress.variant))]
    signed = [(lang(f"lab.{key}"), "…" * 20) for key in ("department", "date", "lecturer")]
    box = el("textarea", written, name="conclusions", id="conclusions", rows=7, maxlength=MOST_CONCLUSIONS)
    content = desk.personal(
        name_field(desk),
        el("div", table(lang("lab.report"), (), facts + signed), class_="on-paper"),
        [el("h3", lang("lab.aim")), el("p", rich(lang(f"lab.{lab.id}_aim")))],
        [el("h3", lang("lab.theory")), el("p", rich(lang(f"lab.{lab.id}_theory")))],
        [
            el("h3", lang("learn.variant", variant=progress.variant)),
            el("p", rich(statement(lang, lab, progress.variant))),
        ],
        [el("h3", lang("lab.method")), _listed(lang, f"lab.{lab.id}_method")],
        [
            el("h3", lang("lab.results")),
            el("p", lang("lab.how"), class_="hint on-screen"),
            _readings(desk, lab, cells),
            form.note_for("readings", error, ""),
        ],
        el("div", controls.action(lang("learn.check"), "check-lab", id="check", class_="primary"), class_="buttons"),
        el(
            "p",
            told,
            id="feedback",
            tabindex=-1,
            aria_live="polite",
            class_="verdict right" if record.is_filled else "verdict",
        ),
        el("h3", el("label", lang("lab.conclusions"), for_="conclusions")),
        el(
            "div",
            el("p", rich(lang(f"lab.{lab.id}_prompt"))),
            box,
            el("p", lang("lab.kept"), class_="hint"),
            class_="on-screen",
        ),
        el("p", written, class_="on-paper written"),
        [el("h3", lang("lab.questions")), _listed(lang, f"lab.{lab.id}_questions")],
        _handing_in(desk, record),
    )
    tools = [controls.command(lang("lab.print"), "print"), controls.action(lang("learn.export"), "export")]
    return desk.article("paper", el("div", content, class_="lab"), desk.pager(), tools=tools)
