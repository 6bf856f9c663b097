"""What a wider band costs in gain: the design is optimised again for bands of several widths."""

from contextlib import suppress
from dataclasses import dataclass, replace

from dipolelab.inputs.bands import Band
from dipolelab.messages import InputError
from dipolelab.physics.feed.feeder import BAND_SWR
from dipolelab.physics.numerics.steps import Steps, stage
from dipolelab.studies.optimiser.brief import Brief
from dipolelab.studies.optimiser.performance import Worst, across_bands
from dipolelab.studies.optimiser.preparing import check_job
from dipolelab.studies.optimiser.search import Search

_WIDTHS = (0.0, 0.5, 1.0, 2.0, 4.0)  # as multiples of each band's own
_NARROWEST, _WIDEST = 0.01, 0.5  # of the frequency: the width taken for a single frequency, and the most that is tried


@dataclass(frozen=True)
class TradePoint:
    """The best design for bands of one width. `bandwidth_hz` is that of the first band."""

    bandwidth_hz: float
    worst: Worst
    values: dict[str, float]
    is_met: bool


def _widened(band: Band, factor: float) -> Band:
    half_hz = min(factor * (band.high_hz - band.low_hz or _NARROWEST * band.middle_hz), _WIDEST * band.middle_hz) / 2
    return Band("", band.middle_hz - half_hz, band.middle_hz + half_hz)


def trade(brief: Brief) -> Steps[list[TradePoint]]:
    """Each search seeks the most gain under the brief's limits, with an SWR of at most 2 if it has no other."""
    yield 0.0
    limits, points = tuple(({"max-swr": BAND_SWR} | dict(brief.limits)).items()), []
    widths = list(dict.fromkeys(tuple(_widened(band, factor) for band in brief.bands) for factor in _WIDTHS))
    for index, bands in enumerate(widths):
        own, done = replace(brief, goal="gain", limits=limits, bands=bands), (index + 1) / len(widths)
        with suppress(InputError):
            check_job(own)
            best = yield from stage(Search(own).descend(brief.start.clip(0, 1)), index / len(widths), done)
            found = (yield from stage(across_bands(own, best.x), done, done)).worst
            points.append(
                TradePoint(bands[0].high_hz - bands[0].low_hz, found, own.values_at(best.x), not best.rank[0])
            )
    return points
