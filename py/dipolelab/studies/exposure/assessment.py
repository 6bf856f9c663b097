"""A design's RF exposure in each of its bands: the distance to keep, and the most power where a person stands."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from dipolelab.design.design import Design
from dipolelab.design.setup import Figures, Setup
from dipolelab.inputs.bands import MOST_BANDS, Band
from dipolelab.inputs.exposure import ExposureQuestion, Spot
from dipolelab.messages import InputError, Message
from dipolelab.physics import models
from dipolelab.physics.exposure.limits import GROUND_FACTOR, Limit, limit_of, strictest
from dipolelab.physics.exposure.peaks import Exposure, Peak
from dipolelab.physics.exposure.surroundings import Surroundings
from dipolelab.physics.exposure.zones import Ring
from dipolelab.physics.models.solution import Solution
from dipolelab.physics.mom import MeshSolution
from dipolelab.physics.numerics.steps import Steps, run_now, stage
from dipolelab.studies.analysis.comparison import with_real_radials
from dipolelab.studies.exposure import search
from dipolelab.studies.exposure.search import HEAD_M, Reach

_MOST_PREPARED = 7  # fields, each of which may hold some megabytes of tables
_prepared: dict[Solution, Surroundings] = {}


def surroundings(solution: Solution) -> Steps[Surroundings]:
    """The last few are kept, since every search and every map of a solution begins with its field."""
    assert solution.meshed
    around = _prepared.pop(solution, None) or (yield from Surroundings.of(solution.meshed))
    _prepared[solution] = around
    if len(_prepared) > _MOST_PREPARED:
        del _prepared[next(iter(_prepared))]
    return around


@dataclass(frozen=True)
class Transmission:
    """A solution at the transmitter's power, against a limit. `scale` turns the solver's fields into the true ones."""

    solution: Solution
    scale: float
    limit: Limit
    duty: float

    @property
    def meshed(self) -> MeshSolution:
        assert self.solution.meshed
        return self.solution.meshed

    @property
    def _gain(self) -> float:
        """The factor from the solver's fields to those that are held against the limit."""
        return self.scale * (1 if self.meshed.ground else GROUND_FACTOR)

    @property
    def weights(self) -> tuple[float, float]:
        """The factors from the solver's peak E and H to their r.m.s. values over what is allowed."""
        most_e, most_h = self.limit.allowed(self.duty)
        return self._gain / math.sqrt(2) / most_e, self._gain / math.sqrt(2) / most_h

    @property
    def far_m(self) -> float:
        """Where the far field of the main lobe falls to the limit."""
        return self.limit.far_distance_m(self.solution.beam.gain * self.meshed.input_power_w * self._gain**2, self.duty)

    def exposure(self) -> Steps[Exposure]:
        yield 0.0
        return Exposure((yield from stage(surroundings(self.solution), 0, 0.2)), self.weights)

    def standing(self, spot: Spot) -> tuple[Ring, float]:
        """A spot's ring and its floor, which by default is the ground, or else puts a person level with the feed."""
        antenna = self.meshed.antenna
        gap = antenna.sources[antenna.main_source].gap
        start, end = antenna.ends_m[gap.wire]
        x_m, y_m, z_m = (start + (end - start) * (gap.start + gap.stop) / 2).tolist()
        floor_m = spot.floor_m if spot.floor_m is not None else 0.0 if antenna.ground else z_m - HEAD_M / 2
        if antenna.ground and floor_m < 0:
            raise InputError("exposure.under_ground", "spot-floor")
        return Ring(complex(x_m, y_m), spot.distance_m, spot.azimuth_rad), floor_m


def _searched(sent: Transmission) -> Steps[tuple[Reach, Peak | None]]:
    exposure = yield from sent.exposure()
    reach = yield from stage(search.distance_to_keep(exposure, sent.far_m), 0.2, 0.7)
    if not sent.meshed.ground:
        return reach, None
    return reach, (yield from stage(search.worst_on_foot(exposure, sent.far_m, sent.solution.beam.phi_rad), 0.7, 1))


def _at_spot(sent: Transmission, spot: Spot) -> Steps[Peak]:
    return (yield from search.worst_at((yield from sent.exposure()), *sent.standing(spot)))


def _rounded(value: float, way: Callable[[float], int]) -> float:
    """To two digits, upwards or downwards."""
    if not 0 < value < math.inf:
        return value
    step = 10.0 ** (math.floor(math.log10(value)) - 1)
    return float(f"{way(round(value / step, 9)) * step:.3g}")


@dataclass(frozen=True, eq=False)
class BandExposure:
    """What holds in one band, or at one frequency. `on_foot` needs a ground, and `at_spot` a spot."""

    band: Band
    power_w: float
    sent: Transmission
    reach: Reach
    on_foot: Peak | None
    at_spot: Peak | None

    @property
    def keep_distance_m(self) -> float:
        return _rounded(self.reach.distance_m, math.ceil)

    @property
    def figures(self) -> Figures:
        """The power that is allowed is the peak envelope power of the transmitter."""
        limit = self.sent.limit
        figures = {"frequency_hz": self.sent.solution.frequency_hz, "keep_distance_m": self.keep_distance_m}
        for place, peak in (("on_foot", self.on_foot), ("spot", self.at_spot)):
            share = peak.ratio**2 if peak else math.nan
            most_w = _rounded(self.power_w / share, math.floor) if share else math.inf
            figures |= {f"{place}_share": share, f"{place}_power_w": most_w}
        limits = {"limit_v_m": limit.e_v_m, "limit_a_m": limit.h_a_m if limit.h_a_m < math.inf else math.nan}
        return figures | {"average_power_w": self.sent.duty * self.power_w} | limits


def bands_in_use(design: Design) -> list[tuple[Band, float]]:
    """The design's bands and its own frequency, each with the frequency at which it is solved."""
    own_hz, bands = design.setup.frequency_hz, design.bands[:MOST_BANDS]
    found = [(band, own_hz if band.low_hz <= own_hz <= band.high_hz else band.middle_hz) for band in bands]
    if all(frequency_hz != own_hz for _, frequency_hz in found):
        found.append((Band("", own_hz, own_hz), own_hz))
    return sorted(found, key=lambda each: each[1])


def transmission(setup: Setup, limit: Limit, duty: float, run: Callable[..., Any] = run_now) -> Transmission | None:
    """The antenna by the full-wave model, with the power that its feed lets through."""
    solution = run(models.solve, with_real_radials(setup.antenna, setup.frequency_hz), "mom", setup.frequency_hz)
    return Transmission(solution, setup.fed(solution).current_scale, limit, duty) if solution else None


@dataclass(frozen=True, eq=False)
class Assessment:
    """The bands that could be assessed, and why any other could not."""

    question: ExposureQuestion
    bands: Sequence[BandExposure]
    troubles: Sequence[Message]

    @property
    def figures(self) -> Figures:
        """What holds for all the bands together: the longest distance, the greatest shares and the least powers.

        The frequency and the limit are those of the band with the longest distance.
        """
        rows = [band.figures for band in self.bands]
        figures = dict(max(rows, key=lambda row: row["keep_distance_m"]))
        for place in ("on_foot", "spot"):
            worst = max(rows, key=lambda row: row[f"{place}_share"])
            figures |= {key: worst[key] for key in (f"{place}_share", f"{place}_power_w")}
        return figures


def assess(design: Design, question: ExposureQuestion, run: Callable[..., Any] = run_now) -> Assessment | None:
    """`run(function, *arguments)` does the work. While it gives None for any part, there is no assessment.

    Within a band the limit is the strictest that the standard has there.
    """
    found, troubles, is_done = [], [], True
    for band, frequency_hz in bands_in_use(design):
        try:
            limit = strictest(limit_of(question.standard, each) for each in (band.low_hz, frequency_hz, band.high_hz))
            sent = transmission(replace(design.setup, frequency_hz=frequency_hz), limit, question.duty, run)
            searched = sent and run(_searched, sent)
            at_spot = run(_at_spot, sent, question.spot) if searched and question.spot else None
        except InputError as error:
            if error.field:
                raise
            troubles.append(Message("exposure.not_assessed", band=band.title, cause=error.message))
            continue
        if sent and searched and (at_spot or not question.spot):
            reach, on_foot = searched
            found.append(BandExposure(band, design.setup.feed.power_w, sent, reach, on_foot, at_spot))
        else:
            is_done = False
    return Assessment(question, found, troubles) if is_done else None
