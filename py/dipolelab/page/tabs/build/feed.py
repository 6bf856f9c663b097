"""The feed as a circuit, what each of its parts must bear, and the SWR at the transmitter."""

import math

import numpy as np

from dipolelab.page.antenna.subject import Shown, Subject
from dipolelab.page.parts import controls, panels
from dipolelab.page.parts.panels import hint, stack
from dipolelab.page.place import Context
from dipolelab.page.tabs.build import system
from dipolelab.physics.feed import feeder
from dipolelab.studies.impedance.bandwidth import system_band_figures
from dipolelab.views import circuits, impedance_charts
from dipolelab.views.impedance_charts import Curve
from dipolelab.views.markup import Content, Html, table


def _other_networks(context: Context, own: Subject) -> Html | None:
    lang, chain = context.lang, own.fed.chain
    rows = [
        (
            circuits.network_words(lang, network),
            controls.changer(
                context,
                lang("page.network", number=index + 1),
                {"network-number": str(index + 1)},
                aria_pressed=str(index == chain.chosen).lower(),
                class_="chip",
            ),
        )
        for index, network in enumerate(chain.networks)
    ]
    return table(lang("build.networks"), (), rows) if len(rows) > 1 else None


def _swr_chart(context: Context, own: Subject) -> Html:
    fed, sweep = own.fed, own.nearby()
    if sweep is None:
        return panels.waiting(context.lang)
    frequency_hz, seen = fed.solution.frequency_hz, fed.seen(sweep)
    reach = 1.5 * system_band_figures(fed, sweep)["swr_bandwidth_hz"] / frequency_hz
    if math.isnan(reach):
        reach = 1.5 / max(1.0, feeder.quality_factor(seen, frequency_hz))
    x = frequency_hz * (1 + min(reach, 0.2) * np.linspace(-1, 1, 121))
    curve = Curve(context.lang("chart.swr"), own.style, x, seen(x), (frequency_hz, fed.impedance_ohm))
    return panels.frame(context, impedance_charts.swr_chart(context.lang, [curve], fed.feed.z0_ohm))


def draw(context: Context, shown: Shown) -> Content:
    own = shown.own
    note = hint(context, "build.feed_start" if own.fed.feed.is_direct else "build.feed_note")
    return [
        stack(system.circuit(context, own), system.parts_table(context, own), note),
        stack(_swr_chart(context, own), _other_networks(context, own)),
    ]
