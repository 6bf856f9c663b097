"""The changes that are made by filling in a few fields: a wire's length and angles, and moving or copying wires."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from dipolelab.design import rescaling, saving
from dipolelab.inputs import declared, spelling
from dipolelab.inputs.editing import aiming, naming, scaling, transforms
from dipolelab.inputs.editing.sums import Sum
from dipolelab.inputs.editing.table import End, Position, Table
from dipolelab.inputs.editing.transforms import Motion, ends_of
from dipolelab.inputs.parameters import Choice, Parameter, Quantity
from dipolelab.inputs.symbols import PREFIX
from dipolelab.inputs.templates import TEMPLATES
from dipolelab.inputs.variables import tidy, variables_named
from dipolelab.inputs.wire_columns import COORDINATE
from dipolelab.messages import InputError, Message
from dipolelab.page.place import Context
from dipolelab.page.wires import state
from dipolelab.page.wires.workbench import pointer, sight
from dipolelab.physics.wires.limits import MAX_LENGTH_M


def _number(name: str, default: str, unit: str, low: float, high: float, is_whole: bool = False) -> Quantity:
    return Quantity(
        name=name, default=default, unit=unit, low=low, high=high, is_whole=is_whole, label=f"drawing.{name}"
    )


def _choice(name: str, *options: str) -> Choice:
    return Choice(name=name, default=options[0], options=options, label=f"drawing.{name}")


_SHIFT = tuple(_number(f"d{axis}", "0m", "m", -MAX_LENGTH_M, MAX_LENGTH_M) for axis in "xyz")
_ABOUT = _choice("about", "middle", "start", "origin")
AIM = (
    _number("length", "1m", "m", 1e-9, MAX_LENGTH_M),
    _number("azimuth", "0deg", "deg", -7, 7),
    _number("elevation", "0deg", "deg", -7, 7),
)
FIELDS: dict[str, tuple[Parameter, ...]] = {
    "move": _SHIFT,
    "turn": (_number("angle", "90deg", "deg", -7, 7), _choice("axis", "z", "x", "y"), _ABOUT),
    "scale": (_number("factor", "1", "", 1e-6, 1e6), _ABOUT),
    "copy": (*_SHIFT, _number("copies", "1", "", 1, 500, is_whole=True)),
    "mirror": (_choice("across", "y", "x", "z"), _choice("original", "kept", "moved")),
    "radials": (_number("count", "4", "", 2, 360, is_whole=True),),
    "frequency": (_number("frequency", "14.2MHz", "MHz", declared.FREQ.low, declared.FREQ.high),),
}
OPERATION = _choice("operation", *FIELDS)


def aimed_end(context: Context, count: int) -> End | None:
    """The end that the length and angles place: the selected one, or the far end of a wire that is selected alone."""
    wires = state.selected(context, count)
    return sight.selected_end(context, count) or ((wires[0], 1) if len(wires) == 1 else None)


def _wire_as_written(table: Table, end: End) -> str:
    return repr((end, table.rows["w"][end[0]].cells))


def aim_texts(context: Context, end: End) -> dict[str, str]:
    """What the fields of a wire's length and angles hold. What was typed there lasts until the wire's cells change."""
    drafts = context.canvas.drafts
    try:
        table = sight.table_of(context)
    except InputError:  # a cell is being typed
        return context.canvas.aim_shown | {p.name: drafts[p.name] for p in AIM if p.name in drafts}
    if drafts.get("of") != (wire := _wire_as_written(table, end)):
        for parameter in AIM:
            drafts.pop(parameter.name, None)
        drafts["of"] = wire
    length, *angles = aiming.aim_of(table, end)
    context.canvas.aim_shown = {"length": str(length) if length.terms else f"{length.metres:.6g}m"} | {
        p.name: spelling.written(p, angle.radians, 5) for p, angle in zip(AIM[1:], angles, strict=True)
    }
    return {name: drafts.get(name, text) for name, text in context.canvas.aim_shown.items()}


def _formula(context: Context, table: Table, parameter: Parameter) -> str:
    """What was typed in a field, if it follows a variable."""
    text = context.canvas.drafts.get(parameter.name, "")
    return tidy(text).strip() if variables_named(text, table.scope.values) else ""


def _read(context: Context, table: Table, parameters: tuple[Parameter, ...]) -> dict[str, Any]:
    """The fields' values. A length is a `Sum`, so that it may be an expression and stay one."""
    values: dict[str, Any] = {}
    for parameter in parameters:
        text = context.canvas.drafts.get(parameter.name, parameter.default)
        try:
            if not isinstance(parameter, Quantity):
                values[parameter.name] = parameter.read(text, {})
                continue
            text = spelling.for_link(parameter, text, context.lang.decimal_mark)
            values[parameter.name] = table.scope.read(parameter, text)
            if parameter.unit == COORDINATE.unit:
                values[parameter.name] = Sum.of(text, table.scope)
        except InputError as error:
            raise InputError("drawing.bad_field", name=Message(parameter.key), cause=error.message) from error
    return values


def set_aim(context: Context) -> None:
    """A field that was not typed in leaves its part of the wire as it is. A formula stays in its field afterwards."""
    table, drafts = sight.table_of(context), context.canvas.drafts
    if not (end := aimed_end(context, len(table.ends_m))):
        return
    typed = tuple(parameter for parameter in AIM if parameter.name in drafts)
    given, formulas = _read(context, table, typed), {p.name: _formula(context, table, p) for p in typed}
    given |= {name: aiming.Angle(value, formulas[name]) for name, value in given.items() if name != "length"}
    aiming.point_end(table, end, aiming.aim_of(table, end)._replace(**given), pointer.carried(context, table, [end]))
    sight.commit(context, table)
    for name in (name for name, formula in formulas.items() if not formula):
        del drafts[name]
    drafts["of"] = _wire_as_written(table, end)


def make_variable(context: Context) -> None:
    """Make the selected wire's length a variable, which the optimiser may then move by three tenths either way."""
    table = sight.table_of(context)
    if not (end := aimed_end(context, len(table.ends_m))):
        return
    chosen = sight.selected_end(context, len(table.ends_m))
    name, wires = naming.length_to_variable(table, end[0], chosen and chosen[1])
    sight.commit(context, table)
    bounds = ":".join(f"{float(f'{share * table.scope.values[name]:.3g}'):g}m" for share in (0.7, 1.3))
    if not context.texts.get("aim-vary"):  # whoever draws an antenna first wants it matched
        context.texts.setdefault("aim-goal", "swr")
    context.texts["aim-vary"] = ";".join(filter(None, (context.texts.get("aim-vary"), f"{PREFIX}{name}={bounds}")))
    numbers = ", ".join(str(wire + 1) for wire in sorted(wires))
    context.canvas.remarks.append(Message("drawing.variable_made", name=name, wires=numbers))


def _centre(table: Table, wires: list[int], about: str) -> Position:
    if about == "middle":
        return transforms.middle_of(table, wires)
    return table.place((wires[0], 0)) if about == "start" else transforms.ORIGIN


def _motions(name: str, table: Table, wires: list[int], given: dict[str, Any]) -> list[Motion]:
    def shift(times: int) -> Motion:
        return Motion(np.eye(3), offset=tuple(given[f"d{axis}"] * times for axis in "xyz"))

    def fan() -> list[Motion]:
        """The copies turn round a vertical axis, through the selected end that is joined to most other wires."""
        hub = max(ends_of(wires), key=lambda end: sum(wire not in wires for wire, _ in table.joined([end])))
        count = int(given["count"])
        return [transforms.turning(2, math.tau * index / count, table.place(hub)) for index in range(1, count)]

    def mirror() -> list[Motion]:
        is_level = given["across"] == "z"
        return [transforms.mirroring("xyz".index(given["across"]), _centre(table, wires, "start" if is_level else ""))]

    ways: dict[str, Callable[[], list[Motion]]] = {
        "move": lambda: [shift(1)],
        "copy": lambda: [shift(times + 1) for times in range(int(given["copies"]))],
        "turn": lambda: [
            transforms.turning("xyz".index(given["axis"]), given["angle"], _centre(table, wires, given["about"]))
        ],
        "scale": lambda: [Motion(given["factor"] * np.eye(3), _centre(table, wires, given["about"]))],
        "mirror": mirror,
        "radials": fan,
    }
    return ways[name]()


def apply(context: Context) -> None:
    """Carry out the chosen operation on the selection, or on every wire if there is none."""
    table = sight.table_of(context)
    name = _read(context, table, (OPERATION,))["operation"]
    given, count = _read(context, table, FIELDS[name]), len(table.ends_m)
    chosen = state.selected(context, count)
    if not (wires := chosen or list(range(count))):
        raise InputError("mom.no_wires")
    if name == "frequency":
        _scale_to(context, table, given["frequency"])
    elif name in ("copy", "radials") or given.get("original") == "kept":
        added = transforms.copy(table, wires, _motions(name, table, wires, given))
        sight.commit(context, table)
        state.select(context, added if name == "copy" else chosen and chosen + added)
    else:
        transforms.apply(table, pointer.carried(context, table, ends_of(wires)), _motions(name, table, wires, given)[0])
        sight.commit(context, table)
    for parameter in (p for p in FIELDS[name] if isinstance(p, Quantity) and p not in _SHIFT):
        if formula := _formula(context, table, parameter):
            context.canvas.remarks.append(Message("drawing.value_taken", formula=formula[:40]))


def _scale_to(context: Context, table: Table, frequency_hz: float) -> None:
    """A template stays a template, and a table keeps its variables."""
    values, texts = context.values, context.texts
    ratio = frequency_hz / values["freq"]
    span = {name: declared.FREQ.check(values[name] * ratio) for name in ("freq", "from", "to") if values[name]}
    if template := TEMPLATES.get(state.origin(texts)):
        texts |= saving.texts_of(context.design.moved_to(rescaling.scaled_exactly(template, values, frequency_hz)), 7)
    else:
        sight.put(context, scaling.scaled_rows(table.rows, state.table_values(context), frequency_hz))
        state.forget_sliders(texts)
    texts |= {name: spelling.written(declared.FREQ, value, 9) for name, value in span.items()}
    context.canvas.start_afresh()
