"""Reading a number and its unit as people type them: `14,2 МГц`, `1 200 mm`, `33' 6"`, `λ/2`, `#12`."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from dipolelab.inputs.units import Unit, gauge_number, unit_named
from dipolelab.messages import InputError

MAX_TEXT = 80

_MARKS = str.maketrans({"−": "-", "–": "-", "’": "'", "‘": "'", "′": "'", "”": '"', "“": '"', "″": '"', "⁄": "/"})
_POWER = re.compile(r"\s*[·×*xх]\s*10\s*(?:\^\s*([+-]?\d+)|([⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+))")
_FRACTION_SIGN = re.compile(r"(?<=\d)(?=[¼½¾⅛⅜⅝⅞])")
_NUMBER = re.compile(r"([+-]?) ?(\d{1,3}(?: \d{3})+(?![\d/])(?:[.,]\d*)?|[\d.,]*\d[.,]?)(?:[eе]([+-]?\d+))?", re.I)
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+) ?/ ?(\d+)")
_FEET_AND_INCHES = re.compile(r"(\d+) ?(?:'|ft\.?|feet|foot)[ -]*(\d[\d.,/ ]*?) ?(?:\"|''|in\.?|inch|inches)?", re.I)
_PART_OF_WAVE = re.compile(r"(\d*) ?(?:λ|lambda|wl) ?/ ?(\d+)", re.I)
_GAUGE = re.compile(r"(?:#|awg) ?(\d+)(?: ?awg)?|(\d+) ?awg", re.I)
_SQUARE_METRES = re.compile(r"^[mм]\^?2$", re.I)
_NOT_FINITE = re.compile(r"[+-]?(nan|inf|infinity|∞)(?![a-z])", re.I)


@dataclass(frozen=True)
class Typed:
    """A number, and its unit if one was typed."""

    number: float
    unit: Unit | None


@lru_cache(maxsize=512)
def read_typed(text: str, decimal_mark: str = ".") -> Typed:
    """Read `text`. Either decimal mark is taken; `decimal_mark` only settles a form such as `1,200`."""
    if len(text) > MAX_TEXT:
        raise InputError("input.too_long", limit=MAX_TEXT)
    clean = _tidy(text)
    if not clean:
        raise InputError("input.empty")
    if _NOT_FINITE.match(clean):
        raise InputError("input.not_finite")
    if found := _GAUGE.fullmatch(clean):
        return Typed(gauge_number(found[1] or found[2]), unit_named("awg"))
    if found := _PART_OF_WAVE.fullmatch(clean):
        return Typed(_divide(found[1] or "1", found[2]), unit_named("λ"))
    if found := _FEET_AND_INCHES.fullmatch(clean):
        inches, rest = _leading_number(found[2], decimal_mark)
        if not rest:
            return Typed(int(found[1]) + inches / 12, unit_named("ft"))
    number, rest = _leading_number(clean, decimal_mark)
    if any(character.isdigit() for character in _SQUARE_METRES.sub("", rest)):
        raise InputError("input.not_a_number", text=clean)
    return Typed(number, unit_named(rest) if rest else None)


def _tidy(text: str) -> str:
    text = _POWER.sub(lambda found: f"e{found[1] or found[2]}", _FRACTION_SIGN.sub(" ", text.translate(_MARKS)))
    text = unicodedata.normalize("NFKC", text).translate(_MARKS)
    return " ".join("".join(c for c in text if unicodedata.category(c) != "Cf").split())


def _divide(numerator: str, denominator: str) -> float:
    if int(denominator) == 0:
        raise InputError("input.not_finite")
    return int(numerator) / int(denominator)


def _leading_number(text: str, decimal_mark: str) -> tuple[float, str]:
    """The number that `text` starts with, and what follows it."""
    if found := _FRACTION.match(text):
        return int(found[1] or 0) + _divide(found[2], found[3]), text[found.end() :].strip()
    found = _NUMBER.match(text)
    digits = found and _plain_digits(found[2], decimal_mark)
    if not found or not digits:
        raise InputError("input.not_a_number", text=text)
    number = float(f"{found[1]}{digits}e{found[3] or 0}")
    if not math.isfinite(number):
        raise InputError("input.not_finite")
    return number, text[found.end() :].strip()


def _plain_digits(digits: str, decimal_mark: str) -> str | None:
    """`digits` with a decimal point and no grouping; None if its marks make no sense."""
    if decimal_mark == "." and re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        raise InputError(
            "input.ambiguous_comma", text=digits, large=digits.replace(",", ""), small=digits.replace(",", ".")
        )
    digits = digits.replace(" ", "")
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        return digits.replace(",", ".")
    if found := re.fullmatch(r"(\d{1,3}([.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", digits):
        return f"{found[1].replace(found[2], '')}.{found[3] or 0}"
    return None
