"""What 4nec2 and xnec2c add to NEC-2, and what a deck's owner is told."""

import cmath
import math

import pytest

from dipolelab.formats.detect import kind_of
from dipolelab.formats.models import read_model
from dipolelab.formats.nec import find_cautions
from dipolelab.physics import mom
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.wires.antenna import Span
from dipolelab.physics.wires.components import Insulation, Metal, Trap

DIPOLE = "GW 1 21 0 0 -5 0 0 5 0.001\nGE 0\nEX 0 1 11 0 1 0\nFR 0 1 0 0 14\n"


def solved(text):
    deck = read_model(text)
    return finish(mom.solve(deck.antenna, deck.frequencies_hz[0]))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1+2*3", 7),
        ("-2^2+9", 5),
        ("2^-1", 0.5),
        ("8/4/2", 1),
        ("( 1 + 2 ) * 3", 9),
        ("SIN(30)+cos(60)", 1),
        ("atn(1)", 45),
        ("sqr(16)+int(-1.6)+fix(-1.5)", 1),
        ("int(2.7)+int(-0.3)", 3),
        ("16ft+1/2ft", 5.0292),
        ("3/8in", 0.009525),
        ("(1+1)ft", 0.6096),
        ("max(1,2)+min(3, 4*2)", 5),
        ("mod(7,max(2;4))", 3),
        ("AWG_12*2000", 2.053),
        ("10 ft", 3.048),
        ("6in/ft", 0.5),
        ("2,5*2", 5),
        ("#12*2000", 2.053),  # millimetres across, from the table of wire gauges
        ("#0000*2/in", 0.46),
    ],
)
@pytest.mark.parametrize("cards", ["SY lambda = {}\nGW 1 1 0 0 0 0 0 Lambda 1mm", "GW 1 1 0 0 0 0 0 {} 1mm"])
def test_expressions(cards, text, value):
    [wire] = read_model(cards.format(text) + "\nEX 0 1 1").antenna.wires
    assert wire.end[2] == pytest.approx(value, rel=3e-4)  # the table has four digits


def test_constants_can_be_replaced_and_keep_their_units():
    text = "SY Top=50ft, half=top/2, i=1\nGW 1 5 0 0 half 0 0 top 1mm\nSY i=2, f=7 ' MHz\nEX 0 1 3\nFR 0 1 0 0 f*i"
    deck = read_model(text, {"top": 100, "half": 1})
    assert deck.symbols == {"Top": 50, "f": 7}
    assert (deck.antenna.wires[0].start[2], deck.frequencies_hz) == (pytest.approx(15.24), (14e6,))
    assert [(note.key, note.values) for note in deck.notes] == [("files.no_such_symbol", {"name": "half"})]


def test_opening_one_deck_leaves_nothing_for_the_next():
    before = read_model(DIPOLE.replace("5 0.001", "5 1*mm"))
    read_model("SY mm=5\n" + DIPOLE + "LD 4 1 1 1 50\nGN 1")
    assert read_model(DIPOLE.replace("5 0.001", "5 1*mm")) == before


def test_loads_sources_and_settings():
    cards = "LD 6 1 0% 0% 0 2uH 20pF\nLD 7 1 0 0 3 2mm\nLD 5 1 0 0 1e7 150\nEX 6 1 50% 0 0 2\nZ0 75\nEK"
    deck = read_model(DIPOLE.replace("EX 0 1 11 0 1 0", cards))
    parts = [Trap(2e-6, 20 * 1e-12, 100, 14e6), Insulation(3, 0.002), Metal(1e7, 150)]
    assert [load.part for load in deck.antenna.loads] == parts
    assert (deck.antenna.sources[0].gap, deck.antenna.sources[0].current_a) == (Span(0, 10 / 21, 11 / 21), 2j)
    assert (deck.z0_ohm, [note.key for note in deck.notes]) == (75, ["nec.magnetic_wire"])


def test_scale_of_a_range_of_tags():
    deck = read_model(DIPOLE.replace("GE 0", "GW 2 5 1 0 0 2 0 0 0.001\nGS 2 2 3"))
    assert [wire.length_m for wire in deck.antenna.wires] == [10, 3]


def test_plane_wave_needs_no_source():
    deck = read_model(DIPOLE.replace("EX 0 1 11 0 1 0", "EX 1 1 1 0 90 0 0").replace(" 14", " 14.5"))
    current = finish(mom.receive(deck.antenna, 14.5e6, deck.wave)).currents.along(0, [0.5])[0]
    assert abs(current) == pytest.approx(20.68 / math.pi / 72, rel=0.05)  # λ/π volts in 72 Ω, for a sine of current


def test_phased_pair_takes_real_and_imaginary_parts():
    text = DIPOLE.replace("GE 0", "GM 1 1 0 0 0 2000") + "EX 0 2 11 0 0 2"
    first, second = solved(text).source_currents_a
    assert cmath.polar(second / first) == pytest.approx((2, math.pi / 2), abs=0.02)  # 93 λ apart, they barely couple


def test_deck_without_a_run_card_at_uhf_is_the_same_antenna_scaled():
    small = DIPOLE.replace("GE 0", "GS 0 0 0.001").replace(" 14", " 14000")
    assert solved(small).impedances_ohm == pytest.approx(solved(DIPOLE).impedances_ohm, rel=1e-6)  # rounding
    assert abs(solved(small).currents.along(0, [0.5])[0]) > 0.005


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        (DIPOLE.replace("EX 0 1 11", "EX 0 1 1"), "source_at_free_end"),
        ("GW 1 10 0 0 0 0 0 5 0.001\nGE 0\nGN 1\nEX 0 1 5\nFR 0 1 0 0 14", "open_foot"),
    ],
)
def test_likely_slips_are_followed_and_warned_of(text, kind):
    assert [fault.kind for fault in solved(text).warnings] == [kind]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("GE 0", "GE 0", []),
        (" 14", " 70", [("long_segments", 1, (0, 0, 0))]),
        ("0.001", "0.3", [("stubby_segments", 1, (0, 0, 0))]),
        ("GE 0", "LD 4 1 11 11 0 2000", [("coarse_load", 1, (0, 0, 0))]),
        ("GE 0", "GW 2 10 0 0 5 1 0 5 0.001", [("uneven_joint", 1, (0, 0, 5))]),
        ("GE 0", "GW 2 2 0 0 5 0 0 6 0.01", [("radius_step", 2, (0, 0, 5))]),
        ("GE 0", "GW 2 2 0 0 5 1 0 5 0.001\nGR 0 1\nEX 0 2 1", [("source_at_joint", 2, (0, 0, 5))]),
        ("GE 0", "GW 2 2 0 0 5 1 0 5 0.001\nGM 0 3 0 0 90 0 0 0 2", [("crowded_joint", 2, (0, 0, 5))]),
        ("GE 0", "GW 2 4 0.1 0 -2 0.1 0 2 0.001", [("close_wires", 2, (0.1, 0, 0))]),
    ],
)
def test_cautions_point_at_the_place(old, new, expected):
    deck = read_model(DIPOLE.replace(old, new))
    found = [(c.message.key[4:], c.message.values["line"], c.point) for c in find_cautions(deck, *deck.frequencies_hz)]
    assert found == [(key, line, pytest.approx(point)) for key, line, point in expected]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("# my dipole\n#\n" + DIPOLE.lower(), "nec"),
        ("\n*\n14,05\n***Wires***", "maa"),
        ("[new] beam\n*\n14\n* Провода *", "maa"),
        ("! GW 1 2\n# hz s ri r 50 \n1 0 0", "touchstone"),
        ('{\n"deck": "GW 1 21 0 0 -5 0 0 5 0.001"}', None),
        ("# Shopping\n2 eggs", None),
        ("", None),
    ],
)
def test_format_is_told_by_content(text, kind):
    assert kind_of(text.split("\n")) == kind
