"""What a measured impedance says about an antenna."""

import math
from dataclasses import dataclass

from dipolelab.formats.measurement import Measurement
from dipolelab.inputs.measured import feeder_of
from dipolelab.inputs.parameters import Values
from dipolelab.messages import Message
from dipolelab.physics.feed import feeder, measured, networks
from dipolelab.physics.numerics.arrays import Complexes
from dipolelab.studies.setup import Figures


@dataclass(frozen=True, eq=False)
class Findings:
    """What a measurement shows, referred to the antenna's end of the feeder."""

    z_ohm: Complexes
    figures: Figures
    networks: list[networks.Network]
    warnings: list[Message]


def findings(measurement: Measurement, frequency_hz: float, values: Values) -> Findings:
    """`frequency_hz` is the frequency that the antenna is meant for."""
    frequencies_hz, z0_ohm = measurement.frequencies_hz, values["z0"]
    z_ohm, warnings = measurement.impedances_ohm, list(measurement.notes)
    if values["measured-length"]:
        z_ohm = measured.remove_feeder(frequencies_hz, z_ohm, feeder_of(values, frequency_hz))
        if (z_ohm.real < 0).sum() > (measurement.impedances_ohm.real < 0).sum():
            warnings.append(Message("measured.too_much_loss"))
    elif values["measured-loss"]:
        warnings.append(Message("measured.loss_unused"))
    here = measured.impedance_at(frequencies_hz, z_ohm, frequency_hz)
    if here is None:
        warnings.append(Message("measured.outside", low=float(frequencies_hz[0]), high=float(frequencies_hz[-1])))
        here = complex(math.nan, math.nan)
    resonance_hz = measured.series_resonance(frequencies_hz, z_ohm, frequency_hz) or math.nan
    figures = {
        "r_in_ohm": here.real,
        "x_in_ohm": here.imag,
        "swr": math.nan if math.isnan(here.real) else float(feeder.swr(here, z0_ohm)),
        "resonance_hz": resonance_hz,
        "trim_share": measured.trim_fraction(resonance_hz, frequency_hz),
    }
    matching = networks.l_networks(here, frequency_hz, z0_ohm) if here.real > 0 else []
    return Findings(z_ohm, figures, matching, warnings)
