"""The question bank, read as Moodle's importer reads it (question/format/xml/format.php) and marked as Moodle marks."""

import re
from xml.etree import ElementTree

import pytest

from dipolelab.cli import main


def bank(capsys, *flags):
    assert main(["quiz", *flags]) == 0
    return ElementTree.fromstring(capsys.readouterr().out)


def moodle_marks(question, number, unit=""):
    """The first answer that fits, after the response has been divided by its unit's multiplier."""
    multipliers = {entry.findtext("unit_name"): float(entry.findtext("multiplier")) for entry in question.find("units")}
    value = number / multipliers.get(unit, 1)
    fitting = (
        a
        for a in question.findall("answer")
        if abs(value - float(a.findtext("text"))) <= float(a.findtext("tolerance"))
    )
    return next(((int(answer.get("fraction")), answer.findtext("feedback/text")) for answer in fitting), (0, ""))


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
            assert question.findtext("units/unit/multiplier") == "1" and r"\(" in question.findtext(
                "generalfeedback/text"
            )
            for answer in question.findall("answer"):
                assert moodle_marks(question, float(answer.findtext("text")))[1] == answer.findtext("feedback/text")


def test_an_answer_worked_from_the_questions_own_words_is_marked_in_any_unit(capsys):
    for question in bank(capsys, "--exercises", "half-wave-length", "--variants", "5", "--lang", "ru")[1:]:
        megahertz = float(re.search(r"([\d,]+)\sМГц", question.findtext("questiontext/text"))[1].replace(",", "."))
        metres = 300 / megahertz / 3.14
        for number, unit in ((metres, ""), (metres, "м"), (metres * 100, "см"), (metres * 1000, "mm")):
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
