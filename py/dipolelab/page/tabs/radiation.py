"""The lecture's chart of a dipole's radiation resistance, with the figures of its main lobe."""

from dipolelab.page import panels
from dipolelab.page.place import View
from dipolelab.page.subject import Shown
from dipolelab.physics.wires.shapes import Dipole
from dipolelab.studies import dipole
from dipolelab.views import dipole_charts
from dipolelab.views.markup import Content

_KEYS = (
    "r_rad_poynting_ohm",
    "r_rad_si_ci_ohm",
    "rho_ohm",
    "directivity_dbi",
    "directivity",
    "beam_angle_rad",
    "beamwidth_rad",
)


def applies(view: View, shown: Shown) -> bool:
    return isinstance(shown.shape, Dipole)


def draw(view: View, shown: Shown) -> Content:
    setup, found = shown.own.setup, shown.own.analysis.figures
    chart = dipole_charts.radiation_resistance_chart(
        view.lang, dipole.chart_reach(setup), found["length_wavelengths"], found["r_rad_loop_ohm"], setup.model
    )
    columns = [each.column_with(dipole.radiation_figures(each.setup.dipole, each.solution)) for each in shown.alike]
    return [panels.frame(view, chart), panels.figures_table(view, "page.tab_radiation", _KEYS, columns)]
