"""What comes before a search: settling its direction, and checking its size and its bounds."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from dipolelab.messages import Amount, InputError
from dipolelab.physics import models
from dipolelab.physics.ground.soils import RealGround
from dipolelab.physics.mom.stretching import Meshes, check_joined_alike
from dipolelab.physics.mom.system import admit
from dipolelab.physics.numerics.arrays import Floats
from dipolelab.physics.numerics.geometry import closest_approach, distance_to, norm
from dipolelab.physics.numerics.steps import Steps
from dipolelab.studies.optimiser.brief import Brief, short_name
from dipolelab.studies.optimiser.performance import Sampling

MOST_UNKNOWNS = 1200
_MOST_ENTRIES = 5_000_000  # of all the matrices, which are kept together
_MOST_ENTRIES_IN_SOIL = 5_000_000  # of all the matrices that one gradient fills
_MOST_PAIRS = 5000
_HALVINGS = 22


def check_job(brief: Brief) -> None:
    if not brief.variables:
        raise InputError("optimise.nothing_varied", "vary")
    frequencies_hz = Sampling.of(brief.bands).frequencies_hz
    meshes = Meshes.of(brief.setup_at(brief.start).antenna, frequencies_hz)
    unknowns = [meshes.meshes[index].unknowns for index in meshes.which]
    if max(unknowns) > MOST_UNKNOWNS:
        raise InputError("optimise.too_large", count=max(unknowns), limit=MOST_UNKNOWNS)
    entries, is_in_soil = sum(count**2 for count in unknowns), meshes.is_in_soil
    if entries > _MOST_ENTRIES or (is_in_soil and entries * len(brief.variables) > _MOST_ENTRIES_IN_SOIL):
        raise InputError("optimise.too_much", count=max(unknowns), frequencies=len(frequencies_hz))


def check_like_start(brief: Brief, x: Floats) -> None:
    """Refuse values at which the wires are joined otherwise than at the start."""
    check_joined_alike(*(admit(brief.setup_at(at).antenna, brief.edges_hz)[0] for at in (brief.start, x)))


def _meetings(first: Floats, last: Floats, radius: Floats) -> Iterator[float]:
    """Where two wires that are apart at both ends of a straight movement touch on the way, as fractions of it."""
    is_moved = np.abs(last - first).max(axis=(1, 2)) > 0
    a, b = (index[:_MOST_PAIRS] for index in np.nonzero(is_moved[:, None] & ~is_moved))

    def gap(share: Floats) -> Floats:
        ends, (other, other_end) = first[a] + share[:, None, None] * (last - first)[a], first[b].swapaxes(0, 1)
        start, step = ends[:, 0], ends[:, 1] - ends[:, 0]
        step[norm(step) == 0] = 1e-12
        nearest = start + closest_approach(start, step, other, other_end - other)[:, None] * step
        return np.asarray(distance_to(nearest, other, other_end - other) - radius[a] - radius[b])

    low, high = np.zeros(len(a)), np.ones(len(a))
    is_clear = (gap(low) > 0) & (gap(high) > 0)
    is_clear &= gap(low) + gap(high) <= 1.001 * norm((last - first)[a]).max(axis=1)
    a, b, low, high = a[is_clear], b[is_clear], low[is_clear], high[is_clear]
    for _ in range(_HALVINGS if len(a) else 0):
        middle = (low + high) / 2
        is_beyond = gap(middle + 1e-8) < gap(middle)
        low, high = np.where(is_beyond, middle, low), np.where(is_beyond, high, middle)
    yield from low[gap(low) < 0].tolist()


def check_bounds(brief: Brief) -> Steps[None]:
    """Refuse a range that holds an impossible antenna wherever the other variables stand.

    Ranges that clash only in some combinations are allowed, and the search keeps clear of those.
    """
    start, frequencies_hz = brief.start, brief.edges_hz
    own, _ = admit(brief.setup_at(start).antenna, frequencies_hz)

    def check(x: Floats, index: int, fraction: float) -> Floats:
        antenna = brief.setup_at(np.where(np.arange(len(x)) == index, fraction, x)).antenna
        check_joined_alike(own, admit(antenna, frequencies_hz)[0])
        return antenna.ends_m

    def check_anywhere(index: int, fraction: float) -> Floats | None:
        """The wires' ends; None if the antenna is possible only with the other variables elsewhere."""
        try:
            return check(start, index, fraction)
        except InputError as error:
            for others in (np.clip(start + shift, 0, 1) for shift in (-0.11, 0.13, -1, 1)):
                with suppress(InputError):
                    check(others, index, fraction)
                    return None
            parameter, value = brief.variables[index].parameter, brief.variables[index].at(fraction)
            amount = Amount(value, parameter.dimension or "num")
            raise InputError(
                "optimise.impossible", "vary", name=short_name(parameter), value=amount, cause=error.message
            ) from error

    radius = np.array([wire.radius_m for wire in brief.setup_at(start).antenna.wires])
    for index in range(len(start)):
        yield index / len(start)
        lowest, highest = check_anywhere(index, 0), check_anywhere(index, 1)
        for share in _meetings(lowest, highest, radius) if lowest is not None and highest is not None else ():
            check_anywhere(index, share)


def aimed(brief: Brief) -> Steps[Brief]:
    """The brief with its direction settled. What was not given is that of the main lobe in the first band."""
    antenna = brief.setup_at(brief.start).antenna
    if getattr(antenna.shape, "estimated", None):
        raise InputError("optimise.estimated")
    if not any(source.drive for source in antenna.sources):
        raise InputError("mom.no_source")
    check_job(brief)
    if brief.azimuth_rad is None or brief.elevation_rad is None:
        beam = (yield from models.solve(antenna, "mom", brief.bands[0].middle_hz)).beam
        lobe = {"azimuth_rad": beam.phi_rad, "elevation_rad": math.pi / 2 - beam.theta_rad}
        rounded = {key: math.radians(round(math.degrees(angle))) for key, angle in lobe.items()}
        brief = replace(brief, **{key: angle for key, angle in rounded.items() if getattr(brief, key) is None})  # type: ignore[arg-type]
    lowest_rad = 1e-9 if isinstance(antenna.ground, RealGround) else 0 if antenna.ground else -math.inf
    if (brief.elevation_rad or 0) < lowest_rad:
        raise InputError("optimise.too_low", "elevation")
    return brief
