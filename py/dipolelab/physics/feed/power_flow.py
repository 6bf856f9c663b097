"""Any antenna with its feed, at the stated power: the SWR, and where the power goes, at each reference plane."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from dipolelab.messages import Message, distinct
from dipolelab.physics.feed import feeder, networks
from dipolelab.physics.feed.cables import CableRun
from dipolelab.physics.feed.chain import Chain, Feed, design_chain
from dipolelab.physics.feed.coils import FEWEST_TURNS, MOST_TURNS, WoundCoil, wind
from dipolelab.physics.feed.matching import UNWOUND_Q
from dipolelab.physics.feed.networks import Part, Transformer
from dipolelab.physics.models.solution import Solution, Sweep
from dipolelab.physics.mom.loads import part_impedance
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.textbook import radio_link
from dipolelab.physics.wires.components import Component, Trap

SINKS = ("feeder", "network", "transformer", "tuning", "lines", "loading", "wire", "other", "ground", "radiated")
"""Where the power can go, in order from the transmitter."""

KEY_FIGURES = ("r_in_ohm", "x_in_ohm", "r_terminal_ohm", "x_terminal_ohm", "swr", "efficiency", "system_gain_dbi")

_NEAR_SELF_RESONANCE = 0.5
_SAFE_FIELD_V_PER_M = 1e6  # about a third of what breaks down dry air between smooth wires


@dataclass(frozen=True)
class Duty:
    """One part, with the peak voltage across it, the peak current in it and its heat.

    For a transformer these are on the antenna's side; for a cable, the highest along it.
    A trap's current is its coil's.
    """

    role: str
    part: Part | Transformer | CableRun | Component
    voltage_v: float
    current_a: float
    heat_w: float

    @property
    def inductance_h(self) -> float:
        return getattr(self.part, "inductance_h", None) or 0.0


def with_loss(loss_ohm: float, sweep: Sweep, stages: Sequence[Part | Transformer | CableRun] = ()) -> Sweep:
    """The impedance of the antenna and its loss, seen through `stages`."""

    def seen(frequency_hz: Floats) -> Complexes:
        return networks.input_impedance(stages, sweep(frequency_hz) + loss_ohm, frequency_hz)

    return seen


def _power(volts: complex, amps: complex) -> float:
    return (volts * amps.conjugate()).real / 2


@dataclass(frozen=True, eq=False)
class FedAntenna:
    """`ground_ohm` and `other_ohm` are losses at the feed that the solution leaves out, the same at every frequency."""

    solution: Solution
    feed: Feed
    ground_ohm: float = 0.0
    other_ohm: float = 0.0

    @property
    def loss_ohm(self) -> float:
        return self.ground_ohm + self.other_ohm

    @property
    def earth_ohm(self) -> float:
        """The resistance that the soil and buried radials add, whether it was estimated or solved for."""
        return self.ground_ohm + self.solution.earth_ohm.real

    @property
    def terminal_ohm(self) -> complex:
        """What an analyser reads at the feed point."""
        return self.solution.impedance_ohm + self.loss_ohm

    @cached_property
    def chain(self) -> Chain:
        return design_chain(self.feed, self.terminal_ohm, self.solution.frequency_hz)

    @property
    def tuned_ohm(self) -> float:
        """The resistance of the antenna, its losses and its tuning parts."""
        parts = self.chain.tuning.network if self.chain.tuning else ()
        return self.terminal_ohm.real + sum(complex(part.impedance(self.solution.frequency_hz)).real for part in parts)

    @property
    def _has_several_sources(self) -> bool:
        return bool(self.solution.meshed and len(self.solution.meshed.antenna.sources) > 1)

    @cached_property
    def _planes(self) -> list[tuple[complex, complex]]:
        """Volts and amperes at the antenna, and then on the transmitter's side of each link."""
        planes = [(self.terminal_ohm, 1 + 0j)]
        for stage in self.chain.stages:
            volts, amps = stage.at_input(*planes[-1], self.solution.frequency_hz)
            planes.append((complex(volts), complex(amps)))
        # Several sources share the power among them, so no one current carries it.
        is_known = math.isfinite(abs(self.terminal_ohm)) and not self._has_several_sources
        scale = radio_link.drive_current(self.feed.power_w, 2 * _power(*planes[-1])) if is_known else math.nan
        return [(volts * scale, amps * scale) for volts, amps in planes]

    @property
    def current_a(self) -> float:
        """The peak current at the antenna's terminals."""
        return abs(self._planes[0][1])

    @property
    def impedance_ohm(self) -> complex:
        """The impedance that the transmitter sees."""
        volts, amps = self._planes[-1]
        return volts / amps if self.chain.links else self.terminal_ohm

    @cached_property
    def swr(self) -> float:
        """The SWR at the transmitter, against the feeder's impedance."""
        return float(feeder.swr(self.impedance_ohm, self.feed.z0_ohm))

    def seen(self, sweep: Sweep) -> Sweep:
        """The antenna's own sweep as the transmitter sees it, with every part left as it is."""
        return with_loss(self.loss_ohm, sweep, self.chain.stages)

    @property
    def _accepted_w(self) -> float:
        """The power that the antenna and the loss at its foot take between them."""
        return _power(*self._planes[0]) if self.chain.links else self.feed.power_w

    @property
    def _solution_w(self) -> float:
        return self._accepted_w * radio_link.efficiency(self.solution.impedance_ohm.real, self.loss_ohm)

    @property
    def delivered_share(self) -> float:
        """The share of the transmitter's power that reaches the wires.

        It turns the solution's gains into the system's.
        """
        return self._solution_w / self.feed.power_w

    @property
    def _own_efficiency(self) -> float:
        return self.solution.radiation.efficiency if self.solution.radiation else 1.0

    @property
    def efficiency(self) -> float:
        """Radiated power over the transmitter's."""
        return self.delivered_share * self._own_efficiency

    @property
    def directivity(self) -> float:
        return self.solution.beam.gain / self._own_efficiency

    @property
    def _solved_scale(self) -> float:
        """The factor from the solver's powers, which are for its own drive, to watts at the stated power."""
        meshed, radiation = self.solution.meshed, self.solution.radiation
        return self._solution_w / (meshed.input_power_w * radiation.power_balance) if meshed and radiation else 0.0

    @property
    def current_scale(self) -> float:
        """The factor from the solver's currents and fields to those at the stated power."""
        return math.sqrt(self._solved_scale)

    @cached_property
    def duties(self) -> list[Duty]:
        """The loads in the wires, and then the links from the antenna to the transmitter."""
        frequency_hz, meshed, duties = self.solution.frequency_hz, self.solution.meshed, []
        for load, heat_w in zip(meshed.antenna.loads, meshed.losses_w, strict=True) if meshed else ():
            if meshed and load.lumped:
                span = load.span
                along = meshed.currents.along(span.wire, np.linspace(span.start, span.stop, 9)[1::2])
                amps = float(abs(along.mean())) * self.current_scale
                volts = amps * abs(part_impedance(load.part, 0.0, frequency_hz))
                if isinstance(load.part, Trap):
                    amps = volts / (math.tau * frequency_hz * load.part.inductance_h)
                duties.append(Duty("loading", load.part, volts, amps, heat_w * self._solved_scale))
        for (role, stage), after, before in zip(self.chain.links, self._planes, self._planes[1:], strict=False):
            volts, amps, heat_w = abs(after[0]), abs(after[1]), _power(*before) - _power(*after)
            if isinstance(stage, CableRun):
                volts, amps = stage.peaks(*after, frequency_hz)
            elif isinstance(stage, Part):
                z_ohm = complex(stage.impedance(frequency_hz))
                volts, amps = (amps * abs(z_ohm), amps) if stage.place == "series" else (volts, volts / abs(z_ohm))
                heat_w = amps**2 * z_ohm.real / 2
            duties.append(Duty(role, stage, volts, amps, heat_w))
        return duties

    @cached_property
    def budget(self) -> dict[str, float]:
        """Watts in each of `SINKS`."""
        watts = dict.fromkeys(SINKS, 0.0)
        for duty in self.duties:
            watts[duty.role] += duty.heat_w
        watts["radiated"] = self.efficiency * self.feed.power_w
        if self.loss_ohm:
            per_ohm_w = (self._accepted_w - self._solution_w) / self.loss_ohm
            watts["ground"], watts["other"] = self.ground_ohm * per_ohm_w, self.other_ohm * per_ohm_w
        meshed, radiation, scale = self.solution.meshed, self.solution.radiation, self._solved_scale
        if meshed and radiation:
            heats = zip(meshed.antenna.loads, meshed.losses_w, strict=True)
            watts["wire"] = scale * sum(heat_w for load, heat_w in heats if not load.lumped)
            watts["lines"] = scale * sum(meshed.network_losses_w)
            watts["ground"] += scale * radiation.ground_loss_w
        return watts

    @property
    def figures(self) -> dict[str, float]:
        """The figures of the whole system. ERP is referred to a half-wave dipole in free space."""
        gain = self.directivity * self.efficiency
        figures = {
            "r_transmitter_ohm": self.impedance_ohm.real,
            "x_transmitter_ohm": self.impedance_ohm.imag,
            "swr": self.swr,
            "efficiency": self.efficiency,
            "system_gain_dbi": 10 * math.log10(gain),
            "erp_w": gain * self.feed.power_w / radio_link.DIPOLE_GAIN,
            "eirp_w": gain * self.feed.power_w,
        }
        for (_, stage), (volts, amps) in zip(self.chain.links, self._planes, strict=False):
            if isinstance(stage, CableRun):
                figures["cable_swr"] = float(feeder.swr(volts / amps, stage.cable.impedance_ohm))
        return figures | ({"ground_loss_ohm": self.earth_ohm} if self.earth_ohm else {})

    @property
    def key_figures(self) -> dict[str, float]:
        """The few figures by which two versions of an antenna are compared, under the names in `KEY_FIGURES`."""
        own_ohm, terminal_ohm, system = self.solution.own_ohm, self.terminal_ohm, self.figures
        impedances = (own_ohm.real, own_ohm.imag, terminal_ohm.real, terminal_ohm.imag)
        return dict(zip(KEY_FIGURES, (*impedances, self.swr, self.efficiency, system["system_gain_dbi"]), strict=True))

    def wound(self, duty: Duty) -> WoundCoil | None:
        """How to wind a part, if it is a coil and coils are to be wound."""
        winding, frequency_hz = self.feed.stock.winding, self.solution.frequency_hz
        return wind(duty.inductance_h, frequency_hz, winding) if winding and duty.inductance_h else None

    @property
    def warnings(self) -> list[Message]:
        """What a builder should know about the parts."""
        winding, found = self.feed.stock.winding, []
        if not self.feed.is_direct and not math.isfinite(abs(self.terminal_ohm)):
            return [Message("build.unbounded")]
        if self.feed.network_number > len(self.chain.networks) > 0:
            found.append(Message("build.fewer_networks", count=len(self.chain.networks)))
        for duty in self.duties if winding or self.feed.cable else ():
            if isinstance(duty.part, CableRun) and duty.voltage_v > math.sqrt(2) * duty.part.cable.rated_rms_v:
                rated_v = math.sqrt(2) * duty.part.cable.rated_rms_v
                found.append(Message("build.cable_voltage", voltage=duty.voltage_v, rated=rated_v))
            if not (winding and duty.inductance_h):
                continue
            coil, value_h = self.wound(duty), duty.inductance_h
            if coil is None:
                found.append(Message("build.unwound", value=value_h, low=FEWEST_TURNS, high=MOST_TURNS, q=UNWOUND_Q))
            elif self.solution.frequency_hz > _NEAR_SELF_RESONANCE * coil.self_resonance_hz:
                found.append(Message("build.self_resonance", value=value_h, frequency=coil.self_resonance_hz))
            elif duty.voltage_v / coil.turns > _SAFE_FIELD_V_PER_M * max(coil.pitch_m - winding.wire_m, 1e-4):
                found.append(Message("build.flashover", value=value_h, voltage=duty.voltage_v / coil.turns))
        return distinct(found)
