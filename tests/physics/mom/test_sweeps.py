"""Interpolated sweeps against a direct solve at every point."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from dipolelab.physics.mom import solve, sweep, sweeps
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.wires.antenna import Antenna, Load, Source, Span, Wire
from dipolelab.physics.wires.components import Metal, Rlc
from dipolelab.physics.wires.shape_wires import plain_dipole, plain_vertical

HF = np.linspace(1e6, 30e6, 146)
FEED = Source(Span(0, 0.48, 0.52))


def loop(*corners):
    return tuple(Wire(a, b, 2e-3) for a, b in pairwise([*corners, corners[0]]))


def assert_matches_direct_solves(antenna, frequencies):
    result = finish(sweep(antenna, frequencies))
    direct = np.array([finish(solve(antenna, frequency)).impedances_ohm for frequency in frequencies])
    assert result.impedances_ohm == pytest.approx(direct, rel=1e-3)  # the published tolerance
    assert result.impedances_ohm.real == pytest.approx(direct.real, rel=1e-3, abs=0)
    return result


TRAPS = tuple(Load(Span(0, at, at + 0.01), Rlc(0, 8e-6, 60e-12, parallel=True)) for at in (0.15, 0.84))


@pytest.mark.parametrize(
    ("antenna", "frequencies"),
    [
        (plain_vertical(16, 1e-3, 1, 24), np.linspace(1e6, 5e6, 101)),
        (replace(plain_dipole(30, 1e-3), loads=(*TRAPS, Load(Span(0), Metal(5.8e7)))), HF),
        (replace(plain_vertical(3, 5e-3), loads=(Load(Span(0, 0.5, 0.52), Rlc(0.1, 3e-4)),)), HF),
        (plain_dipole(10, 1e-3), np.geomspace(3e4, 6e7, 120)),
    ],
    ids=["inverted L", "trap dipole", "loaded whip", "from a thousandth of a wavelength"],
)
@pytest.mark.slow
def test_sweep_needs_few_solves(antenna, frequencies):
    assert assert_matches_direct_solves(antenna, frequencies).solves < len(frequencies) / 2


def test_narrow_resonance_of_a_nearby_loop_is_found():
    square = loop((0.5, 0, 0), (1, 0, 0), (1, 0, 0.5), (0.5, 0, 0.5))
    tuned_hz = HF[31]
    reactance = finish(solve(Antenna(square, (FEED,)), tuned_hz)).impedances_ohm[0].imag
    capacitor = Load(replace(FEED.gap, wire=1), Rlc(capacitance_f=1 / (math.tau * tuned_hz * reactance)))
    antenna = Antenna((*plain_dipole(20, 1e-3).wires, *square), (FEED,), (capacitor,))
    before, at, after = assert_matches_direct_solves(antenna, HF[:80]).impedances_ohm[30:33, 0]
    assert abs(at - (before + after) / 2) > 0.1 * abs(at)  # the resonance shows at that one point


def test_stretch_that_resists_one_fit_is_split(monkeypatch):
    monkeypatch.setattr(sweeps, "_MOST_SAMPLES", 7)
    assert assert_matches_direct_solves(plain_dipole(10, 1e-3), HF[::2]).solves > 7


def test_frequencies_keep_their_order_and_every_source_is_reported():
    antenna = replace(
        plain_dipole(10, 1e-3), sources=(FEED, Source(Span(0, 0.2, 0.22), 1j), Source(Span(0, 0.7, 0.72), 0))
    )
    assert_matches_direct_solves(antenna, [20e6, 7e6, 20e6, *HF[40:60]])
