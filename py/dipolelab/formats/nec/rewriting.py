"""A user's own deck with new values for its constants. Every other line stays as it was written."""

import re
from collections.abc import Mapping

from dipolelab.formats.nec.cards import split_cards
from dipolelab.formats.text import plain, read_lines
from dipolelab.inputs.arithmetic import NAME

_CONSTANT = re.compile(rf"({NAME})(\s*=\s*)[+-]?(?:\d+(?:\.\d*|,\d+)?|[.,]\d+)(?:[ed][+-]?\d+)?", re.IGNORECASE)


def with_symbols(content: bytes | str, symbols: Mapping[str, float]) -> str:
    """The values are in the unit that each SY card already has."""
    lines, values = read_lines(content), {name.lower(): value for name, value in symbols.items()}

    def rewritten(found: re.Match[str]) -> str:
        value = values.pop(found[1].lower(), None)
        return found[0] if value is None else f"{found[1]}{found[2]}{value:.12g}"

    for card in split_cards(lines)[0]:
        if card.name == "SY":
            line = plain(lines[card.number - 1]).lstrip()
            lines[card.number - 1] = line[:2] + _CONSTANT.sub(rewritten, line[2:])
    return "\n".join(lines)
