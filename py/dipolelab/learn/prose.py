"""A lesson's lines as HTML: paragraphs, headings, lists, formulas, and numbers that the physics supplies.

markdown-it-py would add 0.1 MB to the page and replace only `_paragraphs`: the formulas, the numbers and the faults by
line would still be written here, as its plug-ins.
"""

import math
import re
from collections.abc import Iterator
from functools import lru_cache

from dipolelab.design.setup import Figures
from dipolelab.language import Language
from dipolelab.learn.lessons import figure_state
from dipolelab.learn.live import FIGURES
from dipolelab.learn.live.figure import LiveFigure
from dipolelab.learn.source import Line
from dipolelab.messages import InputError
from dipolelab.views.figures import unit_of
from dipolelab.views.markup import Content, Html, el, join, rich, tex

_MARKED = re.compile(r"\$([^$]+)\$([.,;:?)]?)|\*\*(.+?)\*\*|\{\{\s*([\w.]+)([^{}]*)\}\}")
_STRAY = re.compile(r"\$|\*\*|\{\{|\}\}")


@lru_cache(maxsize=256)
def prose(lines: tuple[Line, ...], lang: Language, figure: LiveFigure) -> Html:
    """Raises `InputError`, with the file and the line."""
    blocks: list[Content] = []
    items: list[Html] = []
    for line in _paragraphs(lines):
        if line.text.startswith("- "):
            items.append(el("li", phrase(line._replace(text=line.text[2:]), lang, figure)))
            continue
        blocks += [el("ul", items) if items else None, _block(line, lang, figure)]
        items = []
    return join(blocks, el("ul", items) if items else None)


@lru_cache(maxsize=512)
def phrase(line: Line, lang: Language, figure: LiveFigure) -> Html:
    parts: list[Content] = []
    position = 0
    for found in _MARKED.finditer(line.text):
        parts.append(_plain(line, line.text[position : found.start()]))
        formula, stop, bold, key, settings = found.groups()
        if formula:
            parts.append(el("span", _formula(line, formula), stop, class_="unbroken"))
        elif bold:
            parts.append(el("strong", phrase(line._replace(text=bold), lang, figure)))
        else:
            parts.append(lang.quantity(_number(line, key, settings.strip(), figure), unit_of(key), 3))
        position = found.end()
    return join(parts, _plain(line, line.text[position:]))


def _paragraphs(lines: tuple[Line, ...]) -> Iterator[Line]:
    """A blank line, a heading, a list item or a displayed formula starts a new one."""
    held: Line | None = None
    for line in lines:
        if held and line.text and not line.text.startswith(("- ", "#", "$$")) and not _is_whole(held):
            held = held._replace(text=f"{held.text} {line.text}")
            continue
        if held:
            yield held
        held = line if line.text else None
    if held:
        yield held


def _is_whole(line: Line) -> bool:
    return line.text.startswith("#") or line.text.count("$$") == 2


def _block(line: Line, lang: Language, figure: LiveFigure) -> Html:
    if line.text.startswith("#"):
        return el("h3", phrase(line._replace(text=line.text.lstrip("# ")), lang, figure))
    if found := re.fullmatch(r"\$\$([^$]+)\$\$", line.text):
        # A narrow screen may wrap between formulas that stand side by side.
        return el("p", [_formula(line, part) for part in found[1].split(r"\qquad")], class_="step", tabindex=0)
    return el("p", phrase(line, lang, figure))


def _plain(line: Line, text: str) -> Html:
    if stray := _STRAY.search(text):
        raise line.fault("unpaired", mark=stray[0])
    return rich(text)


def _formula(line: Line, source: str) -> Html:
    bare = re.sub(r"\\[{}]", "", source)
    if bare.count("{") != bare.count("}"):
        raise line.fault("unpaired", mark="{ }")
    return tex(source.strip())


@lru_cache(maxsize=64)
def _measured(figure: LiveFigure, state: tuple[tuple[str, str], ...]) -> Figures:
    return figure.measure(figure.values(dict(state)))


def _number(line: Line, key: str, settings: str, figure: LiveFigure) -> float:
    owner, _, key = key.rpartition(".")
    if owner and owner not in FIGURES:
        raise line.fault("unknown_figure", options=", ".join(FIGURES))
    figure = FIGURES.get(owner, figure)
    state = figure_state(line, settings, figure)
    try:
        found = _measured(figure, tuple(state.items()))
    except InputError as error:
        raise line.fault("bad_value", text=settings, cause=error.message) from error
    if math.isnan(found.get(key, math.nan)):
        known = ", ".join(name for name, value in found.items() if not math.isnan(value))
        raise line.fault("unknown_number", name=key, options=known)
    return found[key]
