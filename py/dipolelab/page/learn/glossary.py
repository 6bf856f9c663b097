"""The glossary: each term with its symbol, in the reader's language and in the others."""

from dipolelab.language import LANGUAGES
from dipolelab.learn.course import course
from dipolelab.learn.glossary import Entry
from dipolelab.page.learn.desk import Desk
from dipolelab.views.markup import Content, Html, el, rich, tex


def _named(entry: Entry) -> Content:
    return [entry.term, [", ", tex(entry.symbol)] if entry.symbol else None]


def glossary_page(desk: Desk) -> Html:
    others = [code for code in LANGUAGES if code != desk.lang.code]
    entries = [
        el(
            "div",
            el("dt", _named(entry)),
            [el("dd", _named(course(code).glossary[name]), lang=code, class_="quiet") for code in others],
            el("dd", rich(entry.meaning)),
            class_="card",
        )
        for name, entry in sorted(desk.course.glossary.items(), key=lambda item: item[1].term.casefold())
    ]
    return desk.article("glossary", el("dl", entries, class_="cards"))
