"""The Dipole place."""

from collections.abc import Sequence

import numpy as np

from dipolelab.inputs import declared
from dipolelab.inputs.parameters import Choice, Values
from dipolelab.page import controls, panels
from dipolelab.page.antenna_place import AntennaPlace, Subject, in_db, with_figures
from dipolelab.page.place import View
from dipolelab.physics.antennas import Dipole
from dipolelab.physics.solution import Sweep
from dipolelab.physics.steps import Steps
from dipolelab.physics.waves import frequency
from dipolelab.studies import dipole
from dipolelab.studies.bandwidth import BAND_FIGURES, band_figures
from dipolelab.studies.design import Design, FedResult
from dipolelab.views import current_charts, dipole_charts, impedance_charts, pattern_charts, sketches
from dipolelab.views.derivations import Derivations, dipole_working
from dipolelab.views.figures import shown
from dipolelab.views.impedance_charts import Curve
from dipolelab.views.markup import Content, Html, el, rich, table
from dipolelab.views.pattern_charts import Solved

Subjects = Sequence[Subject[Dipole]]

_HEADLINE = ("r_in_ohm", "x_in_ohm", "swr", "r_rad_loop_ohm", "effective_length_m", "directivity_dbi")


def _wide(view: View, subject: Subject[Dipole], reach: float) -> Sweep | None:
    return view.later.get(dipole.wide_sweep, subject.design.antenna, subject.design.model, reach)


def _impedance(view: View, subjects: Subjects, by_frequency: bool) -> Html:
    lang, reach = view.lang, dipole.chart_reach(subjects[0].design)
    waves = dipole_charts.lengths(reach)
    curves = []
    for subject in subjects:
        frequencies_hz = waves * frequency(subject.design.antenna.length_m)
        x = frequencies_hz if by_frequency else waves
        here = subject.design.frequency_hz if by_frequency else subject.column.figures["length_wavelengths"]
        sweep = _wide(view, subject, reach)
        z_ohm = sweep(frequencies_hz) if sweep else np.full(len(x), complex(np.nan, np.nan))
        point = (here, subject.result.solution.impedance_ohm) if subject.column.owner in ("", "pin") else None
        curves.append(Curve(subject.column.name, subject.column.style, x, z_ohm, point))
    rho_ohm = max(subject.column.figures["rho_ohm"] for subject in subjects)
    if by_frequency:
        x_axis = impedance_charts.frequency_axis(lang, curves[0].x)
        return panels.frame(view, dipole_charts.dipole_impedance("impedance-f", lang, x_axis, curves, rho_ohm))
    family = view.values["family"] == "on"
    if family:
        curves, rho_ohm = list(dipole_charts.family(lang, reach)), max(dipole_charts.LECTURE_RHOS_OHM)
    chart = dipole_charts.dipole_impedance("impedance", lang, dipole_charts.length_axis(reach), curves, rho_ohm)
    return panels.frame(view, chart, controls.toggle(lang("page.family"), "family", "on", family))


def _alike(subjects: Subjects) -> list[Solved]:
    """Those whose patterns can share a chart with the first: over ground the wire lies along another axis."""
    over_ground = bool(subjects[0].design.antenna.ground)
    return [subject.solved for subject in subjects if bool(subject.design.antenna.ground) == over_ground]


def _overview(view: View, subjects: Subjects) -> Content:
    cut = pattern_charts.elevation if subjects[0].design.antenna.ground else pattern_charts.e_plane
    impedance = _impedance(view, subjects, by_frequency=False)
    return [impedance, panels.frame(view, cut(view.lang, _alike(subjects), in_db(view)), panels.scale_toggle(view))]


def _resonances(view: View, subjects: Subjects) -> Content:
    lang, tables = view.lang, []
    head = [lang("figure.kind"), lang("chart.frequency"), "2l / λ", "R"]
    for subject in subjects:
        sweep = _wide(view, subject, dipole.chart_reach(subject.design))
        rows = [
            (
                lang(f"page.kind_{found.kind}"),
                shown(lang, "frequency_hz", found.frequency_hz),
                lang.number(found.length_wavelengths),
                shown(lang, "r_in_ohm", found.r_in_ohm),
            )
            for found in (dipole.resonances(subject.design, sweep) if sweep else ())
        ]
        tables.append(
            table(lang("page.resonances", name=subject.column.name), head, rows) if sweep else panels.waiting(lang)
        )
    return [_impedance(view, subjects, by_frequency=True), el("div", tables, class_="stack")]


def _current(view: View, subjects: Subjects) -> Content:
    own, columns = subjects[0], [subject.column for subject in subjects]
    uniform = current_charts.dipole_rectangles(
        view.lang, own.result.solution, own.column.figures["effective_length_loop_m"]
    )
    lengths = ("effective_length_feed_m", "effective_length_loop_m", "effective_length_peak_m")
    link = ("feed_current_a", "loop_current_a", "feed_voltage_v", "field_v_m", "received_emf_v")
    return [
        panels.frame(view, current_charts.current_chart(view.lang, [subject.solved for subject in subjects], uniform)),
        el(
            "div",
            panels.figures_table(view, "figure.effective_length_m", lengths, columns),
            panels.figures_table(view, "page.radio_link", link, columns),
            el(
                "p",
                rich(
                    view.lang(
                        "page.radio_link_note",
                        power=own.design.power_w,
                        distance=own.design.distance_m,
                        field=own.design.field_v_m,
                    )
                ),
                class_="hint",
            ),
            class_="stack",
        ),
    ]


def _radiation(view: View, subjects: Subjects) -> Content:
    design, found = subjects[0].design, subjects[0].column.figures
    chart = dipole_charts.radiation_resistance_chart(
        view.lang, dipole.chart_reach(design), found["length_wavelengths"], found["r_rad_loop_ohm"], design.model
    )
    columns = [
        with_figures(subject, dipole.radiation_figures(subject.design, subject.result.solution)) for subject in subjects
    ]
    keys = ("r_rad_poynting_ohm", "r_rad_si_ci_ohm", "rho_ohm", "directivity_dbi", "beam_angle_rad", "beamwidth_rad")
    return [panels.frame(view, chart), panels.figures_table(view, "page.tab_radiation", keys, columns)]


def _patterns(view: View, subjects: Subjects) -> Content:
    lang, solved = view.lang, _alike(subjects)
    if subjects[0].design.antenna.ground:
        charts = pattern_charts.elevation(lang, solved, in_db(view)), pattern_charts.azimuth(lang, solved, in_db(view))
    else:
        charts = pattern_charts.e_plane(lang, solved, in_db(view)), pattern_charts.h_plane(lang, solved, in_db(view))
    return [panels.frame(view, chart, panels.scale_toggle(view)) for chart in charts]


def _globe(view: View, subjects: Subjects) -> Content:
    antenna = subjects[0].design.antenna
    globe = pattern_charts.globe(
        view.lang,
        subjects[0].solved,
        subjects[0].column.figures["gain_dbi"],
        sketches.outline(antenna),
        bool(antenna.ground),
        in_db(view),
    )
    return panels.frame(view, globe, panels.scale_toggle(view), class_="whole")


def _feeder(view: View, subjects: Subjects) -> Content:
    curves, columns = [], []
    for subject in subjects:
        if sweep := subject.nearby(view):
            frequency_hz = subject.design.frequency_hz
            x = frequency_hz * np.linspace(0.8, 1.2, 161)
            point = (frequency_hz, subject.station.impedance_ohm)
            curves.append(Curve(subject.column.name, subject.column.style, x, subject.station.seen(sweep)(x), point))
            columns.append(with_figures(subject, band_figures(subject.station, sweep)))
        elif not curves:
            return panels.waiting(view.lang)
    z0_ohm = subjects[0].design.z0_ohm
    return [
        panels.frame(view, impedance_charts.swr_chart(view.lang, curves, z0_ohm)),
        panels.frame(view, impedance_charts.smith_chart(view.lang, curves, z0_ohm)),
        el(
            "div",
            panels.figures_table(view, "page.band", BAND_FIGURES, columns),
            el("p", view.lang("page.band_note"), class_="hint"),
        ),
    ]


class DipolePlace(AntennaPlace[Dipole]):
    def __init__(self) -> None:
        tabs = {
            "overview": _overview,
            "resonances": _resonances,
            "current": _current,
            "radiation": _radiation,
            "patterns": _patterns,
            "globe": _globe,
            "feeder": _feeder,
        }
        super().__init__(
            "dipole", declared.DIPOLE, tabs, (Choice(name="family", default="off", options=("off", "on")),)
        )

    def read_design(self, values: Values) -> Design[Dipole]:
        return dipole.read_design(values)

    def analyse(self, design: Design[Dipole]) -> Steps[FedResult]:
        return dipole.analyse(design)

    def cut(self, design: Design[Dipole]) -> Steps[dict[str, float]]:
        return dipole.cut(design)

    def summary(self, view: View, subjects: Subjects) -> tuple[Html, tuple[str, ...]]:
        own = subjects[0]
        solved = [subject.solved for subject in subjects if subject.column.owner != "pin"]
        antenna = own.design.antenna
        built = (*_HEADLINE[:3], "efficiency", "gain_dbi", "elevation_rad" if antenna.ground else "directivity_dbi")
        sketch = sketches.dipole_sketch(view.lang, antenna, solved, own.column.figures["effective_length_m"])
        return sketch, _HEADLINE if antenna.is_ideal else built

    def derivations(self, view: View, subject: Subject[Dipole]) -> Derivations:
        return dipole_working(view.lang, subject.design, subject.station, subject.column.figures)

    def rehearsals(self) -> list[dict[str, str]]:
        return [*super().rehearsals(), self.home | {"ground": "sommerfeld", "metal": "copper", "loading": "trap"}]
