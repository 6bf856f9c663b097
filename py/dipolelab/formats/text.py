"""A file's bytes as lines of text, however it was saved."""

import codecs
import math
import re
import unicodedata

from dipolelab.messages import InputError

MAX_BYTES = 4_000_000
LONGEST_QUOTE = 40  # of the user's text in a message

_NUMBER = re.compile(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([ed][+-]?[0-9]+)?", re.IGNORECASE)
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_END_OF_FILE = "\x1a"  # Ctrl-Z, from DOS
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "‘": "'", "’": "'"})


def read_lines(content: bytes | str) -> list[str]:
    """The lines of a file or of pasted text, without their ends or invisible marks."""
    if len(content) > MAX_BYTES:
        raise InputError("nec.file_too_large", limit=MAX_BYTES // 1_000_000)
    text = (content if isinstance(content, str) else _decode(content)).partition(_END_OF_FILE)[0].rstrip("\0")
    if "\0" in text:
        raise InputError("nec.not_text")
    text = re.sub("[\ufeff\u200b\u200e\u200f]", "", text)
    # A file that was converted twice ends its lines with two returns. Each run of them is looked at only once.
    return re.split("[\r\n]", re.sub(r"(?<!\r)\r++\n", "\n", text))


def plain(line: str) -> str:
    """A line of numbers with the signs, spaces and digits that a word processor may have swapped put back."""
    return line if line.isascii() else unicodedata.normalize("NFKC", line).translate(_TYPOGRAPHY)


def number_in(text: str) -> float | None:
    """The finite number that the text is, in Fortran's spelling too."""
    value = float(text.lower().replace("d", "e")) if _NUMBER.fullmatch(text) else math.nan
    return value if math.isfinite(value) else None


def split_row(row: str, least: int) -> list[str]:
    """A row's fields. Commas are decimal marks if it has no points, and has `least` fields without them."""
    words = [word.removesuffix(",") for word in row.replace(";", " ").split() if word != ","]
    with_commas = [word.replace(",", ".") for word in words if "," in word]
    if "." not in row and len(words) >= least and all(number_in(word) is not None for word in with_commas):
        return [word.replace(",", ".") for word in words]
    return [field for word in words for field in word.strip(",").split(",")] if any(words) else []


def one_line(text: str) -> str:
    """A title that cannot break out of its line in a written file."""
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())


def _decode(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding, errors="replace")
    # Mostly ASCII text in UTF-16 has a zero in every other byte.
    for zeros, others, encoding in (
        (content[1::2], content[::2], "utf-16-le"),
        (content[::2], content[1::2], "utf-16-be"),
    ):
        if zeros.count(0) > len(content) / 8 > 8 * others.count(0):
            return content.decode(encoding, errors="replace")
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        # Text in cp1251 is almost never valid UTF-8, so more good letters than bad mean UTF-8 with a stray byte.
        text = content.decode("utf-8", errors="replace")
        bad = text.count("\ufffd")
        good = len(text) - len(text.encode("ascii", errors="ignore")) - bad
        return text if good > bad else content.decode("cp1251", errors="replace")
