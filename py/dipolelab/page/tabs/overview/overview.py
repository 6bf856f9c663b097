"""The impedance, and the cut through the pattern that tells most."""

from dipolelab.page.antenna import charts
from dipolelab.page.antenna.subject import Shown
from dipolelab.page.place import Context
from dipolelab.physics.wires.shapes import Dipole
from dipolelab.views.markup import Content


def draw(context: Context, shown: Shown) -> Content:
    if isinstance(shown.shape, Dipole):
        return [
            charts.impedance(context, shown, by_frequency=False),
            charts.pattern(context, charts.cuts(context, shown), is_round=False),
        ]
    found = shown.own.analysis
    is_beam = not shown.shape and found.main.elevation_rad < 0.01 and found.beam.front_to_back_db > 1
    pattern = charts.pattern(
        context, charts.cuts(context, shown), is_round=is_beam
    )  # here it is the quicker, so the browser gets it first
    return [charts.impedance(context, shown, by_frequency=False), pattern]
