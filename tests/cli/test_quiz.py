"""The question bank, read as Moodle's importer reads it (question/format/xml/format.php) and marked as Moodle marks."""

import re
from xml.etree import ElementTree

import pytest

from dipolelab.cli import main
from dipolelab.learn.exercises import EXERCISES


def bank(capsys, *flags):
    assert main(["quiz", *flags]) == 0
    return ElementTree.fromstring(capsys.readouterr().out)


def moodle_marks(question, typed, unit=""):
    """The marks and the feedback for a text, with a unit chosen from the menu or the menu left as it is.

    Moodle reads only the number at the start. It takes the first answer that fits with the unit or without it, and
    where there is a menu, a number that does not fit with a unit from it loses the unit penalty.
    """
    if not (number := re.match(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", str(typed))):
        return 0, ""
    units = question.findall("units/unit")
    assert not units or (question.findtext("showunits"), question.findtext("unitgradingtype")) == ("2", "1")
    multiplier = {it.findtext("unit_name"): float(it.findtext("multiplier")) for it in units}[unit] if unit else None
    for answer in question.findall("answer"):
        right, tolerance = float(answer.findtext("text")), float(answer.findtext("tolerance"))
        fits_in_unit = bool(multiplier) and abs(float(number[0]) / multiplier - right) <= tolerance
        if fits_in_unit or abs(float(number[0]) - right) <= tolerance:
            penalty = float(question.findtext("unitpenalty")) if units and not fits_in_unit else 0
            return int(answer.get("fraction")) * (1 - penalty), answer.findtext("feedback/text")
    return 0, ""


@pytest.mark.parametrize(
    ("lang", "point", "hyphen", "menu"),
    [("en", "decimal point", "hyphen", "from the menu"), ("ru", "точкой", "дефисом", "из списка")],
)
def test_a_student_who_types_as_each_question_says_gets_its_marks(capsys, lang, point, hyphen, menu):
    quiz = bank(capsys, "--exercises", ",".join(EXERCISES), "--variants", "1", "--lang", lang)
    for question in quiz.findall("question[@type='numerical']"):
        words, units = question.findtext("questiontext/text"), question.findall("units/unit/unit_name")
        typed = question.findtext("answer/text")
        typed = typed.replace(".", "." if point in words else ",").replace("-", "-" if hyphen in words else "−")
        assert len(units) != 1 and moodle_marks(question, typed, units[0].text if menu in words else "")[0] == 100


def test_the_right_number_in_a_wrong_unit_is_told_why_it_earns_nothing(capsys):
    question = bank(capsys, "--exercises", "dipole-rho", "--variants", "1")[1]
    for unit in ("kΩ", ""):
        marks, feedback = moodle_marks(question, question.findtext("answer/text"), unit)
        assert marks == 0 and "the unit was wrong or was not chosen" in feedback


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_every_question_has_what_the_importer_reads(capsys, lang):
    quiz = bank(capsys, "--variants", "4", "--lang", lang)
    assert quiz.tag == "quiz" and [question.get("type") == "category" for question in quiz] == [True, *[False] * 4] * 34
    categories = [text.text for text in quiz.findall("question/category/text")]
    assert len(set(categories)) == 34 and all(text.startswith("$course$/top/Dipole Lab/") for text in categories)
    for question in (question for question in quiz if question.get("type") != "category"):
        for path in ("name/text", "questiontext/text", "generalfeedback/text", "hint/text", "answer/feedback/text"):
            assert question.findtext(path) and len(question.find(path)) == 0, path
        assert "data-tex" not in question.findtext("generalfeedback/text")
        assert [a.get("fraction") for a in question.findall("answer") if a.get("fraction") != "0"] == ["100"]
        if question.get("type") == "numerical":
            assert question.findtext("units/unit/multiplier", "1") == "1"
            assert r"\(" in question.findtext("generalfeedback/text")
            for answer in question.findall("answer"):
                assert moodle_marks(question, float(answer.findtext("text")))[1] == answer.findtext("feedback/text")


def test_an_answer_worked_from_the_questions_own_words_is_marked_in_any_unit(capsys):
    for question in bank(capsys, "--exercises", "half-wave-length", "--variants", "5", "--lang", "ru")[1:]:
        megahertz = float(re.search(r"([\d,]+)\sМГц", question.findtext("questiontext/text"))[1].replace(",", "."))
        metres = 300 / megahertz / 3.14
        for number, unit in ((metres, "м"), (metres * 100, "см"), (metres * 1000, "мм")):
            assert moodle_marks(question, number, unit)[0] == 100
        assert moodle_marks(question, metres, "см")[0] == moodle_marks(question, metres * 1.1)[0] == 0


def test_the_seed_sets_the_variants_and_none_repeats(capsys):
    def statements(seed):
        quiz = bank(capsys, "--exercises", "dipole-rho", "--variants", "30", "--seed", seed)
        return [text.text for text in quiz.findall("question/questiontext/text")]

    first = statements("1")
    assert first == statements("1") != statements("2") and len(set(first)) == 30


@pytest.mark.parametrize(
    "flags", [["--variants", "0"], ["--variants", "1e9"], ["--exercises", "nothing"], ["--seed", "x"]]
)
def test_bad_flags(capsys, flags):
    assert main(["quiz", *flags]) == 2 and flags[0] in capsys.readouterr().err


def test_a_question_offers_only_units_of_its_kind_and_says_how_to_type(capsys):
    question = bank(capsys, "--exercises", "rod-reactance", "--variants", "1")[1]
    assert [name.text for name in question.findall("units/unit/unit_name")] == ["Ω", "µΩ", "mΩ", "kΩ", "MΩ"]
    for words in ("decimal point", "from the menu", "Leave out the j", "hyphen"):
        assert words in question.findtext("questiontext/text")


def test_the_default_seed_gives_the_same_bank_as_seed_1_with_a_warning(capsys):
    outputs = []
    for flags in ([], ["--seed", "1"], ["--seed", "20261"]):
        main(["quiz", "--exercises", "dipole-rho", *flags])
        outputs.append(capsys.readouterr())
    assert outputs[0] == outputs[1] and "Anyone can make" in outputs[0].err and outputs[2].err == ""


@pytest.mark.slow
def test_a_large_bank_is_written_in_files_that_moodle_will_take(capsys, tmp_path):
    flags = ["quiz", "--variants", "30", "--seed", "5", "--lang", "ru"]
    main(flags)
    whole = capsys.readouterr()
    assert len(whole.out.encode()) > 2**21 and "--folder" in whole.err
    assert main([*flags, "--folder", str(tmp_path / "банк")]) == 0
    files = sorted((tmp_path / "банк").iterdir())
    assert all(file.stat().st_size < 2**21 for file in files)
    parts = [ElementTree.parse(file).getroot() for file in files]
    assert all(part[0].get("type") == "category" for part in parts)
    questions = [ElementTree.tostring(question).strip() for part in parts for question in part]
    assert questions == [ElementTree.tostring(question).strip() for question in ElementTree.fromstring(whole.out)]
    assert main([*flags[:1], "--folder", str(files[0])]) == 2 and "--folder" in capsys.readouterr().err
