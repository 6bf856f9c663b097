"""Mutual impedance and the factors of arrays, against published values and against the solver."""

import math

import numpy as np
import pytest

from dipolelab.learn.live import FIGURES
from dipolelab.physics.textbook import arrays, coupling


@pytest.mark.parametrize(
    ("waves", "z_ohm"), [(0, 73.1 + 42.5j), (0.25, 40.8 - 28.3j), (0.5, -12.5 - 29.9j), (1, 4.0 + 17.7j)]
)
def test_carters_values(waves, z_ohm):
    assert complex(coupling.mutual_impedance(math.tau * waves)) == pytest.approx(z_ohm, abs=0.08)


def test_the_array_factor_has_its_beam_its_null_and_its_grating_lobe():
    kd, lag = math.tau * 0.8, math.tau * 0.2
    sines = np.array([0.25, 0.25 + 1 / (5 * 0.8), -1])
    assert arrays.array_factor(5, kd, lag, np.arcsin(sines)) == pytest.approx([1, 0, 1], abs=1e-9)


def measured(name, **texts):
    return FIGURES[name].measure(FIGURES[name].values(texts))


def test_the_formulas_agree_with_the_solver_beside_them():
    pair, yagi, link = measured("pair", spacing="0.7"), measured("yagi", parasite="0.51"), measured("reception")
    assert pair["mutual_r_ohm"] == pytest.approx(pair["mutual_r_mom_ohm"], abs=3)
    assert yagi["away_dbi"] == pytest.approx(yagi["away_mom_dbi"], abs=0.2)
    assert link["area_m2"] == pytest.approx(link["area_mom_m2"], rel=0.02)
    assert measured("ground", above="0.5")["image_gain_dbi"] == pytest.approx(8.4, abs=0.05)  # 4 × 1.64 × 73.1 / 69.1
