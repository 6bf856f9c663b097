"""Opening a file in the page."""

from dipolelab.formats.project import read_project
from dipolelab.formats.text import read_lines
from dipolelab.messages import Message
from dipolelab.page.work import Work


def open_file(work: Work, name: str, content: bytes) -> list[Message]:
    """Take a file into the work and say what was done. If it cannot be read, the work stays as it was."""
    work.open_project(read_project("\n".join(read_lines(content))))
    return [Message("page.opened", name=name[:80])]
