"""The parts of the results: headline figures, warnings, tabs and framed charts."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from dipolelab.design.setup import Figures
from dipolelab.inputs import bands
from dipolelab.language import Language
from dipolelab.messages import Message
from dipolelab.page.parts import controls
from dipolelab.page.place import Context
from dipolelab.studies.impedance.bandwidth import BAND_FIGURES
from dipolelab.views.chart import AnyChart, Chart, Style
from dipolelab.views.chart_data import data_table
from dipolelab.views.figures import figure_table
from dipolelab.views.markup import Content, Html, el, rich

PLANES = ("yz", "xz", "xy")


@dataclass(frozen=True)
class Column:
    """One design's figures. `owner` is "" for the design in the form, and otherwise prefixes its `data-quantity`."""

    name: str
    owner: str
    style: Style
    figures: Figures


def hint(context: Context, key: str, **values: float) -> Html:
    return el("p", rich(context.lang(key, **values)), class_="hint")


def stack(*content: Content) -> Html:
    return el("div", content, class_="stack")


def steady(id_: str, *content: Content, **attributes: object) -> Html:
    """A place for what comes and goes with the input. It keeps its height while someone types: see js/stillness.js."""
    return el("div", content, id=id_, data_steady=True, **attributes)


def glance(context: Context) -> Html | None:
    """The first figures again, for a narrow screen, where the results lie out of sight below the form."""
    cells = [el("span", el("small", rich(label)), el("b", value)) for label, value in context.headline[:3]]
    return el("div", cells, class_="glance", aria_hidden="true") if cells else None


def figures_table(context: Context, caption: str, keys: Iterable[str], columns: Sequence[Column]) -> Html:
    """A row that applies to none of the columns is left out."""
    keys = [key for key in keys if key in BAND_FIGURES or not all(math.isnan(c.figures.get(key, 0)) for c in columns)]
    return figure_table(context.lang, context.lang(caption), keys, [(c.name, c.owner, c.figures) for c in columns])


def warnings(lang: Language, messages: Iterable[Message]) -> Html | None:
    items = [el("li", rich(lang.say(message))) for message in messages]
    return el("ul", items, class_="warnings", aria_label=lang("page.warnings")) if items else None


def scale_toggle(context: Context) -> Html:
    return controls.toggle(context.lang.unit("dBi"), "scale", "db", context.values["scale"] == "db")


def _with_bands(context: Context, chart: Chart) -> Chart:
    """A chart against frequency, with the amateur bands that lie on it."""
    region = context.reading.values.get("region", "off")
    low_hz, high_hz = chart.x.span or (float(chart.series[0].x[0]), float(chart.series[0].x[-1]))
    marked = [
        (context.lang(f"bands.band_{band.name}"), max(band.low_hz, low_hz), min(band.high_hz, high_hz))
        for band in (bands.bands_of(region) if region != "off" else ())
        if band.low_hz < high_hz and band.high_hz > low_hz
    ]
    return replace(chart, stripes=tuple(marked))


def _room_for(chart: Chart) -> str | None:
    """A least height that leaves each panel 130 px, even if each name in the legend takes a line of its own."""
    legend_px = 19 * (min(len(chart.legend), 5) + 1) if chart.legend else 0
    return f"--least-height:{153 * len(chart.y) + 33 + legend_px}px" if chart.kind == "xy" else None


def frame(context: Context, chart: AnyChart, *tools: Content, class_: str = "", has_cursor: bool = False) -> Html:
    """A chart under its title and menu; or, if the user asks, its data as a table."""
    chart = replace(chart, id=f"{chart.id}-{context.owner}") if context.owner else chart
    as_table, is_enlarged = context.reading.values.get("table") == chart.id, context.enlarged == chart.id
    if isinstance(chart, Chart) and chart.x.unit == "Hz":
        chart = _with_bands(context, chart)
    context.add_chart(chart)
    plot = el("div", id=f"plot-{chart.id}", class_="plot", data_chart=chart.id, role="img", aria_label=chart.title)
    tools = (*tools, _chart_menu(context.lang, chart.id, as_table, is_enlarged))
    caption = el("figcaption", el("span", rich(chart.title)), el("span", tools, class_="tools"))
    body = data_table(chart, context.lang) if as_table else plot
    return el(
        "figure",
        caption,
        body,
        id=f"chart-{chart.id}",
        class_=f"chart {class_}".strip(),
        style=_room_for(chart) if isinstance(chart, Chart) else None,
        data_cursor=has_cursor,
        data_enlarged=is_enlarged,
        data_embedded=chart.id == context.embedded_chart,
    )


@lru_cache(maxsize=64)
def _chart_menu(lang: Language, id_: str, as_table: bool, is_enlarged: bool) -> list[Html]:
    size = controls.action(lang("page.shrink" if is_enlarged else "page.enlarge"), "enlarge", id_)
    pictures = [] if as_table else [controls.command(kind.upper(), kind, id_) for kind in ("png", "svg")]
    sheets = [controls.action(lang(f"page.csv_{name}"), f"csv-{name}", id_) for name in ("point", "comma")]
    return [
        controls.toggle(lang("page.table"), "table", id_, as_table),
        controls.menu("⋯", *[] if is_enlarged else [size], *pictures, *sheets, label=lang("page.save_chart")),
        size if is_enlarged else Html(),
    ]


def waiting(lang: Language) -> Html:
    """Stands in for a part whose numbers are still being worked out."""
    return el("p", lang("page.waiting"), class_="waiting")
