"""The library with Plotly and scikit-rf, and the examples that ship with it."""

import os
import re
import runpy
import subprocess
import sys

import numpy as np
import pytest
import skrf
from plotly.graph_objects import Figure

import dipolelab
from dipolelab.inputs.templates import TEMPLATES
from dipolelab_build.validation.nec2c import read_report, run_nec2c
from dipolelab_build.workspace import CHECKOUT

YAGI = dipolelab.load(CHECKOUT / "examples/yagi.nec")


def test_a_sweep_becomes_a_network():
    swept = YAGI.sweep([146e6, 144e6, 145e6, 144e6])
    network = swept.to_network(75)
    assert isinstance(network, skrf.Network) and network.f.tolist() == [144e6, 145e6, 146e6]
    assert network.z[:, 0, 0] == pytest.approx(swept.impedance_ohm[[1, 2, 0]])
    assert network.s_vswr[:, 0, 0] == pytest.approx(swept.swr(75)[[1, 2, 0]])


def test_figures_hold_the_results():
    solved, swept = YAGI.solve(), YAGI.sweep(np.linspace(140e6, 150e6, 11))
    [cut] = solved.plot_pattern().data
    assert cut.r.max() == pytest.approx(solved.peak_gain_dbi, abs=1e-4)
    resistance, reactance = swept.plot_impedance().data
    assert resistance.y + 1j * reactance.y == pytest.approx(swept.impedance_ohm, rel=1e-6)
    assert swept.plot_swr(75).data[0].y == pytest.approx(swept.swr(75), rel=1e-6)
    assert swept.plot_smith().data[0].real == pytest.approx(swept.impedance_ohm.real / 50, rel=1e-6)


@pytest.mark.parametrize("name", TEMPLATES)
def test_plotly_accepts_the_figures_of_every_template(name):
    solved = dipolelab.template(name).solve()
    figures = [*map(solved.plot_pattern, ("azimuth", "elevation", "3d")), solved.plot_currents()]
    assert all(isinstance(figure, Figure) and figure.data and figure.layout.title.text for figure in figures)


def test_only_what_needs_an_extra_asks_for_it():
    program = """
import sys
sys.modules.update(plotly=None, skrf=None)
import dipolelab
swept = dipolelab.template("yagi").sweep()
for attempt in (swept.to_network, swept.plot_swr):
    try:
        attempt()
    except ImportError as error:
        print(error)
"""
    environment = os.environ | {"PYTHONPATH": str(CHECKOUT / "py")}
    printed = subprocess.check_output([sys.executable, "-c", program], env=environment, text=True)
    assert re.findall(r"pip install (\S+)", printed) == ["scikit-rf", "plotly"]


@pytest.fixture
def example(tmp_path, monkeypatch, capsys):
    """Runs an example, and gives the numbers that it printed."""
    monkeypatch.chdir(tmp_path)

    def run(name):
        runpy.run_path(str(CHECKOUT / f"examples/{name}.py"))
        return [float(number) for number in re.findall(r"\d+(?:\.\d+)?", capsys.readouterr().out)]

    return run


def test_the_example_of_a_dipole(example, tmp_path):
    length_m, r_ohm, _, field_v_m = example("trim_a_dipole")
    [their_ohm] = read_report(run_nec2c((tmp_path / "dipole.nec").read_text())).impedances_ohm
    assert their_ohm == pytest.approx(r_ohm, abs=2) and 0.47 < length_m / 42.22 < 0.49 and 1 < field_v_m < 10


def test_the_example_of_a_beam(example, tmp_path):
    *_, gain_dbi, front_to_back_db, swr = example("design_a_beam")
    # Five elements on a boom of 0.8 λ measured 11.35 dBi in NBS Technical Note 688.
    assert gain_dbi > 11 and front_to_back_db >= 15 and swr <= 1.5 and (tmp_path / "pattern.html").exists()


def test_the_example_of_a_feeder(example):
    """The cable loses 1.6 dB each way, so the reflection falls by 3.2 dB."""
    at_antenna, at_radio = ((swr - 1) / (swr + 1) for swr in example("feed_with_scikit_rf"))
    assert 20 * np.log10(at_antenna / at_radio) == pytest.approx(3.2, abs=0.15)
