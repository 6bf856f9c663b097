"""How far a textbook model is said to be from the full-wave solution, and the cause that is given."""

import pytest

import dipolelab
from dipolelab.physics import models
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.wires.shape_wires import antenna_of
from dipolelab.physics.wires.shapes import Dipole, Vertical
from dipolelab.studies.analysis import comparison
from studies.sine_current import C


def difference(shape, model):
    """At a wavelength of 100 m."""
    antenna = antenna_of(shape)
    textbook = finish(models.solve(antenna, model, C / 100))
    return comparison.difference(shape, textbook, finish(comparison.full_wave_check(antenna, C / 100)))


@pytest.mark.parametrize(("model", "length_m", "key"), [("line", 50, "page.difference"), ("emf", 30, "page.alike")])
def test_the_distance_between_the_two_impedances(model, length_m, key):
    reports = (dipolelab.dipole(length=length_m, radius=1e-5, freq=C / 100, model=each) for each in (model, "mom"))
    textbook, full_wave = (complex(report["r_in_ohm"], report["x_in_ohm"]) for report in reports)
    found = difference(Dipole(length_m, 1e-5), model)
    assert found.values["apart"] == pytest.approx(abs(textbook - full_wave))
    assert found.key == key and (abs(textbook / full_wave - 1) < 0.03) == (key == "page.alike")


@pytest.mark.parametrize(
    ("shape", "model", "cause"),
    [
        (Dipole(29, 0.01), "line", "short"),
        (Dipole(31, 0.01), "line", "end_effect"),
        (Dipole(79, 0.01), "emf", "sine"),
        (Dipole(80, 0.01), "emf", "node"),
        (Vertical(10, 0.01, 2, 5), "line", "top"),
    ],
)
def test_the_cause(shape, model, cause):
    assert difference(shape, model).values["cause"].key == f"page.cause_{cause}"
