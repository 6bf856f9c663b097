"""An analyser's measurement laid over the model, with advice on trimming."""

import math
from dataclasses import replace

import numpy as np

from dipolelab.design.conductors import conductor_length
from dipolelab.formats.measurement import Measurement
from dipolelab.messages import InputError
from dipolelab.page.antenna import measurement
from dipolelab.page.antenna.subject import Shown, Subject
from dipolelab.page.parts import controls, panels
from dipolelab.page.parts.panels import Column
from dipolelab.page.place import Context
from dipolelab.physics.waves import wavelength
from dipolelab.studies.building.measurement import MeasuredFigures, findings
from dipolelab.views import circuits, impedance_charts
from dipolelab.views.chart import STYLES
from dipolelab.views.impedance_charts import Curve
from dipolelab.views.markup import Content, el

_MOST_WAVELENGTHS = 30

_ON_FREQUENCY = 2e-4  # a trim of less than this share is finer than a wire can be cut


def _modelled(model: Subject, readings: Measurement) -> list[Curve]:
    """The model at its terminals, over the measured frequencies.

    Nothing until it is known, or if it is out of reach.
    """
    low_hz, high_hz = readings.frequencies_hz[[0, -1]].tolist()
    if high_hz <= 1.001 * low_hz:
        low_hz, high_hz = 0.95 * low_hz, 1.05 * high_hz
    is_large = np.ptp(model.solution.position_m) > _MOST_WAVELENGTHS * wavelength(high_hz)
    try:
        sweep = None if is_large and high_hz > 2 * model.setup.frequency_hz else model.sweep(low_hz, high_hz)
    except InputError:
        return []
    x = np.linspace(low_hz, high_hz, 201)
    return [Curve(model.name, model.style, x, sweep(x) + model.fed.loss_ohm)] if sweep else []


def draw(context: Context, shown: Shown) -> Content:
    model, fed = shown.own, shown.own.fed
    lang, frequency_hz, z0_ohm = context.lang, context.values["freq"], context.values["z0"]
    if not measurement.is_present(context):
        opening = el("div", controls.command(lang("measured.open"), "open"), class_="buttons")
        return el("div", el("p", lang("measured.invitation")), opening, class_="whole")
    readings = measurement.read(context)
    found = findings(readings, frequency_hz, z0_ohm, measurement.through(context, shown.design))
    own = Column(lang("measured.name"), "measured", STYLES["measured"], found.figures._asdict())
    here = complex(found.figures.r_in_ohm, found.figures.x_in_ohm)
    point = None if math.isnan(here.real) else (frequency_hz, here)
    curves = [Curve(own.name, own.style, readings.frequencies_hz, found.z_ohm, point)]
    curves = [curve for each in shown.designs for curve in _modelled(each, readings)] + curves
    charts = (
        replace(impedance_charts.fitted_impedance_chart(lang, curves), id="measured"),
        replace(impedance_charts.swr_chart(lang, curves, z0_ohm), title=lang("measured.swr", z0=z0_ohm)),
        replace(impedance_charts.smith_chart(lang, curves, z0_ohm), title=lang("measured.smith")),
    )
    diagrams = [
        el(
            "figure",
            el("figcaption", lang("page.network", number=number)),
            circuits.network_circuit(lang, network, circuits.network_words(lang, network)),
            class_="box",
        )
        for number, network in enumerate(found.networks, 1)
    ]
    matching = (
        el("p", lang("measured.matching", load=lang.impedance(here), z0=z0_ohm), class_="hint") if diagrams else None
    )
    figures = panels.figures_table(
        context,
        "measured.at_terminals",
        ("r_in_ohm", "x_in_ohm"),
        [
            replace(
                model.column_with({"r_in_ohm": fed.terminal_ohm.real, "x_in_ohm": fed.terminal_ohm.imag}), owner="model"
            ),
            own,
        ],
    )
    return [
        measurement.settings(context),
        panels.steady(
            "advice",
            el("p", _advice(context, found.figures, conductor_length(model.setup.antenna)), class_="difference"),
            panels.warnings(lang, found.warnings),
            class_="stack whole",
        ),
        *(panels.frame(context, chart) for chart in charts),
        figures,
        el("div", matching, diagrams, class_="networks"),
    ]


def _advice(context: Context, figures: MeasuredFigures, wire_m: float | None) -> str:
    share = figures.trim_share
    if math.isnan(share):
        return context.lang("measured.no_resonance")
    words = {"resonance": figures.resonance_hz, "freq": context.values["freq"], "share": abs(share)}
    if abs(share) < _ON_FREQUENCY:
        return context.lang("measured.on_frequency", **words)
    if abs(share) > 0.2:
        return context.lang("measured.too_far", **words)
    advice = context.lang("measured.shorten" if share > 0 else "measured.lengthen", **words)
    caveat = (
        context.lang("measured.in_metres", length=abs(share) * wire_m)
        if wire_m
        else context.lang("measured.if_unloaded")
    )
    return f"{advice} {caveat}"
