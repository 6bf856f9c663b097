"""The question that is put to a model: an antenna, its frequency and its feed."""

import math
from dataclasses import dataclass, replace

from dipolelab.design.feed import read_feed
from dipolelab.inputs.parameters import Values
from dipolelab.messages import InputError
from dipolelab.physics import models
from dipolelab.physics.feed.chain import Feed
from dipolelab.physics.feed.power_flow import FedAntenna
from dipolelab.physics.models.radial_loss import ground_resistance
from dipolelab.physics.models.solution import Solution, Sweep
from dipolelab.physics.numerics.steps import Steps
from dipolelab.physics.waves import wavelength
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.physics.wires.shape_wires import antenna_of
from dipolelab.physics.wires.shapes import Dipole, Shape, Vertical

Figures = dict[str, float]
"""Results under their JSON keys, for tables and reports. A key's ending is its unit, and nan means "does not apply"."""


@dataclass(frozen=True)
class Setup:
    """An antenna in use.

    The transmitted field is wanted at `distance_m`, and the received one is `field_v_m`. `loss_ohm` is a resistance at
    the feed point that the user has entered. `band` is the fraction of the frequency across which it is to be tuned.
    """

    antenna: Antenna
    model: str
    frequency_hz: float
    feed: Feed
    distance_m: float
    field_v_m: float
    loss_ohm: float
    band: float

    def __post_init__(self) -> None:
        if len(self.antenna.sources) > 1 and not self.feed.is_bare:
            raise InputError("wires.feed_needs_one_source")

    @property
    def wavelength_m(self) -> float:
        return wavelength(self.frequency_hz)

    @property
    def dipole(self) -> Dipole:
        assert isinstance(self.antenna.shape, Dipole)
        return self.antenna.shape

    @property
    def vertical(self) -> Vertical:
        assert isinstance(self.antenna.shape, Vertical)
        return self.antenna.shape

    def reshaped(self, shape: Shape, model: str = "mom") -> "Setup":
        return replace(self, antenna=antenna_of(shape), model=model)

    def with_radials_as_wires(self, are_wires: bool = True) -> "Setup":
        """The same vertical under the full-wave model, with any buried radials solved as wires, or else estimated."""
        return self.reshaped(self.vertical.with_radials(as_wires=are_wires) if self.vertical.buried else self.vertical)

    def fed(self, solution: Solution) -> FedAntenna:
        shape = (solution.meshed or self).antenna.shape
        ground_ohm = ground_resistance(shape, solution) if isinstance(shape, Vertical) else 0.0
        return FedAntenna(solution, self.feed, ground_ohm, self.loss_ohm)

    def solve(self, refinement: int = 0) -> Steps[FedAntenna]:
        """Solve the antenna and attach its feed. A `refinement` asks for `mom`, with its mesh halved so many times."""
        model = "mom" if refinement else self.model
        return self.fed((yield from models.solve(self.antenna, model, self.frequency_hz, refinement)))

    def sweep(self, low_hz: float, high_hz: float) -> Steps[Sweep]:
        """The antenna's own impedance, without the loss at its foot."""
        return models.sweep(self.antenna, self.model, low_hz, high_hz)


def setup_of(antenna: Antenna, values: Values) -> Setup:
    """The model is the one that was asked for, unless only `mom` takes this antenna."""
    model = values.get("model", "mom")
    return Setup(
        antenna,
        model if models.takes(model, antenna) else "mom",
        values["freq"],
        read_feed(values),
        values.get("distance", math.nan),
        values.get("field", math.nan),
        values.get("loss", values.get("other-loss", 0.0)),
        values.get("band", 0.1),
    )
