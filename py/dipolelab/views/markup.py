"""HTML and SVG from Python. Any string that is not already `Html` is escaped, so users' text stays text."""

import re
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import Any, TypeAlias


class Html(str):
    """Markup that is safe to insert as it is."""

    __slots__ = ()


Content: TypeAlias = "str | Iterable[Content] | None"

_VOID = frozenset(("input", "br", "hr"))
_SUBSCRIPT = re.compile(r"(?<=\w)_([^\W_]+)")


def _escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace('"', "&quot;")


def _markup(content: Content) -> str:
    if isinstance(content, str):
        return content if type(content) is Html else _escape(content)
    return "" if content is None else "".join([item if type(item) is Html else _markup(item) for item in content])


def join(*content: Content) -> Html:
    return Html(_markup(content))


@cache
def _attribute_name(name: str) -> str:
    return name.rstrip("_").replace("_", "-")


def el(tag: str, /, *content: Content, **attributes: Any) -> Html:
    """An element. `class_` and `data_x` give `class` and `data-x`; an attribute that is None or False is left out."""
    opening = tag
    for name, value in attributes.items():
        if value is not None and value is not False:
            opening += f' {_attribute_name(name)}="{"" if value is True else _escape(str(value))}"'
    return Html(f"<{opening}>" if tag in _VOID else f"<{opening}>{_markup(content)}</{tag}>")


@lru_cache(maxsize=512)
def rich(text: str) -> Html:
    """A catalogue's text, with `l_eff` set as a subscript."""
    return Html(_SUBSCRIPT.sub(r"<sub>\1</sub>", _escape(text)) if "_" in text else _escape(text))


def tex(source: str) -> Html:
    """Mathematics for the page to typeset."""
    return el("span", source, class_="math", data_tex=source)


def table(caption: str, head: Sequence[str], rows: Iterable[Sequence[Content]]) -> Html:
    """A table whose rows begin with their headings. It scrolls within its own box."""
    body = [el("tr", el("th", row[0], scope="row"), [el("td", cell) for cell in row[1:]]) for row in rows]
    columns = (
        el("thead", el("tr", [el("th", text if isinstance(text, Html) else rich(text), scope="col") for text in head]))
        if head
        else None
    )
    grid = el("table", el("caption", rich(caption)), columns, el("tbody", body))
    return el("div", grid, class_="table", role="group", aria_label=caption, tabindex=0)
