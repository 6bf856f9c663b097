"""Q and the SWR band, from an antenna's impedance round its working frequency."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from dipolelab.design.setup import Figures, Setup
from dipolelab.physics import models, mom
from dipolelab.physics.feed import feeder
from dipolelab.physics.feed.power_flow import FedAntenna, with_loss
from dipolelab.physics.models.full_wave import Sampled, sampled
from dipolelab.physics.models.solution import Sweep
from dipolelab.physics.numerics.steps import Steps, run_now, stage
from dipolelab.physics.wires.antenna import Antenna

SWR_BAND = ("swr_low_hz", "swr_high_hz", "swr_bandwidth_hz")
BAND_FIGURES = ("swr", *SWR_BAND, "q", "bandwidth_hz")


def _near_resonance(antenna: Antenna, frequency_hz: float) -> Steps[Sampled]:
    """The impedance over a few times the antenna's own bandwidth, however narrow that is."""
    yield 0.0
    close_hz = frequency_hz * (1 + 2e-5 * np.arange(-1, 2))
    close = yield from stage(mom.sweep(antenna, close_hz), 0, 0.25)
    q = feeder.quality_factor(Sampled(close_hz, close.impedances_ohm[:, antenna.main_source]), frequency_hz)
    reach = min(3 / q, 0.25) if q > 0 else 0.25
    return (yield from stage(sampled(antenna, frequency_hz * (1 - reach), frequency_hz * (1 + reach)), 0.25, 1))


def _holds_band(fed: FedAntenna, found: Sampled, reach: float) -> bool:
    """Whether the SWR passes the limit on both sides, with a margin, since the search for an edge steps past it."""
    sides = (fed.solution.frequency_hz * (1 + np.linspace(0, 0.7 * end, 100)) for end in (-reach, reach))
    return all(feeder.swr(fed.seen(found)(side), fed.feed.z0_ohm).max() > feeder.BAND_SWR for side in sides)


def band_sweep(setup: Setup, fed: FedAntenna, run: Callable[..., Any] = run_now) -> Sweep | None:
    """The antenna's own impedance over enough of the frequencies round the working one to hold its band.

    A dipole or a vertical is swept over the whole of `feeder.BAND_REACH`. Any other antenna may be large or very sharp,
    so its sweep starts round the resonance and is widened as far as the feed requires.

    `run(function, *arguments)` gives a sweep, or None while it is not ready. No sweep depends on the feed, so a caller
    that keeps them solves nothing again when only the feed changes.
    """
    antenna, frequency_hz = setup.antenna, setup.frequency_hz

    def within(reach: float) -> Any:
        return run(models.sweep, antenna, setup.model, frequency_hz * (1 - reach), frequency_hz * (1 + reach))

    found: Sweep | None = within(feeder.BAND_REACH) if antenna.shape else run(_near_resonance, antenna, frequency_hz)
    if not isinstance(found, Sampled):
        return found
    reach = float(found.frequencies_hz[-1]) / frequency_hz - 1
    while reach < feeder.BAND_REACH and not _holds_band(fed, found, reach):
        reach = min(4 * reach, feeder.BAND_REACH)
        if not (wider := within(reach)):
            return None
        found = found.within(wider)
    return found


def q_figures(fed: FedAntenna, sweep: Sweep) -> Figures:
    """Q of the antenna with its losses and tuning parts, and the half-power bandwidth f/Q.

    Below Q = 1 there is no resonance curve to have a width.
    """
    frequency_hz, tuned = fed.solution.frequency_hz, fed.chain.tuning
    q = feeder.quality_factor(with_loss(fed.loss_ohm, sweep, tuned.network if tuned else ()), frequency_hz)
    return {"q": q, "bandwidth_hz": frequency_hz / q if q >= 1 else math.nan}


def system_band_figures(fed: FedAntenna, sweep: Sweep) -> Figures:
    """The band at the transmitter, from the antenna's own sweep."""
    edges = feeder.swr_band(fed.seen(sweep), fed.solution.frequency_hz, fed.feed.z0_ohm)
    low, high = (edge or math.nan for edge in edges or (None, None))
    return dict(zip(SWR_BAND, (low, high, high - low), strict=True))


def band_figures(fed: FedAntenna, sweep: Sweep) -> Figures:
    return q_figures(fed, sweep) | system_band_figures(fed, sweep)
