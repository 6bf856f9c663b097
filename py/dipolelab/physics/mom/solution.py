"""A model solved at one frequency."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from dipolelab.physics.mom.elements import shapes
from dipolelab.physics.mom.faults import Fault
from dipolelab.physics.mom.mesh import Mesh
from dipolelab.physics.mom.radiators import Radiators
from dipolelab.physics.mom.system import System, mesh_at
from dipolelab.physics.steps import Steps
from dipolelab.physics.waves import Complexes, Floats, wavenumber
from dipolelab.physics.wires import WireModel


@dataclass(frozen=True)
class Currents:
    """The peak current everywhere on the wires, positive from a wire's start towards its end."""

    mesh: Mesh
    frequency_hz: float
    amplitudes: Complexes  # (elements, 3), of the shapes

    @cached_property
    def radiators(self) -> Radiators:
        return Radiators.of(self.mesh, self.amplitudes, wavenumber(self.frequency_hz))

    def along(self, wire: int, fractions: Floats) -> Complexes:
        """The current at these fractions of one wire's length. At a joint, that which arrives from the start."""
        own = np.flatnonzero(self.mesh.wire == wire)
        index = own[np.minimum(np.searchsorted(self.mesh.fractions[own, 1], fractions), len(own) - 1)]
        low, high = self.mesh.fractions[index].T
        return np.asarray((shapes((fractions - low) / (high - low)) * self.amplitudes[index]).sum(axis=-1))


@dataclass(frozen=True)
class Solution:
    model: WireModel
    refinement: int
    warnings: tuple[Fault, ...]
    currents: Currents
    source_currents_a: tuple[complex, ...]  # the mean over each gap
    impedances_ohm: tuple[complex, ...]  # at each source, with all of them on
    losses_w: tuple[float, ...]  # in each load

    @property
    def frequency_hz(self) -> float:
        return self.currents.frequency_hz

    @property
    def unknowns(self) -> int:
        return self.currents.mesh.unknowns

    @property
    def input_power_w(self) -> float:
        pairs = zip(self.model.sources, self.source_currents_a, strict=True)
        return sum((source.voltage_v * current.conjugate()).real for source, current in pairs) / 2


def solve(model: WireModel, frequency_hz: float, refinement: int = 0) -> Steps[Solution]:
    """Currents and impedances with every source on. Each step of `refinement` halves every element."""
    mesh, warnings = mesh_at(model, frequency_hz, refinement)
    system = System(model, mesh)
    unknowns = yield from system.drive(frequency_hz)
    at_sources = system.ports @ unknowns
    return Solution(
        model,
        refinement,
        warnings,
        Currents(mesh, frequency_hz, mesh.amplitudes(unknowns)),
        tuple(at_sources.tolist()),
        tuple(system.impedances(at_sources).tolist()),
        system.loading.losses_w(unknowns, frequency_hz),
    )
