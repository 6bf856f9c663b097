"""The units that people type, in English and Russian spelling."""

import math
from dataclasses import dataclass
from functools import cache

from dipolelab.language.numerals import PREFIXES
from dipolelab.messages import InputError


@dataclass(frozen=True)
class Unit:
    """`base` is the unit's name in the catalogues, and `power` the power of ten of its prefix."""

    base: str
    dimension: str
    factor: float = 1.0
    power: int = 0

    @property
    def symbol(self) -> str:
        """The ASCII spelling, as in links."""
        return "" if self.base == "num" else PREFIXES[self.power] + self.base

    def to_si(self, number: float) -> float:
        return number * self.factor * 10.0**self.power if self.power >= 0 else number * self.factor / 10.0**-self.power


# Each SI unit: its spellings, and the powers of ten that it is typed with.
_PREFIXED = {
    "m": ("m м meter meters metre metres метр метра метров", (-9, -6, -3, 0, 3)),
    "Hz": ("hz гц hertz герц", (0, 3, 6, 9)),
    "ohm": ("ohm ohms ω ом ома омов", (-6, -3, 0, 3, 6)),
    "H": ("h гн", (-9, -6, -3, 0)),
    "F": ("f ф", (-12, -9, -6, 0)),
    "W": ("w вт watt watts ватт", (-9, -6, -3, 0, 3, 6)),
    "V": ("v в volt volts вольт", (-6, -3, 0, 3)),
    "A": ("a а", (-6, -3, 0, 3)),
    "V/m": ("v/m в/м", (-6, -3, 0, 3)),
    "S/m": ("s/m см/м", (-3, 0, 6)),
}
_PREFIX_SPELLINGS = {
    -12: "p п", -9: "n н", -6: "u μ мк micro", -3: "m м milli милли", 3: "k к kilo кило", 6: "m м mega мега", 9: "g г",
}  # fmt: skip
_PLAIN = {
    Unit("cm", "m", 0.01): "cm см",
    Unit("ft", "m", 0.3048): "ft feet foot ' фут фута футов",
    Unit("in", "m", 0.0254): "in inch inches \" '' дюйм дюйма дюймов",
    Unit("yd", "m", 0.9144): "yd yard yards",
    Unit("mi", "m", 1609.344): "mi mile miles",
    Unit("wl", "wavelengths"): "λ wl lambda wavelength wavelengths лямбда",
    Unit("AWG", "gauge"): "awg",
    Unit("deg", "deg", math.pi / 180): "deg ° degree degrees град градус градуса градусов",
    Unit("rad", "deg"): "rad рад",
    Unit("%", "%", 0.01): "%",
    Unit("dB", "dB"): "db дб",
    Unit("dBi", "dBi"): "dbi дби",
    Unit("dBm", "dBm"): "dbm дбм",
    Unit("m2", "m2"): "m2 m^2 м2 м^2",
    Unit("num", "num"): "",
}


def _spellings() -> dict[str, list[Unit]]:
    table = {word: [unit] for unit, words in _PLAIN.items() for word in words.split() or [""]}
    for base, (words, powers) in _PREFIXED.items():
        for power in powers:
            for prefix in _PREFIX_SPELLINGS[power].split() if power else [""]:
                for word in words.split():
                    table.setdefault(prefix + word, []).append(Unit(base, base, power=power))
    return table


_SPELLINGS = _spellings()


def unit_named(word: str) -> Unit:
    """The unit that `word` spells. Case counts only where it tells milli from mega: `mW` and `MW`, but `mhz`."""
    candidates = _SPELLINGS.get(word.lower().replace(" ", "").removesuffix("."))
    if not candidates:
        raise InputError("input.unknown_unit", unit=word)
    if len(candidates) == 1:
        return candidates[0]
    milli, mega = candidates
    # `Mohm` and `mΩ` say which they mean. `MOHM`, typed with caps lock on, does not.
    if word.isupper() and len(word) > 2:
        raise InputError("input.milli_or_mega", unit=word)
    return mega if word[0].isupper() else milli


def spelt_units() -> dict[str, Unit]:
    """Every spelling in lower case that means one unit only, with that unit."""
    return {word: units[0] for word, units in _SPELLINGS.items() if len(units) == 1}


def gauge_number(digits: str) -> int:
    """No. 00 follows no. 0, and so is −1."""
    return int(digits) or 1 - len(digits)


def gauge_radius_m(gauge: float) -> float:
    """American wire gauge: no. 36 is 0.005 in thick, and 39 steps multiply that by 92."""
    return unit_named("in").to_si(0.0025) * math.pow(92, (36 - gauge) / 39)


@cache
def relatives(unit: Unit) -> list[Unit]:
    """Every unit that measures the same thing."""
    return list(dict.fromkeys(u for units in _SPELLINGS.values() for u in units if u.dimension == unit.dimension))
