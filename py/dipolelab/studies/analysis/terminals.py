"""The current and the power at each source, and the current along the wires, at the stated power."""

import cmath
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from dipolelab.messages import Message
from dipolelab.physics.feed.power_flow import FedAntenna
from dipolelab.physics.numerics.arrays import Complexes
from dipolelab.physics.wires.antenna import Antenna

_PER_WAVELENGTH = 20
_FEWEST_STEPS = 4


class SourceFigures(NamedTuple):
    """A source's power is negative if the others push power back into it."""

    r_in_ohm: float
    x_in_ohm: float
    power_w: float
    current_a: float
    phase_rad: float


def with_open_ports(antenna: Antenna, impedances_ohm: Complexes) -> Complexes:
    """The solver's impedances, by source along the last axis, with infinity at any source that holds no current."""
    return np.where([source.current_a == 0 for source in antenna.sources], np.inf, impedances_ohm)


def sources(antenna: Antenna, impedances_ohm: Sequence[complex], power_w: float) -> list[SourceFigures]:
    """Each source's figures, when together they deliver this power. One that is off takes no power."""
    currents = np.array(
        [
            source.drive if source.current_a is not None or not z_ohm else source.drive / z_ohm
            for source, z_ohm in zip(antenna.sources, impedances_ohm, strict=True)
        ]
    )
    powers = np.abs(currents) ** 2 * np.real(impedances_ohm) / 2
    scale = power_w / float(powers.sum())
    return [
        SourceFigures(z.real, z.imag, scale * own_w, abs(scale) ** 0.5 * abs(current), cmath.phase(current))
        for z, own_w, current in zip(
            with_open_ports(antenna, np.array(impedances_ohm)).tolist(), powers.tolist(), currents.tolist(), strict=True
        )
    ]


def fed_sources(fed: FedAntenna) -> list[SourceFigures]:
    """Each source's figures for a solved antenna, with the power that its feed lets through."""
    meshed = fed.solution.meshed
    assert meshed
    return sources(meshed.antenna, meshed.impedances_ohm, fed.delivered_share * fed.feed.power_w)


class CurrentRow(NamedTuple):
    """The peak current at one place, positive from the wire's start towards its end."""

    wire: int
    along_m: float
    x_m: float
    y_m: float
    z_m: float
    current_a: float
    phase_rad: float


def currents(antenna: Antenna, fed: FedAntenna) -> Iterator[CurrentRow]:
    """The current at even steps along each wire. A textbook's model gives it with the phase of the feed's as zero."""
    solution, start_m = fed.solution, 0.0
    for index, wire in enumerate(antenna.wires):
        steps = 2 * max(_FEWEST_STEPS // 2, round(_PER_WAVELENGTH / 2 * wire.length_m / solution.wavelength_m))
        fractions = np.linspace(0, 1, steps + 1)
        if solution.meshed:
            values = solution.meshed.currents.along(index, fractions) * fed.current_scale
        else:
            # The current divides at the top of a mast, so each wire's ends are read from just inside it.
            along_m = solution.position_m[0] + start_m + fractions.clip(1e-12, 1 - 1e-12) * wire.length_m
            relative = np.interp(along_m, solution.position_m, solution.current.real)
            values = relative * fed.current_a / solution.feed_current.real + 0j
            start_m = antenna.wires[0].length_m  # every top wire goes on from the mast
        for fraction, value in zip(fractions.tolist(), values.tolist(), strict=True):
            place = (round(metres, 9) + 0.0 for metres in wire.point_at(fraction))
            size_a = abs(value) if abs(value) > 1e-9 * np.abs(values).max() else 0.0
            x_m, y_m, z_m = place
            yield CurrentRow(
                index + 1, fraction * wire.length_m, x_m, y_m, z_m, size_a, cmath.phase(value) if size_a else 0.0
            )


def array_warnings(antenna: Antenna, r_in_ohm: float) -> list[Message]:
    """Why the resistance at the main source is negative, if it is one of several."""
    count = len(antenna.sources)
    if count > 1 and r_in_ohm < 0:
        return [Message("wires.source_takes_power", source=antenna.main_source + 1, count=count)]
    return []
