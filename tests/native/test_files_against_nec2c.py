"""nec2c reads the cards that we read, and runs the decks that we write."""

import re

import numpy as np
import pytest

from dipolelab.formats.nec import read_deck, write_deck
from dipolelab.physics import mom
from dipolelab.physics.numerics.steps import finish
from dipolelab_build.bench.solver import grid_deck
from dipolelab_build.validation.nec2c import read_report, run_nec2c
from formats.exported import FREQUENCY_HZ, for_nec, impedance

WIRE = "GW 1 2 1 2 3 2 4 7 0.001\n"


def table(report, title, columns):
    rows = (line.split() for line in re.split(r"\n\n\n", report.partition(title)[2])[0].splitlines())
    return np.array([row for row in rows if len(row) == columns and row[0].isdigit()], dtype=float)


@pytest.mark.parametrize("name", for_nec())
def test_written_deck(name):
    model = for_nec()[name]
    [theirs] = read_report(run_nec2c(write_deck(model, [FREQUENCY_HZ], name)[0])).impedances_ohm
    assert impedance(model) == pytest.approx(theirs, rel=0.05, abs=4)  # the tolerance of docs/validation.md


@pytest.mark.parametrize(
    "cards",
    [
        "GA 1 7 2 20 250 0.001",
        "GH 1 20 0.5 1.2 1 0.7 0.4 0.3 0.001",
        "GH 1 20 0.5 1.2 1 0 1 0 0.001",
        "GH 1 20 0.5 -1.2 1 1 1 1 0.001",
        "GW 1 5 0 0 0 1 2 3 0\nGC 0 0 1.5 0.01 0.002",
        WIRE + "GW 2 1 5 5 5 6 6 6 0.001\nGM 3 2 10 20 30 1 2 3 2",
        WIRE + "GM 3 0 40 -20 70 1 2 3 0",
        WIRE + "GR 2 5",
        WIRE + "GX 1 111",
    ],
)
def test_geometry(cards):
    text = f"CE\n{cards}\nGE 0\nEX 0 0 1 0 1 0\nFR 0 1 0 0 10\nXQ\nEN\n"
    deck = read_deck(text)
    ours = [
        (*wire.point_at((n + 0.5) / count), wire.length_m / count, wire.radius_m)
        for wire, count in zip(deck.antenna.wires, deck.segments, strict=True)
        for n in range(count)
    ]
    theirs = table(run_nec2c(text), "SEGMENTATION DATA", 12)
    assert np.array(ours) == pytest.approx(theirs[:, [1, 2, 3, 4, 7]], abs=1e-4)  # it prints four decimals
    for tag in set(theirs[:, 11].astype(int)):
        gap = read_deck(text.replace("EX 0 0 1", f"EX 0 {tag} 1")).antenna.sources[0].gap
        assert sum(deck.segments[: gap.wire]) == theirs[:, 11].tolist().index(tag)


@pytest.mark.parametrize(
    "cards",
    [
        "GX 1 010\nGE 0\nLD 4 1 5 5 200",
        "GR 1 2\nGE 0\nLD 4 2 5 5 200",
        "GR 1 2\nGM 0 0 0 0 0 0 0 1\nGE 0\nLD 4 1 5 5 200",
        "GR 1 2\nGM 0 0 1 0 0 0 0 5\nGE 1\nGN 1\nLD 4 1 5 5 200",
        "GM 1 1 0 0 180\nGE 0\nLD 4 1 5 5 200",
        "GX 1 010\nGE 0\nLD 4 1 0 3 10",
    ],
)
def test_loads_under_symmetry(cards):
    text = f"CE\nGW 1 20 0 0 3 0 5.1 3 0.001\n{cards}\nEX 0 1 1 0 1 0\nFR 0 1 0 0 14.2\nXQ\nEN\n"
    [theirs] = read_report(run_nec2c(text)).impedances_ohm
    assert impedance(read_deck(text).antenna) == pytest.approx(theirs, rel=0.03, abs=3)


@pytest.mark.parametrize("is_over_soil", [False, True])
def test_a_grid_has_one_element_to_a_side_and_an_honest_error(is_over_soil):
    text = grid_deck(8, is_over_soil)
    antenna = read_deck(text).antenna
    usual, finer = (finish(mom.solve(antenna, 28.4e6, refinement)) for refinement in (0, 1))
    assert np.count_nonzero(usual.mesh.wire == 4) == 8  # the middle wire
    assert usual.impedances_ohm == pytest.approx(read_report(run_nec2c(text)).impedances_ohm, abs=3)
    assert abs(usual.impedances_ohm[0] - finer.impedances_ohm[0]) < finish(mom.impedance_errors(usual))[0] < 3


def test_a_model_past_the_limit_on_unknowns_gets_a_coarser_mesh():
    zigzag = "".join(f"GW 1 1 {n % 2} {n / 2} 0 {1 - n % 2} {n / 2 + 0.5} 0 0.001\n" for n in range(2000))
    antenna = read_deck(zigzag + "EX 0 1 1000").antenna
    assert 4000 < mom.count_unknowns(antenna, 28.4e6) < 4100  # one element to a wire, and a few at the gap and tips


@pytest.mark.parametrize("kind", [1, 2, 3])
def test_plane_wave(kind):
    text = f"CE\nGW 1 21 -1 -2 -3 1 2 3 0.001\nGE 0\nFR 0 1 0 0 14\nEX {kind} 1 1 0 70 130 25 0 0 0.6\nXQ\nEN\n"
    deck = read_deck(text)
    ours = finish(mom.receive(deck.antenna, 14e6, deck.wave)).currents.along(0, np.array([0.5]))[0]
    theirs = complex(*table(run_nec2c(text), "CURRENTS AND LOCATION", 10)[10, 6:8])
    assert ours == pytest.approx(theirs, rel=0.05)  # as above
