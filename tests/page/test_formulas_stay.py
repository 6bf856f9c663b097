"""No edit turns a formula into a number without saying so."""

import math

import pytest

from dipolelab.language import language
from page.draughtsman import Draughtsman

TABLE = "antenna=wires&template=table&tab=model&v1=arm;5m&v2=droop;30deg&s1=voltage;1;50%25&selected=1&view=side"
UPRIGHT = f"{TABLE}&w1=0;0;1;0;0;6;1mm"
SLOPING = f"{TABLE}&w1=0;0;1;arm*cos(droop);0;1%2Barm*sin(droop);1mm"


def step_of(visitor):
    wire = visitor.antenna.wires[0]
    return [end - start for start, end in zip(wire.start, wire.end, strict=True)]


def towards(length, azimuth_deg, elevation_deg):
    level = length * math.cos(math.radians(elevation_deg))
    x, y = (level * function(math.radians(azimuth_deg)) for function in (math.cos, math.sin))
    return pytest.approx([x, y, length * math.sin(math.radians(elevation_deg))], abs=1e-6)


def test_a_length_that_is_a_variable_outlasts_new_angles_and_a_reload():
    visitor = Draughtsman(UPRIGHT).fill("aim", length="arm").fill("aim", elevation="20")
    visitor = Draughtsman(visitor.screen["link"])
    assert 'value="arm"' in visitor.screen["regions"]["results"].partition('name="edit.length"')[0][-120:]
    assert step_of(visitor.fill("aim", azimuth="40").type("sy-arm", "7m")) == towards(7, 40, 20)


def test_an_angle_may_be_a_variable_too():
    visitor = Draughtsman(UPRIGHT).fill("aim", elevation="90-droop").fill("aim", length="arm+1m", azimuth="2*droop")
    assert step_of(visitor.type("sy-arm", "3m").type("sy-droop", "20deg")) == towards(4, 40, 70)


def test_formulas_that_the_fields_do_not_show_are_turned_and_stretched_with_the_wire():
    visitor = Draughtsman(SLOPING).fill("aim", elevation="40", length="10")
    assert step_of(visitor) == towards(10, 0, 40) and "no longer" not in visitor.text()
    assert step_of(visitor.type("sy-arm", "4m").type("sy-droop", "35deg")) == towards(8, 0, 45)


@pytest.mark.parametrize(
    ("link", "change", "told"),
    [
        (SLOPING, lambda it: it.fill("aim", length="2*arm"), "Wire 1 no longer follows droop"),
        (f"{TABLE}&w1=0;0;0;0;0;arm;1mm", lambda it: it.fill("aim", length="4"), "Wire 1 no longer follows arm"),
        (UPRIGHT, lambda it: it.fill("operate", operation="turn", angle="droop"), "present value of “droop”"),
        (f"{UPRIGHT}&v3=tap;30%25&l1=coil;1;tap", lambda it: it.act("use", "split"), "Load 1 no longer follows tap"),
        (
            f"{SLOPING}&w2=8;0;0;8;0;6;1mm",
            lambda it: it.drag((4.33, 0, 3.5), (8, 0, 6)),
            "Wire 1 no longer follows arm",
        ),
        (SLOPING, lambda it: it.act("delete", "v1"), "Wherever arm was used, 5m now stands"),
        (
            f"{TABLE}&w1=0;0;0;0;0;arm;1mm&w2=0;0;arm%2B5mm;0;0;9;1mm",
            lambda it: it.act("mend", "0"),
            "no longer follows",
        ),
    ],
)
def test_a_formula_that_has_to_go_is_named(link, change, told):
    visitor = change(Draughtsman(link))
    assert told in visitor.text() + visitor.text("notices")


def test_moving_and_splitting_a_wire_keep_its_formulas_and_say_nothing():
    visitor = Draughtsman(f"{SLOPING}&l1=metal;1&v3=coil;2uH&l2=coil;1;80%25;2%25;coil").press("ArrowUp")
    assert "no longer" not in visitor.text() + visitor.act("use", "split").text()
    assert all("arm" in visitor.link[wire] for wire in ("w1", "w2"))


def test_the_notice_of_what_a_table_cannot_hold_outlasts_the_next_key():
    deck = b"GW 1 9 0 0 -5 0 0 5 0.001\nGE 0\nEX 0 1 5 0 1\nFR 0 1 0 0 14\nNE 0 1 1 1 3 0 0"
    visitor = Draughtsman().open_file("deck.nec", deck).set("tab=model").type("w1.z2", "4").type("w1.z2", "4.5")
    assert visitor.text("notices").count(language("en")("wires.points_left_out")) == 1
    assert visitor.type("freq", "15").text("notices") == ""
