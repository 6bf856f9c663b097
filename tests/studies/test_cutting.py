"""The pieces of wire to cut, by adding up lengths."""

from collections import Counter

import pytest

from dipolelab.api.origins import WiresOrigin
from dipolelab.design.conductors import conductor_length, conductors
from dipolelab.design.opening import from_origin, from_texts
from dipolelab.physics.ground.soils import Soil
from dipolelab.physics.wires.antenna import Antenna, Load, Source, Span, TransmissionLine, Wire
from dipolelab.physics.wires.components import Coil, Metal
from dipolelab.physics.wires.shape_wires import antenna_of
from dipolelab.physics.wires.shapes import Radials, Vertical

FIRST, SECOND = Wire((0, 0, 0), (0, 0, 10), 0.001), Wire((0, 0, 10), (3, 4, 10), 0.002)
AT_FOOT = (Source(Span(0, 0, 0.02)),)


def pieces(antenna):
    return [(each.length_m, each.diameter_m) for each in conductors(from_origin(WiresOrigin(antenna)))]


def lengths(antenna):
    return [length_m for length_m, _ in pieces(antenna)]


def test_a_source_or_a_coil_divides_its_wire_and_a_metal_does_not():
    loads = Load(Span(0, 0.79, 0.81), Coil(1e-6)), Load(Span(1, 0.2, 0.6), Metal(5.8e7))
    antenna = Antenna((FIRST, SECOND), (Source(Span(0, 0.24, 0.26)),), loads)
    assert list(pieces(antenna)) == [
        pytest.approx(each) for each in [(2.5, 0.002), (5.5, 0.002), (2, 0.002), (5, 0.004)]
    ]


@pytest.mark.parametrize("gap", [Span(0, 0, 0.02), Span(0, 0.98, 1)])
def test_a_gap_at_an_end_divides_nothing(gap):
    assert lengths(Antenna((FIRST,), (Source(gap),))) == [10]


@pytest.mark.parametrize(("end_m", "expected"), [(0.49, [4, 6, 5]), (0.51, [0.255, 0.255, 4, 6, 5])])
def test_a_line_divides_a_wire_and_a_very_short_one_only_stands_for_its_terminals(end_m, expected):
    line = TransmissionLine((Span(0, 0.49, 0.51), Span(1, 0.39, 0.41)), 300, 5)
    wires = Wire((5, 0, 0), (5, 0, end_m), 0.001), FIRST, SECOND
    assert lengths(Antenna(wires, (Source(line.gaps[0]),), networks=(line,))) == pytest.approx(expected)


def test_radials_are_listed_even_if_their_loss_is_only_estimated():
    shape = Vertical(12, 0.01, radials=Radials(Soil(13, 0.005), 3, 7, 0.0005))
    assert list(pieces(antenna_of(shape))) == [(12, 0.02), *[(7, 0.001)] * 3]


@pytest.mark.parametrize(
    ("template", "named"),
    [
        ("fan", {"length": 2, "short": 2}),
        ("inverted-v", {"length": 2}),
        ("end-fed", {"length": 1, "counterpoise": 1}),
    ],
)
def test_a_piece_is_named_by_the_dimension_that_decides_its_length(template, named):
    found = conductors(from_texts({"antenna": "wires", "template": template}))
    assert Counter(each.variable.name for each in found if not each.role) == named


@pytest.mark.parametrize(("template", "count"), [("hex-beam", 3), ("moxon", 3), ("delta-loop", 1)])
def test_wires_that_only_bend_are_one_piece(template, count):
    design = from_texts({"antenna": "wires", "template": template})
    found, whole_m = conductors(design), sum(wire.length_m for wire in design.deck.antenna.wires)
    assert len(found) == count and sum(each.length_m for each in found) == pytest.approx(whole_m)


def test_only_one_unloaded_conductor_has_a_length_to_trim():
    apart = Wire((0, 0.002, 10), (3, 4, 10), 0.001)
    assert [conductor_length(Antenna(wires, AT_FOOT)) for wires in [(FIRST,), (FIRST, SECOND)]] == [10, 15]
    assert conductor_length(Antenna((FIRST, apart), AT_FOOT)) is None
    assert conductor_length(Antenna((FIRST, SECOND, apart), AT_FOOT)) is None
    assert conductor_length(Antenna((FIRST,), AT_FOOT, (Load(Span(0, 0.4, 0.42), Coil(1e-6)),))) is None
