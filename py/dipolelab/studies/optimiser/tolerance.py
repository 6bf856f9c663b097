"""How exactly an antenna must be cut, from the gradients of its figures."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from dipolelab.messages import InputError
from dipolelab.physics.feed import feeder
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.geometry import norm
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.physics.waves import wavelength
from dipolelab.studies.optimiser.brief import Brief
from dipolelab.studies.optimiser.performance import Performance, Sampling, Trial

_BUILDS = 2000
_OF_A_PART = 0.01  # the error that is assumed in a value which is not a dimension
_SMALL = 0.25  # of the resistance: the greatest change of impedance that is taken to be in proportion to its cause


@dataclass(frozen=True)
class Sensitivity:
    """The most that one variable's being out by `error`, either way, adds to the worst SWR and takes from the gain."""

    error: float
    is_dimension: bool
    swr_rise: float
    gain_loss_db: float


class Spread(NamedTuple):
    """The ranges of the worst SWR and of the least gain that hold nine builds in ten."""

    lowest_swr: float
    highest_swr: float
    lowest_gain_dbi: float
    highest_gain_dbi: float


@dataclass(frozen=True)
class Tolerance:
    """What it costs when each dimension is out by up to `error_m`."""

    error_m: float
    sensitivities: tuple[Sensitivity, ...]
    spread: Spread


def _scattered(count: int) -> Floats:
    """Evenly scattered points of the cube from −1 to 1: multiples of the square roots of primes."""
    primes = [n for n in range(2, 200) if all(n % factor for factor in range(2, n))][:count]
    return np.asarray(2 * (np.arange(1, _BUILDS + 1)[:, None] * np.sqrt(primes) % 1) - 1)


def _either_side(trial: Trial, step: Floats) -> Steps[list[Performance]]:
    """The design solved again with its variables moved by this step, and by its opposite."""
    found = []
    for x in (trial.x + step, trial.x - step):
        found.append((yield from Trial(trial.brief, x, trial.sampling, trial.meshes).solve()))
    return found


def tolerance(brief: Brief, error_m: float | None) -> Steps[Tolerance]:
    """What errors in cutting cost, to first order. By default they are about a thousandth of the shortest wavelength.

    An error that detunes a sharp antenna is far beyond the first order, so for that the antenna is solved again.
    The error in an angle, or in a symbol of a deck, is that which moves a wire's end by `error_m`.
    """
    yield 0.0
    error_m = error_m or float(f"{wavelength(float(brief.edges_hz.max())) / 1000:.1g}")
    trial = Trial(replace(brief, goal="gain", limits=()), brief.start, Sampling.of(brief.bands))
    here = yield from stage(trial.solve(), 0, 0.3)
    nudged = yield from stage(trial.nudged(), 0.3, 1)
    errors, is_dimension, ohms, decibels = [], [], [], []
    solved_again: dict[int, list[Performance]] = {}
    for index, (variable, (step, setup, there)) in enumerate(zip(brief.variables, nudged, strict=True)):
        change = step * (variable.high - variable.low)
        moved_m = float(norm(setup.antenna.ends_m - trial.setup.antenna.ends_m).max())
        is_dimension.append(moved_m > 0 and not variable.parameter.is_radius)
        if not is_dimension[-1]:
            errors.append(_OF_A_PART * abs(brief.design.values[variable.name]))
        else:
            errors.append(error_m if variable.parameter.dimension == "m" else error_m * abs(change) / moved_m)
        ohms.append((there.transmitter_ohm - here.transmitter_ohm) * errors[-1] / change)
        gain_ratio, to_one_error = there.front / here.front, errors[-1] / change
        if (np.abs(ohms[-1]) > _SMALL * here.transmitter_ohm.real).any():
            with suppress(InputError):
                whole_step = np.eye(len(nudged))[index] * errors[-1] / (variable.high - variable.low)
                above, below = solved_again[index] = yield from stage(_either_side(trial, whole_step), 1, 1)
                gain_ratio, to_one_error = above.front / below.front, 0.5
        decibels.append(10 * np.log10(gain_ratio) * to_one_error)

    def built(shares: Floats) -> tuple[Floats, Floats]:
        """The worst SWR and the least gain, for rows that give each variable's share of its error."""
        z_ohm = here.transmitter_ohm + shares @ np.array(ohms)
        swr = feeder.swr(np.maximum(z_ohm.real, 1e-9) + 1j * z_ohm.imag, here.z0_ohm)
        return swr.max(axis=-1), (10 * np.log10(here.front) + shares @ np.array(decibels)).min(axis=-1)

    count, exact = len(errors), here.worst
    swr, gain_dbi = built(np.stack([np.eye(count), -np.eye(count)]))
    for index, sides in solved_again.items():
        swr[:, index] = [side.worst.worst_swr for side in sides]
        gain_dbi[:, index] = [side.worst.least_gain_dbi for side in sides]
    rises, losses = swr.max(axis=0) - exact.worst_swr, exact.least_gain_dbi - gain_dbi.min(axis=0)
    swr, gain_dbi = (np.sort(each)[[_BUILDS // 20, -_BUILDS // 20]] for each in built(_scattered(count) * is_dimension))
    each = map(Sensitivity, errors, is_dimension, rises.tolist(), losses.tolist())
    return Tolerance(error_m, tuple(each), Spread(*swr.tolist(), *gain_dbi.tolist()))
