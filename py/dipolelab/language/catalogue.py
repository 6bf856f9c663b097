"""A language: the TOML files in the folder named for it.

The key `topic.name` is `name` in `topic.toml`. In a text, `{name}` takes a word, a count or another message, and
`{name:unit}` takes a number in SI: `{length:m}`, `{ratio:num}`, `{share:%}`, `{angle:deg}` (from radians). A
`{lobe:direction}` is an angle that is rounded to a tenth of a degree.
"""

import json
import math
import re
from functools import cache
from pathlib import Path
from typing import Any

from dipolelab.language.numerals import PREFIXES, numeral, prefix_power
from dipolelab.messages import Amount, Message
from dipolelab.physics.feed.networks import RESONANT

FOLDER = Path(__file__).parent
LANGUAGES = tuple(sorted(path.parent.name for path in FOLDER.glob("*/units.toml")))
PLACEHOLDER = re.compile(r"\{(\w+)(?::([^{}]+))?\}")

_SHOWN_PER_SI = {"%": 100.0, "deg": 180 / math.pi}


@cache
def topic(code: str, name: str) -> dict[str, str]:
    """One file of a catalogue, read when first needed. The browser's build adds a copy in JSON, which reads faster."""
    copy = FOLDER / code / f"{name}.json"
    if copy.exists():
        return dict(json.loads(copy.read_bytes()))
    import tomllib

    return tomllib.loads(copy.with_suffix(".toml").read_text(encoding="utf-8"))


class Language:
    """Call it with a key and values to get the text."""

    def __init__(self, code: str) -> None:
        self.code = code
        self._units = topic(code, "units")
        self.decimal_mark = self._units["decimal_mark"]

    def __call__(self, key: str, /, **values: Any) -> str:
        file, _, name = key.partition(".")
        text = topic(self.code, file)[name]
        return PLACEHOLDER.sub(lambda found: self._fill(values[found[1]], found[2]), text) if values else text

    def has(self, key: str) -> bool:
        file, _, name = key.partition(".")
        return name in topic(self.code, file)

    def say(self, message: Message) -> str:
        return self(message.key, **message.values)

    def _fill(self, value: Any, unit: str | None) -> str:
        if isinstance(value, Message):
            return self.say(value)
        if isinstance(value, Amount):
            return self.quantity(*value)
        if unit == "direction":
            return self.quantity(math.radians(round(math.degrees(value), 1)), "deg")
        return self.quantity(value, unit) if unit and not isinstance(value, str) else str(value)

    def number(self, value: float, digits: int = 4) -> str:
        return numeral(value, digits, self.decimal_mark)

    def unit(self, unit: str, power: int = 0) -> str:
        """A unit's symbol, with the prefix for 10 to the `power`."""
        return (self._units[f"prefix_{PREFIXES[power]}"] if power else "") + self._units[unit]

    def scale(self, value: float, unit: str, digits: int = 4) -> tuple[float, str]:
        """The factor from SI, and the symbol, of the form of `unit` that suits `value`."""
        power = prefix_power(value, unit, digits)
        return _SHOWN_PER_SI.get(unit, 1.0) / 10.0**power, self.unit(unit, power)

    def quantity(self, value: float, unit: str, digits: int = 4) -> str:
        """A value in SI with its prefix and unit: `14.2 MHz`, `14,2 МГц`."""
        factor, symbol = self.scale(value, unit, digits)
        number = self.number(value * factor, digits)
        if not symbol or not math.isfinite(value):
            return number
        return number + symbol if unit == "deg" else f"{number}\u00a0{symbol}"

    def impedance(self, z_ohm: complex) -> str:
        """`73.13 + j42.54 Ω`."""
        if not math.isfinite(abs(z_ohm)):
            return self.number(math.inf)
        x_ohm = z_ohm.imag if abs(z_ohm.imag) >= RESONANT * z_ohm.real else 0.0
        sign = "−" if x_ohm < 0 else "+"
        return f"{self.number(z_ohm.real)} {sign} j{self.number(abs(x_ohm))}\u00a0{self.unit('ohm')}"


@cache
def language(code: str) -> Language:
    return Language(code)
