"""The views of a solved wire model."""

import math
from collections import Counter
from dataclasses import dataclass, replace
from functools import lru_cache, partial

import numpy as np

from dipolelab.language import Language
from dipolelab.messages import InputError, Message
from dipolelab.page import builder, controls, measurement, panels
from dipolelab.page.panels import Column
from dipolelab.page.place import View
from dipolelab.page.wires import faults, files, state
from dipolelab.physics.solution import Solution
from dipolelab.physics.wires import WireModel
from dipolelab.studies import wire_model
from dipolelab.studies.bandwidth import BAND_FIGURES, band_figures
from dipolelab.studies.design import trust_figures
from dipolelab.studies.station import Station
from dipolelab.studies.wire_model import Sampled, WireDesign
from dipolelab.views import field_film, impedance_charts, pattern_charts, wire_drawings
from dipolelab.views.chart import STYLES, Chart, Globe
from dipolelab.views.impedance_charts import Curve
from dipolelab.views.markup import Content, Html, el, rich, table
from dipolelab.views.pattern_charts import Solved

PLANES = ("yz", "xz", "xy")


@dataclass(frozen=True)
class Shown:
    """The model in the form, solved."""

    design: WireDesign
    solution: Solution
    station: Station | None  # if there is one source
    column: Column
    marked: faults.Marked
    warnings: list[Message]  # besides its faults

    @property
    def model(self) -> WireModel:
        return self.design.model

    @property
    def solved(self) -> Solved:
        return Solved(self.column.name, self.column.style, self.solution)

    def curve(self, sampled: Sampled) -> Curve:
        point = (self.solution.frequency_hz, self.solution.impedance_ohm)
        return Curve(self.column.name, self.column.style, sampled.frequencies_hz, sampled.z_ohm, point)


def solve(view: View, design: WireDesign) -> Shown:
    result = view.later.need(wire_model.analyse, design.model, design.frequency_hz, design.feed.z0_ohm)
    solution, deck = result.solution, files.deck(view.values)
    assert solution.meshed
    figures = result.figures | (view.later.get(trust_figures, solution) or {})
    of_faults = {fault.message.key for fault in solution.meshed.warnings}
    warnings = [warning for warning in result.warnings if warning.key not in of_faults]
    station = Station(solution, design.feed) if len(design.model.sources) == 1 else None
    if station:
        figures, warnings = wire_model.through_feed(figures, station), warnings + station.warnings
    if (
        deck
        and deck.wave
        and (induced := view.later.get(wire_model.induced, design.model, design.frequency_hz, deck.wave))
    ):
        figures |= induced.figures
    column = Column(view.lang("field.model_mom"), "", STYLES["mom"], figures)
    return Shown(design, solution, station, column, faults.marked(view, solution.meshed), warnings)


def sweep_range(view: View) -> tuple[float, float]:
    """The user's range, stretched to hold the working frequency. Its own steps keep it still as that moves."""
    low_hz, high_hz, frequency_hz = (view.values[name] for name in ("from", "to", "freq"))
    if low_hz and high_hz and low_hz >= high_hz:
        raise InputError("wires.range_backwards", "to")
    step = round(math.log(frequency_hz, 1.2))
    low_hz = low_hz if low_hz and low_hz <= frequency_hz else 1.2 ** (step - 1)
    return low_hz, high_hz if high_hz and high_hz >= frequency_hz else 1.2 ** (step + 1)


@lru_cache(maxsize=4)
def _pattern(kind: str, lang: Language, solved: Solved, in_db: bool) -> Chart | Globe:
    """Kept, because the page is drawn again as each further result arrives, and a large model's pattern is slow."""
    assert solved.solution.meshed
    model = solved.solution.meshed.model
    if kind == "globe":
        ends = model.ends_m
        middle = ends.mean(axis=(0, 1)) * [1, 1, not model.ground]
        return pattern_charts.globe(lang, solved, 0.0, list(ends - middle), bool(model.ground), in_db)
    if kind == "elevation":
        return pattern_charts.elevation(lang, [solved], in_db, bool(model.ground))
    return pattern_charts.azimuth(lang, [solved], in_db)


def _pattern_frame(view: View, shown: Shown, kind: str) -> Html:
    chart = _pattern(kind, view.lang, shown.solved, view.values["scale"] == "db")
    if isinstance(chart, Globe):  # kept with its peak at 0 dBi, so that a change of feed only shifts it
        chart = replace(chart, gain_dbi=chart.gain_dbi + shown.column.figures["gain_dbi"])
    return panels.frame(view, chart, panels.scale_toggle(view))


def overview(view: View, shown: Shown) -> Content:
    span = sweep_range(view)
    sampled = view.later.get(wire_model.sampled, shown.model, *span)
    curve = shown.curve(sampled or Sampled(np.array(span), np.full(2, complex(math.nan, math.nan))))
    chart = impedance_charts.fitted_impedance_chart(view.lang, [curve])
    is_level = abs(shown.solution.beam.theta_rad - math.pi / 2) < 0.01 and shown.column.figures["front_to_back_db"] > 1
    return [panels.frame(view, chart), _pattern_frame(view, shown, "azimuth" if is_level else "elevation")]


def patterns(view: View, shown: Shown) -> Content:
    keys = (
        "gain_dbi", "gain_vertical_dbi", "gain_horizontal_dbi", "directivity_dbi", "front_to_back_db", "elevation_rad",
        "azimuth_rad", "efficiency", "effective_length_beam_m",
    )  # fmt: skip
    received = ("received_emf_v",) if "received_emf_v" in shown.column.figures else ()
    figures = panels.figures_table(view, "page.tab_patterns", keys + received, [shown.column])
    return [_pattern_frame(view, shown, "elevation"), _pattern_frame(view, shown, "azimuth"), figures]


def in_space(view: View, shown: Shown) -> Content:
    scene = wire_drawings.wire_scene(view.lang, shown.model, shown.solution, shown.marked.points)
    return [panels.frame(view, scene), _pattern_frame(view, shown, "globe")]


def feeder(view: View, shown: Shown) -> Content:
    frequency_hz, z0_ohm = view.values["freq"], view.values["z0"]
    station = shown.station or Station(shown.solution, shown.design.feed)
    sampled = wire_model.band_sweep(station, view.later.get)
    if not sampled:
        return panels.waiting(view.lang)
    seen = Sampled(sampled.frequencies_hz, station.seen(sampled)(sampled.frequencies_hz))
    curve = replace(shown.curve(seen), point=(frequency_hz, station.impedance_ohm))
    column = replace(shown.column, figures=shown.column.figures | band_figures(station, sampled))
    return [
        panels.frame(view, impedance_charts.swr_chart(view.lang, [curve], z0_ohm)),
        panels.frame(view, impedance_charts.smith_chart(view.lang, [curve], z0_ohm)),
        el(
            "div",
            panels.figures_table(view, "page.band", BAND_FIGURES, [column]),
            _sources(view.lang, shown),
            class_="stack",
        ),
    ]


def build(view: View, shown: Shown) -> Content:
    if not shown.station:
        return el("p", view.lang("wires.feed_needs_one_source"))
    bench = state.bench(view)
    nearby = partial(wire_model.band_sweep, shown.station, view.later.get)
    trimmed = ("length",) * ("length" in bench.quantities)
    cutting_list = partial(_cutting_list, view.lang, shown.model)
    return builder.tab(view, builder.Workpiece(bench, shown.station, nearby, trimmed, sheet_extras=cutting_list))


def _cutting_list(lang: Language, model: WireModel) -> Html:
    """Wires of one size share a row."""
    sizes = Counter(
        (lang.quantity(wire.length_m, "m", 5), lang.quantity(2 * wire.radius_m, "m")) for wire in model.wires
    )
    head = [lang(f"wires.cut_{name}") for name in ("length", "diameter", "count")]
    return table(lang("wires.cutting_list"), head, [(*size, str(count)) for size, count in sizes.items()])


def measured(view: View, shown: Shown) -> Content:
    sweep = measurement.model_sweep(view, shown.solution, wire_model.sampled, shown.model)
    return measurement.tab(view, shown.column, sweep, wire_model.conductor_length(shown.model))


def _sources(lang: Language, shown: Shown) -> Html | None:
    assert shown.solution.meshed
    impedances_ohm = shown.solution.meshed.impedances_ohm
    rows = [(lang("wires.row_s", number=n), lang.impedance(z)) for n, z in enumerate(impedances_ohm, 1)]
    return table(lang("wires.every_source"), (), rows) if len(rows) > 1 else None


def field(view: View, shown: Shown) -> Content:
    lang, ends_m = view.lang, shown.model.ends_m
    x_m, y_m, z_m = np.ptp(ends_m.reshape(-1, 3), axis=0)
    fitting = "xy" if min(x_m, y_m) > z_m and not shown.model.ground else "xz" if x_m > y_m else "yz"
    plane = fitting if view.values["plane"] == "auto" else view.values["plane"]
    found = view.later.get(wire_model.field_map, shown.solution, plane)
    if not found:
        return panels.waiting(lang)
    is_playing = view.values["motion"] == "on"
    tools = [
        controls.setter(name, {"plane": name}, aria_pressed=str(name == plane).lower(), class_="chip")
        for name in PLANES
    ]
    tools.append(controls.toggle(lang("wires.pause"), "motion", "off", not is_playing))
    caption = el("figcaption", lang(f"wires.field_{found.field}", plane=plane), el("span", tools, class_="tools"))
    note = el("p", rich(lang("wires.film_note")), " " + lang.say(found.note) if found.note else None, class_="hint")
    return el("figure", caption, field_film.film(lang, found, ends_m, is_playing), note, class_="box whole")
