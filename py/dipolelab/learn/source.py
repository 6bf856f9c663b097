"""The course's text files as numbered lines, so that a mistake in one can be pointed at."""

from pathlib import Path
from typing import Any, NamedTuple

from dipolelab.formats.text import read_lines
from dipolelab.messages import InputError, Message

FOLDER = Path(__file__).parent / "text"


class Line(NamedTuple):
    file: str
    number: int
    text: str

    def fault(self, name: str, /, **values: Any) -> InputError:
        return InputError("lesson.fault", file=self.file, line=self.number, cause=Message(f"lesson.{name}", **values))


def numbered(file: str, content: bytes) -> list[Line]:
    """Lines with single plain spaces, however the file was saved."""
    try:
        return [Line(file, number, " ".join(text.split())) for number, text in enumerate(read_lines(content), 1)]
    except InputError as error:
        raise Line(file, 1, "").fault("unreadable", cause=error.message) from error
