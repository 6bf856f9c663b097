"""The Wires place: templates, the tables, undo, and the remedies for faults."""

import base64
import re
import zlib

import numpy as np
import pytest

from dipolelab.inputs.templates import TEMPLATES
from dipolelab.inputs.wire_columns import TABLES
from dipolelab.inputs.wire_rows import model_of, rows_in, rows_of, texts_of
from dipolelab.physics.wires.antenna import Antenna, Load, Source, Span, TransmissionLine, TwoPort, Wire
from dipolelab.physics.wires.components import Capacitor, Coil, FixedImpedance, Insulation, Metal, Rational, Rlc, Trap
from dipolelab.physics.wires.node_gaps import node_gap
from page.visitor import Visitor

TABLE = "antenna=wires&template=table&freq=1m&tab=model"
DIPOLE = f"{TABLE}&w1=0;0;-0.25;0;0;0.25;0.25mm&s1=voltage;1;50;2"
NEC2C_OHM = 81.5 + 46.4j  # for that dipole


def impedance(visitor):
    return complex(visitor.value("r_in_ohm"), visitor.value("x_in_ohm"))


@pytest.mark.parametrize("name", TEMPLATES)
@pytest.mark.slow
def test_each_template_is_matched_and_stays_the_same_as_a_table(name):
    visitor = Visitor("antenna=wires").act("template", name)
    before = impedance(visitor)
    assert visitor.value("swr") < 2 and 'class="warnings"' not in visitor.screen["regions"]["results"]
    assert visitor.type("s1.size", "2").link["template"] == "table"
    assert impedance(Visitor(visitor.screen["link"])) == pytest.approx(before, rel=1e-6)


def test_every_kind_of_part_comes_back_from_the_rows():
    bare = Antenna((Wire((0, 0, 0), (0, 0, 4), 1e-3, (0.25,)), Wire((0, 0, 4), (2.5, 0, 4), 2e-3)), ())
    gap, other, junction = Span(0, 0.25, 0.5), Span(1, 0.5, 0.75), node_gap(bare, 0, True, 0.5)
    parts = [
        Coil(2e-6, 150), Capacitor(47e-12, 900), Trap(1e-6, 1e-10, 100, 7e6),
        FixedImpedance(5 - 30j), Rational((0, 1e-6), (1, 0, 1e-16)), Insulation(2.3, 3e-3),
        *(Rlc(5, 1e-6, 1e-9, parallel, spread) for parallel in (False, True) for spread in (False, True)),
    ]  # fmt: skip
    loads = (*(Load(other, part) for part in parts), *(Load(Span(i), Metal(3.7e7, 2)) for i in (0, 1)))
    line = TransmissionLine((gap, other), 450, 3.5, True, (0.01j, 0.5), 0.9, 0.02, 1e7)
    networks = (line, TwoPort((other, gap), 0.01, -0.02j, 0.03 + 0.04j))
    model = Antenna(bare.wires, (Source(junction, 2), Source(gap, current_a=0.5)), loads, networks=networks)
    rows = rows_of(model)
    assert {row.kind for listed in rows.values() for row in listed} == {k for kinds in TABLES.values() for k in kinds}

    def numbers(of):
        return [complex(n) for n in re.findall(r"(?<![\w.])-?\d[\d.]*(?:e-?\d+)?j?", repr(of))]

    back = model_of(rows_in(texts_of(rows)), {"freq": 7e6})
    assert [type(load.part) for load in back.loads] == [type(load.part) for load in loads]
    assert back.networks[0].crossed and [load.lumped for load in back.loads] == [load.lumped for load in loads]
    assert [n for n in numbers(back) if n] == pytest.approx([n for n in numbers(model) if n], rel=1e-9)


def test_a_load_in_the_gap_adds_its_impedance_and_takes_its_share():
    visitor = Visitor(DIPOLE)
    bare = impedance(visitor)
    assert abs(bare - NEC2C_OHM) < 1
    visitor.act("add", "l").type("l1.kind", "impedance").type("l1.impedance_ohm", "20 − j46,5")
    assert impedance(visitor) == pytest.approx(bare + 20 - 46.5j, rel=1e-6)
    assert visitor.value("efficiency") == pytest.approx(bare.real / (bare.real + 20), rel=1e-3)


def test_a_bad_cell_is_marked_and_keeps_the_table_and_the_last_result():
    visitor = Visitor(DIPOLE)
    before = impedance(visitor)
    visitor.type("w1.z2", "7 MHz")
    assert "Wire 1, End z: That is a frequency" in visitor.text("stale") and impedance(visitor) == before
    assert re.search(r'value="7 MHz"[^>]*name="w1.z2" aria-invalid="true"', visitor.screen["regions"]["results"])
    assert "no such wire" in visitor.type("w1.z2", "0.25λ").type("s1.wire", "3").text("stale")


def test_deleting_a_wire_takes_its_parts_and_undo_brings_them_back():
    visitor = Visitor(f"{TABLE}&w1=1;0;-0.2;1;0;0.2&w2=0;0;-0.25;0;0;0.25;0.25mm&s1=voltage;2&l1=coil;1")
    first = visitor.link
    for text in ("1", "1.", "1.5"):
        visitor.type("w1.x1", text)
    visitor.act("delete", "w1")
    assert "l1" not in visitor.link and abs(impedance(visitor) - NEC2C_OHM) < 1
    assert visitor.set("tab=patterns").act("undo").link["w1"].startswith("1.5m;")
    assert visitor.act("undo").link == first | {"tab": "patterns", "rows": "w1"}
    assert 'data-action="undo" disabled' in visitor.screen["regions"]["form"]
    assert "w2" not in visitor.act("redo").act("redo").link


MAST = f"{TABLE}&ground=perfect&s1=voltage;1;1;2&w1=0;0;"


@pytest.mark.parametrize(
    ("link", "words"),
    [
        (f"{DIPOLE}&w2=-0.1;0;0.1;0.1;0;0.1", "touch but are solved as not joined"),
        (f"{DIPOLE}&w2=0;0;0.1;0;0;0.2", "run inside each other"),
        (f"{DIPOLE}&w2=0.0012;0;0.25;0.2;0;0.25;0.25mm", "miss each other"),
        (f"{DIPOLE}&w2=1;1;1;1;1;1", "starts and ends at the same point"),
        (f"{DIPOLE}&w2=1;0;0;1;0;0.5;50mm", "thick for this wavelength"),
        (DIPOLE.replace("1;50;2", "1;1;2"), "at the free end"),
        (f"{MAST}-0.05;0;0;0.25", "below the ground"),
        (f"{MAST}0.0015;0;0;0.25;0.5mm", "above the ground and is not joined"),
        (f"{MAST}0;0;0;0.25&feet=open", "touches the ground but is not joined"),
    ],
)
def test_a_fault_is_marked_in_the_drawing_and_its_button_mends_it(link, words):
    visitor = Visitor(link)
    assert words in visitor.text() and 'r="11" class="fault"' in visitor.screen["regions"]["results"]
    visitor.act("mend", "0")
    assert 'class="fault"' not in visitor.screen["regions"]["results"] and visitor.text("stale") == ""


def test_a_long_table_is_shown_a_page_at_a_time():
    link = DIPOLE + "".join(f"&w{n}={n};0;0;{n};0;0.1" for n in range(2, 26))
    assert 'name="w21.x1"' not in Visitor(link).screen["regions"]["results"]
    assert 'name="w25.x1"' in Visitor(f"{link}&rows=w21").screen["regions"]["results"]


def test_the_film_shows_a_wave_going_outwards_at_the_speed_of_light():
    results = Visitor(DIPOLE.replace("tab=model", "tab=field")).screen["regions"]["results"]
    png = base64.b64decode(re.search(r"base64,([^\"]+)", results)[1])
    pixels = np.frombuffer(zlib.decompress(png[png.index(b"IDAT") + 4 : -16]), np.uint8).reshape(24, 56, 113)
    ray = pixels[:, 28, 80:] - 127.0  # broadside, from 1 λ to 2.5 λ; the picture is 5 λ wide
    phase = np.unwrap(np.angle(np.fft.fft(ray, axis=0)[1]))
    assert np.diff(phase).mean() == pytest.approx(-2 * np.pi * 5 / 112, rel=0.03)


@pytest.mark.parametrize("text", ["50 − j25", "50-25j", "-J25+50", " 5e1 - j 2,5e1"])
def test_a_complex_cell_is_read_as_people_write_it(text):
    assert (
        model_of(rows_in({"w1": "0;0;0;0;0;1", "l1": f"impedance;1;50;2;{text}"}), {"freq": 1e6})
        .loads[0]
        .part.impedance_ohm
        == 50 - 25j
    )


@pytest.mark.parametrize("text", ["50 j25", "1,200", "5+5", "j1+j2", "nan", ""])
def test_a_complex_cell_that_may_mean_something_else_is_refused(text):
    assert Visitor(f"{DIPOLE}&l1=impedance;1;50;2").type("l1.impedance_ohm", text).text("stale")


def test_a_metal_at_the_end_of_a_wire_still_covers_its_whole_width():
    assert model_of(rows_in({"w1": "0;0;0;0;0;1", "l1": "metal;;100%;100%"}), {"freq": 1e6}).loads[0].span == Span(
        0, 0, 1
    )


def test_a_cell_in_wavelengths_takes_any_spelling():
    assert model_of(rows_in({"w1": "0;0;0;0;0;0.5 Lambda"}), {"freq": 299_792_458}).wires[0].length_m == 0.5


def test_undo_passes_over_what_was_only_looked_at():
    visitor = Visitor(DIPOLE).type("z0", "75").set("tab=build&step=coil").act("undo")
    assert "z0" not in visitor.link and visitor.link["step"] == "coil"


MAST = "antenna=wires&template=table&freq=1.83MHz&ground=perfect&w1=0;0;0;0;0;5;1mm&s1=voltage;1;1;2&tab=feeder"


def test_a_tuned_mast_has_the_band_of_a_series_circuit():
    visitor = Visitor(f"{MAST}&tuning=series&parts=rated&z0=12ohm")
    assert 190 < visitor.value("q") < 200  # nearly all the loss is in the coil, whose Q is 200
    assert visitor.value("swr_bandwidth_hz") == pytest.approx(1.83e6 / visitor.value("q") / 2**0.5, rel=0.02)


def test_q_is_the_antennas_however_lossy_the_cable():
    assert Visitor(f"{MAST}&cable=rg-174&cable-length=200").value("q") == pytest.approx(
        Visitor(MAST).value("q"), rel=0.01
    )


def test_the_build_sheet_lists_the_wires_to_cut():
    assert "10.250 m 2 2 mm" in Visitor("antenna=wires&length=20.5m&tab=build&step=sheet").text()


def test_an_exported_deck_keeps_its_main_source_and_names_the_feeder_left_out():
    visitor = Visitor(f"{TABLE}&w1=0;0;0;0;0;0.5;1mm&s1=voltage;1;50;2;0V&s2=voltage;1;25;2&z0=300").act(
        "export", "nec"
    )
    assert "300 Ω" in visitor.text("notices")
    opened = Visitor().open_file("a.nec", visitor.effects[-1]["text"].encode())
    assert opened.value("r_in_ohm") == pytest.approx(visitor.value("r_in_ohm"), rel=0.01)
