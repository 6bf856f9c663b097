"""The impedance of loads and of the wire's own metal."""

import cmath
import math
from functools import lru_cache, reduce

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics.mom.mesh import Mesh
from dipolelab.physics.numerics.arrays import Complexes
from dipolelab.physics.waves import VACUUM_PERMEABILITY
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.physics.wires.components import (
    Capacitor,
    Coil,
    Component,
    FixedImpedance,
    Insulation,
    Metal,
    Rational,
    Rlc,
    Trap,
)

_OPEN_CIRCUIT_OHM = 1e12  # any more would round away the matrix entries that it is added to
_THICK_SKIN = 30
_ROUNDING = 1e-6  # of |Z|: the negative resistance that is forgiven in a rational function


@lru_cache(maxsize=256)
def internal_impedance(
    conductivity_s_per_m: float, radius_m: float, frequency_hz: float, permeability: float = 1.0
) -> complex:
    """Ohms per metre of solid round wire: γ I₀(γa) / (2πaσ I₁(γa)), with γ² = jωμσ."""
    x = radius_m * cmath.sqrt(2j * math.pi * frequency_hz * VACUUM_PERMEABILITY * permeability * conductivity_s_per_m)
    if abs(x) > _THICK_SKIN:
        ratio = x + 1 / 2 + 3 / (8 * x) * (1 + 1 / x)
    else:
        ratio = 0j  # x I₀/I₁ as a continued fraction, which spares loading scipy
        for order in range(2 * _THICK_SKIN, 0, -1):
            ratio = 2 * order + (x * x / ratio if ratio else 0)
    return ratio / (2 * math.pi * radius_m**2 * conductivity_s_per_m)


def part_impedance(part: Component, radius_m: float, frequency_hz: float) -> complex:
    """Ohms, or ohms per metre for a part that is spread along a wire of this radius."""
    s = 2j * math.pi * frequency_hz
    match part:
        case Metal():
            impedance = internal_impedance(part.conductivity_s_per_m, radius_m, frequency_hz, part.permeability)
        case Insulation():  # gives back the inductance that the mesh's thicker, equivalent wire lacks
            impedance = s * VACUUM_PERMEABILITY / math.tau * math.log(part.equivalent_radius_m(radius_m) / radius_m)
        case FixedImpedance():
            impedance = part.impedance_ohm
        case Coil():
            impedance = _with_loss(s * part.inductance_h, part.q)
        case Capacitor():
            impedance = _with_loss(1 / (s * part.capacitance_f), part.q)
        case Trap():
            impedance = _trap_impedance(part, s)
        case Rational():
            above, below = _polynomial(part.numerator, s), _polynomial(part.denominator, s)
            impedance = above / below if below else complex(math.inf)
        case Rlc():
            impedance = _rlc_impedance(part, s)
    return impedance if math.hypot(impedance.real, impedance.imag) < _OPEN_CIRCUIT_OHM else -1j * _OPEN_CIRCUIT_OHM


def _with_loss(reactive: complex, q: float) -> complex:
    return reactive + (abs(reactive) / q if q else 0)


def _polynomial(coefficients: tuple[float, ...], s: complex) -> complex:
    return reduce(lambda total, coefficient: total * s + coefficient, reversed(coefficients), 0j)


def _trap_impedance(trap: Trap, s: complex) -> complex:
    if trap.q_at_hz:
        across = trap.q * math.tau * trap.q_at_hz * trap.inductance_h
        return _rlc_impedance(Rlc(across, trap.inductance_h, trap.capacitance_f, parallel=True), s)
    admittance = 1 / _with_loss(s * trap.inductance_h, trap.q) + s * trap.capacitance_f
    return 1 / admittance if admittance else complex(math.inf)


def _rlc_impedance(rlc: Rlc, s: complex) -> complex:
    branches = [
        complex(rlc.resistance_ohm),
        s * rlc.inductance_h,
        1 / (s * rlc.capacitance_f) if rlc.capacitance_f else 0j,
    ]
    if not rlc.parallel or not any(branches):
        return sum(branches)
    admittance = sum(1 / branch for branch in branches if branch)
    return 1 / admittance if admittance else complex(math.inf)


class Loading:
    """A model's loads on one mesh."""

    def __init__(self, antenna: Antenna, mesh: Mesh) -> None:
        self._model, self._mesh = antenna, mesh
        self._lumped, self._spread = {}, {}
        meshed, copies = set(mesh.wire.tolist()), mesh.copies
        for number, load in enumerate(antenna.loads):
            if load.span.wire not in meshed:
                continue
            if load.lumped:
                mean = mesh.gap_mean(load.span)
                self._lumped[number] = np.flatnonzero(mean), mean[mean != 0]
            else:
                index, values, weights = mesh.quadrature(load.span)
                metres = weights * antenna.wires[load.span.wire].length_m / copies[index, None]
                self._spread[number] = index, np.einsum("eq,eqi,eqj->eij", metres, values, values)

    def along_wire(self, frequency_hz: float) -> Complexes:
        """The impedance between each element's shapes that is due to spread loads: (elements, 3, 3)."""
        total = np.zeros((len(self._mesh.elements), 3, 3), dtype=complex)
        for number, (index, overlap) in self._spread.items():
            total[index] += self._impedance(number, frequency_hz) * overlap
        return total

    def add_lumped(self, matrix: Complexes, frequency_hz: float) -> None:
        for number, (index, mean) in self._lumped.items():
            matrix[index[:, None], index] += self._impedance(number, frequency_hz) * np.outer(mean, mean)

    def voltages(self, unknowns: Complexes, frequency_hz: float) -> Complexes:
        """The loads' part of the matrix, times the unknowns."""
        total = np.zeros(len(unknowns), dtype=complex)
        if self._spread:
            amplitudes = self._mesh.amplitudes(unknowns)
            total += self._mesh.tested(np.einsum("eij,ej->ei", self.along_wire(frequency_hz), amplitudes))
        for number, (index, mean) in self._lumped.items():
            total[index] += self._impedance(number, frequency_hz) * (mean @ unknowns[index]) * mean
        return total

    def losses_w(self, unknowns: Complexes, frequency_hz: float) -> tuple[float, ...]:
        """The heat in each load. That of wires which were solved as copies of one is given with that one."""
        amplitudes = self._mesh.harmonics(unknowns)
        squared = {number: abs(mean @ unknowns[index]) ** 2 for number, (index, mean) in self._lumped.items()}
        for number, (index, overlap) in self._spread.items():
            own = amplitudes[:, index]
            squared[number] = np.einsum("hei,eij,hej->", own.conj(), overlap, own).real
        return tuple(
            float(self._impedance(number, frequency_hz).real * squared[number] / 2) if number in squared else 0.0
            for number in range(len(self._model.loads))
        )

    def _impedance(self, number: int, frequency_hz: float) -> complex:
        load = self._model.loads[number]
        impedance = part_impedance(load.part, self._model.wires[load.span.wire].radius_m, frequency_hz)
        if impedance.real < -_ROUNDING * abs(impedance):
            raise InputError("mom.active_load", load=number + 1, frequency=frequency_hz, resistance=impedance.real)
        return impedance
