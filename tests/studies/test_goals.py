"""Each goal and each limit of the optimiser, on antennas whose best design follows from a line of algebra.

A part in series with the feed adds its impedance to the antenna's own, which is taken from one plain solve.
"""

import cmath
import math

import pytest

import dipolelab
from dipolelab import Antenna, FixedImpedance, Wire
from dipolelab.physics import mom
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.wires import antenna as physics
from studies.circuit import decibels, swr
from studies.sine_current import C

# The search stays a hundredth of a decibel, or 1 %, inside each limit, so that it holds after rounding.
MARGIN = 0.015


def upright(length_m, x_m=0.0):
    return Wire((x_m, 0, -length_m / 2), (x_m, 0, length_m / 2), 1e-4)


DIPOLE = Antenna([upright(0.47)]).with_source()
OWN = DIPOLE.solve(C)
R_OHM, X_OHM, GAIN = OWN.impedance_ohm.real, OWN.impedance_ohm.imag, 10 ** (OWN.peak_gain_dbi / 10)


def padded(r):
    """A dipole that is tuned, and has a resistor at its feed."""
    return DIPOLE.with_load(FixedImpedance(complex(r, -X_OHM)), 0)


def best_resistor(**asked):
    antenna = Antenna.from_function(padded, r=100.0)
    return antenna.optimise({"r": (10, 400)}, C, z0_ohm=300, starts=1, **asked)


@pytest.mark.parametrize(
    ("goal", "r_ohm", "at_bounds"),
    [("gain", 10, ["r"]), ("efficiency", 10, ["r"]), ("swr", 300 - R_OHM, [])],
    ids=["gain", "efficiency", "swr"],
)
def test_the_goals_that_a_resistor_serves(goal, r_ohm, at_bounds):
    best = best_resistor(goal=goal)
    assert best.values["r"] == pytest.approx(r_ohm, rel=0.005)  # the cost is nearly level at a perfect match
    assert (best.met, best.report["at_bounds"], best.report["binding"], best.warnings) == (True, at_bounds, [], ())
    for stage, total_ohm in (("before", R_OHM + 100), ("found", R_OHM + best.values["r"])):
        expected = {
            "least_gain_dbi": decibels(GAIN * R_OHM / total_ohm),
            "worst_swr": swr(total_ohm, 300),
            "least_front_to_back_db": 0,
            "least_efficiency": R_OHM / total_ohm,
            "worst_reactance_ohm": 0,
        }
        assert best.report[stage] == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(
    ("goal", "limit", "value", "total_ohm", "inwards"),
    [
        ("swr", "min_efficiency", 0.4, R_OHM / 0.4, -1),
        ("swr", "min_gain", -1.5, R_OHM * GAIN / 10**-0.15, -1),
        ("efficiency", "max_swr", 2.5, 300 / 2.5, 1),
    ],
    ids=["min-efficiency", "min-gain", "max-swr"],
)
def test_a_limit_holds_the_design_back_just_where_it_is_reached(goal, limit, value, total_ohm, inwards):
    best = best_resistor(goal=goal, **{limit: value})
    assert 0 < inwards * ((R_OHM + best.values["r"]) / total_ohm - 1) < MARGIN
    assert best.met and best.report["binding"] == [limit.replace("_", "-")]


def test_limits_that_are_not_reached_change_nothing():
    loose = {"max_swr": 3, "min_gain": -9, "min_efficiency": 0.1, "max_reactance": 5, "min_front_to_back": -3}
    best = best_resistor(goal="swr", **loose)
    assert best.values["r"] == pytest.approx(300 - R_OHM, rel=0.005) and best.met and best.report["binding"] == []


@pytest.mark.parametrize(("limit", "value"), [("min_gain", 3), ("min_efficiency", 0.95)])
def test_a_limit_out_of_reach_gives_the_nearest_design_and_is_not_met(limit, value):
    best = best_resistor(goal="swr", **{limit: value})
    assert best.values["r"] == pytest.approx(10) and not best.met and best.report["binding"] == []


@pytest.mark.parametrize("side", [1, -1])
def test_reactance_is_limited_on_both_sides_of_resonance(side):
    def detuned(x):
        """The loss falls as the reactance moves to one side."""
        return DIPOLE.with_load(FixedImpedance(complex(20 - side * x / 10, x - X_OHM)), 0)

    antenna, bounds = Antenna.from_function(detuned, x=3.0), {"x": (-100, 100)}
    best = antenna.optimise(bounds, C, goal="efficiency", max_reactance=30, starts=1)
    assert 1 - MARGIN < side * best.values["x"] / 30 < 1 and best.met
    assert best.report["found"]["worst_reactance_ohm"] == pytest.approx(abs(best.values["x"]))
    assert antenna.optimise(bounds, C, goal="resonance").values["x"] == pytest.approx(0, abs=0.01)


def pair(ratio, phase):
    """Two short dipoles, a quarter wave apart along x, with these currents. The second has a resistor."""
    antenna = Antenna([upright(0.05), upright(0.05, 0.25)]).with_load(FixedImpedance(1), 1)
    return antenna.with_source(0, current_a=1).with_source(1, current_a=cmath.rect(ratio, phase))


@pytest.mark.parametrize(("azimuth", "phase"), [(0, -math.pi / 2), (math.pi, math.pi / 2)])
def test_the_deepest_null_behind_is_that_of_a_cardioid(azimuth, phase):
    antenna = Antenna.from_function(pair, ratio=0.8, phase=0.0)
    best = antenna.optimise({"phase": (-2.5, 2.5)}, C, goal="front_to_back", azimuth=azimuth, elevation=0, starts=1)
    # Each dipole induces a little current in the other, between its feed and its tips.
    assert best.values["phase"] == pytest.approx(phase, abs=0.01)
    assert best.report["found"]["least_front_to_back_db"] == pytest.approx(decibels((1.8 / 0.2) ** 2), abs=0.05)


def test_the_least_ratio_of_front_to_back_sets_the_least_current_in_the_second_dipole():
    antenna = Antenna.from_function(pair, ratio=0.8, phase=-math.pi / 2)
    best = antenna.optimise({"ratio": (0.1, 0.9)}, C, goal="efficiency", min_front_to_back=decibels(9), starts=1)
    assert 1 < best.values["ratio"] / 0.5 < 1 + MARGIN  # (1 + 0.5) / (1 − 0.5) is 3, and its square 9
    assert best.met and best.report["binding"] == ["min-front-to-back"]


def test_the_worst_figures_are_those_at_the_edges_of_the_bands():
    bands, edges_hz = [(0.97 * C, 0.98 * C), (1.01 * C, 1.05 * C)], (0.97 * C, 1.05 * C)
    best = Antenna.from_function(padded, r=100.0).optimise({"r": (10, 400)}, bands, starts=1)
    edges = [best.antenna.solve(frequency_hz) for frequency_hz in edges_hz]
    middles = [best.antenna.solve(sum(band) / 2) for band in bands]
    expected = {
        "least_gain_dbi": min(each.peak_gain_dbi for each in edges),
        "worst_swr": max(swr(each.impedance_ohm, 50) for each in edges),
        "least_front_to_back_db": 0,
        "least_efficiency": min(each.efficiency for each in edges),
        "worst_reactance_ohm": max(abs(each.impedance_ohm.imag) for each in middles),
    }
    assert best.report["found"] == pytest.approx(expected, abs=1e-4)


def on_both_meshes(*wires):
    """The impedance of the last of these bare dipoles, from the solver's usual mesh and with every element halved."""
    antenna = physics.Antenna(wires, tuple(physics.Source(physics.Span(n, 0.49, 0.51)) for n in range(len(wires))))
    return [finish(mom.solve(antenna, C, refinement)).impedances_ohm[-1] for refinement in (0, 1)]


def tuned_short_dipole(length_m, r_ohm, **asked):
    def tuned(x):
        return Antenna([upright(length_m)]).with_source().with_load(FixedImpedance(complex(r_ohm, x)), 0)

    return Antenna.from_function(tuned, x=1000.0).optimise({"x": (0, 20_000)}, C, starts=1, **asked)


@pytest.mark.parametrize(("length_m", "is_confirmed"), [(0.4, True), (0.03, False)])
def test_a_resonance_is_confirmed_if_the_finer_mesh_moves_it_by_under_a_twentieth_of_its_impedance(
    length_m, is_confirmed
):
    usual_ohm, finer_ohm = on_both_meshes(upright(length_m))
    best = tuned_short_dipole(length_m, 0, goal="resonance")
    usual, finer = (abs(z_ohm.imag + best.values["x"]) for z_ohm in (usual_ohm, finer_ohm))
    assert best.report["finer_mesh"]["worst_reactance_ohm"] == pytest.approx(finer, abs=1e-3)
    assert best.report["confirmed"] == (abs(finer - usual) < 0.05 * math.hypot(finer_ohm.real, finer)) == is_confirmed
    assert any("twice as fine" in warning for warning in best.warnings) != is_confirmed


@pytest.mark.parametrize("finer_swr", [1.04, 1.06])
def test_a_match_is_confirmed_if_the_finer_mesh_moves_its_swr_by_under_5_percent(finer_swr):
    usual_ohm, finer_ohm = on_both_meshes(upright(0.03))
    z0_ohm = abs(finer_ohm - usual_ohm) * math.sqrt(finer_swr) / (finer_swr - 1)  # on which the move gives this SWR
    report = tuned_short_dipole(0.03, z0_ohm - usual_ohm.real, goal="swr", z0_ohm=z0_ohm).report
    assert report["finer_mesh"]["worst_swr"] == pytest.approx(finer_swr, abs=0.005)
    assert report["confirmed"] == (finer_swr < 1.05)


def two_dips(x):
    """The resistor has a shallow dip at x = 1.1 and is least at x = 4.1."""
    return padded(30 + 10 * math.cos(math.pi * (x - 0.1) * 2 / 3 + math.pi / 3) - 3 * x)


def test_further_starts_find_the_better_of_two_optima():
    antenna = Antenna.from_function(two_dips, x=1.0)
    # The slope of the cosine cancels that of the line a little beyond each of its minima.
    beyond = math.asin(3 / (10 * math.tau / 3)) / (math.tau / 3)
    found = [antenna.optimise({"x": (0, 5)}, C, starts=starts).values["x"] for starts in (1, None)]
    assert found == pytest.approx([1.1 + beyond, 4.1 + beyond], abs=0.03)  # where the gain is level to 0.001 dB


@pytest.mark.parametrize(
    ("band", "edge_mhz", "middle_mhz"),
    [
        (("14 MHz", 14.3e6), 14, 14.15),
        (("20m", "30m"), 10.1, 10.125),
        (("10:10.2", "14:14.1"), 10, 10.1),
        ((13e6, "14:14.1"), 13, 13),
    ],
)
def test_each_way_of_giving_bands(band, edge_mhz, middle_mhz):
    """A short dipole's SWR is worst at the lowest edge, and its reactance counts in the middle of the lowest band."""
    wire = Antenna([upright(5)]).with_source()
    best = Antenna.from_function(lambda r: wire.with_load(FixedImpedance(r), 0), r=9.0).optimise(
        {"r": (5, 10)}, band, starts=1
    )
    edge, middle, found = best.antenna.solve(1e6 * edge_mhz), best.antenna.solve(1e6 * middle_mhz), best.report["found"]
    assert (found["worst_swr"], found["worst_reactance_ohm"]) == pytest.approx((edge.swr(), -middle.impedance_ohm.imag))


@pytest.mark.parametrize(("start", "count"), [(10, 0), (400, 0), (9, 1), (401, 1)])
def test_a_start_outside_the_bounds_is_pointed_out(start, count):
    best = Antenna.from_function(padded, r=float(start)).optimise({"r": (10, 400)}, C, starts=1)
    assert len(best.warnings) == count and best.values["r"] == pytest.approx(10)


def test_a_beam_that_ends_up_firing_backwards_is_pointed_out():
    antenna = Antenna.from_function(pair, ratio=0.8, phase=math.pi / 2)
    best = antenna.optimise({"ratio": (0.5, 0.9)}, C, azimuth=0, elevation=0, starts=1)
    assert best.report["found"]["least_front_to_back_db"] == pytest.approx(decibels(1 / 9), abs=0.05)
    assert "more to the back" in best.warnings[0]


@pytest.mark.parametrize("goal", ["gain", "efficiency"])
@pytest.mark.parametrize("rise", [1.04, 1.06])
def test_gain_and_efficiency_are_confirmed_within_a_fifth_of_a_decibel_and_5_percent(goal, rise):
    """A short dipole across the first takes half of the power, mostly as heat, until the finer mesh detunes it."""
    wires = upright(0.47), Wire((0.5, 0, 0), (0.53, 0, 0), 1e-4)
    usual_ohm, finer_ohm = on_both_meshes(*wires)
    taken = 2 / rise - 1  # the share of its power that the short dipole must still take
    r_ohm = abs(finer_ohm - usual_ohm) / math.sqrt(1 / taken - 1)

    def crossed(r):
        antenna = Antenna(wires).with_source(0, current_a=1).with_load(FixedImpedance(r), 0)
        antenna = antenna.with_source(1, voltage_v=math.sqrt(R_OHM * r_ohm))
        return antenna.with_load(FixedImpedance(r_ohm - usual_ohm), 1)

    report = (
        Antenna.from_function(crossed, r=0.5)
        .optimise({"r": (0.01, 1)}, C, goal=goal, azimuth=0, elevation=0, starts=1)
        .report
    )
    risen_db = report["finer_mesh"]["least_gain_dbi"] - report["found"]["least_gain_dbi"]
    assert risen_db == pytest.approx(decibels(rise), abs=0.01)  # the first dipole's own figures move a little too
    assert report["confirmed"] == (rise < 1.05)


@pytest.mark.parametrize("ground", ["GE 0", "GE 1\nGN 0 0 0 0 13 .005"])
def test_the_figures_are_counted_from_the_transmitter_and_the_feed_is_designed_in_the_middle_of_the_band(
    tmp_path, ground
):
    (file := tmp_path / "deck.nec").write_text(
        f"SY r=10\nGW 1 21 0 -4 9 0 4 9 .001\n{ground}\nLD 4 1 11 11 r 0\nEX 0 1 11 0 1\nFR 0 1 0 0 14\n"
    )
    feed = {"tuning": "series", "transformer": "down", "transformer_ratio": 2, "transformer_loss": 1.5}
    report = dipolelab.optimise(
        file, vary="r=10:20", band=(13.9e6, 14.1e6), goal="efficiency", azimuth=0, elevation=0.5, **feed
    )
    edges = [dipolelab.load(file).solve(frequency_hz) for frequency_hz in (13.9e6, 14.1e6)]
    coil_ohm = -1j * dipolelab.load(file).solve().impedance_ohm.imag
    expected = {
        "least_gain_dbi": min(each.gain_dbi(0, 0.5) for each in edges) - 1.5,
        "least_efficiency": min(each.efficiency for each in edges) * 10**-0.15,
        "worst_swr": max(swr(2 * (each.impedance_ohm + coil_ohm * each.frequency_hz / 14e6), 50) for each in edges),
        "worst_reactance_ohm": abs(coil_ohm),
    }
    assert {key: report["found"][key] for key in expected} == pytest.approx(expected, rel=1e-4)  # the sum over the sky


@pytest.mark.parametrize(("turned_rad", "is_confirmed"), [(0.07, True), (0.12, False)])
def test_a_null_is_confirmed_if_the_finer_mesh_fills_it_by_under_a_tenth_of_its_decibels(turned_rad, is_confirmed):
    """The second dipole of a cardioid is fed through a resistor, so the finer mesh turns its current's phase."""
    wires = upright(0.03), upright(0.03, 0.25)
    usual_ohm, finer_ohm = on_both_meshes(*wires)
    r_ohm = abs(finer_ohm - usual_ohm) / turned_rad

    def cardioid(ratio):
        antenna = Antenna(wires).with_source(0, current_a=1).with_source(1, voltage_v=-1j * ratio * r_ohm)
        return antenna.with_load(FixedImpedance(r_ohm - usual_ohm), 1)

    asked = {"goal": "front_to_back", "azimuth": 0, "elevation": 0, "starts": 1}
    report = Antenna.from_function(cardioid, ratio=0.6).optimise({"ratio": (0.5, 0.9)}, C, **asked).report
    for stage, second in (("found", 0.9), ("finer_mesh", 0.9 / (1 + 1j * turned_rad))):
        # The EMF that the first dipole induces is under 1 % of the second's source, and the null magnifies that.
        expected_db = decibels(abs((1 + second) / (1 - second)) ** 2)
        assert report[stage]["least_front_to_back_db"] == pytest.approx(expected_db, abs=0.8)
    assert report["confirmed"] == is_confirmed
