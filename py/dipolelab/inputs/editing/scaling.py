"""Scaling a whole model to another frequency, so that it keeps its impedance and its pattern."""

import math
from dataclasses import replace

from dipolelab.inputs import spelling
from dipolelab.inputs.editing.sums import Sum
from dipolelab.inputs.parameters import Quantity, Values
from dipolelab.inputs.variables import Scope, slider_of
from dipolelab.inputs.wire_rows import Row, Rows, checked_scope, expressions_in, read_row
from dipolelab.messages import InputError

# The power of the scale by which each kind of quantity grows. What is not listed stays as it is.
POWERS = {"m": 1, "H": 1, "F": 1, "Hz": -1}


def scaled_rows(rows: Rows, values: Values, frequency_hz: float) -> Rows:
    """The rows for a new frequency. The sliders' present values are written into their variables."""
    scale, before = values["freq"] / frequency_hz, checked_scope(rows, values)
    if any(row.kind == "rational" or row.kind.endswith("-spread") for row in rows["l"]):
        raise InputError("drawing.cannot_scale")
    variables = []
    for row in rows["v"]:
        name, text, label = row.texts.values()
        if slider := slider_of(name.strip(), text, label):
            value = values.get(slider.name, slider.read(text, {})) * scale ** POWERS.get(slider.dimension, 0)
            row = row.with_cell("value", spelling.written(slider, value, 9, text))
        variables.append(row)
    new_rows = rows | {"v": variables}
    after = checked_scope(new_rows, {"freq": frequency_hz})
    return new_rows | {table: [_scaled(row, scale, before, after) for row in rows[table]] for table in "wsln"}


def _scaled(row: Row, scale: float, before: Scope, after: Scope) -> Row:
    old, new, texts = read_row(row, before).values, read_row(row, after).values, row.texts
    for column in row.columns:
        power = -1 if column.name == "loss_db_per_m" else POWERS.get(getattr(column, "dimension", ""))
        if not (isinstance(column, Quantity) and power):
            continue
        wanted, text = old[column.name] * scale**power, texts[column.name]
        if math.isclose(new.get(column.name, math.nan), wanted, rel_tol=1e-7, abs_tol=1e-20):
            continue
        written = spelling.written(column, wanted, 9, "" if "wl" in text else text)
        if column.name in expressions_in(row):
            # The variables have been scaled, and what is added to them has not. Failing that, it takes a factor.
            own = Sum.of(text, after) if column.unit == "m" else Sum()
            attempt, now = str(replace(own, metres=own.metres * scale)), new.get(column.name)
            if own.terms and math.isclose(after.value_for(column, attempt), wanted, rel_tol=1e-7, abs_tol=1e-9):
                written = attempt
            elif now:
                written = f"{wanted / now:.9g}*({text})"
        row = row.with_cell(column.name, written)
    return row
