"""A lesson: its text and predictions, beside its live figure."""

from collections.abc import Sequence
from functools import lru_cache

from dipolelab.design.setup import Figures
from dipolelab.inputs.link import write_link
from dipolelab.language import Language
from dipolelab.learn.drawings import DRAWINGS
from dipolelab.learn.exercises import EXERCISES
from dipolelab.learn.lessons import Lesson, Passage, Prediction
from dipolelab.learn.live.figure import LiveFigure, Picture
from dipolelab.learn.prose import phrase, prose
from dipolelab.learn.task import EXAMPLE
from dipolelab.messages import InputError
from dipolelab.page.learn.desk import Desk
from dipolelab.page.parts import controls, panels
from dipolelab.views.chart import Chart
from dipolelab.views.figures import figure, shown
from dipolelab.views.markup import Content, Html, el, rich


def lesson_page(desk: Desk) -> Html:
    lesson = desk.course.lessons[desk.page]
    live = _live(desk, lesson.figure)
    spot = lesson.parts.index(Passage("figure", ()))
    before, after = (
        [_prediction(desk, lesson, p) if isinstance(p, Prediction) else _passage(desk, lesson, p) for p in parts]
        for parts in (lesson.parts[:spot], lesson.parts[spot + 1 :])
    )
    left = sum(not desk.progress.picked(lesson.id, prediction.id) for prediction in lesson.predictions)
    standing = el(
        "p",
        desk.lang("learn.predictions_left", count=left) if left else desk.lang("learn.lesson_done"),
        class_="hint" if left else "verdict right",
        id="standing",
    )
    body = [el("div", before, class_="prose"), live, el("div", after, standing, desk.pager(), class_="prose")]
    return desk.article("lesson", el("div", body, class_="spread"))


@lru_cache(maxsize=32)
def _drawing(name: str, lang: Language) -> Picture:
    return DRAWINGS[name](lang)


@lru_cache(maxsize=32)
def _example(name: str, lang: Language) -> Content:
    """An exercise worked on data that no variant number gives."""
    task = EXERCISES[name].task(EXAMPLE)
    return [el("p", el("em", rich(task.statement(lang)))), task.solution(lang)]


def _passage(desk: Desk, lesson: Lesson, passage: Passage) -> Content:
    lang = desk.lang
    text: Content = prose(passage.lines, lang, lesson.figure)
    if passage.kind == "text":
        return text
    if passage.kind == "drawing":
        drawn = _drawing(passage.name, lang)
        shown = panels.frame(desk.context, drawn) if isinstance(drawn, Chart) else drawn
        return el("figure", shown, el("figcaption", text), class_="illustration")
    caption = lang(f"learn.{passage.kind}")
    text = [_example(passage.name, lang), text] if passage.kind == "example" else text
    if passage.kind == "derivation":
        return el("details", el("summary", caption), text, class_="inset derivation")
    return el("div", el("h3", caption), text, class_=f"inset {passage.kind}-note")


def _prediction(desk: Desk, lesson: Lesson, prediction: Prediction) -> Html:
    """A question that asks for a prediction. Its outcome stays folded, so that the figure shows it first."""
    lang, live, picked = desk.lang, lesson.figure, desk.progress.picked(lesson.id, prediction.id)
    options = [
        el(
            "button",
            phrase(option, lang, live),
            type="button",
            data_action="predict",
            data_argument=f"{lesson.id}/{prediction.id}/{number}",
            aria_pressed=str(number == picked).lower(),
            disabled=picked not in (None, number),
        )
        for number, option in enumerate(prediction.options, 1)
    ]
    sequel: Content = None
    if picked:
        outcome = "right" if picked == prediction.right else "wrong"
        answer = phrase(prediction.options[prediction.right - 1], lang, live)
        verdict = el(
            "p", el("strong", lang(f"learn.predicted_{outcome}")), el("br"), answer, class_=f"verdict {outcome}"
        )
        sequel = [
            el("p", el("strong", lang("learn.try")), " ", phrase(prediction.trial, lang, live), role="status"),
            controls.action(lang("learn.to_figure"), "to-figure", class_="to-figure"),
            el("details", el("summary", lang("learn.outcome")), verdict, prose(prediction.explanation, lang, live)),
        ]
    return el(
        "section",
        el("h3", lang("learn.predict")),
        prose(prediction.question, lang, live),
        el("div", options, class_="guesses"),
        sequel,
        id=f"predict-{lesson.id}-{prediction.id}",
        class_="inset prediction",
    )


def label(lang: Language, key: str) -> str:
    return lang(f"live.{key}" if lang.has(f"live.{key}") else f"figure.{key}")


def readings(desk: Desk, keys: Sequence[str], found: Figures) -> Html:
    lang = desk.lang
    desk.context.announcement = "; ".join(f"{label(lang, k)}: {shown(lang, k, found)}" for k in keys).replace("_", " ")
    cards = [el("div", el("dt", rich(label(lang, k))), el("dd", figure(lang, k, found))) for k in keys]
    return el("dl", cards, class_=f"readings of-{len(keys)}")


def _live(desk: Desk, live: LiveFigure) -> Html:
    """A lesson's live figure. While a field has an error, the figure is greyed and has its starting values."""
    context, lang = desk.context, desk.lang
    texts = {field.name: context.texts[field.name] for field in live.fields if field.name in context.texts}
    try:
        values, is_sound = live.values(texts), True
    except InputError:
        values, is_sound, texts = live.values({}), False, {}
    found = live.measure(values)
    pictures = [panels.frame(context, it) if isinstance(it, Chart) else it for it in live.draw(lang, values, found)]
    link = write_link(live.calculator_state(texts) | {"lang": lang.code})
    figures = readings(desk, live.shown, found)
    if not is_sound:
        context.announcement = ""
    reset = controls.setter(lang("learn.reset_figure"), {field.name: "" for field in live.fields}, class_="chip")
    return el(
        "section",
        el("div", [desk.control(field) for field in live.fields if field.applies(values)], class_="knobs"),
        figures,
        pictures,
        el(
            "p",
            rich(lang(live.model)),
            " ",
            el("a", lang("learn.calculator"), href=f"#{link}"),
            " ",
            reset,
            class_="hint",
        ),
        class_="live-figure" if is_sound else "live-figure stale",
        id="live",
        tabindex=-1,
        aria_label=lang("learn.figure"),
    )
