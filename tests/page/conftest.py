"""Many of these tests open the same antennas, and most of their time goes in sweeps over soil."""

import numpy as np
import pytest

from dipolelab.physics import mom

SWEPT = {}


@pytest.fixture(autouse=True)
def each_sweep_is_solved_once(monkeypatch):
    solve = mom.sweep

    def sweep(antenna, frequencies_hz):
        if (key := (antenna, np.asarray(frequencies_hz, dtype=float).tobytes())) not in SWEPT:
            SWEPT[key] = yield from solve(antenna, frequencies_hz)
        return SWEPT[key]

    monkeypatch.setattr(mom, "sweep", sweep)
