"""Tuning any antenna with one series part, at its working frequency and across a band; and matching it instead."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dipolelab.design.setup import Figures, Setup
from dipolelab.physics.feed import networks
from dipolelab.physics.feed.coils import variometer
from dipolelab.physics.feed.power_flow import FedAntenna, with_loss
from dipolelab.physics.models.solution import Sweep
from dipolelab.physics.numerics.arrays import Floats


class ElementFigures(NamedTuple):
    """The lengthening coil or the shortening capacitor. What is not there is nan."""

    inductance_h: float
    capacitance_f: float
    element_voltage_v: float


def element_figures(fed: FedAntenna) -> ElementFigures:
    tuned = fed.chain.tuning
    if not tuned or not tuned.element:
        return ElementFigures(math.nan, math.nan, 0.0 if tuned else math.nan)
    part = tuned.element
    voltage_v = abs(part.reactance(fed.solution.frequency_hz)) * fed.current_a
    return ElementFigures(part.inductance_h or math.nan, part.capacitance_f or math.nan, voltage_v)


def element_key(figures: Figures) -> str:
    """Which of the two parts to show: the coil, unless there is a capacitor."""
    return "inductance_h" if math.isnan(figures["capacitance_f"]) else "capacitance_f"


@dataclass(frozen=True, eq=False)
class BandTuning:
    """The tuning element at each frequency of the band; nan where it is of the other kind."""

    frequency_hz: Floats
    inductance_h: Floats
    capacitance_f: Floats
    voltage_v: Floats

    def ends(self) -> Figures:
        """The least and the most of each kind of element that the band calls for."""
        figures: Figures = {}
        for key, values in (("inductance_{}_h", self.inductance_h), ("capacitance_{}_f", self.capacitance_f)):
            if np.isfinite(values).any():
                figures |= {key.format("low"): float(np.nanmin(values)), key.format("high"): float(np.nanmax(values))}
        return figures

    def variometer(self) -> Figures:
        """The range of inductance and the pair of coils that spans it; nothing unless a coil serves the whole band."""
        if not np.isfinite(self.inductance_h).all():
            return {}
        ends = self.ends()
        return ends | dict(zip(("variometer_sum_h", "variometer_mutual_h"), variometer(*ends.values()), strict=True))


def band_tuning(setup: Setup, fed: FedAntenna, sweep: Sweep) -> BandTuning:
    """Retune across the band, from the antenna's own `sweep`, with the same power in the tuned circuit throughout."""
    frequencies_hz = setup.frequency_hz * (1 + setup.band * np.linspace(-0.5, 0.5, 61))
    rows = np.full((len(frequencies_hz), 3), np.nan)
    loads_ohm = with_loss(fed.loss_ohm, sweep)(frequencies_hz).tolist()
    parts_ohm = fed.tuned_ohm - fed.terminal_ohm.real
    for row, frequency_hz, z_ohm in zip(rows, frequencies_hz.tolist(), loads_ohm, strict=True):
        if math.isfinite(abs(z_ohm)) and (part := networks.tune(z_ohm, frequency_hz, setup.feed.coupling_h).element):
            x_ohm = abs(part.reactance(frequency_hz))
            voltage_v = x_ohm * fed.current_a * math.sqrt(fed.tuned_ohm / (z_ohm.real + parts_ohm))
            row[:] = part.inductance_h or np.nan, part.capacitance_f or np.nan, voltage_v
    return BandTuning(frequencies_hz, *rows.T)


def matches(fed: FedAntenna) -> list[networks.Network]:
    """Every lossless L network from the untuned antenna, with its loss, to the feeder."""
    terminal_ohm, frequency_hz = fed.terminal_ohm, fed.solution.frequency_hz
    return networks.l_networks(terminal_ohm, frequency_hz, fed.feed.z0_ohm) if math.isfinite(abs(terminal_ohm)) else []
