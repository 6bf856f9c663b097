"""A vertical's radials: their currents, their plans and the sky wave, against Kirchhoff's law and plain solves."""

import math

import numpy as np
import pytest

import dipolelab
from dipolelab.physics.numerics.steps import finish
from dipolelab.studies.tuning import earth_system
from studies.circuit import decibels
from studies.reading import setup_from
from studies.sine_current import C

MAST = {"height": 5, "radius": 0.01, "freq": C / 40, "power": 50, "radial_count": 4, "radial_length": 6}


def test_the_radials_share_the_masts_current():
    setup = setup_from("vertical height=10 freq=7MHz power=50 radials=elevated radial-count=3 radial-length=10")
    fed = finish(setup.solve())
    found, feed_a = earth_system.radial_currents(setup, fed), math.sqrt(2 * 50 / fed.terminal_ohm.real)
    assert (found.distance_m[0], found.distance_m[-1]) == (0, 10)
    # A radial of about a quarter wave carries a sine, to within the usual few per cent.
    expected_a = feed_a * np.sin(math.tau * 7e6 / C * (10 - found.distance_m)) / math.sin(math.tau * 7e7 / C)
    assert found.together_a == pytest.approx(expected_a, abs=0.05 * feed_a)
    assert found.each_a == pytest.approx(np.tile(found.together_a / 3, (3, 1)), abs=1e-3 * feed_a)


def test_the_sky_wave_of_estimated_radials_is_the_masts_with_fresnels_reflection():
    found = dipolelab.vertical(**MAST | {"height": 1}, radials="buried", soil="good", other_loss=2)
    up, epsilon = np.linspace(0.01, 1.5, 3000), complex(14, -60 * 0.01 * 40)
    root = np.sqrt(epsilon - np.cos(up) ** 2)
    gain = 3 * np.cos(up) ** 2 * abs(epsilon * np.sin(up) / (epsilon * np.sin(up) + root)) ** 2
    system, share = found["system"], found["r_in_ohm"] / found["r_terminal_ohm"]
    assert found["r_terminal_ohm"] == pytest.approx(found["r_in_ohm"] + 2 + system["ground_loss_ohm"])
    assert system["budget"]["ground_w"] == pytest.approx(50 * system["ground_loss_ohm"] / found["r_terminal_ohm"])
    # The mast is a fortieth of a wave high, and is taken as a point.
    assert system["sky_gain_dbi"] == pytest.approx(decibels(gain.max() * share), abs=0.1)
    assert system["take_off_rad"] == pytest.approx(up[gain.argmax()], abs=0.01)


def test_each_plan_lays_the_stated_wire_and_has_the_figures_of_that_antenna(monkeypatch):
    monkeypatch.setattr(earth_system, "COUNTS", (2,))  # each plan is a solve in the soil
    earth = {"radials": "buried", "radial_depth": 0.1, "radial_insulation": "pvc", "earth_rod": 1}
    *buried, raised = dipolelab.vertical(**MAST, **earth, radial_wire=44)["radial_plans"]
    sizes = [
        (plan["radial_wire_m"], plan["radial_count"], plan["radial_length_m"], plan["radial_height_m"])
        for plan in (*buried, raised)
    ]
    # Twice the wire would make each radial longer than a wave. Raised ones are a quarter wave long and λ/16 high.
    assert sizes == pytest.approx(np.array([(22, 2, 11, 0), (44, 2, 22, 0), (44, 4, 10, 2.5)]))
    mast = "vertical height=5 freq=40m model=mom radials=buried radial-depth=0.1 radial-insulation=pvc earth-rod=1"
    fed = finish(setup_from(f"{mast} radial-count=2 radial-length=11").solve())
    elevated = setup_from(
        "vertical height=5 freq=40m radials=elevated radial-count=4 radial-length=10 radial-height=2.5"
    )
    assert raised["r_terminal_ohm"] == pytest.approx(finish(elevated.solve()).terminal_ohm.real)
    assert (buried[0]["r_terminal_ohm"], buried[0]["sky_gain_dbi"]) == pytest.approx(
        (fed.terminal_ohm.real, fed.solution.beam.dbi)
    )
