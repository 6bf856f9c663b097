"""From lines of text to cards, and from a card's text to numbers."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from dipolelab.formats.nec.expressions import Symbols, with_whole_calls
from dipolelab.formats.text import LONGEST_QUOTE, number_in, plain
from dipolelab.messages import InputError, Message

MAX_CARD_LENGTH = 1000
RUN_CARDS = ("RP", "XQ", "NE", "NH")

_REMARK = re.compile(r"['!]|#(?![0-9])")  # "#12" is a wire gauge, which must not vanish as a remark
_DECIMAL_COMMAS = re.compile(r"([^,.]*[-+*/^(])?([0-9]+,|,(?=[0-9]))[^,.]*")
_CYRILLIC_TWINS = str.maketrans("СМЕХРТ", "CMEXPT")
_TABLE_FILE = re.compile(r"[\s,]+(NOFILE|\S+\.NEX)$", re.IGNORECASE)  # NEC-4's table of integrals
_COMMENTS = ("CM", "CE")
_LARGEST_INTEGER = 10**9


@dataclass(frozen=True)
class DeckLine:
    """A card as written."""

    number: int
    name: str
    text: str  # after the name, without its remark
    written: str

    def error(self, key: str, **values: Any) -> InputError:
        return InputError(key, None, line=self.number, card=self.name, **values)


@dataclass(frozen=True)
class CardLayout:
    """How many whole numbers a card starts with, how many reals follow, and how many fields must be there."""

    integers: int
    reals: int
    required: int = 0
    segment_fields: tuple[tuple[int, int], ...] = ()  # the index of each field that names a segment, and of its tag


@dataclass(frozen=True)
class Card:
    """A card's numbers. Fields left off its end are zero."""

    line: DeckLine
    integers: tuple[int, ...]
    reals: tuple[float, ...]
    notes: tuple[Message, ...]


def split_cards(lines: list[str]) -> tuple[list[DeckLine], list[str]]:
    """The cards before EN, and the comments."""
    cards, comments = [], []
    for number, raw in enumerate(lines, 1):
        if not raw:
            continue
        text = _REMARK.split(plain(raw), maxsplit=1)[0].strip()
        name = text[:2].upper().translate(_CYRILLIC_TWINS)
        if name == "EN" and not text[2:3].isalpha():
            break
        if name in _COMMENTS:
            comments.append(raw.strip()[2:].strip())
        elif text.strip(",; \t"):
            if len(text) > MAX_CARD_LENGTH:
                raise InputError("nec.card_too_long", line=number, limit=MAX_CARD_LENGTH)
            cards.append(DeckLine(number, name, text[2:], raw.strip()))
    return cards, [comment for comment in comments if comment]


def read_card(
    line: DeckLine, layout: CardLayout, deck_has_points: bool, symbols: Symbols, count_segments: Callable[[int], int]
) -> Card:
    """`count_segments` gives the number of segments that have a tag."""
    notes: list[Message] = []
    fields = _with_units(_fields(line, layout, deck_has_points, notes), layout, symbols)
    count, tag_fields = layout.integers + layout.reals, dict(layout.segment_fields)
    if len(fields) < layout.required:
        raise line.error("nec.too_few_fields", count=len(fields), needed=layout.required)
    numbers: list[float] = []
    for index, text in enumerate(fields[:count]):
        value, quote = number_in(text), text[:LONGEST_QUOTE]
        if value is None and text.endswith("%") and index in tag_fields:
            percent = symbols.evaluate(text[:-1], line.error)
            if not 0 <= percent <= 100:
                raise line.error("nec.bad_percent", text=quote)
            value = max(1.0, math.ceil(percent / 100 * count_segments(int(numbers[tag_fields[index]])) - 1e-9))
        elif value is None:
            value = symbols.evaluate(text, line.error)
            if index < layout.integers:
                if abs(value - round(value)) > 1e-6:
                    notes.append(Message("nec.rounded", line=line.number, text=quote, value=value, whole=round(value)))
                value = round(value)
        if index < layout.integers and (value % 1 or abs(value) > _LARGEST_INTEGER):
            raise line.error("nec.not_whole", place=index + 1, text=quote)
        numbers.append(float(value))
    if any(number_in(text) for text in fields[count : count + 1]):
        raise line.error("nec.too_many_fields", limit=count)
    numbers += [0.0] * (count - len(numbers))
    return Card(line, tuple(map(int, numbers[: layout.integers])), tuple(numbers[layout.integers :]), tuple(notes))


def _fields(line: DeckLine, layout: CardLayout, deck_has_points: bool, notes: list[Message]) -> list[str]:
    """Commas part the fields, unless spaces already do and each comma sits inside a real number."""
    text = re.sub(r"(?<=\() +|(?<! ) +(?=[)%*/^])|(?<=[*/^]) +", "", _without_padding(line))
    text = re.sub(r"(?<=[^\s,;]) *([-+]) +", r"\1", with_whole_calls(text))
    if len(re.split(r"\t\s*", text)) >= layout.integers + layout.reals:  # tabs part every field, so a space parts none
        text = re.sub(r"(?<=[^\s,;]) +(?=[-+])", "", text)
    words = re.split(r"[\s;]+", re.sub(r",\s", " ", text)) if text else []
    commas = [place for place, word in enumerate(words) if "," in word]
    if re.search(r"[,;]\s*[,;]", text):
        raise line.error("nec.empty_field")
    if commas and commas[0] >= layout.integers and all(_DECIMAL_COMMAS.fullmatch(words[i]) for i in commas):
        decimal = [word.replace(",", ".") for word in words]
        parted = len(words) + len(commas)
        if not deck_has_points or (layout.required <= len(words) and parted > layout.integers + layout.reals):
            return decimal
        if len(words) >= layout.required:
            quote = words[commas[0]][:LONGEST_QUOTE]
            if not re.search(r",\s", text):
                raise line.error("nec.ambiguous_comma", text=quote)
            notes.append(Message("nec.comma_parts_fields", line=line.number, text=quote))
    return [field for word in words for field in word.split(",") if field]


def _without_padding(line: DeckLine) -> str:
    """A card's text, less the stars that some editors put in unused fields, and less the name of GN's file."""
    text = line.text.rstrip(",; \t*")
    stars = line.text[len(text) :]
    text += "*" if stars.startswith("*") else ""  # an unfinished product stays an error
    return (_TABLE_FILE.sub("", text) if line.name == "GN" else text).lstrip(",; \t")


def _with_units(fields: list[str], layout: CardLayout, symbols: Symbols) -> list[str]:
    """Joins "51 ft" into one field."""
    joined: list[str] = []
    for text in fields:
        if len(joined) > layout.integers and symbols.is_unit(text) and number_in(joined[-1]) is not None:
            joined[-1] += text
        else:
            joined.append(text)
    return joined
