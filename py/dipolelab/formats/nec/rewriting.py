"""A user's own deck, rewritten: with new values for its constants, or with its symbols as a table's variables."""

import re
from collections.abc import Container, Mapping

from dipolelab.formats.nec.cards import split_cards
from dipolelab.formats.nec.expressions import KNOWN_NAMES, assignments
from dipolelab.formats.text import plain, read_lines
from dipolelab.inputs.arithmetic import NAME, tokens_of
from dipolelab.inputs.variables import MAX_VARIABLES, name_fault
from dipolelab.inputs.wire_rows import Row

_CONSTANT = re.compile(rf"({NAME})(\s*=\s*)[+-]?(?:\d+(?:\.\d*|,\d+)?|[.,]\d+)(?:[ed][+-]?\d+)?", re.IGNORECASE)


def with_symbols(content: bytes | str, symbols: Mapping[str, float]) -> str:
    """The values are in the unit that each SY card already has. Every other line stays as it was written."""
    lines, values = read_lines(content), {name.lower(): value for name, value in symbols.items()}

    def rewritten(found: re.Match[str]) -> str:
        value = values.pop(found[1].lower(), None)
        return found[0] if value is None else f"{found[1]}{found[2]}{value:.12g}"

    for card in split_cards(lines)[0]:
        if card.name == "SY":
            line = plain(lines[card.number - 1]).lstrip()
            lines[card.number - 1] = line[:2] + _CONSTANT.sub(rewritten, line[2:])
    return "\n".join(lines)


def in_table_terms(content: bytes | str, constants: Container[str]) -> tuple[dict[str, Row], list[str]]:
    """A deck's symbols as a table's variables, by their names in the deck; and the expressions in its other cards.

    A symbol whose name a table does not take gets another. The values of the `constants` are left to be filled in.
    """
    variables, names, expressions = dict[str, Row](), dict[str, str](), dict[str, None]()

    def translated(text: str) -> str:
        words: list[str] = []
        for token in tokens_of(re.sub(r"(?<=\d),(?=\d)", ".", text)):
            is_unit = token not in names and token != "pi" and (token in KNOWN_NAMES or token == "m")
            is_factor = is_unit and bool(words) and words[-1][-1] not in "+-*/^(,"
            words.append("*" * is_factor + f"{KNOWN_NAMES.get(token, 1):.12g}" if is_unit else names.get(token, token))
        return "".join(words).replace(",", ", ")

    for card in split_cards(read_lines(content))[0]:
        if card.name != "SY":
            fields = (field for field in re.split(r"[\s,]+", card.text) if names.keys() & set(tokens_of(field)))
            expressions |= dict.fromkeys(f"({translated(field)})" for field in fields)
            continue
        for name, text in assignments(card.text):
            options = (name, f"{name}_", *(f"symbol{number}" for number in range(1, len(variables) + 2)))
            own = next(word for word in options if not name_fault(word, (row.cells[0] for row in variables.values())))
            row = Row("v", "", (own, "1" if name in constants else translated(text), ""))
            if len(variables) < MAX_VARIABLES:
                variables[name if name not in variables else own], names[name.lower()] = row, own
    return variables, list(expressions)
