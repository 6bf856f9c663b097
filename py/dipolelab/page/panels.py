"""The parts of the results: headline figures, warnings, tabs and framed charts."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from dipolelab.inputs.parameters import Choice, Parameter, Text
from dipolelab.language import Language
from dipolelab.messages import Message
from dipolelab.page import controls
from dipolelab.page.place import View
from dipolelab.physics.solution import Solution
from dipolelab.physics.wires import RealGround
from dipolelab.studies.design import Figures
from dipolelab.views import svg
from dipolelab.views.chart import AnyChart, Style
from dipolelab.views.chart_data import data_table
from dipolelab.views.figures import figure, figure_table, shown
from dipolelab.views.markup import Content, Html, el, rich

REPORT = "report"


def view_parameters(tabs: Sequence[str]) -> tuple[Parameter, ...]:
    """What is being looked at: the tab, the patterns' scale, and the chart that is shown as a table."""
    return (
        Choice(name="tab", default=tabs[0], options=(*tabs, REPORT)),
        Choice(name="scale", default="linear", options=("linear", "db")),
        Text(name="table"),
    )


@dataclass(frozen=True)
class Column:
    """One design's figures. `owner` is "" for the design in the form, and otherwise prefixes its `data-quantity`."""

    name: str
    owner: str
    style: Style
    figures: Figures


def headline(view: View, keys: Sequence[str], columns: Sequence[Column], with_working: bool = True) -> Html:
    """The first column's figures, large, with the other columns' beneath them."""
    lang, own = view.lang, columns[0].figures
    view.headline = tuple((lang(f"figure.{key}"), shown(lang, key, own[key])) for key in keys if key in own)
    view.announcement = "; ".join(f"{label}: {value}" for label, value in view.headline).replace("_", " ")
    cards = []
    for key in keys:
        others = [
            el(
                "span",
                svg.swatch(c.style),
                figure(lang, key, c.figures.get(key), c.owner),
                _margin(lang, key, c),
                title=c.name,
            )
            for c in columns[1:]
        ]
        large = el("strong", figure(lang, key, own.get(key)))
        value = el("dd", large, _margin(lang, key, columns[0]), el("div", others) if others else None)
        cards.append(el("div", _card_label(lang, key, with_working), value))
    return el("dl", cards, class_="headline")


def glance(view: View) -> Html | None:
    """The first figures again, for a narrow screen, where the results lie out of sight below the form."""
    cells = [el("span", el("small", rich(label)), el("b", value)) for label, value in view.headline[:3]]
    return el("div", cells, class_="glance", aria_hidden="true") if cells else None


def _margin(lang: Language, key: str, column: Column) -> Html | None:
    """The solver's estimate of its error, beside R and X."""
    if key not in ("r_in_ohm", "x_in_ohm") or "z_error_ohm" not in column.figures:
        return None
    error = figure(lang, "z_error_ohm", column.figures["z_error_ohm"], column.owner)
    return el("small", " ± ", error, title=lang("figure.z_error_ohm"))


@lru_cache(maxsize=64)
def _card_label(lang: Language, key: str, with_working: bool) -> Html:
    label = re.sub(r" (?=\w_\w+$)", "\u00a0", lang(f"figure.{key}"))  # a symbol never wraps onto a line by itself
    if not with_working:
        return el("dt", rich(label))
    return el("dt", controls.setter(label, {"tab": "working", "working": key}, title=lang("page.tab_working")))


def power_balance(lang: Language, solution: Solution) -> str:
    """Over soil the ground is given whatever power is left, so the balance checks nothing and is not shown."""
    if not solution.meshed or not solution.radiation or isinstance(solution.meshed.ground, RealGround):
        return ""
    return lang("page.power_balance", balance=solution.radiation.power_balance)


def figures_table(view: View, caption: str, keys: Iterable[str], columns: Sequence[Column]) -> Html:
    return figure_table(view.lang, view.lang(caption), keys, [(c.name, c.owner, c.figures) for c in columns])


def warnings(lang: Language, messages: Iterable[Message]) -> Html | None:
    items = [el("li", rich(lang.say(message))) for message in messages]
    return el("ul", items, class_="warnings", aria_label=lang("page.warnings")) if items else None


@lru_cache(maxsize=32)
def tab_strip(lang: Language, tabs: tuple[str, ...], current: str) -> Html:
    buttons = [
        controls.setter(
            lang(f"page.tab_{tab}"),
            {"tab": tab if index else "", "table": "", "working": ""},
            role="tab",
            id=f"tab-{tab}",
            aria_selected=str(tab == current).lower(),
            aria_controls="panel",
            tabindex=0 if tab == current else -1,
        )
        for index, tab in enumerate(tabs)
    ]
    return el("div", buttons, role="tablist", aria_label=lang("page.views"), class_="tabs")


def tab_panel(current: str, content: Content) -> Html:
    return el("div", content, id="panel", role="tabpanel", aria_labelledby=f"tab-{current}", class_=f"panel {current}")


def scale_toggle(view: View) -> Html:
    return controls.toggle(view.lang.unit("dB"), "scale", "db", view.values["scale"] == "db")


def frame(view: View, chart: AnyChart, *tools: Content, class_: str = "") -> Html:
    """A chart under its title and menu; or, if the user asks, its data as a table."""
    as_table = view.reading.values.get("table") == chart.id
    view.add_chart(chart)
    plot = el("div", id=f"plot-{chart.id}", class_="plot", data_chart=chart.id, role="img", aria_label=chart.title)
    tools = (*tools, _chart_menu(view.lang, chart.id, as_table))
    caption = el("figcaption", el("span", rich(chart.title)), el("span", tools, class_="tools"))
    body = data_table(chart, view.lang) if as_table else plot
    return el(
        "figure",
        caption,
        body,
        id=f"chart-{chart.id}",
        class_=f"chart {class_}".strip(),
        data_embedded=chart.id == view.embedded_chart,
    )


@lru_cache(maxsize=64)
def _chart_menu(lang: Language, id_: str, as_table: bool) -> list[Html]:
    pictures = [] if as_table else [controls.command(kind.upper(), kind, id_) for kind in ("png", "svg")]
    sheets = [controls.action(lang(f"page.csv_{name}"), f"csv-{name}", id_) for name in ("point", "comma")]
    return [
        controls.toggle(lang("page.table"), "table", id_, as_table),
        controls.menu("⤓", *pictures, *sheets, label=lang("page.save_chart")),
    ]


def waiting(lang: Language) -> Html:
    """Stands in for a part whose numbers are still being worked out."""
    return el("p", lang("page.waiting"), class_="waiting")
