"""Working, typeset: a formula, the same formula with numbers in, and its result."""

import math
import re

from dipolelab.language import Language
from dipolelab.language.numerals import split
from dipolelab.views.markup import Html, el, tex

_NAME = re.compile(r"<(\w+)>")


def tex_number(lang: Language, value: float, digits: int = 4) -> str:
    if not math.isfinite(value):
        return r"\text{—}" if math.isnan(value) else r"\infty"
    mantissa, exponent = split(value, digits)
    return mantissa.replace(".", "{" + lang.decimal_mark + "}") + (rf"\cdot 10^{{{exponent}}}" if exponent else "")


def tex_quantity(lang: Language, value: float, unit: str, has_prefix: bool = True) -> str:
    factor, symbol = lang.scale(value if has_prefix else 0, unit)
    symbol = symbol.replace("%", r"\%").replace("Ω", r"}\Omega\text{").replace("µ", r"}\mu\text{")
    return tex_number(lang, value * factor) + (rf"\ \text{{{symbol}}}" if symbol and math.isfinite(value) else "")


class Working:
    """Lines that build on one another.

    In a formula, `<name>` is a quantity already known, in SI; its symbol is `symbol.<name>` in the catalogue. `<*>` is
    a product, which is spelt out only between numbers.
    """

    digits = 5  # of a number that is put into a formula

    def __init__(self, lang: Language, **known: float) -> None:
        self.lang = lang
        self.known = known

    def _symbol(self, name: str) -> str:
        return self.lang(f"symbol.{name}")

    def _number(self, name: str) -> str:
        if name not in self.known:
            return self._symbol(name)
        text = tex_number(self.lang, self.known[name], self.digits)
        return f"({text})" if text.startswith("-") or "10^" in text else f"{{{text}}}"

    def _results(self, value: float, unit: str) -> list[str]:
        return [tex_quantity(self.lang, value, unit)]

    def line(self, name: str, formula: str, value: float, unit: str) -> Html:
        """One step of the working. Later steps may use `name` in their formulas."""
        symbols = _NAME.sub(lambda found: "{" + self._symbol(found[1]) + "}", formula.replace("<*>", r"\,"))
        numbers = _NAME.sub(lambda found: self._number(found[1]), formula.replace("<*>", r"\cdot "))
        self.known[name] = value
        parts = [
            f"{self._symbol(name)} = {symbols}",
            f"{{}}= {numbers}",
            *(f"{{}}= {result}" for result in self._results(value, unit)),
        ]
        return el("p", [tex(part) for part in parts], class_="step", tabindex=0)
