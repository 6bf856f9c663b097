"""The printable report: inputs, results and every view on one page."""

from collections.abc import Iterable, Mapping

from dipolelab.inputs import spelling
from dipolelab.inputs.bands import BandList
from dipolelab.inputs.parameters import Choice, Choices, Parameter, Quantity
from dipolelab.page.parts import controls
from dipolelab.page.place import Context
from dipolelab.version import VERSION
from dipolelab.views.markup import Content, Html, el, rich, table


def _input_text(context: Context, parameter: Parameter) -> str:
    value = context.values[parameter.name]
    if isinstance(parameter, Choice) and not isinstance(parameter, BandList):
        chosen = value if isinstance(parameter, Choices) else (value,)
        return ", ".join(context.lang(f"{parameter.key}_{option}") for option in chosen)
    text = context.texts.get(parameter.name, parameter.default)
    if isinstance(parameter, Quantity):
        return spelling.for_field(spelling.for_link(parameter, text, context.lang.decimal_mark), context.lang)
    return text


def inputs_table(
    context: Context, parameters: Iterable[Parameter], caption: str = "page.inputs", worded: Mapping[str, str] = {}
) -> Html:
    """The inputs as they were typed, except those that are `worded` here by their names."""
    given = [(p, worded.get(p.name) or _input_text(context, p)) for p in parameters if p.name in context.values]
    rows = [(p.caption or rich(p.title(context.lang)), el("span", text, class_="words")) for p, text in given if text]
    return table(context.lang(caption), (), rows)


def report(context: Context, title: str, opening: Content, sections: Iterable[tuple[str, Content]]) -> Html:
    """`sections` are views, by name, with their content."""
    lang = context.lang
    buttons = [controls.command(lang("page.print"), "print"), controls.setter(lang("page.close_report"), {"tab": ""})]
    return el(
        "article",
        el(
            "div",
            el("h2", lang("page.report_title", title=title, version=VERSION)),
            el("div", buttons, class_="buttons"),
        ),
        opening,
        [
            el("section", el("h3", lang(f"page.view_{tab}")), el("div", body, class_=f"panel {tab}"))
            for tab, body in sections
        ],
        class_="report",
    )
