"""Arithmetic on named values, as 4nec2 writes it. Names ignore letter case, and angles are in degrees."""

import math
import re
from collections.abc import Callable, Mapping
from functools import lru_cache

from dipolelab.inputs.units import gauge_number, gauge_radius_m
from dipolelab.messages import InputError

MAX_DEPTH = 30

NAME = r"[^\W\d]\w*"
DIGITS = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[ed][+-]?[0-9]+)?"
FUNCTIONS: dict[str, Callable[..., float]] = {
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
    "int": round,
    "fix": math.trunc,
    "mod": math.fmod,
    "min": min,
    "max": max,
}
FUNCTIONS |= {"atan": FUNCTIONS["atn"], "sqrt": FUNCTIONS["sqr"]}

_TOKEN = re.compile(rf"{DIGITS}|#[0-9]+|{NAME}|\S")
_IS_NUMBER = re.compile(DIGITS).fullmatch

Refusal = Callable[..., InputError]
"""Makes the error for a cause: "bad_expression", "unknown_name", "too_deep" or "no_value"."""


@lru_cache(maxsize=2048)
def tokens_of(text: str) -> tuple[str, ...]:
    return tuple(_TOKEN.findall(text.lower()))


def evaluate(
    text: str, values: Mapping[str, float], units: Mapping[str, float], refusal: Refusal, units_multiply: bool = False
) -> float:
    """The value of an expression. `units` are the words that may follow a number, with their factors.

    A unit belongs to its number. If `units_multiply`, as in 4nec2, it is one more factor: a/2ft is (a/2) ft.
    """
    try:
        value = _Parser(text, values, units, refusal, units_multiply).whole()
    except InputError:
        raise
    except (ArithmeticError, ValueError):
        value = math.nan
    except TypeError:  # a function with too many or too few arguments
        raise refusal("bad_expression", text=text) from None
    if not math.isfinite(value):
        raise refusal("no_value", text=text)
    return value


class _Parser:
    """Recursive descent with BASIC's precedence: −2^2 is −4, and 2^3^2 is 64."""

    def __init__(
        self, text: str, values: Mapping[str, float], units: Mapping[str, float], refusal: Refusal, units_multiply: bool
    ) -> None:
        self._text, self._values, self._refusal = text, values, refusal
        self._units: Mapping[str, float] = {} if units_multiply else units
        self._factors: Mapping[str, float] = units if units_multiply else {}
        self._tokens = ["", *reversed(tokens_of(text))]
        self._depth = 0

    def whole(self) -> float:
        value = self._sum()
        self._expect("")
        return value

    def _take(self, *wanted: str) -> str:
        return self._tokens.pop() if self._tokens[-1] in wanted else ""

    def _expect(self, token: str) -> None:
        if self._tokens.pop() != token:
            raise self._refusal("bad_expression", text=self._text)

    def _sum(self) -> float:
        value = self._product()
        while sign := self._take("+", "-"):
            value += self._product() * (1 if sign == "+" else -1)
        return value

    def _product(self) -> float:
        value = self._power()
        while operator := self._take("*", "/", "mod", *self._factors):
            if operator in self._factors:
                value *= self._raised(self._factors[operator])
            elif operator == "mod":
                value = math.fmod(value, self._power())
            else:
                value = value * self._power() if operator == "*" else value / self._power()
        return value

    def _sign(self) -> int:
        sign = 1
        while token := self._take("+", "-"):
            sign *= 1 if token == "+" else -1
        return sign

    def _power(self) -> float:
        return self._sign() * self._raised(self._atom())

    def _raised(self, value: float) -> float:
        while self._take("^"):
            value = math.pow(value, self._sign() * self._atom())
        return value

    def _bracketed(self, is_call: bool = False) -> list[float]:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise self._refusal("too_deep", limit=MAX_DEPTH)
        values = [self._sum()]
        while is_call and self._take(","):
            values.append(self._sum())
        self._expect(")")
        self._depth -= 1
        return values

    def _atom(self) -> float:
        token = self._tokens.pop()
        if token == "(":
            return self._bracketed()[0]
        if token in FUNCTIONS and self._take("("):
            return float(FUNCTIONS[token](*self._bracketed(is_call=True)))
        if token in self._values:
            return self._values[token]
        if _IS_NUMBER(token):
            factor = self._units[self._tokens.pop()] if self._tokens[-1] in self._units else 1
            return float(token.replace("d", "e")) * factor
        if re.fullmatch("#[0-9]+", token):
            return gauge_radius_m(gauge_number(token[1:]))
        if re.fullmatch(NAME, token):
            raise self._refusal("unknown_name", name=token)
        raise self._refusal("bad_expression", text=self._text)
