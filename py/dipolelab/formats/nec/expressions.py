"""The symbols and arithmetic of 4nec2. Names ignore letter case, and angles are in degrees."""

import math
import re
from collections import Counter
from collections.abc import Callable, Mapping

from dipolelab.formats.text import LONGEST_QUOTE, number_in
from dipolelab.inputs.units import gauge_number, gauge_radius_m, unit_named
from dipolelab.messages import InputError

MAX_DEPTH = 30

Refusal = Callable[..., InputError]  # makes the error for a key, with the card's line

_UNITS = {name: unit_named(name).to_si(1) for name in ("m", "cm", "mm", "in", "ft")}
_UNITS |= {"pf": 1e-12, "nf": 1e-9, "uf": 1e-6, "μf": 1e-6, "nh": 1e-9, "uh": 1e-6, "μh": 1e-6, "mh": 1e-3}
_CONSTANTS = {"pi": math.pi} | {name: value for name, value in _UNITS.items() if name != "m"}
_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "atn": lambda x: math.degrees(math.atan(x)),
    "sqr": math.sqrt,
    "exp": math.exp,
    "log": math.log,
    "log10": math.log10,
    "abs": abs,
    "sgn": lambda x: (x > 0) - (x < 0),
    "int": math.floor,
    "fix": math.trunc,
}
_FUNCTIONS |= {"atan": _FUNCTIONS["atn"], "sqrt": _FUNCTIONS["sqr"]}
_NAME = r"[^\W\d]\w*"
_DIGITS = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[ed][+-]?[0-9]+)?"
_TOKEN = re.compile(rf"{_DIGITS}|#[0-9]+|{_NAME}|\S")
_CONSTANT = re.compile(rf"([+-]?{_DIGITS})\s*({'|'.join(_UNITS)})?")


class Symbols:
    """The names that a deck has defined so far."""

    def __init__(self, cards: list[str], overrides: Mapping[str, float]) -> None:
        """`cards` are the texts of all the SY cards: a name that they set twice is a variable, and no constant."""
        self._times_set = Counter(name.lower() for card in cards for name, _ in _assignments(card))
        self._overrides = {name.lower(): value for name, value in overrides.items()}
        self._values = dict(_CONSTANTS)
        self.constants: dict[str, float] = {}

    def is_unit(self, word: str) -> bool:
        return word.lower() in _UNITS and word.lower() not in self._times_set

    def define(self, card: str, refusal: Refusal) -> None:
        for name, text in _assignments(card):
            if not re.fullmatch(_NAME, name) or not text:
                raise refusal("nec.bad_symbol", text=card.strip()[:LONGEST_QUOTE])
            key, text = name.lower(), re.sub(r"(?<![.0-9])([0-9]*),(?=[0-9])", r"\1.", text)
            value = self.evaluate(text, refusal)
            if self._times_set[key] == 1 and (constant := _CONSTANT.fullmatch(text.lower())):
                self.constants[name] = written = number_in(constant[1]) or 0.0
                value = self._overrides.get(key, written) * _UNITS[constant[2] or "m"]
            self._values[key] = value

    def evaluate(self, text: str, refusal: Refusal) -> float:
        try:
            value = _Parser(text, self._values, refusal).whole()
        except InputError:
            raise
        except (ArithmeticError, ValueError):
            value = math.nan
        if not math.isfinite(value):
            raise refusal("nec.no_value", text=text[:LONGEST_QUOTE])
        return value


def _assignments(card: str) -> list[tuple[str, str]]:
    parts = (part.partition("=") for part in re.split(rf"[,;](?=\s*{_NAME}\s*=)", card.strip(",; \t")))
    return [(name.strip(), text.strip(",; \t")) for name, _, text in parts]


class _Parser:
    """Recursive descent with BASIC's precedence: −2^2 is −4, and 2^3^2 is 64."""

    def __init__(self, text: str, values: Mapping[str, float], refusal: Refusal) -> None:
        self._text, self._values, self._refusal = text, values, refusal
        self._tokens = ["", *reversed(_TOKEN.findall(text.lower()))]
        self._depth = 0

    def whole(self) -> float:
        value = self._sum()
        self._expect("")
        return value

    def _take(self, *wanted: str) -> str:
        return self._tokens.pop() if self._tokens[-1] in wanted else ""

    def _expect(self, token: str) -> None:
        if self._tokens.pop() != token:
            raise self._malformed()

    def _malformed(self) -> InputError:
        return self._refusal("nec.bad_expression", text=self._text[:LONGEST_QUOTE])

    def _sum(self) -> float:
        value = self._product()
        while sign := self._take("+", "-"):
            value += self._product() * (1 if sign == "+" else -1)
        return value

    def _product(self) -> float:
        value = self._power()
        while operator := self._take("*", "/"):
            value = value * self._power() if operator == "*" else value / self._power()
        return value

    def _sign(self) -> int:
        sign = 1
        while token := self._take("+", "-"):
            sign *= 1 if token == "+" else -1
        return sign

    def _power(self) -> float:
        sign, value = self._sign(), self._atom()
        while self._take("^"):
            value = math.pow(value, self._sign() * self._atom())
        return sign * value

    def _bracketed(self) -> float:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise self._refusal("nec.too_deep", limit=MAX_DEPTH)
        value = self._sum()
        self._expect(")")
        self._depth -= 1
        return value

    def _atom(self) -> float:
        token = self._tokens.pop()
        if token == "(":
            return self._bracketed()
        if token in _FUNCTIONS and self._take("("):
            return float(_FUNCTIONS[token](self._bracketed()))
        if re.fullmatch(_DIGITS, token):
            return float(token.replace("d", "e")) * _UNITS[self._take(*_UNITS) or "m"]
        if re.fullmatch("#[0-9]+", token):
            return gauge_radius_m(gauge_number(token[1:]))
        if token in self._values:
            return self._values[token]
        if re.fullmatch(_NAME, token):
            raise self._refusal("nec.unknown_name", name=token[:LONGEST_QUOTE])
        raise self._malformed()
