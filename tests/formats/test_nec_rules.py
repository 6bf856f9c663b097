"""NEC-2's own rules, the repairs of plain slips, and the account of every field."""

import pytest

import dipolelab
from dipolelab.formats.models import read_model
from dipolelab.physics.wires.antenna import Span

DIPOLE = "GW 1 21 0 -5 0 0 5 0 0.001\nGE 0\nEX 0 1 11 0 1 0\nFR 0 1 0 0 14.2\n"


def keys(deck):
    return [note.key for note in deck.notes]


@pytest.fixture
def solve(tmp_path):
    def solved(text, **options):
        (tmp_path / "model").write_text(text)
        return dipolelab.solve(str(tmp_path / "model"), **options)

    return solved


@pytest.mark.parametrize(
    ("cards", "loaded_wires"),
    [
        ("GX 1 010\nGE 0\nLD 4 1 2 2 9", [0, 1]),
        ("GX 1 110\nGE 0\nLD 4 1 2 2 9", [0, 1, 2, 3]),
        ("GR 1 3\nGE 0\nLD 4 1 2 2 9", [0, 1, 2]),
        ("GR 1 3\nGE 0\nLD 4 2 2 2 9", []),
        ("GR 1 3\nGS 0 0 2\nGM 0 0 10 0 0 0 0 5\nGE 0\nLD 4 1 2 2 9", [0, 1, 2]),
        ("GR 1 3\nGM 0 0 10 0 0 0 0 5\nGE 1\nGN 1\nLD 4 1 2 2 9", [0]),
        ("GR 1 3\nGM 0 0 0 0 0 0 0 5 2\nGE 0\nLD 4 1 2 2 9", [0]),
        ("GR 1 3\nGW 9 3 0 0 7 0 0 9 0.001\nGE 0\nLD 4 1 2 2 9", [0]),
        ("GX 1 010\nGX 2 100\nGE 0\nLD 4 1 2 2 9", [0, 2]),
    ],
)
def test_symmetry_copies_the_first_cells_loads_while_it_holds(cards, loaded_wires):
    deck = read_model(f"GW 1 5 1 1 1 2 3 4 0.001\n{cards}\nEX 0 1 3\nFR 0 1 0 0 14")
    assert [load.span for load in deck.antenna.loads] == [Span(wire, 0.2, 0.4) for wire in loaded_wires]
    assert keys(deck) == ([] if loaded_wires == [0] else ["nec.loads_copied"])


@pytest.mark.parametrize(
    ("slip", "meant", "key"),
    [
        ("LD 4 1 0 5 10", "LD 4 1 1 21 10", "nec.whole_tag_loaded"),
        ("LD 4 0 0 5 10", "LD 4 1 1 5 10", None),
        ("LD 5 1 3 41 5.8e7", "LD 5 1 3 21 5.8e7", "nec.range_cut_short"),
        ("LD 4 1 30 30 10", "", "nec.load_past_end"),
        ("GW 2 5 1 0 0 1 0 3 0.02\nLD 7 0 0 0 3 2mm", "GW 2 5 1 0 0 1 0 3 0.02\nLD 7 1 0 0 3 2mm", "nec.thin_sleeve"),
        ("TL 1 11 1 1 300 -2", "TL 1 11 1 1 300 0", "nec.negative_line"),
        ("GW 2 0 1 0 0 1 0 3 0.001", "", "nec.no_segments"),
        ("GW 2 9 0 5 0 0 -5 0 0.002\nLD 5 0 0 0 1e7", "LD 5 0 0 0 1e7", "files.copies_dropped"),
        ("GE 0 -1 0", "", None),
        ("GN 1 0 0 0 * *", "GN 1", None),
        ("GN 2 0 0 0 13 0.005 NOFILE", "GN 2 0 0 0 13 0.005", None),
        ("GW 2 5 1 0 0 4- 3 0 3 0.001", "GW 2 5 1 0 0 1 0 3 0.001", None),
        ("GW\t2\t5\t1\t0\t0\t4 -3\t0\t3\t0.001", "GW 2 5 1 0 0 1 0 3 0.001", None),
        ("LD 4, 1, 3, 3, 60,180", "LD 4 1 3 3 60 180", "nec.comma_parts_fields"),
        ("IS 0 1 0 0 3 0 0.002", "LD 7 1 0 0 3 0.002", None),
    ],
)
def test_a_plain_meaning_is_read_and_a_repair_is_noted(slip, meant, key):
    deck = read_model(DIPOLE.replace("GE 0", slip))
    assert (deck.antenna, keys(deck)) == (read_model(DIPOLE.replace("GE 0", meant)).antenna, [key] if key else [])


def test_of_two_copies_the_one_with_the_source_stays():
    deck = read_model("GW 7 9 0 5 0 0 -5 0 0.002\n" + DIPOLE)
    assert (deck.antenna, deck.wire_lines, deck.segments) == (read_model(DIPOLE).antenna, (2,), (21,))


def test_negative_conductivity_is_the_imaginary_permittivity():
    soil = read_model(DIPOLE + "GN 2 0 0 0 13 -6.33").antenna.ground.soil
    assert soil.conductivity_s_per_m == pytest.approx(6.33 / (59.96 * 21.112), rel=1e-3)  # ε″ = 60 λ σ


def test_a_model_without_a_source_is_read_and_the_command_asks_for_one(solve):
    text = DIPOLE.replace("EX 0 1 11 0 1 0\n", "")
    assert read_model(text).antenna.sources == ()
    with pytest.raises(dipolelab.InputError, match="Add an EX 0 card"):
        solve(text)


EVERY_CARD = """GW 1 9 0 1 5 0 4 6 0.001
GW 2 3 1 1 5 1 4 6 0
GC 0 0 1.1 0.001 0.0011
GA 3 4 9 10 50 0.001
GH 4 9 1 1 0.2 0.25 0.3 0.35 0.001
GM 10 1 1 2 3 20 1 1 2
GX 100 001
GR 1000 2
GS 0 0 1.1
GW 5 5 30 0 1 30 0 9 0.001
GE 1
EK
GN 2 0 0 0 13 0.005
GD 0 0 0 0 0 0 0 0
LD 0 1 2 3 1 1e-6 1e-9
LD 4 1 2 3 5 6
LD 5 1 2 6 1e7
LD 7 5 1 3 3 0.02
TL 1 5 5 3 50 2 1e-3 1e-3 1e-3 1e-3
NT 1 5 5 3 1e-3 1e-3 1e-3 1e-3 1e-3 1e-3
EX 0 1 5 0 1 0.5
EX 2 1 1 0 30 40 50 0 0 0.5
FR 0 2 0 0 7 0.1
Z0 75
NE 0 2 2 2 1 1 1 1 1 1
RP 0 3 3 0 10 10 5 5
XQ""".splitlines()
NAMES_ONLY = {("GW", 1), ("GA", 1), ("GH", 1), ("GM", 1), ("GX", 1), ("GR", 1)}  # tags, which only other cards use


def account(lines):
    try:
        return repr(read_model("\n".join(lines)))
    except dipolelab.InputError as refusal:
        return repr(refusal.message)


@pytest.mark.parametrize("index", range(len(EVERY_CARD)), ids=lambda index: EVERY_CARD[index][:4])
@pytest.mark.slow
def test_every_field_is_applied_or_named_as_left_out(index):
    before, (name, *fields) = account(EVERY_CARD), EVERY_CARD[index].split()
    assert before.startswith("Deck(")
    if name == "EK":
        assert f"LeftOut(line={index + 1}, card='EK', fields=())" in before
        return
    fields += ["0"] * ((9 if index < EVERY_CARD.index("EK") else 10) - len(fields))
    unnoticed = []
    for place, text in enumerate(fields, 1):
        changed = " ".join([name, *fields[: place - 1], str(float(text) + 1), *fields[place:]])
        if (name, place) not in NAMES_ONLY and account(
            [*EVERY_CARD[:index], changed, *EVERY_CARD[index + 1 :]]
        ) == before:
            unnoticed.append(place)
    assert unnoticed == []


def test_the_report_names_what_is_left_out(solve):
    assert solve(DIPOLE + "PQ 0\nRP 0 1 1 1000")["left_out"] == [
        {"line": 5, "card": "PQ", "fields": []},
        {"line": 6, "card": "RP", "fields": [4]},
    ]


@pytest.mark.parametrize(
    ("text", "words", "pattern", "figure", "within"),
    [
        (DIPOLE.replace("GE 0", "LD 4 1 11 11 100") + "LD 5 1 0 0 5.8e7", "NEC-2 forgets it", "R = ", 67.9, 1),
        (
            "GW 1 21 0 0 0 0 0 5 .001\nGE 1\nGN 1\nGD 0 0 0 0 13 .005\nEX 0 1 1\nFR 0 1 0 0 14.2\nRP 0 1 1",
            "NEC-2 ignores it", "gain of ", 5.13, 0.05,
        ),
        (
            "GW 1 15 0 -5.0815 0 0 5.0815 0 7e-4\nGW 2 15 0 5.0815 0 0 0 8.4 7e-4\nGW 3 15 0 0 8.4 0 -5.0815 0 7e-4\n"
            "LD 7 0 0 0 4.2 0.0017\nEX 0 1 8\nFR 0 1 0 0 10.12",
            "4nec2 uses an empirical formula", "X = ", 0.24, 2,
        ),
    ],
)  # fmt: skip
def test_another_programs_reading_is_noted_with_the_figure_that_nec2c_gives(
    solve, text, words, pattern, figure, within
):
    [note] = [warning for warning in solve(text)["warnings"] if words in warning]
    assert float(note.split(pattern)[1].split()[0].replace("−", "-")) == pytest.approx(figure, abs=within)


def test_a_card_after_the_run_makes_nec2_forget_nothing():
    assert read_model(DIPOLE + "LD 4 1 1 1 9\nXQ\nLD 4 1 2 2 9").other_readings == ()


def test_a_negative_resistance_in_an_array_is_explained(solve):
    masts = "GW 1 11 0 0 0 0 0 10.2 0.002\nGM 1 1 0 0 0 5\nGE 1\nGN 1\nEX 0 1 1 0 1\nEX 0 2 1 0 3\nFR 0 {} 0 0 7.1 0.01"
    for count in (1, 3):
        report = solve(masts.format(count))
        assert report["points"][0]["r_in_ohm"] == pytest.approx(-4.17, abs=0.3)  # nec2c
        assert any("source 1 of 2" in warning for warning in report["warnings"])


MMANA = "\n*\n{}\n*\n1\n0,-5.1,0,0,5.1,0,0.001,-1\n*\n1,1\nw1c,0,1\n"


def test_mmana_without_a_frequency_opens_at_the_one_given(solve):
    assert "maa.no_frequency" in keys(read_model(MMANA.format(0)))
    report = solve(MMANA.format(0), freq="14.2MHz")
    assert report["points"][0]["r_in_ohm"] == pytest.approx(71.1, rel=0.01)  # nec2c
    assert not any("frequency is zero" in warning for warning in report["warnings"])


@pytest.mark.parametrize(("megahertz", "is_noted"), [(14.2, False), (13, True)])
def test_an_mmana_model_that_is_off_tune_may_have_been_tuned_there(solve, megahertz, is_noted):
    assert any("tuned to 50" in warning for warning in solve(MMANA.format(megahertz))["warnings"]) == is_noted
