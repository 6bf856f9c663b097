"""Wound coils, against calculations that share no formula with ours."""

import math

import numpy as np
import pytest
from scipy.special import ellipe, ellipk

from dipolelab.physics.feed import coils
from dipolelab.physics.feed.coils import Winding

MU_0 = 4e-7 * math.pi


def maxwell(turns, diameter_m, winding):
    """Every ring's own inductance, with the current on its surface, plus Maxwell's mutual inductance of each pair."""
    radius_m, apart = diameter_m / 2, np.arange(1, turns)
    m = diameter_m**2 / (diameter_m**2 + (apart * winding.pitch_m) ** 2)
    mutual = MU_0 * radius_m * ((2 - m) * ellipk(m) - 2 * ellipe(m)) / np.sqrt(m)
    return turns * MU_0 * radius_m * (math.log(16 * radius_m / winding.wire_m) - 2) + 2 * (turns - apart) @ mutual


@pytest.mark.parametrize("turns", [2, 5, 20, 100, 600])
@pytest.mark.parametrize("diameter_m", [0.01, 0.05, 0.3])
@pytest.mark.parametrize("spacing", [1.05, 2, 4])
def test_inductance_is_within_2_percent_of_maxwells_sum(turns, diameter_m, spacing):
    winding = Winding(0.001, spacing)
    found = coils.inductance(np.asarray(float(turns)), diameter_m, winding)
    assert found == pytest.approx(maxwell(turns, diameter_m, winding), rel=0.02)  # the project's tolerance


@pytest.mark.parametrize(("inductance_h", "frequency_hz"), [(2e-6, 14e6), (20e-6, 1.83e6), (400e-6, 475e3)])
def test_a_wound_coil_has_the_reactance_asked_for(inductance_h, frequency_hz):
    winding = Winding(0.0015, 2)
    coil = coils.wind(inductance_h, frequency_hz, winding)
    whole = math.floor(coil.turns)
    either_side = [maxwell(turns, coil.former_m + 0.0015, winding) for turns in (whole, whole + 1)]
    acts_as = np.interp(coil.turns - whole, (0, 1), either_side) / (1 - (frequency_hz / coil.self_resonance_hz) ** 2)
    assert acts_as == pytest.approx(inductance_h, rel=0.02)
    assert 0.4 < coil.coil_length_m / coil.former_m < 1.3


def test_q_of_a_square_coil():

    coil = coils.wind(42.5e-6, 1e6, Winding(0.002, 2, 0.098))
    assert coil.coil_length_m == pytest.approx(0.1, rel=0.02)
    # By hand: the current fills a ring of copper one skin depth thick, and Medhurst's Φ for this shape is 1.67.
    straight_ohm = coil.turns * math.pi * 0.1 / (5.8e7 * math.pi * (0.002 - 66.1e-6) * 66.1e-6)
    assert coil.coil_q == pytest.approx(math.tau * 42.5 / (straight_ohm * 1.67), rel=0.02)  # self-capacitance takes 1 %


def test_a_long_coil_resonates_where_its_wire_is_about_half_a_wave():
    """The wave follows the wire. A lumped capacitance gives that only roughly, hence the wide bounds."""
    coil = coils.wind(100e-6, 1e6, Winding(0.001, 2, 0.05))
    assert 0.7 < coil.self_resonance_hz * 2 * coil.wire_length_m / 299_792_458 < 1.5


def test_a_coil_of_too_few_or_too_many_turns_is_not_wound():
    assert coils.wind(1e-9, 1e6, Winding(0.001, 2)) is coils.wind(0.5, 1e3, Winding(0.001, 2, 0.01)) is None


@pytest.mark.parametrize("shape", [0.05, 0.3, 0.9, 1.1, 3, 30])
def test_nagaokas_coefficient_is_that_of_lorenzs_elliptic_integrals(shape):
    m = 1 / (1 + shape**2)
    exact = 4 / (3 * math.pi * math.sqrt(1 - m)) * ((1 - m) / m * (ellipk(m) - ellipe(m)) + ellipe(m) - math.sqrt(m))
    assert coils.nagaoka(np.asarray(shape)) == pytest.approx(exact, rel=5e-6)  # the accuracy of Lundin's fit


@pytest.mark.parametrize("turns", [2, 3, 10, 50])
def test_on_a_wide_former_the_corrections_for_round_wire_are_nearly_exact(turns):
    """What they leave out goes as the square of the pitch over the diameter."""
    winding = Winding(0.001, 3)
    assert coils.inductance(np.asarray(float(turns)), 1, winding) == pytest.approx(maxwell(turns, 1, winding), rel=2e-5)


# Medhurst's table by tenths of d/p, as public transcriptions of it give it.
SHAPES = (0, 0.2, 0.4, 0.6, 0.8, 1, 2, 4, 6, 8, 10)
MEDHURST = {
    2: "1.07 1.08 1.08 1.10 1.10 1.10 1.13 1.15 1.16 1.16 1.17",
    3: "1.16 1.19 1.21 1.22 1.23 1.24 1.28 1.32 1.34 1.34 1.35",
    5: "1.44 1.48 1.54 1.60 1.64 1.67 1.74 1.78 1.80 1.81 1.83",
    6: "1.74 1.77 1.83 1.89 1.92 1.94 1.98 2.01 2.03 2.08 2.10",
    7: "2.12 2.20 2.28 2.38 2.44 2.47 2.32 2.27 2.29 2.34 2.37",
    8: "2.74 2.83 2.97 3.10 3.20 3.17 2.74 2.60 2.60 2.62 2.65",
    9: "3.73 3.84 3.99 4.11 4.17 4.10 3.36 3.05 2.92 2.90 2.93",
    10: "5.31 5.45 5.65 5.80 5.80 5.55 4.10 3.54 3.31 3.20 3.23",
}


def test_the_proximity_factor_is_medhursts():
    table = np.array([[coils.proximity_factor(shape, 10 / tenths) for shape in SHAPES] for tenths in range(1, 11)])
    for tenths, row in MEDHURST.items():
        assert table[tenths - 1] == pytest.approx([float(each) for each in row.split()])
    assert (table > 1).all() and (np.diff(table, axis=0) > 0).all()  # it rises as the turns come closer
    assert coils.proximity_factor(1.5, 2) == pytest.approx((1.67 + 1.74) / 2)


@pytest.mark.parametrize("pipe_mm", [8, 10, 12, 16, 20, 25, 32, 40, 50, 63, 75, 90, 110, 125, 160, 200, 250, 315, 400])
def test_a_coil_gets_the_thinnest_pipe_on_which_it_is_at_most_1_2_diameters_long(pipe_mm):
    winding, diameter_m = Winding(0.0005, 1.5), (pipe_mm + 0.5) / 1000
    turns = 1.2 * diameter_m / winding.pitch_m
    fits, too_long = (
        coils.wind(maxwell(count, diameter_m, winding), 1e3, winding) for count in (int(turns) - 1, int(turns) + 2)
    )
    assert fits.former_m == pipe_mm / 1000 < too_long.former_m


def test_a_coil_too_large_for_any_pipe_gets_the_widest():
    assert coils.wind(0.15, 100, Winding(0.001, 1.5)).former_m == 0.63
