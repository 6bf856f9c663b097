"""The optimiser beside nec2c, and its descent beside scipy's SLSQP."""

from dataclasses import dataclass

import numpy as np
import pytest
from scipy.optimize import minimize

import dipolelab
from dipolelab.physics.numerics.descent import Descent
from dipolelab.physics.numerics.steps import finish
from dipolelab_build.validation.beams import SIX_ELEMENTS, Yagi, is_good_enough

FOUR_ON_SIX_METRES = Yagi(
    (1.5, 1.42, 1.33, 1.33),
    (0, 1.2, 2.4, 3.6),
    0.006,
    (50, 50.5),
    {f"l{n}": (1.15, 1.62) for n in range(1, 5)} | {"x2": (0.2, 1.6), "x3": (1.0, 3.2)},
)


def designed(tmp_path, yagi):
    (file := tmp_path / "yagi.nec").write_text(yagi.deck)
    band = tuple(1e6 * edge for edge in yagi.band_mhz)
    report = dipolelab.optimise(file, vary=yagi.bounds, band=band, max_swr=1.5, min_front_to_back=20, starts=1)
    assert report["met"] and report["confirmed"] and report["warnings"] == []
    judged = yagi.judged(report["values"])
    assert report["found"]["least_gain_dbi"] == pytest.approx(judged.gain_dbi.min(), abs=0.15)
    return judged


def test_six_elements(tmp_path):
    assert is_good_enough(designed(tmp_path, SIX_ELEMENTS))


def test_four_elements_on_another_band(tmp_path):
    judged = designed(tmp_path, FOUR_ON_SIX_METRES)
    assert judged.gain_dbi.min() > 9 and judged.swr.max() < 1.75 and judged.front_to_back_db.min() > 17


@pytest.mark.parametrize("seed", range(6))
def test_the_descent_ends_where_slsqp_does(seed):
    """The worst of three paraboloids, inside two balls. It is convex, so it has one optimum."""
    count, random = 4 + 7 * seed, np.random.default_rng(seed)
    centres, weights = random.uniform(-0.3, 1.3, (5, count)), random.uniform(0.2, 5, (5, count))
    levels = np.append(np.zeros(3), (weights[3:] * (centres[3:] - 0.5) ** 2).sum(axis=1))

    def values(x):
        return (weights * (x - centres) ** 2).sum(axis=1) - levels

    @dataclass
    class Point:
        x: np.ndarray
        costs: np.ndarray
        excesses: np.ndarray

        def slopes(self):
            yield 0.0
            return 2 * weights * (self.x - centres)

    def rate(x):
        yield 0.0
        return Point(x, values(x)[:3], values(x)[3:])

    descent = Descent(rate, finish(rate(np.zeros(count))))
    assert not all(finish(descent.step()) for _ in range(150))
    room = {"type": "ineq", "fun": lambda z: z[-1] * (np.arange(5) < 3) - values(z[:-1])}
    bounds = [(0, 1)] * count + [(0, None)]
    theirs = minimize(lambda z: z[-1], np.full(count + 1, 0.5), method="SLSQP", bounds=bounds, constraints=room)
    assert descent.point.costs.max() == pytest.approx(theirs.fun, abs=0.01) and descent.point.excesses.max() < 1e-3
