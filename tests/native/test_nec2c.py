"""Checks that run the nec2c program."""

import json
from pathlib import Path

import pytest

from dipolelab.formats.nec import read_deck
from dipolelab.physics import mom
from dipolelab.physics.numerics.steps import finish
from dipolelab_build.bench.solver import SOMMERFELD_DECK, SWEEP_DECK, yagi_deck
from dipolelab_build.validation.cases import compared_cases
from dipolelab_build.validation.ground_cases import ground_cases
from dipolelab_build.validation.nec2c import read_report, run_nec2c


@pytest.mark.parametrize(("name", "cases"), [("nec2c", compared_cases()), ("nec2c_ground", ground_cases())])
def test_stored_values_are_what_nec2c_gives_for_the_cases(name, cases):
    lines = (Path(__file__).parents[1] / f"physics/mom/data/{name}.jsonl").read_text("utf-8").splitlines()
    rows = [json.loads(line) for line in lines]
    assert [row["name"] for row in rows] == [case.name for case in cases]
    for row, case in list(zip(rows, cases, strict=True))[::5]:
        [impedance] = read_report(run_nec2c(case.deck)).impedances_ohm
        assert impedance == pytest.approx(complex(row["r_ohm"], row["x_ohm"]), rel=1e-3)  # it prints five digits


@pytest.mark.parametrize(
    "text",
    [
        SWEEP_DECK.replace("801 0 0 1 0.005", "4 0 0 1.6 0.2"),
        yagi_deck(200),
        SOMMERFELD_DECK.replace("101 0 0 6 0.02", "3 0 0 6 1"),
    ],
    ids=["L", "Yagi", "soil"],
)
def test_benchmark_asks_both_programs_the_same_question(text):
    deck = read_deck(text)
    ours = finish(mom.sweep(deck.antenna, deck.frequencies_hz)).impedances_ohm[:, 0]
    theirs = read_report(run_nec2c(text)).impedances_ohm
    assert ours == pytest.approx(theirs, rel=0.05, abs=4)  # the published tolerance
