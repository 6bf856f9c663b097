"""A table's variables as SY cards, and its expressions as the fields of other cards."""

import math
import re
from dataclasses import dataclass, field

from dipolelab.inputs.parameters import Quantity, Values
from dipolelab.inputs.variables import WAVELENGTH, Scope, in_deck_terms, slider_of
from dipolelab.inputs.wire_rows import Rows, checked_scope, expressions_in, read_row, variables_in
from dipolelab.messages import Message
from dipolelab.physics.wires.antenna import Span


def _in_si(column: Quantity, text: str, scope: Scope) -> str:
    factor = 1 if scope.has_unit(text) else column.bare_unit.to_si(1)
    return in_deck_terms(text if factor == 1 else f"({text})*{factor:.12g}")


@dataclass
class Formulas:
    """What a deck can keep of a table's expressions. `cards` are the SY cards."""

    cards: list[str] = field(default_factory=list)
    of_wires: list[dict[str, str]] = field(default_factory=list)  # by column: the symbol that stands for the cell
    of_parts: list[tuple[float, str]] = field(
        default_factory=list
    )  # the values of loads and lines, with their formulas
    used: set[str] = field(default_factory=set)
    has_moving_gaps: bool = False

    @classmethod
    def of(cls, rows: Rows, values: Values) -> "Formulas":
        scope, found = checked_scope(rows, values), cls()
        found.cards.append(f"SY {WAVELENGTH}={scope.values[WAVELENGTH]:.12g}")
        for name, text, label in variables_in(rows):
            key = name.strip().lower()
            is_number = slider_of(name.strip(), text, label)
            found.cards.append(f"SY {key}={f'{scope.values[key]:.12g}' if is_number else in_deck_terms(text)}")
        symbols: dict[str, str] = {}
        for table in "wsln":
            for row in rows[table]:
                columns = {column.name: column for column in row.columns if isinstance(column, Quantity)}
                own = {name: _in_si(columns[name], text, scope) for name, text in expressions_in(row).items()}
                if table == "w":
                    found.of_wires.append({name: found._symbol(text, symbols, scope) for name, text in own.items()})
                    continue
                read = read_row(row, scope).values
                found.has_moving_gaps |= any(re.match("at|width", name) for name in own)
                found.of_parts += [(read[name], text) for name, text in own.items() if not re.match("at|width", name)]
        if not any(
            re.search(rf"\b{WAVELENGTH}\b", text)
            for text in (*found.cards[1:], *symbols, *(t for _, t in found.of_parts))
        ):
            del found.cards[0]
        return found

    def _symbol(self, text: str, symbols: dict[str, str], scope: Scope) -> str:
        """A name for a coordinate, since the cards of one wire's segments repeat it many times."""
        if text not in symbols:
            name = text if text in scope.values else f"c_{len(symbols) + 1}"
            while name != text and name in scope.values:
                name += "_"
            symbols[text] = name
            self.cards += [f"SY {name}={text}"] * (name != text)
        return symbols[text]

    def wire_fields(self, span: Span, whole: tuple[float, ...], numbers: list[float]) -> list[float | str]:
        """The coordinates and radius of a stretch of the wire whose own seven are `whole`."""
        cells, fields = self.of_wires[span.wire] if span.wire < len(self.of_wires) else {}, list[float | str]()
        for index, number in enumerate(numbers[:6]):
            axis, along = "xyz"[index % 3], span.stop if index > 2 else span.start
            if f"{axis}1" not in cells and f"{axis}2" not in cells:
                fields.append(number)
                continue
            first, last = (cells.get(f"{axis}{side + 1}", f"({whole[3 * side + index % 3]:.9g})") for side in (0, 1))
            is_end = first == last or math.isclose(along, round(along), abs_tol=1e-12)
            fields.append((last if round(along) else first) if is_end else f"{first}+{along:.9g}*({last}-{first})")
        return [*fields, cells["radius"] if "radius" in cells and numbers[6] == whole[6] else numbers[6]]

    def part_fields(self, numbers: tuple[float, ...], share: float = 1.0) -> list[float | str]:
        """A card's values. One that is a cell's own, or that cell's `share` of a load, becomes the cell's formula."""

        def kept(number: float) -> float | str:
            for value, text in self.of_parts:
                # A coil's loss, written as a resistance across it, changes its inductance a little.
                if value and any(math.isclose(number / value, f, rel_tol=1e-3) for f in (1, share, 1 / share)):
                    self.used.add(text)
                    return text if number == value else f"({text})*{number / value:.9g}"
            return number

        return [kept(number) for number in numbers]

    def has(self, value: float) -> bool:
        return any(value == own for own, _ in self.of_parts)

    def notes(self) -> list[Message]:
        is_lossy = self.has_moving_gaps or any(text not in self.used for _, text in self.of_parts)
        return [Message("nec.symbols_written"), *[Message("nec.formulas_fixed")] * is_lossy]
