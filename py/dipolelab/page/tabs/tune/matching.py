"""Every L network that matches the untuned antenna to its feeder."""

from dataclasses import replace

import numpy as np

from dipolelab.page.antenna.subject import Shown
from dipolelab.page.parts import controls, panels
from dipolelab.page.place import Context
from dipolelab.physics.feed import feeder
from dipolelab.physics.feed.power_flow import with_loss
from dipolelab.studies.tuning.series import matches
from dipolelab.views import circuits, impedance_charts, svg
from dipolelab.views.chart import VARIANTS
from dipolelab.views.impedance_charts import Curve
from dipolelab.views.markup import Content, el


def draw(context: Context, shown: Shown) -> Content:
    lang, own = context.lang, shown.own
    setup, sweep = own.setup, own.nearby()
    networks = matches(own.fed)
    if not networks:
        return el("p", lang("page.untunable"))
    if not sweep:
        return panels.waiting(lang)
    matched = [with_loss(own.fed.loss_ohm, sweep, network) for network in networks]
    q = min(feeder.quality_factor(seen, setup.frequency_hz) for seen in matched)
    x = setup.frequency_hz * (1 + min(1.5 / q if q > 0 else 1, 0.3) * np.linspace(-1, 1, 81))
    z_ohm = sweep(x)
    curves, diagrams = [], []
    for index, (network, style) in enumerate(zip(networks, VARIANTS, strict=False)):
        name = lang("page.network", number=index + 1)
        point = None if index else (setup.frequency_hz, complex(setup.feed.z0_ohm))
        curves.append(Curve(name, style, x, with_loss(own.fed.loss_ohm, lambda _: z_ohm, network)(x), point))
        words = circuits.network_words(lang, network)
        chosen = {
            "tuning": "none",
            "transformer": "",
            "network": "l",
            "network-number": str(index + 1),
            "network-at": "",
        }
        use = controls.changer(context, lang("build.use"), chosen | {"tab": "feed"}, class_="chip")
        caption = el("figcaption", el("span", svg.swatch(style), name), el("span", use, class_="tools"))
        diagrams.append(el("figure", caption, circuits.network_circuit(lang, network, words), class_="box"))
    load = lang.impedance(own.fed.terminal_ohm)
    swr = impedance_charts.swr_chart(lang, curves, setup.feed.z0_ohm)
    return [
        el(
            "div",
            el("p", lang("page.matching_note", load=load, z0=setup.feed.z0_ohm), class_="hint"),
            diagrams,
            class_="networks",
        ),
        panels.frame(context, replace(swr, title=lang("chart.swr_offered", z0=setup.feed.z0_ohm))),
        panels.frame(context, impedance_charts.smith_chart(lang, curves, setup.feed.z0_ohm)),
    ]
