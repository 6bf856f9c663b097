"""Editing wires in the drawing: by pointer, by keyboard, and by the fields beside it."""

import math

import numpy as np
import pytest

from page.draughtsman import Draughtsman

TABLE = "antenna=wires&template=table&freq=14.2MHz&tab=model"
VEE = f"{TABLE}&w1=0;-5;8;0;0;10&w2=0;0;10;0;5;8&s1=voltage;1;100%25;4%25"
DIPOLE = f"{TABLE}&v1=arm;5m&w1=0;-arm;10;0;arm;10&s1=voltage;1;50;2"


def ends(drawer):
    return drawer.antenna.ends_m.round(6).tolist()


def test_joined_ends_move_together_and_the_result_follows_before_the_pointer_is_released():
    drawer = Draughtsman(f"{VEE}&grid=0.5m")
    before = drawer.impedance
    drawer.drag((0, 0, 10), (0, 0.1, 9.6), (0, 1.05, 9.05), last=None)
    assert ends(drawer) == [[[0, -5, 8], [0, 1, 9]], [[0, 1, 9], [0, 5, 8]]]
    assert drawer.impedance == Draughtsman(drawer.screen["link"]).impedance != before
    drawer.point("up", drawer.pixel((0, 1.05, 9.05)))
    assert drawer.act("undo").impedance == before and ends(drawer.act("redo"))[0][1] == [0, 1, 9]


def test_a_joint_comes_apart_if_that_is_asked_for():
    drawer = Draughtsman(f"{VEE}&grid=0.5m&joints=loose&selected=2").drag((0, 0, 10), (0, 1, 9))
    assert ends(drawer) == [[[0, -5, 8], [0, 0, 10]], [[0, 1, 9], [0, 5, 8]]]


def test_an_end_snaps_to_another_end_and_to_the_ground():
    drawer = Draughtsman(f"{VEE}&w3=0;-1.234;3.21;0;2;3&ground=perfect").drag((0, -5, 8), (0, -1.3, 3.3))
    assert ends(drawer)[0][0] == [0, -1.234, 3.21]
    assert ends(drawer.drag((0, 5, 8), (0, 5, 0.15)))[1][1] == [0, 5, 0]


def test_an_impossible_drag_says_why_and_keeps_the_last_place_that_was_possible():
    drawer = Draughtsman(f"{VEE}&ground=perfect&grid=1m").drag((0, 5, 8), (0, 5, 3), (0, 5, -1))
    assert "below the ground" in drawer.text() and ends(drawer)[1][1] == [0, 5, 3] and drawer.text("stale") == ""
    assert "starts and ends at the same point" in drawer.drag((0, 5, 3), (0, 0, 10)).text()


@pytest.mark.parametrize("way", ["cancel", "Escape"])
def test_a_drag_can_be_given_up(way):
    drawer = Draughtsman(VEE).drag((0, 5, 8), (0, 4, 9), last="cancel" if way == "cancel" else None)
    assert ends(drawer.press("Escape"))[1][1] == [0, 5, 8]


def test_a_dragged_cell_keeps_its_variable():
    drawer = Draughtsman(f"{DIPOLE}&grid=0.25m").drag((0, 5, 10), (0, 4.2, 10)).drag((0, 4.25, 10), (0, 4.5, 10))
    assert drawer.link["w1"].split(";")[4] == "arm-0.5m"
    assert ends(drawer.type("sy-arm", "6")) == [[[0, -6, 10], [0, 5.5, 10]]]


def test_dragging_a_wire_stretches_its_neighbour():
    drawer = Draughtsman(f"{VEE}&grid=0.5m").drag((0, 2.5, 9), (0, 3, 8))
    assert ends(drawer) == [[[0, -5, 8], [0, 0.5, 9]], [[0, 0.5, 9], [0, 5.5, 7]]] and drawer.link["selected"] == "2"


@pytest.mark.parametrize(("view", "to"), [("plan", [2, 4, 8]), ("side", [2, 5, 7]), ("3d", [2, 4, 8])])
def test_a_drag_leaves_the_coordinate_that_the_view_does_not_show(view, to):
    drawer = Draughtsman(f"{VEE}&grid=1m&view={view}&selected=2")
    assert ends(drawer.drag((0, 5, 8), to))[1][1] == to


def test_the_drawing_and_the_table_show_one_selection():
    drawer = Draughtsman(VEE).tap((0, 2.5, 9))
    assert 'aria-pressed="true" aria-label="Wire 2"' in drawer.screen["regions"]["results"]
    assert drawer.tap((0, -2.5, 9), adds=True).link["selected"] == "1,2"
    assert "selected" not in drawer.tap((0, 0, 8)).link
    assert drawer.type("w1.y1", "-4").link["selected"] == "1"


def test_splitting_a_wire_changes_nothing_electrically():
    link = f"{DIPOLE}&l1=coil;1;80;2;2uH&l2=insulation;1;40;60;3;2mm&l3=metal&tool=split"
    drawer = Draughtsman(link)
    before = drawer.impedance
    assert len(ends(drawer.tap((0, 1.5, 10)))) == 2 and drawer.impedance == pytest.approx(before, rel=1e-3)


def test_parts_are_placed_moved_and_deleted_by_pointing():
    drawer = Draughtsman(f"{DIPOLE}&tool=load").tap((0, 2.5, 10))
    assert drawer.link["l1"].startswith("coil;1;75%") and "tool" not in drawer.link
    assert drawer.drag((0, 0, 10), (0, -2, 10.1)).link["s1"].startswith("voltage;1;30%")
    assert "l1" not in drawer.set("tool=delete").tap((0, 2.5, 10)).link
    assert "no wire there" in drawer.tap((0, 2.5, 11)).text()
    assert "Draw the first wire" in drawer.tap((0, 4, 10)).text() and "s1" not in drawer.link


def test_a_fan_dipole_from_an_empty_table():
    drawer = Draughtsman("antenna=wires&freq=7.1MHz").act("template", "table").set("grid=0.1m")
    drawer.drag((0, 0, 0), (0, 10.1, 0)).drag((0, 0, 0), (0, 5, -1.5)).press("Escape")
    drawer.fill("operate", operation="mirror").set("tool=source").tap((0, 0.02, 0)).set("tab=bands&bands=40m,20m")
    assert len(drawer.antenna.wires) == 5  # the source has a short wire of its own, which joins the two sides
    assert drawer.value("band40m.swr") < 2 and drawer.value("band20m.swr") < 3


def test_a_moxon_from_an_empty_table_by_tapping():
    drawer = Draughtsman("antenna=wires&freq=14.2MHz").act("template", "table").set("view=plan&grid=0.05m")
    drawer.act("key", "+").tap((0, 0, 0), (0, 3.85, 0), (-1.1, 3.85, 0), (-1.1, 3.85, 0)).press("Escape")
    drawer.set("tool=wire").tap((-2.65, 0, 0), (-2.65, 3.85, 0), (-2, 3.85, 0)).press("Escape", "Escape")
    drawer.set("selected=4").fill("aim", length="1.4").set("selected=").fill("operate", operation="mirror")
    drawer.set("tool=source").tap((0, 0, 0))
    assert drawer.value("swr") < 1.5 and drawer.value("front_to_back_db") > 20


def test_everything_has_a_way_by_keyboard():
    drawer = (
        Draughtsman(f"{VEE}&grid=0.1m").press("PageUp", "Enter", "Enter", "ArrowRight").press("ArrowDown", shifted=True)
    )
    assert ends(drawer)[1] == [[0, 0, 10], [0, 5.1, 7.5]]
    assert drawer.act("use", "load").link["l1"].startswith("coil;2;100%")
    assert len(ends(drawer.act("use", "split"))) == 3
    assert len(ends(drawer.press("Delete"))) == 1 and drawer.link["s1"]


def test_a_wire_is_set_by_its_length_and_angles():
    drawer = Draughtsman(f"{DIPOLE}&w2=0;arm;10;0;arm;9&selected=2").fill(
        "aim", length="arm/2", azimuth=0, elevation=-30
    )
    assert ends(drawer.type("sy-arm", "4"))[1] == [[0, 4, 10], [round(math.sqrt(3), 6), 4, 9]]
    assert "Length: That is a frequency" in drawer.fill("aim", length="7 MHz").text()


@pytest.mark.parametrize(
    ("fields", "count", "last"),
    [
        ({"operation": "move", "dx": "1 ft", "dz": "-arm"}, 1, [[0.3048, -6, 4], [0.3048, 6, 4]]),
        ({"operation": "turn"}, 1, [[6, 0, 10], [-6, 0, 10]]),
        ({"operation": "turn", "axis": "x", "about": "start"}, 1, [[0, -6, 10], [0, -6, 22]]),
        ({"operation": "scale", "factor": "0,5"}, 1, [[0, -3, 10], [0, 3, 10]]),
        ({"operation": "copy", "dx": "arm/3", "copies": 2}, 3, [[4, -6, 10], [4, 6, 10]]),
        ({"operation": "radials", "count": 4}, 4, [[0, -6, 10], [12, -6, 10]]),
        ({"operation": "mirror", "original": "moved"}, 1, [[0, 6, 10], [0, -6, 10]]),
    ],
)
def test_an_operation_keeps_the_variables(fields, count, last):
    found = ends(Draughtsman(DIPOLE).fill("operate", **fields).type("sy-arm", "6"))
    assert (len(found), found[-1]) == (count, last)


def test_a_copy_takes_its_loads_and_never_lies_on_its_original():
    drawer = Draughtsman(f"{TABLE}&w1=0;0;0;0;5;0&s1=voltage;1;0;4&l1=coil;1;60;2;1uH").fill(
        "operate", operation="mirror"
    )
    assert drawer.link["l2"].startswith("coil;2;60") and "s2" not in drawer.link
    assert "already there" in drawer.act("operate").text() and len(ends(drawer)) == 2


@pytest.mark.parametrize(
    "link",
    [
        f"{DIPOLE}&sy-arm=4.8m&v2=n;2&v3=c;30pF&w2=1;-arm%2B1ft;10;1;n*2;10;2mm&w3=2;0;10;2;0.1wl;10&l1=capacitor;2;50;2;c"
        "&l2=trap;1;20;2;2uH;30pF;100;14MHz&n1=line;2;25;2;3;50;5;300;arm/2",
        "antenna=wires&template=five-eighths&tab=model",
    ],
)
def test_a_model_that_is_scaled_to_another_frequency_keeps_its_impedance(link):
    drawer = Draughtsman(link)
    before, template = drawer.impedance, drawer.link["template"]
    drawer.fill("operate", operation="frequency", frequency="50 MHz")
    assert (drawer.link["freq"], drawer.link["template"]) == ("50MHz", template)
    assert drawer.impedance == pytest.approx(before, rel=1e-4)


def test_a_bad_cell_stops_a_drag_and_loses_nothing():
    drawer = Draughtsman(VEE).type("w1.y1", "five")
    link = drawer.link
    assert "no variable named “five”" in drawer.drag((0, 5, 8), (0, 4, 9)).text() and drawer.link == link


def test_the_view_stands_still_under_a_drag_and_turns_in_three_dimensions():
    drawer = Draughtsman(f"{VEE}&view=3d")
    place = drawer.pixel((0, 5, 8))
    drawer.drag((0, -5, 8), (0, -3, 8))
    assert drawer.pixel((0, 5, 8)) == place
    drawer.point("down", {"x": 5, "y": 5}).point("move", {"x": 80, "y": 5}).point("up", {"x": 80, "y": 5})
    assert not np.allclose(list(drawer.pixel((0, 5, 8)).values()), list(place.values()))
