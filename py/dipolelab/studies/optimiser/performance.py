"""A design's figures across its bands, and how they change with each variable."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from dipolelab.design.setup import Figures, Setup
from dipolelab.inputs.bands import Band
from dipolelab.messages import InputError
from dipolelab.physics import mom
from dipolelab.physics.feed import feeder
from dipolelab.physics.feed.chain import Feed, design_chain
from dipolelab.physics.feed.power_flow import FedAntenna
from dipolelab.physics.ground.soils import RealGround
from dipolelab.physics.mom.far_field import spherical_axes
from dipolelab.physics.mom.linearised import Linearised
from dipolelab.physics.mom.power import gains_towards
from dipolelab.physics.mom.stretching import Meshes
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.geometry import Indices
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.studies.optimiser.brief import Brief

# The step for a gradient, as a share of a variable's range. The longer one swamps the noise in the soil's tables and in
# the search for the main lobe.
_NUDGE, _LONG_NUDGE = 2e-5, 2e-3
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
        for _, low, high in bands:
            half = math.ceil(min(math.log(high / low) / (2 * _SPACING), 6)) * density
            middle += [len(frequencies) + half] * (2 * half + 1)
            frequencies += np.linspace(low, high, 2 * half + 1).tolist()
        return cls(np.array(frequencies), np.array(middle))

    @property
    def of_each_band(self) -> list[Indices]:
        return [np.flatnonzero(self.middle == middle) for middle in np.unique(self.middle)]

    def with_point(self, other: "Sampling", index: int) -> "Sampling":
        """These frequencies, with the other sampling's frequency at `index` added."""
        middle = np.abs(self.frequencies_hz - other.frequencies_hz[other.middle[index]]).argmin()
        return Sampling(np.append(self.frequencies_hz, other.frequencies_hz[index]), np.append(self.middle, middle))


class Worst(NamedTuple):
    """The worst figures across one band or several. The reactance is taken in the middle of each band."""

    least_gain_dbi: float
    worst_swr: float
    least_front_to_back_db: float
    least_efficiency: float
    worst_reactance_ohm: float


@dataclass(frozen=True, eq=False)
class Performance:
    """Values at each frequency. Gains are power ratios, and like the efficiency are counted from the transmitter.

    A brief that solves anew also has `fed`, the antenna in the middle of its band.
    """

    sampling: Sampling
    z0_ohm: float
    terminal_ohm: Complexes
    transmitter_ohm: Complexes
    front: Floats
    back: Floats
    efficiency: Floats
    fed: FedAntenna | None = None

    @property
    def middle_ohm(self) -> Complexes:
        """The impedance at the terminals in the middle of each band."""
        return self.terminal_ohm[np.unique(self.sampling.middle)]

    def _worst_of(self, chosen: Indices) -> Worst:
        return Worst(
            10 * math.log10(self.front[chosen].min()),
            float(feeder.swr(self.transmitter_ohm[chosen], self.z0_ohm).max()),
            10 * math.log10((self.front / self.back)[chosen].min()),
            float(self.efficiency[chosen].min()),
            float(np.abs(self.terminal_ohm.imag[self.sampling.middle[chosen]]).max()),
        )

    @property
    def worst(self) -> Worst:
        return self._worst_of(np.arange(len(self.front)))

    @property
    def by_band(self) -> list[Worst]:
        return [self._worst_of(own) for own in self.sampling.of_each_band]

    @property
    def figures(self) -> Figures:
        """The figures that stand for it in a report."""
        if not self.fed:
            return self.worst._asdict()
        return self.fed.key_figures | ({"band_swr": self.worst.worst_swr} if len(self.front) > 1 else {})


def _efficiency(solution: mom.MeshSolution, is_needed: bool) -> Steps[float]:
    """Over soil it takes the whole pattern, so there it is nan unless it is needed."""
    if isinstance(solution.ground, RealGround):
        return (yield from mom.radiation(solution)).efficiency if is_needed else math.nan
    return 1 - sum(solution.losses_w + solution.network_losses_w) / solution.input_power_w


def _through_feed(
    feed: Feed, sampling: Sampling, own_ohm: Complexes, loss_ohm: Floats | float, rows: Floats
) -> Performance:
    """`rows` have the antenna's own gain to the front and to the back, and its efficiency, for each frequency.

    Tuning and network are designed in the middle of each band, and left alone across it.
    """
    terminal_ohm, frequencies_hz = np.asarray(own_ohm + loss_ohm), sampling.frequencies_hz
    volts, amps = terminal_ohm.copy(), np.ones(len(own_ohm), dtype=complex)
    for own in sampling.of_each_band if not feed.is_bare else ():
        middle = sampling.middle[own[0]]
        for part in design_chain(feed, complex(terminal_ohm[middle]), float(frequencies_hz[middle])).stages:
            volts[own], amps[own] = part.at_input(volts[own], amps[own], frequencies_hz[own])
    front, back, efficiency = rows.T * own_ohm.real / (volts * amps.conj()).real
    return Performance(
        sampling, feed.z0_ohm, terminal_ohm, np.asarray(volts / amps), front + _NO_GAIN, back + _NO_GAIN, efficiency
    )


def _of_solutions(
    brief: Brief, setup: Setup, sampling: Sampling, solutions: Sequence[mom.MeshSolution], has_efficiency: bool
) -> Steps[Performance]:
    azimuths = (brief.azimuth_rad or 0) + np.array([0, math.pi])
    outward, rows = spherical_axes(math.pi / 2 - (brief.elevation_rad or 0), azimuths)[0], []
    for solution in solutions:
        gains = yield from gains_towards(solution, outward)
        rows.append([*gains, (yield from _efficiency(solution, has_efficiency))])
    own_ohm = np.array([solution.impedances_ohm[setup.antenna.main_source] for solution in solutions])
    return _through_feed(setup.feed, sampling, own_ohm, setup.loss_ohm, np.array(rows))


def _solved_anew(brief: Brief, x: Floats, sampling: Sampling, refinement: int = 0) -> Steps[Performance]:
    """One band's figures by the design's own model. The pattern is found only in its middle."""
    setup = brief.setup_at(x)
    sampling = replace(
        sampling, frequencies_hz=sampling.frequencies_hz * setup.frequency_hz / brief.design.values["freq"]
    )
    fed, across_hz = (yield from setup.solve(refinement)), sampling.frequencies_hz
    solution, beam = fed.solution, fed.solution.beam
    if not math.isfinite(abs(fed.terminal_ohm)):
        raise InputError("page.untunable")
    own_ohm = np.full(len(across_hz), solution.impedance_ohm)
    if len(across_hz) > 1:  # the sweep comes from the usual mesh, and is moved to pass through this solution
        swept_ohm = (yield from setup.sweep(float(across_hz.min()), float(across_hz.max())))(across_hz)
        own_ohm += swept_ohm - swept_ohm[sampling.middle]
    front_rad = beam.phi_rad if brief.azimuth_rad is None else brief.azimuth_rad
    gains = solution.pattern(beam.theta_rad, front_rad + np.array([0, math.pi])) * np.ones(2)
    rows = np.tile([*gains, fed.efficiency / fed.delivered_share], (len(across_hz), 1))
    return replace(_through_feed(setup.feed, sampling, own_ohm, fed.loss_ohm, rows), fed=fed)


class Trial:
    """The antenna at one set of values, on its own meshes or on `like`, stretched to fit.

    For a brief that solves anew it has no meshes.
    """

    def __init__(self, brief: Brief, x: Floats, sampling: Sampling, like: Meshes | None = None) -> None:
        self.brief, self.x, self.sampling, self.setup = brief, x, sampling, brief.setup_at(x)
        self.meshes: Meshes | None = None
        if not brief.solves_anew:
            antenna = self.setup.antenna
            self.meshes = like.stretched(antenna) if like else Meshes.of(antenna, sampling.frequencies_hz)
            self._solver = Linearised(self.meshes)

    def _performance(self, setup: Setup, solutions: Sequence[mom.MeshSolution]) -> Steps[Performance]:
        return _of_solutions(self.brief, setup, self.sampling, solutions, self.brief.concerns_efficiency)

    def solve(self) -> Steps[Performance]:
        if not self.meshes:
            return (yield from _solved_anew(self.brief, self.x, self.sampling))
        return (yield from self._performance(self.setup, (yield from self._solver.solve())))

    def nudged(self) -> Steps[list[tuple[float, Setup, Performance]]]:
        """For each variable, once it is solved: a small step in it, and the antenna and its figures after that step."""
        is_noisy = self.meshes.is_in_soil if self.meshes else self.brief.goal in ("gain", "efficiency")
        steps = np.where(self.x < 0.5, 1, -1) * (_LONG_NUDGE if is_noisy else _NUDGE)
        points = self.x + np.diag(steps)
        setups = [self.brief.setup_at(point) for point in points]
        if self.meshes:
            nearby = yield from self._solver.nearby([setup.antenna for setup in setups])
            works = list(map(self._performance, setups, nearby))
        else:
            works = [_solved_anew(self.brief, point, self.sampling) for point in points]
        found = []
        for step, setup, work in zip(steps.tolist(), setups, works, strict=True):
            found.append((step, setup, (yield from work)))
        return found


def across_bands(brief: Brief, x: Floats, refinement: int = 0, has_efficiency: bool = True) -> Steps[Performance]:
    """The figures by the ordinary solver, at three times as many frequencies as a search begins with."""
    setup, sampling, solutions = brief.setup_at(x), Sampling.of(brief.bands, 3), []
    if brief.solves_anew:
        return (yield from _solved_anew(brief, x, sampling, refinement))
    count = len(sampling.frequencies_hz)
    for index, frequency_hz in enumerate(sampling.frequencies_hz.tolist()):
        solving = mom.solve(setup.antenna, frequency_hz, refinement)
        solutions.append((yield from stage(solving, 0.9 * index / count, 0.9 * (index + 1) / count)))
    return (yield from stage(_of_solutions(brief, setup, sampling, solutions, has_efficiency), 1, 1))
