"""The place, driven as the browser drives it."""

import html
import re

import pytest

from dipolelab.inputs.link import read_link
from dipolelab.learn.course import OTHER_PAGES, course
from dipolelab.learn.live import FIGURES
from dipolelab.page.learn.names import CONTROLS
from page.visitor import Visitor

# Variant 1 of dipole-rho: 2l = 36.9 m and a diameter of 4 mm, so ρ = 120 (ln 18450 − 1) = 1059 Ω.
RHO = "learn=dipole-rho"
_PROPER_NAMES = {"Dipole", "Lab", "Python", "PNG", "SVG", "CSV", "Excel", "Moodle", "SCORM", "XML"}
_NOT_ENGLISH = _PROPER_NAMES | {"sin", "cos", "ctg", "max"}


def answer(visitor, text):
    return visitor.type("answer", text).act("check")


def words(visitor):
    """All that is read or heard, apart from formulas and the glossary's other language."""
    markup = re.sub(
        r'<span class="math".*?</span>', "", "".join(visitor.screen["regions"][r] for r in ("form", "results"))
    )
    markup = re.sub(r"<dd lang=.*?</dd>", "", markup)
    return html.unescape(re.sub(r"<[^>]+>", " ", markup) + " ".join(re.findall(r'aria-label="([^"]*)"', markup)))


@pytest.mark.parametrize("page", [*OTHER_PAGES, *course().lessons, *course().exercises])
@pytest.mark.slow
def test_every_page_is_wholly_in_its_language(page):
    visitor = Visitor(f"learn={page}&variants=2")
    if lesson := course().lessons.get(page):
        for prediction in lesson.predictions:
            visitor.act("predict", f"{page}/{prediction.id}/1")
    pages = {"en": words(visitor), "ru": words(visitor.set("lang=ru"))}
    for action in ("hint", "give-up") if page in course().exercises else ():
        pages["ru"] += words(visitor.set("lang=ru").act(action))
        pages["en"] += words(visitor.set("lang=en"))
    assert visitor.text("stale") == visitor.text("notices") == ""
    assert re.findall("[а-яё]+", pages["en"], re.I) == []
    assert set(re.findall("[A-Za-z]{3,}", pages["ru"])) <= _NOT_ENGLISH


@pytest.mark.parametrize("name", course().lessons)
def test_a_figure_draws_at_both_ends_of_every_slider_and_opens_in_the_calculator(name):
    figure = course().lessons[name].figure
    visitor = Visitor(f"learn={name}" + "&top=t" * (name == "vertical"))
    for end in (-99, 99):
        for control in (control for control in figure.controls if hasattr(control, "slider")):
            visitor.do({"kind": "slide", "name": control.name, "position": end})
            assert visitor.text("stale") == "" and "live-figure stale" not in visitor.screen["regions"]["results"]
    calculator = Visitor(html.unescape(re.search(r'href="#([^"]+)"', visitor.screen["regions"]["results"])[1]))
    assert calculator.text("stale") == calculator.text("notices") == ""
    assert calculator.link.items() >= {n: t for n, t in visitor.link.items() if n in figure.start}.items()


def test_the_link_admits_every_control():
    assert {control.name for figure in FIGURES.values() for control in figure.controls} | {"table"} == set(CONTROLS)


def test_a_prediction_sets_the_figure_up_and_then_tells():
    visitor = Visitor("learn=radiation")
    assert "It falls to 105" not in visitor.text()
    visitor.act("predict", "radiation/longer/1")
    assert visitor.value("r_rad_loop_ohm") == pytest.approx(199.09, abs=0.01)
    assert "It goes otherwise: It falls by about half It falls to 105 Ω" in visitor.text()
    assert "Lesson complete" in visitor.text()


def test_a_bad_entry_marks_its_field_and_greys_the_figure():
    results = Visitor("learn=radiation").type("length", "3 pF").screen["regions"]["results"]
    assert 'aria-invalid="true"' in results and "That is a capacitance" in results and "live-figure stale" in results


def test_the_mistake_then_the_hint_then_the_solution():
    visitor = answer(Visitor(RHO), "976")
    assert "Diameter and radius are mixed up" in visitor.text() and "in the same unit" in visitor.text()
    assert "1059" not in visitor.text()
    assert "Answer: 1059 Ω" in visitor.act("give-up").text()


def test_an_unreadable_answer_stays_and_costs_no_try():
    visitor = answer(Visitor(RHO), "1059 <pF>")
    assert "is not a known unit" in visitor.text() and 'value="1059 &lt;pF&gt;"' in visitor.screen["regions"]["results"]
    assert "Tries: 1. Marks: 100 %" in answer(visitor, "1,06 kohm").text()
    assert "answer" not in visitor.link


def test_a_design_task_is_answered_with_its_control():
    # Variant 1: 562 Ω · cot(2π · 61.24 m / 653.1 m) = 841 Ω, which is 292 µH at 459 kHz.
    visitor = Visitor("learn=tune-mast").type("coil", "250").act("check")
    assert "Set it higher" in visitor.text() and visitor.value("x_circuit_ohm") == pytest.approx(-120, abs=1)
    assert "Marks: 80 %" in visitor.type("coil", "292").act("check").text()


def test_each_variant_keeps_its_own_answers():
    visitor = answer(Visitor(RHO), "1059").type("variant", "2")
    assert "Right." not in visitor.text()
    later = Visitor(RHO, stores=answer(visitor, "5").stores)
    assert "Variant 2" in later.text() and "Answer given: 5 Ω" in later.text()
    assert "Right." in later.type("variant", "1").text()


def test_progress_goes_through_a_file_and_what_it_displaces_comes_back():
    first = answer(Visitor(RHO), "1059").set("learn=report").type("student", "<b>Аня</b>").act("export")
    saved = first.effects[-1]["text"].encode("utf-16")
    second = Visitor("learn=report").type("student", "Boris").do({"kind": "open", "link": "antenna=dipole"})
    second.open_file("progress.json", saved)
    assert "Student <b>Аня</b> Variant 1 Progress 1 of 43 done" in second.text()
    assert "Student Boris" in second.act("bring-back").text()
    assert "cut off" in second.open_file("cut.json", saved[:200]).text("notices") and "Boris" in second.text()
    assert "Boris" not in second.act("restart").text() and "Boris" in second.act("bring-back").text()


def test_a_store_that_cannot_be_read_is_kept_aside():
    visitor = Visitor(RHO, stores={"learn": '{"format":"dipolelab-progress","version":3,"vari'})
    assert "cut off" in visitor.text("notices")
    assert '"vari' in answer(visitor, "1059").stores["learn-unread"]


def test_an_assignment_link_gives_the_student_just_that_work():
    lecturer = Visitor("learn=lecturer&variant=5&lang=ru").type("lessons", "radiation").type("exercises", "dipole-rho")
    link = lecturer.type("pass", "50").act("copy-assignment").effects[-1]["link"]
    expected = {"learn": "contents", "lessons": "radiation", "exercises": "dipole-rho", "pass": "50", "lang": "ru"}
    assert read_link(link)[0] == expected
    student = Visitor(link)
    assert "Волновое сопротивление" in student.text() and "Настройте мачту" not in student.text()
    assert "Итог зачтено (проходной балл 50 %)" in answer(student.set(RHO), "1059").set("learn=report").text()


def test_variants_are_printed_apart_from_their_key():
    visitor = Visitor("learn=sheets&exercises=dipole-rho&variants=3")
    assert re.findall(r"Variant (\d+)", visitor.text()) == ["1", "2", "3"]
    assert "36.9 m" in visitor.text() and "1059" not in visitor.text()
    assert "Characteristic impedance 1059 Ω ± 2 %" in visitor.set("learn=key").text()


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        ("learn=nothing", "no lesson, exercise or page called “nothing”"),
        (f"{RHO}&variant=1.5", "whole number"),
        ("learn=contents&exercises=dipole-rho,nothing", "“nothing” is not one of"),
        ("learn=sheets&variants=5000", "outside the limits"),
    ],
)
def test_a_bad_link_says_why(link, cause):
    assert cause in Visitor(link).text("stale")
