"""A deck as a table whose variables are the deck's symbols.

Cards move, turn, copy and scale wires, so a cell is seldom one field of one card. Each cell's formula is therefore
found by experiment: the deck is read with other values for its symbols, and the cell is fitted as a sum of the deck's
own expressions, each times a number. A formula is kept only if it is exact in every experiment.
"""

import math
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import lru_cache

import numpy as np

from dipolelab.design.design import Design
from dipolelab.design.origins import FileOrigin
from dipolelab.formats.deck import Deck
from dipolelab.formats.nec.rewriting import in_table_terms
from dipolelab.inputs.parameters import Quantity
from dipolelab.inputs.variables import Scope, scope_of
from dipolelab.inputs.wire_rows import Row, Rows, read_row, rows_of
from dipolelab.messages import InputError
from dipolelab.physics.numerics.arrays import Floats

Cell = tuple[str, int, str]  # a table, the index of its row, and the column's name

_MOST_WORK = 20_000  # wires times symbols
_EXPERIMENTS, _MOST_TERMS = 12, 6
_EXACT = 2e-7  # of a cell's size; the rows keep nine digits


def _cells(deck: Deck) -> dict[Cell, float]:
    """Every number of the table, in the unit of its column."""
    return {
        (table, index, column.name): value / column.bare_unit.to_si(1)
        for table, rows in rows_of(deck.antenna).items()
        for index, row in enumerate(rows)
        for values in [read_row(row, Scope()).values]
        for column in row.columns
        if isinstance(column, Quantity) and (value := values.get(column.name)) is not None
    }


def _fitted(values: Floats, terms: Mapping[str, Floats]) -> str | None:
    """A formula for these values from as few of the terms as will do, taking the most helpful one each time."""
    chosen, size = list[str](), float(np.abs(values).max())

    def fit(names: list[str]) -> tuple[float, list[float]]:
        columns = np.column_stack([np.ones(len(values)), *(terms[name] for name in names)])
        factors = np.linalg.lstsq(columns, values)[0]
        return round(float(np.abs(columns @ factors - values).max()) / size / _EXACT), factors.tolist()

    while len(chosen) < min(_MOST_TERMS, len(terms)):
        chosen.append(min((name for name in terms if name not in chosen), key=lambda name: fit([*chosen, name])[0]))
        if not fit(chosen)[0]:
            for name in list(chosen):  # one that was taken early may no longer be needed
                chosen = (
                    shorter
                    if (shorter := [each for each in chosen if each != name]) and not fit(shorter)[0]
                    else chosen
                )
            constant, *factors = fit(chosen)[1]
            parts = [f"{factor:+.7g}*{name}" for factor, name in zip(factors, chosen, strict=True)]
            text = "".join(parts) + (f"{constant:+.7g}" if abs(constant) > 5 * _EXACT * size else "")
            return re.sub(r"(?<=[+-])1\*", "", text).removeprefix("+")
    return None


@lru_cache(maxsize=2)
def _formulas(origin: FileOrigin) -> tuple[list[tuple[str, Row]], dict[Cell, str]]:
    """The variables, with the deck's own values, and the formula of each cell that follows them."""
    first = origin.as_written({})
    if not first.symbols or len(first.symbols) * len(first.antenna.wires) > _MOST_WORK:
        return [], {}
    variables, expressions = in_table_terms(origin.content, first.symbols)
    while errors := _scope(variables, first.symbols).errors:  # a formula that a table cannot read
        del variables[list(variables)[min(errors)]]
    cells, keys = _cells(first), {name: parameter.name for name, parameter in origin.variables.items()}

    def experiment(shares: Mapping[str, float]) -> tuple[dict[str, float], dict[Cell, float]] | None:
        values = {name: value + shares.get(name, 0) * (value or 1) for name, value in first.symbols.items()}
        with suppress(InputError):
            found = _cells(origin.as_written({keys[name]: value for name, value in values.items()}))
            return (values, found) if found.keys() == cells.keys() else None
        return None

    def moves_a_wire(name: str) -> bool:
        """A count of segments moves only the gaps, and in steps."""
        tried = experiment({name: 0.01})
        moved = (cell for cell, value in (tried[1] if tried else {}).items() if value != cells[cell])
        return any(not column.startswith(("at", "width")) for _, _, column in moved)

    free = list(filter(moves_a_wire, first.symbols))
    # Multiples of irrational numbers scatter the experiments, with no random numbers.
    shares = 0.2 * (
        np.outer(np.arange(1, _EXPERIMENTS + 1), np.sqrt(np.pi + np.arange(len(free)) ** 1.5 + np.arange(len(free))))
        % 1
        - 0.5
    )
    tried = list(filter(None, (experiment(dict(zip(free, row, strict=True))) for row in shares.tolist())))
    if len(tried) < _MOST_TERMS + 3:
        return [], {}
    scopes = [_scope(variables, values) for values, _ in tried]
    terms = {}
    for text in (*(row.cells[0] for row in variables.values()), *expressions):
        with suppress(InputError):
            terms[text] = np.array([scope.evaluate(text) for scope in scopes])
    terms = {text: values for text, values in terms.items() if np.ptp(values)}
    moved = {cell: np.array([found[cell] for _, found in tried]) for cell in cells}
    fitted = {
        cell: _fitted(values, terms) for cell, values in moved.items() if np.ptp(values) > _EXACT * np.abs(values).max()
    }
    return list(variables.items()), {cell: text or "" for cell, text in fitted.items()}


def _at(variables: Iterable[tuple[str, Row]], values: Mapping[str, float]) -> list[Row]:
    """The variables' rows, with the constants among them at these values."""
    return [row.with_cell("value", f"{values[name]:.12g}") if name in values else row for name, row in variables]


def _scope(variables: Mapping[str, Row], values: Mapping[str, float]) -> Scope:
    return scope_of((tuple(row.texts.values()) for row in _at(variables.items(), values)), {})


def rows_of_file(design: Design) -> tuple[Rows, bool]:
    """A file's model as a table, and whether every cell that follows a symbol still does."""
    origin, rows = design.origin, rows_of(design.deck.antenna)
    assert isinstance(origin, FileOrigin)
    variables, formulas = _formulas(origin)
    if not formulas:
        return rows, not origin.variables
    values = {name: design.values.get(p.name, float(p.default)) for name, p in origin.variables.items()}
    rows["v"], cells, is_whole = _at(variables, values), _cells(design.deck), True
    scope = _scope(dict(variables), values)
    for (table, index, column), text in formulas.items():
        try:
            number = cells[table, index, column]
            is_right = math.isclose(scope.evaluate(text), number, rel_tol=10 * _EXACT, abs_tol=_EXACT)
        except (InputError, KeyError):
            is_right = False
        if is_right:
            rows[table][index] = rows[table][index].with_cell(column, text)
        is_whole &= is_right
    return rows, is_whole
