"""A caller's arguments, read and checked as the form's fields are, and errors in the caller's language."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from numbers import Real
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from dipolelab.inputs.bands import NAMES, spelt
from dipolelab.inputs.declared import FREQ, Z0
from dipolelab.inputs.parameters import Choice, Parameter, Quantity
from dipolelab.inputs.units import Unit
from dipolelab.language import LANGUAGES, Language, language
from dipolelab.messages import InputError
from dipolelab.physics.numerics.arrays import Floats

Value = float | str
"""A number in SI, or a text as it would be typed: "14,2 МГц", "33 ft"."""

Bounds = Mapping[str, tuple[Value, Value]] | Sequence[str] | str
Bands = Sequence[tuple[Value, Value] | Value] | Value


@contextmanager
def speaking(code: str) -> Iterator[Language]:
    """The language named `code`, in which any `InputError` raised within is then worded."""
    lang = language("en")
    try:
        lang = language(Choice(name="lang", options=LANGUAGES).option(code))
        yield lang
    except InputError as error:
        error.args = (f"{error.field}: " * bool(error.field) + lang.say(error.message),)
        raise


def as_text(parameter: Parameter, value: Value) -> str:
    """The text that this parameter reads as the value."""
    if isinstance(value, str) or not isinstance(parameter, Quantity):
        return str(value)
    if parameter.dimension == "%":
        return f"{100 * float(value)!r}%"
    return f"{float(value)!r} {'rad' if parameter.dimension == 'deg' else Unit(parameter.dimension, '').symbol}"


@contextmanager
def _named(argument: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(error.message.key, argument, **error.message.values) from None


def quantity(argument: str, parameter: Quantity, value: Value, lang: Language, frequency_hz: float = 0.0) -> float:
    """The value in SI, within the parameter's limits. An error's field is the `argument`.

    A length may be given in wavelengths if there is a frequency.
    """
    with _named(argument):
        text = value if isinstance(value, str) else as_text(parameter, number(argument, value))
        found = parameter.read(text, {"freq": frequency_hz}, lang.decimal_mark)
        if found is None:
            raise InputError("input.empty")
        return found


def feeder_ohm(given: Value | None, own_ohm: float, lang: Language) -> float:
    """The argument `z0_ohm`, or the antenna's own if that was left out."""
    with speaking(lang.code):
        return own_ohm if given is None else quantity("z0_ohm", Z0, given, lang)


def option(argument: str, options: Sequence[str], word: str) -> str:
    with _named(argument):
        return Choice(name=argument, options=tuple(options)).option(str(word).replace("_", "-"))


def numbers(argument: str, given: ArrayLike) -> Floats:
    """An array of finite real numbers."""
    found = np.asarray(given)
    if found.dtype.kind not in "iuf" or not np.isfinite(found).all():
        raise InputError("library.not_numbers", argument)
    return found.astype(float)


def number(argument: str, given: ArrayLike) -> float:
    """One finite real number."""
    found = numbers(argument, given)
    if found.size != 1:
        raise InputError("library.not_one_number", argument)
    return float(found.item())


def wire_index(count: int, wire: int) -> int:
    """The index of one of `count` wires. As in a list, −1 is the last."""
    if not isinstance(wire, int | np.integer) or not -count <= wire < count:
        raise InputError("library.no_such_wire", "wire", wire=repr(wire)[:40], last=count - 1)
    return int(wire) % count


def search_texts(vary: Bounds, band: Bands) -> dict[str, str]:
    """The optimiser's variables and bands, as its flags spell them."""
    if isinstance(vary, Mapping):
        if any(np.shape(bounds) != (2,) for bounds in vary.values()):
            raise InputError("library.not_bounds", "vary")
        vary = [f"{name}={low}:{high}" for name, (low, high) in vary.items()]
    bands: Any = [band] if isinstance(band, str | Real) or (isinstance(band, tuple) and _is_band(band)) else band
    edges = (each if isinstance(each, tuple | list) else [each] for each in bands)
    return {
        "vary": vary if isinstance(vary, str) else ";".join(vary),
        "band": ";".join(":".join(as_text(FREQ, edge) for edge in each) for each in edges),
    }


def _is_band(pair: Sequence[Any]) -> bool:
    """Whether a tuple is the two edges of one band, and not two bands."""
    if len(pair) != 2 or all(isinstance(each, str) and spelt(each) in NAMES for each in pair):
        return False
    return all(isinstance(e, Real) or (isinstance(e, str) and ":" not in e and e not in NAMES) for e in pair)


def path_for(file: str | PathLike[str], *endings: str) -> Path:
    path = Path(file)
    if path.suffix.lower() not in endings:
        raise InputError("library.bad_ending", "file", name=path.name[:80], endings=", ".join(endings))
    return path
