"""The charts that several tabs show, each with a curve for every design on show."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from dipolelab.page import controls, panels
from dipolelab.page.place import View
from dipolelab.page.subject import Shown, Subject
from dipolelab.physics.models import sinusoidal
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.waves import frequency
from dipolelab.physics.wires.shapes import Dipole
from dipolelab.studies import dipole
from dipolelab.views import dipole_charts, impedance_charts
from dipolelab.views.impedance_charts import Curve
from dipolelab.views.markup import Html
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


def _dipole_impedance(view: View, shown: Shown, by_frequency: bool) -> Html:
    lang, reach = view.lang, dipole.chart_reach(shown.own.setup)
    waves, is_family = dipole_charts.lengths(reach), view.values["family"] == "on"
    curves = _terminal_impedance(
        shown,
        lambda subject: waves * frequency((subject if subject in shown.alike else shown.own).setup.dipole.length_m),
    )
    rho_ohm = max(sinusoidal.rho(subject.setup.dipole) for subject in shown.alike)
    if by_frequency:
        x_axis = impedance_charts.frequency_axis(lang, curves[0].x)
        return panels.frame(view, dipole_charts.dipole_impedance("impedance-f", lang, x_axis, curves, rho_ohm))
    curves = [
        replace(curve, x=waves, point=curve.point and (curve.point[0] * waves[0] / curve.x[0], curve.point[1]))
        for curve in curves
    ]
    if is_family:
        curves, rho_ohm = list(dipole_charts.family(lang, reach)), max(dipole_charts.LECTURE_RHOS_OHM)
    chart = dipole_charts.dipole_impedance("impedance", lang, dipole_charts.length_axis(reach), curves, rho_ohm)
    return panels.frame(view, chart, controls.toggle(lang("page.family"), "family", "on", is_family))


def impedance(view: View, shown: Shown, by_frequency: bool) -> Html:
    """R above X. A dipole's stand against 2l/λ, as in the lecture, unless they are wanted `by_frequency`."""
    if isinstance(shown.shape, Dipole):
        return _dipole_impedance(view, shown, by_frequency)
    if shown.shape:
        curves = _terminal_impedance(shown, lambda subject: impedance_charts.vertical_frequencies(*subject.span_hz))
        return panels.frame(view, impedance_charts.vertical_impedance(view.lang, curves, sinusoidal.rho(shown.shape)))
    curves = _terminal_impedance(shown, lambda subject: np.linspace(*subject.span_hz, 401))
    return panels.frame(view, impedance_charts.fitted_impedance_chart(view.lang, curves))


def cuts(view: View, shown: Shown, has_cursor: bool = False, more: Sequence[Solved] = ()) -> Cuts:
    """The cuts through the patterns on show, and `more`. Without a cursor they go through the main lobe."""
    values, antennas = view.values, [subject.setup.antenna for subject in shown.subjects]
    return Cuts(
        [*shown.solved, *more],
        over_ground=all(antenna.ground for antenna in antennas),
        in_db=values["scale"] == "db",
        # In free space a dipole stands along z, as in the textbook. Over a ground it lies along x.
        is_upright_dipole=all(isinstance(antenna.shape, Dipole) and not antenna.ground for antenna in antennas),
        is_cartesian=has_cursor and values["axes"] == "cartesian",
        asked_rad=(values["azimuth"], values["elevation"]) if has_cursor else None,
    )


def pattern(view: View, own: Cuts, is_round: bool) -> Html:
    """The cut round the z axis, or else the one through it."""
    chart, has_cursor = own.azimuth(view.lang) if is_round else own.elevation(view.lang), bool(own.asked_rad)
    flat = controls.toggle(view.lang("chart.cartesian"), "axes", "cartesian", own.is_cartesian) if has_cursor else None
    return panels.frame(view, chart, panels.scale_toggle(view), flat, has_cursor=has_cursor)


def cursor_moved(view: View, argument: str) -> dict[str, str]:
    """The texts that put the cursor where a chart was clicked.

    `argument` is the chart's id and the angle in degrees.
    """
    chart, _, angle = argument.partition(" ")
    degrees = round(float(angle))
    if chart in ("azimuth", "h-plane"):
        return {"azimuth": f"{degrees % 360}deg"}
    degrees = 90 - degrees if chart == "e-plane" else degrees
    return {"elevation": f"{(degrees + 90) % 360 - 90}deg"}
