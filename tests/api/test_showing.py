"""The numbers with which the library's objects show themselves, and those in the files that they save."""

import re

import numpy as np
import pytest

import dipolelab
from dipolelab import Antenna, Coil, FixedImpedance, Metal, Wire
from studies.circuit import swr

WIRES = [Wire((x, 0, -5), (x, 0, 5), 0.001) for x in (0, 3, 6)]
DIPOLE = Antenna(WIRES[:1]).with_source()


def numbers(text):
    """Those that a reader sees, without a drawing's."""
    plain = re.sub(r"<svg.*</svg>|<style.*</style>|<[^>]*>", " ", text, flags=re.S) if "</" in text else text
    return [float(each) for each in re.findall(r"-?\d+(?:\.\d+)?", plain.replace("− j", "-").replace("−", "-"))]


def test_an_antenna_counts_its_wires_sources_lumped_loads_and_lines():
    antenna = Antenna(WIRES).with_source(0).with_load(Metal(5.8e7)).with_load(Coil(1e-6), 1).with_load(Coil(1e-6), 2)
    assert numbers(repr(antenna)) == [3, 1, 2, 0]
    assert numbers(repr(antenna.with_source(1, 0.2).with_line((0, 0.5), (2, 0.2), 50, 6))) == [3, 2, 2, 1]


def test_a_solution_gives_its_frequency_impedance_and_gain():
    solved = DIPOLE.solve(14e6)
    z_ohm = solved.impedance_ohm
    # They are written to three digits or more.
    assert numbers(repr(solved)) == pytest.approx([z_ohm.real, z_ohm.imag, solved.peak_gain_dbi, 14], rel=5e-3)
    shown = np.array(numbers(solved._repr_html_()))
    assert all(
        np.isclose(shown, value, rtol=5e-3).any() for value in (14, 50, z_ohm.real, z_ohm.imag, swr(z_ohm, 50), 100)
    )


def test_a_long_sweep_lists_even_steps_and_its_best_match():
    swept = DIPOLE.sweep(np.linspace(12e6, 16e6, 41))
    rows = [
        (f / 1e6, z.real, z.imag, swr(z, 50)) for f, z in zip(swept.frequencies_hz, swept.impedance_ohm, strict=True)
    ]
    best = min(rows, key=lambda row: row[3])
    assert sorted(numbers(repr(swept))) == pytest.approx(sorted([41, 12, 16, 50, best[0], best[3]]), rel=5e-3)
    listed = [value for row in sorted({*rows[::4], best}) for value in row]
    assert best not in rows[::4] and numbers(swept._repr_html_().partition("<tbody")[2]) == pytest.approx(
        listed, rel=5e-3
    )


def test_an_optimum_sets_its_figures_before_and_after_side_by_side():
    best = Antenna.from_function(lambda r: DIPOLE.with_load(FixedImpedance(r), 0), r=70.0).optimise(
        {"r": (12.5, 90)}, 14e6, starts=1
    )
    shown = numbers(best._repr_html_().partition("<tbody")[2])
    assert shown[:3] == pytest.approx(
        [best.report[stage]["least_gain_dbi"] for stage in ("before", "found", "finer_mesh")], abs=0.01
    )
    assert shown[-1] == 12.5 and "limits are met" in best._repr_html_()
    assert "cannot all be met" in best.antenna.optimise({"r": (12.5, 90)}, 14e6, min_gain=5, starts=1)._repr_html_()


@pytest.mark.parametrize(
    ("name", "given", "expected"), [("a.nec", None, [13, 14, 15]), ("a.nec", 21e6, [21]), ("a.maa", None, [14])]
)
def test_a_saved_model_has_the_files_frequencies_or_the_one_that_is_given(tmp_path, name, given, expected):
    (file := tmp_path / "deck.nec").write_text("GW 1 21 0 0 -5 0 0 5 .001\nGE 0\nEX 0 1 11 0 1\nFR 0 3 0 0 13 1\n")
    dipolelab.load(file).save(tmp_path / name, given)
    assert dipolelab.load(tmp_path / name).sweep().frequencies_hz / 1e6 == pytest.approx(expected)


def test_a_templates_own_feeder_goes_into_its_swr_and_its_files(tmp_path):
    folded = dipolelab.template("folded")
    solved, swept = folded.solve(), folded.sweep()
    assert folded.z0_ohm == 300 and [solved.swr(), *swept.swr()] == pytest.approx([swr(solved.impedance_ohm, 300)] * 2)
    folded.save(tmp_path / "folded.maa")
    swept.save(tmp_path / "folded.s1p")
    assert (
        dipolelab.load(tmp_path / "folded.maa").z0_ohm == dipolelab.measured(tmp_path / "folded.s1p")["z0_ohm"] == 300
    )
    assert any("300" in note for note in folded.save(tmp_path / "folded.nec"))
