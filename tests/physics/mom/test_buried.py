"""Wires in and on the soil: against momwire's and nec2c's answers, and against the same antenna drawn another way."""

import json
import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from dipolelab.formats.maa import write_maa
from dipolelab.formats.models import read_model
from dipolelab.formats.nec import read_deck, write_deck
from dipolelab.messages import InputError
from dipolelab.physics import mom
from dipolelab.physics.ground.soils import SOILS, RealGround
from dipolelab.physics.mom.soil.ground_wave import far_ground_wave
from dipolelab.physics.mom.system import System, mesh_at
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.wires.antenna import Antenna, Load, Source, Span, Wire
from dipolelab.physics.wires.components import Insulation, Metal
from dipolelab.physics.wires.repairs import mended

HZ = 7.1e6
MOMWIRE = [json.loads(line) for line in (Path(__file__).parent / "data/momwire.jsonl").read_text("utf-8").splitlines()]
MAST = Wire((0, 0, 0), (0, 0, 10), 0.001)
FEED = (Source(Span(0, 0, 0.04)),)


def on_radials(count, z=-0.05, more=(), soil="average", length=8.0, digits=12):
    tips = [[round(length * f(math.tau * n / count), digits) for f in (math.cos, math.sin)] for n in range(count)]
    radials = [Wire((0, 0, z), (*tip, z), 0.001) for tip in tips]
    foot = [Wire((0, 0, z), (0, 0, 0), 0.001)] * (z < 0)
    return Antenna((MAST, *radials, *foot, *more), FEED, ground=RealGround(SOILS[soil]))


def solved(antenna, frequency_hz=HZ):
    return finish(mom.solve(antenna, frequency_hz))


def impedance(antenna, frequency_hz=HZ):
    return solved(antenna, frequency_hz).impedances_ohm[0]


def of_deck(text):
    deck = read_deck(text)
    return solved(deck.antenna, deck.frequencies_hz[0])


@pytest.mark.parametrize("row", MOMWIRE, ids=lambda row: row["name"])
@pytest.mark.slow
def test_agrees_with_momwire_and_states_its_own_error(row):
    solution, theirs = of_deck(row["deck"]), complex(row["r_ohm"], row["x_ohm"])
    [ours] = solution.impedances_ohm
    assert ours.real == pytest.approx(theirs.real, abs=0.08 * theirs.real + 0.5)
    assert ours.imag == pytest.approx(theirs.imag, abs=0.015 * abs(theirs) + 4)
    assert 10 * math.log10(finish(mom.radiation(solution)).gain) == pytest.approx(row["gain_dbi"], abs=0.3)
    [finer] = finish(mom.solve(solution.antenna, solution.frequency_hz, 2)).impedances_ohm
    assert abs(finer - ours) <= finish(mom.impedance_errors(solution))[0] < 0.02 * abs(ours)


@pytest.mark.parametrize("method", [2, 0])
def test_a_distant_stake_leaves_a_dipole_its_true_ground(method):
    wires = "GW 1 21 0 -20 4 0 20 4 0.001\nGW 2 3 60 0 0 60 0 1 0.01"
    solution = of_deck(f"{wires}\nGE 1\nGN {method} 0 0 0 13 0.005\nEX 0 1 11 0 1\nFR 0 1 0 0 3.6\nEN")
    assert solution.impedances_ohm[0] == pytest.approx(46.561 - 9.646j, abs=1)  # nec2c with GN 2
    assert solution.ground_note.key == "mom.over_sommerfeld"


def test_radials_a_few_millimetres_up_stay_above_the_soil():
    wires = "GW 1 20 0 0 .003 0 0 38.92 .0005\nGW 2 20 0 0 .003 38 0 .003 .0005\nGM 1 3 0 0 90 0 0 0 2"
    solution = of_deck(f"{wires}\nGE -1\nGN 2 0 0 0 13 0.005\nEX 0 1 1 0 1\nFR 0 1 0 0 1.85\nEN")
    assert solution.impedances_ohm[0] == pytest.approx(108.58 + 91.863j, rel=0.03)  # momwire
    assert [fault.kind for fault in solution.warnings] == ["low_for_sommerfeld"]


def test_a_wire_that_ends_on_soil_gets_the_rod_that_its_warning_names():
    antenna = Antenna((MAST,), FEED, ground=RealGround(SOILS["average"]))
    [fault] = solved(antenna).warnings
    assert (fault.kind, fault.values) == ("touches_soil", {"length": 1})
    drawn = solved(mended(antenna, fault))
    assert drawn.antenna.wires[1] == Wire((0, 0, 0), (0, 0, -1), 0.001) and drawn.warnings == ()
    assert impedance(antenna) == drawn.impedances_ohm[0] == pytest.approx(153.57 - 108.79j, rel=0.01)  # momwire


def test_one_wire_through_the_surface_is_two_that_meet_there():
    through = Antenna((Wire((0, 0, 10), (0, 0, -1), 0.001),), (Source(Span(0, 9.6 / 11, 10 / 11)),))
    ground = RealGround(SOILS["good"])
    assert impedance(replace(through, ground=ground)) == pytest.approx(
        impedance(Antenna((MAST,), FEED, (), ground)), 1e-3
    )


def test_a_bare_wire_on_the_surface_is_the_limit_of_one_just_under_it():
    lying = solved(on_radials(4, 0.0))
    assert [fault.kind for fault in lying.warnings] == ["on_soil"]
    assert lying.impedances_ohm[0] == pytest.approx(impedance(on_radials(4, -0.0011)), rel=0.02)


def test_an_insulated_wire_on_the_surface_rests_on_it():
    """The sleeve is thick and of air, so that the same wire drawn at its height is thin enough to be solved so."""
    sleeves = tuple(Load(Span(wire), Insulation(1, 0.006)) for wire in range(1, 5))
    lying = replace(on_radials(4, 0.0), loads=sleeves)
    raised = replace(on_radials(4, 0.006), loads=sleeves)
    raised = replace(raised, wires=(replace(MAST, start=(0, 0, 0.006)), *raised.wires[1:]))
    assert impedance(lying) == pytest.approx(impedance(raised), rel=0.03)
    assert abs(impedance(lying) - impedance(on_radials(4, 0.0))) > 20


def bent_radials(count):
    ends = [(math.cos(phi), math.sin(phi)) for phi in math.tau * np.arange(count) / count]
    down = [Wire((0, 0, 0), (x / 2, y / 2, -0.2), 0.001) for x, y in ends]
    back = [Wire((5 * x, 5 * y, -0.2), (x / 2, y / 2, -0.2), 0.001) for x, y in ends]
    return Antenna((MAST, *down, *back), FEED, ground=RealGround(SOILS["poor"]))


LOW_TOP = Wire((0, 0, 10), (7, 1, 2), 0.001)
STARS = {
    "on the axis": on_radials(9, length=4),
    "a low wire beside it": on_radials(10, more=[LOW_TOP], length=5),
    "few radials, every harmonic": on_radials(4, more=[LOW_TOP]),
    "rounded coordinates": on_radials(7, length=4, digits=3),
    "bent, and drawn inwards": bent_radials(5),
    "not joined to the antenna": replace(
        on_radials(6, length=5), wires=(Wire((-4, 2, 1), (9, 2, 1), 0.001), *on_radials(6, length=5).wires[1:7])
    ),
}


@pytest.mark.parametrize("name", STARS)
def test_symmetry_changes_nothing(name):
    antenna = STARS[name]
    antenna = replace(antenna, loads=tuple(Load(Span(n), Metal(1e6)) for n in range(len(antenna.wires))))
    quick, (mesh, _) = solved(antenna), mesh_at(antenna, HZ, symmetric=False)
    system = System(antenna, mesh)
    unknowns, terminals = finish(system.drive(HZ))
    assert quick.unknowns < 0.6 * mesh.unknowns
    assert quick.source_currents_a[0] == pytest.approx(terminals.source_currents_a[0], rel=5e-4)
    assert sum(quick.losses_w) == pytest.approx(sum(system.loading.losses_w(unknowns, HZ)), rel=2e-3)
    whole, places = mom.Currents.of(mesh, HZ, unknowns), np.array([0.1, 0.6])
    for wire in range(len(antenna.wires)):
        apart = quick.currents.along(wire, places) - whole.along(wire, places)
        assert np.abs(apart).max() < 0.003 * np.abs(whole.amplitudes).max()


def test_radials_that_differ_are_not_taken_for_alike():
    even = on_radials(4)
    uneven = replace(even, wires=(MAST, replace(even.wires[1], end=(2, 0, -0.05)), *even.wires[2:]))
    assert mesh_at(uneven, HZ)[0].unknowns == mesh_at(uneven, HZ, symmetric=False)[0].unknowns


def test_many_radials_need_no_more_unknowns_than_few():
    assert solved(on_radials(360)).unknowns == solved(on_radials(4)).unknowns


def test_a_sweep_gives_what_single_solves_do():
    antenna, frequencies = on_radials(8), np.linspace(5e6, 9e6, 41)
    swept = finish(mom.sweep(antenna, frequencies)).impedances_ohm[:, 0]
    assert swept[[3, 22, 37]] == pytest.approx([impedance(antenna, f) for f in frequencies[[3, 22, 37]]], rel=1e-3)


def test_a_screen_on_the_gn_card_is_its_radials_drawn_as_wires():
    cards = "GW 1 25 0 0 0 0 0 10 0.001\nGE 1\nGN 0 16 0 0 13 0.005 8 0.001\nEX 0 1 1 0 1\nFR 0 1 0 0 7.1\nEN"
    solution = of_deck(cards)
    assert solution.warnings == ()
    assert solution.impedances_ohm[0] == pytest.approx(impedance(on_radials(16)), rel=1e-3)
    with pytest.raises(InputError, match="bad_screen"):
        read_deck(cards.replace(" 8 0.001", ""))


def test_exports_carry_buried_wires_or_say_that_they_cannot():
    antenna = on_radials(4)
    text, notes = write_deck(antenna, [HZ], "mast")
    assert "GE -1" in text and [note.key for note in notes] == ["nec.buried_written"]
    assert of_deck(text).impedances_ohm[0] == pytest.approx(impedance(antenna), rel=2e-3)
    content, notes = write_maa(antenna, HZ, "mast", 50)
    assert "maa.buried_left_out" in [note.key for note in notes]
    assert read_model(content).antenna.ends_m[..., 2].min() == 0


def test_near_field_over_soil_is_nec2cs():
    solution = of_deck("GW 1 21 0 -5.1 6 0 5.1 6 .001\nGE 1\nGN 2 0 0 0 13 .005\nEX 0 1 11 0 120\nFR 0 1 0 0 14.2\nEN")
    near = finish(mom.near_field(solution.currents, np.array([[0, 4, 1.8], [0, 0, 1.8]])))
    assert np.linalg.norm(near.e_v_per_m[0]) == pytest.approx(15.1, rel=0.02)
    assert np.linalg.norm(near.h_a_per_m[1]) == pytest.approx(0.0648, rel=0.02)


@pytest.mark.parametrize("waves", [15, 600])
def test_the_integrals_and_nortons_formula_meet(waves):
    """A sloping wire and buried radials, so that level and buried currents count too."""
    solution = solved(on_radials(8, more=[LOW_TOP], soil="good"))
    point = waves * 42.2 * np.array([[0.8, 0.6, 0]])
    integrated = finish(mom.near_field(solution.currents, point)).e_v_per_m[0, 2]
    assert abs(integrated) == pytest.approx(abs(far_ground_wave(solution.currents, point)[0]), rel=0.03)


def test_two_long_wires_that_enter_the_soil_close_together_are_not_joined_there():
    wires = Wire((0, 0, 150), (48, 40, -0.05), 0.005), Wire((48, 40, -0.05), (-1, -16, 75), 0.005)
    solution = solved(Antenna(wires, (Source(Span(0, 0.3, 0.34)),), ground=RealGround(SOILS["very_good"])), 355e3)
    assert solution.warnings == () and finish(mom.impedance_errors(solution))[0] < 0.02 * abs(
        solution.impedances_ohm[0]
    )
