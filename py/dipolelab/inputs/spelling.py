"""Writing a quantity back: in ASCII for a link, in the user's language for a field, and as a slider's position."""

import math
import re
from dataclasses import dataclass

from dipolelab.inputs.parameters import Quantity, Values
from dipolelab.inputs.units import Unit, relatives, unit_named
from dipolelab.language import Language
from dipolelab.language.numerals import prefix_power
from dipolelab.messages import InputError

_LINK_FORM = re.compile(r"(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)([A-Za-z%][A-Za-z/]*)?")


def _digits(number: float, digits: int) -> str:
    return f"{float(f'{number:.{digits}g}'):.15g}"


def for_link(parameter: Quantity, text: str, decimal_mark: str) -> str:
    """Readable text in a form that means the same in every language; any other text as it is."""
    try:
        typed, is_diameter = parameter.typed(text, decimal_mark)
    except InputError:
        return text
    unit = typed.unit or parameter.bare_unit
    if unit.dimension == "gauge":
        return text
    return ("d=" if is_diameter else "") + _digits(typed.number, 15) + unit.symbol


def is_bare(text: str) -> bool:
    """Whether a text has no unit of its own."""
    return not text.strip(" 0123456789.,+-−")


def for_field(text: str, lang: Language) -> str:
    """`14.2MHz` as `14.2 MHz` or `14,2 МГц`; any other text as it is."""
    found = _LINK_FORM.fullmatch(text)
    try:
        unit = unit_named(found[2] or "") if found else None
    except InputError:
        unit = None
    if not found or not unit:
        return text
    symbol = lang.unit(unit.base, unit.power)
    return found[1].replace(".", lang.decimal_mark) + (symbol if symbol in "°" else f" {symbol}")


def written(parameter: Quantity, value: float, digits: int, like: str = "", values: Values | None = None) -> str:
    """A value in SI as link text. It stays in feet, inches or wavelengths if the text `like` is."""
    dimension = parameter.dimension
    unit = Unit(dimension, dimension, power=prefix_power(value, dimension, digits))
    if not value or unit.base not in ("m", "Hz", "ohm", "H", "F", "W", "V/m") or unit not in relatives(unit):
        unit = parameter.bare_unit
    try:
        own = parameter.typed(like)[0].unit
        if dimension == "m" and own and own.base in ("ft", "in", "wl"):
            return _digits(value / parameter.in_si(1.0, own, values or {}), digits) + own.symbol
    except InputError:
        pass
    return _digits(value / unit.to_si(1), digits) + unit.symbol


@dataclass(frozen=True)
class Slider:
    """A slider's travel. On a logarithmic slider the numbers are powers of ten."""

    low: float
    high: float
    step: float
    position: float


def _is_logarithmic(parameter: Quantity) -> bool:
    return bool(parameter.slider and parameter.slider[0] > 0 and not parameter.is_whole and parameter.unit != "deg")


def slider(parameter: Quantity, value: float | None) -> Slider | None:
    """The parameter's usual span, moved or stretched by whole decades until it holds `value`."""
    if parameter.slider is None:
        return None
    low, high = parameter.slider
    value = low if value is None or value <= 0 < low else value
    if _is_logarithmic(parameter):
        above, below = math.ceil(math.log10(value / high) - 1e-9), math.floor(math.log10(value / low) + 1e-9)
        shift = 10.0 ** (above if above > 0 else min(below, 0))
        low, high = max(min(low * shift, value), parameter.low), min(max(high * shift, value), parameter.high)
        return Slider(math.log10(low), math.log10(high), math.log10(high / low) / 500, math.log10(value))
    while value > high > 0:
        high *= 10
    low, high = min(low, value), min(max(high, value), parameter.high)
    step = 1 if parameter.is_whole else math.pi / 180 if parameter.unit == "deg" else (high - low) / 200
    return Slider(low, high, step, value)


def slid(parameter: Quantity, position: float, like: str, values: Values) -> str:
    """The text for a slider's position."""
    value = 10 ** min(position, 30.0) if _is_logarithmic(parameter) else position
    value = min(max(value, parameter.low), parameter.high)
    is_fine = parameter.dimension in ("m", "Hz") and not parameter.is_radius
    return written(parameter, value, parameter.digits or 3 + is_fine, like, values)
