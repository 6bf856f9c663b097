"""The parts of the results: headline figures, warnings, tabs and framed charts."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from dipolelab.inputs import bands, exposure
from dipolelab.inputs.declared import DIRECTION
from dipolelab.inputs.parameters import Parameter, Text, ViewChoice
from dipolelab.language import Language
from dipolelab.messages import Message
from dipolelab.page import controls, help
from dipolelab.page.place import View
from dipolelab.studies.bandwidth import BAND_FIGURES
from dipolelab.studies.setup import Figures
from dipolelab.views.chart import AnyChart, Chart, Style
from dipolelab.views.chart_data import data_table
from dipolelab.views.figures import figure_table
from dipolelab.views.markup import Content, Html, el, join, rich

REPORT = "report"


PLANES = ("yz", "xz", "xy")


def view_parameters(tabs: Sequence[str]) -> tuple[Parameter, ...]:
    """What is being looked at. None of these changes a result."""
    return (
        ViewChoice(name="tab", default="overview", options=(*tabs, REPORT)),
        ViewChoice(name="scale", default="linear", options=("linear", "db")),
        ViewChoice(name="family", default="off", options=("off", "on")),
        ViewChoice(name="plane", default="auto", options=("auto", *PLANES)),
        ViewChoice(name="motion", default="on", options=("on", "off")),
        ViewChoice(name="axes", default="polar", options=("polar", "cartesian")),
        ViewChoice(name="listed", default="off", options=("off", "on")),
        *DIRECTION,
        bands.REGION,
        bands.BANDS,
        *exposure.EXPOSURE,
        *exposure.MAP,
        Text(name="table"),
        Text(name="working"),
    )


@dataclass(frozen=True)
class Column:
    """One design's figures. `owner` is "" for the design in the form, and otherwise prefixes its `data-quantity`."""

    name: str
    owner: str
    style: Style
    figures: Figures


def hint(view: View, key: str, **values: float) -> Html:
    return el("p", rich(view.lang(key, **values)), class_="hint")


def stack(*content: Content) -> Html:
    return el("div", content, class_="stack")


def steady(id_: str, *content: Content, **attributes: object) -> Html:
    """A place for what comes and goes with the input. It keeps its height while someone types: see js/stillness.js."""
    return el("div", content, id=id_, data_steady=True, **attributes)


def glance(view: View) -> Html | None:
    """The first figures again, for a narrow screen, where the results lie out of sight below the form."""
    cells = [el("span", el("small", rich(label)), el("b", value)) for label, value in view.headline[:3]]
    return el("div", cells, class_="glance", aria_hidden="true") if cells else None


def figures_table(view: View, caption: str, keys: Iterable[str], columns: Sequence[Column]) -> Html:
    """A row that applies to none of the columns is left out."""
    keys = [key for key in keys if key in BAND_FIGURES or not all(math.isnan(c.figures.get(key, 0)) for c in columns)]
    return figure_table(view.lang, view.lang(caption), keys, [(c.name, c.owner, c.figures) for c in columns])


def warnings(lang: Language, messages: Iterable[Message]) -> Html | None:
    items = [el("li", rich(lang.say(message))) for message in messages]
    return el("ul", items, class_="warnings", aria_label=lang("page.warnings")) if items else None


@lru_cache(maxsize=32)
def tab_strip(
    lang: Language, first: tuple[str, ...], others: tuple[str, ...], current: str, first_is_default: bool = True
) -> Html:
    """The `others` wait in a menu, and the one that is open joins the strip."""

    def button(tab: str, **attributes: object) -> Html:
        changes = {"tab": "" if tab == first[0] and first_is_default else tab, "table": "", "working": ""}
        return controls.setter(lang(f"page.tab_{tab}"), changes, **attributes)

    buttons = [
        button(
            tab,
            role="tab",
            id=f"tab-{tab}",
            aria_selected=str(tab == current).lower(),
            aria_controls="panel",
            tabindex=0 if tab == current else -1,
        )
        for tab in dict.fromkeys((*first, current))
    ]
    strip = el("div", buttons, role="tablist", aria_label=lang("page.views"))
    return el(
        "div",
        strip,
        controls.menu(lang("page.more_views"), *map(button, others), label=lang("page.more_views_label"))
        if others
        else None,
        class_="tabs",
    )


def tab_panel(view: View, current: str, content: Content) -> Html:
    panel = el("div", content, id="panel", role="tabpanel", aria_labelledby=f"tab-{current}", class_=f"panel {current}")
    return join(help.explanation(view, f"tab_{current}"), panel)


def scale_toggle(view: View) -> Html:
    return controls.toggle(view.lang.unit("dBi"), "scale", "db", view.values["scale"] == "db")


def _with_bands(view: View, chart: Chart) -> Chart:
    """A chart against frequency, with the amateur bands that lie on it."""
    region = view.reading.values.get("region", "off")
    low_hz, high_hz = chart.x.span or (float(chart.series[0].x[0]), float(chart.series[0].x[-1]))
    marked = [
        (view.lang(f"bands.band_{band.name}"), max(band.low_hz, low_hz), min(band.high_hz, high_hz))
        for band in (bands.bands_of(region) if region != "off" else ())
        if band.low_hz < high_hz and band.high_hz > low_hz
    ]
    return replace(chart, stripes=tuple(marked))


def frame(view: View, chart: AnyChart, *tools: Content, class_: str = "", has_cursor: bool = False) -> Html:
    """A chart under its title and menu; or, if the user asks, its data as a table."""
    as_table = view.reading.values.get("table") == chart.id
    if isinstance(chart, Chart) and chart.x.unit == "Hz":
        chart = _with_bands(view, chart)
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
        data_cursor=has_cursor,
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
