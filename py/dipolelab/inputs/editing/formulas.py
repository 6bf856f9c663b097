"""Which variables a table's cells follow, so that no change can turn a formula into a number unnoticed."""

from collections import Counter

from dipolelab.inputs.variables import variables_named
from dipolelab.inputs.wire_rows import Row, Rows, expressions_in
from dipolelab.messages import Message


def _followed(row: Row, names: set[str]) -> set[str]:
    return {name for text in expressions_in(row).values() for name in variables_named(text, names)}


def _uses(rows: list[Row], names: set[str]) -> Counter[str]:
    return Counter(name for row in rows for name in _followed(row, names))


def lost_formulas(before: Rows, after: Rows, names: set[str]) -> list[Message]:
    """Tell of the first row that has stopped following one of these variables. A change that deletes tells nothing."""
    if any(len(after[table]) < len(before[table]) for table in "wsln"):
        return []
    for table in "wsln":
        for number, (old, new) in enumerate(zip(before[table], after[table], strict=False), 1):
            lost = set() if old == new else _followed(old, names) - _followed(new, names)
            if lost and table != "w":  # splitting a wire may put new rows among its loads, which renumbers them
                lost &= set(_uses(before[table], names) - _uses(after[table], names))
            if lost:
                row = Message(f"wires.row_{table}", number=number)
                return [Message("drawing.formula_lost", row=row, names=", ".join(sorted(lost)))]
    return []
