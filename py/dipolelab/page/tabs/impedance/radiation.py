"""The lecture's chart of a dipole's radiation resistance, with the figures of its main lobe."""

from dipolelab.page.antenna.subject import Shown
from dipolelab.page.parts import panels
from dipolelab.page.place import Context
from dipolelab.studies.analysis import dipole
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


def draw(context: Context, shown: Shown) -> Content:
    setup, found = shown.own.setup, shown.own.analysis.figures
    chart = dipole_charts.radiation_resistance_chart(
        context.lang, dipole.chart_reach(setup), found["length_wavelengths"], found["r_rad_loop_ohm"], setup.model
    )
    columns = [each.column_with(dipole.radiation_figures(each.setup.dipole, each.solution)) for each in shown.alike]
    return [panels.frame(context, chart), panels.figures_table(context, "page.view_radiation", _KEYS, columns)]
