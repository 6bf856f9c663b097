"""The design before and after a search, its trade between gain and bandwidth, and how exactly it must be cut."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from dipolelab.inputs.link import read_link
from dipolelab.inputs.parameters import read_all
from dipolelab.page import charts, controls, panels
from dipolelab.page.later import NotYet
from dipolelab.page.panels import hint
from dipolelab.page.place import View
from dipolelab.physics import models
from dipolelab.physics.numerics.steps import Steps
from dipolelab.studies.design.brief import Band, Brief, short_name
from dipolelab.studies.design.performance import across_bands
from dipolelab.studies.design.preparing import aimed
from dipolelab.studies.design.tolerance import tolerance
from dipolelab.studies.design.trade import trade
from dipolelab.studies.design.verdict import judge, limit_words
from dipolelab.studies.setup import Figures, Setup
from dipolelab.views import impedance_charts
from dipolelab.views.chart import STYLES, Axis, Chart, Series
from dipolelab.views.figures import figure, figure_table
from dipolelab.views.impedance_charts import Curve
from dipolelab.views.markup import Content, Html, el, table
from dipolelab.views.pattern_charts import Cuts, Solved

_MARGIN = 0.01  # of the frequency, by which a chart goes beyond each edge of its band


def _before(view: View, brief: Brief) -> Brief | None:
    """The brief with the values that the last search started from."""
    undo = read_link(view.values["aim-undo"])[0]
    texts = {name: text for name, text in (view.texts | undo).items() if text}
    earlier = read_all(brief.parametric.parameters, texts, view.lang.decimal_mark)
    if not undo or earlier.errors:
        return None
    return brief.moved_to({name: earlier.values[name] for name in undo.keys() & brief.parametric.quantities.keys()})


def _on_band(setup: Setup, band: Band, name: str, style: str) -> Steps[tuple[Curve, Solved]]:
    setup = replace(setup, frequency_hz=sum(band) / 2)
    fed, x = (yield from setup.solve()), np.linspace(band[0] * (1 - _MARGIN), band[1] * (1 + _MARGIN), 81)
    sweep = yield from models.sweep(setup.antenna, "mom", float(x[0]), float(x[-1]))
    return Curve(name, STYLES[style], x, fed.seen(sweep)(x), None), Solved(
        name, STYLES[style], fed.solution, fed.delivered_share
    )


def _charts(view: View, brief: Brief, before: Brief | None) -> Content:
    """Each band's SWR, and the pattern in the middle of the first. While a search runs, they are waited for."""
    lang, ask, drawn = view.lang, view.later.need if view.is_acting else view.later.get, []
    designs = [(brief.setup_at(brief.start), lang("build.now"), "mom")]
    designs += [(before.setup_at(before.start), lang("build.before"), "pin")] if before else []
    own = designs[0][0]
    for number, band in enumerate(brief.bands, 1):
        found: list[tuple[Curve, Solved] | None] = [None]
        with suppress(NotYet):
            found = [ask(_on_band, setup, band, name, style) for setup, name, style in designs]
        if not all(found):
            return panels.waiting(lang)
        curves, solved = zip(*filter(None, found), strict=True)
        swr = impedance_charts.swr_chart(lang, curves, own.feed.z0_ohm)
        drawn.append(panels.frame(view, replace(swr, id=f"swr-{number}")))
        if number == 1:
            cuts = Cuts(solved, bool(own.antenna.ground), view.values["scale"] == "db")
            drawn.append(charts.pattern(view, cuts, is_round=not (own.antenna.ground or own.antenna.shape)))
    return el("div", drawn, class_="pair")


def _figures(brief: Brief) -> Steps[Figures]:
    yield 0.0
    return (yield from across_bands(brief, brief.start)).worst


def _comparison(view: View, brief: Brief, before: Brief) -> Content:
    lang = view.lang
    earlier, verdict = view.later.get(_figures, before), view.later.get(judge, brief)
    if not (earlier and verdict):
        return panels.waiting(lang)
    columns = [(lang("build.before"), "before", earlier), (lang("build.now"), "optimum", verdict.found)]
    columns.append((lang("build.finer"), "finer", verdict.finer))
    said = [lang("optimise.met")] if brief.limits and not verdict.broken else []
    if verdict.binding:
        limits = (lang.say(limit_words(*limit)) for limit in brief.limits if limit[0] in verdict.binding)
        said.append(lang("optimise.binding", limits=", ".join(limits)))
    if verdict.at_bounds:
        titles = (v.parameter.title(lang) for v in brief.variables if short_name(v.parameter) in verdict.at_bounds)
        said.append(lang("optimise.at_bounds", names=", ".join(titles)))
    said += [lang("optimise.confirmed")] * verdict.is_confirmed
    caption = lang("optimise.figures", azimuth=brief.azimuth_rad, elevation=brief.elevation_rad)
    return [
        panels.warnings(lang, verdict.warnings),
        el("p", " ".join(said), class_="difference") if said else None,
        figure_table(lang, caption, verdict.found, columns),
    ]


def _dimensions(view: View, brief: Brief, before: Brief | None) -> Content:
    lang, exactness = view.lang, view.later.get(tolerance, brief, view.values["aim-cut-error"])
    if not exactness:
        return panels.waiting(lang)
    states, keys, rows = [each.parametric.values for each in (before, brief) if each], ("swr_rise", "gain_loss_db"), []
    for variable, found in zip(brief.variables, exactness.sensitivities, strict=True):
        name, unit = variable.parameter.name, variable.parameter.dimension or "num"
        cells = [lang.quantity(values[name], unit, 5) for values in states] + [
            f"±{lang.quantity(found.error, unit, 2)}"
        ]
        rows.append([variable.parameter.title(lang), *cells, *(figure(lang, key, vars(found), name) for key in keys)])
    head = [
        "page.quantity",
        *["build.before"] * bool(before),
        "build.now",
        "optimise.error",
        *(f"figure.{k}" for k in keys),
    ]
    spread = {key: figure(lang, key, exactness.spread) for key in exactness.spread}
    ranges = [
        [lang("figure.worst_swr"), [spread["lowest_swr"], " – ", spread["highest_swr"]]],
        [lang("figure.least_gain_dbi"), [spread["lowest_gain_dbi"], " – ", spread["highest_gain_dbi"]]],
    ]
    return [
        table(lang("optimise.exactness"), [lang(key) for key in head], rows),
        table(lang("optimise.spread"), (), ranges),
        hint(view, "optimise.exactness_note"),
    ]


def _trade(view: View, brief: Brief) -> Html | list[Html]:
    lang, is_on = view.lang, view.values["aim-trade"] == "on"
    toggle = el("div", controls.toggle(lang("optimise.trade"), "aim-trade", "on", is_on), class_="buttons")
    if not is_on:
        return toggle
    if (points := view.later.get(trade, brief)) is None:
        return [toggle, panels.waiting(lang)]
    x, y = (np.array([point.figures[key] for point in points]) for key in ("bandwidth_hz", "least_gain_dbi"))
    is_met = np.array([point.is_met for point in points], dtype=bool)
    series = [Series(lang("optimise.within"), x[is_met] / 1e6, y[is_met], STYLES["mom"])] * bool(is_met.any())
    for index in np.flatnonzero(~is_met)[:, None]:
        series.append(Series(lang("optimise.unmet"), x[index] / 1e6, y[index], STYLES["measured"], kind="point"))
    x_axis = Axis(f"{lang('optimise.width')}, {lang.unit('Hz', 6)}")
    chart = Chart("trade", lang("optimise.trade"), x_axis, (Axis(lang("figure.least_gain_dbi"), "dBi"),), tuple(series))
    return [toggle, *[panels.frame(view, chart)] * bool(series), hint(view, "optimise.trade_note")]


def draw(view: View, brief: Brief) -> Content:
    if not brief.variables:
        return [hint(view, "optimise.nothing_ticked"), _charts(view, brief, None)]
    drawn = _charts(view, brief, _before(view, brief))
    if view.is_acting or not (directed := view.later.get(aimed, brief)):
        return drawn
    before = _before(view, directed)
    compared = _comparison(view, directed, before) if before else None
    return [drawn, compared, _dimensions(view, directed, before), _trade(view, directed)]
