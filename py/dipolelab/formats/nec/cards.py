"""From lines of text to cards, and from a card's text to numbers."""

import math
import re
from dataclasses import dataclass
from typing import Any

from dipolelab.formats.text import plain
from dipolelab.messages import InputError

_NUMBER = re.compile(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([ed][+-]?[0-9]+)?", re.IGNORECASE)
_REMARK = re.compile(r"['!]|#(?![0-9])")  # "#12" is a wire gauge, which must not vanish as a remark
_CYRILLIC_TWINS = str.maketrans("СМЕХРТ", "CMEXPT")
_COMMENTS = ("CM", "CE")
_LONGEST_QUOTE = 40
_LARGEST_INTEGER = 10**9


@dataclass(frozen=True)
class Line:
    """A card as written."""

    number: int
    name: str
    text: str

    def error(self, key: str, **values: Any) -> InputError:
        return InputError(key, None, line=self.number, card=self.name, **values)

    @property
    def quoted(self) -> str:
        return (self.name + self.text)[:_LONGEST_QUOTE]


@dataclass(frozen=True)
class Layout:
    """How many whole numbers a card starts with, how many reals follow, and how many fields must be there."""

    integers: int
    reals: int
    required: int = 0


@dataclass(frozen=True)
class Card:
    """A card's numbers. Fields left off its end are zero."""

    line: Line
    integers: tuple[int, ...]
    reals: tuple[float, ...]


def split_cards(lines: list[str]) -> tuple[list[Line], list[str]]:
    """The cards before EN, and the comments."""
    cards, comments = [], []
    for number, raw in enumerate(lines, 1):
        text = _REMARK.split(plain(raw), maxsplit=1)[0].strip()
        name = text[:2].upper().translate(_CYRILLIC_TWINS)
        if name == "EN" and not text[2:3].isalpha():
            break
        if name in _COMMENTS:
            comments.append(raw.strip()[2:].strip())
        elif text.strip(",; \t"):
            cards.append(Line(number, name, text[2:]))
    return cards, [comment for comment in comments if comment]


def read_card(line: Line, layout: Layout, deck_has_points: bool) -> Card:
    fields = _fields(line, layout, deck_has_points)
    count = layout.integers + layout.reals
    numbers = [_number(line, place, text) for place, text in enumerate(fields[:count], 1)]
    if len(numbers) < layout.required:
        raise line.error("nec.too_few_fields", count=len(numbers), needed=layout.required)
    if any(_NUMBER.fullmatch(text) and _number(line, count + 1, text) for text in fields[count : count + 1]):
        raise line.error("nec.too_many_fields", limit=count)
    numbers += [0.0] * (count - len(numbers))
    for place, value in enumerate(numbers[: layout.integers], 1):
        if not value.is_integer() or abs(value) > _LARGEST_INTEGER:
            raise line.error("nec.not_whole", place=place, text=fields[place - 1][:_LONGEST_QUOTE])
    return Card(line, tuple(map(int, numbers[: layout.integers])), tuple(numbers[layout.integers :]))


def _fields(line: Line, layout: Layout, deck_has_points: bool) -> list[str]:
    """Commas part the fields, unless spaces already do and each comma sits inside a real number."""
    text = line.text.strip(",; \t")
    words = re.split(r"[\s;]+", re.sub(r",\s", " ", text)) if text else []
    commas = [place for place, word in enumerate(words) if "," in word]
    if re.search(r"[,;]\s*[,;]", text):
        raise line.error("nec.empty_field")
    if commas and commas[0] >= layout.integers and all(_NUMBER.fullmatch(words[i].replace(",", ".")) for i in commas):
        decimal = [word.replace(",", ".") for word in words]
        parted = len(words) + len(commas)
        if not deck_has_points or (layout.required <= len(words) and parted > layout.integers + layout.reals):
            return decimal
        if len(words) >= layout.required:
            raise line.error("nec.ambiguous_comma", text=words[commas[0]][:_LONGEST_QUOTE])
    return [field for word in words for field in word.split(",") if field]


def _number(line: Line, place: int, text: str) -> float:
    value = float(text.lower().replace("d", "e")) if _NUMBER.fullmatch(text) else math.nan
    if not math.isfinite(value):
        raise line.error("nec.not_a_number", place=place, text=text[:_LONGEST_QUOTE])
    return value
