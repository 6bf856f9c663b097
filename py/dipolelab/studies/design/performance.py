"""A design's figures across its bands, and how they change with each variable."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dipolelab.physics import mom
from dipolelab.physics.feed import feeder
from dipolelab.physics.ground.soils import RealGround
from dipolelab.physics.mom.far_field import spherical_axes
from dipolelab.physics.mom.linearised import Linearised
from dipolelab.physics.mom.power import gains_towards
from dipolelab.physics.mom.stretching import Meshes
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.geometry import Indices
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.studies.design.brief import Band, Brief
from dipolelab.studies.feed import design_chain
from dipolelab.studies.setup import Figures, Setup

# Of a variable's range. Wires in the soil are solved anew, and need a step that swamps the noise of its tables.
_NUDGE, _NUDGE_IN_SOIL = 2e-5, 2e-3
_NO_GAIN = 1e-12
_SPACING = 0.03  # the most by which the frequencies of a search differ, as a fraction


@dataclass(frozen=True, eq=False)
class Sampling:
    """The frequencies at which a design is judged. `middle` is, for each, the index of its band's middle."""

    frequencies_hz: Floats
    middle: Indices

    @classmethod
    def of(cls, bands: Sequence[Band], density: int = 1) -> "Sampling":
        """Each band's edges and middle, with more between them in a wide band or for a greater `density`."""
        frequencies, middle = list[float](), list[int]()
        for low, high in bands:
            half = math.ceil(min(math.log(high / low) / (2 * _SPACING), 6)) * density
            middle += [len(frequencies) + half] * (2 * half + 1)
            frequencies += np.linspace(low, high, 2 * half + 1).tolist()
        return cls(np.array(frequencies), np.array(middle))

    def with_point(self, other: "Sampling", index: int) -> "Sampling":
        """These frequencies, and one of the other's."""
        middle = np.abs(self.frequencies_hz - other.frequencies_hz[other.middle[index]]).argmin()
        return Sampling(np.append(self.frequencies_hz, other.frequencies_hz[index]), np.append(self.middle, middle))


@dataclass(frozen=True, eq=False)
class Performance:
    """Values at each frequency. Gains are power ratios, and like the efficiency are counted from the transmitter."""

    sampling: Sampling
    z0_ohm: float
    terminal_ohm: Complexes
    transmitter_ohm: Complexes
    front: Floats
    back: Floats
    efficiency: Floats

    @property
    def reactance_ohm(self) -> Floats:
        """In the middle of each band."""
        return self.terminal_ohm.imag[np.unique(self.sampling.middle)]

    @property
    def worst(self) -> Figures:
        return {
            "least_gain_dbi": 10 * math.log10(self.front.min()),
            "worst_swr": float(feeder.swr(self.transmitter_ohm, self.z0_ohm).max()),
            "least_front_to_back_db": 10 * math.log10((self.front / self.back).min()),
            "least_efficiency": float(self.efficiency.min()),
            "worst_reactance_ohm": float(np.abs(self.reactance_ohm).max()),
        }


def _efficiency(solution: mom.MeshSolution, is_needed: bool) -> Steps[float]:
    """Over soil it takes the whole pattern, so there it is nan unless it is needed."""
    if isinstance(solution.ground, RealGround):
        return (yield from mom.radiation(solution)).efficiency if is_needed else math.nan
    return 1 - sum(solution.losses_w + solution.network_losses_w) / solution.input_power_w


def _performance(
    brief: Brief, setup: Setup, sampling: Sampling, solutions: Sequence[mom.MeshSolution], has_efficiency: bool
) -> Steps[Performance]:
    """Tuning and network are designed in the middle of each band, and left alone across it."""
    azimuths = (brief.azimuth_rad or 0) + np.array([0, math.pi])
    outward, rows = spherical_axes(math.pi / 2 - (brief.elevation_rad or 0), azimuths)[0], []
    for solution in solutions:
        rows.append(
            [*(yield from gains_towards(solution, outward)), (yield from _efficiency(solution, has_efficiency))]
        )
    own_ohm: Complexes = np.array([solution.impedances_ohm[setup.antenna.main_source] for solution in solutions])
    terminal_ohm = np.asarray(own_ohm + setup.loss_ohm)
    volts, amps = terminal_ohm.copy(), np.ones(len(own_ohm), dtype=complex)
    for middle in np.unique(sampling.middle).tolist() if not setup.feed.is_bare else ():
        own, frequencies_hz = sampling.middle == middle, sampling.frequencies_hz
        for part in design_chain(setup.feed, complex(terminal_ohm[middle]), float(frequencies_hz[middle])).stages:
            volts[own], amps[own] = part.at_input(volts[own], amps[own], frequencies_hz[own])
    front, back, efficiency = np.array(rows).T * own_ohm.real / (volts * amps.conj()).real
    return Performance(
        sampling,
        setup.feed.z0_ohm,
        terminal_ohm,
        np.asarray(volts / amps),
        front + _NO_GAIN,
        back + _NO_GAIN,
        efficiency,
    )


class Design:
    """The antenna at one set of values, on its own meshes or on `like`, stretched to fit."""

    def __init__(self, brief: Brief, x: Floats, sampling: Sampling, like: Meshes | None = None) -> None:
        self.brief, self.x, self.sampling, self.setup = brief, x, sampling, brief.setup_at(x)
        antenna = self.setup.antenna
        self.meshes = like.stretched(antenna) if like else Meshes.of(antenna, sampling.frequencies_hz)
        self._solver = Linearised(self.meshes)

    def solve(self) -> Steps[Performance]:
        solutions = yield from self._solver.solve()
        return (
            yield from _performance(self.brief, self.setup, self.sampling, solutions, self.brief.concerns_efficiency)
        )

    def nudged(self) -> Steps[list[tuple[float, Setup, Performance]]]:
        """For each variable, once it is solved: a small step in it, and the antenna and its figures after that step."""
        steps = np.where(self.x < 0.5, 1, -1) * (_NUDGE_IN_SOIL if self.meshes.is_in_soil else _NUDGE)
        setups = [self.brief.setup_at(self.x + step) for step in np.diag(steps)]
        nearby, found = (yield from self._solver.nearby([setup.antenna for setup in setups])), []
        for step, setup, solutions in zip(steps.tolist(), setups, nearby, strict=True):
            figures = yield from _performance(
                self.brief, setup, self.sampling, solutions, self.brief.concerns_efficiency
            )
            found.append((step, setup, figures))
        return found


def across_bands(brief: Brief, x: Floats, refinement: int = 0, has_efficiency: bool = True) -> Steps[Performance]:
    """The figures by the ordinary solver, at three times as many frequencies as a search begins with."""
    setup, sampling, solutions = brief.setup_at(x), Sampling.of(brief.bands, 3), []
    count = len(sampling.frequencies_hz)
    for index, frequency_hz in enumerate(sampling.frequencies_hz.tolist()):
        solving = mom.solve(setup.antenna, frequency_hz, refinement)
        solutions.append((yield from stage(solving, 0.9 * index / count, 0.9 * (index + 1) / count)))
    return (yield from stage(_performance(brief, setup, sampling, solutions, has_efficiency), 1, 1))
