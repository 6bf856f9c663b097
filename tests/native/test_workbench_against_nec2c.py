"""The templates, several sources and near fields, beside nec2c."""

import math
import re

import numpy as np
import pytest

import dipolelab
from dipolelab.inputs.templates import TEMPLATES
from dipolelab_build.validation.nec2c import read_report, run_nec2c
from page.draughtsman import Draughtsman

ALL_ROUND = "RP 0 {} 73 1000 0 0 2.5 5"


def rows_after(report, title, columns):
    lines = re.split(r"\n\n\n", report.partition(title)[2])[0].splitlines()
    return np.array([row for line in lines if len(row := line.split()) == columns and row[0][-1].isdigit()], dtype=float)


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_template(name):
    visitor = Draughtsman("antenna=wires&tab=patterns").act("template", name)
    deck = visitor.act("export", "plain").effects[-1]["text"]
    deck = re.sub(r"(?m)^(RP|XQ).*", ALL_ROUND.format(37 if visitor.antenna.ground else 73), deck)
    theirs = read_report(run_nec2c(deck))
    print(name, visitor.impedance, theirs.impedances_ohm[0], visitor.value("gain_dbi"), theirs.peak_gain_dbi,"NEC-4" in deck)
    assert 0
    assert visitor.impedance == pytest.approx(theirs.impedances_ohm[0], rel=0.05, abs=4)
    assert visitor.value("gain_dbi") == pytest.approx(theirs.peak_gain_dbi, abs=0.3)


def test_each_of_two_sources(tmp_path):
    deck = "CE\nGW 1 21 0 0 -5 0 0 5 .002\nGW 2 21 5 0 -5 5 0 5 .002\nGE 0\nEX 0 1 11 0 1 0\nEX 0 2 11 0 0 -1\n"
    deck += "FR 0 1 0 0 14.2\nXQ\nEN\n"
    theirs = rows_after(run_nec2c(deck), "ANTENNA INPUT PARAMETERS", 11)
    (file := tmp_path / "two.nec").write_text(deck)
    ours = dipolelab.solve(file, power=theirs[:, 10].sum())["points"][0]["sources"]
    for source, row in zip(ours, theirs, strict=True):
        assert complex(source["r_in_ohm"], source["x_in_ohm"]) == pytest.approx(complex(*row[6:8]), rel=0.05)
        assert source["power_w"] == pytest.approx(row[10], rel=0.05)


@pytest.mark.parametrize(
    ("ground", "within"), [("GE 0", 0.05), ("GE 1\nGN 1", 0.05), ("GE 1\nGN 2 0 0 0 13 .005", 0.1)]
)
@pytest.mark.parametrize(
    "wires",
    ["GW 1 41 0 -5.1 6 0 5.1 6 .001", "GW 1 41 0 0 3 0 0 13.2 .002", "GW 1 41 0 -4 3 0 4 9.4 .001"],
    ids=["level", "upright", "sloping"],
)
def test_near_fields(tmp_path, wires, ground, within):
    grid = "0 3 3 3 1 -3 0.5 4 5 3"
    deck = f"CE\n{wires}\n{ground}\nEX 0 1 21 0 100\nFR 0 1 0 0 14.2\nNE {grid}\nNH {grid}\nEN\n"
    report = run_nec2c(deck)
    (file := tmp_path / "near.nec").write_text(deck)
    [power_w] = rows_after(report, "ANTENNA INPUT PARAMETERS", 11)[:, 10]
    found = dipolelab.solve(file, power=power_w)["points"][0]["near_field"]
    ours = {(point["x_m"], point["y_m"], point["z_m"]): point for point in found}
    for title, key in (("NEAR ELECTRIC FIELDS", "e_v_m"), ("NEAR MAGNETIC FIELDS", "h_a_m")):
        theirs = rows_after(report, title, 9)
        assert len(theirs) == 27
        rms = np.linalg.norm(theirs[:, 3::2], axis=1) / math.sqrt(2)
        print(key, np.abs(np.array([ours[tuple(row[:3])][key] for row in theirs])/rms-1).max())
        assert [ours[tuple(row[:3])][key] for row in theirs] == pytest.approx(rms, rel=within)
