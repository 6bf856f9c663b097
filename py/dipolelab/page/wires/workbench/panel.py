"""The drawing with its tools, and the fields beside it."""

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache

from dipolelab.inputs.parameters import Choice, Parameter, Quantity
from dipolelab.language import Language
from dipolelab.messages import InputError
from dipolelab.page.parts import controls, form, panels
from dipolelab.page.place import Context
from dipolelab.page.wires import state
from dipolelab.page.wires.faults import Marked
from dipolelab.page.wires.workbench import keyboard, operations, pointer, sight
from dipolelab.physics import mom
from dipolelab.views.markup import Content, Html, el, join, rich
from dipolelab.views.workbench import workbench

PREFIX = "edit."  # of the names of the fields beside the drawing


def _chips(lang: Language, name: str, options: Iterable[str], current: str) -> Html:
    buttons = [
        controls.setter(lang(f"drawing.{name}_{o}"), {name: o}, aria_pressed=str(o == current).lower(), class_="chip")
        for o in options
    ]
    return el("div", buttons, role="group", aria_label=lang(f"drawing.{name}"), class_="buttons")


@lru_cache(maxsize=16)
def _toolbar(lang: Language, tool: str, view_name: str) -> Html:
    zooms = [
        controls.action(text, "key", key, aria_label=lang(f"drawing.{name}"), class_="chip")
        for text, key, name in (("−", "-", "zoom_out"), ("+", "+", "zoom_in"))
    ]
    zooms.append(controls.action(lang("drawing.fit"), "key", "Home", class_="chip"))
    return join(
        _chips(lang, "tool", state.TOOL.options, tool),
        _chips(lang, "view", state.VIEW.options[1:], view_name),
        el("div", zooms, class_="buttons"),
    )


def _fields(lang: Language, parameters: Iterable[Parameter], texts: Mapping[str, str], button: str) -> list[Html]:
    labels = []
    for parameter in parameters:
        name, text = PREFIX + parameter.name, texts.get(parameter.name, parameter.default)
        if isinstance(parameter, Choice):
            control = form.select(lang, parameter, text, name=name)
        else:
            assert isinstance(parameter, Quantity)
            control = form.entry(lang, parameter, text, name=name, data_enter=button)
        labels.append(el("label", el("span", rich(parameter.title(lang))), control))
    return labels


def _selection(context: Context, found: Marked) -> Content:
    lang, ends_m = context.lang, found.antenna.ends_m
    wires, end = state.selected(context, len(ends_m)), operations.aimed_end(context, len(ends_m))
    everything = ",".join(str(number + 1) for number in range(len(ends_m)))
    choose = {"selected": "" if wires else everything, "end": ""}
    button = controls.setter(lang("drawing.select_none" if wires else "drawing.select_all"), choose, class_="chip")
    title = lang("wires.row_w", number=end[0] + 1) if end else lang("drawing.selected", count=len(wires))
    heading = el("div", el("h2", title if wires else lang("drawing.nothing_selected")), button if len(ends_m) else None)
    tools = ("split", "source", "load", "delete") if end else ("delete",) * bool(wires)
    buttons = [controls.action(lang(f"drawing.do_{tool}"), "use", tool, class_="chip") for tool in tools]
    if not end:
        return [heading, el("div", buttons, class_="buttons")]
    fields = _fields(lang, operations.AIM, operations.aim_texts(context, end), "set-aim")
    is_number = context.canvas.aim_shown.get("length", "").removesuffix("m").replace(".", "").isdigit()
    buttons.insert(0, controls.action(lang("drawing.make_variable"), "variable", disabled=not is_number, class_="chip"))
    setting = controls.action(lang(f"drawing.set_{end[1] + 1}"), "aim", id="set-aim", class_="chip")
    return [heading, el("div", fields, class_="fields"), el("div", setting, buttons, class_="buttons")]


def _operation(context: Context, has_selection: bool) -> Content:
    lang, drafts = context.lang, context.canvas.drafts
    name = drafts.get("operation", "") if drafts.get("operation") in operations.FIELDS else operations.OPERATION.default
    label = lang("drawing.apply_to_selection" if has_selection and name != "frequency" else "drawing.apply_to_all")
    return [
        _fields(lang, [operations.OPERATION], drafts, "apply-operation"),
        el("div", _fields(lang, operations.FIELDS[name], drafts, "apply-operation"), class_="fields"),
        el("div", controls.action(label, "operate", id="apply-operation", class_="chip"), class_="buttons"),
    ]


def _status(context: Context) -> Html:
    lang, canvas = context.lang, context.canvas
    if canvas.trouble:
        return el("p", lang.say(canvas.trouble), class_="error", role="status")
    if canvas.remarks:
        return el("p", " ".join(map(lang.say, canvas.remarks)), class_="warnings", role="status")
    tool = "next" if canvas.anchor is not None else context.reading.values["tool"]
    return el("p", lang(f"drawing.hint_{tool}"), class_="hint", role="status")


def draw(context: Context, found: Marked, currents: mom.Currents | None, figures: Content) -> Html:
    """The drawing, with the `figures` beside it.

    `context` is the state in the form, and `found` its model, or the last good one if a cell is bad.
    """
    lang, canvas, antenna, values = context.lang, context.canvas, found.antenna, context.reading.values
    projection, count = sight.projection(context, antenna), len(antenna.wires)
    wires, end = state.selected(context, count), sight.selected_end(context, count)
    if values["tool"] != "wire":
        canvas.anchor = None
    marked = [antenna.ends_m[end]] if end else []
    if canvas.anchor is not None:
        try:
            marked.append(sight.table_of(context).point(canvas.anchor))
        except InputError:
            canvas.anchor = None
    anchors = canvas.drag.anchors if canvas.drag else marked[-1:] if canvas.anchor is not None else []
    surface = el(
        "div",
        workbench(lang, projection, antenna, currents, found.points, wires, marked),
        el("svg", el("path"), data_ghost=True, aria_hidden="true"),
        id="canvas",
        class_=f"canvas {values['tool']}",
        data_anchors=" ".join("{:.1f},{:.1f}".format(*projection.on_paper(point)) for point in anchors),
        tabindex=0,
        role="application",
        aria_label=lang("drawing.canvas"),
        aria_describedby="canvas-keys",
    )
    history = el("div", controls.undo_and_redo(context, class_="chip"), class_="buttons")
    bar = el("div", _toolbar(lang, values["tool"], sight.view_name(context, antenna)), history, class_="toolbar")
    selection = panels.steady("selection", _selection(context, found), class_="side")
    side = el(
        "div",
        panels.steady("top", figures),
        selection,
        _settings(context, bool(wires), projection.snap_m),
        class_="side",
    )
    return el("section", bar, el("div", surface, _status(context)), side, class_="box workbench")


def _settings(context: Context, has_selection: bool, snap_m: float) -> Html:
    lang, values = context.lang, context.reading.values
    if context.canvas.is_dragging:
        return el("details", id="drawing-settings", data_held=True)
    options = [
        controls.setter(
            lang(f"drawing.{name}"), {name: off if is_on else ""}, aria_pressed=str(is_on).lower(), class_="chip"
        )
        for name, off in (("snap", "off"), ("joints", "loose"))
        for is_on in [values[name] != off]
    ]
    parts = [
        _operation(context, has_selection),
        el("hr"),
        el("div", options, class_="buttons"),
        form.field(context, state.GRID, lang("drawing.grid_now", step=values.get("grid") or snap_m)),
        el("details", el("summary", lang("drawing.keys")), el("p", lang("drawing.keys_text"), id="canvas-keys")),
    ]
    summary, is_editing = el("summary", lang("drawing.operations")), values["tab"] == "model"
    return el("details", summary, el("div", parts, class_="side"), id="drawing-settings", open=is_editing)


def _use(context: Context, tool: str) -> None:
    table = sight.table_of(context)
    wires, end = state.selected(context, len(table.ends_m)), sight.selected_end(context, len(table.ends_m))
    if tool == "delete":
        keyboard.press(context, "Delete")
    elif wires:
        pointer.use_on_wire(context, table, tool, wires[0], end[1] if end and tool != "split" else 0.5)


ACTIONS: dict[str, Callable[[Context, str], None]] = {
    "key": keyboard.press,
    "use": _use,
    "aim": lambda context, _: operations.set_aim(context),
    "variable": lambda context, _: operations.make_variable(context),
    "operate": lambda context, _: operations.apply(context),
}


def attempt(context: Context, change: Callable[[], None]) -> None:
    """Make a change. If it cannot be made, the reason stands under the drawing, where it moves nothing."""
    try:
        change()
    except InputError as error:
        context.canvas.trouble = error.message
