"""The page that stands in place of the course while it is in doubt where in an LMS a student's answers would go."""

from dipolelab.page.learn import launch
from dipolelab.page.learn.desk import Desk
from dipolelab.page.parts import controls
from dipolelab.views.markup import Html, el


def obstacle_page(desk: Desk) -> Html:
    lang, topic = desk.lang, desk.obstacle
    replies = () if topic in (launch.OUT_OF_DATE, launch.TOO_NEW) else ("yes", "no")
    buttons = [controls.action(lang(f"lms.{topic}_{reply}"), "reply", reply, id=f"reply-{reply}") for reply in replies]
    card = el("div", el("p", lang(f"lms.{topic}"), class_="lead"), el("div", buttons, class_="buttons"), class_="card")
    return el("article", el("header", el("h2", lang(f"lms.{topic}_title"))), card, id="obstacle", class_="learn")
