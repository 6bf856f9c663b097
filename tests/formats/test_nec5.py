"""The decks that EZNEC writes for NEC-4 and NEC-5."""

import pytest

from dipolelab.formats.models import read_model
from dipolelab.messages import InputError
from dipolelab.physics import mom
from dipolelab.physics.ground.soils import RealGround, Soil
from dipolelab.physics.numerics.steps import finish
from dipolelab.physics.wires.antenna import Span

MARK = "CM ! Written by EZNEC/Pro+ v. 7.0 in NEC-5 format.\nCE\n"
HALVES = MARK + "GW 1,10,0.,-5.,9.,0.,0.,9.,.001\nGW 2,10,0.,0.,9.,0.,5.,9.,.001\nGE 0,-1\nFR 0,1,0,0,14.2\n"


def impedances(text):
    deck = read_model(text)
    return finish(mom.solve(deck.antenna, deck.frequencies_hz[0])).impedances_ohm


@pytest.mark.parametrize("place", ["3,0", "-4,0", "3,2", "4,1"])
def test_a_node_is_named_from_either_side(place):
    assert read_model(HALVES + f"EX 4,1,{place},2.,0.").antenna.sources[0].gap == Span(0, 0.25, 0.35)


@pytest.mark.parametrize("place", ["1,10", "2,-1"])
@pytest.mark.parametrize("has_mark", [True, False])
def test_a_source_on_a_junction(place, has_mark):
    text = HALVES.removeprefix("" if has_mark else MARK) + f"EX 4,{place},0,1.414,0."
    assert read_model(text).antenna.sources[0].gap.across
    assert impedances(text)[0] == pytest.approx(67.1 - 35.2j, abs=2)  # nec2c, for one wire of 21 segments


def test_gaps_on_the_two_sides_of_a_junction_are_in_series():
    plain, loaded = (impedances(HALVES + f"{load}\nEX 0,2,-1,0,1.,0.")[0] for load in ("", "LD 4,1,10,0,50.,0."))
    assert loaded - plain == pytest.approx(50, abs=1)


@pytest.mark.parametrize(
    ("version", "cards", "method"),
    [
        ("5", "GN 0", "sommerfeld"),
        ("5", "GD 0", "mininec"),
        ("4.2", "GN 3", "sommerfeld"),
        ("4.2", "GN 0", "reflection"),
    ],
)
def test_ground(version, cards, method):
    text = HALVES.replace("NEC-5", f"NEC-{version}").replace("GE 0", "GE 1") + f"{cards},0,0,0,13.,.005\nEX 0,1,5"
    assert read_model(text).antenna.ground == RealGround(Soil(13, 0.005), method)


def test_a_virtual_wire_holds_a_feeder_over_soil():
    """Half a wave of line repeats the impedance at its far end."""
    over_soil = HALVES.replace("GE 0", "GE 1") + "GN 0,0,0,0,13.,.005,1.,0.\n"
    virtual = over_soil.replace("GE 1", "GW 3,3,2111.,2111.,2132.,2111.06,2111.06,2132.06,.002\nGE 1")
    virtual += "LD 4,3,1,0,1.E+10,0.\nEX 4,3,1,0,1.,0.\nTL 3,1,2,-1,300.,10.55607"
    assert [note.key for note in read_model(virtual).notes] == ["nec.virtual_wires_moved", "nec.read_as_nec5"]
    assert impedances(virtual) == pytest.approx(impedances(over_soil + "EX 4,2,-1,0,1.,0."), rel=2e-3)


def test_a_cardioid_with_a_matching_network_gives_what_nec5_prints():
    """The dimensions and NEC-5's figures are those of capture 0120 among momwire's test fixtures."""
    text = MARK + (
        "GW 1 30 0 0 0 0 0 10.0584 .0127\nGM 1 1 0 0 0 10.48226\nGW 3 3 4193 4193 4235 4193.13 4193.13 4235.13 .004\n"
        "GE 1\nGD 0 0 0 0 13 .005\nFR 0 1 0 0 7.15\nLD 4 1 -1 0 18\nLD 4 2 -1 0 18\nLD 4 3 1 0 1e10\nLD 4 3 2 0 1e10\n"
        "EX 4 3 1 0 1 0\nEX 4 2 -1 0 0 -1\nTL 3 1 1 -1 75 10.48235\nTL 3 2 2 -1 75 10.48235\n"
        "NT 3 1 3 2 1.5041e-7 -1.226e-2 -1.504e-7 1.2264e-2 2.309e-7 -3.293e-3"
    )
    assert impedances(text) == pytest.approx([0.224 + 48.345j, 49.71 - 4.673j], abs=2)


def test_the_newer_helix_is_refused_by_name():
    with pytest.raises(InputError) as refusal:
        read_model(MARK + "GH 1 20 2 1 0.1 0.1 0.001 0.001 0")
    assert refusal.value.message.key == "nec.newer_helix"
