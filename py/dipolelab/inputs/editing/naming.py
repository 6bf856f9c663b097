"""Making a wire's length a variable, and giving a variable another name."""

import math
import re
from itertools import count

import numpy as np

from dipolelab.inputs.editing.aiming import aim_of
from dipolelab.inputs.editing.sums import Sum
from dipolelab.inputs.editing.table import Table, shifted
from dipolelab.inputs.wire_rows import Row, expressions_in


def _twins(table: Table, wire: int) -> list[int]:
    """The wire, and those that should keep its length: its mirror images, and its equals that it is joined to."""
    ends_m, joined = table.ends_m, {other for other, _ in table.joined([(wire, 0), (wire, 1)])}
    images = [
        order * flip for order in (ends_m[wire], ends_m[wire, ::-1]) for flip in ([1, -1, 1], [-1, 1, 1], [-1, -1, 1])
    ]

    def is_twin(other: int) -> bool:
        is_alike = np.allclose(np.sort(ends_m[other, :, 2]), np.sort(ends_m[wire, :, 2]), atol=1e-6)
        is_equal = is_alike and math.isclose(math.dist(*ends_m[other]), math.dist(*ends_m[wire]), rel_tol=1e-6)
        is_image = is_equal and any(np.allclose(ends_m[other], image, atol=1e-6) for image in images)
        return (is_image or (is_equal and other in joined)) and not aim_of(table, (other, 1)).length.terms

    return [wire, *(other for other in range(len(ends_m)) if other != wire and is_twin(other))]


def length_to_variable(table: Table, wire: int, side: int | None) -> tuple[str, list[int]]:
    """Add a variable for a wire's length. Returns its name, and the wires that now follow it.

    The end on the given `side` moves with it. By default a free end does, and a wire that is free at both ends, or
    at neither, grows from its middle. An end on the plane x = 0 or y = 0 stays there if the other is free.
    """
    name = next(word for number in count(wire + 1) if (word := f"wire{number}") not in table.scope.values)
    length_m, followers = math.dist(*table.ends_m[wire]), _twins(table, wire)
    moves = []
    for each in followers:
        free = [end for end in (0, 1) if table.is_free((each, end))]
        if len(free) == 2:
            free = [end for end in free if not _is_centred(table, each, end)]
        moving = [side] if side is not None and each == wire else free if len(free) == 1 else [0, 1]
        places = table.place((each, 0)), table.place((each, 1))
        middle = tuple((one + other) * 0.5 for one, other in zip(*places, strict=True))
        for end in moving:
            way = (table.ends_m[each, end] - table.ends_m[each, 1 - end]) / length_m / len(moving)
            step = tuple(Sum(((name, 1.0),), 0.0) * round(share, 9) for share in way.tolist())
            moves.append(((each, end), shifted(middle if moving[1:] else places[1 - end], step)))
    table.rows["v"].append(Row("v", "", (name, f"{length_m:.6g}m", "")))
    table.scope.values[name] = length_m
    table.scope.measured.add(name)
    for moved, place in moves:
        for joined in table.joined([moved]):
            table.put(joined, place)
    return name, followers


def _is_centred(table: Table, wire: int, end: int) -> bool:
    """Whether the wire leaves the plane x = 0 or y = 0 at this end, as an arm does before it is mirrored."""
    own, other = table.ends_m[wire, end, :2], table.ends_m[wire, 1 - end, :2]
    return bool(((own == 0) & (other != 0)).any())


def with_name_replaced(row: Row, name: str, text: str) -> Row:
    """The row with this text in place of a variable's name, in every formula."""
    cells = {"value": row.texts["value"]} if row.table == "v" else expressions_in(row)
    inner = text if text.isidentifier() else f"({text})"
    for cell, own in cells.items() if name else ():
        plain = re.sub(rf"(?<![\w.]){re.escape(name)}(?!\w)", lambda _: inner, own, flags=re.I)
        row = row.with_cell(cell, text if own.strip().lower() == name.lower() else plain)
    return row
