"""The impedance, and the cut through the pattern that tells most."""

from dipolelab.page import charts
from dipolelab.page.place import View
from dipolelab.page.subject import Shown
from dipolelab.physics.wires.shapes import Dipole
from dipolelab.views.markup import Content


def draw(view: View, shown: Shown) -> Content:
    if isinstance(shown.shape, Dipole):
        return [
            charts.impedance(view, shown, by_frequency=False),
            charts.pattern(view, charts.cuts(view, shown), is_round=False),
        ]
    found = shown.own.analysis
    is_beam = not shown.shape and found.main.elevation_rad < 0.01 and found.beam.front_to_back_db > 1
    pattern = charts.pattern(
        view, charts.cuts(view, shown), is_round=is_beam
    )  # here it is the quicker, so the browser gets it first
    return [charts.impedance(view, shown, by_frequency=False), pattern]
