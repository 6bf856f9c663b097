"""The antenna's figures against one of its parameters.

A link may also give a `goal` for this parameter and two more. It is then offered to the optimiser as it stands.
"""

from dipolelab.design.design import Design
from dipolelab.design.variables import Variable, flagged
from dipolelab.inputs import building, spelling
from dipolelab.messages import InputError
from dipolelab.page import tabs
from dipolelab.page.antenna.subject import Shown
from dipolelab.page.parts import form, panels
from dipolelab.page.place import Context
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.studies.optimiser.brief import Brief
from dipolelab.studies.optimiser.reading import short_brief
from dipolelab.studies.tuning.parameter_sweep import sweep_parameter
from dipolelab.views.chart import Axis
from dipolelab.views.markup import Content, Html, el
from dipolelab.views.sweep_charts import sweep_charts

_DECLARED = {parameter.name: parameter for parameter in building.DESIGN}


def _variables(context: Context, design: Design) -> tuple[Variable, ...]:
    """The first is the antenna's first quantity unless another is chosen. The others count only with a goal."""
    values = context.values | {"vary": context.values["vary"] or next(iter(design.quantities), "")}
    if values["goal"] == "none":
        values |= dict.fromkeys(building.VARIABLES[1:], "")
    return flagged(design, values, context.lang.decimal_mark)


def _brief(context: Context, design: Design) -> Steps[Brief]:
    return short_brief(design, _variables(context, design), context.values["goal"], context.values.get("swr-band", 0.0))


def optimise(context: Context) -> Steps[None]:
    """The action. Bounds that were left empty are written down, or they would follow the value."""
    if context.values["goal"] == "none":
        raise InputError("input.unknown_action")
    brief, settled = (yield from stage(_brief(context, context.design), 0, 0)), {}
    flags = [flag for flag in building.VARIABLES if flag == "vary" or context.values[flag].strip()]
    for flag, variable in zip(flags, brief.variables, strict=False):
        for name, bound in ((f"{flag}-low", variable.low), (f"{flag}-high", variable.high)):
            like = context.texts.get(variable.name, "")
            settled[name] = context.values[name].strip() or spelling.written(
                variable.parameter, bound, 6, like, context.values
            )
    yield from tabs.feature("optimise").search(context, brief, settled, "undo")


def _fields(context: Context, design: Design) -> Html:
    lang, chosen, error = context.lang, context.texts.get("vary"), context.reading.errors.get("vary")
    options = {"": "—"} if error else {}
    options |= {name: parameter.title(lang).replace("_", " ") for name, parameter in design.quantities.items()}
    listed = [el("option", text, value=name, selected=name == chosen) for name, text in options.items()]
    select = el(
        "select", listed, name="vary", id="input-vary", aria_describedby="note-vary", aria_invalid=error and "true"
    )
    remark = form.note_for("vary", lang.say(error) if error else "", lang("build.bounds_note"))
    varied = el(
        "div", el("label", lang("field.vary"), for_="input-vary"), select, remark, id="field-vary", class_="field"
    )
    ends = [form.field(context, _DECLARED[f"vary-{end}"], label=lang(f"build.{end}")) for end in ("low", "high")]
    return el("div", varied, el("div", ends, class_="bounds"), class_="box settings whole")


def _goal(context: Context, design: Design, variables: tuple[Variable, ...]) -> Content:
    """The link's own goal, with the optimiser's button and its verdict."""
    lang, optimiser, values = context.lang, tabs.feature("optimise"), context.values
    brief = context.later.need(short_brief, design, variables, values["goal"], values.get("swr-band", 0.0))
    names = ", ".join(variable.parameter.title(lang).replace("_", " ") for variable in variables)
    sentence = el("p", lang("build.linked_goal", goal=lang(f"optimise.goal_{brief.goal}_words"), names=names))
    before = None if context.is_acting else optimiser.outcome.before_search(context, brief, "undo")
    compared = optimiser.outcome.comparison(context, brief, before) if before else None
    return el("div", sentence, optimiser.buttons(context, "optimise", "undo"), compared, class_="stack whole")


def draw(context: Context, shown: Shown) -> Content:
    lang, design = context.lang, shown.design
    variables = _variables(context, design)
    drawn = [
        _fields(context.current, design),
        _goal(context, design, variables) if context.values["goal"] != "none" else None,
    ]
    if context.is_acting or (rows := context.later.get(sweep_parameter, design, variables[0])) is None:
        return [drawn, panels.waiting(lang)]
    first = variables[0].parameter
    x = Axis(first.title(lang), first.dimension, (variables[0].low, variables[0].high))
    here = {"value": design.values[first.name]} | shown.own.fed.key_figures
    return [drawn, [panels.frame(context, chart) for chart in sweep_charts(lang, x, rows, here, shown.own.style)]]
