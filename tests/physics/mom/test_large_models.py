"""What only models past a few hundred unknowns use, and the reports of progress."""

import numpy as np
import pytest

from dipolelab.physics import mom
from dipolelab.physics.ground.soils import PerfectGround, RealGround, Soil
from dipolelab.physics.mom import like_pairs, matrix
from dipolelab.physics.numerics.elimination import solve_symmetric
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.waves import LIGHT_SPEED as HZ
from dipolelab.physics.wires import limits
from dipolelab.physics.wires.antenna import Antenna, Source, Span, Wire
from dipolelab.physics.wires.shape_wires import plain_vertical

UMBRELLA = plain_vertical(0.15, 1e-4, 3, 0.1, 1.0)


@pytest.mark.parametrize("count", [430, 561, 700])
def test_elimination_solves_a_passive_system(count):
    random = np.random.default_rng(count)
    loss, reactance, x = random.normal(size=(3, count, count))
    system = loss @ loss.T / count + 1j * (reactance + reactance.T)
    found = finish(solve_symmetric(system.copy(), system @ x[:, :2]))
    assert found == pytest.approx(x[:, :2], abs=1e-9)  # rounding, at a condition number of about a hundred


def test_filling_in_strips_changes_nothing(monkeypatch):
    whole = finish(mom.solve(UMBRELLA, HZ)).impedances_ohm
    monkeypatch.setattr(matrix, "_PAIRS_PER_STRIP", 70)
    monkeypatch.setattr(matrix, "_ROWS_PER_FOLD", 7)
    assert finish(mom.solve(UMBRELLA, HZ)).impedances_ohm == pytest.approx(whole, rel=1e-9)


def test_model_too_large_to_refine_still_gets_an_estimate_that_covers(monkeypatch):
    solution, finer = (finish(mom.solve(UMBRELLA, HZ, refinement)) for refinement in (0, 3))
    [usual] = finish(mom.impedance_errors(solution))
    monkeypatch.setattr(limits, "MAX_UNKNOWNS", solution.unknowns)
    [crude] = finish(mom.impedance_errors(solution))
    assert crude > usual > abs(finer.impedances_ohm[0] - solution.impedances_ohm[0])


@pytest.mark.parametrize(
    "work",
    [
        lambda: mom.solve(UMBRELLA, HZ, refinement=4),
        lambda: mom.sweep(UMBRELLA, np.linspace(0.1, 8, 200) * HZ),
        lambda: mom.near_field(finish(mom.solve(UMBRELLA, HZ)).currents, np.ones((80, 80, 3))),
    ],
    ids=["solve", "sweep", "near field"],
)
def test_progress_rises_from_start_to_end(work):
    progress = list(work())
    assert len(progress) > 10
    assert progress == sorted(progress)
    assert 0 <= progress[0] < 0.2
    assert 0.8 < progress[-1] <= 1


def roof(ground, tilt_m=0.0):
    """A dipole over a grid of 8 by 8 cells, which lies `tilt_m` higher at one edge than at the other."""
    places = np.linspace(-0.4, 0.4, 9)
    corners = [((x, -0.4), (x, 0.4)) for x in places] + [((-0.4, y), (0.4, y)) for y in places]
    wires = [Wire(*((x, y, 0.5 + tilt_m * x) for x, y in ends), 1e-3) for ends in corners]
    dipole = Wire((0, -0.24, 0.75), (0, 0.24, 0.75), 1e-3)
    return Antenna((dipole, *wires), (Source(Span(0, 0.48, 0.52)),), ground=ground)


@pytest.mark.parametrize("most_kept", [50, 100_000])
@pytest.mark.parametrize(
    "antenna",
    [roof(None), roof(None, 0.3), roof(PerfectGround()), roof(RealGround(Soil(13, 0.005)), 0.3)],
    ids=["level", "tilted", "over metal", "tilted over soil"],
)
@pytest.mark.slow
def test_sharing_like_pairs_changes_nothing(antenna, most_kept, monkeypatch):
    each_on_its_own = finish(mom.solve(antenna, HZ))
    monkeypatch.setattr(matrix, "_MOST_ELEMENTS_KEPT", 0)
    monkeypatch.setattr(matrix, "_PAIRS_PER_STRIP", 500)
    monkeypatch.setattr(like_pairs, "_LEAST_REPEATS", 0)
    monkeypatch.setattr(like_pairs, "_MOST_KEPT", most_kept)
    shared = finish(mom.solve(antenna, HZ))
    # A pair on the edge of being close may take either rule, and the rules agree to about this.
    assert shared.impedances_ohm == pytest.approx(each_on_its_own.impedances_ohm, rel=1e-6)
    assert finish(mom.radiation(shared)).power_balance == pytest.approx(1, abs=2e-3)
