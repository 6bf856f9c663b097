"""The page inside another page: `embed` is `page` or a chart's id, and `controls` names the fields to keep with it."""

from dipolelab.inputs.link import write_address
from dipolelab.inputs.parameters import Choice, Parameter, Quantity
from dipolelab.messages import InputError
from dipolelab.page.parts import controls, form
from dipolelab.page.place import Context
from dipolelab.page.sharing import hosting
from dipolelab.views.chart import AnyChart
from dipolelab.views.markup import Html, el, join, rich

NAMES = ("embed", "controls")
WHOLE = "page"

_NO_CONTROLS = ("template", "variant", "variants", "seed", "pass", "marking", "lessons", "exercises")


def _is_control(context: Context, parameter: Parameter) -> bool:
    return (
        isinstance(parameter, Quantity | Choice)
        and context.lang.has(parameter.key)
        and parameter.name not in _NO_CONTROLS
    )


def chosen_fields(context: Context, parameters: tuple[Parameter, ...], names: str) -> Html:
    """The form of an embedded chart."""
    kept = [p for p in parameters if p.name in names.split(",") and _is_control(context, p)]
    return join(form.fields(context, kept, form.echoes(context.lang, context.reading.values)))


def _code(context: Context, chosen: dict[str, str]) -> Html:
    link = write_address(context.texts | {"lang": context.lang.code} | chosen)
    height = 760 if chosen["embed"] == WHOLE else 460
    return el(
        "iframe",
        src=f"{hosting.address(context)}#{link}",
        title="Dipole Lab",
        width="100%",
        height=height,
        style="border:0",
    )


def dialog(
    context: Context, parameters: tuple[Parameter, ...], charts: dict[str, AnyChart], picked: dict[str, str]
) -> Html:
    """`picked` is what the user has chosen in it so far, under `NAMES`."""
    lang, what = context.lang, picked.get("embed", "") if picked.get("embed") in charts else WHOLE
    titles = {WHOLE: lang("lms.whole_view")} | {id_: chart.title.replace("_", " ") for id_, chart in charts.items()}
    options = [el("option", title, value=id_, selected=id_ == what) for id_, title in titles.items()]
    offered = [p for p in parameters if _is_control(context, p) and not p.group and p.name in context.reading.values]
    ticked = [p.name for p in offered if p.name in picked.get("controls", "").split(",")]
    boxes = [
        el(
            "label",
            el("input", type="checkbox", name="controls", value=p.name, checked=p.name in ticked),
            rich(p.title(lang)),
        )
        for p in offered
    ]
    chosen = {"embed": what} | ({"controls": ",".join(ticked)} if ticked and what != WHOLE else {})
    try:
        code = el(
            "textarea",
            "".join(_code(context, chosen)),
            readonly=True,
            rows=3,
            aria_label=lang("lms.code"),
            id="embed-code",
        )
    except InputError as error:
        code = el("p", lang.say(error.message), class_="error")
    return join(
        el("h2", lang("lms.embed_title")),
        el("label", lang("lms.what"), el("select", options, name="embed", id="embed-what")),
        el("fieldset", el("legend", lang("lms.controls")), boxes) if what != WHOLE else None,
        hosting.field(context),
        code,
        el(
            "div",
            controls.command(lang("lms.copy_code"), "copy-text", "embed-code"),
            controls.action(lang("page.dismiss"), "embed"),
            class_="buttons",
        ),
    )
