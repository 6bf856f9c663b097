"""For the lecturer: the assignment as a SCORM package, and as a question bank."""

from dipolelab.inputs.link import write_link
from dipolelab.learn.quiz import SEED, question_bank
from dipolelab.page import controls, hosting
from dipolelab.page.learn.desk import Desk
from dipolelab.physics.steps import Steps
from dipolelab.views.markup import Content, el

_VERSIONS = ("1.2", "2004")


def cards(desk: Desk) -> Content:
    lang = desk.lang

    def card(name: str, *content: Content) -> Content:
        return el(
            "div",
            el("h4", lang(f"lms.{name}")),
            el("p", lang(f"lms.{name}_note"), class_="hint"),
            content,
            class_="card row",
        )

    def buttons(size: str) -> Content:
        return [controls.action(lang(f"lms.get_{size}", version=v), "package", f"{v} {size}") for v in _VERSIONS]

    bank = [desk.control(SEED), controls.action("Moodle XML", "question-bank")]
    return el(
        "div",
        card("whole", buttons("whole")),
        card("small", hosting.field(desk.view), buttons("small")),
        card("bank", bank),
        class_="cards handing-out",
    )


def package(desk: Desk, argument: str) -> None:
    """The browser holds the files, and puts the package together."""
    desk.view.reading.checked()
    version, _, size = argument.partition(" ")
    hosted = hosting.address(desk.view) if size == "small" else ""
    link = write_link(desk.assignment.link_state())
    desk.view.effects.append({"kind": "package", "version": version, "link": link, "hosted": hosted})


def bank(desk: Desk) -> Steps[None]:
    values = desk.view.values
    text = yield from question_bank(desk.assignment.exercises, int(values["variants"]), int(values["seed"]), desk.lang)
    desk.view.download("dipolelab-questions.xml", "application/xml", text)
