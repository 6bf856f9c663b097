"""The designs on show, as every tab is given them."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

from dipolelab.design.design import Design
from dipolelab.design.setup import Figures, Setup
from dipolelab.messages import InputError, Message
from dipolelab.page.later import Later
from dipolelab.page.parts.panels import Column
from dipolelab.physics import models
from dipolelab.physics.feed.power_flow import FedAntenna
from dipolelab.physics.models.solution import Solution, Sweep
from dipolelab.physics.numerics.steps import Steps
from dipolelab.physics.wires.antenna import Point
from dipolelab.physics.wires.shapes import Shape, Vertical
from dipolelab.studies.analysis import dipole, vertical
from dipolelab.studies.analysis.comparison import full_wave_check
from dipolelab.studies.analysis.figures import Analysis, accuracy_figures, rough_error
from dipolelab.studies.analysis.warnings import warnings_of
from dipolelab.studies.impedance.bandwidth import band_sweep
from dipolelab.views.chart import STYLES, Style
from dipolelab.views.pattern_charts import Solved

T = TypeVar("T")

_OF_SHAPES = dict.fromkeys(
    (
        *dipole.DipoleFigures._fields,
        *vertical.VerticalFigures._fields,
        "natural_wavelength_m",
        "natural_frequency_hz",
        "static_capacitance_f",
    ),
    math.nan,
)


@dataclass(frozen=True, eq=False)
class Subject:
    """One solved design: that in the form, the same under another model, or the pinned one.

    `owner` is "" for the first, and otherwise the model's name or "pin". `span_hz` is what its charts cover.
    """

    design: Design
    analysis: Analysis
    name: str
    owner: str
    span_hz: tuple[float, float]
    later: Later

    @property
    def setup(self) -> Setup:
        return self.analysis.setup

    @property
    def solution(self) -> Solution:
        return self.analysis.solution

    @property
    def fed(self) -> FedAntenna:
        return self.analysis.fed

    @property
    def style(self) -> Style:
        return STYLES[self.owner or self.setup.model]

    @property
    def solved(self) -> Solved:
        return Solved(self.name, self.style, self.solution, self.fed.delivered_share)

    @cached_property
    def column(self) -> Column:
        """This design's figures. Those that take long to find are missing until they are known."""
        setup, figures = self.setup, dict(self.analysis.figures)
        figures |= {"directivity": 10 ** (figures["directivity_dbi"] / 10), "travelling_ratio": 1 / figures["swr"]}
        if (
            (tuning := self.fed.chain.tuning)
            and tuning.coupling
            and not math.isnan(figures.get("inductance_h", math.nan))
        ):
            figures["lengthening_h"] = figures["inductance_h"] + (tuning.coupling.inductance_h or 0.0)
        if self.owner == "pin":  # it may stand beside an antenna of another kind
            figures = _OF_SHAPES | self.analysis.beam._asdict() | figures
        if isinstance(setup.antenna.shape, Vertical):
            figures.pop("natural_wavelength_m", None)
            figures |= self.ask(vertical.natural_figures, setup.vertical, setup.model) or {}
        if self.solution.meshed:
            figures |= self.ask(accuracy_figures, self.solution) or rough_error(self.solution)
        return Column(self.name, self.owner, self.style, figures)

    def column_with(self, figures: Figures) -> Column:
        return replace(self.column, figures=self.column.figures | figures)

    def ask(self, function: Callable[..., Steps[T]], *arguments: Hashable) -> T | None:
        """Ask `Later.get` for a result.

        What cannot be found for a compared design is left out, so that the user's own still shows.
        """
        try:
            return self.later.get(function, *arguments)
        except InputError:
            if self.owner:
                return None
            raise

    def sweep(self, low_hz: float, high_hz: float) -> Sweep | None:
        """The antenna's own impedance; None until it is known."""
        return self.ask(models.sweep, self.setup.antenna, self.setup.model, low_hz, high_hz)

    def nearby(self) -> Sweep | None:
        """The antenna's own impedance round the working frequency, over enough to hold its band; None until known."""
        return band_sweep(self.setup, self.fed, self.ask)

    def over_soil(self) -> "Subject | None":
        """This design with any buried radials solved as wires, by the full-wave model; None until it is solved."""
        setup = self.setup.with_radials_as_wires() if isinstance(self.setup.antenna.shape, Vertical) else self.setup
        solution = self.ask(models.solve, setup.antenna, setup.model, setup.frequency_hz)
        return replace(self, analysis=Analysis(setup, solution)) if solution else None

    def full_wave(self) -> Solution | None:
        """This antenna by the method of moments; None until it is known."""
        if self.solution.meshed:
            return self.solution
        return self.ask(full_wave_check, self.setup.antenna, self.setup.frequency_hz)


@dataclass(frozen=True)
class Shown:
    """The designs on show, beginning with that in the form.

    `troubles` say why any other is missing, and `faults` are the points to mark in drawings.
    """

    subjects: Sequence[Subject]
    troubles: list[Message]
    faults: Sequence[Point] = ()
    built_notes: Sequence[Message] = ()  # how the design that is to be built differs from that in the form

    @property
    def design(self) -> Design:
        return self.own.design

    @property
    def warnings(self) -> list[Message]:
        return [*self.troubles, *warnings_of(self.design, self.own.analysis, self.own.later.get)]

    @property
    def own(self) -> Subject:
        return self.subjects[0]

    @property
    def pinned(self) -> Subject | None:
        return next((subject for subject in self.subjects if subject.owner == "pin"), None)

    @property
    def designs(self) -> list[Subject]:
        """The design in the form and any pinned one, without the other models."""
        return [subject for subject in self.subjects if subject.owner in ("", "pin")]

    @property
    def shape(self) -> Shape | None:
        return self.own.setup.antenna.shape

    @property
    def alike(self) -> list[Subject]:
        """Those of the subjects that are of the same kind as the first: a pinned one may be from another place."""
        return [subject for subject in self.subjects if type(subject.setup.antenna.shape) is type(self.shape)]

    @property
    def columns(self) -> list[Column]:
        return [subject.column for subject in self.subjects]

    @property
    def solved(self) -> list[Solved]:
        return [subject.solved for subject in self.subjects]
