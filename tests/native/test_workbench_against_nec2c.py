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
    return np.array(
        [row for line in lines if len(row := line.split()) == columns and row[0][-1].isdigit()], dtype=float
    )


# NEC-2 cannot solve wires in the soil, or a loop so small and sharp that a thousandth of its reactance detunes it.
BEYOND_NEC2 = {"beverage", "inverted-l", "magnetic-loop"}
# Where the source is at a junction or between close wires, NEC-2 radiates more or less power than it is fed.
UNBALANCED = {"fan", "j-pole", "slim-jim", "ground-plane", "five-eighths"}


@pytest.mark.parametrize("name", sorted(TEMPLATES.keys() - BEYOND_NEC2))
def test_a_template(name):
    """Gain times resistance is the field for a given current, which NEC-2 has right even where its power is not."""
    visitor = Draughtsman("antenna=wires&tab=patterns").act("template", name).set("transformer=")
    if name == "phased":
        visitor.set("ground=perfect")  # a deck cannot carry its MININEC-type ground
    deck = visitor.act("export", "plain").effects[-1]["text"]
    deck = re.sub(r"(?m)^(RP|XQ).*", ALL_ROUND.format(37 if visitor.antenna.ground else 73), deck)
    theirs = read_report(run_nec2c(deck))
    [their_ohm] = theirs.impedances_ohm
    field_db = visitor.value("gain_dbi") + 10 * math.log10(visitor.impedance.real / their_ohm.real)
    assert field_db == pytest.approx(theirs.peak_gain_dbi, abs=0.3)
    if name not in UNBALANCED:
        assert visitor.impedance == pytest.approx(their_ohm, rel=0.05, abs=4)  # the tolerance of docs/validation.md


def test_each_of_two_sources(tmp_path):
    deck = "CE\nGW 1 21 0 0 -5 0 0 5 .002\nGW 2 21 5 0 -5 5 0 5 .002\nGE 0\nEX 0 1 11 0 1 0\nEX 0 2 11 0 0 -1\n"
    deck += "FR 0 1 0 0 14.2\nXQ\nEN\n"
    theirs = rows_after(run_nec2c(deck), "ANTENNA INPUT PARAMETERS", 11)
    (file := tmp_path / "two.nec").write_text(deck)
    ours = dipolelab.solve(file, power=theirs[:, 10].sum())["points"][0]["sources"]
    for source, row in zip(ours, theirs, strict=True):
        assert complex(source["r_in_ohm"], source["x_in_ohm"]) == pytest.approx(complex(*row[6:8]), rel=0.05)
        assert source["power_w"] == pytest.approx(row[10], rel=0.05)


def curl_of_e(head, point, step_m=0.15):
    """The size of H by Faraday's law, from nec2c's E round a point at 14.2 MHz."""
    around = [point + sign * step_m * axis for axis in np.eye(3) for sign in (1, -1)]
    report = run_nec2c(head + "".join("NE 0 1 1 1 {:g} {:g} {:g}\n".format(*each) for each in around) + "EN\n")
    rows = np.array([rows_after(f"@{block}", "@", 9)[0] for block in report.split("NEAR ELECTRIC FIELDS")[1:]])
    field = rows[:, 3::2] * np.exp(1j * np.radians(rows[:, 4::2]))
    slope = (field[::2] - field[1::2]) / (2 * step_m)
    return np.linalg.norm(slope - slope.T) / math.sqrt(2) / (math.tau * 14.2e6 * 4e-7 * math.pi)


@pytest.mark.parametrize("ground", ["GE 0", "GE 1\nGN 1", "GE 1\nGN 2 0 0 0 13 .005"], ids=["free", "perfect", "soil"])
@pytest.mark.parametrize(
    "wires",
    ["GW 1 41 0 -5.1 6 0 5.1 6 .001", "GW 1 41 0 0 3 0 0 13.2 .002", "GW 1 41 0 -4 3 0 4 9.4 .001"],
    ids=["level", "upright", "sloping"],
)
def test_near_fields(tmp_path, wires, ground):
    """Close above soil, nec2c's NH is up to 14 % from the curl of its own E, so there the curl is the reference."""
    head, grid = f"CE\n{wires}\n{ground}\nEX 0 1 21 0 100\nFR 0 1 0 0 14.2\n", "0 2 3 3 1 -3 0.5 8 5 3"
    (file := tmp_path / "near.nec").write_text(f"{head}NE {grid}\nNH {grid}\nEN\n")
    report = run_nec2c(file.read_text())
    [power_w] = rows_after(report, "ANTENNA INPUT PARAMETERS", 11)[:, 10]
    found = dipolelab.solve(file, power=power_w)["points"][0]["near_field"]
    ours = {(point["x_m"], point["y_m"], point["z_m"]): point for point in found}
    for title, key in (("NEAR ELECTRIC FIELDS", "e_v_m"), ("NEAR MAGNETIC FIELDS", "h_a_m")):
        theirs = rows_after(report, title, 9)
        assert len(theirs) == 18
        for row in theirs:
            is_near_soil = key == "h_a_m" and "GN 2" in ground and row[2] < 1
            expected = curl_of_e(head, row[:3]) if is_near_soil else np.linalg.norm(row[3::2])
            assert ours[tuple(row[:3])][key] == pytest.approx(expected, rel=0.1 if "GN 2" in ground else 0.05)
