"""The step that sweeps a parameter, optimises some, and checks the result."""

from contextlib import suppress

from dipolelab.inputs import building, spelling
from dipolelab.inputs.link import read_link, write_link
from dipolelab.inputs.parameters import Parameter, Quantity, read_all
from dipolelab.messages import InputError
from dipolelab.page import controls, form, panels
from dipolelab.page.builder.steps import Workpiece
from dipolelab.page.panels import hint, stack
from dipolelab.page.place import View
from dipolelab.physics.numerics.steps import Steps
from dipolelab.studies import optimising
from dipolelab.studies.parameter_sweep import sweep_parameter
from dipolelab.studies.parametric import Parametric, Variable, standing, trial
from dipolelab.views.chart import Axis
from dipolelab.views.figures import figure_table
from dipolelab.views.markup import Content, Html, el, table
from dipolelab.views.sweep_charts import sweep_charts

_DECLARED = {parameter.name: parameter for parameter in building.DESIGN}


def _variables(view: View, parametric: Parametric) -> tuple[Variable, ...]:
    """The first is the antenna's first quantity unless another is chosen; the rest count only with a goal."""
    values = view.values | {"vary": view.values["vary"] or next(iter(parametric.quantities), "")}
    if values["goal"] == "none":
        values |= dict.fromkeys(building.VARIABLES[1:], "")
    return parametric.variables(values, view.lang.decimal_mark)


def fields(view: View, inputs: tuple[Parameter, ...]) -> list[Html]:
    lang, values = view.lang, view.reading.values
    quantities = [
        p for p in inputs if isinstance(p, Quantity) and values.get(p.name, 0) is not None and p.applies(values)
    ]

    def variable(slot: str, is_first: bool) -> list[Html]:
        chosen, error = values.get(slot), view.reading.errors.get(slot)
        options = {"": "—"} if not is_first or error else {}
        options |= {p.name: p.title(lang).replace("_", " ") for p in quantities}
        listed = [el("option", text, value=name, selected=name == chosen) for name, text in options.items()]
        state = {"aria_describedby": f"note-{slot}", "aria_invalid": "true" if error else None}
        select = el("select", listed, name=slot, id=f"input-{slot}", **state)
        remark = form.note_for(slot, lang.say(error) if error else "", "")
        label = el("label", lang(f"field.{slot}"), for_=f"input-{slot}")
        drawn = [el("div", label, select, remark, id=f"field-{slot}", class_="field")]
        if chosen or is_first:
            ends = [form.field(view, _DECLARED[f"{slot}-{end}"], label=lang(f"build.{end}")) for end in ("low", "high")]
            drawn += [el("div", ends, class_="bounds"), *[hint(view, "build.bounds_note")] * is_first]
        return drawn

    drawn = [*variable("vary", True), *form.fields(view, (_DECLARED["goal"], _DECLARED["swr-band"]), {})]
    if values.get("goal", "none") != "none":
        drawn += variable("vary2", False)
        drawn += variable("vary3", False) if values.get("vary2") or values.get("vary3") else []
    return drawn


def optimise(view: View, parametric: Parametric) -> Steps[None]:
    """The action. Nothing changes until the search has ended, and `undo` then holds the texts that it replaced."""
    values, variables = view.values, _variables(view, parametric)
    if values["goal"] == "none":
        raise InputError("input.unknown_action")
    best = yield from optimising.optimise(parametric, variables, values["goal"], values.get("swr-band", 0.0))
    changes = {}
    slots = [slot for slot in building.VARIABLES if slot == "vary" or values[slot].strip()]
    for slot, variable in zip(slots, variables, strict=False):
        parameter = variable.parameter
        like = view.texts.get(parameter.name, "")
        # The bounds are written down too, or those that were left empty would follow the value.
        wanted = {parameter.name: best[parameter.name], f"{slot}-low": variable.low, f"{slot}-high": variable.high}
        for name, value in wanted.items():
            if name == parameter.name or not values[name].strip():
                changes[name] = spelling.written(parameter, value, 6, like, parametric.values | best)
    view.texts["undo"] = write_link({name: view.texts.get(name, "") for name in changes})
    view.texts.update(changes)


def _check(view: View, piece: Workpiece, variables: tuple[Variable, ...]) -> Content:
    """The values that the optimiser left, beside those before it and those on a finer mesh."""
    lang, parametric, band = view.lang, piece.parametric, view.values.get("swr-band", 0.0)
    checked = view.later.get(optimising.confirm, parametric, band)
    if checked is None:
        return panels.waiting(lang)
    found, fine = checked
    texts = {name: text for name, text in (view.texts | read_link(view.values["undo"])[0]).items() if text}
    earlier, before = read_all(parametric.parameters, texts, lang.decimal_mark), None
    with suppress(InputError):
        before = view.later.get(trial, parametric.read(earlier.checked()), band)
    columns = [(lang("build.before"), "before", before or {}), (lang("build.now"), "optimum", found)]
    columns.append((lang("build.finer"), "finer", fine))
    rows = [
        (
            p.title(lang).replace("_", " "),
            *(lang.quantity(known.get(p.name) or 0.0, p.dimension, 5) for known in (earlier.values, parametric.values)),
        )
        for p in (variable.parameter for variable in variables)
    ]
    cautions = optimising.cautions(parametric, variables, view.values["goal"], found, fine)
    return [
        stack(figure_table(lang, lang("build.optimum"), found, columns)),
        stack(
            panels.warnings(lang, cautions) or el("p", lang("build.confirmed"), class_="difference"),
            table(lang("build.changed"), (lang("page.quantity"), lang("build.before"), lang("build.now")), rows),
        ),
    ]


def draw(view: View, piece: Workpiece) -> Content:
    lang, parametric, has_goal = view.lang, piece.parametric, view.values["goal"] != "none"
    variables = _variables(view, parametric)
    if not variables:
        return hint(view, "build.nothing_varied")
    first, undo = variables[0].parameter, read_link(view.values["undo"])[0]
    buttons = [controls.action(lang("build.optimise"), "optimise")] if has_goal else []
    buttons += [controls.setter(lang("build.undo"), undo | {"undo": ""})] if undo else []
    buttons.append(controls.setter(lang("optimise.elsewhere"), {"tab": "optimise"}))
    note = hint(view, "build.design_note" if has_goal else "build.design_start")
    drawn: list[Content] = [el("div", el("div", buttons, class_="buttons"), note, class_="step-head whole")]
    drawn.append(_check(view, piece, variables) if undo and has_goal else None)
    rows = view.later.get(sweep_parameter, parametric, variables[0])
    if rows is None:
        return [drawn, panels.waiting(lang)]
    x = Axis(first.title(lang), first.dimension, (variables[0].low, variables[0].high))
    here = {"value": parametric.values[first.name]} | standing(piece.fed)
    return [drawn, [panels.frame(view, chart) for chart in sweep_charts(lang, x, rows, here, piece.subject.style)]]
