"""A coordinate as a sum of terms, so that it can be moved, turned and mirrored and still follow its variables."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from dipolelab.inputs import arithmetic
from dipolelab.inputs.variables import Scope, tidy
from dipolelab.inputs.wire_columns import COORDINATE
from dipolelab.messages import InputError

_NEGLIGIBLE = 1e-11


@dataclass(frozen=True)
class Sum:
    """`terms` are pieces of expression with their factors, and `metres` is what is added to them."""

    terms: tuple[tuple[str, float], ...] = ()
    metres: float = 0.0

    @classmethod
    def of(cls, text: str, scope: Scope) -> "Sum":
        """A length as it stands in a cell."""
        metres = scope.read(COORDINATE, text)
        assert metres is not None
        if not any(token in scope.values for token in arithmetic.tokens_of(tidy(text))):
            return cls((), metres)
        try:
            return sum((_term(sign, tokens, scope) for sign, tokens in _terms(tidy(text))), cls())
        except InputError:  # such as 5 ft 3 in, when there is a variable named in
            return cls((), metres)

    def __add__(self, other: "Sum") -> "Sum":
        factors = dict(self.terms)
        for text, factor in other.terms:
            factors[text] = factors.get(text, 0) + factor
        return Sum(tuple(term for term in factors.items() if abs(term[1]) > _NEGLIGIBLE), self.metres + other.metres)

    def __mul__(self, factor: float) -> "Sum":
        return Sum() + Sum(tuple((text, own * factor) for text, own in self.terms), self.metres * factor)

    def __sub__(self, other: "Sum") -> "Sum":
        return self + other * -1

    def __str__(self) -> str:
        words = [re.sub(r"^([+-])1\*", r"\1", f"{factor:+.9g}*{text}") for text, factor in self.terms]
        if (metres := round(self.metres, 9) + 0.0) or not words:
            words.append(f"{metres:+.9g}m")
        return "".join(words).removeprefix("+")


def _terms(text: str) -> Iterator[tuple[int, list[str]]]:
    """The sign and the tokens of each term of the outermost sum."""
    sign, depth, tokens = 1, 0, list[str]()
    for token in arithmetic.tokens_of(text):
        depth += (token == "(") - (token == ")")
        if token in "+-" and not depth and not (tokens and tokens[-1] in "*/^+-"):
            if tokens:
                yield sign, tokens
                sign, tokens = 1, []
            sign *= 1 if token == "+" else -1
        else:
            tokens.append(token)
    yield sign, tokens


def _term(sign: int, tokens: list[str], scope: Scope) -> Sum:
    text = "".join(tokens).replace(",", ", ")
    if not any(token in scope.values for token in tokens):
        return Sum((), sign * scope.evaluate(text))
    if found := re.fullmatch(r"([\d.]+(?:e[+-]?\d+)?)\*(.+)", text):
        return Sum(((found[2], sign * float(found[1])),))
    return Sum(((text, sign),))
