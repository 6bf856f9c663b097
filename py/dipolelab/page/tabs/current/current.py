"""The current along the wire, the effective length that follows from it, and the radio link."""

import math
from itertools import islice

from dipolelab.page.antenna import charts
from dipolelab.page.antenna.subject import Shown, Subject
from dipolelab.page.parts import controls, panels
from dipolelab.page.parts.panels import hint, stack
from dipolelab.page.place import Context
from dipolelab.physics.wires.shapes import Dipole, Vertical
from dipolelab.studies.analysis import terminals, vertical
from dipolelab.views import current_charts
from dipolelab.views.figures import shown as shown_figure
from dipolelab.views.markup import Content, Html, el, table

_MOST_ROWS = 600
_LENGTHS = ("effective_length_feed_m", "effective_length_loop_m", "effective_length_peak_m")
_HEIGHTS = (
    "effective_height_m", "effective_height_loop_m", "equivalent_length_m", "static_capacitance_f", "rho_ohm",
    "natural_frequency_hz",
)  # fmt: skip
_LINK = ("feed_current_a", "loop_current_a", "feed_voltage_v", "radiated_power_w", "field_v_m", "received_emf_v")


def _lengths(context: Context, shown: Shown) -> Html:
    if not isinstance(shown.shape, Vertical):
        keys = _LENGTHS if shown.shape else ("effective_length_beam_m",)
        return panels.figures_table(context, "figure.effective_length_m", keys, shown.columns)
    columns = [
        each.column_with(each.ask(vertical.static_figures, each.setup.vertical, each.setup.model) or {})
        for each in shown.alike
    ]
    return panels.figures_table(context, "page.place_vertical", _HEIGHTS, columns)


def _listing(context: Context, subject: Subject) -> Html | None:
    """The table of currents, which is written only once it is asked for."""
    if context.owner or not math.isfinite(abs(subject.fed.terminal_ohm)):  # a sine may have no current at the feed
        return None
    lang, is_open, keys = context.lang, context.values["listed"] == "on", terminals.CurrentRow._fields
    buttons = [controls.toggle(lang("wires.currents"), "listed", "on", is_open)]
    buttons += [
        controls.action(lang(f"page.csv_{n}"), "currents", n, class_="chip") for n in ("point", "comma") * is_open
    ]
    listed = None
    if is_open:
        found = islice(terminals.currents(subject.setup.antenna, subject.fed), _MOST_ROWS)
        rows = [[str(row.wire), *(shown_figure(lang, key, row._asdict()) for key in keys[1:])] for row in found]
        title = lang("wires.currents_at", power=subject.setup.feed.power_w, limit=_MOST_ROWS)
        listed = table(title, [lang(f"figure.{key}") for key in keys], rows)
    return el("div", el("div", buttons, class_="buttons"), listed, class_="stack listing whole")


def draw(context: Context, shown: Shown) -> Content:
    lang, setup = context.lang, shown.own.setup
    chart = panels.frame(
        context, current_charts.current_chart(lang, [each.solved for each in shown.alike], bool(shown.shape))
    )
    keys = [key for key in _LINK if key in shown.own.column.figures]
    note = hint(
        context, "page.radio_link_note", power=setup.feed.power_w, distance=setup.distance_m, field=setup.field_v_m
    )
    has_line = isinstance(shown.shape, Dipole) and any(each.setup.model == "line" for each in shown.subjects)
    link = panels.figures_table(context, "page.radio_link", keys, shown.columns)
    tables = [charts.sources_table(context, shown.own), _lengths(context, shown), link, note]
    return [
        chart,
        stack(tables, hint(context, "page.line_currents") if has_line else None),
        _listing(context, shown.own),
    ]
