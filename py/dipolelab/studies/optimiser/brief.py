"""The question that is put to the optimiser."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from dipolelab.design.design import Design
from dipolelab.design.setup import Setup
from dipolelab.design.variables import Variable
from dipolelab.inputs.bands import Band
from dipolelab.inputs.parameters import Quantity
from dipolelab.physics.numerics.arrays import Floats


@dataclass(frozen=True)
class Brief:
    """What may vary in a design, the goal, and the limits by their parameter's name.

    With no `weights` the goal is served in the worst band. With them each band is served, as much as its weight says.
    The direction is None where it is to be that of the main lobe before the search.

    A search normally uses the gradients of the full-wave model. One that `solves_anew` solves every trial from the
    start, by the design's own model. That is slower, but it can vary a count or the frequency, which the bands then
    follow, and it takes the gain in the main lobe wherever that goes.
    """

    design: Design
    variables: tuple[Variable, ...]
    bands: tuple[Band, ...]
    goal: str
    limits: tuple[tuple[str, float], ...] = ()
    azimuth_rad: float | None = None
    elevation_rad: float | None = None
    starts: int | None = None
    weights: tuple[float, ...] = ()
    solves_anew: bool = False

    @property
    def start(self) -> Floats:
        """Where each variable now stands between its bounds, which are 0 and 1."""
        return np.array([(self.design.values[v.name] - v.low) / (v.high - v.low) for v in self.variables])

    @property
    def concerns_efficiency(self) -> bool:
        return self.goal == "efficiency" or "min-efficiency" in dict(self.limits)

    def values_at(self, x: Floats) -> dict[str, float]:
        return {v.name: v.at(fraction) for v, fraction in zip(self.variables, x.tolist(), strict=True)}

    def moved_to(self, values: Mapping[str, float]) -> "Brief":
        design = self.design.moved_to(values)
        scale = design.values["freq"] / self.design.values["freq"] if self.solves_anew else 1
        bands = tuple(band._replace(low_hz=scale * band.low_hz, high_hz=scale * band.high_hz) for band in self.bands)
        return replace(self, design=design, bands=bands)

    def setup_at(self, x: Floats) -> Setup:
        return self.design.moved_to(self.values_at(x)).setup

    @property
    def edges_hz(self) -> Floats:
        return np.array([(band.low_hz, band.high_hz) for band in self.bands]).ravel()


def short_name(parameter: Quantity) -> str:
    """A symbol's own name, or else the parameter's."""
    return parameter.caption or parameter.name
