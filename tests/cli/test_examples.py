"""The worked examples in the manual, and the builder's part of the command line."""

import json
import re
import shlex
from functools import reduce
from pathlib import Path

import pytest

import dipolelab
from dipolelab.cli import main
from dipolelab.inputs.typed import read_typed
from page.visitor import Visitor

SECTIONS = (Path(__file__).parents[2] / "docs/examples.md").read_text(encoding="utf-8").split("\n## ")[1:]
EXAMPLES = dict(zip(("built-40m", "built-160m", "built-630m"), SECTIONS, strict=True))


def words(name):
    return shlex.split(re.search(r"```sh\ndipolelab (.*?)```", EXAMPLES[name], re.S)[1].replace("\\\n", ""))


@pytest.fixture
def run(capsys):
    def run(*given):
        assert main(given) == 0
        return capsys.readouterr().out

    return run


@pytest.mark.parametrize("name", EXAMPLES)
@pytest.mark.slow
def test_the_manual_the_command_and_the_page_agree(run, name):
    found = json.loads(run(*words(name), "--json"))
    rows = re.findall(r"\| `([\w.]+)` \| (.*) \|", EXAMPLES[name])
    assert len(rows) > 8 and found["warnings"] == []
    for key, text in rows:
        value = reduce(lambda inner, step: inner[int(step) if step.isdigit() else step], key.split("."), found)
        typed, decimals = read_typed(text), len(re.search(r"\d+\.?(\d*)", text)[1])
        shown = value / typed.unit.to_si(1) if typed.unit else value
        assert shown == pytest.approx(typed.number, abs=0.55 * 10**-decimals), key  # the last digit printed
    assert sum(found["system"]["budget"].values()) == pytest.approx(100, rel=1e-9)
    page = Visitor().act("preset", name)
    assert page.value("eirp_w") == pytest.approx(found["system"]["eirp_w"], rel=1e-4)  # the link has five digits


@pytest.mark.parametrize(
    ("name", "changes", "nec2c_ohm"),
    [
        # Copper wires of 51, 24 + 40 and 3 × 15 segments, over GN 2, GN 1 and GN 1. nec2c has no insulation.
        ("built-40m", "--length 20.2m --insulation none --goal none --vary=", 79.218 - 9.0552j),
        ("built-160m", "", 7.6511 - 206.21j),
        ("built-630m", "", 0.83845 - 1253.1j),
    ],
)
@pytest.mark.slow
def test_the_examples_antennas_against_nec2c(run, name, changes, nec2c_ohm):
    found = json.loads(run(*words(name), *changes.split(), "--json"))
    # The project's tolerances.
    assert abs(complex(found["r_in_ohm"], found["x_in_ohm"]) - nec2c_ohm) < 0.05 * abs(nec2c_ohm) + 4
    assert found["r_in_ohm"] == pytest.approx(nec2c_ohm.real, rel=0.08)


@pytest.mark.parametrize(("lang", "expected"), [("en", ("Wire needed", "Half way")), ("ru", ("Число витков", "ЭИИМ"))])
@pytest.mark.slow
def test_the_readable_report_is_a_build_sheet(run, lang, expected):
    text = run(*words("built-160m"), "--vary", "radial-count", "--vary-high", "6", "--lang", lang)
    assert all(part in text for part in expected)


def test_the_apis_bounds_are_in_si():
    found = dipolelab.dipole(length=10, radius=0.001, freq=15e6, vary="freq", vary_low=14e6, vary_high=16e6)
    points = found["sweep"]["points"]
    assert (points[0]["value"], points[-1]["value"]) == (14e6, 16e6) and points[10]["x_in_ohm"] == found["x_in_ohm"]


def test_there_is_no_system_until_one_is_asked_for():
    plain = {"height": 12, "radius": 0.01, "freq": 3.6e6}
    assert "system" not in dipolelab.vertical(**plain)
    assert dipolelab.vertical(**plain, sheet="on")["system"]["swr"] == dipolelab.vertical(**plain)["swr"]
