"""A parameter of a design that is swept or optimised, with the bounds within which it may move."""

from dataclasses import dataclass

from dipolelab.design.design import Design
from dipolelab.inputs.building import VARIABLES
from dipolelab.inputs.parameters import Quantity, Values
from dipolelab.messages import InputError

_USUAL_REACH = 0.1


@dataclass(frozen=True)
class Variable:
    parameter: Quantity
    low: float
    high: float

    @property
    def name(self) -> str:
        return self.parameter.name

    def at(self, fraction: float) -> float:
        """The value at this fraction of the way from the lower bound to the upper."""
        value = self.low + fraction * (self.high - self.low)
        return round(value) if self.parameter.is_whole else value


def usual_bounds(design: Design, parameter: Quantity) -> list[float]:
    """A tenth either side of the present value; for a count, or a value of zero, the ends of its slider."""
    now = design.values[parameter.name]
    ends = [now - abs(now) * _USUAL_REACH, now + abs(now) * _USUAL_REACH]
    if not now or parameter.is_whole:
        ends = list(parameter.slider or (now - 1, now + 1))
    return [max(ends[0], parameter.low), min(ends[1], parameter.high)]


def bounded(design: Design, parameter: Quantity, low: str, high: str, decimal_mark: str, flag: str = "") -> Variable:
    """Read the bounds. One that is left empty is the usual one. An error's field is `<flag>-low` or `<flag>-high`."""
    ends = usual_bounds(design, parameter)
    for index, (end, text) in enumerate((("low", low), ("high", high))):
        try:
            if text.strip():
                ends[index] = parameter.read(text, design.values, decimal_mark) or 0.0
        except InputError as error:
            raise InputError(error.message.key, f"{flag}-{end}", **error.message.values) from error
    if ends[0] >= ends[1]:
        raise InputError("build.empty_range", f"{flag}-high" if high else f"{flag}-low")
    return Variable(parameter, *ends)


def flagged(design: Design, values: Values, decimal_mark: str = ".") -> tuple[Variable, ...]:
    """The variables that `vary`, `vary2` and `vary3` name, each with the bounds in its `-low` and `-high`."""
    found, known = dict[str, Variable](), design.quantities
    spelt = {own.replace("_", "-"): parameter for own, parameter in known.items()}
    for flag in VARIABLES:
        if not (name := values[flag].strip()):
            continue
        if not (parameter := known.get(name) or spelt.get(name.lower().replace("_", "-"))):
            raise InputError("input.unknown_option", flag, text=name[:40], options=", ".join(known))
        if parameter.name in found:
            raise InputError("build.varied_twice", flag)
        ends = values[f"{flag}-low"], values[f"{flag}-high"]
        found[parameter.name] = bounded(design, parameter, *ends, decimal_mark, flag)
    return tuple(found.values())
