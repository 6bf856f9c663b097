"""The dipole and the vertical over soil."""

import json
import math
from pathlib import Path

import numpy as np
import pytest

import dipolelab
from dipolelab.physics.numerics.steps import finish
from dipolelab.studies.analysis import vertical
from dipolelab.studies.analysis.figures import analyse
from studies.reading import setup_from

NEC2C = {
    row["name"]: row
    for row in map(
        json.loads, (Path(__file__).parents[1] / "physics/mom/data/nec2c_ground.jsonl").read_text("utf-8").splitlines()
    )
    if row["family"] == "GN 2"
}


def analysed(kind, link):
    return finish(analyse(setup_from(f"{kind} {link}")))


def assert_near_nec2c(figures, name):
    """The project's tolerances."""
    row = NEC2C[name]
    z_ohm = complex(row["r_ohm"], row["x_ohm"])
    assert abs(complex(figures["r_in_ohm"], figures["x_in_ohm"]) - z_ohm) < 0.05 * abs(z_ohm) + 4
    assert figures["r_in_ohm"] == pytest.approx(row["r_ohm"], rel=0.08)
    assert figures["gain_dbi"] == pytest.approx(row["gain_dbi"], abs=0.3)


@pytest.mark.parametrize(("soil", "waves"), [("poor", 0.015), ("average", 0.25), ("good", 0.1), ("good", 0.5)])
def test_a_dipole_at_a_height(soil, waves):
    link = f"length=0.48wl radius=1mm freq=7.1MHz ground=sommerfeld soil={soil} height={waves}wl"
    assert_near_nec2c(analysed("dipole", link).figures, f"dipole {waves} λ high, {soil}")


def test_a_vertical_on_elevated_radials():
    link = "height=10.345 radius=1mm freq=7.1MHz radials=elevated radial-count=4 radial-length=10.345"
    found = analysed("vertical", f"{link} radial-radius=1mm radial-height=0.1wl")
    assert_near_nec2c(found.figures, "quarter-wave with 4 radials 0.1 λ high, average")


def test_a_whip_on_long_radials_resonates_before_they_are_half_a_wave():
    link = "height=5 freq=2MHz radials=elevated radial-count=2 radial-length=40"
    setup = setup_from(f"vertical {link}")
    # From a quarter wave on the radials are inductive, and by half a wave they have cancelled a whip of this size.
    assert 80 < finish(vertical.natural_figures(setup.vertical, "mom"))["natural_wavelength_m"] < 160
    assert vertical.chart_span(setup)[1] < 10e6


@pytest.mark.parametrize("waves", [0.5, 1])
def test_take_off_angle_over_perfect_ground_is_the_images(waves):
    figures = analysed("dipole", f"ground=perfect height={waves}wl").figures
    lobes = [math.asin((2 * n + 1) / (4 * waves)) for n in range(int(2 * waves))]  # equal, so any may be named
    assert min(abs(figures["elevation_rad"] - lobe) for lobe in lobes) < 0.005  # the search's last step


@pytest.mark.parametrize(("count", "measured_db"), [(15, 2), (30, 1.3), (60, 0.7), (113, 0.2)])
def test_ground_loss_beside_brown_lewis_and_epstein(count, measured_db):
    """Their soil is not known; poor soil is the 2 mS/m of their calculations. The values are read from a graph and lie
    0.5 to 0.7 dB apart, so within 0.3 dB the model can be told from one that is out by a doubling of the radials."""
    link = f"height=0.25wl radius=30mm freq=3MHz radials=buried soil=poor radial-count={count} radial-length=0.412wl"
    efficiency = analysed("vertical", f"{link} radial-radius=1.6mm").figures["efficiency"]
    assert -10 * math.log10(efficiency) == pytest.approx(measured_db, abs=0.3)


@pytest.mark.parametrize("model", ["line", "mom"])
def test_bare_soil_round_a_quarter_wave_has_the_closed_forms_loss(model):
    """There |H| = I/2πρ at every distance, so R = (R_s/2π) ln(ρ₂/ρ₁). The true current is not quite a sine."""
    link = "height=0.25wl radius=1mm freq=1MHz radials=buried radial-length=5m radial-count=360 radial-radius=20mm"
    fed = analysed("vertical", f"{link} soil=sea-water model={model} radial-model=estimate").fed
    surface_ohm = math.sqrt(math.pi * 1e6 * 4e-7 * math.pi / 5)
    expected_ohm = surface_ohm / math.tau * np.log(149.9 / 5)
    assert fed.ground_ohm == pytest.approx(expected_ohm, rel=0.01 if model == "line" else 0.1)


def test_insulation_lowers_resonance_by_a_few_percent():
    bare, covered = (
        dipolelab.dipole(length=20, radius=1e-3, freq=7.1e6, model="mom", insulation=kind)["resonances"][0]
        for kind in ("none", "pvc")
    )
    # To first order Δf/f = −(1 − 1/ε) ln(b/a) / 2(ln(2l/a) − 1); end effects make the logarithm uncertain by a fifth.
    expected = -(1 - 1 / 3.5) * math.log(1.6) / (2 * (math.log(20 / 1e-3) - 1))
    assert covered["frequency_hz"] / bare["frequency_hz"] - 1 == pytest.approx(expected, rel=0.2)


def test_a_resonant_traps_heat_is_that_of_the_current_in_its_coil():
    link = "length=17 freq=14.1MHz loading=trap load-at=60% load-inductance=3uH parts=rated coil-q=100"
    trap = analysed("dipole", link).fed.duties[0]
    # The small current through the trap is sampled at four places in its gap.
    assert trap.current_a**2 / 2 * math.tau * 14.1 * 3 / 100 == pytest.approx(trap.heat_w, rel=0.02)


def test_traps_cut_a_dipole_off_at_their_frequency():
    link = "radius=1mm freq=14.1MHz model=mom"
    inner = analysed("dipole", f"{link} length=10.2").figures
    trapped = analysed("dipole", f"{link} length=17 loading=trap load-at=60% load-inductance=3uH").figures
    # The wire beyond still couples to the inner part.
    assert trapped["r_in_ohm"] == pytest.approx(inner["r_in_ohm"], rel=0.2)
    assert trapped["x_in_ohm"] == pytest.approx(inner["x_in_ohm"], abs=40)
