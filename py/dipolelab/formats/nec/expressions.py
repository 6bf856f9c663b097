"""The symbols of 4nec2's SY cards, and the units that its fields may have."""

import math
import re
from collections import Counter
from collections.abc import Callable, Mapping

from dipolelab.formats.text import LONGEST_QUOTE, number_in
from dipolelab.inputs.arithmetic import DIGITS, NAME, evaluate
from dipolelab.inputs.units import gauge_radius_m, unit_named
from dipolelab.messages import InputError

Refusal = Callable[..., InputError]  # makes the error for a key, with the card's line

_UNITS = {name: unit_named(name).to_si(1) for name in ("m", "cm", "mm", "in", "ft")}
_UNITS |= {"pf": 1e-12, "nf": 1e-9, "uf": 1e-6, "μf": 1e-6, "nh": 1e-9, "uh": 1e-6, "μh": 1e-6, "mh": 1e-3}
KNOWN_NAMES = {"pi": math.pi} | {name: value for name, value in _UNITS.items() if name != "m"}
KNOWN_NAMES |= {f"awg_{gauge}": gauge_radius_m(gauge) for gauge in range(51)}
_CAUSES = {
    "bad_expression": "nec.bad_expression",
    "unknown_name": "nec.unknown_name",
    "too_deep": "nec.too_deep",
    "no_value": "nec.no_value",
}
_CONSTANT = re.compile(rf"([+-]?{DIGITS})\s*({'|'.join(_UNITS)})?")
# Stands for a comma that is neither a decimal mark nor the end of a field, and looks like one in a message.
_BETWEEN_ARGUMENTS = "\N{SINGLE LOW-9 QUOTATION MARK}"


class Symbols:
    """The names that a deck has defined so far."""

    def __init__(self, cards: list[str], overrides: Mapping[str, float]) -> None:
        """`cards` are the texts of all the SY cards: a name that they set twice is a variable, and no constant."""
        self._times_set = Counter(name.lower() for card in cards for name, _ in assignments(card))
        self._overrides = {name.lower(): value for name, value in overrides.items()}
        self._values = dict(KNOWN_NAMES)
        self.constants: dict[str, float] = {}

    def is_unit(self, word: str) -> bool:
        return word.lower() in _UNITS and word.lower() not in self._times_set

    def define(self, card: str, refusal: Refusal) -> None:
        for name, text in assignments(card):
            if not re.fullmatch(NAME, name) or not text:
                raise refusal("nec.bad_symbol", text=card.strip()[:LONGEST_QUOTE])
            key, text = name.lower(), re.sub(r"(?<![.0-9])([0-9]*),(?=[0-9])", r"\1.", with_whole_calls(text))
            value = self.evaluate(text, refusal)
            if self._times_set[key] == 1 and (constant := _CONSTANT.fullmatch(text.lower())):
                self.constants[name] = written = number_in(constant[1]) or 0.0
                value = self._overrides.get(key, written) * _UNITS[constant[2] or "m"]
            self._values[key] = value

    def evaluate(self, text: str, refusal: Refusal) -> float:
        def refused(cause: str, **values: object) -> InputError:
            quoted = {
                name: value[:LONGEST_QUOTE] if isinstance(value, str) else value for name, value in values.items()
            }
            return refusal(_CAUSES[cause], **quoted)

        return evaluate(text.replace(_BETWEEN_ARGUMENTS, ","), self._values, _UNITS, refused, units_multiply=True)


def with_whole_calls(text: str) -> str:
    """The text with the commas between the arguments of max, min and mod hidden from whatever splits it."""
    parts, is_call = re.split(r"(?i)(\b(?:max|min|mod) *\(|[()]| *[,;] *)", text), list[bool]()
    for index, part in enumerate(parts):
        if part.endswith("("):
            is_call.append(part != "(")
            parts[index] = part.replace(" ", "")
        elif part == ")":
            del is_call[-1:]
        elif is_call[-1:] == [True] and part.strip() in (",", ";"):
            parts[index] = _BETWEEN_ARGUMENTS
    return "".join(parts)


def assignments(card: str) -> list[tuple[str, str]]:
    parts = (part.partition("=") for part in re.split(rf"[,;](?=\s*{NAME}\s*=)", card.strip(",; \t")))
    return [(name.strip(), text.strip(",; \t")) for name, _, text in parts]
