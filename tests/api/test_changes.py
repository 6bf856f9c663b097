"""Every argument of the methods that add to an antenna, against circuit theory and the theory of images."""

import cmath
import math

import numpy as np
import pytest

import dipolelab
from dipolelab import Antenna, Capacitor, Coil, FixedImpedance, Insulation, Metal, Rlc, Soil, Trap, Wire
from studies.circuit import decibels, through_line
from studies.sine_current import C, loop_resistance, mutual_impedance

OMEGA = math.tau * C  # at a wavelength of 1 m


def upright(x_m, length_m=0.5, radius_m=1e-7):
    """Unless it is made thicker, the wire's current is within about 3 % of a sine, and its square within 6 %."""
    return Wire((x_m, 0, -length_m / 2), (x_m, 0, length_m / 2), radius_m)


WIRE = Antenna([upright(0)])
DIPOLE = WIRE.with_source()
OWN_OHM = DIPOLE.solve(C).impedance_ohm
STUB = Wire((90, 0, 0), (90, 1e-4, 0), 1e-6)  # far away and very short: it only holds the end of a line


def test_a_source_holds_its_voltage_or_its_current_with_its_phase():
    """The source's current is the mean across its gap, which is within 0.2 % of that in the middle."""
    assert WIRE.with_source(voltage_v=3 - 4j).solve(C).current_a(0, 0.5) == pytest.approx((3 - 4j) / OWN_OHM, rel=2e-3)
    driven = WIRE.with_source(voltage_v=7, current_a=1 + 2j).solve(C)
    assert driven.current_a(0, 0.5) == pytest.approx(1 + 2j, rel=2e-3)
    assert driven.power_w == pytest.approx(5 * OWN_OHM.real / 2)


def test_a_source_goes_on_the_wire_that_is_named():
    for wire, length_m in ((0, 0.5), (1, 0.25), (-1, 0.25)):
        solved = Antenna([upright(0), upright(50, 0.25)]).with_source(wire).solve(C)
        r_ohm = loop_resistance(math.pi * length_m) / math.sin(math.pi * length_m) ** 2
        assert solved.impedance_ohm.real == pytest.approx(r_ohm, rel=0.05)


@pytest.mark.parametrize(("at", "width"), [(0.3, 0.02), (0.5, 0.6), (0.7, 0.3)])
def test_a_gap_takes_the_mean_of_the_current_across_it(at, width):
    """A resonant wire carries sin πt wherever it is fed, and its resistance goes as 1 over that mean squared."""
    mean = math.sin(math.pi * at) * np.sinc(width / 2)
    wire = Antenna([upright(0, radius_m=1e-9)])
    own_ohm = wire.with_source().solve(C).impedance_ohm
    fed = wire.with_source(0, at, width=width).solve(C)
    assert fed.impedance_ohm.real == pytest.approx(own_ohm.real / mean**2, rel=0.03)
    loaded = wire.with_source().with_load(FixedImpedance(5), 0, at, width=width).solve(C)
    assert loaded.impedance_ohm - own_ohm == pytest.approx(5 * mean**2, rel=0.06)


def test_a_place_is_counted_from_the_start_of_its_wire():
    """No current passes an open gap, and a source of current holds its own."""
    solved = WIRE.with_source(0, 0.3, current_a=1).with_load(FixedImpedance(1e9), 0, 0.8).solve(C)
    assert solved.current_a(0, [0.3, 0.8]) == pytest.approx([1, 0], abs=0.02)  # each is exact for the mean in its gap


def parallel(*ohms):
    return 1 / sum(1 / each for each in ohms)


COIL_OHM, CAPACITOR_OHM = 1j * OMEGA * 3e-8, 1 / (1j * OMEGA * 4e-12)


@pytest.mark.parametrize(
    ("part", "z_ohm"),
    [
        (Coil(3e-8), COIL_OHM),
        (Coil(3e-8, q=20), COIL_OHM + abs(COIL_OHM) / 20),
        (Capacitor(4e-12, q=30), CAPACITOR_OHM + abs(CAPACITOR_OHM) / 30),
        (Rlc(15, 3e-8, 4e-12), 15 + COIL_OHM + CAPACITOR_OHM),
        (Rlc(150, 3e-8, 4e-12, parallel=True), parallel(150, COIL_OHM, CAPACITOR_OHM)),
        (Trap(3e-8, 4e-12, q=20), parallel(COIL_OHM + abs(COIL_OHM) / 20, CAPACITOR_OHM)),
        (Trap(3e-8, 4e-12, q=20, q_at_hz=C / 2), parallel(COIL_OHM, 20 * abs(COIL_OHM) / 2, CAPACITOR_OHM)),
    ],
)
def test_a_part_in_the_sources_gap_adds_its_impedance(part, z_ohm):
    assert DIPOLE.with_load(part, 0).solve(C).impedance_ohm - OWN_OHM == pytest.approx(z_ohm)


@pytest.mark.parametrize(("where", "length_m"), [({}, 0.25), ({"wire": 0, "at": 0.25, "width": 0.5}, 0.125)])
def test_a_resistance_per_metre_counts_by_the_square_of_the_current(where, length_m):
    """`length_m` is the integral of that square over the stretch."""
    loaded = DIPOLE.with_load(Rlc(2, per_metre=True), **where).solve(C)
    assert loaded.impedance_ohm.real * (1 - loaded.efficiency) == pytest.approx(2 * length_m, rel=0.06)


@pytest.mark.parametrize(("wire", "share"), [(None, 1), (0, 0.5), (1, 0.5)])
def test_metal_covers_the_wire_that_is_named_or_every_wire(wire, share):
    halves = [Wire((0, 0, -0.25), (0, 0, 0), 1e-4), Wire((0, 0, 0), (0, 0, 0.25), 1e-4)]
    solved = Antenna(halves).with_source(1, 0).with_load(Metal(1e7, permeability=4), wire).solve(C)
    ohm_per_m = math.sqrt(OMEGA * 4 * 4e-7 * math.pi / 2e7) / (math.tau * 1e-4)
    # The loss is the radiation's times the ratio of their resistances. That is steady, though the current is no sine.
    assert 1 / solved.efficiency - 1 == pytest.approx(share * ohm_per_m * 0.25 / 73.1, rel=0.03)


def test_insulation_acts_as_a_thicker_wire_with_more_inductance():
    """A sleeve gives the capacitance of the radius a (b/a)^(1 − 1/ε), and leaves the inductance as it was."""
    covered = Antenna([upright(0, radius_m=1e-4)]).with_source().with_load(Insulation(2, 4e-4))
    thicker = Antenna([upright(0, radius_m=2e-4)]).with_source().with_load(Rlc(0, 2e-7 * math.log(2), per_metre=True))
    assert covered.solve(C).impedance_ohm == pytest.approx(
        thicker.solve(C).impedance_ohm, rel=0.01
    )  # their meshes differ


@pytest.mark.parametrize("crossed", [False, True])
@pytest.mark.parametrize(("z0_ohm", "length_m", "factor"), [(300, 0.1, 1), (50, 0.9, 0.66)])
def test_a_line_carries_the_wave_to_its_far_end(z0_ohm, length_m, factor, crossed):
    antenna = Antenna([*WIRE.wires, STUB]).with_source(1)
    solved = antenna.with_line((1, 0.5), (0, 0.5), z0_ohm, length_m, velocity_factor=factor, crossed=crossed).solve(C)
    turn = math.tau * length_m / factor
    # The stub's own capacitance, across the source, is worth under 0.2 %.
    assert solved.impedance_ohm == pytest.approx(through_line(OWN_OHM, z0_ohm, 1j * math.tan(turn)), rel=2e-3)
    amps = (-1 if crossed else 1) / (OWN_OHM * math.cos(turn) + 1j * z0_ohm * math.sin(turn))
    assert solved.current_a(0, 0.5) == pytest.approx(amps, rel=2e-3)


def test_a_lines_end_has_the_place_and_the_width_that_are_given():
    own_ohm = WIRE.with_source(0, 0.3, width=0.4).solve(C).impedance_ohm
    antenna = Antenna([*WIRE.wires, STUB]).with_source(1, width=0.4).with_line((0, 0.3), (1, 0.5), 75, 0.1, width=0.4)
    expected_ohm = through_line(own_ohm, 75, 1j * math.tan(math.tau * 0.1))
    assert antenna.solve(C).impedance_ohm == pytest.approx(expected_ohm, rel=2e-3)


LEVEL = Antenna([Wire((0, -0.25, 0.2), (0, 0.25, 0.2), 1e-9)]).with_source()


@pytest.mark.parametrize(
    ("ground", "method", "soil"),
    [
        (Soil(4, 0.05), "reflection", (4, 0.05)),
        ("very_good", "mininec", (20, 0.0303)),
        ("perfect", "reflection", (1e16, 0)),
    ],
)
def test_the_ground_reflects_by_fresnels_coefficient(ground, method, soil):
    """The same current gives the direct ray alone in free space. Its shape changes by under 1 % with the ground."""
    elevation, fed = 0.6, Antenna(LEVEL.wires).with_source(current_a=1)
    root = cmath.sqrt(complex(soil[0], -60 * soil[1]) - math.cos(elevation) ** 2)
    reflected = (
        (math.sin(elevation) - root) / (math.sin(elevation) + root) * cmath.exp(-0.4j * math.tau * math.sin(elevation))
    )
    over, free = (fed.with_ground(each, method=method).solve(C).far_field(0, elevation)[1] for each in (ground, None))
    assert over / free == pytest.approx(1 + reflected, rel=0.01)


def test_the_method_decides_how_the_ground_changes_the_impedance():
    free, perfect = LEVEL.solve(C).impedance_ohm, LEVEL.with_ground("perfect").solve(C).impedance_ohm
    assert perfect - free == pytest.approx(-mutual_impedance(math.tau, 0.25, 0.4), rel=0.06)
    assert LEVEL.with_ground("poor", method="mininec").solve(C).impedance_ohm == pytest.approx(perfect)
    # Soil that is nearly air reflects nearly nothing, except under MININEC's rule.
    assert LEVEL.with_ground(Soil(1.001, 0), method="reflection").solve(C).impedance_ohm == pytest.approx(
        free, rel=1e-3
    )
    assert LEVEL.with_ground("perfect").with_ground(None).solve(C).impedance_ohm == free


def test_the_usual_method_is_sommerfelds(tmp_path):
    """In a NEC deck that is GN 2. So low over soil, reflection alone gives a resistance that is far off."""
    (file := tmp_path / "low.nec").write_text(
        "GW 1 51 0 -5 0.3 0 5 0.3 0.001\nGE 1\nGN 2 0 0 0 13 0.005\nEX 0 1 26 0 1\nFR 0 1 0 0 14\n"
    )
    loaded = dipolelab.load(file)
    built = Antenna(loaded.wires).with_source(width=1 / 51).with_ground("average")
    assert built.solve(14e6).impedance_ohm == pytest.approx(loaded.solve().impedance_ohm)


def test_new_values_keep_the_changes_that_were_made():
    def rod(length):
        return Antenna([upright(0, length)]).with_source()

    antenna = Antenna.from_function(rod, length=0.3).with_load(FixedImpedance(OWN_OHM.real), 0).with_values(length=0.5)
    assert antenna.solve(C).peak_gain_dbi == pytest.approx(2.15 + decibels(0.5), abs=0.02)  # a sine has 2.15 dBi
