"""A model solved at one frequency."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from dipolelab.messages import Message
from dipolelab.physics.ground.soils import Ground
from dipolelab.physics.mom.circuit import Terminals
from dipolelab.physics.mom.elements import shapes
from dipolelab.physics.mom.grounds import ground_note
from dipolelab.physics.mom.mesh import Mesh
from dipolelab.physics.mom.radiators import Radiators
from dipolelab.physics.mom.system import System, mesh_at
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.steps import Steps
from dipolelab.physics.waves import wavenumber
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.physics.wires.faults import Fault


@dataclass(frozen=True)
class Currents:
    """The peak current everywhere on the wires, positive from a wire's start towards its end."""

    mesh: Mesh
    frequency_hz: float
    amplitudes: Complexes  # (elements, 3), of the shapes
    from_afar: tuple[Mesh, Complexes]  # elements and amplitudes with the same distant field, and maybe fewer radials

    @classmethod
    def of(cls, mesh: Mesh, frequency_hz: float, unknowns: Complexes) -> "Currents":
        whole, amplitudes = mesh.unfolded(unknowns)
        from_afar = (whole, amplitudes) if whole is mesh else mesh.unfolded(unknowns, from_afar=True)
        return cls(whole, frequency_hz, amplitudes, from_afar)

    @cached_property
    def radiators(self) -> Radiators:
        return Radiators.of(*self.from_afar, wavenumber(self.frequency_hz))

    def along(self, wire: int, fractions: Floats) -> Complexes:
        """The current at these fractions of one wire's length. At a joint, that which arrives from the start."""
        own = np.flatnonzero(self.mesh.wire == wire)
        index = own[np.minimum(np.searchsorted(self.mesh.fractions[own, 1], fractions), len(own) - 1)]
        low, high = self.mesh.fractions[index].T
        return np.asarray((shapes((fractions - low) / (high - low)) * self.amplitudes[index]).sum(axis=-1))


@dataclass(frozen=True)
class MeshSolution:
    antenna: Antenna
    refinement: int
    warnings: tuple[Fault, ...]
    mesh: Mesh  # as it was solved, with one radial standing for all
    currents: Currents
    source_currents_a: tuple[complex, ...]  # the mean over each gap, plus what networks there take
    impedances_ohm: tuple[complex, ...]  # at each source, with all of them on
    losses_w: tuple[float, ...]  # in each load
    source_voltages_v: tuple[complex, ...]
    network_losses_w: tuple[float, ...]  # in each line or two-port

    @property
    def ground(self) -> Ground | None:
        """The ground that was really used, which may differ from the model's."""
        return self.mesh.ground

    @property
    def ground_note(self) -> Message:
        return ground_note(self.ground)

    @property
    def frequency_hz(self) -> float:
        return self.currents.frequency_hz

    @property
    def unknowns(self) -> int:
        return self.mesh.unknowns

    @property
    def input_power_w(self) -> float:
        pairs = zip(self.source_voltages_v, self.source_currents_a, strict=True)
        return sum((voltage * current.conjugate()).real for voltage, current in pairs) / 2


def solve(antenna: Antenna, frequency_hz: float, refinement: int = 0) -> Steps[MeshSolution]:
    """Currents and impedances with every source on. Each step of `refinement` halves every element."""
    mesh, warnings = mesh_at(antenna, frequency_hz, refinement)
    system = System(antenna, mesh)
    solved = solution_of(antenna, mesh, system, frequency_hz, *(yield from system.drive(frequency_hz)))
    return replace(solved, refinement=refinement, warnings=warnings)


def solution_of(
    antenna: Antenna, mesh: Mesh, system: System, frequency_hz: float, unknowns: Complexes, terminals: Terminals
) -> MeshSolution:
    return MeshSolution(
        antenna,
        0,
        (),
        mesh,
        Currents.of(mesh, frequency_hz, unknowns),
        tuple(terminals.source_currents_a.tolist()),
        tuple(system.impedances(system.responses(terminals)).tolist()),
        system.loading.losses_w(unknowns, frequency_hz),
        tuple(terminals.source_voltages_v.tolist()),
        terminals.network_losses_w,
    )
