"""Other programs' files in the page."""

import cmath
import math

import pytest

from dipolelab.inputs.link import write_link
from page.visitor import Visitor

NEC2C_OHM = 81.5 + 46.4j  # a half-wave dipole with l/a = 1000
DIPOLE = (
    "CM Диполь <b>x</b>\nCE\nSY arm=0.25\nGW 1 51 0 0 -arm 0 0 arm 0.00025\nGE 0\n"
    "EX 0 1 26 0 1 0\nFR 0 1 0 0 299.792458\nEN\n"
)
MAST = (
    "Мачта\n*\n1.83\n* Провода *\n2\n0,0,0,0,0,15,0.0015,-1\n0,0,15,20,0,15,0.0015,-1\n*** Источ. ***\n1,1\nw1b,0,1\n"
    "*** Нагрузка ***\n0,1\n*** Автосегм ***\n400,40,2,1\n*G/H/M/R/AzEl/X*\n2,0,0,75,120,60,0\n"
).encode("cp1251")
MAST_NEC2C_OHM = 10.596 - 131.51j  # the last row of tests/physics/textbook/data/vertical_line.csv


def impedance(visitor, owner=""):
    return complex(visitor.value(f"{owner}r_in_ohm"), visitor.value(f"{owner}x_in_ohm"))


def analyser(line_m=0.0):
    """A series circuit of 60 Ω, 10 µH and 13.3 pF, which resonates at 13.8 MHz, through 50 Ω line of v = 0.66 c."""
    rows = []
    for step in range(201):
        f = 13e6 + step * 1e4
        z = 60 + 2j * math.pi * 1e-5 * (f - 13.8e6**2 / f)
        s11 = (z - 50) / (z + 50) * cmath.exp(-4j * math.pi * f * line_m / (0.66 * 299_792_458))
        rows.append(f"{f} {s11.real} {s11.imag}")
    return "\n".join(["# HZ S RI R 50 ", *rows]).encode()


def test_a_deck_of_one_frequency_shows_its_current_source_and_comments():
    visitor = Visitor().open_file("d.txt", DIPOLE.encode("utf-16"))
    results = visitor.screen["regions"]["results"]
    assert visitor.screen["place"] == "wires" and abs(impedance(visitor) - NEC2C_OHM) < 1
    assert 'class="source"' in results and "#14916626" in results and "free space" in visitor.text()
    assert "Диполь <b>x</b>" in visitor.set("tab=model").text()


def test_a_symbol_is_a_slider():
    visitor = Visitor().open_file("d.nec", DIPOLE.encode())
    assert 'data-slides="sy-arm"' in visitor.screen["regions"]["form"]
    visitor.do({"kind": "slide", "name": "sy-arm", "position": math.log10(0.2395)})
    assert abs(impedance(visitor) - (71.1 - 4.2j)) < 1  # nec2c
    assert impedance(Visitor(visitor.screen["link"])) == impedance(visitor)


def test_an_mmana_file_brings_its_ground_and_feeder_and_can_be_tuned():
    visitor = Visitor().open_file("l.maa", MAST)
    assert abs(impedance(visitor) - MAST_NEC2C_OHM) < 0.05 * abs(MAST_NEC2C_OHM)
    assert visitor.link.items() >= {"ground": "mininec", "z0": "75ohm"}.items() and "MININEC" in visitor.text()
    r_ohm = visitor.value("r_in_ohm")
    swr = visitor.type("tuning", "series").type("transformer", "down").type("transformer-loss", "0").value("swr")
    assert swr == pytest.approx(75 / (4 * r_ohm))
    for link in ("tab=feeder", "tab=build", "tab=build&step=sheet"):
        results = visitor.set(link).screen["regions"]["results"]
        assert results.count('data-quantity="swr"') == results.count(f'data-quantity="swr" data-value="{swr!r}"') > 1


def test_opening_b_after_a_equals_opening_b():
    after = Visitor().open_file("a", DIPOLE.encode()).type("sy-arm", "0.3").act("add", "l").open_file("b", MAST)
    fresh = Visitor().open_file("b", MAST)
    assert (after.link, after.text()) == (fresh.link, fresh.text())


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (DIPOLE.replace("0 0 arm", "0 0 leg"), "leg"),
        ("# MHz S RI R 50\n14 0.1 0.2\n15 0.1\n", "3"),
        ("Dear Sir,\nplease find attached", "NEC"),
        ("CM " + "x" * 900 + "\n" + DIPOLE + "'\n" * 200_000, "300000 characters"),
    ],
    ids=range(4),
)
def test_a_file_that_fails_leaves_the_design_as_it_was(content, words):
    visitor = Visitor().open_file("a", MAST)
    before = visitor.link, visitor.text()
    assert words in visitor.open_file("b", content.encode()).text("notices")
    assert (visitor.link, visitor.text()) == before and "Opened" not in visitor.text("notices")


def test_a_project_keeps_a_file_its_loads_and_a_measurement():
    visitor = Visitor().open_file("a", MAST).act("add", "l").open_file("m", analyser())
    opened = Visitor().open_file("p", visitor.act("save").effects[-1]["text"].encode())
    assert "l1" in opened.link and opened.link == visitor.link


def test_a_deck_with_only_a_plane_wave_shows_the_induced_current():
    visitor = Visitor().open_file("w", DIPOLE.replace("EX 0 1 26 0 1 0", "EX 1 1 1 0 90 0 0").encode())
    assert visitor.value("induced_current_a") == pytest.approx(1 / math.pi / abs(NEC2C_OHM), rel=0.06)  # E l_eff / Z


@pytest.mark.parametrize("kind", ["nec", "maa"])
@pytest.mark.parametrize("link", ["antenna=vertical&top=t&model=mom", "antenna=wires&template=yagi"])
def test_any_antenna_is_exported_and_opens_again(link, kind):
    visitor = Visitor(link).act("export", kind)
    sent = visitor.effects[-1]
    opened = Visitor().open_file("x", sent["text"].encode() if kind == "nec" else bytes(sent["bytes"]))
    assert impedance(opened) == pytest.approx(impedance(visitor), abs=visitor.value("z_error_ohm"))  # the mesh differs
    assert ("loss resistance" in visitor.text("notices")) == ("vertical" in link)


def test_a_measurement_is_laid_over_the_model_with_the_feeder_taken_off():
    visitor = Visitor("antenna=dipole&length=10.6m&freq=14.2MHz").open_file("m.s1p", analyser(line_m=7.3))
    expected = 60 + 2j * math.pi * 1e-5 * (14.2e6 - 13.8e6**2 / 14.2e6)
    assert visitor.screen["place"] == "dipole" and abs(impedance(visitor, "measured.") - expected) > 20
    visitor.type("measured-length", "7,3 м")
    assert impedance(visitor, "measured.") == pytest.approx(expected, rel=1e-6)
    assert "resonates at 13.8 MHz. For 14.2 MHz, shorten it by 2.817 %. That is 298.6 mm" in visitor.text()
    assert "Network 2" in visitor.text()
    for figure in visitor.screen["charts"].values():
        assert '"name":"Measured"' in figure and '"name":"MoM"' in figure
    assert "Open an analyser's file" in visitor.set("measured=").text()


@pytest.mark.parametrize("place", ["dipole", "vertical", "wires"])
def test_a_measurement_of_another_band_says_so(place):
    visitor = Visitor(f"antenna={place}").open_file("m.s1p", b"# GHz S MA\n500 0.5 10\n750 0.4 20\n")
    assert "outside the measurement" in visitor.text() and visitor.text("stale") == ""


@pytest.mark.slow
def test_a_templates_length_is_optimised_and_undone():
    visitor = Visitor("antenna=wires&template=folded&tab=build&step=design&goal=resonance").act("optimise")
    assert abs(visitor.value("x_in_ohm")) < 0.5
    assert "length" not in visitor.act("undo").link


@pytest.mark.parametrize(("second", "is_one_wire"), [("0,0,15,20,0,15", True), ("5,0,1,5,0,15", False)])
def test_a_trim_is_given_in_metres_only_for_one_conductor(second, is_one_wire):
    visitor = Visitor().open_file("a.maa", MAST.replace(b"0,0,15,20,0,15", second.encode())).type("freq", "14.2")
    text = visitor.open_file("a.s1p", analyser()).text()
    assert "by 2.817 %" in text and ("of the whole wire" in text) == is_one_wire


def test_a_plane_wave_is_not_dropped_silently():
    visitor = Visitor().open_file("a.nec", DIPOLE.replace("EX 0 1 26 0 1 0", "EX 1 1 1 0 90 0 0").encode())
    assert "plane wave is left out" in visitor.act("export", "maa").text("notices")
    assert "EX 1 1 1 0 90" in visitor.act("export", "nec").effects[-1]["text"] and visitor.text("notices") == ""
    assert "Print" in visitor.set("tab=report").text()
    assert "plane wave is left out" in visitor.type("w1.radius", "1mm").text("notices")


def test_a_symbols_name_stays_as_it_was_written():
    assert (
        ">half_arm<"
        in Visitor().open_file("a.nec", DIPOLE.replace("arm", "half_arm").encode()).screen["regions"]["form"]
    )


def test_a_symbol_that_sets_the_frequency_moves_it_until_the_field_overrules_it():
    deck = "SY f=300\n" + DIPOLE.replace("299.792458", "f")
    visitor = Visitor().open_file("a.nec", deck.encode())
    assert visitor.type("sy-arm", "0.24").link["freq"] == "300MHz"
    assert visitor.type("sy-f", "").type("sy-f", "150").link["freq"] == "150MHz" and "own fields" not in visitor.text()
    assert "own fields" in visitor.type("freq", "140").text()
    assert (
        Visitor(write_link({"antenna": "wires", "template": "file", "file": deck, "sy-f": "150"})).link["freq"]
        == "150MHz"
    )


def test_a_deck_without_a_source_opens_and_asks_for_one():
    visitor = Visitor().open_file("a.nec", b"GW 1 21 0 -5 0 0 5 0 0.001\nFR 0 1 0 0 14.2\nPQ 0")
    assert "choose Source" in visitor.text() and "Line 3: PQ" in visitor.text()
    assert visitor.act("add", "s").value("r_in_ohm") == pytest.approx(67, abs=2)  # nec2c


def test_another_programs_figure_is_noted_in_the_page():
    deck = b"GW 1 21 0 -5 0 0 5 0 0.001\nLD 4 1 11 11 100\nEX 0 1 11\nLD 5 1 0 0 5.8e7\nFR 0 1 0 0 14.2"
    assert "As the other program reads the file, at 14.2" in Visitor().open_file("a.nec", deck).text()


def test_an_analysers_table_is_laid_over_the_antenna():
    visitor = Visitor().open_file("a.csv", "Частота, МГц;R;X\n7,0;41;-22\n7,2;47;15".encode("cp1251"))
    assert visitor.link["tab"] == "measured" and "7200000 47 15" in visitor.link["measured"]
