"""Sweeping and optimising one parameter in a command, against the command's own answers for plain antennas."""

import math

import numpy as np
import pytest

import dipolelab
from studies.circuit import decibels, swr
from studies.sine_current import C, rod_impedance

ROD = {"height": 10, "radius": 0.01, "freq": C / 100}
ROD_OHM = rod_impedance(math.tau / 100, 10, 0.01)
R_OHM = ROD_OHM.real
DIRECTIVITY = 120 * math.tan(math.pi / 10) ** 2 / R_OHM


def with_loss(loss_ohm):
    """The figures of the tuned rod."""
    share, x_ohm = R_OHM / (R_OHM + loss_ohm), ROD_OHM.imag
    own = {"r_in_ohm": R_OHM, "x_in_ohm": x_ohm, "r_terminal_ohm": R_OHM + loss_ohm, "x_terminal_ohm": x_ohm}
    return own | {
        "swr": swr(R_OHM + loss_ohm, 50),
        "efficiency": share,
        "system_gain_dbi": decibels(DIRECTIVITY * share),
    }


@pytest.mark.parametrize(("bounds", "low", "high"), [({}, 18, 22), ({"vary_low": 5, "vary_high": "0.1 kΩ"}, 5, 100)])
def test_a_sweep_has_even_steps_between_its_bounds(bounds, low, high):
    sweep = dipolelab.vertical(**ROD, loss=20, vary="loss", **bounds)["sweep"]
    points = {point["value"]: point for point in sweep["points"]}
    assert sweep["parameter"] == "loss" and list(points) == sorted(points)
    assert (min(points), max(points)) == pytest.approx((low, high))
    assert list(points) == pytest.approx(np.linspace(low, high, 21))
    assert list(points.values()) == [pytest.approx(with_loss(value) | {"value": value}) for value in points]


def test_a_sweep_closes_in_on_a_sharp_resonance():
    points = dipolelab.dipole(length=9, radius=1e-3, freq=C / 20, rho=5000, vary="length", vary_low=6, vary_high=17)[
        "sweep"
    ]["all_points"]
    reflections = np.array([1 - 100 / complex(p["r_in_ohm"] + 50, p["x_in_ohm"]) for p in points])
    assert abs(np.diff(reflections)).max() <= 0.12
    assert min(point["swr"] for point in points) == pytest.approx(73.1 / 50, rel=0.05)  # within one such step


@pytest.mark.parametrize(("goal", "loss_ohm"), [("efficiency", 5), ("gain", 5), ("swr", 50 - R_OHM)])
def test_each_goal_on_a_rods_loss(goal, loss_ohm):
    band = {"swr_band": 1e-5} if goal == "swr" else {}
    report = dipolelab.vertical(**ROD, loss=20, vary="loss", vary_low=5, vary_high=90, goal=goal, **band)
    optimum = report["optimum"]
    assert optimum["values"] == {"loss": pytest.approx(loss_ohm, abs=0.09)}  # a thousandth of the range
    expected = with_loss(optimum["values"]["loss"])
    assert {key: optimum["found"][key] for key in expected} == pytest.approx(expected)
    assert report["r_terminal_ohm"] == pytest.approx(expected["r_terminal_ohm"])
    assert any("bound" in warning for warning in report["warnings"]) == (loss_ohm == 5)


def test_the_swr_of_a_band_is_that_at_its_worse_edge():
    dipole = {"radius": 1e-3, "model": "emf", "z0": 75}
    optimum = dipolelab.dipole(length=9.5, freq=15e6, vary="length", goal="swr", swr_band=0.04, **dipole)["optimum"]
    edges = [dipolelab.dipole(length=optimum["values"]["length"], freq=f, **dipole)["swr"] for f in (14.7e6, 15.3e6)]
    assert optimum["found"]["band_swr"] == pytest.approx(max(edges))
    assert edges[0] == pytest.approx(edges[1], rel=0.01)  # at the best length neither edge is worse


@pytest.mark.parametrize(("model", "is_confirmed"), [("line", False), ("mom", True)])
def test_the_full_wave_model_does_not_confirm_the_line_models_resonance(model, is_confirmed):
    """The line model is resonant at exactly half a wave, where a real dipole has about 73 + j43 Ω."""
    report = dipolelab.dipole(length=9.7, radius=1e-5, freq=C / 20, model=model, vary="length", goal="resonance")
    optimum = report["optimum"]
    assert optimum["confirmed"] == is_confirmed == (not report["warnings"])
    assert optimum["found"]["x_terminal_ohm"] == pytest.approx(0, abs=0.5)
    assert optimum["finer_mesh"]["x_terminal_ohm"] == pytest.approx(0 if is_confirmed else 43, abs=2)


@pytest.mark.parametrize("goal", ["efficiency", "gain"])
@pytest.mark.parametrize(("height_m", "is_confirmed"), [(10, True), (30, False)])
def test_a_goal_is_confirmed_if_its_figure_moves_by_under_5_percent(goal, height_m, is_confirmed):
    rod = ROD | {"height": height_m, "radius": 0.03}
    optimum = dipolelab.vertical(**rod, loss=300, vary="loss", goal=goal)["optimum"]
    line, full_wave = (dipolelab.vertical(**rod, loss=270, model=model)["efficiency"] for model in ("line", "mom"))
    assert optimum["confirmed"] == (abs(line / full_wave - 1) < 0.05) == is_confirmed


def test_a_count_is_swept_through_whole_numbers_only():
    umbrella = ROD | {"top": "umbrella", "top_length": 8}
    points = dipolelab.vertical(**umbrella, vary="ribs", vary_low=2, vary_high=5)["sweep"]["points"]
    assert [point["value"] for point in points] == [2, 3, 4, 5]
    assert points[1]["x_in_ohm"] == dipolelab.vertical(**umbrella, ribs=3)["x_in_ohm"]


def test_two_parameters_are_optimised_together():
    """A quarter-wave line with 50 Ω in all is matched without any tuning."""
    bounds = {"vary": "height", "vary_low": 22, "vary_high": 27, "vary2": "loss", "vary2_low": 1, "vary2_high": 40}
    optimum = dipolelab.vertical(**ROD, tuning="none", goal="swr", swr_band=1e-5, **bounds)["optimum"]
    expected = {"height": 25, "loss": 50 - rod_impedance(math.tau / 100, 25, 0.01).real}
    assert optimum["values"] == pytest.approx(expected, abs=0.08)  # two thousandths of the wider range
