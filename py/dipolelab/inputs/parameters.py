"""The kinds of parameter. One declaration gives the form's field, the link's key and the command line's flag."""

import math
import re
from collections.abc import Container, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from dipolelab.inputs.typed import Typed, read_typed
from dipolelab.inputs.units import Unit, gauge_radius_m, unit_named
from dipolelab.language import Language
from dipolelab.messages import Amount, InputError, Message
from dipolelab.physics.waves import frequency, wavelength

Values = Mapping[str, Any]

_DIAMETER = re.compile(r"\s*(?:[⌀øØ∅]|d\s*=|dia(?:meter)?\b\.?|диам(?:етр)?\b\.?)\s*", re.I)
_MEGA_OR_METRES = re.compile(r"[\d\s][MМ]\s*$")


@dataclass(frozen=True, eq=False, kw_only=True)
class Parameter:
    """Its label is `field.<name>` in the catalogue, unless `label` gives another key.

    `group` names the fold of the form that holds it; "" is the open part. `when` is the name of a choice and the
    options under which this parameter applies.
    """

    name: str
    default: str = ""
    group: str = ""
    label: str = ""
    caption: str = ""  # the user's own name for it
    when: tuple[str, tuple[str, ...]] | None = None

    @property
    def key(self) -> str:
        return self.label or f"field.{self.name}"

    def title(self, lang: Language) -> str:
        if self.caption:
            return f"{lang(self.label)} ({self.caption})" if self.label and lang.has(self.label) else self.caption
        return lang(self.key) if lang.has(self.key) else self.name

    def applies(self, values: Values) -> bool:
        return self.when is None or values.get(self.when[0]) in self.when[1]

    def read(self, text: str, values: Values, decimal_mark: str = ".") -> Any:
        """The value of `text`, given the values of the parameters read before it."""
        raise NotImplementedError


@dataclass(frozen=True, eq=False, kw_only=True)
class Text(Parameter):
    """The user's own words."""

    limit: int = 200

    def read(self, text: str, values: Values, decimal_mark: str = ".") -> str:
        if len(text) > self.limit:
            raise InputError("input.too_long", limit=self.limit)
        return text


@dataclass(frozen=True, eq=False, kw_only=True)
class Listing(Text):
    """Entries with semicolons between. On the command line its flag may be repeated instead."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Choice(Parameter):
    """One of `options`, each named `<key>_<option>` in the catalogue."""

    options: tuple[str, ...]

    def option(self, text: str) -> str:
        word = text.strip().lower()
        if word not in self.options:
            raise InputError("input.unknown_option", text=text[:40], options=", ".join(self.options))
        return word

    def read(self, text: str, values: Values, decimal_mark: str = ".") -> Any:
        return self.option(text)


@dataclass(frozen=True, eq=False, kw_only=True)
class ViewChoice(Choice):
    """A choice of what to look at. It changes no result, so an option that is unknown means the default."""

    def read(self, text: str, values: Values, decimal_mark: str = ".") -> str:
        return word if (word := text.strip().lower()) in self.options else self.default


@dataclass(frozen=True, eq=False, kw_only=True)
class Choices(Choice):
    """Any of `options`, separated by commas."""

    def read(self, text: str, values: Values, decimal_mark: str = ".") -> tuple[str, ...]:
        chosen = {self.option(word) for word in text.split(",") if word.strip()}
        return tuple(option for option in self.options if option in chosen)


@dataclass(frozen=True, eq=False, kw_only=True)
class Quantity(Parameter):
    """A number from `low` to `high` in SI. With no default it may be left empty, and is then None.

    `unit` is the unit of a bare number. `slider` is the slider's usual span, logarithmic unless it starts at or below
    zero or the unit is a count or an angle. `is_radius` admits wire gauges and diameters.
    """

    unit: str
    low: float
    high: float
    slider: tuple[float, float] | None = None
    is_radius: bool = False
    is_whole: bool = False
    digits: int = 0  # that the slider gives; by default 3, or 4 for a length or a frequency

    @cached_property
    def bare_unit(self) -> Unit:
        return unit_named(self.unit)

    @cached_property
    def dimension(self) -> str:
        return self.bare_unit.dimension

    def typed(self, text: str, decimal_mark: str = ".") -> tuple[Typed, bool]:
        """What was typed, and whether it was marked as a diameter."""
        if self.dimension == "Hz" and _MEGA_OR_METRES.search(text):
            raise InputError("input.mega_or_metres", text=text.strip()[:40])
        mark = _DIAMETER.match(text) if self.is_radius else None
        return read_typed(text[mark.end() :] if mark else text, decimal_mark), bool(mark)

    def read(self, text: str, values: Values, decimal_mark: str = ".") -> float | None:
        if not text.strip() and not self.default:
            return None
        typed, is_diameter = self.typed(text, decimal_mark)
        unit = typed.unit or self.bare_unit
        if unit.dimension != "gauge" and self.low > 0 >= typed.number:
            raise InputError("input.not_positive")
        value = self.in_si(typed.number, unit, values)
        return self.check(value / 2 if is_diameter and unit.dimension != "gauge" else value)

    def check(self, value: float) -> float:
        """`value`, if it is within the limits."""
        if not math.isfinite(value):
            raise InputError("input.not_finite")
        if self.low == 0 > value:
            raise InputError("input.negative")
        if not self.low - 1e-12 * abs(self.low) <= value <= self.high + 1e-12 * abs(self.high):
            given, low, high = (Amount(number, self.dimension) for number in (value, self.low, self.high))
            raise InputError("input.out_of_range", value=given, low=low, high=high)
        if self.is_whole and value != round(value):
            raise InputError("input.not_whole")
        return value

    def in_si(self, number: float, unit: Unit, values: Values) -> float:
        """`number` of `unit` as this parameter's value: a wavelength gives a frequency, a gauge a radius."""
        found, wanted = unit.dimension, self.dimension
        if found == wanted:
            return unit.to_si(number)
        if (found, wanted) == ("m", "Hz"):
            return frequency(max(unit.to_si(number), 1e-100))
        if (found, wanted) == ("wavelengths", "m"):
            if not values.get("freq"):
                raise InputError("input.needs_frequency")
            return number * wavelength(float(values["freq"]))
        if found == "gauge" and self.is_radius:
            if not -3 <= number <= 50:
                raise InputError("input.bad_gauge")
            return gauge_radius_m(number)
        raise InputError(
            "input.wrong_dimension", found=Message(f"input.kind_{found}"), wanted=Message(f"input.kind_{wanted}")
        )


@dataclass(frozen=True)
class Reading:
    """A set of parameters as read. A parameter has a value or an error, unless it does not apply."""

    values: dict[str, Any]
    errors: dict[str, Message]

    def checked(self) -> dict[str, Any]:
        """The values; or the first error, raised."""
        for name, message in self.errors.items():
            raise InputError(message.key, name, **message.values)
        return self.values


@lru_cache(maxsize=16)
def _in_order(parameters: tuple[Parameter, ...]) -> list[tuple[Parameter, str, list[Any]]]:
    """Each parameter with its name, and a list that holds its default's value if that needs no other parameter.

    Most are left at their defaults, and the form is read at every step of a slider.
    """
    ordered: list[tuple[Parameter, str, list[Any]]] = []
    for parameter in sorted(parameters, key=lambda p: p.name != "freq"):
        ordered.append((parameter, parameter.name, []))
        with suppress(InputError):
            ordered[-1][2].append(parameter.read(parameter.default, {}))
    return ordered


def read_all(
    parameters: tuple[Parameter, ...], texts: Mapping[str, str], decimal_mark: str = ".", known: Values | None = None
) -> Reading:
    """Read each parameter, or its default. The frequency goes first, since lengths may be given in wavelengths."""
    reading = Reading(dict(known or {}), {})
    values = reading.values
    for parameter, name, default in _in_order(parameters):
        if parameter.when and not parameter.applies(values):
            continue
        if default and name not in texts:
            values[name] = default[0]
            continue
        try:
            values[name] = parameter.read(texts.get(name, parameter.default), values, decimal_mark)
        except InputError as error:
            reading.errors[name] = error.message
    return reading


def read_flags(
    parameters: tuple[Parameter, ...],
    texts: Mapping[str, str],
    decimal_mark: str = ".",
    required: Container[str] = (),
    checked: Container[str] | None = None,
) -> dict[str, Any]:
    """The values of a command's flags. A flag that is given but does not apply is refused, if it is to be `checked`."""
    reading = read_all(parameters, texts, decimal_mark)
    for parameter in parameters:
        name, applies = parameter.name, parameter.applies(reading.values)
        if applies and name in required and name not in texts:
            raise InputError("input.required", name)
        if not applies and parameter.when and name in (texts if checked is None else checked) and not reading.errors:
            choice, options = parameter.when
            raise InputError("input.does_not_apply", name, choice=choice, options=", ".join(options))
    return reading.checked()
