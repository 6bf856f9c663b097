"""A table's named variables, and the cells that hold expressions of them.

A variable whose value is one number has a slider, and the parameter `sy-<name>`. Any other is a formula of those before
it. In an expression, quantities are in SI and angles in degrees, and `wl` is the wavelength.
"""

import math
import re
from collections.abc import Callable, Container, Iterable
from dataclasses import dataclass, field
from functools import lru_cache

from dipolelab.inputs import arithmetic
from dipolelab.inputs.parameters import Quantity, Values
from dipolelab.inputs.symbols import PREFIX
from dipolelab.inputs.typed import read_typed
from dipolelab.inputs.units import spelt_units, unit_named
from dipolelab.messages import InputError, Message
from dipolelab.physics.waves import wavelength

MAX_VARIABLES = 100
MAX_EXPRESSION = 400  # characters
WAVELENGTH = "wl"

_NAME = re.compile("[a-z][a-z0-9_]{0,19}", re.I)
# A NEC deck gives these words a meaning of its own.
_RESERVED = {WAVELENGTH, "pi", "m", "cm", "mm", "in", "ft", "pf", "nf", "uf", "nh", "uh", "mh", "inf", "nan", "awg"}
_NOT_PLAIN = ("input.not_a_number", "input.unknown_unit", "input.too_long")
_MARKS = str.maketrans({"−": "-", "–": "-", "×": "*", "·": "*", "λ": WAVELENGTH})
_FRACTION = re.compile(r"(?<![\w.^/])(\d{1,9})/([1-9]\d{0,8})(?=\s*(?:in|ft|[cm]?m)\b)")  # 3/8in is a length
_UNITS = {
    word: math.degrees(unit.to_si(1)) if unit.dimension == "deg" else unit.to_si(1)
    for word, unit in spelt_units().items()
    if unit.dimension in ("m", "deg", "%", "H", "F", "ohm", "Hz", "V", "A")
}


def is_expression(text: str, error: Message) -> bool:
    """Whether a text that gave this error as a plain quantity is meant as an expression, and not as `5 furlongs`."""
    return error.key in _NOT_PLAIN and not re.fullmatch(r"\s*+[-+]?+[\d.,\s]++[^-+*/^()−×·]*+", text)


def tidy(text: str) -> str:
    """An expression in plain signs, with decimal points. A comma that has a space after it parts two arguments."""
    text = re.sub(rf"(?<=\d)\s*(?={WAVELENGTH}\b)", "*", re.sub(r"(?<=\d),(?=\d)", ".", text.translate(_MARKS)))
    return _FRACTION.sub(lambda parts: f"{int(parts[1]) / int(parts[2]):.12g}", text)


def variables_named(text: str, names: Container[str]) -> set[str]:
    """Those of the `names` that an expression follows."""
    return {token for token in arithmetic.tokens_of(tidy(text)) if token in names and token != "pi"}


def _refusal(cause: str, **values: object) -> InputError:
    return InputError(f"wires.{cause}", None, **{name: str(value)[:40] for name, value in values.items()})


def in_deck_terms(text: str) -> str:
    """An expression with its units multiplied out and without spaces, as a deck's field must be."""
    words: list[str] = []
    for token in arithmetic.tokens_of(tidy(text)):
        if token in _UNITS and words and re.fullmatch(arithmetic.DIGITS, words[-1]):
            words[-1] = f"{float(words[-1].replace('d', 'e')) * _UNITS[token]:.12g}"
        else:
            words.append(token)
    return "".join(words)


@dataclass
class Scope:
    """The values that expressions may use. `measured` are the names that have a unit."""

    frequency_hz: float | None = None
    values: dict[str, float] = field(default_factory=lambda: {"pi": math.pi})
    measured: set[str] = field(default_factory=lambda: {WAVELENGTH})
    wire_length_m: Callable[[int], float] | None = None  # by a wire's number, for places given in metres along it
    errors: dict[int, tuple[str, Message]] = field(default_factory=dict)  # by a variable's index: its cell, and why

    def evaluate(self, text: str) -> float:
        if len(text) > MAX_EXPRESSION:
            raise InputError("input.too_long", limit=MAX_EXPRESSION)
        return arithmetic.evaluate(tidy(text), self.values, _UNITS, _refusal)

    def has_unit(self, text: str) -> bool:
        tokens = arithmetic.tokens_of(tidy(text))
        return any(
            token in self.measured or token[0] == "#" or (token in _UNITS and before[-1] in "0123456789.")
            for before, token in zip(("(", *tokens), tokens, strict=False)
        )

    def value_for(self, column: Quantity, text: str) -> float:
        """An expression's value in SI. One with no unit anywhere in it is in the column's own, as a bare number is."""
        value = self.evaluate(text)
        if not self.has_unit(text):
            return column.check(column.bare_unit.to_si(value))
        return column.check(math.radians(value) if column.dimension == "deg" else value)

    def read(self, column: Quantity, text: str, decimal_mark: str = ".") -> float | None:
        """A cell's value, whether it is a plain quantity or an expression."""
        try:
            return column.read(text, {"freq": self.frequency_hz}, decimal_mark)
        except InputError as error:
            if not is_expression(text, error.message):
                raise
        return self.value_for(column, text)


@lru_cache(maxsize=512)
def slider_of(name: str, text: str, label: str = "") -> Quantity | None:
    """The parameter of a variable whose value is one number; None for any other. `label` is a key of wires.toml."""
    try:
        typed = read_typed(text)
    except InputError:
        return None
    unit = typed.unit or unit_named("")
    if not _NAME.fullmatch(name) or unit.dimension in ("wavelengths", "gauge"):
        return None
    value = unit.to_si(typed.number)
    span = (value / 2, 2 * value) if value > 0 else (2 * value, -value) if value else (-unit.to_si(1), unit.to_si(1))
    if unit.dimension == "deg":
        span = (min(value - math.pi / 4, 0), max(value + math.pi / 4, math.pi / 2))
    return Quantity(
        name=PREFIX + name.lower(),
        default=text,
        unit="m" if unit.base == "m" and unit.power < 0 and abs(value) > 0.02 else unit.symbol,
        low=-1e15,
        high=1e15,
        slider=span,
        caption=name,
        label=f"wires.{label}" if re.fullmatch(r"[\w-]+", label) else "",
        digits=5,
    )


def name_fault(name: str, taken: Iterable[str]) -> Message | None:
    """Why a variable cannot have this name; None if it can."""
    key = name.strip().lower()
    if not _NAME.fullmatch(key) or key in _RESERVED or key in arithmetic.FUNCTIONS:
        return Message("wires.bad_name", text=name[:40])
    return Message("wires.name_taken", text=name[:40]) if key in (each.strip().lower() for each in taken) else None


def scope_of(variables: Iterable[tuple[str, ...]], values: Values) -> Scope:
    """The scope of variables that are given as (name, value, label), with their sliders at these `values`."""
    scope = Scope(values.get("freq"))
    if scope.frequency_hz:
        scope.values[WAVELENGTH] = wavelength(scope.frequency_hz)
    for index, (name, text, label) in enumerate(variables):
        key, cell = name.strip().lower(), "name"
        try:
            if index >= MAX_VARIABLES:
                raise InputError("wires.too_many_variables", limit=MAX_VARIABLES)
            if fault := name_fault(name, scope.values):
                raise InputError(fault.key, None, **fault.values)
            cell = "value"
            if slider := slider_of(name.strip(), text, label):
                value = values.get(slider.name, slider.read(text, {}))
                scope.values[key] = math.degrees(value) if slider.dimension == "deg" else value
            else:
                scope.values[key] = scope.evaluate(text)
            if slider.dimension != "num" if slider else scope.has_unit(text):
                scope.measured.add(key)
        except InputError as error:
            scope.errors[index] = cell, error.message
    return scope
