"""Q and the SWR band, from an antenna's impedance round its working frequency."""

import math

from dipolelab.physics import feeder, models
from dipolelab.physics.antennas import Dipole, Vertical
from dipolelab.physics.solution import Sweep
from dipolelab.physics.steps import Steps
from dipolelab.studies.design import Figures
from dipolelab.studies.station import Station, with_loss

SWR_BAND = ("swr_low_hz", "swr_high_hz", "swr_bandwidth_hz")
BAND_FIGURES = ("swr", *SWR_BAND, "q", "bandwidth_hz")


def nearby_sweep(antenna: Dipole | Vertical, model: str, frequency_hz: float) -> Steps[Sweep]:
    """The impedance over the reach in which bandwidth is sought."""
    return models.sweep(antenna, model, frequency_hz * (1 - feeder.BAND_REACH), frequency_hz * (1 + feeder.BAND_REACH))


def q_figures(station: Station, sweep: Sweep) -> Figures:
    """Q of the antenna with its losses and tuning parts, and the half-power bandwidth f/Q.

    Below Q = 1 there is no resonance curve to have a width.
    """
    frequency_hz, tuned = station.solution.frequency_hz, station.chain.tuning
    q = feeder.quality_factor(with_loss(station.loss_ohm, sweep, tuned.network if tuned else ()), frequency_hz)
    return {"q": q, "bandwidth_hz": frequency_hz / q if q >= 1 else math.nan}


def system_band_figures(station: Station, sweep: Sweep) -> Figures:
    """The band at the transmitter, from the antenna's own sweep."""
    edges = feeder.swr_band(station.seen(sweep), station.solution.frequency_hz, station.feed.z0_ohm)
    low, high = (edge or math.nan for edge in edges or (None, None))
    return dict(zip(SWR_BAND, (low, high, high - low), strict=True))


def band_figures(station: Station, sweep: Sweep) -> Figures:
    return q_figures(station, sweep) | system_band_figures(station, sweep)
