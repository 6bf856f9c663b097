"""Lengths as a builder measures them: to the millimetre, or to a sixteenth of an inch."""

import math

from dipolelab.inputs.units import gauge_radius_m
from dipolelab.language import Language

_INCH_M = 0.0254
_GAUGES = range(4, 41)


def length(lang: Language, metres: float, is_imperial: bool) -> str:
    """Parts of under 10 cm are measured with a caliper, and get one more digit."""
    if not is_imperial:
        return (
            f"{metres:.{3 if abs(metres) >= 0.1 else 4}f}".replace(".", lang.decimal_mark).replace("-", "−")
            + f"\u00a0{lang.unit('m')}"
        )
    feet, sixteenths = divmod(round(abs(metres) / _INCH_M * 16), 12 * 16)
    inches, part = divmod(sixteenths, 16)
    words = (
        [f"{feet}′"] * bool(feet)
        + [str(inches)] * bool(inches or feet or not part)
        + [f"{part // math.gcd(part, 16)}/{16 // math.gcd(part, 16)}"] * bool(part)
    )
    return "−" * (metres < 0) + "\u00a0".join(words) + "″"


def diameter(lang: Language, metres: float, is_imperial: bool) -> str:
    """In inches, wire is bought by its gauge. The nearest is named if it is within 6 %, which is half a step."""
    if not is_imperial:
        return f"{lang.number(1000 * metres, 3)}\u00a0{lang.unit('m', -3)}"
    gauge = min(_GAUGES, key=lambda number: abs(math.log(2 * gauge_radius_m(number) / metres)))
    inches = f"{lang.number(metres / _INCH_M, 3)}″"
    return f"{inches} ({gauge}\u00a0AWG)" if abs(2 * gauge_radius_m(gauge) / metres - 1) < 0.06 else inches
