"""A measurement laid over a model. Any place that solves an antenna can hold one, in its link."""

import math
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from functools import lru_cache

import numpy as np

from dipolelab.formats.touchstone import Measurement, read_touchstone
from dipolelab.inputs.measured import MEASURED_THROUGH
from dipolelab.inputs.parameters import Parameter, Text
from dipolelab.messages import InputError
from dipolelab.page import controls, form, panels
from dipolelab.page.panels import Column
from dipolelab.page.place import View
from dipolelab.physics.solution import Solution, Sweep
from dipolelab.physics.steps import Steps
from dipolelab.physics.waves import wavelength
from dipolelab.studies.measurement import findings
from dipolelab.views import circuits, impedance_charts
from dipolelab.views.chart import STYLES
from dipolelab.views.impedance_charts import Curve
from dipolelab.views.markup import Content, el

TAB = "measured"
MOST_POINTS = 10_001  # what a link can carry

_MOST_WAVELENGTHS = 30
_DATA = Text(name="measured", limit=60 * MOST_POINTS, label="page.tab_measured")


def parameters(texts: dict[str, str]) -> tuple[Parameter, ...]:
    return (_DATA, *MEASURED_THROUGH) if _DATA.name in texts else ()


def is_own(name: str) -> bool:
    return name == _DATA.name or any(parameter.name == name for parameter in MEASURED_THROUGH)


def is_present(view: View) -> bool:
    return _DATA.name in view.texts


def tabs_on_show(view: View, names: Iterable[str]) -> tuple[str, ...]:
    return tuple(name for name in names if name != TAB or is_present(view))


def take_file(view: View, lines: list[str]) -> None:
    """The link holds it as a Touchstone file of the barest kind."""
    found = read_touchstone("\n".join(lines))
    if len(found.frequencies_hz) > MOST_POINTS:
        raise InputError("measured.too_many_points", limit=MOST_POINTS)
    rows = zip(found.frequencies_hz.tolist(), found.impedances_ohm.tolist(), strict=True)
    text = "\n".join(["# Hz Z RI R 1", *(f"{f:.12g} {z.real:.8g} {z.imag:.8g}" for f, z in rows)])
    for parameter in MEASURED_THROUGH:
        view.texts.pop(parameter.name, None)
    view.texts |= {_DATA.name: text, "tab": TAB}
    view.notices += found.notes


@lru_cache(maxsize=2)
def _read(text: str) -> Measurement:
    return read_touchstone(text)


def _span(view: View) -> tuple[float, float]:
    """The frequencies over which the model is wanted."""
    low_hz, high_hz = _read(view.values[_DATA.name]).frequencies_hz[[0, -1]].tolist()
    return (low_hz, high_hz) if high_hz > 1.001 * low_hz else (0.95 * low_hz, 1.05 * high_hz)


def model_sweep(
    view: View, solution: Solution, sweep: Callable[..., Steps[Sweep]], *arguments: Hashable
) -> Sweep | None:
    """`sweep(*arguments, low_hz, high_hz)` over the measurement. None until it is known, or if it is out of reach."""
    low_hz, high_hz = _span(view)
    if np.ptp(solution.position_m) > _MOST_WAVELENGTHS * wavelength(high_hz) and high_hz > 2 * solution.frequency_hz:
        return None
    try:
        return view.later.get(sweep, *arguments, low_hz, high_hz)
    except InputError:
        return None


def fold(view: View) -> Content:
    if not is_present(view):
        return None
    removal = {parameter.name: "" for parameter in parameters(view.texts)} | {"tab": ""}
    remove = el("div", controls.setter(view.lang("measured.remove"), removal), class_="buttons")
    summary = el("summary", view.lang("measured.fold"))
    return el(
        "details",
        summary,
        form.fields(view, MEASURED_THROUGH, {}),
        remove,
        id="fold-measured",
        class_="fold",
        open=True,
    )


def tab(view: View, model: Column, sweep: Sweep | None, wire_m: float | None) -> Content:
    """`sweep` is from `model_sweep`. `wire_m` is the length that would be trimmed."""
    lang, frequency_hz, z0_ohm = view.lang, view.values["freq"], view.values["z0"]
    measurement = _read(view.values[_DATA.name])
    found = findings(measurement, frequency_hz, view.values)
    own = Column(lang("measured.name"), "measured", STYLES["measured"], found.figures)
    here = complex(found.figures["r_in_ohm"], found.figures["x_in_ohm"])
    point = None if math.isnan(here.real) else (frequency_hz, here)
    curves = [Curve(own.name, own.style, measurement.frequencies_hz, found.z_ohm, point)]
    if sweep:
        frequencies_hz = np.linspace(*_span(view), 201)
        curves.insert(0, Curve(model.name, model.style, frequencies_hz, sweep(frequencies_hz)))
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
        view, "measured.at_terminals", ("r_in_ohm", "x_in_ohm"), [replace(model, owner="model"), own]
    )
    return [
        el(
            "div",
            el("p", _advice(view, found.figures, wire_m), class_="difference"),
            panels.warnings(lang, found.warnings),
            class_="stack whole",
        ),
        *(panels.frame(view, chart) for chart in charts),
        figures,
        el("div", matching, diagrams, class_="networks"),
    ]


def _advice(view: View, figures: dict[str, float], wire_m: float | None) -> str:
    share = figures["trim_share"]
    if math.isnan(share):
        return view.lang("measured.no_resonance")
    words = {"resonance": figures["resonance_hz"], "freq": view.values["freq"], "share": abs(share)}
    if abs(share) > 0.2:
        return view.lang("measured.too_far", **words)
    advice = view.lang("measured.shorten" if share > 0 else "measured.lengthen", **words)
    caveat = (
        view.lang("measured.in_metres", length=abs(share) * wire_m) if wire_m else view.lang("measured.if_unloaded")
    )
    return f"{advice} {caveat}"
