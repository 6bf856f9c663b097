"""Which page to draw."""

from dipolelab.language import language
from dipolelab.learn.course import OTHER_PAGES, check_texts, course
from dipolelab.learn.exercises import EXERCISES
from dipolelab.learn.labs import LABS
from dipolelab.messages import InputError
from dipolelab.page.learn import contents, lecturer
from dipolelab.page.learn.desk import Desk
from dipolelab.page.learn.exercise import exercise_page
from dipolelab.page.learn.glossary import glossary_page
from dipolelab.page.learn.lab import lab_page
from dipolelab.page.learn.lesson import lesson_page
from dipolelab.page.learn.obstacle import obstacle_page
from dipolelab.page.learn.report import report_page
from dipolelab.page.place import Context
from dipolelab.views.markup import Html

_PAGES = {
    "contents": contents.contents_page,
    "glossary": glossary_page,
    "report": report_page,
    "lecturer": lecturer.lecturer_page,
    "sheets": lecturer.sheets_page,
    "key": lecturer.key_page,
}
# A fault in one of these leaves a page that would mislead. Any other is shown at its own field.
_VITAL = ("learn", "variant", "lessons", "exercises", "labs", "course", "marking", "projector")


def draw(context: Context) -> Html:
    desk = Desk(context)
    if desk.obstacle:
        return obstacle_page(desk)
    for name, message in context.reading.errors.items():
        if name in _VITAL or (name in ("pass", "variants", "seed") and desk.page != "lecturer"):
            raise InputError(message.key, name, **message.values)
    if desk.page in desk.course.lessons:
        return lesson_page(desk)
    if desk.page in EXERCISES:
        return exercise_page(desk)
    if desk.page in LABS:
        return lab_page(desk)
    if desk.page not in _PAGES or (desk.is_in_lms and desk.page in ("lecturer", "sheets", "key")):
        raise InputError("learn.unknown_page", "learn", text=desk.page[:40])
    return _PAGES[desk.page](desk)


def checked_pages() -> list[str]:
    """Every page, for the build. A mistake in a lesson's file stops it, and says where."""
    try:
        check_texts()
    except InputError as error:
        raise SystemExit(language("en").say(error.message)) from None
    return [*OTHER_PAGES, *course().lessons, *course().exercises, *LABS]
