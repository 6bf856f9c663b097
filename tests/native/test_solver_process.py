"""What the solver costs a process, and what it says, seen from outside."""

import ast
import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path
from typing import get_args

import pytest

import dipolelab
from dipolelab.physics.wires.faults import FaultKind
from dipolelab_build.bench.solver import footprint

PACKAGE = Path(dipolelab.__file__).parent
WITHOUT_SCIPY = """
import sys
from dipolelab.formats.nec import read_deck
from dipolelab.physics import mom
from dipolelab.physics.numerics.steps import finish
deck = read_deck("GW 1 9 0 0 0 0 0 6.5 1e-4\\nLD 5 0 0 0 1e7\\nEX 0 1 5")
solution = finish(mom.solve(deck.antenna, 3e8))
sweep = mom.sweep(deck.antenna, range(10**8, 10**8 + 50))
for work in (mom.impedance_errors(solution), mom.radiation(solution), sweep):
    finish(work)
low = read_deck("GW 1 9 0 0 1 20 0 5 1e-3\\nGN 2 0 0 0 13 0.005\\nTL 1 5 1 2 50\\nEX 0 1 5")
finish(mom.radiation(finish(mom.solve(low.antenna, 7e6))))
print(solution.unknowns, "scipy" in sys.modules)
"""


def test_small_model_needs_numpy_alone():
    run = subprocess.run([sys.executable, "-c", WITHOUT_SCIPY], cwd=PACKAGE.parent, capture_output=True, check=True)
    unknowns, loaded = run.stdout.split()
    assert (int(unknowns) > 150, loaded) == (True, b"False")


def test_peak_memory_is_within_three_matrices():
    cost = footprint(2000)
    assert cost.unknowns >= 2000
    assert cost.matrix_bytes < cost.peak_bytes < 3 * cost.matrix_bytes


@pytest.mark.parametrize(("topic", "folder"), [("mom", "physics"), ("nec", "formats")])
def test_both_catalogues_have_exactly_the_messages_in_use(topic, folder):
    used = set(get_args(FaultKind)) if topic == "mom" else set()
    given = {}
    for path in (PACKAGE / folder).rglob("*.py"):
        source = path.read_text("utf-8")
        used.update(re.findall(rf'"{topic}\.(\w+)"', source))
        for call in (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call) and node.args):
            given[getattr(call.args[0], "value", None)] = {"line", "card", *(keyword.arg for keyword in call.keywords)}
    english, russian = (
        tomllib.loads((PACKAGE / f"language/{code}/{topic}.toml").read_text("utf-8")) for code in ("en", "ru")
    )
    assert set(english) == set(russian) == used
    for name, text in english.items():
        assert set(re.findall(r"{.*?}", text)) == set(re.findall(r"{.*?}", russian[name])), name
        if f"{topic}.{name}" in given:
            assert set(re.findall(r"{(\w+)", text)) <= given[f"{topic}.{name}"], name


def test_the_first_answer_loads_nothing_for_wires_in_soil():
    script = """
import sys
from page.visitor import Visitor
def loaded():
    return any("mom.soil." in name or "earth_system" in name for name in sys.modules)
for link in ("", "antenna=vertical", "antenna=wires&template=inverted-v&ground=sommerfeld"):
    Visitor(link)
before = loaded()
Visitor("antenna=vertical&radials=buried&radial-length=3m")
print(before, loaded())
"""
    path = {"PYTHONPATH": os.pathsep.join([str(PACKAGE.parent), str(Path(__file__).parents[1])])}
    run = subprocess.run([sys.executable, "-c", script], env=os.environ | path, capture_output=True, check=True)
    assert run.stdout.split() == [b"False", b"True"]
