import pytest

from dipolelab.formats.maa import write_maa
from dipolelab.formats.models import read_model
from dipolelab.formats.nec import write_deck
from formats.exported import FREQUENCY_HZ, for_both, for_nec, impedance

SAME = 0.005  # wires are cut at their gaps, which gives the solver another mesh; its own error is of this order


@pytest.mark.parametrize("name", for_nec())
def test_deck_reads_back(name):
    antenna = for_nec()[name]
    text, _ = write_deck(antenna, [FREQUENCY_HZ], name)
    assert impedance(read_model(text).antenna) == pytest.approx(impedance(antenna), rel=SAME)


@pytest.mark.parametrize("name", for_both())
def test_maa_reads_back(name):
    antenna = for_both()[name]
    deck = read_model(write_maa(antenna, FREQUENCY_HZ, name, 75)[0])
    assert impedance(deck.antenna) == pytest.approx(impedance(antenna), rel=SAME)
    assert (deck.frequencies_hz, deck.z0_ohm, deck.comments) == ((FREQUENCY_HZ,), 75, (name,))


@pytest.mark.parametrize("frequencies", [[7e6, 7.1e6, 7.2e6], [7e6, 14e6, 28e6], [7e6, 10.1e6, 14e6]])
def test_frequencies_read_back(frequencies):
    assert read_model(write_deck(for_both()["dipole"], frequencies, "")[0]).frequencies_hz == pytest.approx(frequencies)


def test_title_stays_a_title():
    antenna, title = for_both()["dipole"], "Диполь\nEN\x1a <b>'"
    for content in (write_deck(antenna, [7e6], title)[0], write_maa(antenna, 7e6, title, 50)[0]):
        assert read_model(content).comments == ("Диполь EN <b>'",)


@pytest.mark.parametrize(
    ("name", "in_nec", "in_maa"),
    [
        ("dipole", [], []),
        ("traps", ["load_fixed"], []),
        ("lossy line", ["lossy_line_written"], ["networks_left_out"]),
        ("Sommerfeld", [], ["soil_left_out", "ground_changed"]),
        ("insulated steel", ["insulation_written", "load_fixed"], ["insulation_left_out", "metal_changed"]),
        ("V fed at its apex", ["gap_moved", "load_fixed"], []),
    ],
)
def test_what_is_not_carried_over_is_said(name, in_nec, in_maa):
    antenna = for_nec()[name]
    written = write_deck(antenna, [14e6, 15e6], ""), write_maa(antenna, 14e6, "", 50)
    assert [[note.key.partition(".")[2] for note in notes] for _, notes in written] == [in_nec, in_maa]


@pytest.mark.parametrize(
    ("more", "keys"),
    [("0.001", []), ("0.01", ["nec.step_written"]), ("0.001\nLD 4 2 1 1 0 900", ["nec.large_load_written"])],
)
def test_what_misleads_nec_is_said(more, keys):
    antenna = read_model(f"GW 1 9 0 0 0 0 0 5 0.001\nGW 2 9 0 0 5 0 0 10 {more}\nEX 0 1 5").antenna
    assert [note.key for note in write_deck(antenna, [14e6], "")[1]] == keys


@pytest.mark.parametrize(
    ("cards", "key"),
    [
        ("GW 1 9 0 -5 0.02 0 5 0.02 0.001\nGN 2 0 0 0 13 0.005", "nec.low_wire_written"),
        ("GW 1 9 0 0 0 0 0 5 0.001\nGW 2 2 -1 0 5 1 0 5 0.001", "nec.junction_written"),
        ("GW 1 9 0 -5 0 0 5 0 0.001\nLD 4 1 2 2 0 2000", "nec.large_load_written"),
        ("GW 1 9 0 -15 9 0 15 9 0.001\nGN 2 0 0 0 13 0.005", "nec.wide_over_soil_written"),
        ("CM NEC-5\nGW 1 9 0 0 0 0 5 0 0.001\nGW 2 9 0 0 0 5 0 0 0.001\nLD 4 1 -1 0 9", "nec.corner_load_written"),
        ("GA 1 12 0.5 0 360 0.01", "nec.small_loop_written"),
        ("GW 1 9 0 -5 0 0 5 0 0.1", "nec.thick_wire_written"),
    ],
)
def test_a_deck_says_where_nec2_will_differ(cards, key):
    text, notes = write_deck(read_model(cards + "\nEX 0 1 5").antenna, [FREQUENCY_HZ], "title")
    assert [note.key for note in notes] == [key]
    assert text.isascii() and "NEC-2" in " ".join(read_model(text).comments)
