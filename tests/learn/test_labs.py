"""Lab works: done through the calculator as a student does them, marked, kept, and handed to an LMS."""

import html
import json
import random
import re
import zlib

import pytest

from dipolelab.inputs.link import write_link
from dipolelab.learn.assignment import Assignment, read_assignment
from dipolelab.learn.attempts import merged
from dipolelab.learn.course import course
from dipolelab.learn.exercises import EXERCISES
from dipolelab.learn.labs import LABS
from dipolelab.learn.labs.key import right_entries
from dipolelab.learn.marks import marks
from dipolelab.learn.progress import MOST_NAME, LabRecord, Progress, Record, read_progress, write_progress, write_resume
from dipolelab.physics.numerics.steps import finish
from page.visitor import Visitor

every_lab = pytest.mark.parametrize("name", LABS)


def progress_of(student):
    return read_progress(student.session.screen.stores["learn"])


def read_off(calculator, key):
    """A figure as the page prints it, with its unit."""
    shown = re.search(rf'data-quantity="{key}"[^>]*>([^<]*)', calculator.screen["regions"]["results"])[1]
    return html.unescape(shown)


@every_lab
@pytest.mark.slow
def test_a_student_who_reads_the_calculator_and_works_by_the_method_has_full_marks(name):
    student = Visitor(f"learn={name}&labs={name}&variant=7")
    links = re.findall(r'href="#(antenna[^"]*)"', student.screen["regions"]["results"])
    plan, index, tables = LABS[name].plan(7), 0, []
    for table, link in zip(plan.tables, links, strict=True):
        calculator = Visitor(html.unescape(link))
        tables.append([])
        for value in table.values:
            calculator.type(table.varied, f"{value:g}{table.unit}")
            row = {"at": value * {"MHz": 1e6, "deg": 0.0174533}.get(table.unit, 1)}
            for column in table.columns:
                if column.setting:
                    calculator.set(write_link(column.setting))
                text = (
                    read_off(calculator, column.source)
                    if isinstance(column.source, str)
                    else f"{column.source(row):.3g}"
                )
                row[column.entry.name] = column.entry.field.read(text, {})
                student.type(f"reading-{index}", text)
                index += 1
            tables[-1].append(row)
    for index, finding in enumerate(plan.findings, index):  # noqa: B020
        student.type(f"reading-{index}", f"{finding.work(tables[0]) / finding.entry.field.bare_unit.to_si(1):.3g}")
    assert f"{index + 1} of {index + 1} entries were right" in student.act("check-lab").text()
    assert "score 100 %" in student.text("form")
    assert len(student.session.screen.charts["readings-1"].series[0].x) == len(plan.tables[0].values)


def found(name, variant):
    plan = LABS[name].plan(variant)
    rights = finish(right_entries(LABS[name], variant))
    return plan.data | dict(zip((f.entry.name for f in plan.findings), rights[-len(plan.findings) :], strict=True))


@pytest.mark.parametrize("variant", range(1, 5))
def test_the_findings_are_what_the_textbook_expects(variant):
    assert 0.94 < found("lab-impedance", variant)["shortening"] < 0.98
    assert 0.78 > found("lab-patterns", variant)["width_second"] * 0.9 > 0.45  # 48° at a full wave, and 31° at 1.3 λ
    tuning = found("lab-tuning", variant)
    assert 4 < tuning["natural"] / tuning["h"] < 4.3
    assert found("lab-coupling", variant)["uncoupled"] == pytest.approx(0.42, abs=0.02)  # 0.43 by induced EMF
    ground = found("lab-ground", variant)
    assert ground["for_thirty"] * ground["f"] / 3e8 == pytest.approx(0.48, abs=0.03)  # 0.5 by images


def test_variants_never_change():
    plans = (lab.plan(variant) for lab in LABS.values() for variant in range(1, 101))
    stated = [
        [[(dict(t.state), list(t.values), [c.setting for c in t.columns]) for t in plan.tables], len(plan.entries)]
        for plan in plans
    ]
    assert f"{zlib.crc32(json.dumps(stated).encode()):x}" == "4e2105da"


def test_a_wrong_entry_is_marked_and_an_unreadable_one_is_kept_and_named():
    student = Visitor("learn=lab-impedance&labs=lab-impedance").type("reading-0", "5").type("reading-1", "5 pF")
    assert "0 of 24" in student.act("check-lab").text() and "capacitance" in student.text()
    assert student.screen["regions"]["results"].count('aria-invalid="true"') == 2
    assert progress_of(student).labs["lab-impedance"].readings[:2] == (5, None)


def test_each_variant_keeps_its_own_work_and_conclusions_stay_text():
    words = "<img src=x> & R_1 $x$"
    student = Visitor("learn=lab-ground&variant=3").type("conclusions", words).type("reading-0", "50").act("check-lab")
    assert "<img" not in student.screen["regions"]["results"] and words in student.text()
    assert words not in student.type("variant", "4").type("conclusions", "other").text()
    assert words in student.type("variant", "3").text() and 'value="50"' in student.screen["regions"]["results"]
    saved = read_progress(student.act("export").effects[-1]["text"])
    assert saved.conclusions == {"lab-ground": words} and saved.labs["lab-ground"].readings[0] == 50


def test_the_lecturers_key_has_each_variants_tables():
    text = Visitor("learn=key&labs=lab-patterns&variants=2").text()
    assert text.count("Beamwidth of the first dipole") == 2
    assert f"{finish(right_entries(LABS['lab-patterns'], 2))[1]:.4g}" in text


def test_a_link_that_names_no_work_still_means_the_first_eight_lessons():
    basic, full = read_assignment({}, "en"), read_assignment({"course": "full"}, "en")
    assert [len(each) for each in (basic.lessons, basic.exercises, basic.labs)] == [8, 35, 0]
    assert sum(len(course().lessons[name].predictions) for name in basic.lessons) == 16
    assert [len(each) for each in (full.lessons, full.exercises, full.labs)] == [15, len(EXERCISES), 5]
    assert "lessons" not in basic.link_state() and full.link_state()["labs"].count(",") == 4


def test_the_lms_is_told_the_share_that_is_right_and_not_the_conclusions():
    progress = Progress(
        labs={"lab-ground": LabRecord(3, (1.0, 2.0, 3.0, 4.0))}, conclusions={"lab-ground": "mine"}, began=1
    )
    told = marks(Assignment((), (), "en", 70, labs=("lab-ground",)), progress, "report")
    assert (told["percent"], told["isPassed"], told["isComplete"], told["answers"][0]["response"]) == (
        75,
        True,
        True,
        "75",
    )
    delivered = read_progress(told["progress"])
    assert delivered == progress.for_lms and "mine" not in told["progress"]
    assert (
        merged(delivered, progress)
        == progress
        == merged(Progress(labs={"lab-ground": LabRecord(1, (1.0,) * 4)}, began=1), progress)
    )


def test_the_largest_assignment_fits_scorm_even_if_every_value_is_as_random_as_it_can_be():
    chance = random.Random(1)

    def number(digits):
        return float(f"{chance.uniform(-10, 10) * 10.0 ** chance.randint(-12, 12):.{digits}g}")

    progress = Progress(
        999_999,
        "".join(chr(chance.randint(0x410, 0x44F)) for _ in range(MOST_NAME)),
        {f"{name}/{p.id}": chance.randint(1, 3) for name, it in course().lessons.items() for p in it.predictions},
        {
            name: Record(
                chance.choice(["solved", "shown"]), chance.randint(1, 99), number(6), chance.randint(1, 999_999),
                1_800_000_000 + chance.randint(0, 10**7),
            )
            for name in EXERCISES
        },
        1_800_000_000_123,
        {name: LabRecord(9, tuple(number(5) for _ in lab.plan(1).entries), True) for name, lab in LABS.items()},
    )  # fmt: skip
    text = write_resume(progress)
    assert text.isascii() and len(text) <= 4090 < len(write_progress(progress)) and read_progress(text) == progress
