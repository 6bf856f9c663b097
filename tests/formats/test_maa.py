from pathlib import Path

import pytest

from dipolelab.formats.models import read_model
from dipolelab.messages import InputError
from dipolelab.physics import mom
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.wires.components import Capacitor, Coil, FixedImpedance, Metal, Rational, Trap

CLEAN = (Path(__file__).parent / "data/stepped.maa").read_text("utf-8")


def plain(wires="1\n0,0,0,10,0,0,0.001,-1", source="w1c,0,1", loads="0,1", ground="0,0,0,50,120,60,0", tail=""):
    """At this frequency λ is 20 m, so the segments run from 0.05 m to 0.5 m."""
    return f"\n*\n14.9896229\n*\n{wires}\n*\n1,1\n{source}\n*\n{loads}\n*\n400,40,2,1\n*\n{ground}\n{tail}"


def test_clean_file():
    deck = read_model(CLEAN)
    assert [(wire.end, wire.radius_m) for wire in deck.antenna.wires[:2]] == [((0, 0, 2), 0.02), ((0, 0, 6), 0.015)]
    assert [load.part for load in deck.antenna.loads] == [
        Coil(2.5 * 1e-6, 200),
        FixedImpedance(8.5),
        *[Metal(3.5e7)] * 4,
    ]
    assert (deck.frequencies_hz, deck.z0_ohm, deck.antenna.ground.method) == ((7.05e6,), 50, "mininec")
    assert deck.comments == ("Вертикал с ёмкостной шляпой", "Мачта из двух труб")
    assert [note.key for note in deck.notes] == ["maa.soil_assumed", "maa.metal_assumed", "maa.offset_placed"]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.replace("\n", "\r\n").encode("cp1251"),
        CLEAN.encode("utf-16"),
        CLEAN.upper(),
        CLEAN.replace("\t", ""),
        CLEAN.replace(",\t", "\t"),
        CLEAN.replace(".", ","),
        CLEAN.replace(",\t", ";").replace(".", ","),
        CLEAN.replace("\n", " \n\n"),
        CLEAN.replace("w1e", "w1\N{CYRILLIC SMALL LETTER IE}"),
        CLEAN.replace("### Коммент. ###", "73!") + "\x1a",
        CLEAN.partition("\n")[2],
    ],
    ids=range(11),
)
def test_file_as_people_save_it(content):
    assert read_model(content).antenna == read_model(CLEAN).antenna


@pytest.mark.parametrize(
    ("segments", "position", "start", "stop"),
    [
        (10, "w1c", 4.5, 5.5),
        (9, "w1c+1", 5.5, 6.5),
        (10, "w1c-2", 2.5, 3.5),
        (10, "w1b", 0.5, 1.5),  # the tip has no pulse
        (10, "w1e3", 5.5, 6.5),
        (0, "w1c1", 5.25, 5.75),
        (-1, "w1b2", 0.25, 0.55),  # nodes at 0.05, 0.15, 0.35 and 0.75 m
        (-2, "w1b1", 0.1, 0.25),
        (-3, "w1e1", 9.75, 9.9),
        (-200, "w1b", 0.05, 0.2),
    ],
)
def test_positions(segments, position, start, stop):
    gap = read_model(plain(f"1\n0,0,0,10,0,0,0.001,{segments}", f"{position},0,1")).antenna.sources[0].gap
    assert (10 * gap.start, 10 * gap.stop) == pytest.approx((start, stop))


def test_junction_keeps_its_number_past_a_wire_that_is_off():
    wires = "3\n0,0,0,0,0,0,0,-1\n-5,0,0,0,0,0,0.001,-1\n0,0,0,5,0,0,0.001,-1"
    [source] = read_model(plain(wires, "w3b,90,2")).antenna.sources
    assert (source.gap.wire, source.gap.start, source.gap.across.wire, source.gap.across.stop) == (1, 0, 0, 1)
    assert source.voltage_v == pytest.approx(2j)


@pytest.mark.parametrize(
    ("loads", "parts"),
    [
        ("1,1\nw1c,0,0,100,50", [Capacitor(1e-10, 50)]),
        ("1,1\nw1c,0,1,100,0", [Trap(1e-6, 1e-10)]),
        ("1,1\nw1c,2,0,1,2e-6,0", [Rational((0, 2e-6), (1, 0))]),
        ("1,0\nw1c,1,5,5", []),
    ],
)
def test_loads(loads, parts):
    deck = read_model(plain(loads=loads))
    assert ([load.part for load in deck.antenna.loads], len(deck.notes)) == (parts, 0 if parts else 1)


def test_tube_that_grows_from_the_centre():
    deck = read_model(plain("1\n0,0,0,10,0,0,-1,-1", tail="$$$\n1\n-1,0,2,0.03,1.5,0.02,99999.9,0.01"))
    assert [wire.end[0] for wire in deck.antenna.wires] == pytest.approx([2.5, 4, 6, 7.5, 10])
    assert [wire.radius_m for wire in deck.antenna.wires] == [0.01, 0.02, 0.03, 0.02, 0.01]
    assert deck.antenna.sources[0].gap.wire == 2


@pytest.mark.parametrize(("ground", "way", "heights"), [(1, 0, (18, 22)), (1, 1, (20, 24)), (0, 2, (0, -4))])
def test_stack_and_added_height(ground, way, heights):
    antenna = read_model(plain(f"1,2,2,6,4,{way}\n0,0,0,10,0,0,0.001,-1", ground=f"{ground},20,0,50,120,60,0")).antenna
    assert [wire.start for wire in antenna.wires] == [(0, y, z) for z in heights for y in (-3, 3)]
    assert [source.gap.wire for source in antenna.sources] == [0, 1, 2, 3]


def test_quarter_wave_over_real_ground_has_the_impedance_over_perfect_ground():
    deck = read_model(plain("1\n0,0,0,0,0,4.85,0.001,-1", "w1b,0,1", ground="2,0,0,50,120,60,0"))
    [z] = finish(mom.solve(deck.antenna, *deck.frequencies_hz)).impedances_ohm
    assert z == pytest.approx(36, abs=2)  # half of a resonant dipole's 72 Ω; 0.1 % of length is 0.4 Ω


@pytest.mark.parametrize(
    ("old", "new", "key", "line"),
    [
        ("7.05", "-1", "maa.bad_frequency", 3),
        ("\n3\n", "\n4\n", "maa.bad_row", 10),
        ("\n3\n", "\n999999999\n", "maa.bad_whole", 5),
        ("\n3\n", "\n3, 200, 200, 5, 5, 0\n", "maa.too_large", 5),
        ("-1.5", "x", "files.not_a_number", 8),
        ("w1e2", "w4c", "maa.unknown_wire", 14),
        ("w1e2", "w1e99", "maa.off_the_wire", 14),
        ("w1e2", "12", "maa.pulse_number", 14),
        ("2.5", "-2.5", "maa.bad_load", 14),
        ("-0.001,\t1", "-0.002,\t1", "maa.unknown_tube", 6),
        ("\n1\n-0", "\n0\n-0", "maa.left_over", 22),
        ("\n1\n-0", "\n2\n-0", "maa.cut_short", 22),
    ],
)
def test_refusal_names_the_line_and_the_cause(old, new, key, line):
    with pytest.raises(InputError) as refusal:
        read_model(CLEAN.replace(old, new))
    assert (refusal.value.message.key, refusal.value.message.values["line"]) == (key, line)
