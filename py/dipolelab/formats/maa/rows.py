"""An MMANA file as rows. Their order gives their meaning: the headings, in any language, are decoration."""

from dataclasses import dataclass
from typing import Any

from dipolelab.formats.detect import frequency_line
from dipolelab.formats.text import LONGEST_QUOTE, number_in, plain, split_row
from dipolelab.messages import InputError, Message

MAX_ROWS = 10_000
MAX_ROW_LENGTH = 2000


@dataclass(frozen=True)
class MaaRow:
    line: int
    fields: tuple[str, ...]

    def error(self, key: str, **values: Any) -> InputError:
        return InputError(key, None, line=self.line, **values)

    def numbers(self, first: int = 0) -> list[float]:
        numbers = []
        for text in self.fields[first:]:
            if (value := number_in(text)) is None:
                raise self.error("files.not_a_number", text=text[:LONGEST_QUOTE])
            numbers.append(value)
        return numbers

    def whole(self, index: int, low: int, high: int) -> int:
        value = number_in(self.fields[index])
        if value is None or value % 1 or not low <= value <= high:
            raise self.error(
                "maa.bad_whole", place=index + 1, text=self.fields[index][:LONGEST_QUOTE], low=low, high=high
            )
        return int(value)


class MaaRows:
    """The rows from the frequency on, to be taken in turn, and the text round them."""

    def __init__(self, lines: list[str]) -> None:
        first = frequency_line(lines)
        if first is None:
            raise InputError("maa.no_frequency")
        self.comments = [line.strip() for line in lines[:first] if line.strip("* \t")]
        self._waiting: list[tuple[int, str]] = []
        self.tubes_line = 0
        for number, line in enumerate(lines[first:], first + 1):
            text = line.strip()
            if text.startswith("##"):
                self.comments += [rest.strip() for rest in lines[number:] if rest.strip()]
                break
            if text.startswith("$"):
                self.tubes_line = self.tubes_line or number
            elif text.strip(",; \t") and not text.startswith("*"):
                if len(self._waiting) == MAX_ROWS or len(text) > MAX_ROW_LENGTH:
                    raise InputError("maa.too_long", line=number, rows=MAX_ROWS, length=MAX_ROW_LENGTH)
                self._waiting.append((number, text))
        self._waiting.reverse()
        self._last_line = first + 1

    def __bool__(self) -> bool:
        return bool(self._waiting)

    @property
    def at_tubes(self) -> bool:
        return bool(self._waiting) and self._waiting[-1][0] > self.tubes_line > 0

    def take(self, what: str, least: int, most: int) -> MaaRow:
        """The next row, which is of the kind `what` and has from `least` to `most` fields."""
        if not self._waiting:
            raise InputError("maa.cut_short", line=self._last_line, what=_kind(what))
        self._last_line, text = self._waiting.pop()
        row = MaaRow(self._last_line, tuple(split_row(plain(text), least)))
        if what == "count" and len(row.fields) == 1:  # "8,2" is two whole numbers
            row = MaaRow(row.line, tuple(text.strip(",;").split(",")))
        if not least <= len(row.fields) <= most:
            raise row.error("maa.bad_row", what=_kind(what), text=text[:LONGEST_QUOTE])
        return row

    def finish(self) -> None:
        """Keeps prose at the end as comments, and refuses numbers that nothing has read."""
        for number, text in reversed(self._waiting):
            if all(number_in(field) is not None for field in split_row(plain(text), 1)):
                raise InputError("maa.left_over", line=number)
            self.comments.append(text)


def _kind(what: str) -> Message:
    return Message(f"maa.row_{what}")
