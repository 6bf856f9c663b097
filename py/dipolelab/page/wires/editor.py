"""The tables of wires, variables, sources, loads and lines, and the changes made in them."""

import re
from dataclasses import replace
from functools import lru_cache
from itertools import count

from dipolelab.inputs import spelling
from dipolelab.inputs.editing.naming import with_name_replaced
from dipolelab.inputs.parameters import Choice, Parameter, Quantity
from dipolelab.inputs.symbols import PREFIX
from dipolelab.inputs.variables import Scope, name_fault, slider_of
from dipolelab.inputs.wire_columns import TABLES, Complex
from dipolelab.inputs.wire_rows import ROW_NAME, Row, Rows, read_row, scope_in, without_row
from dipolelab.language import Language
from dipolelab.messages import InputError, Message
from dipolelab.page.parts import controls, form
from dipolelab.page.place import Context
from dipolelab.page.wires import state
from dipolelab.views.markup import Content, Html, el, rich

_PAGE = 20
_NAME_DRAFT = "name"  # the row's number and the text, while a variable's name is typed that it cannot have
_ANY_VALUE = Quantity(name="value", unit="", low=-1e15, high=1e15)
_WIRE_COLUMNS = TABLES["w"][""].columns[:-1]  # a file's joints at crossings are kept, but not shown

Errors = tuple[tuple[str, str], ...]  # the names of the cells that are wrong, each with the reason in words


def editor(context: Context) -> Content:
    try:
        rows = state.rows(context)
    except InputError as error:
        return el("p", context.lang.say(error.message))
    scope = scope_in(
        rows, context.reading.values if state.origin(context.texts) == "table" else state.table_values(context)
    )
    sections = [_section(context, table, rows, scope) for table in "wvsln"]
    deck = state.file_deck(context)
    if deck and any(deck.comments):
        comments = el("pre", "\n".join(deck.comments))
        sections.append(el("section", el("h2", context.lang("wires.comments")), comments, class_="box rows"))
    if deck and deck.left_out:
        lang = context.lang
        items = [
            lang("wires.fields_unused", line=line, card=card, fields=", ".join(map(str, fields)))
            if fields
            else lang("wires.card_unused", line=line, card=card)
            for line, card, fields in deck.left_out[:_PAGE]
        ]
        about = el("p", lang("wires.about_unused", count=len(deck.left_out)), class_="hint")
        listed = el("ul", [el("li", item) for item in items])
        sections.append(el("section", el("h2", lang("wires.unused")), about, listed, class_="box rows"))
    return sections


def _section(context: Context, table: str, tables: Rows, scope: Scope) -> Html:
    lang, title, rows = context.lang, context.lang(f"wires.table_{table}"), tables[table]
    opened = ROW_NAME.fullmatch(context.texts.get("rows", ""))
    first = min(int(opened[2]), max(len(rows), 1)) if opened and opened[1] == table else 1
    first -= (first - 1) % _PAGE
    shown = list(enumerate(rows[first - 1 : first - 1 + _PAGE], first))
    body: Content
    if table == "v":
        body = [
            [_variable_row(context, *entry, scope, [row.texts["name"] for row in rows]) for entry in shown],
            el("p", lang("wires.about_v"), class_="hint"),
        ]
    elif table == "w":
        chosen = [index + 1 for index in state.selected(context, len(rows))]
        body = _wire_table(
            lang, [_wire_row(lang, n, row, _errors(lang, row, scope), _choosing(n, chosen)) for n, row in shown]
        )
    else:
        body = [_part_row(lang, number, row, _errors(lang, row, scope)) for number, row in shown]
    paging = [
        controls.setter(f"{start}–{min(start + _PAGE - 1, len(rows))}", {"rows": f"{table}{start}"}, class_="chip")
        for start in sorted({1, first - 5 * _PAGE, first - _PAGE, first + _PAGE, first + 5 * _PAGE} - {first})
        if 1 <= start <= len(rows)
    ]
    add = controls.action(lang(f"wires.add_{table}"), "add", table, class_="chip")
    heading = el("div", el("h2", f"{title}: {len(rows)}"), el("span", paging, add, class_="tools"))
    return el("section", heading, body, id=f"table-{table}", class_="box rows")


def _errors(lang: Language, row: Row, scope: Scope) -> Errors:
    return tuple((name, lang.say(message)) for name, message in read_row(row, scope).errors.items())


def _choosing(number: int, chosen: list[int]) -> tuple[bool, str]:
    """Whether a wire is selected, and the selection once its number has been pressed."""
    return number in chosen, ",".join(map(str, sorted({*chosen} ^ {number})))


def _control(lang: Language, name: str, column: Parameter, text: str, errors: Errors, **attributes: object) -> Html:
    error = dict(errors).get(column.name)
    attributes |= {
        "name": f"{name}.{column.name}",
        "aria_invalid": error and "true",
        "title": error,
    }
    if isinstance(column, Quantity):
        return form.entry(lang, column, text, **attributes)
    if isinstance(column, Choice):
        return form.select(lang, column, text, **attributes)
    return el("input", type="text", value=text, autocomplete="off", **attributes)


def _remover(lang: Language, table: str, number: int) -> Html:
    label = lang("wires.delete", row=lang(f"wires.row_{table}", number=number))
    return controls.action("✕", "delete", f"{table}{number}", aria_label=label, title=label, class_="chip")


@lru_cache(maxsize=2 * _PAGE)
def _wire_row(lang: Language, number: int, row: Row, errors: Errors, choosing: tuple[bool, str]) -> Html:
    name, texts = lang("wires.row_w", number=number), row.texts
    cells = [
        _control(lang, f"w{number}", c, texts[c.name], errors, aria_label=f"{name}, {lang(c.key)}")
        for c in _WIRE_COLUMNS
    ]
    pressed, changes = str(choosing[0]).lower(), {"selected": choosing[1], "end": ""}
    chooser = controls.setter(str(number), changes, aria_pressed=pressed, aria_label=name, class_="chip")
    return el("tr", el("th", chooser, scope="row"), [el("td", c) for c in (*cells, _remover(lang, "w", number))])


def _wire_table(lang: Language, rows: list[Html]) -> Html:
    head = el("tr", el("td"), [el("th", lang(column.key), scope="col") for column in _WIRE_COLUMNS], el("td"))
    return el(
        "div", el("table", el("thead", head), el("tbody", rows), aria_label=lang("wires.table_w")), class_="cells"
    )


def _variable_row(context: Context, number: int, row: Row, scope: Scope, names: list[str]) -> Html:
    """A variable with a slider shows the slider's value, and a formula shows what it comes to."""
    lang, (name, text, label) = context.lang, row.texts.values()
    slider, key = slider_of(name.strip(), text, label), name.strip().lower()
    fault = scope.errors.get(number - 1)
    drafted, _, draft = context.canvas.drafts.get(_NAME_DRAFT, "").partition(" ")
    if drafted == str(number) and (why := name_fault(draft, names[: number - 1] + names[number:])):
        name, fault = draft, ("name", why)
    errors = ((fault[0], lang.say(fault[1])),) if fault else ()
    shown = {"name": name, "value": spelling.for_field(context.texts.get(slider.name, text), lang) if slider else text}
    fields = [
        el("label", el("span", lang(c.key)), _control(lang, f"v{number}", c, shown[c.name], errors, spellcheck="false"))
        for c in row.columns[:2]
    ]
    result = (
        None if slider or errors or key not in scope.values else el("output", f"= {lang.number(scope.values[key], 6)}")
    )
    said = form.note_for(f"v{number}", errors[0][1] if name is draft and errors else "", "")
    return _fieldset(lang, "v", number, [fields, result, said])


def _fieldset(lang: Language, table: str, number: int, fields: Content) -> Html:
    legend = el("legend", lang(f"wires.row_{table}", number=number), class_="unseen")
    return el("fieldset", legend, el("b", str(number)), el("div", fields), _remover(lang, table, number))


@lru_cache(maxsize=4 * _PAGE)
def _part_row(lang: Language, number: int, row: Row, errors: Errors) -> Html:
    name, texts = f"{row.table}{number}", row.texts
    kind = Choice(name="kind", options=tuple(TABLES[row.table]), label="wires.kind")
    fields = [
        el("label", el("span", rich(lang(c.key))), _control(lang, name, c, texts.get(c.name, row.kind), errors))
        for c in (kind, *row.columns)
    ]
    return _fieldset(lang, row.table, number, fields)


def _find(rows: Rows, name: str) -> tuple[list[Row], int]:
    found = ROW_NAME.fullmatch(name)
    if not found or int(found[2]) > len(rows[found[1]]):
        raise InputError("input.unknown_action")
    return rows[found[1]], int(found[2]) - 1


def _settled(context: Context, variable: Row) -> Row:
    """A variable with its slider's value as its own. The slider starts afresh from there."""
    name, text, label = variable.texts.values()
    slider = slider_of(name.strip(), text, label)
    return variable.with_cell("value", context.texts.pop(slider.name, text)) if slider else variable


def _in_link_form(text: str, cell: str, lang: Language) -> str:
    return spelling.for_link(_ANY_VALUE, text, lang.decimal_mark) if cell == "value" else text


def _rename(context: Context, rows: Rows, index: int, text: str) -> None:
    """Rename a variable wherever it is used. A name that cannot be taken stays in its field, and changes nothing."""
    variable, drafts, name = _settled(context, rows["v"][index]), context.canvas.drafts, text.strip()
    old, others = (
        variable.texts["name"].strip(),
        [row.texts["name"] for row in rows["v"] if row is not rows["v"][index]],
    )
    rows["v"][index], drafts[_NAME_DRAFT] = variable, f"{index + 1} {text}"
    if not name_fault(name, others):
        del drafts[_NAME_DRAFT]
        if not name_fault(old, others):
            rows = {table: [with_name_replaced(row, old, name) for row in listed] for table, listed in rows.items()}
        rows["v"][index] = Row("v", "", (name, variable.texts["value"], ""))
    state.put_rows(context, rows)
    for key in ("vary", "aim-vary") if _NAME_DRAFT not in drafts else ():
        if key in context.texts:
            spelt = rf"(?i)(?:^|(?<=;))(?:{PREFIX})?{re.escape(old).replace('_', '[-_]')}(?=[=;]|$)"
            context.texts[key] = re.sub(spelt, PREFIX + name.lower(), context.texts[key])


def type_cell(context: Context, name: str, text: str) -> None:
    """The first change to a template's or a file's rows makes them the user's own."""
    context.notices += state.losses_on_editing(context)
    rows, (row_name, _, cell) = state.rows(context), name.partition(".")
    context.canvas.drafts.pop(_NAME_DRAFT, None)
    listed, index = _find(rows, row_name)
    column = next((column for column in listed[index].columns if column.name == cell), None)
    if isinstance(column, Quantity):
        text = spelling.for_link(column, text, context.lang.decimal_mark)
    elif isinstance(column, Complex):
        text = text.replace(context.lang.decimal_mark, ".")
    if row_name[0] == "v" and cell == "name":
        _rename(context, rows, index, text)
        return
    if row_name[0] == "v":
        listed[index], text = _settled(context, listed[index]), _in_link_form(text, cell, context.lang)
    elif row_name[0] == "w" and index not in state.selected(context, len(listed)):
        state.select(context, [index])
    listed[index] = listed[index].with_cell(cell, text)
    state.put_rows(context, rows)


def add_row(context: Context, table: str) -> None:
    context.notices += state.losses_on_editing(context)
    rows = state.rows(context)
    row = Row(table, next(iter(TABLES[table])))
    scope = scope_in(rows, context.reading.values)
    if table == "v":
        names = (f"{letter}{number or ''}" for number in count() for letter in "abcdefgh")
        row = Row("v", "", (next(name for name in names if name not in scope.values), "1m"))
    elif table == "w":  # it goes on upwards from the end of the last wire
        last = rows["w"][-1] if rows["w"] else row
        ends, z_m = last.texts, read_row(last, scope).values.get("z2", 0) + 1
        cells = (ends["x2"], ends["y2"], ends["z2"], ends["x2"], ends["y2"], f"{z_m:.9g}m", ends["radius"])
        row = replace(row, cells=cells)
        state.select(context, [len(rows["w"])])
    rows[table].append(replace(row, cells=tuple(row.texts.values())))
    state.put_rows(context, rows)
    context.texts["rows"] = f"{table}{len(rows[table])}"


def delete_row(context: Context, name: str) -> None:
    """Delete a row. Wherever a variable is used, its value takes its place."""
    context.notices += state.losses_on_editing(context)
    rows = state.rows(context)
    listed, index = _find(rows, name)
    if name[0] == "v":
        word, text, _ = _settled(context, listed[index]).texts.values()
        before, rows = (
            rows,
            {table: [with_name_replaced(row, word.strip(), text) for row in rows[table]] for table in rows},
        )
        if any(rows[table][n].texts != row.texts for table in rows for n, row in enumerate(before[table])):
            context.notices.append(Message("wires.variable_replaced", name=word.strip()[:40], value=text[:40]))
    elif name[0] == "w":
        state.select(context, [])
    state.put_rows(context, without_row(rows, name[0], index, scope_in(rows, context.reading.values)))
