"""A meshed model as a linear system whose ports are the gaps of its sources and networks."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics.ground.soils import RealGround
from dipolelab.physics.mom.circuit import Circuit, Terminals
from dipolelab.physics.mom.grounds import ground_used
from dipolelab.physics.mom.loads import Loading
from dipolelab.physics.mom.matrix import Filler
from dipolelab.physics.mom.mesh import Mesh, Mesher
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.elimination import solve_symmetric
from dipolelab.physics.numerics.geometry import Flags
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.physics.waves import wavenumber
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.physics.wires.faults import Fault, sound_layout
from dipolelab.physics.wires.limits import check_buried, check_frequencies, check_model, check_sommerfeld

_UNKNOWNS_AT_EQUAL_COST = 600  # where filling and solving take about as long as each other
_MOST_WITHOUT_SYMMETRY = 17  # wires at one junction over soil: a mast and sixteen radials
_TYPICAL_OHM = 100  # brings a current source's voltage to the scale of the currents


def admit(antenna: Antenna, frequencies_hz: Floats, symmetric: bool = True) -> tuple[Mesher, tuple[Fault, ...]]:
    """The mesher and warnings of a model that can be solved at these frequencies; otherwise a refusal.

    `symmetric` allows radials to be solved by their symmetry, which holds only for the antenna's own sources.
    """
    check_model(antenna)
    if any(wire.length_m for wire in antenna.wires):
        check_frequencies(antenna, frequencies_hz)
    highest = float(frequencies_hz.max(initial=0))
    layout, warnings = sound_layout(antenna, float(frequencies_hz.min(initial=highest)), highest)
    ground = ground_used(antenna, layout)
    if isinstance(ground, RealGround) and ground.method == "sommerfeld":
        check_buried(antenna, ground.soil, highest)
        check_sommerfeld(antenna, highest)
        if layout.touches_soil or layout.degree.max() > _MOST_WITHOUT_SYMMETRY:
            from dipolelab.physics.mom.soil.mesh import soil_mesher  # the first answer does not wait for it

            return soil_mesher(antenna, layout, ground.soil, symmetric), warnings
    return Mesher(antenna, layout), warnings


def mesh_at(
    antenna: Antenna, frequency_hz: float, refinement: int = 0, symmetric: bool = True
) -> tuple[Mesh, tuple[Fault, ...]]:
    """The mesh for one frequency, with the model's warnings."""
    frequencies = np.array([frequency_hz], dtype=float)
    mesher, warnings = admit(antenna, frequencies, symmetric)
    return mesher.mesh(float(mesher.bands(frequencies)[0]), refinement), warnings


def _filler(mesh: Mesh) -> Filler:
    if type(mesh) is Mesh:
        return Filler(mesh)
    from dipolelab.physics.mom.soil.matrix import SoilFiller

    return SoilFiller(mesh)


def count_unknowns(antenna: Antenna, frequency_hz: float) -> int:
    """The size of the system that `solve` would set up, found without filling it."""
    return mesh_at(antenna, frequency_hz)[0].unknowns


class System:
    def __init__(self, antenna: Antenna, mesh: Mesh) -> None:
        self.loading = Loading(antenna, mesh)
        self._circuit = Circuit(antenna)
        self.ports = np.array([mesh.gap_mean(gap) for gap in self._circuit.gaps]).reshape(-1, mesh.unknowns)
        self.drives = np.array([source.drive for source in antenna.sources], dtype=complex)
        self.by_current = np.array([source.current_a is not None for source in antenna.sources], dtype=bool)
        self.voltages_alone = not (antenna.networks or self.by_current.any())
        self._ground = mesh.ground
        self._filler = _filler(mesh)

    def _respond(self, frequency_hz: float, excitations: Complexes) -> Steps[Complexes]:
        """The unknowns for each column of tested incident fields."""
        filled = 1 / (1 + len(excitations) / _UNKNOWNS_AT_EQUAL_COST)
        filling = self._filler.fill(wavenumber(frequency_hz), self.loading.along_wire(frequency_hz))
        matrix = yield from stage(filling, 0, filled)
        self.loading.add_lumped(matrix, frequency_hz)
        with solvable(frequency_hz):
            return self._filler.completed((yield from stage(solve_symmetric(matrix, excitations), filled, 1)))

    def _gap_currents(self, unknowns: Complexes) -> Complexes:
        return self.ports @ unknowns[: self.ports.shape[1]]

    def drive(self, frequency_hz: float) -> Steps[tuple[Complexes, Terminals]]:
        """The unknowns and the terminals with every source on."""
        if not self.drives.any():
            raise InputError("mom.no_source")
        if self.voltages_alone:
            unknowns = (yield from self._respond(frequency_hz, (self.drives @ self.ports)[:, None]))[:, 0]
            terminals = Terminals(self.drives, self.drives, self._gap_currents(unknowns), ())
        else:
            per_volt = yield from self._respond(frequency_hz, self.ports.T.astype(complex))
            at_rest = np.zeros(len(per_volt), dtype=complex)
            unknowns, terminals = self.connect(frequency_hz, per_volt, at_rest, self.drives, self.by_current)
        self.check_power(frequency_hz, terminals)
        return unknowns, terminals

    def check_power(self, frequency_hz: float, terminals: Terminals) -> None:
        """Refuse an answer in which the sources take power in: it has no gain and no efficiency."""
        power = np.vdot(terminals.source_currents_a, terminals.source_voltages_v).real / 2
        if power >= 0:
            return
        if sum(terminals.network_losses_w) <= power:
            number = int(np.argmin(terminals.network_losses_w)) + 1
            raise InputError("mom.active_network", network=number, frequency=frequency_hz)
        if isinstance(self._ground, RealGround) and self._ground.method == "reflection":
            raise InputError("mom.reflection_fails", frequency=frequency_hz)

    def illuminate(self, frequency_hz: float, field: Complexes) -> Steps[tuple[Complexes, Terminals, Terminals]]:
        """Under a tested field: the unknowns and terminals with the sources shorted, then the terminals when open."""
        responses = yield from self._respond(frequency_hz, np.column_stack([field, self.ports.T]))
        shorted, opened = (
            self.connect(
                frequency_hz, responses[:, 1:], responses[:, 0], 0 * self.drives, np.full(len(self.drives), is_open)
            )
            for is_open in (False, True)
        )
        return *shorted, opened[1]

    def connect(
        self, frequency_hz: float, per_volt: Complexes, induced: Complexes, drives: Complexes, by_current: Flags
    ) -> tuple[Complexes, Terminals]:
        """The unknowns and terminals of wires that carry `induced`, and `per_volt` for each gap's voltage."""
        with solvable(frequency_hz):
            admittances, induced_a = self._gap_currents(per_volt), self._gap_currents(induced)
            ends = self._circuit.solve(frequency_hz, admittances, induced_a, drives, by_current)
        return induced + per_volt @ ends.gap_voltages_v, ends

    def responses(self, terminals: Terminals) -> Complexes:
        """What each source leaves free, in amperes: its current, or its voltage over a typical impedance."""
        return np.where(self.by_current, terminals.source_voltages_v / _TYPICAL_OHM, terminals.source_currents_a)

    def impedances(self, responses: Complexes) -> Complexes:
        """Voltage over current at each source, along the last axis. Zero for a source that is off."""
        on = self.drives != 0
        voltages = np.where(self.by_current, _TYPICAL_OHM * responses, self.drives)
        return np.asarray(on * voltages / np.where(on, np.where(self.by_current, self.drives, responses), 1))


@contextmanager
def solvable(frequency_hz: float) -> Iterator[None]:
    try:
        yield
    except np.linalg.LinAlgError:
        raise InputError("mom.singular", frequency=frequency_hz) from None
