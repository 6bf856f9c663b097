import math

import pytest

from dipolelab.formats.nec import read_deck
from dipolelab.messages import InputError
from dipolelab.physics.ground.soils import PerfectGround, RealGround, Soil
from dipolelab.physics.wires.antenna import Antenna, Load, Source, Span, TransmissionLine, TwoPort, Wire
from dipolelab.physics.wires.components import FixedImpedance, Metal, Rlc
from dipolelab.physics.wires.faults import find_faults

CLEAN = """CM Г-образная антенна
CE
GW 1 10 0 0 0 0 0 12.5 0.001
GW 2 20 0 0 12.5 -20.5 0 12.5 0.001
GE 1
GN 1
LD 0 1 6 6 2.5 1.2e-5 0
EX 0 1 1 0 1 0
FR 0 3 0 0 1.8 0.1
RP 0 19 37 1000 0 0 5 10
EN
"""
MODEL = Antenna(
    (Wire((0, 0, 0), (0, 0, 12.5), 0.001), Wire((0, 0, 12.5), (-20.5, 0, 12.5), 0.001)),
    (Source(Span(0, 0, 0.1), 1),),
    (Load(Span(0, 0.5, 0.6), Rlc(2.5, 1.2e-5)),),
    PerfectGround(),
)
LOAD, RUN = "LD 0 1 6 6 2.5 1.2e-5 0", "RP 0 19 37 1000 0 0 5 10"


def edited(old, new):
    assert old in CLEAN
    return read_deck(CLEAN.replace(old, new))


def notes(deck):
    return [note.key for note in deck.notes]


def test_clean_deck():
    deck = read_deck(CLEAN)
    assert deck.antenna == MODEL
    assert deck.frequencies_hz == pytest.approx([1.8e6, 1.9e6, 2e6])
    assert deck.patterns[0].phi_rad == (0, math.radians(10), 37)
    assert (deck.comments, deck.notes) == (("Г-образная антенна",), ())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_any_encoding_and_line_end(encoding, line_end):
    assert read_deck(CLEAN.replace("\n", line_end).encode(encoding)) == read_deck(CLEAN)


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.lower(),
        CLEAN.replace(" ", "\t"),
        CLEAN.replace(" ", ","),
        CLEAN.replace(" ", ", "),
        CLEAN.replace(" ", "\N{NO-BREAK SPACE}"),
        CLEAN.replace(".", ","),
        CLEAN.replace(".", ",").replace(" ", ";"),
        CLEAN.replace("0.001", "0,001"),
        CLEAN.replace("-", "\N{MINUS SIGN}"),
        CLEAN.replace("e-5", "D-05"),
        CLEAN.replace("GW ", "GW"),
        CLEAN.replace("GW 1 10 0 0 0", "GW 1 10 0,0,0"),
        CLEAN.replace("\n", "  \n\n  "),
        CLEAN.replace("0.001\n", "0.001 ' wire no. 1, copper\n! a remark\n# another\n"),
        CLEAN.replace("0.001\n", "0.001 the mast\n"),
        CLEAN.replace("EX", "\N{CYRILLIC CAPITAL LETTER IE}\N{CYRILLIC CAPITAL LETTER HA}"),
        CLEAN.replace("EX 0 1 1 0 1 0", "EX 0 1. 1."),
        CLEAN.replace("EN\n", ""),
        CLEAN.replace("EN\n", "\x1a junk"),
        CLEAN.replace(RUN, ""),
        CLEAN.replace("GN 1\n", "").replace("EN", "GN 1"),
        "Inverted L for 160 m\n" + CLEAN.replace("EN\n", "Built in 1998 and still up"),
        CLEAN + "Built in 1998; works well.\n",
    ],
)
def test_deck_as_people_type_it(text):
    deck = read_deck(text)
    assert (deck.antenna, deck.frequencies_hz) == (MODEL, read_deck(CLEAN).frequencies_hz)


def test_scale_applies_to_the_wires_before_it():
    first, second = edited("GW 2", "GS 0 0 2\nGW 2").antenna.wires
    assert (first, second) == (Wire((0, 0, 0), (0, 0, 25), 0.002), MODEL.wires[1])


@pytest.mark.parametrize(
    ("card", "loads"),
    [
        ("LD 1 2 1 0 0 1e-6 1e-11", [Load(Span(1, 0, 0.05), Rlc(0, 1e-6, 1e-11, parallel=True))]),
        ("LD 4 0 10 11 5 -9", [Load(span, FixedImpedance(5 - 9j)) for span in (Span(0, 0.9, 1), Span(1, 0, 0.05))]),
        ("LD 5 0 0 0 5.8e7", [Load(Span(wire), Metal(5.8e7)) for wire in (0, 1)]),
        ("LD 2 2 6 15 3", [Load(Span(1, 0.25, 0.75), Rlc(3, per_metre=True))]),
        (LOAD + "\nLD -1", []),
    ],
)
def test_loads(card, loads):
    assert list(edited(LOAD, card).antenna.loads) == loads


def test_segments_count_on_through_wires_that_share_a_tag():
    deck = read_deck(CLEAN.replace("GW 2", "GW 1").replace("EX 0 1 1 0 1 0", "EX 0 1 11 0 0.6 -0.8"))
    assert deck.antenna.sources == (Source(Span(1, 0, 0.05), 0.6 - 0.8j),)


@pytest.mark.parametrize(
    ("cards", "ground", "noted"),
    [
        ("GE 0", None, []),
        ("GE 0\nGN 1", PerfectGround(joins_wires=False), []),
        ("GE 1\nGN 2 0 0 0 13 0.005", RealGround(Soil(13, 0.005)), []),
        ("GE 0\nGN 0 0 0 0 5 0.001", RealGround(Soil(5, 0.001), "reflection", joins_wires=False), []),
        ("GE 1\nGN 0 16 0 0 5 0.001 10 0.001", RealGround(Soil(5, 0.001), "reflection"), ["nec.screen_laid"]),
        ("GE 1\nGN 3 16 0 0 5 0.001 10 0.001", RealGround(Soil(5, 0.001), "mininec"), ["nec.screen_left_out"]),
        ("GE 1\nGN 2 0 0 0 13 0.005 80 5 100", RealGround(Soil(13, 0.005)), ["nec.second_soil_left_out"]),
        ("GE -1\nGN 1", PerfectGround(joins_wires=False), []),
        ("GE 1", None, ["nec.free_space_used"]),
        ("GE 1\nGN 1\nGN -1", None, ["nec.ground_replaced", "nec.free_space_used"]),
        ("GE 1\nGN 3 0 0 0 13 0.005", RealGround(Soil(13, 0.005), "mininec"), []),
        ("GE 1\nGN 1\nGD 2 0 0 0 13 0.005", RealGround(Soil(13, 0.005), "mininec"), []),
        ("GE 1\nGN 1\nGD 0 0 0 0 13 0.005 50 2", PerfectGround(), ["nec.second_soil_left_out"]),
    ],
)
def test_ground(cards, ground, noted):
    deck = edited("GE 1\nGN 1", cards)
    assert (deck.antenna.ground, notes(deck)) == (ground, noted)


@pytest.mark.parametrize(
    ("cards", "megahertz", "noted"),
    [
        ("FR 1 3 0 0 2 2", [2, 4, 8], []),
        ("FR 0 0 0 0 7", [7], []),
        ("FR 0 1 0 0 7\nXQ\nFR 0 1 0 0 14", [7, 14], []),
        ("FR 0 1 0 0 7\nFR 0 1 0 0 14", [14], ["nec.frequencies_replaced"]),
        ("FR 0 1 0 0 7\nXQ\nFR 0 1 0 0 14\nLD -1", [7], ["nec.later_runs"]),
        ("FR 0 1 0 0 7\nRP 1 1 1", [7], ["nec.pattern_mode"]),
        ("", [299.8], ["nec.default_frequency"]),
    ],
)
def test_frequencies_and_runs(cards, megahertz, noted):
    deck = edited("FR 0 3 0 0 1.8 0.1", cards)
    assert deck.frequencies_hz == pytest.approx([1e6 * value for value in megahertz])
    assert (deck.antenna, notes(deck)) == (MODEL, noted)


@pytest.mark.parametrize(("segments", "faults"), [(4, []), (5, ["crossing"])])
def test_wires_are_joined_where_they_cross_at_the_ends_of_segments(segments, faults):
    deck = edited("GE 1", f"GW 3 {segments} 0 -1 5 0 1 5 0.001\nGE 1")
    assert [fault.kind for fault in find_faults(deck.antenna, 2e6)] == faults


@pytest.mark.parametrize(("height", "noted"), [(5, []), (5.5, ["nec.joined_inside_segment"])])
def test_joint_that_nec_would_not_make_is_noted(height, noted):
    assert notes(edited("GE 1", f"GW 3 4 0 0 {height} 0 1 5 0.001\nGE 1")) == noted


@pytest.mark.parametrize(
    ("old", "new", "key", "values"),
    [
        ("GN 1", "GF 0", "unsupported_card", {"line": 6, "card": "GF"}),
        ("GE 1", "SP 0 0 1 1 1", "patches", {"line": 5}),
        ("GN 1", "TL 1 1 1 2 0 5", "bad_line", {"line": 6}),
        ("GN 1", "NT 1 1 9 2 0 5", "unknown_tag", {"line": 6, "tag": 9}),
        ("GN 1", "GN 2", "bad_soil", {"line": 6}),
        ("0.001\nGE 1", "radius\nSY radius=1", "unknown_name", {"line": 4, "name": "radius"}),
        ("GN 1", "GN 7 0 0 0 13 0.005", "unsupported_kind", {"line": 6, "card": "GN", "kind": 7}),
        ("EX 0 1 1", "EX 4 0 0", "unsupported_kind", {"line": 8, "kind": 4}),
        ("LD 0", "LD 8", "unsupported_kind", {"line": 7, "kind": 8}),
        ("GE 1", "My antenna", "not_a_card", {"line": 5}),
        ("0.001", "1yd", "bad_expression", {"line": 3, "text": "1yd"}),
        ("0.001", "(1", "bad_expression", {}),
        ("0.001", "1*", "bad_expression", {}),
        ("0.001", "nan", "unknown_name", {}),
        ("0.001", "1e999", "no_value", {}),
        ("0.001", "9^9^9^9", "no_value", {}),
        ("0.001", "1/0", "no_value", {}),
        ("0.001", "(" * 31 + "1" + ")" * 31, "too_deep", {}),
        pytest.param("0.001", "1+" * 500 + "1", "card_too_long", {}, id="long card"),
        ("CE", "SY 2=3", "bad_symbol", {"line": 2}),
        ("EX 0 1 1", "EX 0 1 101%", "bad_percent", {}),
        ("GE 1", "GM 0 1 0 0 0 1 0 0 7", "unknown_tag", {"line": 5, "card": "GM", "tag": 7, "tags": "1, 2"}),
        ("GE 1", "GM 0 999999999 0 0 0 1", "too_many_wires", {}),
        ("GE 1", "GR 0 999999999", "too_many_wires", {}),
        pytest.param("GE 1", "GR 0 1000\n" + "GM 0 0 1\n" * 30, "too_many_moves", {}, id="moves"),
        ("GE 1", "GX 0 010", "wire_in_mirror", {"other": 3}),
        ("GE 1", "GC 0 0 1 1 1", "bad_taper", {}),
        (" 0.001", "", "bad_radius", {"line": 3}),
        (" 12.5 0.001", "", "too_few_fields", {"count": 7}),
        ("0.001", "0 001", "too_many_fields", {}),
        ("0.001", "0", "bad_radius", {}),
        ("0 0 0 0 0 12.5", "0,,0,0,0,12.5", "empty_field", {}),
        ("1.8 0.1", "1,8", "ambiguous_comma", {"text": "1,8"}),
        ("GW 1 10", "GW 1 2.5", "not_whole", {}),
        ("GW 1 10", "GW 1 -1", "bad_segment_count", {}),
        ("-20.5", "0", "zero_length", {"line": 4}),
        ("GE 1", "GS 0 0 0", "bad_scale", {}),
        ("GN 1", "GS 0 0 2", "geometry_too_late", {}),
        ("CE", "EX 0 1 1", "before_wires", {}),
        ("EX 0 1 1", "EX 0 7 1", "unknown_tag", {"tag": 7, "tags": "1, 2"}),
        ("EX 0 1 1", "EX 0 1 11", "unknown_segment", {"segment": 11, "count": 10}),
        ("EX 0 1 1", "EX 0 1 0", "unknown_segment", {}),
        ("1 6 6", "1 6 2", "backward_range", {}),
        (LOAD, "EX 0 0 1", "repeated_source", {}),
        (LOAD, "LD 5 0 0 0 0", "bad_load", {}),
        ("FR 0 3", "FR 0 999999999", "bad_frequency_count", {}),
        ("1.8 0.1", "1.8 -1", "bad_frequency", {}),
        ("GE 1", "GW 3 99999 1 1 1 2 2 2 1e-3\nLD 4 3 0 0 1", "too_many_loads", {}),
        pytest.param("GE 1", "GS 0 0 1\n" * 51, "too_many_of_card", {"card": "GS"}, id="scalings"),
        pytest.param("GE 1", "GW 3 1 1 1 1 2 2 2 1\n" * 3000, "too_many_wires", {}, id="wires"),
        pytest.param(RUN, "XQ\n" * 10_000, "too_many_cards", {}, id="cards"),
        pytest.param("CE", "CM" + " " * 4_000_000, "file_too_large", {}, id="bytes"),
        pytest.param("CE", "\0\1", "not_text", {}, id="binary"),
        pytest.param(CLEAN, "", "no_wires", {}, id="empty"),
    ],
)
def test_refusal_names_its_cause(old, new, key, values):
    with pytest.raises(InputError) as refusal:
        edited(old, new)
    assert refusal.value.message.key == f"nec.{key}"
    assert values.items() <= refusal.value.message.values.items()


def test_lines_and_two_ports():
    wires = "GW 1 5 0 0 0 0 0 5 0.001\nGW 2 5 3 0 4 3 0 9 0.001\nEX 0 1 3\n"
    cards = "TL 1 1 2 1 50 1\nNT 0 -1\nTL 1 3 2 3 -300 0 1 2 3 4\nNT 1 3 0 8 1 2 3 4 5 6"
    gaps = Span(0, 0.4, 0.6), Span(1, 0.4, 0.6)
    expected = TransmissionLine(gaps, 300, 5, True, (1 + 2j, 3 + 4j)), TwoPort(gaps, 1 + 2j, 3 + 4j, 5 + 6j)
    assert read_deck(wires + cards).antenna.networks == expected
