"""Learning in the built page."""

import html
import re

import pytest

from browser.driver import NARROW, App
from dipolelab.learn.course import course
from dipolelab.learn.exercises import EXERCISES
from dipolelab_build.workspace import CHECKOUT
from page.visitor import Visitor

# Variant 1 of dipole-rho is 36.9 m long and 4 mm thick: 120 (ln 18450 − 1) = 1059 Ω, or 976 Ω with the diameter.
WORDS = {
    "en": ("3. Radiation resistance", "It falls by about half", "Lesson complete", "Diameter and radius", "1.06 kΩ"),
    "ru": ("3. Сопротивление излучения", "Падает примерно вдвое", "Урок пройден", "Перепутаны диаметр", "1,06 кОм"),
}


@pytest.mark.parametrize("lang", WORDS)
def test_a_lesson_and_an_exercise_are_done_and_survive_a_reload(visit, lang):
    lesson, prediction, complete, mistake, right = WORDS[lang]
    app = visit().open(f"learn=contents&lessons=radiation&exercises=dipole-rho&lang={lang}")
    app.click(lesson).click(prediction).type("length", "1,5 λ")
    assert app.value("r_rad_loop_ohm") == pytest.approx(105.49, abs=0.01)
    app.page.click(".prediction summary")
    assert "105" in app.text(".prediction details") and complete in app.text("#standing")

    app.page.click("#next")
    for text, told in (("976", mistake), (right, "80 %")):
        app.settle().type("answer", text).page.press("[name=answer]", "Enter")
        assert told in app.settle().text("#feedback")
    assert app.link()["learn"] == "dipole-rho"

    app.page.reload()
    assert app.settle().page.get_attribute("#score", "data-score") == "90"
    assert "1060" in app.text("#feedback") and app.page.locator("#form .mark.done").count() == 2
    assert app.errors == [] and app.foreign_requests() == []


def test_two_tabs_keep_each_others_answers(visit):
    first = visit().open("learn=dipole-rho&variant=1")
    second = App(first.page.context.new_page(), first.url).open("learn=half-wave-length&variant=1")
    first.type("answer", "1059").click("Check")
    second.page.wait_for_function("() => localStorage['dipolelab.learn']?.includes('dipole-rho')")
    second.type("answer", str(EXERCISES["half-wave-length"].task(1).problem.answer)).click("Check").page.reload()
    assert "2 of 43" in second.settle().text("#score")


def test_lessons_can_be_read_while_python_loads(visit):
    app = visit(before="window.Worker = class extends EventTarget { postMessage() {} terminate() {} }")
    app.page.goto(f"{app.url}#learn=radiation&variant=7&lang=ru")
    app.page.wait_for_selector(".prose .katex")
    assert "73,1 Ом для полуволнового" in app.text(".prose")
    app.page.click("#next")
    app.page.wait_for_selector("#page-field-at-angle")
    assert not app.page.is_visible(".personal .lead"), "the data of another variant must not show"
    assert app.link()["variant"] == "7" and app.page.get_attribute("html", "data-state") == "loading"


def test_every_formula_can_be_typeset(visit):
    sources = set()
    for lang in WORDS:
        for page in (*course().lessons, "glossary", *course().exercises):
            visitor = Visitor(f"learn={page}", lang)
            for prediction in course().lessons[page].predictions if page in course().lessons else ():
                visitor.act("predict", f"{page}/{prediction.id}/1")
            if page in course().exercises:
                visitor.act("give-up")
            sources |= set(re.findall('data-tex="([^"]*)"', visitor.screen["regions"]["results"]))
    page = visit().page
    page.add_script_tag(path=CHECKOUT / "node_modules/katex/dist/katex.min.js")
    typeset = "(sources) => sources.map((source) => katex.renderToString(source, {strict: false})).length"
    assert page.evaluate(typeset, [html.unescape(source) for source in sources]) > 400


def test_the_widest_formulas_leave_a_phone_unscrolled(app):
    app.page.set_viewport_size(NARROW)
    assert not app.open("learn=radiation&lang=ru").scrolls_sideways()
    app.open("learn=loop-resistance&lang=ru").click("Подсказка").click("Показать решение (без балла)")
    assert app.page.locator("#feedback .katex").count() > 0 and not app.scrolls_sideways()


def test_the_browser_draws_the_same_variants_as_cpython(app):
    link = "learn=key&variants=20&lang=en"
    cells = [cell.replace("\u00a0", " ") for cell in app.open(link).page.locator("td").all_text_contents()]
    expected = re.findall("<td>(.*?)</td>", re.sub("</?sub>", "", Visitor(link).screen["regions"]["results"]))
    assert len(cells) == 20 * 35 * 2 and cells == [html.unescape(cell).replace("\u00a0", " ") for cell in expected]


@pytest.mark.parametrize(("lang", "scheme"), [("en", "light"), ("ru", "dark")])
def test_the_views_pass_the_accessibility_checks(app, lang, scheme):
    app.page.emulate_media(color_scheme=scheme)
    if lang == "ru":
        app.page.set_viewport_size(NARROW)
    common = f"lang={lang}&variant={len(scheme)}&variants=2"
    app.open(f"learn=vertical&{common}").page.locator(".guesses button:enabled").first.click()
    app.settle().page.evaluate("for (const fold of document.querySelectorAll('.prose details')) fold.open = true")
    assert app.violations() == []
    app.open(f"learn=dipole-rho&{common}").type("answer", "5").page.click("#check")
    assert app.settle().violations() == []
    app.page.click("#give-up")
    assert app.settle().violations() == []
    for page in ("contents", "tuning-mode", "tune-mast", "glossary", "lecturer", "limits&projector=on"):
        assert app.open(f"learn={page}&{common}").violations() == [], page
    for page in ("report", "sheets", "key"):
        assert app.open(f"learn={page}&lessons=tuning&exercises=dipole-rho,most-power&{common}").violations() == []
        assert not app.scrolls_sideways()


def test_each_variant_prints_on_a_page_of_its_own(app):
    app.open("learn=sheets&exercises=dipole-rho,most-power&variants=3&lang=en")
    app.page.emulate_media(media="print")
    assert len(re.findall(rb"/Type\s*/Page\b", app.page.pdf())) == 3


def test_a_statement_with_a_subscript_runs_on_as_one_sentence(app):
    subscript = app.open("learn=shortening-capacitor").page.locator(".lead sub").first
    assert subscript.evaluate("(element) => getComputedStyle(element).display") == "inline"
