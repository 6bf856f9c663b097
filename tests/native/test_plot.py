"""`--plot`: the file shows the antenna of the report. tests/browser opens one."""

import base64
import json
import shlex
import shutil
from importlib import metadata

import numpy as np
import pytest
from lxml import html

from dipolelab.cli import main
from dipolelab_build import plotly_script
from dipolelab_build.workspace import CHECKOUT


@pytest.fixture
def plotted(tmp_path, monkeypatch, capsys):
    """Gives the command's JSON, and the traces of each chart by its title."""
    shutil.copy(CHECKOUT / "examples/yagi.nec", tmp_path)
    monkeypatch.chdir(tmp_path)

    def run(line):
        assert main([*shlex.split(line), "--json", "--plot", "charts.html"]) == 0
        boxes = html.parse("charts.html").xpath("//*[@data-figure]")
        charts = {box.get("aria-label"): json.loads(box.get("data-figure"))["data"] for box in boxes}
        return json.loads(capsys.readouterr().out), charts

    return run


def values(array):
    return np.frombuffer(base64.b64decode(array["bdata"]), array["dtype"])


@pytest.mark.parametrize(
    "line",
    [
        "dipole --length 10m --radius 1mm --freq 14.2MHz --model emf",
        "dipole --length 10m --radius 1mm --freq 14.2MHz --model mom --ground perfect --vary length --goal resonance",
        "vertical --height 12m --radius 10mm --freq 3.6MHz --cable rg-58 --vary height",
        "solve yagi.nec --vary sy-driven --goal resonance",
    ],
)
def test_the_marked_point_and_the_pattern_are_the_reports(plotted, line):
    report, charts = plotted(line)
    point = report["points"][0] if "points" in report else report
    resistance, reactance = (trace["y"][0] for trace in charts["Input impedance"][-2:])
    assert (resistance, reactance) == pytest.approx((point["r_terminal_ohm"], point["x_terminal_ohm"]), abs=0.01)
    assert charts["SWR at the transmitter, 50\u00a0Ω"][-1]["y"] == pytest.approx([point["swr"]])
    peak_dbi = values(charts["Pattern in three dimensions"][0]["surfacecolor"]).max()
    assert peak_dbi == pytest.approx(point["gain_dbi"], abs=0.02)  # the surface has a point every 2°


def test_a_files_sweep_and_a_measurement_are_drawn_point_by_point(plotted, tmp_path):
    (tmp_path / "swept.nec").write_text((tmp_path / "yagi.nec").read_text().replace("1 0 0 145 0", "9 0 0 141 1"))
    (tmp_path / "a.s1p").write_text("# MHz Z RI R 50\n7.0 1.2 -0.4\n7.2 1.4 0.4\n")
    for line in ("solve swept.nec", "measured a.s1p"):
        report, charts = plotted(line)
        assert values(charts["Input impedance"][0]["y"]) == pytest.approx([p["r_in_ohm"] for p in report["points"]])


def test_the_optimum_is_drawn_and_not_the_start(plotted):
    report, charts = plotted("optimise yagi.nec --vary driven=0.9:1.05 --goal swr --z0 30")
    assert charts["SWR at the transmitter, 30\u00a0Ω"][-1]["y"] == pytest.approx([report["found"]["worst_swr"]])
    assert report["found"]["worst_swr"] < report["before"]["worst_swr"] - 0.05


def test_each_network_leads_to_the_middle_of_the_smith_chart(plotted):
    report, charts = plotted("match --r 12 --x -300 --freq 3.6MHz")
    [traces] = charts.values()
    ends = [complex(values(t["real"])[-1], values(t["imag"])[-1]) for t in traces if t["mode"] == "lines"]
    assert ends == pytest.approx([1] * len(report["networks"]), abs=1e-5)


@pytest.mark.parametrize("target", ["yagi.nec", "absent/charts.html"])
def test_a_bad_name_is_refused_before_any_work(plotted, target, tmp_path, capsys):
    assert main(["solve", "yagi.nec", "--plot", target]) == 2
    out, err = capsys.readouterr()
    assert out == "" and "--plot" in err and (tmp_path / "yagi.nec").read_text().startswith("CM")


def test_without_the_package_the_same_script_is_fetched(tmp_path, monkeypatch):
    def absent(name):
        raise metadata.PackageNotFoundError(name)

    installed = plotly_script.plotly_script()
    monkeypatch.setattr(metadata, "distribution", absent)
    monkeypatch.setenv("DIPOLELAB_CACHE", str(tmp_path))
    assert plotly_script.plotly_script() == installed
    of_page = json.loads((CHECKOUT / "package.json").read_bytes())["dependencies"]["plotly.js"]
    assert f"plotly.js v{of_page}" in installed[:100]
