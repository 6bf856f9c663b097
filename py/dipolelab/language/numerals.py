"""Rounding a number for display, and choosing its SI prefix."""

import math

PREFIXES = {-15: "f", -12: "p", -9: "n", -6: "u", -3: "m", 0: "", 3: "k", 6: "M", 9: "G"}

# The powers of ten that engineers use with each unit. Units that are not listed take no prefix.
_PREFIX_RANGE = {
    "m": (-9, 3),
    "Hz": (0, 9),
    "ohm": (-9, 9),
    "H": (-12, 0),
    "F": (-15, 0),
    "W": (-12, 6),
    "V": (-9, 9),
    "A": (-9, 3),
    "V/m": (-9, 3),
    "S/m": (-3, 6),
}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def prefix_power(value: float, unit: str, digits: int = 4) -> int:
    """The power of ten of the prefix that suits `value`."""
    if unit not in _PREFIX_RANGE or value == 0 or not math.isfinite(value):
        return 0
    exponent = int(f"{value:.{digits - 1}e}".partition("e")[2])
    if (unit == "ohm" and -2 <= exponent < 4) or (unit == "F" and -9 <= exponent < -7):
        return 0 if unit == "ohm" else -12
    low, high = _PREFIX_RANGE[unit]
    return min(max(exponent // 3 * 3, low), high)


def split(value: float, digits: int) -> tuple[str, int]:
    """A finite value as plain digits without trailing zeros, and the power of ten (often 0) that multiplies them."""
    mantissa, _, tail = f"{value:.{digits - 1}e}".partition("e")
    exponent = int(tail)
    if -4 <= exponent < 6:
        mantissa = f"{float(f'{mantissa}e{tail}') + 0.0:.{max(digits - 1 - exponent, 0)}f}"
        exponent = 0
    return (mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa), exponent


def numeral(value: float, digits: int, decimal_mark: str) -> str:
    """A value as text. An unbounded one is ∞, and one that is undefined is a dash."""
    if not math.isfinite(value):
        return "—" if math.isnan(value) else "∞" if value > 0 else "−∞"
    text, exponent = split(value, digits)
    text = text.replace(".", decimal_mark).replace("-", "−")
    return f"{text}·10{str(exponent).translate(_SUPERSCRIPTS)}" if exponent else text
