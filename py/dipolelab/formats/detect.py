"""Tells a file's format from what it holds, whatever its name."""

import re
from typing import Literal

from dipolelab.formats.analyser_table import find_heading
from dipolelab.formats.text import number_in, plain

FileKind = Literal["nec", "maa", "touchstone", "table"]
MEASUREMENTS = ("touchstone", "table")

_LINES_SEARCHED, _CHARACTERS_SEARCHED = 10_000, 200
_JSON = re.compile(r'\{\s*("|\}|$)|\[\s*([\[{"\]]|$)')
_OPTIONS = re.compile(r"#\s*(([kmg]?hz|[szyhg]|ri|ma|db|r\s*[0-9.,e+]+(\s+[0-9.,e+]+)?)(\s+|$))*(!|$)", re.IGNORECASE)
_STRAY_CARD = re.compile(r"(CM|CE|GE|EX|FR)([\s,]|$)")


def kind_of(lines: list[str]) -> FileKind | None:
    """The format, or None for JSON and for anything unknown."""
    heads = [plain(line.strip()[:_CHARACTERS_SEARCHED]) for line in lines[:_LINES_SEARCHED]]
    heads = [head for head in heads if head]
    if frequency_line(lines) is not None:
        return "maa"
    if not heads or _JSON.match(heads[0]):
        return None
    if any(head.lower().startswith("[version]") for head in heads):
        return "touchstone"
    if any(head[:2].upper() in ("GW", "GA", "GH", "SY") and _is_card(head) for head in heads):
        return "nec"
    if any(_OPTIONS.match(head) for head in heads) and any(head[0].isdigit() for head in heads):
        return "touchstone"
    if find_heading(lines):
        return "table"
    return "nec" if any(_STRAY_CARD.match(head) for head in heads) else None


def frequency_line(lines: list[str]) -> int | None:
    """The index of an MMANA file's frequency: a lone number between two lines of stars, soon after the title."""
    filled = [(index, line.strip()) for index, line in enumerate(lines[:100]) if line.strip()][:10]
    for (_, before), (index, text), (_, after) in zip(filled, filled[1:], filled[2:], strict=False):
        if before[0] == after[0] == "*" and number_in(plain(text).strip(",;").replace(",", ".")) is not None:
            return index
    return None


def _is_card(text: str) -> bool:
    words = re.split(r"[\s,;]+", text[2:].strip(" \t,;"))
    if text[:2].upper() == "SY":
        return text[2:3].isspace() and "=" in text
    return not text[2:3].isalpha() and (words[0].rstrip(".").isdigit() or len(words) > 5)
