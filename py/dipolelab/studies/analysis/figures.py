"""Everything that follows from one solution of any antenna with its feed. The page and the commands both show this."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from dipolelab.design.setup import Figures, Setup
from dipolelab.messages import Message
from dipolelab.physics import models, mom
from dipolelab.physics.feed.power_flow import FedAntenna
from dipolelab.physics.models import full_wave
from dipolelab.physics.models.solution import Solution
from dipolelab.physics.mom import grounds
from dipolelab.physics.numerics.steps import Steps, finish
from dipolelab.physics.textbook import radio_link
from dipolelab.physics.wires.antenna import Antenna
from dipolelab.physics.wires.shapes import Dipole, Vertical
from dipolelab.studies.analysis import dipole, terminals, vertical
from dipolelab.studies.tuning import series as tuning

_THIN_ENOUGH = 100.0  # the least length, and the least wavelength, for which a sine current holds, in radii
_USUAL_ERROR = 0.005  # of the size of the impedance
_POWER_BALANCE = 0.01  # the share of the input power that the solver may fail to account for without a warning


class MainFigures(NamedTuple):
    """`r_in_ohm` is the antenna's own, and `r_terminal_ohm` has the loss at its foot too, as an analyser would read it.

    SWR, efficiency and gain are reckoned from the transmitter.
    """

    r_in_ohm: float
    x_in_ohm: float
    r_terminal_ohm: float
    x_terminal_ohm: float
    swr: float
    directivity_dbi: float
    gain_dbi: float
    elevation_rad: float
    efficiency: float


class LinkFigures(NamedTuple):
    """Transmitting at the stated power, with the field in the main lobe; and receiving. All are peak values."""

    wavelength_m: float
    radiated_power_w: float
    feed_current_a: float
    feed_voltage_v: float
    field_v_m: float
    received_emf_v: float


class BeamFigures(NamedTuple):
    """The main lobe. Only `mom` tells the two polarisations apart, and the azimuth of a lobe overhead means nothing."""

    gain_vertical_dbi: float
    gain_horizontal_dbi: float
    front_to_back_db: float
    azimuth_rad: float
    effective_length_beam_m: float


@dataclass(frozen=True, eq=False)
class Analysis:
    """An antenna's figures and warnings.

    Each group is worked out when first wanted, so a chart need not wait for it.
    """

    setup: Setup
    solution: Solution

    @cached_property
    def fed(self) -> FedAntenna:
        return self.setup.fed(self.solution)

    @property
    def _unbalanced(self) -> mom.Radiation | None:
        """The radiation, if radiated power and heat do not add up to the input power; otherwise None."""
        radiation = self.solution.radiation
        return radiation if radiation and abs(radiation.power_balance - 1) > _POWER_BALANCE else None

    @cached_property
    def main(self) -> MainFigures:
        fed, own_ohm, shape = self.fed, self.solution.own_ohm, self.setup.antenna.shape
        has_horizon = not isinstance(shape, Dipole) or shape.ground
        return MainFigures(
            r_in_ohm=own_ohm.real,
            x_in_ohm=own_ohm.imag,
            r_terminal_ohm=fed.terminal_ohm.real,
            x_terminal_ohm=fed.terminal_ohm.imag,
            swr=fed.swr,
            directivity_dbi=10 * math.log10((self._unbalanced or fed).directivity),
            gain_dbi=10 * math.log10(fed.directivity * fed.efficiency),
            elevation_rad=round(math.pi / 2 - self.solution.beam.theta_rad, 9) if has_horizon else math.nan,
            efficiency=fed.efficiency,
        )

    @cached_property
    def link(self) -> LinkFigures:
        fed, setup = self.fed, self.setup
        radiated_w = setup.feed.power_w * fed.efficiency
        return LinkFigures(
            wavelength_m=setup.wavelength_m,
            radiated_power_w=radiated_w,
            feed_current_a=fed.current_a,
            feed_voltage_v=fed.current_a * abs(fed.terminal_ohm),
            field_v_m=radio_link.far_field(radiated_w, fed.directivity, setup.distance_m),
            received_emf_v=radio_link.received_emf(setup.field_v_m, self.solution.effective_length_m),
        )

    @cached_property
    def beam(self) -> BeamFigures:
        solution, beam, shape = self.solution, self.solution.beam, self.setup.antenna.shape
        both_ways = beam.phi_rad + np.array([0, math.pi])
        polarised = [math.nan, math.nan]
        if solution.meshed:
            field = finish(mom.pattern(solution.meshed, beam.theta_rad, both_ways))
            front, back, polarised = *field.gain, [field.gain_theta[0], field.gain_phi[0]]
        else:
            front, back = solution.pattern(beam.theta_rad, both_ways)

        def decibels(share: float) -> float:
            """A power ratio in decibels. One below 10⁻¹⁰ is only rounding error, and counts as zero."""
            return -math.inf if share < 1e-10 else 10 * math.log10(share)

        vertical_dbi, horizontal_dbi = (self.main.gain_dbi + decibels(gain / front) for gain in polarised)
        return BeamFigures(
            gain_vertical_dbi=vertical_dbi,
            gain_horizontal_dbi=horizontal_dbi,
            front_to_back_db=round(-decibels(back / front), 6) + 0.0,
            azimuth_rad=round(beam.phi_rad, 9),
            effective_length_beam_m=math.nan if shape else solution.effective_length_m,
        )

    @cached_property
    def of_shape(self) -> dipole.DipoleFigures | vertical.VerticalFigures | None:
        """The figures that the textbook defines for a dipole or a vertical."""
        shape = self.setup.antenna.shape
        if isinstance(shape, Dipole):
            return dipole.figures(shape, self.fed)
        return vertical.figures(shape, self.fed) if shape else None

    @cached_property
    def figures(self) -> Figures:
        """Every group of figures, by key. A dipole's or a vertical's textbook figures take the place of `beam`."""
        groups = (self.main, self.link, self.of_shape or self.beam, tuning.element_figures(self.fed))
        return {key: value for group in groups for key, value in group._asdict().items()}

    @cached_property
    def warnings(self) -> list[Message]:
        """Where the model is outside its range, and what a builder should know about the parts."""
        setup, solution, own = self.setup, self.solution, self.of_shape
        found = [fault.message for fault in solution.meshed.warnings] if solution.meshed else []
        if self._unbalanced:
            found.append(Message("warning.power_balance", balance=self._unbalanced.power_balance))
        found += self.fed.warnings + terminals.array_warnings(setup.antenna, solution.own_ohm.real)
        if isinstance(own, dipole.DipoleFigures):
            return found + self._size_warnings(setup.dipole.length_m) + dipole.warnings(setup, solution, own)
        if own:
            return found + self._size_warnings(2 * setup.vertical.height_m) + vertical.warnings(setup, self.fed)
        return found

    def _size_warnings(self, size_m: float) -> list[Message]:
        """`size_m` is the length of a dipole, or of a vertical with its image."""
        setup, found = self.setup, []
        thickest_m = min(size_m, setup.wavelength_m) / _THIN_ENOUGH
        if setup.model != "mom" and setup.antenna.wires[0].radius_m > thickest_m:
            found.append(Message("warning.thick", most=thickest_m))
        far_m = radio_link.far_zone_start(size_m, setup.wavelength_m)
        return [*found, Message("warning.near_zone", least=far_m)] if setup.distance_m < far_m else found


def analyse(setup: Setup) -> Steps[Analysis]:
    return Analysis(setup, (yield from models.solve(setup.antenna, setup.model, setup.frequency_hz)))


def rough_error(solution: Solution) -> Figures:
    """What the full-wave model's error usually is, to stand for it until it is estimated. It only sets the digits."""
    return {"z_rough_ohm": _USUAL_ERROR * abs(solution.impedance_ohm)} if solution.meshed else {}


def accuracy_figures(solution: Solution) -> Steps[Figures]:
    """The full-wave model's estimate of its own error. The textbook's models have none."""
    if not solution.meshed or not solution.radiation:
        return {}
    return {
        "z_error_ohm": (yield from full_wave.impedance_error(solution)),
        "power_balance": solution.radiation.power_balance,
        "unknowns": solution.meshed.unknowns,
    }


def ground_model(antenna: Antenna, fed: FedAntenna) -> Message:
    """A sentence that says which model of the ground gave the result."""
    shape, meshed = antenna.shape, fed.solution.meshed
    if isinstance(shape, Vertical) and shape.buried:
        soil = {"permittivity": shape.buried.soil.permittivity, "conductivity": shape.buried.soil.conductivity_s_per_m}
        return Message("build.over_radials" if shape.estimated else "build.in_soil", loss=fed.earth_ohm, **soil)
    return grounds.ground_note(meshed.ground if meshed else antenna.ground)
