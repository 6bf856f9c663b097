"""Q and the SWR band, from an antenna's impedance round its working frequency."""

import math

from dipolelab.physics import feeder, models
from dipolelab.physics.antennas import Dipole, Vertical
from dipolelab.physics.solution import Sweep
from dipolelab.physics.steps import Steps
from dipolelab.studies.design import Figures
from dipolelab.studies.station import Station

SWR_BAND = ("swr_low_hz", "swr_high_hz", "swr_bandwidth_hz")
BAND_FIGURES = ("swr", *SWR_BAND, "q", "bandwidth_hz")


def nearby_sweep(antenna: Dipole | Vertical, model: str, frequency_hz: float) -> Steps[Sweep]:
    """The impedance over the reach in which bandwidth is sought."""
    return models.sweep(antenna, model, frequency_hz * (1 - feeder.BAND_REACH), frequency_hz * (1 + feeder.BAND_REACH))


def q_figures(sweep: Sweep, frequency_hz: float) -> Figures:
    """Q, and the half-power bandwidth f/Q. Below Q = 1 there is no resonance curve to have a width."""
    q = feeder.quality_factor(sweep, frequency_hz)
    return {"q": q, "bandwidth_hz": frequency_hz / q if q >= 1 else math.nan}


def system_band_figures(station: Station, sweep: Sweep) -> Figures:
    """The band at the transmitter, from the antenna's own sweep."""
    return swr_band_figures(station.seen(sweep), station.solution.frequency_hz, station.feed.z0_ohm)


def swr_band_figures(sweep: Sweep, frequency_hz: float, z0_ohm: float) -> Figures:
    low, high = (edge or math.nan for edge in feeder.swr_band(sweep, frequency_hz, z0_ohm) or (None, None))
    return dict(zip(SWR_BAND, (low, high, high - low), strict=True))
