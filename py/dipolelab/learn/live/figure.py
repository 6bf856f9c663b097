"""What a live figure is: a state of the calculator, a few controls over it, and what to show of the result."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from dipolelab.design.setup import Figures
from dipolelab.inputs import declared
from dipolelab.inputs.link import read_link
from dipolelab.inputs.parameters import Parameter, Quantity, Values, read_all
from dipolelab.language import Language
from dipolelab.views.chart import Chart, Series, Style
from dipolelab.views.markup import Html

COIL = Quantity(name="coil", default="0uH", unit="uH", low=0, high=40e-6, slider=(0, 40e-6))

Picture = Html | Chart


@dataclass(frozen=True, eq=False)
class LiveFigure:
    """`link` is the calculator's state at the start or, if the controls are not the calculator's, what makes one.

    `model` is the key of the words that say where the numbers come from. `shown` picks from `measure`'s figures; a
    lesson's text may quote any of them.
    """

    link: str | Callable[[Values], dict[str, str]]
    controls: tuple[Parameter, ...]
    model: str
    measure: Callable[[Values], Figures]
    shown: tuple[str, ...]
    draw: Callable[[Language, Values, Figures], list[Picture]]

    @cached_property
    def start(self) -> dict[str, str]:
        return read_link(self.link)[0] if isinstance(self.link, str) else {}

    @cached_property
    def parameters(self) -> tuple[Parameter, ...]:
        """The calculator's, with this figure's limits and defaults, and then any control that it lacks."""
        inputs = {"dipole": declared.DIPOLE, "vertical": declared.VERTICAL}.get(self.start.get("antenna", ""), ())
        by_name = {parameter.name: parameter for parameter in (*inputs, *self.controls)}
        return tuple(replace(p, default=self.start.get(name, p.default)) for name, p in by_name.items())

    @cached_property
    def fields(self) -> tuple[Parameter, ...]:
        """The controls, as they are read."""
        return tuple(next(p for p in self.parameters if p.name == control.name) for control in self.controls)

    def values(self, texts: Mapping[str, str]) -> Values:
        return read_all(self.parameters, texts).checked()

    def calculator_state(self, texts: Mapping[str, str]) -> dict[str, str]:
        if not isinstance(self.link, str):
            return self.link(self.values(texts))
        return self.start | {name: text for name, text in texts.items() if name in self.start}


def knob(name: str, default: str, low: float, high: float, unit: str = "") -> Quantity:
    """A control that only a live figure has."""
    return Quantity(name=name, default=default, unit=unit, low=low, high=high, slider=(low, high), label=f"live.{name}")


def point(name: str, x: float, y: float, style: Style, panel: int = 0) -> Series:
    return Series(name, np.array([x]), np.array([y]), style, panel, "point")
