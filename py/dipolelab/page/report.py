"""The printable report: inputs, results and every view on one page."""

from collections.abc import Iterable

from dipolelab.inputs import spelling
from dipolelab.inputs.parameters import Choice, Choices, Parameter, Quantity
from dipolelab.page import controls
from dipolelab.page.place import View
from dipolelab.version import VERSION
from dipolelab.views.markup import Content, Html, el, rich, table


def _input_text(view: View, parameter: Parameter) -> str:
    value = view.values[parameter.name]
    if isinstance(parameter, Choice):
        chosen = value if isinstance(parameter, Choices) else (value,)
        return ", ".join(view.lang(f"{parameter.key}_{option}") for option in chosen)
    text = view.texts.get(parameter.name, parameter.default)
    if isinstance(parameter, Quantity):
        return spelling.for_field(spelling.for_link(parameter, text, view.lang.decimal_mark), view.lang)
    return text


def inputs_table(view: View, parameters: Iterable[Parameter], caption: str = "page.inputs") -> Html:
    given = [(p, _input_text(view, p)) for p in parameters if p.name in view.values]
    rows = [(p.caption or rich(p.title(view.lang)), el("span", text, class_="words")) for p, text in given if text]
    return table(view.lang(caption), (), rows)


def report(view: View, title: str, opening: Content, sections: Iterable[tuple[str, Content]]) -> Html:
    """`sections` are tabs, by name, with their content."""
    lang = view.lang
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
            el("section", el("h3", lang(f"page.tab_{tab}")), el("div", body, class_=f"panel {tab}"))
            for tab, body in sections
        ],
        class_="report",
    )
