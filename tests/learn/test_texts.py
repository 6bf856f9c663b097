"""The lessons' files: what they say, and what a lecturer is told about a mistake in one."""

import re
import shutil

import pytest

from dipolelab.language import language
from dipolelab.learn.course import check_texts, course, read_course
from dipolelab.learn.lessons import Passage, read_lesson
from dipolelab.learn.prose import prose
from dipolelab.learn.source import FOLDER
from dipolelab.messages import InputError

EN = language("en")
SAMPLE = """# A trial
figure: radiation
exercises: power-flux

Half a wave has **{{r_rad_loop_ohm length=0.5wl}}**,
and $a < b$ <i>stays</i> text.

::: figure

::: predict one
Which?
- This
+ That
try: Move it.
Because.
:::
"""


def rendered(content, code="en"):
    lesson = read_lesson("trial", "9-trial.md", content)
    return "".join(prose(p.lines, language(code), lesson.figure) for p in lesson.parts if isinstance(p, Passage))


def test_the_shipped_texts_are_sound():
    check_texts()
    assert len(course("en").lessons) == len(course("ru").lessons) == 15


def test_numbers_come_from_the_physics_and_words_stay_text():
    page = rendered(SAMPLE.encode())
    assert "<strong>73.1\u00a0Ω</strong>, and" in page and "&lt;i&gt;stays" in page and 'data-tex="a &lt; b"' in page
    assert "73,1\u00a0Ом" in rendered(SAMPLE.encode(), "ru")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_a_lesson_saved_by_notepad_reads_the_same(encoding):
    text = SAMPLE.replace("Half a wave", "Полволны")
    assert rendered(text.replace("\n", " \r\n").replace(" ", "\u00a0").encode(encoding)) == rendered(text.encode())


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("# A trial", "A trial", 1, "starts with its title"),
        ("figure: radiation", "figure: radiance", 2, "must name one of: current"),
        ("power-flux", "power-flex", 3, "no exercise “power-flex”"),
        ("r_rad_loop_ohm", "r_rad", 5, "no number “r_rad”"),
        ("length=0.5wl", "lenght=0.5wl", 5, "The names are: length"),
        ("length=0.5wl", "length=5pF", 5, "That is a capacitance"),
        ("$a < b$", "$a < b", 5, "$ has no pair"),
        ("$a < b$", r"$\frac{a}{b$", 5, "{ } has no pair"),
        ("::: figure", "::: picture", 8, "write one of: figure"),
        ("::: figure", "", 1, "exactly one line"),
        ("+ That", "- That", 10, "the right one after"),
        ("try: Move it.", "", 10, "a line “try:”"),
        ("try: Move it.", "try: Move it.\nstart: radius=2mm", 15, "The names are: length."),
        ("Because.\n:::", "Because.", 10, "not closed"),
        ("predict one", "predict", 10, "cannot name a prediction"),
    ],
)
def test_a_mistake_is_reported_with_its_file_and_line(old, new, line, words):
    with pytest.raises(InputError) as raised:
        rendered(SAMPLE.replace(old, new).encode())
    told = EN.say(raised.value.message)
    assert told.startswith(f"9-trial.md, line {line}: ") and words in told


def test_a_new_file_is_a_new_lesson_once_every_language_has_it(tmp_path):
    folder = shutil.copytree(FOLDER, tmp_path / "text")
    (folder / "en/99-trial.md").write_text(SAMPLE, encoding="utf-8")
    assert list(read_course(folder / "en").lessons)[-1] == "trial"
    with pytest.raises(InputError) as raised:
        check_texts(folder)
    assert "The folder “ru” needs a lesson" in EN.say(raised.value.message)


def measured(lesson, key, **texts):
    figure = course().lessons[lesson].figure
    return figure.measure(figure.values(texts))[key]


def test_the_figures_bear_out_the_right_predictions():
    def ratio(lesson, key, name, before, after):
        return measured(lesson, key, **{name: after}) / measured(lesson, key, **{name: before})

    assert measured("effective-length", "length_share", length="0.05wl") == pytest.approx(0.5, abs=0.005)
    assert ratio("effective-length", "effective_length_m", "length", "0.5wl", "1wl") == pytest.approx(2)
    assert 4 < ratio("radio-link", "ampere_power_w", "length", "0.1wl", "0.2wl") < 4.3
    assert ratio("radio-link", "received_emf_v", "length", "0.25wl", "0.5wl") == pytest.approx(1 + 2**0.5)
    assert measured("radio-link", "ampere_field_v_m", length="0.5wl") == pytest.approx(60 / 10e3)
    assert ratio("radiation", "r_rad_loop_ohm", "length", "1wl", "1.5wl") == pytest.approx(105.49 / 199.09, abs=1e-4)
    assert ratio("impedance", "x_in_ohm", "radius", "1mm", "50mm") < 0.6
    assert ratio("impedance", "r_in_ohm", "radius", "1mm", "50mm") > 0.99
    assert measured("impedance", "x_in_ohm", length="0.49wl") < 0 < measured("impedance", "x_in_ohm", length="0.51wl")
    assert measured("impedance", "r_in_ohm", length="1wl") > 2000
    assert ratio("bandwidth", "r_parallel_ohm", "radius", "1mm", "100mm") < 0.25
    assert ratio("bandwidth", "r_series_ohm", "radius", "1mm", "100mm") > 0.95
    assert ratio("bandwidth", "swr_bandwidth_hz", "radius", "1mm", "100mm") > 2
    assert 10 < measured("vertical", "effective_height_m") < measured("vertical", "effective_height_m", top="t") < 20
    assert [measured("tuning", f"{it}_wavelength_m") for it in ("natural", "dipole")] == pytest.approx([60, 30])
    low, peak, high = (measured("tuning", "circuit_current_a", coil=f"{coil}uH") for coil in (10, 16.2, 22))
    assert peak > 5 * max(low, high)
    assert measured("limits", "x_mom_ohm", freq="14.2MHz") < 0 < measured("limits", "x_mom_ohm", freq="14.7MHz")
    # nec2c has 81.5 + j46.4 Ω for this dipole; its feed gap differs.
    assert [measured("limits", f"{part}_mom_ohm") for part in "rx"] == pytest.approx([81.5, 46.4], abs=1.5)


def test_the_further_figures_bear_out_their_predictions():
    def change(lesson, key, before, **after):
        return measured(lesson, key, **before | after) - measured(lesson, key, **before)

    assert 0.2 < measured("limits", "feed_mom_share", freq="10m") < 0.4
    assert -0.16 < change("patterns", "directivity", {}, length="0.05wl") < 0
    assert max(("1wl", "1.25wl", "1.5wl"), key=lambda it: measured("patterns", "directivity", length=it)) == "1.25wl"
    assert (
        measured("coupling", "opposed_ohm", spacing="0.05") < 2
        and measured("coupling", "mutual_r_ohm", spacing="0.5") < 0
    )
    assert measured("yagi", "away_mom_dbi", parasite="0.51") > measured("yagi", "towards_mom_dbi", parasite="0.51") + 6
    assert change("yagi", "r_mom_ohm", {"parasite": "0.51"}, spacing="0.05") < -20
    assert measured("arrays", "beamwidth_rad", elements="8") == pytest.approx(
        measured("arrays", "beamwidth_rad") / 2, rel=0.05
    )
    assert (
        -2 < change("arrays", "side_lobe_db", {}, elements="8") < 0
        and change("arrays", "gain_mom_dbi", {}, spacing="1") < 0
    )
    assert measured("ground", "image_elevation_rad", above="0.5") == pytest.approx(0.5236, abs=0.002)
    assert measured("ground", "soil_elevation_rad", lying="vertical") > 0.2
    assert change("reception", "received_dbm", {}, freq="300MHz") == pytest.approx(-6.02, abs=0.01)
    assert change("reception", "received_dbm", {}, tilt="45deg") == pytest.approx(-3.01, abs=0.01)
    assert change("feeders", "line_swr", {}, line="0.25") == pytest.approx(0)
    assert measured("feeders", "line_swr", r="50", x="50") == pytest.approx((3 + 5**0.5) / 2)


def test_every_lesson_has_its_question_a_drawing_a_worked_example_and_a_summary():
    for lesson in (lesson for code in ("en", "ru") for lesson in course(code).lessons.values()):
        passages = [part for part in lesson.parts if isinstance(part, Passage)]
        assert {"drawing", "example", "summary"} <= {part.kind for part in passages}, lesson.id
        assert "?**" in next(line.text for line in passages[0].lines if line.text)
        assert not re.search("lecture|лекци|конспект", " ".join(line.text for part in passages for line in part.lines))


def test_russian_lessons_write_decimal_commas():
    for path in (FOLDER / "ru").iterdir():
        text = re.sub(r"\{\{.*?\}\}|start:.*", "", path.read_text(encoding="utf-8"))
        assert re.findall(r"\d\.\d", text) == [], path.name
