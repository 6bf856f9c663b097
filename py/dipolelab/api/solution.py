"""An antenna solved at one frequency: its impedance, currents and fields as numbers and arrays."""

import math
from functools import cached_property
from typing import TYPE_CHECKING, cast

import numpy as np
from numpy.typing import ArrayLike

from dipolelab.api import arguments, extras, notebook
from dipolelab.api.arguments import Value, speaking
from dipolelab.design.design import Design
from dipolelab.language import Language
from dipolelab.messages import InputError
from dipolelab.physics import mom
from dipolelab.physics.feed import feeder
from dipolelab.physics.models.full_wave import impedance_error
from dipolelab.physics.numerics.arrays import Complexes, Floats
from dipolelab.physics.numerics.steps import finish
from dipolelab.studies.analysis.figures import analyse
from dipolelab.studies.analysis.terminals import with_open_ports
from dipolelab.studies.analysis.warnings import warnings_of
from dipolelab.views.chart import STYLES
from dipolelab.views.pattern_charts import Cuts, Solved, globe
from dipolelab.views.wire_drawings import wire_scene

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


class SolvedAntenna:
    """What `Antenna.solve` returns. Currents and fields are peak phasors, with time as exp(+jωt).

    Azimuth runs from +x towards +y and elevation up from the horizon, both in radians.
    """

    def __init__(self, design: Design, power_w: float | None, lang: Language) -> None:
        self._analysis = finish(analyse(design.setup))
        assert self._analysis.solution.meshed
        self._meshed = self._analysis.solution.meshed
        self._design, self._lang = design, lang
        self._scale = 1.0 if power_w is None else math.sqrt(power_w / self._meshed.input_power_w)

    @property
    def frequency_hz(self) -> float:
        return self._meshed.frequency_hz

    @property
    def impedance_ohm(self) -> complex:
        """R + jX at the first source that is on."""
        return self._analysis.fed.terminal_ohm

    @property
    def impedances_ohm(self) -> Complexes:
        """R + jX at each source, with all of them on. It is 0 at a shorted port, and infinite at an open one."""
        with_loss_ohm = [z + self._analysis.fed.loss_ohm for z in self._meshed.impedances_ohm]
        return with_open_ports(self._meshed.antenna, np.array(with_loss_ohm, complex))

    @cached_property
    def z_error_ohm(self) -> float:
        """The radius round `impedance_ohm` within which that of an infinitely fine mesh should lie."""
        with speaking(self._lang.code):
            return finish(impedance_error(self._analysis.solution))

    def swr(self, z0_ohm: Value | None = None) -> float:
        """The standing-wave ratio on a feeder of this impedance, or else of the antenna's own `z0_ohm`.

        If the antenna has a feed, it is that at the transmitter.
        """
        feeder_ohm = arguments.feeder_ohm(z0_ohm, self._analysis.setup.feed.z0_ohm, self._lang)
        return float(feeder.swr(self._analysis.fed.impedance_ohm, feeder_ohm))

    @property
    def power_w(self) -> float:
        """The power that the sources deliver, to which the currents and the fields belong."""
        return self._meshed.input_power_w * self._scale**2

    @property
    def efficiency(self) -> float:
        """The share of the power that is radiated. Over soil it is the share that reaches the sky."""
        return self._analysis.main.efficiency

    @property
    def peak_gain_dbi(self) -> float:
        """The gain in the main lobe, with the losses in the wires, the loads and the ground."""
        return self._analysis.main.gain_dbi

    @property
    def azimuth_rad(self) -> float:
        """The main lobe's azimuth."""
        return self._analysis.solution.beam.phi_rad

    @property
    def elevation_rad(self) -> float:
        """The main lobe's elevation."""
        return self._analysis.main.elevation_rad

    @property
    def front_to_back_db(self) -> float:
        """The main lobe over the opposite azimuth, at the same elevation."""
        return self._analysis.beam.front_to_back_db

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Where the model is outside its range, and what was assumed in reading its file."""
        return tuple(map(self._lang.say, warnings_of(self._design, self._analysis)))

    def _far(self, azimuth: ArrayLike, elevation: ArrayLike) -> mom.FarField:
        with speaking(self._lang.code):
            phi, up = arguments.numbers("azimuth", azimuth), arguments.numbers("elevation", elevation)
            if (np.abs(phi) > 2 * math.tau).any() or (np.abs(up) > 1.01 * math.tau).any():
                raise InputError("library.not_radians")
        return finish(mom.pattern(self._meshed, np.pi / 2 - up, phi))

    def gain_dbi(self, azimuth: ArrayLike, elevation: ArrayLike) -> Floats:
        """The gain in the directions that the two angles broadcast to. It is −inf where nothing is radiated."""
        gain = self._far(azimuth, elevation).gain * self._analysis.fed.delivered_share
        with np.errstate(divide="ignore"):
            return cast(Floats, 10 * np.log10(gain))

    def far_field(self, azimuth: ArrayLike, elevation: ArrayLike) -> tuple[Complexes, Complexes]:
        """E_θ and E_φ times the distance, in volts, in the directions that the two angles broadcast to.

        The phase is taken at the origin. θ is measured down from the zenith, and φ is the azimuth.
        """
        field = self._far(azimuth, elevation)
        return self._scale * field.e_theta_v, self._scale * field.e_phi_v

    def near_field(self, points_m: ArrayLike) -> tuple[Complexes, Complexes]:
        """E in V/m and H in A/m, at any distance. They are nan inside a wire or the ground.

        The last axis of the points, and of both fields, holds x, y and z.
        """
        with speaking(self._lang.code):
            points = arguments.numbers("points_m", points_m)
            if points.shape[-1:] != (3,):
                raise InputError("library.not_points", "points_m")
            found = finish(mom.near_field(self._meshed.currents, points))
        fields = self._scale * np.stack([found.e_v_per_m, found.h_a_per_m])
        e_v_m, h_a_m = np.where(np.any(fields, axis=(0, -1), keepdims=True), fields, complex(np.nan, np.nan))
        return e_v_m, h_a_m

    def current_a(self, wire: int, at: ArrayLike) -> Complexes:
        """The current at these fractions of one wire's length, positive from its start towards its end."""
        with speaking(self._lang.code):
            index, fractions = (
                arguments.wire_index(len(self._design.deck.antenna.wires), wire),
                arguments.numbers("at", at),
            )
            if ((fractions < 0) | (fractions > 1)).any():
                raise InputError("library.not_a_fraction", "at")
        return self._scale * self._meshed.currents.along(index, fractions.ravel()).reshape(fractions.shape)

    def plot_pattern(self, cut: str = "azimuth") -> "Figure":
        """The gain as a Plotly figure: an "azimuth" or "elevation" cut through the main lobe, or all in "3d".

        The azimuth cut goes no higher than 45°, since a cone round the zenith shows nothing.
        """
        with speaking(self._lang.code) as lang:
            cut = arguments.option("cut", ("azimuth", "elevation", "3d"), cut)
        antenna, fed = self._design.deck.antenna, self._analysis.fed
        solved = Solved(lang("field.model_mom"), STYLES["mom"], fed.solution, fed.delivered_share)
        if cut == "3d":
            return extras.figure(globe(lang, solved, antenna, in_db=True), lang)
        cuts = Cuts([solved], over_ground=bool(antenna.ground), in_db=True)
        return extras.figure(cuts.azimuth(lang) if cut == "azimuth" else cuts.elevation(lang), lang)

    def plot_currents(self) -> "Figure":
        """The wires in three dimensions, coloured by their current, as a Plotly figure."""
        return extras.figure(wire_scene(self._lang, self._design.deck.antenna, self._meshed.currents, ()), self._lang)

    def __repr__(self) -> str:
        summary = notebook.headline(self._lang, self._analysis)
        return f"<SolvedAntenna: {summary}{notebook.caution(self._lang, self.warnings)}>"

    def _repr_html_(self) -> str:
        return notebook.of_solution(self._lang, self._analysis, self.z_error_ohm, self.warnings)
