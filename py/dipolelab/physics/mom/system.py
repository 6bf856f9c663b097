"""A meshed model as a linear system whose ports are the sources' gaps."""

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics.mom.elimination import solve_symmetric
from dipolelab.physics.mom.faults import Fault, sound_layout
from dipolelab.physics.mom.grading import longest_elements_m
from dipolelab.physics.mom.layout import Layout
from dipolelab.physics.mom.limits import check_frequencies, check_model
from dipolelab.physics.mom.loads import Loading
from dipolelab.physics.mom.matrix import Filler
from dipolelab.physics.mom.mesh import Mesh, build_mesh
from dipolelab.physics.steps import Steps, stage
from dipolelab.physics.waves import Complexes, Floats, wavenumber
from dipolelab.physics.wires import WireModel

_UNKNOWNS_AT_EQUAL_COST = 600  # where filling and solving take about as long as each other


def admit(model: WireModel, frequencies_hz: Floats) -> tuple[Layout, tuple[Fault, ...]]:
    """The layout and warnings of a model that can be solved at these frequencies; otherwise a refusal."""
    check_model(model)
    if any(wire.length_m for wire in model.wires):
        check_frequencies(model, frequencies_hz)
    return sound_layout(model, float(frequencies_hz.max(initial=0)))


def mesh_at(model: WireModel, frequency_hz: float, refinement: int = 0) -> tuple[Mesh, tuple[Fault, ...]]:
    """The mesh for one frequency, with the model's warnings."""
    frequencies = np.array([frequency_hz], dtype=float)
    layout, warnings = admit(model, frequencies)
    return build_mesh(model, layout, float(longest_elements_m(model, frequencies)[0]), refinement), warnings


def count_unknowns(model: WireModel, frequency_hz: float) -> int:
    """The size of the system that `solve` would set up, found without filling it."""
    return mesh_at(model, frequency_hz)[0].unknowns


class System:
    def __init__(self, model: WireModel, mesh: Mesh) -> None:
        self.loading = Loading(model, mesh)
        self.ports = np.array([mesh.gap_mean(source.gap) for source in model.sources]).reshape(-1, mesh.unknowns)
        self.voltages = np.array([source.voltage_v for source in model.sources], dtype=complex)
        self._filler = Filler(mesh)

    def respond(self, frequency_hz: float, excitations: Complexes) -> Steps[Complexes]:
        """The unknowns for each column of tested incident fields."""
        filled = 1 / (1 + len(excitations) / _UNKNOWNS_AT_EQUAL_COST)
        filling = self._filler.fill(wavenumber(frequency_hz), self.loading.along_wire(frequency_hz))
        matrix = yield from stage(filling, 0, filled)
        self.loading.add_lumped(matrix, frequency_hz)
        try:
            return (yield from stage(solve_symmetric(matrix, excitations), filled, 1))
        except np.linalg.LinAlgError:
            raise InputError("mom.singular", frequency=frequency_hz) from None

    def drive(self, frequency_hz: float) -> Steps[Complexes]:
        """The unknowns with every source on."""
        if not self.voltages.any():
            raise InputError("mom.no_source")
        unknowns = yield from self.respond(frequency_hz, (self.voltages @ self.ports)[:, None])
        return unknowns[:, 0]

    def impedances(self, port_currents: Complexes) -> Complexes:
        """Voltage over current at each source, along the last axis. A source of zero volts is a short circuit."""
        return np.asarray(self.voltages / np.where(self.voltages == 0, 1, port_currents))
