"""For the lecturer: the assignment as a SCORM package, and as a question bank."""

import random
import re
from dataclasses import replace

from dipolelab.inputs.link import write_link
from dipolelab.learn.quiz import SEED, bank_files, question_bank
from dipolelab.messages import Message
from dipolelab.page.learn.desk import Desk
from dipolelab.page.parts import controls
from dipolelab.page.sharing import hosting
from dipolelab.physics.numerics.steps import Steps
from dipolelab.views.markup import Content, el

_VERSIONS = ("1.2", "2004")
_SEED_STORE = "bank-seed"


def _own_seed(desk: Desk) -> int:
    """A random seed, made once in each browser. It stays out of the link, which the lecturer may pass on."""
    stores = desk.context.stores
    if not re.fullmatch(r"[0-9]{1,9}", stores.get(_SEED_STORE, "")):
        stores[_SEED_STORE] = str(random.randrange(10**8, 10**9))
    return int(stores[_SEED_STORE])


def _seed(desk: Desk) -> int:
    typed = desk.context.reading.values.get("seed") if desk.context.texts.get("seed", "").strip() else None
    return _own_seed(desk) if typed is None else int(typed)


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

    is_public = _seed(desk) == int(SEED.default)
    seed = desk.control(replace(SEED, default=str(_own_seed(desk))), lang("lms.public_seed") if is_public else "")
    bank = [seed, controls.action("Moodle XML", "question-bank")]
    return el(
        "div",
        card("whole", buttons("whole")),
        card("small", hosting.field(desk.context), buttons("small")),
        card("bank", bank),
        class_="cards handing-out",
    )


def package(desk: Desk, argument: str) -> None:
    """Ask the browser, which holds the app's files, to put the SCORM package together."""
    desk.context.reading.checked()
    version, _, size = argument.partition(" ")
    hosted = hosting.address(desk.context) if size == "small" else ""
    link = write_link(desk.assignment.link_state())
    desk.context.effects.append({"kind": "package", "version": version, "link": link, "hosted": hosted})


def bank(desk: Desk) -> Steps[None]:
    context = desk.context
    variants = int(context.values["variants"])
    files = bank_files((yield from question_bank(desk.assignment.exercises, variants, _seed(desk), desk.lang)))
    if len(files) == 1:
        [(name, text)] = files.items()
        context.download(name, "application/xml", text)
    else:
        context.effects.append({"kind": "download-zip", "name": "dipolelab-questions.zip", "files": files})
        context.notices.append(Message("lms.bank_in_parts", count=len(files)))
