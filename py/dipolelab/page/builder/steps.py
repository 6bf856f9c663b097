"""The steps that show the system: its power, its coils and its feed."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from dipolelab.page import controls, panels
from dipolelab.page.place import View
from dipolelab.physics import feeder
from dipolelab.physics.solution import Sweep
from dipolelab.studies.bandwidth import SWR_BAND, system_band_figures
from dipolelab.studies.bench import Bench
from dipolelab.studies.build_reports import part_report
from dipolelab.studies.station import Station
from dipolelab.views import circuits, impedance_charts, system_views
from dipolelab.views.chart import STYLES, Style
from dipolelab.views.figures import figure_table
from dipolelab.views.impedance_charts import Curve
from dipolelab.views.markup import Content, Html, el, join, rich, table
from dipolelab.views.system_views import Listed


@dataclass(frozen=True)
class Workpiece:
    """What a place gives the Build tab.

    `nearby` gives the antenna's own sweep over `feeder.BAND_REACH`, or None while it is being worked out. `trimmed`
    names the lengths that a builder cuts. The extras draw whatever else belongs in the step on coils and on the sheet.
    """

    bench: Bench
    station: Station
    nearby: Callable[[], Sweep | None]
    trimmed: tuple[str, ...] = ()
    coil_extras: Callable[[], Content] = tuple
    sheet_extras: Callable[[], Content] = tuple

    @property
    def style(self) -> Style:
        return STYLES[self.station.solution.model]

    @cached_property
    def parts(self) -> list[Listed]:
        return [part_report(self.station, duty) for duty in self.station.duties]


def hint(view: View, key: str) -> Html:
    return el("p", rich(view.lang(key)), class_="hint")


def stack(*content: Content) -> Html:
    return el("div", content, class_="stack")


def system_table(view: View, piece: Workpiece) -> Html:
    station, sweep = piece.station, piece.nearby()
    figures = station.figures | (system_band_figures(station, sweep) if sweep else {})
    keys = [key for key in dict.fromkeys((*figures, *SWR_BAND)) if not key.endswith("_transmitter_ohm")]
    listed = figure_table(view.lang, view.lang("build.system"), keys, [(view.lang("build.value"), "", figures)])
    return join(listed, hint(view, "page.band_note") if math.isnan(figures.get("swr_bandwidth_hz", 0)) else None)


def circuit(view: View, piece: Workpiece) -> Html:
    return circuits.system_circuit(view.lang, piece.parts, piece.station.load_ohm, piece.station.impedance_ohm)


def parts_table(view: View, piece: Workpiece) -> Html | None:
    parts = piece.parts
    return system_views.parts_table(view.lang, parts, piece.station.feed.power_w) if parts else None


def power_step(view: View, piece: Workpiece) -> Content:
    station = piece.station
    chart = system_views.power_chart(view.lang, station.budget, station.feed.power_w)
    over_soil = station.solution.radiation and station.solution.radiation.ground_loss_w
    notes = ["start"] * (not station.ground_ohm and not over_soil and station.feed.is_direct)
    notes += ["power_note", *["soil_note"] * bool(over_soil)]
    return [
        stack(chart, [hint(view, f"build.{note}") for note in notes]),
        stack(system_table(view, piece)),
    ]


def coil_step(view: View, piece: Workpiece) -> Content:
    lang, parts = view.lang, piece.parts
    own: Content = [system_views.windings_table(lang, parts), hint(view, "build.winding_note")]
    if not any("inductance_h" in part for part in parts):
        own = hint(view, "build.no_coils")
    elif not piece.station.feed.stock.winding:
        wind = controls.setter(lang("build.wind"), {"parts": "wound"})
        own = [hint(view, "build.not_wound"), el("div", wind, class_="buttons")]
    return [stack(parts_table(view, piece), piece.coil_extras()), stack(own)]


def _other_networks(view: View, piece: Workpiece) -> Html | None:
    lang, chain = view.lang, piece.station.chain
    rows = [
        (
            circuits.network_words(lang, network),
            controls.setter(
                lang("page.network", number=index + 1),
                {"network-number": str(index + 1)},
                aria_pressed=str(index == chain.chosen).lower(),
                class_="chip",
            ),
        )
        for index, network in enumerate(chain.networks)
    ]
    return table(lang("build.networks"), (), rows) if len(rows) > 1 else None


def _swr_chart(view: View, piece: Workpiece) -> Html:
    station, sweep = piece.station, piece.nearby()
    if sweep is None:
        return panels.waiting(view.lang)
    frequency_hz, seen = station.solution.frequency_hz, station.seen(sweep)
    reach = 1.5 * system_band_figures(station, sweep)["swr_bandwidth_hz"] / frequency_hz
    if math.isnan(reach):
        reach = 1.5 / max(1.0, feeder.quality_factor(seen, frequency_hz))
    x = frequency_hz * (1 + min(reach, 0.2) * np.linspace(-1, 1, 121))
    curve = Curve(view.lang("chart.swr"), piece.style, x, seen(x), (frequency_hz, station.impedance_ohm))
    return panels.frame(view, impedance_charts.swr_chart(view.lang, [curve], station.feed.z0_ohm))


def feed_step(view: View, piece: Workpiece) -> Content:
    note = hint(view, "build.feed_start" if piece.station.feed.is_direct else "build.feed_note")
    return [
        stack(circuit(view, piece), parts_table(view, piece), note),
        stack(_swr_chart(view, piece), _other_networks(view, piece)),
    ]
