"""The solver against nec2c and measurements. `python -m dipolelab_build.validation` writes the data."""

import json
from pathlib import Path

import numpy as np
import pytest

from dipolelab.formats.nec import read_deck
from dipolelab.physics.mom import impedance_errors, pattern, radiation, solve
from dipolelab.physics.numerics.steps import finish


def stored(name):
    return [json.loads(line) for line in (Path(__file__).parent / "data" / name).read_text("utf-8").splitlines()]


@pytest.fixture(scope="module")
def solved():
    rows = stored("nec2c.jsonl")
    decks = [read_deck(row["deck"]) for row in rows]
    return [
        (row, deck, finish(solve(deck.antenna, *deck.frequencies_hz))) for row, deck in zip(rows, decks, strict=True)
    ]


def test_resistance_and_gain_agree_with_nec2c_in_every_case(solved):
    assert len(solved) >= 60
    for row, deck, solution in solved:
        [grid] = deck.patterns
        theta, phi = (first + step * np.arange(count) for first, step, count in (grid.theta_rad, grid.phi_rad))
        gain_dbi = 10 * np.log10(finish(pattern(solution, theta[:, None], phi)).gain.max())
        # The published tolerances.
        assert solution.impedances_ohm[0].real == pytest.approx(row["r_ohm"], rel=0.08), row["name"]
        assert gain_dbi == pytest.approx(row["gain_dbi"], abs=0.2), row["name"]


def test_impedance_agrees_with_nec2c_in_95_percent_of_cases(solved):
    outside = []
    for row, _, solution in solved:
        theirs = complex(row["r_ohm"], row["x_ohm"])
        if abs(solution.impedances_ohm[0] - theirs) > 0.05 * abs(theirs) + 4:
            outside.append(row["family"])
    assert len(outside) <= 0.05 * len(solved)
    assert set(outside) <= {"umbrella"}  # where nec2c has not converged; test_closed_forms checks their reactance


def test_power_balances(solved):
    for row, _, solution in solved:
        # The tolerance is 1 %; only quadrature separates the two sides, so a tenth of that must hold.
        assert finish(radiation(solution)).power_balance == pytest.approx(1, abs=1e-3), row["name"]


@pytest.mark.slow
def test_error_estimate_is_small_and_covers_a_finer_mesh(solved):
    covered = []
    for row, _, solution in [case for case in solved if case[2].unknowns < 70]:
        [error], [impedance] = finish(impedance_errors(solution)), solution.impedances_ohm
        finer = finish(solve(solution.antenna, solution.frequency_hz, refinement=3))
        covered.append(abs(finer.impedances_ohm[0] - impedance) <= error)
        assert error < 0.05 * abs(impedance), row["name"]
    assert len(covered) >= 40
    assert np.mean(covered) >= 0.95


@pytest.mark.parametrize("row", stored("nbs.jsonl"), ids=lambda row: row["name"])
def test_measured_yagi(row):
    deck = read_deck(row["deck"])
    peak = finish(radiation(finish(solve(deck.antenna, *deck.frequencies_hz))))
    assert 10 * np.log10(peak.gain) - 2.15 == pytest.approx(row["gain_dbd"], abs=0.5)  # the measurement's accuracy
    along_boom = np.sin(peak.peak_theta_rad) * np.cos(peak.peak_phi_rad)
    assert along_boom > np.cos(np.radians(1))
