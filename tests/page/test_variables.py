"""Tables whose cells are expressions: their sliders, their errors, and their export."""

import math

import pytest

from dipolelab.formats.nec import read_deck
from dipolelab.inputs.templates import TEMPLATES
from dipolelab.inputs.variables import Scope
from dipolelab.inputs.wire_rows import model_of, rows_in
from page.draughtsman import Draughtsman

TABLE = "antenna=wires&template=table&freq=14.2MHz&tab=model"
DIPOLE = f"{TABLE}&v1=arm;5m&v2=h;2*arm&w1=0;-arm;h;0;arm;h&s1=voltage;1;50;2"


@pytest.mark.parametrize(
    ("text", "metres"),
    [
        ("a + 5 cm", 2.05),
        ("A − 1ft", 2 - 0.3048),
        ("0,5·a", 1),
        ("a*sin(tilt)", 1),
        ("a*cos(2*30°)", 1),
        ("λ/4 + a", 27),
        ("0.25wl - max(a, 3)", 22),
        ("-a^2", -4),
        ("a*share", 0.5),
    ],
)
def test_a_cell_is_read_as_people_write_formulas(text, metres):
    rows = rows_in({"v1": "a;200cm", "v2": "tilt;30deg", "v3": "share;25%", "w1": f"0;0;0;1;0;{text}"})
    assert model_of(rows, {"freq": 2.99792458e6}).wires[0].end[2] == pytest.approx(metres)


def test_a_formula_with_no_unit_is_in_the_columns_own():
    rows = rows_in({"v1": "n;3", "v2": "r;2mm", "w1": "0;0;0;1;0;0;n/2", "w2": "0;0;1;1;0;1;r/2"})
    assert [wire.radius_m for wire in model_of(rows, {"freq": 1e6}).wires] == pytest.approx([0.0015, 0.001])


@pytest.mark.parametrize(
    ("cell", "text", "words"),
    [
        ("w1.y2", "arms", "no variable named “arms”"),
        ("w1.y2", "2 arm", "arm"),
        ("w1.y2", "(arm", "neither a number nor a formula"),
        ("w1.y2", "arm/(h-10)", "no finite value"),
        ("w1.radius", "-arm", "Wire 1"),
        ("v1.value", "h/2", "no variable named “h”"),
        ("v2.name", "arm", "already a variable"),
        ("v2.name", "sin", "cannot be a name"),
        ("v2.name", "<b>", "cannot be a name"),
    ],
)
def test_a_bad_formula_says_why_and_keeps_the_last_result(cell, text, words):
    drawer = Draughtsman(DIPOLE)
    before = drawer.impedance
    assert (
        words in drawer.type(cell, text).text("results" if cell.endswith("name") else "stale")
        and drawer.impedance == before
    )
    assert f'name="{cell}" aria-invalid="true"' in drawer.screen["regions"]["results"]


def test_a_variable_has_a_slider_that_outlives_other_edits_and_serves_the_optimiser():
    drawer = Draughtsman(DIPOLE).do({"kind": "slide", "name": "sy-arm", "position": math.log10(4.5)}).type("w1.x1", "0")
    assert drawer.antenna.wires[0].end == (0, 4.5, 9) and 'data-slides="sy-h"' not in drawer.screen["regions"]["form"]
    drawer.set("vary=sy-arm&vary-high=5.5m&goal=resonance").act("optimise")
    assert abs(drawer.impedance.imag) < 0.5 and drawer.antenna.wires[0].length_m == pytest.approx(10.27, abs=0.05)


def test_a_deleted_variable_leaves_its_value():
    drawer = Draughtsman(f"{DIPOLE}&sy-arm=4m").act("delete", "v1")
    assert drawer.antenna.wires[0].start == (0, -4, 8) and "sy-arm" not in drawer.link


def test_an_edited_template_keeps_its_sliders_and_what_was_being_varied():
    drawer = Draughtsman("antenna=wires&template=inverted-v&length=20m&vary=length&tab=model").type("w1.x1", "1")
    assert (drawer.link["template"], drawer.link["vary"]) == ("table", "sy-length")
    assert "Whole length (length)" in drawer.text("form")
    assert drawer.type("sy-apex", "180").antenna.wires[1].end == pytest.approx((0, 10, 12))


def test_a_remedy_keeps_the_formulas_that_it_need_not_touch():
    drawer = Draughtsman(f"{DIPOLE}&w2=1;0;0;1;0;5;900mm").act("mend", "0")
    assert drawer.link["w1"].startswith("0;-arm;h") and drawer.antenna.wires[1].radius_m < 0.9


@pytest.mark.parametrize("name", ["inverted-v", "trap-dipole", "moxon", "g5rv", "loop"])
@pytest.mark.slow
def test_an_exported_deck_follows_its_symbols_as_the_table_does(name):
    drawer = Draughtsman(f"antenna=wires&template={name}&ground=none&tab=model").type("s1.size", "1")
    if name == "g5rv":
        drawer.type("n1.loss_db_per_m", "0")
    text = drawer.act("export", "nec").effects[-1]["text"]
    sliders = {p.name.replace("-", "_"): p for p in TEMPLATES[name].parameters if not p.is_whole}
    written = read_deck(text).symbols
    assert written.keys() == sliders.keys()
    changes = {key: 1.02 * value for key, value in written.items() if key != "radius"}
    for key, value in changes.items():
        drawer.type(f"sy-{key}", f"{value} {sliders[key].dimension}")
    opened = Draughtsman().open_file("a.nec", text.encode())
    for key, value in changes.items():
        opened.type(f"sy-{key}", str(value))
    assert opened.impedance == pytest.approx(drawer.impedance, rel=0.01)
    assert "SY" not in drawer.act("export", "plain").effects[-1]["text"]


@pytest.mark.parametrize(("text", "metres"), [("3/8in", 0.009525), ("16ft+1/2ft", 5.0292), ("10m/4m", 2.5)])
def test_a_fraction_before_a_unit_is_one_length(text, metres):
    assert Scope().evaluate(text) == pytest.approx(metres)
