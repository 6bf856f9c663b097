"""Finding one's way: the panel at the side, and the opening page."""

from dataclasses import replace
from functools import lru_cache

from dipolelab.inputs.parameters import Quantity
from dipolelab.learn.assignment import VARIANT
from dipolelab.learn.course import BASIC_LESSONS
from dipolelab.learn.labs import LABS
from dipolelab.page.learn import launch
from dipolelab.page.learn.desk import Desk
from dipolelab.page.parts import controls
from dipolelab.page.place import Context
from dipolelab.views.markup import Content, Html, el, join

_MARKS = {"new": "", "started": "…", "done": "✓", "shown": "×"}


def _stop(desk: Desk, page: str) -> Html:
    """The entry of a lesson or an exercise in the contents, with the student's progress on it."""
    state = desk.state(page)
    mark = el("span", _MARKS[state], class_=f"mark {state}", role="img", aria_label=desk.lang(f"learn.state_{state}"))
    return el("div", mark, desk.go(page, aria_current="page" if page == desk.page else None), class_="stop")


def _lesson(desk: Desk, name: str) -> Html:
    """A lesson's entry in the contents. One that is not assigned is only a heading for its exercises."""
    return _stop(desk, name) if name in desk.assignment.lessons else el("div", desk.title(name), class_="stop quiet")


def _meter(desk: Desk) -> Html:
    score = desk.assignment.score(desk.progress)
    words = desk.lang("learn.score", done=score.done, count=score.total, percent=score.percent)
    bar = el("progress", max=score.total, value=score.done, aria_label=desk.lang("learn.progress"))
    return el("div", bar, el("p", words, class_="hint", id="score", data_score=score.percent), class_="meter")


@lru_cache(maxsize=8)
def _variant_field(variant: int) -> Quantity:
    """Shows the variant in use when the link names none."""
    return replace(VARIANT, default=str(variant))


def side_panel(context: Context) -> Html:
    desk = Desk(context)
    if desk.obstacle:
        return Html()
    groups = [
        el(
            "li",
            _lesson(desk, name),
            el("ul", [el("li", _stop(desk, e)) for e in exercises])
            if desk.page in (name, *exercises) or name not in desk.assignment.lessons
            else None,
        )
        for name, exercises in desk.outline()
    ]
    others = [
        desk.go(page, aria_current="page" if page == desk.page else None)
        for page in ("contents", "glossary", "report", "lecturer")
        if page != "lecturer" or not desk.is_in_lms
    ]
    variant = desk.control(_variant_field(desk.progress.variant))
    if desk.is_in_lms:
        variant = el("p", desk.lang("learn.variant", variant=desk.progress.variant), id="variant")
        context.stores[launch.RESUME_AT] = desk.page
    return join(
        el("div", variant, _meter(desk), class_="standing"),
        el("nav", el("div", others, class_="pages"), el("ul", groups), aria_label=desk.lang("learn.course")),
    )


def _beyond(desk: Desk) -> Content:
    """The links to the rest of the course, for a student who has been set no assignment."""
    lang, texts = desk.lang, desk.context.texts
    if desk.is_in_lms or any(texts.get(name) for name in ("lessons", "exercises", "labs")):
        return None
    if desk.assignment.labs:
        return el("p", controls.setter(lang("learn.only_basic"), {"course": ""}, class_="chip"))
    groups = {"further": [name for name in desk.course.lessons if name not in BASIC_LESSONS], "labs": list(LABS)}
    cards = [
        el(
            "section",
            el("h3", lang(f"learn.{title}")),
            [el("div", desk.go(page, also={"course": "full"}), class_="stop") for page in pages],
            class_="card",
        )
        for title, pages in groups.items()
    ]
    return [el("p", lang("learn.beyond"), class_="lead"), el("div", cards, class_="cards")]


def contents_page(desk: Desk) -> Html:
    lang, route = desk.lang, desk.route()
    ahead = next((page for page in route if desk.state(page) in ("new", "started")), "report")
    is_new = all(desk.state(page) == "new" for page in route)
    cards = [
        el("section", el("h3", _lesson(desk, name)), [_stop(desk, e) for e in exercises], class_="card")
        for name, exercises in desk.outline()
    ]
    return desk.article(
        "contents",
        el("p", lang("learn.welcome"), None if desk.is_in_lms else f" {lang('learn.enter_variant')}", class_="lead"),
        el("p", lang("learn.is_assessment"), class_="inset") if desk.assignment.is_assessment else None,
        el("div", cards, class_="cards"),
        _beyond(desk),
        el("p", lang("learn.scoring", mark=desk.assignment.pass_mark), class_="hint"),
        tools=desk.go(ahead, lang("learn.begin" if is_new else "learn.resume"), class_="primary"),
    )
