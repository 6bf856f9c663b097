"""The design before and after a search, its trade between gain and bandwidth, and how exactly it must be cut."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from dipolelab.design.setup import Setup
from dipolelab.inputs.bands import Band
from dipolelab.inputs.link import read_link
from dipolelab.inputs.parameters import read_all
from dipolelab.messages import Message
from dipolelab.page.antenna import charts
from dipolelab.page.antenna.subject import Subject
from dipolelab.page.later import NotYet
from dipolelab.page.parts import controls, panels
from dipolelab.page.parts.panels import hint
from dipolelab.page.place import Context
from dipolelab.physics import models
from dipolelab.physics.numerics.steps import Steps
from dipolelab.studies.analysis.warnings import band_warnings
from dipolelab.studies.optimiser.brief import Brief, short_name
from dipolelab.studies.optimiser.performance import Performance, across_bands
from dipolelab.studies.optimiser.preparing import aimed
from dipolelab.studies.optimiser.tolerance import tolerance
from dipolelab.studies.optimiser.trade import trade
from dipolelab.studies.optimiser.verdict import judge, limit_words
from dipolelab.views import impedance_charts
from dipolelab.views.chart import STYLES, Axis, Chart, Series
from dipolelab.views.figures import figure, figure_table
from dipolelab.views.impedance_charts import Curve
from dipolelab.views.markup import Content, Html, el, table
from dipolelab.views.pattern_charts import Cuts, Solved

_IN_A_BAND = ("worst_swr", "r_terminal_ohm", "x_terminal_ohm", "least_gain_dbi")
_MARGIN = 0.01  # of the frequency, by which a chart goes beyond each edge of its band


def before_search(context: Context, brief: Brief, undo_name: str = "aim-undo") -> Brief | None:
    """The brief with the values that the last search started from."""
    undo = read_link(context.values[undo_name])[0]
    texts = {name: text for name, text in (context.texts | undo).items() if text}
    earlier = read_all(brief.design.parameters, texts, context.lang.decimal_mark)
    if not undo or earlier.errors:
        return None
    return brief.moved_to({name: earlier.values[name] for name in undo.keys() & brief.design.quantities.keys()})


def _on_band(setup: Setup, band: Band, name: str, style: str) -> Steps[tuple[Curve, Solved]]:
    setup = replace(setup, frequency_hz=band.middle_hz)
    fed, x = (yield from setup.solve()), np.linspace(band.low_hz * (1 - _MARGIN), band.high_hz * (1 + _MARGIN), 81)
    sweep = yield from models.sweep(setup.antenna, "mom", float(x[0]), float(x[-1]))
    return Curve(name, STYLES[style], x, fed.seen(sweep)(x), None), Solved(
        name, STYLES[style], fed.solution, fed.delivered_share
    )


def _charts(context: Context, brief: Brief, before: Brief | None, pinned: Subject | None) -> Content:
    """Each band's SWR, and the pattern in the middle of the first. While a search runs, they are waited for."""
    lang, ask, drawn = context.lang, context.later.need if context.is_acting else context.later.get, []
    designs = [(brief.setup_at(brief.start), lang("build.now"), "mom")]
    designs += [(before.setup_at(before.start), lang("build.before"), "pin")] if before else []
    if pinned and not before:
        designs.append((replace(pinned.setup, model="mom"), pinned.name, "pin"))
    own = designs[0][0]
    for number, band in enumerate(brief.bands, 1):
        found: list[tuple[Curve, Solved] | None] = [None]
        with suppress(NotYet):
            found = [ask(_on_band, setup, band, name, style) for setup, name, style in designs]
        if not all(found):
            return panels.waiting(lang)
        curves, solved = zip(*filter(None, found), strict=True)
        swr = impedance_charts.swr_chart(lang, curves, own.feed.z0_ohm)
        drawn.append(panels.frame(context, replace(swr, id=f"swr-{number}", title=lang("bands.swr", band=band.title))))
        if number == 1:
            cuts = Cuts(solved, bool(own.antenna.ground), context.values["scale"] == "db")
            drawn.append(charts.pattern(context, cuts, is_round=not (own.antenna.ground or own.antenna.shape)))
    return el("div", drawn, class_="pair")


def _performance(brief: Brief) -> Steps[Performance]:
    yield 0.0
    return (yield from across_bands(brief, brief.start))


def _by_band(context: Context, brief: Brief, before: Brief | None) -> Html:
    """A row for each band, with the SWR before the search if there has been one."""
    lang, now = context.lang, context.later.get(_performance, brief)
    earlier = context.later.get(_performance, before) if before else None
    if not now:
        return panels.waiting(lang)
    rows = []
    for index, (band, worst, z_ohm) in enumerate(zip(brief.bands, now.by_band, now.middle_ohm.tolist(), strict=True)):
        found = worst._asdict() | {
            "r_terminal_ohm": z_ohm.real,
            "x_terminal_ohm": z_ohm.imag,
            "z_rough_ohm": abs(z_ohm) / 200,
        }
        cells = [figure(lang, key, found, f"band{band.key}") for key in _IN_A_BAND]
        if before:
            cells.insert(
                0,
                figure(
                    lang, "worst_swr", earlier.by_band[index]._asdict() if earlier else {}, f"before.band{band.key}"
                ),
            )
        rows.append([lang.say(band.title), *cells])
    head = [lang("optimise.swr_before")] * bool(before) + [
        lang("figure.worst_swr"),
        "R",
        "X",
        lang("figure.least_gain_dbi"),
    ]
    return table(lang("optimise.by_band"), [lang("bands.band"), *head], rows)


def _in_other_bands(context: Context, brief: Brief) -> list[Message]:
    """The solver's warnings in the bands that were optimised for. Those at the form's frequency stand above."""
    if brief.solves_anew:
        return []
    own_hz = Band("", *[brief.design.values["freq"]] * 2)
    above, everywhere = (context.later.get(band_warnings, brief.design, (own_hz, *more)) for more in ((), brief.bands))
    return [] if above is None else [each for each in everywhere or () if repr(each) not in map(repr, above)]


def comparison(context: Context, brief: Brief, before: Brief) -> Content:
    lang = context.lang
    earlier, verdict = context.later.get(_performance, before), context.later.get(judge, brief)
    if not (earlier and verdict):
        return panels.waiting(lang)
    columns = [(lang("build.before"), "before", earlier.figures), (lang("build.now"), "optimum", verdict.found.figures)]
    columns.append((lang("build.finer"), "finer", verdict.finer.figures))
    said = [lang("optimise.met")] if brief.limits and not verdict.broken else []
    if verdict.binding:
        limits = (lang.say(limit_words(*limit)) for limit in brief.limits if limit[0] in verdict.binding)
        said.append(lang("optimise.binding", limits=", ".join(limits)))
    if verdict.at_bounds and not brief.solves_anew:
        titles = (v.parameter.title(lang) for v in brief.variables if short_name(v.parameter) in verdict.at_bounds)
        said.append(lang("optimise.at_bounds", names=", ".join(titles)))
    said += [lang("optimise.confirmed")] * verdict.is_confirmed
    towards = {"azimuth": brief.azimuth_rad, "elevation": brief.elevation_rad}
    caption = lang("build.optimum") if brief.solves_anew else lang("optimise.figures", **towards)
    return [
        panels.warnings(lang, [*verdict.warnings, *_in_other_bands(context, brief)]),
        el("p", " ".join(said), class_="difference") if said else None,
        figure_table(lang, caption, verdict.found.figures, columns),
    ]


def _dimensions(context: Context, brief: Brief, before: Brief | None) -> Content:
    lang, exactness = context.lang, context.later.get(tolerance, brief, context.values["aim-cut-error"])
    if not exactness:
        return panels.waiting(lang)
    states, keys, rows = [each.design.values for each in (before, brief) if each], ("swr_rise", "gain_loss_db"), []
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
    spread = {key: figure(lang, key, exactness.spread._asdict()) for key in exactness.spread._fields}
    ranges = [
        [lang("figure.worst_swr"), [spread["lowest_swr"], " – ", spread["highest_swr"]]],
        [lang("figure.least_gain_dbi"), [spread["lowest_gain_dbi"], " – ", spread["highest_gain_dbi"]]],
    ]
    return [
        table(lang("optimise.exactness"), [lang(key) for key in head], rows),
        table(lang("optimise.spread"), (), ranges),
        hint(context, "optimise.exactness_note"),
    ]


def _trade(context: Context, brief: Brief) -> Html | list[Html]:
    lang, is_on = context.lang, context.values["aim-trade"] == "on"
    toggle = el("div", controls.toggle(lang("optimise.trade"), "aim-trade", "on", is_on), class_="buttons")
    if not is_on:
        return toggle
    if (points := context.later.get(trade, brief)) is None:
        return [toggle, panels.waiting(lang)]
    x, y = np.array([point.bandwidth_hz for point in points]), np.array([p.worst.least_gain_dbi for p in points])
    is_met = np.array([point.is_met for point in points], dtype=bool)
    series = [Series(lang("optimise.within"), x[is_met] / 1e6, y[is_met], STYLES["mom"])] * bool(is_met.any())
    for index in np.flatnonzero(~is_met)[:, None]:
        series.append(Series(lang("optimise.unmet"), x[index] / 1e6, y[index], STYLES["measured"], kind="point"))
    x_axis = Axis(f"{lang('optimise.width')}, {lang.unit('Hz', 6)}")
    chart = Chart("trade", lang("optimise.trade"), x_axis, (Axis(lang("figure.least_gain_dbi"), "dBi"),), tuple(series))
    return [toggle, *[panels.frame(context, chart)] * bool(series), hint(context, "optimise.trade_note")]


def draw(context: Context, brief: Brief, pinned: Subject | None) -> Content:
    if not brief.variables:
        return [hint(context, "optimise.nothing_ticked"), _charts(context, brief, None, pinned)]
    drawn = _charts(context, brief, before_search(context, brief), pinned)
    if context.is_acting or not (directed := context.later.get(aimed, brief)):
        return drawn
    before = before_search(context, directed)
    compared = comparison(context, directed, before) if before else None
    return [
        _by_band(context, directed, before),
        drawn,
        compared,
        _dimensions(context, directed, before),
        _trade(context, directed),
    ]
