"""The glossary: one line for each term, `name | term | symbol | meaning`, under the same name in every language."""

from typing import NamedTuple

from dipolelab.learn.source import Line, numbered


class Entry(NamedTuple):
    """`symbol` is TeX, and may be empty."""

    line: Line
    term: str
    symbol: str
    meaning: str


def read_glossary(file: str, content: bytes) -> dict[str, Entry]:
    entries: dict[str, Entry] = {}
    for line in numbered(file, content):
        if not line.text or line.text.startswith("#"):
            continue
        cells = [cell.strip() for cell in line.text.split("|", 3)]
        if len(cells) < 4 or not all((cells[0], cells[1], cells[3])):
            raise line.fault("glossary_line")
        if cells[0] in entries:
            raise line.fault("repeated", name=cells[0])
        entries[cells[0]] = Entry(line, *cells[1:])
    return entries
