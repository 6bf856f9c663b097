"""From a drawing or a file to variables, and from those to an antenna that is tuned on each of its bands."""

import re

import numpy as np
import pytest

from dipolelab.formats.models import read_model
from page.draughtsman import Draughtsman
from page.visitor import Visitor

TABLE = "antenna=wires&template=table&freq=14MHz&tab=model&"
VEE = TABLE + "w1=0;0;8;0;4;5&w2=0;0;8;0;-4;5&w3=2;-3;8;2;3;8&s1=voltage;1;0;4"
DECK = """SY half=16ft, wl=21.1, droop=30
SY top=wl/2, n=9
GW 1 n 0 0 top 0 half*cos(droop) top-half*sin(droop) #12
GW 2 n 0 0 top 0 -half*cos(droop) top-half*sin(droop) #12
GW 3 5 0 -half top 0 half top 0.001
GM 0 0 0 0 30 3 0 0 3
GS 0 0 1.1
GE 0
SY coil=2
LD 0 3 3 3 0 coil*1uH 0
EX 0 1 1 0 1
FR 0 1 0 0 14.2"""


def lengths(visitor):
    return [wire.length_m for wire in visitor.session.screen.context().design.deck.antenna.wires]


def ends(visitor):
    return visitor.session.screen.context().design.deck.antenna.ends_m


def test_one_click_makes_a_length_a_variable_which_its_mirror_image_follows():
    visitor = Draughtsman(VEE + "&selected=1").act("variable")
    assert lengths(visitor) == pytest.approx([5, 5, 6]) and visitor.link["aim-vary"] == "sy-wire1=3.5m:6.5m"
    assert ends(visitor.type("sy-wire1", "10"))[:2] == pytest.approx(
        np.array([[[0, 0, 8], [0, y, 2]] for y in (8, -8)])
    )
    visitor.set("selected=3").act("variable").type("sy-wire3", "8")
    assert ends(visitor)[2] == pytest.approx(np.array([[2, -4, 8], [2, 4, 8]]))


def test_a_fan_whose_lengths_became_variables_as_it_was_drawn_stays_symmetrical_and_is_cut_to_them():
    visitor = Draughtsman(TABLE + "w1=0;0;0;0;5;0&selected=1").act("variable")
    visitor.set("w2=0;0;0;0;3;-1&selected=2").act("variable")
    visitor.set("selected=").type("edit.operation", "mirror").act("operate").set("selected=1&end=1").act(
        "use", "source"
    )
    visitor.type("sy-wire1", "6").type("sy-wire2", "4")
    assert lengths(visitor)[:4] == pytest.approx([6, 4, 6, 4])
    assert ends(visitor)[:2] * [1, -1, 1] == pytest.approx(ends(visitor)[2:4])
    assert re.search(r"wire1 6.000 m 2 .*wire2 4.000 m 2 ", visitor.set("tab=sheet").text())


def test_renaming_a_variable_key_by_key_renames_its_uses():
    visitor = Draughtsman(VEE + "&selected=1").act("variable").set("selected=3").act("variable").type("sy-wire1", "6")
    for typed in ("wire", "", "w", "wl", "wire3", "arm"):
        assert lengths(visitor.type("v1.name", typed)) == pytest.approx([6, 6, 6]) and visitor.text("stale") == ""
        assert ('name="v1.name" aria-invalid' in visitor.screen["regions"]["results"]) == (typed in ("", "wl", "wire3"))
    assert "arm" in visitor.link["w2"] and visitor.link["aim-vary"].startswith("sy-arm=")
    assert lengths(visitor.type("sy-arm", "7")) == pytest.approx([7, 7, 6])


def test_a_files_symbols_survive_editing():
    visitor = Draughtsman().open_file("a.nec", DECK.encode()).type("sy-droop", "20").set("tab=model")
    visitor.type("w3.radius", "2mm")
    assert visitor.link["template"] == "table" and visitor.text("notices") == ""
    visitor.type("sy-half", "12").type("sy-wl_", "30").type("sy-coil", "5")
    expected = read_model(DECK, {"half": 12, "wl": 30, "droop": 20, "coil": 5}).antenna
    assert ends(visitor) == pytest.approx(expected.ends_m, abs=1e-4)
    [coil] = visitor.session.screen.context().design.deck.antenna.loads
    assert coil.part.inductance_h == pytest.approx(5e-6, rel=1e-5)


def test_what_cannot_be_a_formula_is_not_lost_silently():
    deck = b"SY turn=20\nGW 1 9 0 -5 0 0 5 0 0.001\nGM 0 0 0 0 turn 0 0 0 1\nGE 0\nEX 0 1 5 0 1\nFR 0 1 0 0 14"
    assert "fixed number" in Draughtsman().open_file("a.nec", deck).type("w1.radius", "2mm").text("notices")


def test_a_load_may_be_placed_in_metres_and_is_counted_by_its_row():
    link = TABLE + "w1=0;-4;0;0;4;0&w2=2;-4;0;2;4;0&s1=voltage;1;50&l1=metal&l2=coil;1;{}"
    assert Visitor(link.format("2 m")).value("x_in_ohm") == Visitor(link.format("25%25")).value("x_in_ohm")
    assert "which is 8 m long" in Visitor(link.format("9 m")).text("stale")
    assert re.search(r"[Ll]oad 3\b", Visitor(link.format("25") + "&l3=impedance;2;50;2;-5").text("stale"))


@pytest.mark.slow
def test_the_optimiser_serves_each_of_the_designs_bands_as_its_weight_says():
    """One wire cannot be resonant on both 20 m and 17 m, so it goes to whichever counts."""
    link = "antenna=dipole&length=9m&bands=20m,17m&tab=optimise&aim-goal=swr&aim-vary=length%3D7m:11m"
    for weights, band, half_wave_m in ((("1", "0"), "20m", 10.575), (("0", "1"), "17m", 8.273)):
        visitor = Visitor(link).type("aim.weight.0", weights[0]).type("aim.weight.1", weights[1]).act("search")
        assert float(visitor.link["length"].removesuffix("m")) == pytest.approx(0.97 * half_wave_m, rel=0.01)
        assert visitor.value(f"band{band}.worst_swr") < 1.7 < visitor.value(f"before.band{band}.worst_swr")
    assert "above 0" in visitor.type("aim.weight.1", "0").text()


def test_of_two_neighbouring_bands_the_heavier_gets_the_lower_swr():
    link = "antenna=dipole&bands=13.8-14MHz;14.3-14.5MHz&z0=72&tab=optimise&aim-goal=swr&aim-vary=length"
    for weights, order in (("3;1", 1), ("1;3", -1)):
        visitor = Visitor(f"{link}&aim-weights={weights}").act("search")
        heavier, lighter = [
            visitor.value(f"band{key}.worst_swr") for key in ("13800000-14000000", "14300000-14500000")
        ][::order]
        assert heavier < lighter - 0.2


def test_what_is_to_be_built_has_the_full_wave_length():
    """A thin dipole is resonant about 3 % short of half a wave: nec2c has 10.24 m for 2 mm wire at 14.2 MHz."""
    visitor = Visitor("antenna=dipole&tab=build&step=sheet")
    assert 2 * visitor.value("cut1.length_m") == pytest.approx(10.24, abs=0.015) and visitor.link["length"] == "10.56m"
    assert "finds resonance at 10.56 m, but real wire is resonant at 10.24 m" in visitor.text()
    assert 2 * visitor.type("length", "9").value("cut1.length_m") == 9 and visitor.value("z_error_ohm") > 0
    assert visitor.act("cut").link["model"] == "mom" and visitor.value("x_in_ohm") == pytest.approx(0, abs=0.01)


@pytest.mark.slow
def test_a_dip_is_found_beyond_a_peak_of_impedance_and_a_band_that_it_cannot_cover_is_named():
    """The third wire should be about a quarter wave on 10 m. Downhill from its start lies only an SWR of 30."""
    wires = "w1=0;0;0;0;5;0&w2=0;0;0;0;3.5;-1&w3=0;0;0;0;2;-1.5&bands=20m,15m,10m"
    visitor = Visitor(TABLE + wires)
    for wire in "123":
        visitor.set(f"selected={wire}").act("variable")
    visitor.set("selected=").type("edit.operation", "mirror").act("operate")
    visitor.set("selected=1&end=1").act("use", "source").set("tab=optimise&aim-starts=1").act("search")
    assert lengths(visitor)[2] == pytest.approx(299.8 / 28.85 / 4, rel=0.03) and visitor.value("band15m.worst_swr") < 2
    assert re.findall(r"covers only part of (\d+ m)", visitor.text()) == ["10 m"]
