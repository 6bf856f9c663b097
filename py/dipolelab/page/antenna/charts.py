"""The charts and tables that several views show. A chart has a curve for every design on show."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from dipolelab.page.antenna.subject import Shown, Subject
from dipolelab.page.parts import controls, panels
from dipolelab.page.place import Context
from dipolelab.physics.models import sinusoidal
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.waves import frequency
from dipolelab.physics.wires.shapes import Dipole
from dipolelab.studies.analysis import dipole, terminals
from dipolelab.views import dipole_charts, impedance_charts
from dipolelab.views.figures import figure
from dipolelab.views.impedance_charts import Curve
from dipolelab.views.markup import Html, table
from dipolelab.views.pattern_charts import Cuts, Solved


def _terminal_impedance(shown: Shown, frequencies: Callable[[Subject], Floats]) -> list[Curve]:
    """Each design's impedance against frequency, as an analyser at its feed would read it; blank until it is known."""
    curves = []
    for subject in shown.subjects:
        sweep, at_hz, fed = subject.sweep(*subject.span_hz), frequencies(subject), subject.fed
        z_ohm = sweep(at_hz) + fed.loss_ohm if sweep else np.full(len(at_hz), complex(np.nan, np.nan))
        point = (subject.setup.frequency_hz, fed.terminal_ohm) if subject.owner in ("", "pin") else None
        curves.append(Curve(subject.name, subject.style, at_hz, z_ohm, point))
    return curves


def _dipole_impedance(context: Context, shown: Shown, by_frequency: bool) -> Html:
    lang, reach = context.lang, dipole.chart_reach(shown.own.setup)
    waves, is_family = dipole_charts.lengths(reach), context.values["family"] == "on"
    curves = _terminal_impedance(
        shown,
        lambda subject: waves * frequency((subject if subject in shown.alike else shown.own).setup.dipole.length_m),
    )
    rho_ohm = max(sinusoidal.rho(subject.setup.dipole) for subject in shown.alike)
    if by_frequency:
        x_axis = impedance_charts.frequency_axis(lang, curves[0].x)
        return panels.frame(context, dipole_charts.dipole_impedance("impedance-f", lang, x_axis, curves, rho_ohm))
    curves = [
        replace(curve, x=waves, point=curve.point and (curve.point[0] * waves[0] / curve.x[0], curve.point[1]))
        for curve in curves
    ]
    if is_family:
        curves, rho_ohm = list(dipole_charts.family(lang, reach)), max(dipole_charts.LECTURE_RHOS_OHM)
    chart = dipole_charts.dipole_impedance("impedance", lang, dipole_charts.length_axis(reach), curves, rho_ohm)
    return panels.frame(context, chart, controls.toggle(lang("page.family"), "family", "on", is_family))


def impedance(context: Context, shown: Shown, by_frequency: bool) -> Html:
    """R above X. A dipole's stand against 2l/λ, as in the lecture, unless they are wanted `by_frequency`."""
    if isinstance(shown.shape, Dipole):
        return _dipole_impedance(context, shown, by_frequency)
    if shown.shape:
        curves = _terminal_impedance(shown, lambda subject: impedance_charts.vertical_frequencies(*subject.span_hz))
        return panels.frame(
            context, impedance_charts.vertical_impedance(context.lang, curves, sinusoidal.rho(shown.shape))
        )
    curves = _terminal_impedance(shown, lambda subject: np.linspace(*subject.span_hz, 401))
    return panels.frame(context, impedance_charts.fitted_impedance_chart(context.lang, curves))


def cuts(context: Context, shown: Shown, has_cursor: bool = False, more: Sequence[Solved] = ()) -> Cuts:
    """The cuts through the patterns on show, and `more`. Without a cursor they go through the main lobe."""
    values, antennas = context.values, [subject.setup.antenna for subject in shown.subjects]
    return Cuts(
        [*shown.solved, *more],
        over_ground=all(antenna.ground for antenna in antennas),
        in_db=values["scale"] == "db",
        # In free space a dipole stands along z, as in the textbook. Over a ground it lies along x.
        is_upright_dipole=all(isinstance(antenna.shape, Dipole) and not antenna.ground for antenna in antennas),
        is_cartesian=has_cursor and values["axes"] == "cartesian",
        asked_rad=(values["azimuth"], values["elevation"]) if has_cursor else None,
    )


def pattern(context: Context, own: Cuts, is_round: bool) -> Html:
    """The cut round the z axis, or else the one through it."""
    chart, has_cursor = own.azimuth(context.lang) if is_round else own.elevation(context.lang), bool(own.asked_rad)
    flat = (
        controls.toggle(context.lang("chart.cartesian"), "axes", "cartesian", own.is_cartesian) if has_cursor else None
    )
    return panels.frame(context, chart, panels.scale_toggle(context), flat, has_cursor=has_cursor)


def move_cursor(context: Context, argument: str) -> None:
    """Put the cursor where a chart was clicked. `argument` is the chart's id and the angle in degrees."""
    chart, _, angle = argument.partition(" ")
    degrees = round(float(angle))
    if chart in ("azimuth", "h-plane"):
        context.texts["azimuth"] = f"{degrees % 360}deg"
    else:
        degrees = 90 - degrees if chart == "e-plane" else degrees
        context.texts["elevation"] = f"{(degrees + 90) % 360 - 90}deg"


def sources_table(context: Context, subject: Subject) -> Html | None:
    """Each source's impedance, power and current, if there are several."""
    if len(subject.setup.antenna.sources) < 2:
        return None
    lang, keys = context.lang, terminals.SourceFigures._fields
    rows = [
        [str(number), *(figure(lang, key, source._asdict(), f"source{number}") for key in keys)]
        for number, source in enumerate(terminals.fed_sources(subject.fed), 1)
    ]
    return table(lang("wires.every_source"), ["", *(lang(f"figure.{key}") for key in keys)], rows)
