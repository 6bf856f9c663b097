"""Impedance over many frequencies, from solves at a few of them.

The whole current vector is interpolated, so a narrow resonance shows in the fit even where the feed barely feels it.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dipolelab.messages import Message
from dipolelab.physics.mom.grounds import ground_note, ground_used
from dipolelab.physics.mom.system import System, admit
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.rational import interpolation_weights
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.physics.wires.faults import Fault

_TOLERANCE = 1e-4  # of |Z|, and separately of R
_FIRST_SAMPLES = 5
_AGREEMENTS = 2
_MOST_SAMPLES = 36
_USUAL_SAMPLES = 12


@dataclass(frozen=True)
class MeshSweep:
    frequencies_hz: Floats
    impedances_ohm: Complexes  # (frequencies, sources)
    solves: int
    warnings: tuple[Fault, ...]
    ground_note: Message  # which ground was used


def sweep(antenna: Antenna, frequencies_hz: Floats | Sequence[float]) -> Steps[MeshSweep]:
    """What `solve` would give at each frequency, to 0.1 %. The frequencies may come in any order."""
    asked = np.asarray(frequencies_hz, dtype=float).ravel()
    mesher, warnings = admit(antenna, asked)
    frequencies, order = np.unique(asked, return_inverse=True)
    # The finest mesh comes first, so that one past the limit is refused before any work.
    sizes, band = np.unique(mesher.bands(frequencies), return_inverse=True)
    impedances = np.empty((len(frequencies), len(antenna.sources)), dtype=complex)
    solves = 0
    for index, size in enumerate(sizes.tolist()):
        system = System(antenna, mesher.mesh(size, 0))
        work = _band(system, frequencies[band == index])
        impedances[band == index], count = yield from stage(work, index / len(sizes), (index + 1) / len(sizes))
        solves += count
    return MeshSweep(asked, impedances[order], solves, warnings, ground_note(ground_used(antenna, mesher.layout)))


def _band(system: System, frequencies: Floats) -> Steps[tuple[Complexes, int]]:
    """The impedances on one mesh, and the number of solves. A stretch that resists one fit is cut in two."""
    solved: dict[float, Complexes] = {}
    pending, done = [frequencies], np.empty((0, len(system.drives)), dtype=complex)
    while pending:
        stretch = pending.pop()
        low, high = len(done) / len(frequencies), (len(done) + len(stretch)) / len(frequencies)
        fitted = yield from stage(_fit(system, stretch, solved), low, high)
        if fitted is None:
            pending += np.array_split(stretch, 2)[::-1]
        else:
            done = np.concatenate([done, fitted])
    return done, len(solved)


def _fit(system: System, frequencies: Floats, solved: dict[float, Complexes]) -> Steps[Complexes | None]:
    """Solve where the last two fits differ most, until they agree twice running. None if they will not."""
    known = np.isin(frequencies, list(solved))
    chebyshev = (1 - np.cos(np.linspace(0, np.pi, _FIRST_SAMPLES))) / 2
    wanted = np.round(chebyshev * (len(frequencies) - 1)).astype(int).tolist()
    if len(frequencies) <= _FIRST_SAMPLES + _AGREEMENTS + 1:
        wanted = list(range(len(frequencies)))
    previous, agreements = None, 0
    while True:
        for index in wanted:
            if not known[index]:
                before, after = (n / (n + _USUAL_SAMPLES / 3) for n in (int(known.sum()), int(known.sum()) + 1))
                frequency = float(frequencies[index])
                unknowns, terminals = yield from stage(system.drive(frequency), before, after)
                solved[frequency] = np.concatenate([unknowns, system.responses(terminals)])
                known[index] = True
        vectors = np.array([solved[frequency] for frequency in frequencies[known].tolist()])
        currents = np.empty((len(frequencies), len(system.drives)), dtype=complex)
        currents[known] = vectors[:, -len(system.drives) :]
        if system.voltages_alone:  # otherwise the sources can have poles that the wires do not show
            vectors = vectors[:, : -len(system.drives)]
        if known.all():
            return system.impedances(currents)
        currents[~known] = _interpolated(frequencies[known], vectors, currents[known], frequencies[~known], 1)
        if previous is None:
            previous = currents.copy()
            previous[~known] = _interpolated(frequencies[known], vectors, currents[known], frequencies[~known], 2)
        change = _change(system.impedances(currents), system.impedances(previous))
        agreements = agreements + 1 if change.max() < _TOLERANCE else 0
        if agreements == _AGREEMENTS:
            return system.impedances(currents)
        if len(vectors) >= _MOST_SAMPLES:
            return None
        previous, wanted = currents, [int(np.where(known, -1, change).argmax())]


def _interpolated(sampled: Floats, vectors: Complexes, currents: Complexes, wanted: Floats, offset: int) -> Complexes:
    """The sources' currents from a fit that keeps every fourth sample, from `offset`, to find its poles."""
    support = np.arange(len(sampled)) % 4 != offset
    support[-1] = True
    return np.asarray(interpolation_weights(sampled, vectors, support, wanted) @ currents[support])


def _change(new: Complexes, old: Complexes) -> Floats:
    """The largest relative change at each frequency, in Z or in R. A short antenna's R is lost in its |Z|."""
    tiny = np.finfo(float).tiny ** 0.5
    in_z, in_r = np.abs(new - old) / (np.abs(new) + tiny), np.abs(new.real - old.real) / (np.abs(new.real) + tiny)
    return np.asarray(np.maximum(in_z, in_r).max(axis=1))
