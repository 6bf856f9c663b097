"""A wire model as rows of text in the link, and back: `w1=0m;0m;-5m;0m;0m;5m;1mm`, `s1=voltage;1;50%;2%;1V;0deg`."""

import cmath
import math
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, fields, replace
from functools import lru_cache
from typing import Any

from dipolelab.inputs import spelling
from dipolelab.inputs.parameters import Choice, Parameter, Quantity, Reading, Values, read_all
from dipolelab.inputs.variables import MAX_VARIABLES, Scope, is_expression, scope_of, slider_of
from dipolelab.inputs.wire_columns import COORDINATE, TABLES, RowKind
from dipolelab.messages import InputError, Message
from dipolelab.physics.wires.antenna import Antenna, Connection, Load, Source, Span, TransmissionLine, Wire
from dipolelab.physics.wires.limits import check_counts
from dipolelab.physics.wires.node_gaps import span_at

ROW_NAME = re.compile(rf"([{''.join(TABLES)}])([1-9]\d{{0,4}})")
_IN_WAVELENGTHS = re.compile("wl|λ|lambda|wavelength|лямбда", re.I)


@dataclass(frozen=True)
class Row:
    """`cells` may be fewer than the kind's columns; the rest have their defaults."""

    table: str
    kind: str
    cells: tuple[str, ...] = ()

    @property
    def columns(self) -> tuple[Parameter, ...]:
        return TABLES[self.table][self.kind].columns if self.kind in TABLES[self.table] else ()

    @property
    def texts(self) -> dict[str, str]:
        given = dict(zip((column.name for column in self.columns), self.cells, strict=False))
        return {column.name: given.get(column.name, column.default) for column in self.columns}

    @property
    def is_spread(self) -> bool:
        """Whether it is a load that covers a stretch of wire, and does not sit in a gap."""
        return self.kind in ("metal", "insulation") or self.kind.endswith("-spread")

    def with_cell(self, name: str, text: str) -> "Row":
        if name == "kind":  # the gap stays where it is, if the new kind has a gap like it
            other = Row(self.table, text)
            kept = {c.name: self.texts[c.name] for c in other.columns if (c.name, c.default) in self._defaults}
            return replace(other, cells=tuple((other.texts | kept).values()))
        return replace(self, cells=tuple((self.texts | {name: text.replace(";", ",")}).values()))

    @property
    def _defaults(self) -> set[tuple[str, str]]:
        return {(column.name, column.default) for column in self.columns}


Rows = dict[str, list[Row]]


def rows_in(texts: Mapping[str, str]) -> Rows:
    """Each table's rows, in the order of their numbers."""
    numbered = sorted(
        (found[1], int(found[2]), text) for name, text in texts.items() if (found := ROW_NAME.fullmatch(name))
    )
    rows: Rows = {table: [] for table in TABLES}
    for table, _, text in numbered:
        cells = text.split(";")
        rows[table].append(Row(table, "" if "" in TABLES[table] else cells.pop(0), tuple(cells)))
    return rows


def texts_of(rows: Rows) -> dict[str, str]:
    return {
        f"{table}{number}": ";".join((row.kind, *row.cells) if row.kind else row.cells)
        for table, listed in rows.items()
        for number, row in enumerate(listed, 1)
    }


def variables_in(rows: Rows) -> list[tuple[str, ...]]:
    """The first variable past the limit is kept, so that it can be refused, and the rest are not read."""
    return [tuple(row.texts.values()) for row in rows["v"][: MAX_VARIABLES + 1]]


def sliders_in(rows: Rows) -> tuple[Quantity, ...]:
    """The parameters of the variables that are plain numbers. Of two with one name, the second is an error."""
    sliders = [slider_of(name.strip(), text, label) for name, text, label in variables_in(rows)]
    return tuple({slider.name: slider for slider in reversed(sliders) if slider}.values())[::-1]


def scope_in(rows: Rows, values: Values) -> Scope:
    """`values` has the frequency, and the sliders' positions."""
    scope = scope_of(variables_in(rows), values)

    def wire_length_m(number: int) -> float:
        cells = read_row(rows["w"][number - 1], scope).values if number <= len(rows["w"]) else {}
        return math.hypot(*(cells.get(f"{axis}2", 0) - cells.get(f"{axis}1", 0) for axis in "xyz"))

    scope.wire_length_m = wire_length_m
    return scope


def read_row(row: Row, scope: Scope) -> Reading:
    # The frequency matters only to lengths in wavelengths, and the other rows need not be read again when it moves.
    plain, expressions = _read_row(row, scope.frequency_hz if _IN_WAVELENGTHS.search(";".join(row.cells)) else None)
    if not plain.errors:
        return plain
    reading = Reading(dict(plain.values), dict(plain.errors))
    for column, text in expressions:
        try:
            reading.values[column.name] = scope.value_for(column, text)
            del reading.errors[column.name]
        except InputError as error:
            reading.errors[column.name] = error.message
    for name in [name for name in reading.errors if name.rstrip("2") in ("at", "width")]:
        _read_in_metres(row, name, reading, scope)
    return reading


def _read_in_metres(row: Row, name: str, reading: Reading, scope: Scope) -> None:
    """A gap's place or width may be a length, and is then read as that share of its wire."""
    number = reading.values.get("wire2" if name.endswith("2") else "wire")
    with suppress(InputError):
        metres = COORDINATE.read(row.texts[name], {"freq": scope.frequency_hz}) or 0.0
        if spelling.is_bare(row.texts[name]) or not (number and scope.wire_length_m):
            return
        length_m, most = scope.wire_length_m(int(number)), 2 if name.startswith("width") else 1
        if length_m and 0 <= metres <= most * length_m * (1 + 1e-9):
            reading.values[name] = min(metres / length_m, most)
            del reading.errors[name]
        else:
            reading.errors[name] = Message("wires.beyond_wire", length=length_m)


@lru_cache(maxsize=8192)
def _read_row(row: Row, frequency_hz: float | None) -> tuple[Reading, list[tuple[Quantity, str]]]:
    """The row's plain cells as read, and the columns and texts of its expressions."""
    texts = row.texts
    reading = read_all(row.columns, texts, known={"freq": frequency_hz})
    unread = (column for column in row.columns if isinstance(column, Quantity) and column.name in reading.errors)
    return reading, [(c, texts[c.name]) for c in unread if is_expression(texts[c.name], reading.errors[c.name])]


def expressions_in(row: Row) -> dict[str, str]:
    """The cells that hold expressions, by their columns' names."""
    return {column.name: text for column, text in _read_row(row, None)[1]}


def without_row(rows: Rows, table: str, index: int, scope: Scope) -> Rows:
    """The tables less one row. With a wire go its sources, loads and lines, and later wires are numbered down."""
    left = {name: list(listed) for name, listed in rows.items()}
    del left[table][index]
    for name in ("s", "l", "n") if table == "w" else ():
        left[name] = [moved for row in left[name] if (moved := _renumbered(row, index + 1, scope))]
    return left


def _renumbered(row: Row, gone: int, scope: Scope) -> Row | None:
    values = read_row(row, scope).values
    for name in ("wire", "wire2"):
        if values.get(name) == gone:
            return None
        if (values.get(name) or 0) > gone:
            row = row.with_cell(name, str(int(values[name]) - 1))
    return row


def checked_scope(rows: Rows, values: Values) -> Scope:
    scope = scope_in(rows, values)
    for index, (cell, cause) in scope.errors.items():
        where = {"row": Message("wires.row_v", number=index + 1), "column": Message(f"wires.{cell}")}
        raise InputError("wires.cell", None, **where, cause=cause)
    return scope


def _checked(rows: Rows, table: str, scope: Scope) -> Iterator[tuple[Row, dict[str, Any]]]:
    for number, row in enumerate(rows[table], 1):
        reading, where = read_row(row, scope), {"row": Message(f"wires.row_{table}", number=number)}
        if not row.columns or len(row.cells) > len(row.columns):
            raise InputError("wires.row_damaged", None, **where)
        for column in row.columns:
            cause = reading.errors.get(column.name)
            if not cause and column.name.startswith("wire") and (reading.values[column.name] or 0) > len(rows["w"]):
                cause = Message("wires.no_such_wire", count=len(rows["w"]))
            if cause:
                raise InputError("wires.cell", None, **where, column=Message(column.key), cause=cause)
        yield row, reading.values


def _check_size(rows: Rows) -> None:
    """A load that names no wire stands for one on each. Its wire is its first cell."""
    on_every_wire = sum(not (row.cells[0] if row.cells else row.texts.get("wire", "1")).strip() for row in rows["l"])
    loads = len(rows["l"]) + on_every_wire * (len(rows["w"]) - 1)
    check_counts(len(rows["w"]), len(rows["s"]), loads, len(rows["n"]))
    if len(rows["v"]) > MAX_VARIABLES:
        raise InputError("wires.too_many_variables", limit=MAX_VARIABLES)


def model_of(rows: Rows, setting: Values) -> Antenna:
    """In free space: the ground has fields of its own. The `setting` has the frequency, and the sliders' positions."""
    _check_size(rows)
    scope = checked_scope(rows, setting)
    wires = tuple(
        Wire((v["x1"], v["y1"], v["z1"]), (v["x2"], v["y2"], v["z2"]), v["radius"], v["joints"])
        for _, v in _checked(rows, "w", scope)
    )
    bare = Antenna(wires, ())
    sources, loads, networks = [], [], []
    for row, values in _checked(rows, "s", scope):
        drive, gap = cmath.rect(values["size"], values["phase"]), _span(bare, values)
        sources.append(Source(gap, drive) if row.kind == "voltage" else Source(gap, current_a=drive))
    for row, values in _checked(rows, "l", scope):
        on = [values["wire"]] if values["wire"] else range(1, len(wires) + 1)
        load = Load(Span(0), _part(TABLES["l"][row.kind], values))
        spans = (_span(bare, values | {"wire": wire}, is_gap=load.lumped) for wire in on)
        loads += [replace(load, span=span) for span in spans]
    for row, values in _checked(rows, "n", scope):
        more = {"gaps": (_span(bare, values), _span(bare, values, "2"))}
        if row.kind == "line":
            values = values | {"crossed": values["crossed"] == "yes"}
            values["end_admittances_s"] = (values["shunt1"], values["shunt2"])
        networks.append(_part(TABLES["n"][row.kind], values | more))
    return Antenna(wires, tuple(sources), tuple(loads), networks=tuple(networks))


def _part(kind: RowKind, values: Values) -> Any:
    given = {**values, **kind.fixed}
    return kind.part(**{field.name: given[field.name] for field in fields(kind.part)})


def _span(antenna: Antenna, values: Values, suffix: str = "", is_gap: bool = True) -> Span:
    wire, at, width = (values[f"{name}{suffix}"] for name in ("wire", "at", "width"))
    return span_at(antenna, int(wire) - 1, at, width, is_gap)


def rows_of(antenna: Antenna) -> Rows:
    """The rows from which `model_of` gives this model back."""
    names = [column.name for column in TABLES["w"][""].columns]
    wires = [dict(zip(names, (*w.start, *w.end, w.radius_m, w.joints), strict=True)) for w in antenna.wires]
    return {
        "v": [],
        "w": [_row("w", "", values) for values in wires],
        "s": [_source_row(antenna, source) for source in antenna.sources],
        "l": list(_load_rows(antenna)),
        "n": [_network_row(antenna, network) for network in antenna.networks],
    }


def _gap(antenna: Antenna, span: Span, suffix: str = "") -> dict[str, Any]:
    at, width = (span.start + span.stop) / 2, span.stop - span.start
    if span.across:
        beyond_m = (span.across.stop - span.across.start) * antenna.wires[span.across.wire].length_m
        at, width = round(at), 2 * max(width, beyond_m / antenna.wires[span.wire].length_m)
    return {f"wire{suffix}": span.wire + 1, f"at{suffix}": at, f"width{suffix}": min(width, 2)}


def _source_row(antenna: Antenna, source: Source) -> Row:
    drive = {"size": abs(source.drive), "phase": cmath.phase(source.drive)}
    return _row("s", "voltage" if source.current_a is None else "current", _gap(antenna, source.gap) | drive)


def _kind_of(table: str, part: object) -> str:
    return next(
        name
        for name, kind in TABLES[table].items()
        if type(part) is kind.part and all(getattr(part, field) == value for field, value in kind.fixed.items())
    )


def _load_rows(antenna: Antenna) -> Iterator[Row]:
    """A metal or a sleeve that covers every wire is one row."""
    covered: dict[object, list[Span]] = {}
    for load in antenna.loads:
        covered.setdefault(load.part, []).append(load.span)
    everywhere = [Span(index) for index in range(len(antenna.wires))]
    for load in antenna.loads:
        values = vars(load.part) | _gap(antenna, load.span)
        if load.lumped or covered[load.part] != everywhere:
            yield _row("l", _kind_of("l", load.part), values)
        elif load.span.wire == 0:
            yield _row("l", _kind_of("l", load.part), values | {"wire": None})


def _network_row(antenna: Antenna, network: Connection) -> Row:
    values = vars(network) | _gap(antenna, network.gaps[0]) | _gap(antenna, network.gaps[1], "2")
    if isinstance(network, TransmissionLine):
        values["shunt1"], values["shunt2"] = network.end_admittances_s
    return _row("n", _kind_of("n", network), values)


def _row(table: str, kind: str, values: Values) -> Row:
    return Row(table, kind, tuple(_cell(column, values[column.name]) for column in TABLES[table][kind].columns))


def _cell(column: Parameter, value: Any) -> str:
    if value is None:
        return ""
    if isinstance(column, Choice):
        return column.options[bool(value)]
    if isinstance(column, Quantity):
        is_position = column.unit == "m"
        return f"{round(value, 9) + 0.0:.9g}m" if is_position else spelling.written(column, value, 9)
    if isinstance(value, tuple):
        return " ".join(f"{number:.12g}" for number in value)
    return f"{value.real:.9g}{value.imag:+.9g}j" if value.imag else f"{value.real:.9g}"
