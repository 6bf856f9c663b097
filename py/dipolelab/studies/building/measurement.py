"""What a measured impedance says about an antenna."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from dipolelab.formats.measurement import Measurement
from dipolelab.messages import Message
from dipolelab.physics.feed import feeder, measured, networks
from dipolelab.physics.feed.cables import CableRun
from dipolelab.physics.feed.measured import Feeder
from dipolelab.physics.numerics.arrays import Complexes


class MeasuredFigures(NamedTuple):
    """Figures at the frequency that the antenna is meant for. `trim_share` is positive if it is to be cut shorter."""

    r_in_ohm: float
    x_in_ohm: float
    swr: float
    resonance_hz: float
    trim_share: float


@dataclass(frozen=True, eq=False)
class Findings:
    """What a measurement shows, referred to the antenna's end of the feeder."""

    z_ohm: Complexes
    figures: MeasuredFigures
    networks: list[networks.Network]
    warnings: list[Message]


def findings(
    measurement: Measurement, frequency_hz: float, z0_ohm: float, through: Feeder | CableRun | None
) -> Findings:
    """`frequency_hz` is the frequency that the antenna is meant for, and `through` what led to the analyser."""
    frequencies_hz = measurement.frequencies_hz
    z_ohm, warnings = measurement.impedances_ohm, list(measurement.notes)
    if through and through.length_m:
        z_ohm = measured.remove_feeder(frequencies_hz, z_ohm, through)
        if (z_ohm.real < 0).sum() > (measurement.impedances_ohm.real < 0).sum():
            warnings.append(Message("measured.too_much_loss"))
    elif isinstance(through, Feeder) and through.loss_db_per_m:
        warnings.append(Message("measured.loss_unused"))
    here = measured.impedance_at(frequencies_hz, z_ohm, frequency_hz)
    if here is None:
        warnings.append(Message("measured.outside", low=float(frequencies_hz[0]), high=float(frequencies_hz[-1])))
        here = complex(math.nan, math.nan)
    resonance_hz = measured.series_resonance(frequencies_hz, z_ohm, frequency_hz) or math.nan
    swr = math.nan if math.isnan(here.real) else float(feeder.swr(here, z0_ohm))
    figures = MeasuredFigures(
        here.real, here.imag, swr, resonance_hz, measured.trim_fraction(resonance_hz, frequency_hz)
    )
    matching = networks.l_networks(here, frequency_hz, z0_ohm) if here.real > 0 else []
    return Findings(z_ohm, figures, matching, warnings)
