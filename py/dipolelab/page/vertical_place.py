"""The Vertical place."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dipolelab.inputs import declared
from dipolelab.inputs.parameters import Values
from dipolelab.page import controls, panels
from dipolelab.page.antenna_place import AntennaPlace, Subject, in_db, with_figures
from dipolelab.page.place import View
from dipolelab.physics import feeder, models
from dipolelab.physics.antennas import Vertical
from dipolelab.physics.solution import Sweep
from dipolelab.physics.steps import Steps
from dipolelab.studies import vertical
from dipolelab.studies.bandwidth import q_figures
from dipolelab.studies.design import Design, FedResult
from dipolelab.studies.station import with_loss
from dipolelab.views import circuits, current_charts, impedance_charts, pattern_charts, sketches, svg, vertical_charts
from dipolelab.views.chart import VARIANTS
from dipolelab.views.derivations import Derivations, vertical_working
from dipolelab.views.figures import figure_table
from dipolelab.views.impedance_charts import Curve
from dipolelab.views.markup import Content, Html, el, rich
from dipolelab.views.pattern_charts import Solved

Subjects = Sequence[Subject[Vertical]]


def _wide(view: View, subject: Subject[Vertical]) -> Sweep | None:
    design = subject.design
    return view.later.get(models.sweep, design.antenna, design.model, *vertical.chart_span(design))


def _overview(view: View, subjects: Subjects) -> Content:
    lang, curves = view.lang, []
    # The quicker chart goes first, for the browser to draw meanwhile.
    cut = pattern_charts.elevation(lang, [subject.solved for subject in subjects], in_db(view))
    pattern = panels.frame(view, cut, panels.scale_toggle(view))
    for subject in subjects:
        x = vertical_charts.frequencies(*vertical.chart_span(subject.design))
        sweep = _wide(view, subject)
        z_ohm = sweep(x) if sweep else np.full(len(x), complex(np.nan, np.nan))
        point = (subject.design.frequency_hz, subject.result.solution.impedance_ohm)
        curves.append(
            Curve(
                subject.column.name,
                subject.column.style,
                x,
                z_ohm,
                point if subject.column.owner in ("", "pin") else None,
            )
        )
    impedance = vertical_charts.vertical_impedance(lang, curves, subjects[0].column.figures["rho_ohm"])
    return [panels.frame(view, impedance), pattern]


def _tuning(view: View, subjects: Subjects) -> Content:
    lang, own = view.lang, subjects[0]
    design, found = own.design, own.column.figures
    station, tuned, nearby, wide = own.station, own.station.chain.tuning, own.nearby(view), _wide(view, own)
    if not design.feed.is_tuned:
        return el("p", lang("build.untuned"), " ", controls.setter(lang("build.tune"), {"tuning": ""}))
    if tuned is None:
        return el("p", lang("page.untunable"))
    if not nearby or not wide:
        return panels.waiting(lang)
    across = vertical.band_tuning(design, station, nearby)
    ends = across.ends()
    column = with_figures(own, q_figures(station, nearby) | ends)
    keys = (_element_key(own), *ends, "element_voltage_v", "feed_current_a", "efficiency", "q", "bandwidth_hz", "swr")
    circuit = circuits.tuning_circuit(
        lang, tuned, own.result.solution.impedance_ohm, station.tuned_ohm - found["r_in_ohm"], design.feed.is_direct
    )
    return [
        el("figure", el("figcaption", lang(f"page.mode_{tuned.mode}")), circuit, class_="box"),
        panels.frame(view, vertical_charts.tuned_current_chart(lang, design, station, wide, tuned, found)),
        panels.frame(view, vertical_charts.element_chart(lang, design, across, found)),
        el("div", panels.figures_table(view, "page.tuned_circuit", keys, [column]), class_="whole"),
    ]


def _matching(view: View, subjects: Subjects) -> Content:
    lang, own = view.lang, subjects[0]
    design, sweep = own.design, own.nearby(view)
    networks = vertical.matches(own.station)
    if not networks:
        return el("p", lang("page.untunable"))
    if not sweep:
        return panels.waiting(lang)
    matched = [with_loss(own.station.loss_ohm, sweep, network) for network in networks]
    q = min(feeder.quality_factor(seen, design.frequency_hz) for seen in matched)
    x = design.frequency_hz * (1 + min(1.5 / q if q > 0 else 1, 0.3) * np.linspace(-1, 1, 81))
    z_ohm = sweep(x)
    curves, diagrams = [], []
    for index, (network, style) in enumerate(zip(networks, VARIANTS, strict=False)):
        name = lang("page.network", number=index + 1)
        point = None if index else (design.frequency_hz, complex(design.z0_ohm))
        curves.append(Curve(name, style, x, with_loss(own.station.loss_ohm, lambda _: z_ohm, network)(x), point))
        words = circuits.network_words(lang, network)
        chosen = {
            "tuning": "none",
            "transformer": "",
            "network": "l",
            "network-number": str(index + 1),
            "network-at": "",
        }
        use = controls.setter(lang("build.use"), chosen | {"tab": "build", "step": "feed"}, class_="chip")
        caption = el("figcaption", el("span", svg.swatch(style), name), el("span", use, class_="tools"))
        diagrams.append(el("figure", caption, circuits.network_circuit(lang, network, words), class_="box"))
    load = lang.impedance(own.station.load_ohm)
    swr = impedance_charts.swr_chart(lang, curves, design.z0_ohm)
    return [
        el(
            "div",
            el("p", lang("page.matching_note", load=load, z0=design.z0_ohm), class_="hint"),
            diagrams,
            class_="networks",
        ),
        panels.frame(view, replace(swr, title=lang("chart.swr_offered", z0=design.z0_ohm))),
        panels.frame(view, impedance_charts.smith_chart(lang, curves, design.z0_ohm)),
    ]


def _current(view: View, subjects: Subjects) -> Content:
    lang, design, solution = view.lang, subjects[0].design, subjects[0].result.solution
    columns = [subject.column for subject in subjects]
    share = current_charts.feed_share(solution)
    uniform = current_charts.uniform_current(
        lang("chart.uniform_feed"), 0, abs(solution.effective_length_m), share, VARIANTS[0]
    )
    line = ("effective_height_m", "equivalent_length_m", "static_capacitance_f", "rho_ohm", "natural_frequency_hz")
    link = ("feed_current_a", "feed_voltage_v", "radiated_power_w", "field_v_m", "received_emf_v")
    note = lang("page.radio_link_note", power=design.power_w, distance=design.distance_m, field=design.field_v_m)
    return [
        panels.frame(view, current_charts.current_chart(lang, [subject.solved for subject in subjects], uniform)),
        el(
            "div",
            panels.figures_table(view, "page.place_vertical", line, columns),
            panels.figures_table(view, "page.radio_link", link, columns),
            el("p", rich(note), class_="hint"),
            class_="stack",
        ),
    ]


def _patterns(view: View, subjects: Subjects) -> Content:
    own, solved = subjects[0], [subject.solved for subject in subjects]
    antenna, columns = own.design.antenna, [subject.column for subject in subjects]
    keys, skies = ["directivity_dbi", "gain_dbi", "elevation_rad"], []
    if antenna.radials and not antenna.foot_m:
        keys += ["sky_gain_dbi", "take_off_rad"]
        if sky := view.later.get(vertical.sky_wave, antenna, own.design.frequency_hz):
            skies.append(Solved(view.lang("build.sky_wave"), VARIANTS[0], sky))
            columns[0] = with_figures(own, vertical.sky_figures(own.station, sky))
        columns[1:] = [with_figures(other, dict.fromkeys(keys[3:], math.nan)) for other in subjects[1:]]
    charts = (
        pattern_charts.elevation(view.lang, solved + skies, in_db(view)),
        pattern_charts.azimuth(view.lang, solved, in_db(view)),
    )
    return [
        *(panels.frame(view, chart, panels.scale_toggle(view)) for chart in charts),
        el("div", panels.figures_table(view, "page.tab_patterns", keys, columns), class_="whole"),
    ]


def _globe(view: View, subjects: Subjects) -> Content:
    wires = sketches.outline(subjects[0].design.antenna)
    globe = pattern_charts.globe(
        view.lang, subjects[0].solved, subjects[0].column.figures["gain_dbi"], wires, True, in_db(view)
    )
    return panels.frame(view, globe, panels.scale_toggle(view), class_="whole")


def _element_key(subject: Subject[Vertical]) -> str:
    return "inductance_h" if math.isnan(subject.column.figures["capacitance_f"]) else "capacitance_f"


class VerticalPlace(AntennaPlace[Vertical]):
    def __init__(self) -> None:
        tabs = {
            "overview": _overview,
            "tuning": _tuning,
            "matching": _matching,
            "current": _current,
            "patterns": _patterns,
            "globe": _globe,
        }
        super().__init__("vertical", declared.VERTICAL, tabs)

    def read_design(self, values: Values) -> Design[Vertical]:
        return vertical.read_design(values)

    def analyse(self, design: Design[Vertical]) -> Steps[FedResult]:
        return vertical.analyse(design)

    def cut(self, design: Design[Vertical]) -> Steps[dict[str, float]]:
        return vertical.cut(design)

    def more_figures(self, view: View, design: Design[Vertical]) -> dict[str, float]:
        return view.later.get(vertical.natural_figures, design.antenna, design.model) or {}

    def summary(self, view: View, subjects: Subjects) -> tuple[Html, tuple[str, ...]]:
        own = subjects[0]
        solved = [subject.solved for subject in subjects if subject.column.owner != "pin"]
        keys: tuple[str, ...]
        keys = ("r_in_ohm", "x_in_ohm", _element_key(own), "effective_height_m", "natural_wavelength_m", "efficiency")
        if not (own.design.feed.is_tuned and own.design.feed.is_direct):
            spared = "natural_wavelength_m" if own.design.feed.is_tuned else keys[2]
            keys = tuple("swr" if key == spared else key for key in keys)
        return sketches.vertical_sketch(view.lang, own.design.antenna, solved), keys

    def derivations(self, view: View, subject: Subject[Vertical]) -> Derivations:
        if "natural_wavelength_m" not in subject.column.figures:
            return {}
        return vertical_working(view.lang, subject.design, subject.station, subject.column.figures)

    def coil_extras(self, view: View, subject: Subject[Vertical]) -> Content:
        lang, design, station = view.lang, subject.design, subject.station
        sweep = station.chain.tuning and subject.nearby(view)
        spanned = vertical.band_tuning(design, station, sweep).variometer() if sweep else {}
        caption = lang("build.variometer", band=design.band)
        variometer = figure_table(lang, caption, spanned, [(lang("build.value"), "", spanned)]) if spanned else None
        return [super().coil_extras(view, subject), variometer]

    def rehearsals(self) -> list[dict[str, str]]:
        return [*super().rehearsals(), self.home | {"top": "umbrella", "radials": "buried", "tab": "patterns"}]
