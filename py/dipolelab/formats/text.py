"""A file's bytes as lines of text, however it was saved."""

import codecs
import re
import unicodedata

from dipolelab.messages import InputError

MAX_BYTES = 4_000_000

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
    return re.split(r"\r*\n|\r", re.sub("[\ufeff\u200b\u200e\u200f]", "", text))


def plain(line: str) -> str:
    """A line of numbers with the signs, spaces and digits that a word processor may have swapped put back."""
    return line if line.isascii() else unicodedata.normalize("NFKC", line).translate(_TYPOGRAPHY)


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
        return content.decode("cp1251", errors="replace")  # the code page can only change comments
